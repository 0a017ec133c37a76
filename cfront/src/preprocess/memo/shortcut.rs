//! Jumps over a piece or a condition that an earlier unit has read, if the macros that it looks up are the same.

use std::fmt::Write;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::outline::{Outline, Piece, Source};
use super::store::{Cursor, Entry, EntryKind, Memo, PieceId};
use crate::base::digest::Digest;
use crate::lex::{Lexer, Symbol, Token, TokenKind};
use crate::preprocess::Preprocessor;
use crate::preprocess::macros::builtin::Builtin;
use crate::preprocess::macros::table::{Form, Macros};

/// A stretch that may look up more names gets no shortcut.
const MOST_NAMES: usize = 4_000;
/// Finding the names must cost little beside the reading itself. So a unit may visit this many tokens of macros for
/// each token that it has handled, and `FREE_VISITS` more. Once those are spent, a stretch gets no shortcut.
const VISITS_PER_TOKEN: usize = 4;
const FREE_VISITS: usize = 50_000;

/// A stretch of a header that changes nothing in the preprocessor but its counts.
pub(super) struct Shortcut {
    /// Where the memo has all the names that it may look up as macros, and the digest of what they meant.
    pub names: Range<u32>,
    pub meanings: u64,
    work: u32,
    effect: Effect,
}

enum Effect {
    /// The rest of an `#if` or one of its kin.
    Truth(bool),
    Piece {
        id: PieceId,
        tokens: u32,
        head: Option<u32>,
        /// How often it uses `__COUNTER__`. Each counted name has its stem, and which of those uses made it.
        counts: u32,
        counted: Box<[(Symbol, u32)]>,
    },
}

/// A digest of what some names mean as macros.
#[inline]
fn meanings(names: &[Symbol], macros: &Macros) -> u64 {
    let mut digest = Digest::new();
    names.iter().for_each(|&name| digest.add(macros.find(name).map_or(0, |id| macros[id].identity)));
    digest.finish()
}

/// The shortcut from `start` that holds for these macros, and where it ends.
#[inline]
fn find<'m>(
    memo: &'m Memo,
    cursor: &mut Cursor,
    start: usize,
    is_system: bool,
    macros: &Macros,
) -> Option<(&'m Shortcut, usize)> {
    memo.entries_at(cursor, start).filter(|entry| entry.is_system == is_system).find_map(|entry| {
        let EntryKind::Shortcut(shortcut) = &entry.kind else { return None };
        (meanings(memo.names_of(shortcut), macros) == shortcut.meanings)
            .then_some((shortcut, entry.end as usize))
    })
}

