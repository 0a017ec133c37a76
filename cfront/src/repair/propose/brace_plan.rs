//! Chooses several braces together: the fewest insertions and deletions after which the nesting agrees with
//! the indentation. One brace at a time cannot do that, since two slips may hide each other.

use smallvec::SmallVec;

use super::braces::{brace_indent, starts_line};
use crate::lex::Flags;
use crate::lex::TokenKind::*;
use crate::repair::word::{Gap, Word, brace_nesting, closer, gap, line_of, nesting};

/// What an edit costs, where a brace or a line that is out of place costs 1.
const EDIT: f32 = 0.7;
/// Deleting one of two braces that touch costs less, and deleting any other more.
const TWIN: f32 = 0.5;
const LONE: f32 = 1.6;
/// The hypotheses that are carried along.
const BEAM: usize = 12;
const MOST_EDITS: usize = 6;
/// The words before a `}` in which the head that lost its `{` is looked for.
const HEAD_REACH: usize = 4_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::repair) enum BraceEdit {
    /// A `}` before the word, on a line with this indentation.
    Close(u32),
    /// A `{` before the word.
    Open,
    Delete,
}

#[derive(Clone, Copy, PartialEq)]
struct Block {
    open: usize,
    indent: u32,
    /// A line in it is not indented as if it were inside.
    strays: bool,
}

/// One way to read the words so far.
#[derive(Clone, Default)]
struct Hypothesis {
    is_strict: bool,
    blocks: SmallVec<[Block; 8]>,
    edits: SmallVec<[(usize, BraceEdit); 2]>,
    cost: f32,
    /// The part of the cost that no edit has mended.
    misfit: f32,
}

impl Hypothesis {
    fn with_misfit(mut self, misfit: f32) -> Hypothesis {
        self.cost += misfit * if self.is_strict { 2.0 } else { 1.0 };
        self.misfit += misfit;
        self
    }

    fn with_edit(mut self, index: usize, edit: BraceEdit, cost: f32) -> Hypothesis {
        self.edits.push((index, edit));
        Hypothesis { cost: self.cost + cost, ..self }
    }
}

/// The edits in order, each with its word, unless the indentation is too loose to go by. If an error shows
/// that the blocks are not what the author took them for, `is_strict` makes a line that is out of place cost double.
pub(in crate::repair) fn plan(words: &[Word], is_strict: bool) -> Option<Vec<(usize, BraceEdit)>> {
    // Each edit of a plan is made alone, and the rest is planned again. That must come to an end.
    let is_made =
        |word: &&Word| brace_nesting(word.kind()) != 0 && word.token.flags.contains(Flags::REPAIRED);
    if words.iter().filter(is_made).count() >= MOST_EDITS {
        return None;
    }
    let planner = Planner { words, is_mistyped: mistyped_braces(words) };
    let mut hypotheses = vec![Hypothesis { is_strict, ..Hypothesis::default() }];
    for index in 0..=words.len() {
        if starts_line(words, index) {
            hypotheses = best(
                hypotheses.into_iter().flat_map(|hypothesis| planner.enter_line(hypothesis, index)).collect(),
            );
        }
        if planner.is_mistyped[index] {
            continue;
        }
        match words.get(index).map(Word::kind) {
            Some(LeftBrace) => {
                let block = Block { open: index, indent: brace_indent(words, index), strays: false };
                hypotheses.iter_mut().for_each(|hypothesis| hypothesis.blocks.push(block));
            }
            Some(RightBrace) => {
                hypotheses = best(
                    hypotheses.into_iter().flat_map(|hypothesis| planner.close(hypothesis, index)).collect(),
                )
            }
            _ => {}
        }
    }
    let lines = words.last()?.line as f32;
    let mut hypothesis = hypotheses.into_iter().find(|hypothesis| hypothesis.blocks.is_empty())?;
    hypothesis.edits.sort();
    let undoes = |&(index, edit): &(usize, BraceEdit)| {
        let opposite = if edit == BraceEdit::Open { RightBrace } else { LeftBrace };
        words[index.saturating_sub(1)..words.len().min(index + 1)]
            .iter()
            .any(|word| is_made(&word) && word.kind() == opposite)
    };
    (hypothesis.misfit <= 0.5 + lines / 40.0 && !hypothesis.edits.iter().any(undoes))
        .then(|| hypothesis.edits.into_vec())
}

