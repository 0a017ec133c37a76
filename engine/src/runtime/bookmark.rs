//! Lets a later parse go on from a point that an earlier one has passed.

use std::fmt;

use super::history::History;
use super::stack::Stack;
use super::{Host, Language, Parser};

/// A parser's state at one position, without its tokens and its actions. See [`Parser::bookmark`].
pub struct Bookmark<L: Language<A>, A: Host> {
    stack: Stack<L::Value>,
    history: History<L::Value, A::Snapshot>,
    effect: A::Snapshot,
    position: u32,
    just_shifted: bool,
    steps: u64,
}

impl<L: Language<A>, A: Host> Bookmark<L, A> {
    /// The number of tokens before it.
    pub fn position(&self) -> u32 {
        self.position
    }
}

impl<L: Language<A>, A: Host> fmt::Debug for Bookmark<L, A> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Bookmark").field("position", &self.position).finish_non_exhaustive()
    }
}

impl<L: Language<A>, A: Host> Parser<L, A> {
    /// Notes the present state, so that another input with the same beginning can be parsed from here.
    pub fn bookmark(&self) -> Bookmark<L, A> {
        Bookmark {
            stack: self.stack.clone(),
            history: self.history.clone(),
            effect: self.actions.snapshot(),
            position: self.position(),
            just_shifted: self.just_shifted,
            steps: self.steps(),
        }
    }

    /// Takes a new parser to a bookmark without parsing. Its actions must be those of a parse that has passed
    /// the bookmark. Its tokens up to there must be the same, and no repair may have edited them.
    ///
    /// # Panics
    /// If the parser has moved, or has too few tokens.
    pub fn go_to_bookmark(&mut self, bookmark: &Bookmark<L, A>) {
        assert!(self.position() == 0 && bookmark.position <= self.len(), "the bookmark is for another input");
        self.actions.restore(&bookmark.effect);
        self.input.seek(bookmark.position as usize);
        self.stack = bookmark.stack.clone();
        self.history = bookmark.history.clone();
        self.just_shifted = bookmark.just_shifted;
        self.spend(bookmark.steps);
    }
}
