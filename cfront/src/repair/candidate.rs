//! One edit of the author's words, and a candidate repair, which is one or a few of them.

use std::ops::Range;

use smallvec::SmallVec;

use super::propose::Proposal;
use super::rank::{Cost, Evidence, named};
use super::window::Window;
use super::word::{Word, Words, brace_nesting};
use crate::base::diagnostic::Suggestion;
use crate::base::source::Location;
use crate::lex::{Flags, TokenKind};

named! {
    /// The sorts of edit. The table of weights knows each by its name.
    enum Action {
        Insert = "insert",
        Delete = "delete",
        Replace = "replace",
        Swap = "swap",
        Join = "join",
        Split = "split",
        Respell = "respell",
        /// Closes, opens, moves or escapes quotes.
        Quote = "quote",
        /// Puts ASCII in the place of characters that look like it.
        Plain = "plain",
        /// Makes the rest of a line a comment.
        Comment = "comment",
        CloseComment = "close-comment",
        /// Deletes a run of words around the error: the paper's global repair.
        Remove = "remove",
        /// Takes an unknown name for a type.
        AssumeType = "assume-type",
        Rename = "rename",
        /// Makes a literal of an unknown name.
        Literal = "literal",
        /// Makes comparisons of all the assignments in a condition.
        Compare = "compare",
        Declare = "declare",
        /// Changes the type in a declaration.
        Redeclare = "redeclare",
        /// Removes one of two declarations of a name.
        Undeclare = "undeclare",
        /// Leaves out an argument, or the target of an assignment.
        Omit = "omit",
        /// Makes a call of an index, or an index of a call.
        Rebracket = "rebracket",
        /// How a known mistake is read.
        Known = "known",
    }
}

impl Action {
    /// Whether its price depends on what stands around it. The others bring their own evidence.
    pub fn depends_on_neighbours(self) -> bool {
        use Action::*;
        !matches!(
            self,
            Rename
                | Literal
                | Compare
                | Declare
                | Redeclare
                | Quote
                | Plain
                | CloseComment
                | Undeclare
                | Omit
                | Rebracket
                | Known
        )
    }
}

/// A proposal with the words around it, which is all that its text and its message need.
#[derive(Clone, Debug)]
pub(super) struct RepairStep {
    pub action: Action,
    pub removed: Words,
    pub inserted: Words,
    pub left: Option<Word>,
    pub right: Option<Word>,
    pub suggestion: Option<Suggestion>,
    pub evidence: Vec<(Evidence, f32)>,
}

impl RepairStep {
    /// The words that it takes out, then those that it puts in.
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.removed.iter().chain(&self.inserted)
    }

    /// Whether it only adds or removes one brace.
    pub fn is_lone_brace(&self) -> bool {
        self.words().count() == 1 && self.words().all(|word| brace_nesting(word.kind()) != 0)
    }

    pub fn has(&self, evidence: Evidence) -> bool {
        self.evidence.iter().any(|&(found, _)| found == evidence)
    }

    /// Where it starts and ends.
    pub fn ends(&self) -> impl Iterator<Item = Location> {
        let ends = [self.removed.first(), self.removed.last(), self.inserted.first()];
        ends.into_iter().flatten().map(|word| word.token.location)
    }

    /// The same for the same edit, whatever steps come before it.
    pub fn identity(&self) -> (Option<Location>, usize, SmallVec<[TokenKind; 8]>) {
        let place = self.removed.first().or(self.right.as_ref()).map(|word| word.token.location);
        (place, self.removed.len(), self.inserted.iter().map(Word::kind).collect())
    }

    /// Whether it may be written to a file: it makes up no name or value, and drops none.
    pub fn is_writable(&self) -> bool {
        let is_twin = |word: &Word| {
            [&self.left, &self.right]
                .into_iter()
                .flatten()
                .any(|other| other.token.symbol == word.token.symbol)
        };
        let loses_meaning = match (self.action, &self.removed[..]) {
            (Action::Delete, [word]) => word.has_meaning() && !(word.is_name() && is_twin(word)),
            (Action::Remove, words) if words.iter().any(|word| word.kind().is_keyword()) => true,
            (Action::Delete | Action::Remove | Action::Replace, words) => {
                self.suggestion.is_none()
                    && words.iter().any(|word| {
                        word.has_meaning() || word.token.length > 4 && word.kind() == TokenKind::Stray
                    })
            }
            _ => false,
        };
        !loses_meaning && !self.inserted.iter().any(|word| word.token.flags.contains(Flags::PLACEHOLDER))
    }
}

