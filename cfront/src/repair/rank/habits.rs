//! What the author tends to write: how often each word, pair and triple of words occurs nearby.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::base::source::{FileId, Location};
use crate::compilation::Compilation;
use crate::lex::{Lexer, Symbol, TokenKind};
use crate::repair::word::Word;

/// The bytes read on each side of an error.
const REACH: usize = 4_000;

#[derive(Debug, Default)]
pub(in crate::repair) struct Habits {
    counts: FxHashMap<u64, u32>,
    /// The errors for which these counts serve.
    serves: Option<(FileId, Range<usize>)>,
}

/// A word as it is counted. All numbers count as one word, and so do all strings.
fn essence(kind: TokenKind, symbol: Symbol) -> u64 {
    (if kind == TokenKind::Identifier { symbol.index() as u64 } else { 0 }) << 8 | (kind as u64 + 1)
}

/// The key of a run of words with one more at its end. That of no words is 0.
fn extended(run: u64, word: u64) -> u64 {
    (run.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Habits {
    /// Counts around `location`, unless the present counts are from near it.
    pub fn learn(&mut self, location: Location, compilation: &mut Compilation) {
        let id = compilation.sources.file_id(location);
        let rules = compilation.rules();
        let file = compilation.sources.file(id);
        let offset = compilation.sources.in_file(location).since(file.start);
        if self.serves.as_ref().is_some_and(|(known, range)| *known == id && range.contains(&offset)) {
            return;
        }
        self.serves = Some((id, offset.saturating_sub(REACH / 2)..offset + REACH / 2));
        self.counts.clear();
        let text = &file.text.as_str()[file.text.line_around(offset.saturating_sub(REACH), 200).start
            ..file.text.line_around(offset + REACH, 200).end];
        // The keys of the last word, pair and triple.
        let mut runs = [u64::MAX; 3];
        for lexeme in Lexer::all(text, rules) {
            let token = lexeme.known_token(text, rules, file.start, &mut compilation.names);
            let token = compilation.keywords.convert(token);
            let word = essence(token.kind, token.symbol);
            runs = [extended(0, word), extended(runs[0], word), extended(runs[1], word)];
            for run in runs {
                *self.counts.entry(run).or_default() += 1;
            }
        }
    }

    pub fn uses(&self, name: Symbol) -> u32 {
        self.count(&[essence(TokenKind::Identifier, name)])
    }

    fn count(&self, run: &[u64]) -> u32 {
        self.counts.get(&run.iter().copied().fold(0, extended)).copied().unwrap_or(0)
    }

    /// Of the runs of `length` that hold some of `middle`, or the gap that it is, how many occur
    /// more than `own` times, and how many do not.
    pub fn familiar(&self, [before, middle, after]: [&[Word]; 3], length: usize, own: u32) -> (f32, f32) {
        let (before, after) =
            (&before[before.len().saturating_sub(length - 1)..], &after[..after.len().min(length - 1)]);
        let mut all = [0; 8];
        let words = before.iter().chain(middle.iter().take(4)).chain(after);
        let count = all
            .iter_mut()
            .zip(words)
            .map(|(slot, word)| *slot = essence(word.kind(), word.token.symbol))
            .count();
        let known = all[..count].windows(length).filter(|run| self.count(run) > own).count();
        (known as f32, (all[..count].windows(length).len() - known) as f32)
    }
}
