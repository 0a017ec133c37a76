//! The parser as a strategy sees it, and the loop that hands it to the strategy at each error.

use std::cell::Cell;

use super::history::History;
use super::input::Input;
use super::stack::{Frame, Stack};
use super::{Event, Host, Language, Repair, Simulator, StackEntry, State, Stop, Tables, Terminal};
use crate::recovery::{self, Recovery};

const CHECKPOINT_INTERVAL: u32 = 256;
const STEPS_PER_TOKEN: u64 = 200;
const DEFAULT_DEPTH_LIMIT: usize = 100_000;
/// How often a strategy may be called in a row without getting nearer to the end of the input.
const MAX_STALLS: u32 = 64;

/// A parser for the language `L`, with the actions `A`.
///
/// A *position* counts tokens: at position `n`, the first `n` tokens have been shifted and token `n` is
/// the lookahead. Positions refer to the input as edited so far.
pub struct Parser<L: Language<A>, A: Host> {
    pub(super) language: L,
    pub(super) actions: A,
    pub(super) input: Input<A::Token>,
    pub(super) stack: Stack<L::Value>,
    pub(super) history: History<L::Value, A::Snapshot>,
    pub(super) checkpoint_interval: u32,
    pub(super) depth_limit: usize,
    /// The lookahead has had no influence yet.
    pub(super) just_shifted: bool,
    pub(super) repairs: Vec<Repair<A::Token>>,
    /// Scratch space for trials: the tokens that their edits removed.
    pub(super) removed: Vec<A::Token>,
    steps: Cell<u64>,
    step_limit: u64,
}

/// How a parse ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The input, with any repairs, is a sentence.
    Accepted,
    /// The strategy gave up.
    Abandoned,
    /// The stack grew beyond the depth limit.
    TooDeep,
}

/// The result of [`Parser::parse`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Parsed<A: Host, V> {
    /// How the parse ended.
    pub outcome: Outcome,
    /// The value of the start symbol, if the outcome is `Accepted`.
    pub value: Option<V>,
    /// The actions, with their effect.
    pub actions: A,
    /// The input with all edits applied.
    pub tokens: Vec<A::Token>,
    /// Where in `tokens` the parser stopped.
    pub position: u32,
    /// The errors that were reported through [`Parser::commit`].
    pub repairs: Vec<Repair<A::Token>>,
}

impl<L: Language<A>, A: Host> Parser<L, A> {
    /// A parser at the start of `tokens`. The end marker is implicit.
    ///
    /// # Panics
    /// If there are 2³¹ tokens or more.
    pub fn new(actions: A, tokens: Vec<A::Token>) -> Self
    where
        L: Default,
    {
        Self::with_language(L::default(), actions, tokens)
    }

    /// Like [`new`](Self::new), for a language that is made at run time.
    pub fn with_language(language: L, actions: A, tokens: Vec<A::Token>) -> Self {
        assert!(i32::try_from(tokens.len()).is_ok(), "too many tokens for 32-bit positions");
        let tables = language.tables();
        let bottom = Frame { state: tables.initial_state(), start: 0 };
        Self {
            stack: Stack { frames: vec![bottom], top: 0, values: Vec::new() },
            history: History::new(actions.snapshot()),
            checkpoint_interval: if tables.takes_checkpoints() { CHECKPOINT_INTERVAL } else { u32::MAX },
            depth_limit: DEFAULT_DEPTH_LIMIT,
            just_shifted: true,
            repairs: Vec::new(),
            removed: Vec::new(),
            steps: Cell::new(0),
            step_limit: 200_000_000 + STEPS_PER_TOKEN * tokens.len() as u64,
            input: Input { buffer: tokens, position: 0, gap: 0 },
            language,
            actions,
        }
    }

    /// Adds tokens at the end of the input, so that parsing can begin before all are known:
    /// [`advance`](Self::advance) up to [`len`](Self::len) does not look beyond them.
    ///
    /// # Panics
    /// If there are then 2³¹ tokens or more.
    pub fn append(&mut self, tokens: &[A::Token]) {
        self.input.buffer.extend_from_slice(tokens);
        assert!(i32::try_from(self.input.buffer.len()).is_ok(), "too many tokens for 32-bit positions");
        self.step_limit = self.step_limit.saturating_add(STEPS_PER_TOKEN * tokens.len() as u64);
    }

    /// Sets how many symbols the stack may hold: 100,000 by default. Call it before parsing.
    pub fn set_depth_limit(&mut self, limit: usize) {
        self.depth_limit = limit;
    }

    /// Sets the number of [`steps`](Self::steps) after which the next error drops the rest of the input.
    /// The default is 200 million, and 200 more for each token.
    pub fn set_step_limit(&mut self, limit: u64) {
        self.step_limit = limit;
    }

    /// Turns checkpoints on valid input on or off. They are on unless the grammar says `undo 0`. Without
    /// them a rewind replays from the previous rewind, or from the start.
    pub fn set_checkpoints(&mut self, enabled: bool) {
        self.checkpoint_interval = if enabled { CHECKPOINT_INTERVAL } else { u32::MAX };
        if enabled && self.position() > 0 {
            self.rewind(self.position());
        }
    }