fn best(mut hypotheses: Vec<Hypothesis>) -> Vec<Hypothesis> {
    hypotheses.retain(|hypothesis| hypothesis.edits.len() <= MOST_EDITS);
    hypotheses.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut kept: Vec<Hypothesis> = Vec::new();
    for hypothesis in hypotheses {
        if kept.len() < BEAM && !kept.iter().any(|better| better.blocks == hypothesis.blocks) {
            kept.push(hypothesis);
        }
    }
    kept
}

/// Which words are braces that were typed for other brackets, as in `f(x};`. There is one entry to spare.
fn mistyped_braces(words: &[Word]) -> Vec<bool> {
    let mut is_mistyped = vec![false; words.len() + 1];
    let mut open = Vec::<usize>::new();
    for (index, word) in words.iter().enumerate() {
        if word.is_boundary() && word.kind() != LeftBrace && index > 0 && words[index - 1].is_boundary()
            || word.kind() == Semicolon
        {
            open.clear();
        }
        if nesting(word.kind()) > 0 {
            open.push(index);
        } else if nesting(word.kind()) < 0
            && let Some(partner) = open.pop()
        {
            match (words[partner].kind() == LeftBrace, word.kind() == RightBrace) {
                (true, false) if words[partner].line == word.line => is_mistyped[partner] = true,
                (false, true) if !starts_line(words, index) => is_mistyped[index] = true,
                _ => {}
            }
        }
    }
    is_mistyped
}

struct Planner<'a> {
    words: &'a [Word],
    is_mistyped: Vec<bool>,
}