impl Preprocessor<'_> {
    /// Jumps over the piece whose first token is at `start`. Before that token, the lexer was at `offset`.
    #[inline]
    pub(super) fn jump(&mut self, offset: usize, start: usize, outline: &mut Outline) -> Option<()> {
        let memo = self.recorder.memo.as_deref()?;
        let is_system = self.file.is_system;
        let (shortcut, end) = find(memo, self.file.cursor.as_mut()?, start, is_system, &self.macros)?;
        let Effect::Piece { id, tokens, head, counts, ref counted } = shortcut.effect else { return None };
        if !memo.is_known(id) || !self.has_true_lines() {
            return None;
        }
        let counter = self.expander.counter;
        let mut name = String::new();
        for &(stem, number) in counted {
            name.clear();
            _ = write!(name, "{}{}", self.names.resolve(stem), counter + number);
            if let Some(name) = self.names.find(&name) {
                let token = self.keywords.convert(Token::new(TokenKind::Identifier, name, self.file.origin));
                if self.macros.find(name).is_some() || token.kind != TokenKind::Identifier {
                    return None;
                }
                outline.counted.push(name);
            }
        }
        let file = self.file.id;
        let time = self.macros.time() as u32;
        let source = Source::Text { file, offset: offset as u32, is_system, time, counter };
        let positions = self.position..self.position + tokens;
        outline.pieces.push(Piece { id: Some(id), is_vague: false, positions, head, source });
        self.file.lexer.offset = end;
        self.position += tokens;
        self.expander.work += shortcut.work as usize;
        self.expander.counter += counts;
        Some(())
    }

    /// For the piece that was just read. `counter` and `work` are from before it.
    pub(super) fn add_shortcut(
        &mut self,
        piece: &Piece,
        cursor: Cursor,
        start: usize,
        counter: u32,
        work: usize,
    ) -> Option<()> {
        let counted = &self.recorder.trail.counted;
        if counted.keys().any(|&name| self.macros.find(name).is_some()) {
            return None;
        }
        let effect = Effect::Piece {
            id: piece.id?,
            tokens: piece.positions.len() as u32,
            head: piece.head,
            counts: self.expander.counter - counter,
            counted: counted.values().map(|it| (it.stem, it.number - counter)).collect(),
        };
        self.remember(cursor, start, work, effect)
    }

    /// As `test`, with a shortcut.
    pub(super) fn test_or_recall(&mut self, directive: &str, mut cursor: Cursor) -> bool {
        let start = self.file.lexer.offset;
        if let Some(memo) = &self.recorder.memo
            && let Some((shortcut, end)) = find(memo, &mut cursor, start, self.file.is_system, &self.macros)
            && let Effect::Truth(truth) = shortcut.effect
        {
            self.file.cursor = Some(cursor);
            self.file.lexer.offset = end;
            self.expander.work += shortcut.work as usize;
            return truth;
        }
        self.file.cursor = Some(cursor);
        let work = self.expander.work;
        let before = (self.reports.len(), self.expander.counter);
        self.recorder.trail.clear();
        let truth = self.test(directive);
        if (self.reports.len(), self.expander.counter) == before && self.file.is_mute() {
            self.remember(cursor, start, work, Effect::Truth(truth));
        }
        truth
    }

    /// Notes what the text from `start` up to the lexer has given.
    fn remember(&mut self, cursor: Cursor, start: usize, work: usize, effect: Effect) -> Option<()> {
        let end = self.file.lexer.offset;
        let work = (self.expander.work - work) as u32;
        let names = self.names_looked_up(start..end)?;
        let memo = self.recorder.memo.as_mut()?;
        let shortcut = Shortcut { meanings: meanings(&names, &self.macros), names: 0..0, work, effect };
        memo.add(cursor, Entry::new(start, end, self.file.is_system, EntryKind::Shortcut(shortcut)), &names);
        Some(())
    }

    /// The names in a range of the file, those that were pasted, and those in the macros that any of them is.
    /// Gives nothing if one is a builtin whose value or effect a shortcut cannot stand for.
    fn names_looked_up(&mut self, range: Range<usize>) -> Option<Vec<Symbol>> {
        let text = &self.file.text.as_str()[..range.end];
        let rules = self.file.lexer.rules;
        let mut lexer = Lexer::at(range.start, rules);
        let mut seen = FxHashSet::default();
        let words = std::iter::repeat_with(|| lexer.next(text)).take_while(|it| it.kind != TokenKind::End);
        let words = words.filter(|it| it.kind == TokenKind::Identifier);
        let words =
            words.map(|it| it.token(self.file.text.as_str(), rules, self.file.origin, self.names).symbol);
        let mut names: Vec<Symbol> = words
            .chain(self.recorder.trail.pasted.iter().copied())
            .filter(|&name| seen.insert(name))
            .collect();
        let earned = FREE_VISITS + VISITS_PER_TOKEN * (self.position as usize + self.expander.work);
        let mut next = 0;
        while let Some(&name) = names.get(next) {
            next += 1;
            if names.len() > MOST_NAMES {
                return None;
            }
            let Some(definition) = self.macros.find(name).map(|id| &self.macros[id]) else { continue };
            if matches!(definition.form, Form::Builtin(it) if !it.is_steady() && it != Builtin::Counter) {
                return None;
            }
            let body = self.macros.spelled(definition).1;
            if self.recorder.visits + body.len() > earned {
                return None;
            }
            self.recorder.visits += body.len();
            let body = body.iter().filter(|it| it.kind == TokenKind::Identifier);
            names.extend(body.map(|token| token.symbol).filter(|&name| seen.insert(name)));
        }
        Some(names)
    }
}