    /// Parses to the end, and calls `strategy` at each error.
    ///
    /// If the strategy gets no nearer to the end in 64 calls, or the step limit is passed, the rest of
    /// the input is replaced by a shortest completion.
    pub fn parse<R: Recovery<L, A> + ?Sized>(mut self, strategy: &mut R) -> Parsed<A, L::Output> {
        let mut least_remaining = u32::MAX;
        let mut stalls = 0;
        let outcome = loop {
            match self.advance(u32::MAX) {
                Stop::Accepted => break Outcome::Accepted,
                Stop::TooDeep => break Outcome::TooDeep,
                Stop::Error | Stop::Reached => {}
            }
            let position = self.position();
            let remaining = self.len() - self.position();
            self.actions.trace(Event::Error(position));
            self.rewind(position);
            stalls = if remaining < least_remaining { 0 } else { stalls + 1 };
            least_remaining = least_remaining.min(remaining);
            let flow = if stalls < MAX_STALLS && !self.is_out_of_steps() {
                strategy.recover(&mut self)
            } else {
                recovery::finish(&mut self)
            };
            if flow.is_break() || stalls > MAX_STALLS {
                break Outcome::Abandoned;
            }
        };
        Parsed {
            outcome,
            position: self.position(),
            value: (outcome == Outcome::Accepted).then(|| self.language.output(self.stack.values)),
            actions: self.actions,
            tokens: self.input.into_tokens(),
            repairs: self.repairs,
        }
    }

    /// The number of tokens shifted.
    #[inline]
    pub fn position(&self) -> u32 {
        self.input.position as u32
    }

    /// The number of tokens, behind and ahead.
    #[inline]
    pub fn len(&self) -> u32 {
        self.input.len() as u32
    }

    /// Whether there are no tokens at all.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token at `position`, behind or ahead; `None` from the end of the input on.
    #[inline]
    pub fn token(&self, position: u32) -> Option<A::Token> {
        self.input.get(position as usize).copied()
    }

    /// The tokens that have been shifted.
    pub fn consumed(&self) -> &[A::Token] {
        &self.input.buffer[..self.input.position]
    }

    /// The lookahead and all tokens after it.
    pub fn ahead(&self) -> &[A::Token] {
        self.input.ahead()
    }

    /// What the token at `position` is under the present effect; `END` from the end of the input on.
    #[inline]
    pub fn terminal(&self, position: u32) -> Terminal {
        self.input.get(position as usize).map_or(Terminal::END, |token| self.actions.classify(token))
    }

    /// Has the host make a token that is to stand at `position`.
    pub fn make_token(&mut self, terminal: Terminal, position: u32) -> A::Token {
        let near = self.token(position.min(self.len().saturating_sub(1)));
        self.actions.make_token(terminal, near.as_ref())
    }

    /// The actions.
    #[inline]
    pub fn actions(&self) -> &A {
        &self.actions
    }

    /// The actions. A change to their effect is lost at the next rewind.
    #[inline]
    pub fn actions_mut(&mut self) -> &mut A {
        &mut self.actions
    }

    /// The tables.
    #[inline]
    pub fn tables(&self) -> &Tables {
        self.language.tables()
    }

    /// The symbols on the stack, from the bottom up. A nonterminal that was only passed through an
    /// unlabelled rule of one symbol may already show as that rule's left-hand side.
    pub fn stack(&self) -> impl DoubleEndedIterator<Item = StackEntry> + ExactSizeIterator {
        self.stack.live()[1..].iter().map(|frame| {
            let state = State(frame.state);
            StackEntry { symbol: self.tables().accessing_symbol(state), start: frame.start, state }
        })
    }

    /// The values on the stack, from the bottom up: one for each nonterminal that has a type.
    pub fn values(&self) -> &[L::Value] {
        &self.stack.values
    }

    /// A states-only parser that starts from the stack as it is. After [`advance`](Self::advance) has
    /// met an error, [`rewind`](Self::rewind) first: the stack has reductions that the error caused.
    #[inline]
    pub fn simulator(&self) -> Simulator<'_> {
        Simulator::new(self.tables(), self.stack.live(), &self.steps)
    }

    /// The terminals that can really come next, with `END` if the input may end here.
    pub fn expected(&mut self) -> Vec<Terminal> {
        self.rewind(self.position());
        self.simulator().expected().collect()
    }

    /// A shortest run of terminals that leads from here to acceptance. See [`Simulator::completion`].
    pub fn completion(&mut self) -> Option<Vec<Terminal>> {
        self.rewind(self.position());
        self.simulator().completion()
    }

    /// The work done so far: tokens shifted or replayed, frames restored, and moves of simulators.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Whether the [step limit](Self::set_step_limit) is passed. A long search should stop then.
    pub fn is_out_of_steps(&self) -> bool {
        self.steps() > self.step_limit
    }

    /// Whether a tenth of the step limit is used up.
    pub(crate) fn is_short_of_steps(&self) -> bool {
        self.steps() > self.step_limit / 10
    }

    /// Where the symbols above the lowest `depth` start.
    pub(crate) fn stack_start(&self, depth: usize) -> u32 {
        self.stack.live().get(depth + 1).map_or(self.position(), |frame| frame.start)
    }

    pub(crate) fn has_repairs(&self) -> bool {
        !self.repairs.is_empty()
    }

    pub(crate) fn spend(&self, steps: u64) {
        self.steps.set(self.steps.get() + steps);
    }
}