impl Planner<'_> {
    fn is_twin(&self, index: usize) -> bool {
        index > 0
            && self.words[index - 1].kind() == self.words[index].kind()
            && gap(self.words, index) == Gap::Tight
    }

    /// How many `}` stand in a row from `index` on its line.
    fn closers(&self, index: usize) -> usize {
        let line = self.words.get(index).map(|word| word.line);
        self.words[index..]
            .iter()
            .take(MOST_EDITS)
            .take_while(|word| word.kind() == RightBrace && Some(word.line) == line)
            .count()
    }

    /// Whether the line that starts at `index` is indented as if the innermost block had ended.
    fn leaves_block(&self, blocks: &[Block], index: usize) -> bool {
        let Some(block) = blocks.last() else { return false };
        let Some(word) = self.words.get(index) else { return true };
        let head = &self.words[line_of(self.words, block.open).start];
        match word.kind() {
            // In `}   }` the first column belongs to the outer block.
            RightBrace => blocks
                .len()
                .checked_sub(self.closers(index))
                .is_some_and(|outer| blocks[outer].indent > word.indent),
            Case | Default => {
                word.indent < block.indent
                    || word.indent == block.indent && matches!(head.kind(), Case | Default)
            }
            _ => {
                word.indent <= block.indent
                    && self.words.get(index + 1).is_none_or(|next| next.kind() != Colon)
            }
        }
    }

    /// The hypotheses in which none, one or more blocks have lost their `}` before the line at `index`.
    fn enter_line(&self, mut hypothesis: Hypothesis, index: usize) -> SmallVec<[Hypothesis; 2]> {
        let mut hypotheses = SmallVec::new();
        while self.leaves_block(&hypothesis.blocks, index) && hypothesis.edits.len() < MOST_EDITS {
            let mut unchanged = hypothesis.clone();
            let Some((block, kept)) = hypothesis.blocks.pop().zip(unchanged.blocks.last_mut()) else { break };
            // A `}` that is out of place is charged when it is matched.
            let is_new = !std::mem::replace(&mut kept.strays, true) && self.closers(index) == 0;
            hypotheses.push(unchanged.with_misfit(is_new.into()));
            let is_inline =
                self.words[index - 1].line == self.words[block.open].line && block.open < index - 1;
            let ends_item = self.words[index - 1].kind() == Comma
                || index > 1 && self.words[index - 2].kind() == Semicolon;
            hypothesis = if self.is_twin(block.open) {
                hypothesis.with_edit(block.open, BraceEdit::Delete, TWIN)
            } else if is_inline {
                hypothesis.with_edit(
                    index - usize::from(ends_item),
                    BraceEdit::Close(self.words[block.open].indent),
                    EDIT,
                )
            } else {
                hypothesis.with_edit(index, BraceEdit::Close(block.indent), EDIT)
            };
        }
        hypotheses.push(hypothesis);
        hypotheses
    }

    /// The hypotheses of the `}` at `index`: it closes the innermost block, it is extra, or its `{` is lost.
    fn close(&self, hypothesis: Hypothesis, index: usize) -> SmallVec<[Hypothesis; 3]> {
        let mut hypotheses = SmallVec::new();
        let misfit = self.misfit(&hypothesis.blocks, index);
        if misfit != Some(0.0) || self.is_twin(index) {
            hypotheses.push(hypothesis.clone().with_edit(
                index,
                BraceEdit::Delete,
                if self.is_twin(index) { TWIN } else { LONE },
            ));
        }
        let inside = hypothesis.blocks.last().map_or(0, |block| block.open + 1);
        if let Some(start) = self.lost_opening(index).filter(|&start| misfit != Some(0.0) && start > inside) {
            hypotheses.push(hypothesis.clone().with_edit(start, BraceEdit::Open, EDIT));
        }
        if let Some(misfit) = misfit {
            let mut matched = hypothesis.with_misfit(misfit);
            let block = matched.blocks.pop();
            // Of `{{`, one may be extra though the other's `}` follows on the same line.
            if let Some(twin) = block.filter(|block| self.is_twin(block.open) && !matched.blocks.is_empty()) {
                let mut single = matched.clone().with_edit(twin.open, BraceEdit::Delete, TWIN);
                single.blocks.pop();
                hypotheses.push(single);
            }
            hypotheses.push(matched);
        }
        hypotheses
    }

    /// How badly the `}` at `index` fits the innermost block, if there is one.
    fn misfit(&self, blocks: &[Block], index: usize) -> Option<f32> {
        let block = blocks.last()?;
        let word = &self.words[index];
        let fits = |block: &Block| [block.indent, self.words[block.open].indent].contains(&word.indent);
        let outer = blocks.len().checked_sub(self.closers(index)).map(|outer| &blocks[outer]);
        let is_leading = self.words[line_of(self.words, index).start..index]
            .iter()
            .all(|before| before.kind() == RightBrace);
        if word.token.flags.contains(Flags::REPAIRED) || self.words[block.open].line == word.line {
            Some(0.0)
        } else if is_leading {
            Some(f32::from(!fits(block) && !outer.is_some_and(fits)))
        } else {
            Some(1.0)
        }
    }

    /// The word before which the partner of the `}` at `close` would stand.
    fn lost_opening(&self, close: usize) -> Option<usize> {
        let words = self.words;
        let line = line_of(self.words, close);
        if words[line.start].kind() != RightBrace {
            // On one line, a block follows a head or an `=`, or else starts the line.
            let head = (line.start..close)
                .find(|&at| matches!(words[at].kind(), LeftParen | Assign | Else | Semicolon));
            let start = head.and_then(|at| match words[at].kind() {
                LeftParen => Some(closer(words, at + 1)? + 1)
                    .filter(|&next| !matches!(words[next.min(close)].kind(), Semicolon | Comma | RightBrace)),
                Else => Some(at + 1),
                _ => (words[close - 1].kind() != Semicolon).then_some(at + 1),
            });
            return Some(start.unwrap_or(line.start)).filter(|&start| start < close);
        }
        let is_label = |at: usize| words[at].is_name() && words[at + 1].kind() == Colon;
        let is_outside =
            |&at: &usize| words[at].indent <= words[close].indent && starts_line(words, at) && !is_label(at);
        let head = (line.start.saturating_sub(HEAD_REACH)..line.start).rfind(is_outside)?;
        let mut depth = 0;
        let ends_head = |&at: &usize| {
            depth += nesting(words[at].kind()) - brace_nesting(words[at].kind());
            starts_line(words, at + 1)
                && (depth <= 0 && !matches!(words[at].kind(), AndAnd | OrOr | Comma)
                    || words[at].kind() == Semicolon)
        };
        (head..line.start).find(ends_head).map(|last| last + 1).filter(|&start| start < line.start)
    }
}