/// One way to repair an error.
#[derive(Clone, Debug)]
pub(super) struct Candidate<'w> {
    pub window: &'w Window,
    /// The words of the window from its first step to its last, and what they become.
    pub range: Range<usize>,
    pub words: Words,
    pub steps: Vec<RepairStep>,
    pub cost: Cost,
}

impl<'w> Candidate<'w> {
    /// No edit at all, from which every candidate grows.
    pub fn empty(window: &'w Window) -> Candidate<'w> {
        Candidate { window, range: 0..0, words: Words::new(), steps: Vec::new(), cost: Cost::default() }
    }

    /// The window's words as this candidate leaves them.
    pub fn view(&self) -> Vec<Word> {
        let words = &self.window.words;
        [&words[..self.range.start], &self.words, &words[self.range.end..]].concat()
    }

    /// This candidate with one more step, which was proposed on its `view`, after its other steps.
    pub fn then(&self, view: &[Word], proposal: Proposal, cost: Cost) -> Candidate<'w> {
        let Proposal { action, range, words, suggestion, evidence, .. } = proposal;
        let start = if self.steps.is_empty() { range.start } else { self.range.start };
        let edited_end = self.range.start + self.words.len();
        let end = self.range.end + range.end.saturating_sub(edited_end);
        let all = view[start..range.start]
            .iter()
            .chain(&words)
            .chain(&view[range.end.min(edited_end)..edited_end])
            .cloned()
            .collect();
        let left = range.start.checked_sub(1).map(|index| view[index].clone());
        let right = view.get(range.end).cloned();
        let step = RepairStep {
            action,
            removed: view[range].into(),
            inserted: words,
            left,
            right,
            suggestion,
            evidence,
        };
        let steps = self.steps.iter().cloned().chain([step]).collect();
        Candidate { window: self.window, range: start..end, words: all, steps, cost }
    }

    /// The index in the `view` from which a further step may start.
    pub fn open_from(&self) -> usize {
        let is_made = |word: &Word| word.token.flags.contains(Flags::REPAIRED);
        let is_retyped = self.steps.last().is_some_and(|step| step.action == Action::Quote);
        let made = if is_retyped { self.words.iter().rposition(is_made) } else { None };
        self.range.start + made.map_or(self.words.len(), |index| index + 1)
    }

    /// Its steps, with deletions of neighbours as one.
    pub fn merged_steps(&self) -> Vec<RepairStep> {
        let mut steps = self.steps.clone();
        steps.dedup_by(|later, earlier| {
            let is_deletion = |step: &RepairStep| step.action == Action::Delete && step.suggestion.is_none();
            let joins = is_deletion(earlier)
                && is_deletion(later)
                && earlier.right.as_ref().is_some_and(|right| right.token == later.removed[0].token);
            if joins {
                earlier.removed.append(&mut later.removed);
                earlier.right = later.right.take();
            }
            joins
        });
        steps
    }

    /// The `{` that it closes, if all it does is add a `}`.
    pub fn closed_brace(&self) -> Option<&Word> {
        if self.words.len() != 1 || !self.range.is_empty() || self.opens_braces() != -1 {
            return None;
        }
        let mut depth = -1;
        self.window.words[..self.range.start].iter().rev().find(|word| {
            depth += brace_nesting(word.kind());
            depth == 0
        })
    }

    /// How many more braces it opens than it closes.
    pub fn opens_braces(&self) -> i32 {
        let count = |words: &[Word]| words.iter().map(|word| brace_nesting(word.kind())).sum::<i32>();
        count(&self.words) - count(&self.window.words[self.range.clone()])
    }
}
