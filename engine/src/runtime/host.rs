//! What the parser asks of the program that uses it, and of the generated code.

use std::borrow::Cow;
use std::fmt;

use super::stack::Frame;
use super::{Edit, Tables, Terminal, Trial};

/// The user's side of a parser: its tokens, and the *effect*, which is all state that actions change.
pub trait Host {
    /// A token of the input.
    type Token: Copy;
    /// What it takes to bring the effect back to an earlier moment.
    type Snapshot: Clone;

    /// The terminal that `token` is under the present effect. Called when it becomes the lookahead.
    fn classify(&self, token: &Self::Token) -> Terminal;

    /// Polled after each action. `true` has the lookahead classified again.
    #[inline]
    fn take_reclassify(&mut self) -> bool {
        false
    }

    /// Saves the effect.
    fn snapshot(&self) -> Self::Snapshot;

    /// Brings the effect back. The snapshot is always from the history that led to the present moment,
    /// so truncating an arena is enough. The same snapshot may be restored many times.
    fn restore(&mut self, snapshot: &Self::Snapshot);

    /// Makes a token for a repair. It must classify as `terminal`, before and after any `restore`.
    /// `near` is the token that it replaces or precedes; at the end of the input it is the last token,
    /// and `None` if the input is empty.
    fn make_token(&mut self, terminal: Terminal, near: Option<&Self::Token>) -> Self::Token;

    /// The text of a token, for finding misspellings and for messages.
    fn spelling(&self, token: &Self::Token) -> Cow<'_, str>;

    /// Is told what the parser does. Costs nothing unless it is overridden.
    #[inline(always)]
    fn trace(&mut self, event: Event<'_, Self::Token>) {
        let _ = event;
    }
}

/// A step of the parser, for [`Host::trace`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a, T> {
    /// This token was shifted.
    Shift(&'a T),
    /// A snapshot was taken at this position.
    Snapshot(u32),
    /// The parser starts to go back to this position. It may replay tokens on the way.
    Rewind(u32),
    /// The parser is back.
    Rewound,
    /// The token at this position cannot be shifted.
    Error(u32),
    /// A trial of these edits starts.
    TrialStart(&'a [Edit<'a, T>]),
    /// The trial has been rolled back.
    TrialEnd(Trial),
    /// The strategy explains a decision.
    Note(fmt::Arguments<'a>),
}

/// Tables and reductions. The generator implements it for the type `Grammar`.
pub trait Language<A: Host> {
    /// The value of any nonterminal. Snapshots clone it, so that should be cheap.
    type Value: Clone;
    /// The value of the start symbol.
    type Output;

    /// The tables.
    fn tables(&self) -> &Tables;

    /// Replaces the values of a right-hand side by that of the left-hand side.
    fn reduce(&self, reduction: Reduction<'_, A::Token>, actions: &mut A, values: &mut Vec<Self::Value>);

    /// The result, from the values that are left when the input is accepted.
    fn output(&self, values: Vec<Self::Value>) -> Self::Output;
}

/// A reduction that is under way.
#[derive(Debug)]
pub struct Reduction<'a, T> {
    pub(super) routine: u32,
    /// The parts of a `Phrase`. A whole one would be stored in memory each time, for the actions that are not inlined.
    pub(super) consumed: &'a [T],
    pub(super) start: u32,
    pub(super) frames: &'a [Frame],
}

impl<'a, T: Copy> Reduction<'a, T> {
    /// The number of the code to run. Rules that need the same code share it.
    #[inline(always)]
    pub fn routine(&self) -> u32 {
        self.routine
    }

    /// The tokens that are reduced.
    #[inline(always)]
    pub fn phrase(&self) -> Phrase<'a, T> {
        Phrase { consumed: self.consumed, start: self.start }
    }

    /// The token of the terminal at `index` in the right-hand side.
    #[inline(always)]
    pub fn shifted(&self, index: usize) -> Shifted<T> {
        let position = self.frames[index].start;
        Shifted { token: self.consumed[position as usize], position }
    }
}

/// The tokens that a production covers.
#[derive(Clone, Copy, Debug)]
pub struct Phrase<'a, T> {
    pub(super) consumed: &'a [T],
    pub(super) start: u32,
}

impl<'a, T> Phrase<'a, T> {
    /// The position of the first token. For an empty production it equals [`end`](Self::end).
    #[inline]
    pub fn start(&self) -> u32 {
        self.start
    }

    /// The position after the last token.
    #[inline]
    pub fn end(&self) -> u32 {
        self.consumed.len() as u32
    }

    /// The tokens of the production.
    #[inline]
    pub fn tokens(&self) -> &'a [T] {
        &self.consumed[self.start as usize..]
    }

    /// All tokens from position 0 to [`end`](Self::end), with repairs applied.
    #[inline]
    pub fn consumed(&self) -> &'a [T] {
        self.consumed
    }
}

/// A terminal as an action receives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shifted<T> {
    /// The token.
    pub token: T,
    /// Its position in the repaired input.
    pub position: u32,
}
