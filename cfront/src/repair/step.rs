//! One edit of the author's words, and a candidate repair, which is one or a few of them.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::Parser;
use super::weights::Cost;
use super::window::{Window, Word};
use crate::diagnostic::{Change, Remedy};
use crate::lex::{Flags, Lexer, Symbol, Token, TokenKind};
use crate::source::{Edit, Location, Span};

/// The sorts of edit. The table of weights knows each by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Insert,
    Delete,
    Replace,
    Swap,
    Join,
    Split,
    Respell,
    /// Closes, opens, moves or escapes quotes.
    Quote,
    /// Puts ASCII in the place of characters that look like it.
    Plain,
    /// Makes the rest of a line a comment.
    Comment,
    CloseComment,
    /// Deletes a run of words around the error: the paper's global repair.
    Remove,
    /// Takes an unknown name for a type.
    AssumeType,
    Rename,
    /// Makes a literal of an unknown name.
    Literal,
    /// Makes comparisons of all the assignments in a condition.
    Compare,
    Declare,
    /// Changes the type in a declaration.
    Redeclare,
}

impl Action {
    pub fn name(self) -> &'static str {
        match self {
            Action::Insert => "insert",
            Action::Delete => "delete",
            Action::Replace => "replace",
            Action::Swap => "swap",
            Action::Join => "join",
            Action::Split => "split",
            Action::Respell => "respell",
            Action::Quote => "quote",
            Action::Plain => "plain",
            Action::Comment => "comment",
            Action::CloseComment => "close-comment",
            Action::Remove => "remove",
            Action::AssumeType => "assume-type",
            Action::Rename => "rename",
            Action::Literal => "literal",
            Action::Compare => "compare",
            Action::Declare => "declare",
            Action::Redeclare => "redeclare",
        }
    }
}

/// Thousands of edits are looked at for each error, and nearly all are of one word.
pub(super) type Words = SmallVec<[Word; 1]>;

/// An edit that has been thought of, but not yet checked or priced.
#[derive(Clone, Debug)]
pub(super) struct Proposal {
    pub action: Action,
    /// The words that it replaces, and what takes their place.
    pub range: Range<usize>,
    pub words: Words,
    /// The change of text, if it is not simply that of the words.
    pub remedy: Option<Remedy>,
    /// What its maker knows of it, as further features.
    pub traits: Vec<(&'static str, f32)>,
    /// A cost for what is known beforehand, and is not left to fitting.
    pub bias: f32,
}

/// The bias of an edit that is right whenever it fits.
pub(super) const CERTAIN: f32 = -12.0;

/// A token that a repair makes.
pub(super) fn new_token(kind: TokenKind, symbol: Symbol) -> Token {
    let mut token = Token::new(kind, symbol, Default::default());
    token.flags = Flags::REPAIRED;
    token.flags.set(
        Flags::PLACEHOLDER,
        kind == TokenKind::MadeUpType || symbol == Symbol::NONE && kind.spelling().is_empty(),
    );
    token
}

/// Whether a token that is put between two words belongs with the second.
pub(super) fn leads(kind: TokenKind) -> bool {
    use TokenKind::*;
    kind.is_keyword() || matches!(kind, LeftParen | Ampersand | Identifier | MadeUpType | Number)
}

impl Proposal {
    pub fn new(action: Action, range: Range<usize>, words: Words) -> Proposal {
        Proposal { action, range, words, remedy: None, traits: Vec::new(), bias: 0.0 }
    }

    /// Puts a token before `words[index]`, if the user's text is there.
    pub fn insertion(words: &[Word], index: usize, token: Token, parser: &Parser) -> Option<Proposal> {
        let after = index
            .checked_sub(1)
            .map(|left| &words[left])
            .filter(|left| left.is_open)
            .map(|left| (left, left.token.end()));
        let before =
            words.get(index).filter(|right| right.is_open).map(|right| (right, right.token.location));
        let (beside, at) = if leads(token.kind) { before.or(after) } else { after.or(before) }?;
        Some(Proposal::new(
            Action::Insert,
            index..index,
            smallvec![beside.made(token, Span::point(at), parser)],
        ))
    }

    /// Puts one token in the place of some words.
    pub fn replacement(
        action: Action,
        words: &[Word],
        range: Range<usize>,
        token: Token,
        parser: &Parser,
    ) -> Proposal {
        let (first, last) = (&words[range.start], &words[range.end - 1]);
        Proposal::new(
            action,
            range,
            smallvec![first.made(token, first.token.span().to(last.token.span()), parser)],
        )
    }

