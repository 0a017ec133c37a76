//! A parser without values or actions. It reads the real stack in place and keeps only what it adds.

use std::cell::Cell as Counter;
use std::hash::{DefaultHasher, Hasher};

use super::cell::Cell;
use super::stack::Frame;
use super::tables::Control;
use super::{State, Tables, Terminal};

const INLINE: usize = 16;

/// A stack of states that allocates only when it is unusually deep.
#[derive(Clone, Debug, Default)]
struct States {
    len: usize,
    inline: [u32; INLINE],
    /// May be longer than what is in use.
    spilled: Vec<u32>,
}

impl States {
    #[inline]
    fn get(&self, index: usize) -> u32 {
        if index < INLINE { self.inline[index] } else { self.spilled[index - INLINE] }
    }

    #[inline]
    fn push(&mut self, state: u32) {
        if self.len < INLINE {
            self.inline[self.len] = state;
        } else {
            self.spilled.truncate(self.len - INLINE);
            self.spilled.push(state);
        }
        self.len += 1;
    }
}

/// A fork of a parser's states, from [`Parser::simulator`](super::Parser::simulator). Forking and
/// cloning copy nothing of the parser's stack, and allocate only beyond 16 states of the fork's own.
#[derive(Clone, Debug)]
pub struct Simulator<'a> {
    pub(super) tables: &'a Tables,
    base: &'a [Frame],
    overlay: States,
    steps: &'a Counter<u64>,
}

impl<'a> Simulator<'a> {
    #[inline]
    pub(super) fn new(tables: &'a Tables, base: &'a [Frame], steps: &'a Counter<u64>) -> Self {
        Self { tables, base, overlay: States::default(), steps }
    }

    /// The number of symbols on the stack.
    #[inline]
    pub fn depth(&self) -> usize {
        self.base.len() + self.overlay.len - 1
    }

    /// The state on top of the stack.
    #[inline]
    pub fn state(&self) -> State {
        State(self.state_at(self.depth()))
    }

    /// The states from the bottom up, the initial one included. They outlive the fork if collected.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator {
        (0..self.depth() + 1).map(|depth| State(self.state_at(depth)))
    }

    #[inline]
    pub(crate) fn state_at(&self, depth: usize) -> u32 {
        self.base.get(depth).map_or_else(|| self.overlay.get(depth - self.base.len()), |frame| frame.state)
    }

    /// Makes the reductions that `terminal` calls for, and shifts it. If that cannot be done, it returns
    /// `false` and nothing has changed. `END` is never shifted: the result says if the input may end.
    #[inline]
    pub fn shift(&mut self, terminal: Terminal) -> bool {
        let mut added = States::default();
        let Some(kept) = self.explore(terminal, &mut added) else { return false };
        if terminal != Terminal::END {
            self.truncate(kept);
            (0..added.len).for_each(|index| self.overlay.push(added.get(index)));
        }
        true
    }

    /// Whether [`shift`](Self::shift) would succeed.
    #[inline]
    pub fn can_shift(&self, terminal: Terminal) -> bool {
        self.explore(terminal, &mut States::default()).is_some()
    }

    /// The terminals that can come next, with `END` last if the input may end here.
    pub fn expected(&self) -> impl Iterator<Item = Terminal> {
        self.tables.terminals().chain([Terminal::END]).filter(|&terminal| self.can_shift(terminal))
    }

    /// Whether both have the same stack, so that they accept the same input from here on.
    pub fn same_stack(&self, other: &Simulator<'_>) -> bool {
        let forks_of_one_stack = std::ptr::eq(self.base.as_ptr(), other.base.as_ptr());
        let shared = if forks_of_one_stack { self.base.len().min(other.base.len()) } else { 0 };
        self.depth() == other.depth()
            && (shared..=self.depth()).rev().all(|depth| self.state_at(depth) == other.state_at(depth))
    }

    /// A hash of the stack, among the forks of one parser. Equal stacks nearly always have the same.
    pub(crate) fn digest(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        hasher.write_usize(self.base.len());
        (0..self.overlay.len).for_each(|index| hasher.write_u32(self.overlay.get(index)));
        hasher.finish()
    }

    /// Makes the next reduction that `terminal` calls for, if there is one, and returns its control.
    pub(crate) fn reduce(&mut self, terminal: Terminal) -> Option<Control> {
        let state = self.state().0;
        let cell = self.tables.action(self.state().0, terminal);
        if cell.is_shift() || cell.is_halt() || self.overlay.len > self.tables.cells.len() {
            return None;
        }
        self.truncate(self.depth() + 1 - cell.length());
        self.overlay.push(self.tables.goto(self.state().0, cell.lhs()));
        self.spend(1);
        Some(self.tables.control(state, cell))
    }

    /// Keeps the lowest `states` states.
    #[inline]
    pub(crate) fn truncate(&mut self, states: usize) {
        self.overlay.len = states.saturating_sub(self.base.len());
        self.base = &self.base[..states.min(self.base.len())];
    }

    pub(super) fn spend(&self, steps: u64) {
        self.steps.set(self.steps.get() + steps);
    }

    /// Works out the stack after `terminal`: the number of states that stay, with `added` on top.
    #[inline]
    fn explore(&self, terminal: Terminal, added: &mut States) -> Option<usize> {
        let cells = &*self.tables.cells;
        let mut kept = self.depth() + 1;
        let mut state = self.state_at(kept - 1);
        let mut steps = 0;
        let result = loop {
            steps += 1;
            let cell = Cell::action(cells, state, terminal.index());
            if cell.is_shift() {
                added.push(cell.operand());
                break Some(kept);
            }
            // Badly resolved conflicts can pile up empty phrases for ever.
            if cell.is_halt() || added.len > cells.len() {
                break cell.is_accept().then_some(kept);
            }
            kept -= cell.length().saturating_sub(added.len);
            added.len = added.len.saturating_sub(cell.length());
            let exposed = if added.len == 0 { self.state_at(kept - 1) } else { added.get(added.len - 1) };
            state = Cell::goto(cells, exposed, cell.column());
            added.push(state);
        };
        self.spend(steps);
        result
    }
}