    /// Changes the text of some words, and reads it again. Fails if a stray character is left.
    pub fn retyping(
        action: Action,
        words: &[Word],
        range: Range<usize>,
        remedy: Remedy,
        parser: &mut Parser,
    ) -> Option<Proposal> {
        let (first, last) = (&words[range.start], &words[range.end - 1]);
        let preprocessor = &mut parser.actions_mut().preprocessor;
        let (file, rules) = (preprocessor.sources.file(first.file), preprocessor.rules());
        let (origin, start) = (file.start, first.token.location.since(file.start));
        let edit = |Change { span, text }: &Change| Edit {
            range: span.start.since(origin)..span.end.since(origin),
            text: text.clone(),
        };
        let edits: Vec<Edit> = remedy.changes.iter().map(edit).collect();
        let text = file.text.edited_range(start..last.token.end().since(origin), &edits);
        // From an offset in the new text to one in the file, and how many edits start before it.
        let old_offset = |offset: usize| {
            let mut at = start + offset;
            for (index, edit) in edits.iter().enumerate() {
                if at <= edit.range.start {
                    return (at, index);
                }
                at = edit.range.end + (at - edit.range.start).saturating_sub(edit.text.len());
            }
            (at, edits.len())
        };
        let mut tokens = Vec::new();
        for lexeme in Lexer::all(&text, rules) {
            let mut token = lexeme.token(&text, rules, origin, &mut preprocessor.names);
            token.symbol = preprocessor.names.canonical(token.symbol);
            let (from, to) = (old_offset(lexeme.start), old_offset(lexeme.end));
            token.flags.set(Flags::REPAIRED, from.1 != to.1);
            tokens.push((token, Span::new(origin.plus(from.0), origin.plus(to.0))));
        }
        if tokens.iter().any(|(token, _)| token.kind == TokenKind::Stray) {
            return None;
        }
        let made = tokens.into_iter().map(|(token, span)| first.made(token, span, parser)).collect();
        Some(Proposal { remedy: Some(remedy), ..Proposal::new(action, range, made) })
    }

    pub fn with(mut self, name: &'static str, amount: f32) -> Proposal {
        if amount != 0.0 {
            self.traits.push((name, amount));
        }
        self
    }
}

/// A proposal with the words around it, which is all that its text and its message need.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub action: Action,
    pub removed: Words,
    pub inserted: Words,
    pub left: Option<Word>,
    pub right: Option<Word>,
    pub remedy: Option<Remedy>,
}

impl Step {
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
                self.remedy.is_none()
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
    pub steps: Vec<Step>,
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
        let Proposal { action, range, words, remedy, .. } = proposal;
        let start = if self.steps.is_empty() { range.start } else { self.range.start };
        let edited_end = self.range.start + self.words.len();
        let end = self.range.end + range.end.saturating_sub(edited_end);
        let all = view[start..range.start]
            .iter()
            .chain(&words)
            .chain(&view[range.end.min(edited_end)..edited_end])
            .cloned()
            .collect();
        let (left, right) =
            (range.start.checked_sub(1).map(|index| view[index].clone()), view.get(range.end).cloned());
        let step = Step { action, removed: view[range].into(), inserted: words, left, right, remedy };
        let steps = self.steps.iter().cloned().chain([step]).collect();
        Candidate { window: self.window, range: start..end, words: all, steps, cost }
    }

    /// The index in the `view` from which a further step may start.
    pub fn open_from(&self) -> usize {
        let is_made = |word: &Word| word.token.flags.contains(Flags::REPAIRED);
        let is_retyped = self.steps.last().is_some_and(|step| step.action == Action::Quote);
        let made = self.words.iter().rposition(is_made).filter(|_| is_retyped);
        self.range.start + made.map_or(self.words.len(), |index| index + 1)
    }

    /// Its steps, with deletions of neighbours as one.
    pub fn merged_steps(&self) -> Vec<Step> {
        let mut steps = self.steps.clone();
        steps.dedup_by(|later, earlier| {
            let is_deletion = |step: &Step| step.action == Action::Delete && step.remedy.is_none();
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
        let mut depth = self.opens_braces();
        let before = self.window.words[..self.range.start]
            .iter()
            .rev()
            .filter(|_| self.words.len() == 1 && self.range.is_empty());
        before.take(if depth == -1 { usize::MAX } else { 0 }).find(|word| {
            depth += super::braces::step(word.kind());
            depth == 0
        })
    }

    /// How many more braces it opens than it closes.
    pub fn opens_braces(&self) -> i32 {
        let count = |words: &[Word]| words.iter().map(|word| super::braces::step(word.kind())).sum::<i32>();
        count(&self.words) - count(&self.window.words[self.range.clone()])
    }
}
