//! The LR(0) automaton.

use rustc_hash::FxHashMap;

use super::{Item, State, check_size};
use crate::grammar::{Diagnostic, Grammar};
use crate::sets::BitRows;

/// Computes closures, and keeps its buffers from one to the next.
pub(super) struct Closure<'a> {
    grammar: &'a Grammar,
    items: Vec<Item>,
    /// Per symbol, the number of the last closure that took in its rules.
    seen: Vec<usize>,
    count: usize,
}

impl<'a> Closure<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, items: Vec::new(), seen: vec![0; grammar.symbols.len()], count: 0 }
    }

    /// The kernel, followed by the items that it implies.
    pub fn of(&mut self, kernel: &[Item]) -> &[Item] {
        self.count += 1;
        self.items.clear();
        self.items.extend(kernel);
        let mut index = 0;
        while let Some(item) = self.items.get(index) {
            index += 1;
            if let Some(symbol) = item.next(self.grammar)
                && std::mem::replace(&mut self.seen[symbol], self.count) != self.count
            {
                self.items.extend(
                    self.grammar.rules_of[symbol].iter().map(|&rule| Item { rule: rule as u32, dot: 0 }),
                );
            }
        }
        &self.items
    }
}

/// The states, with empty lookaheads. As in bison, the end marker is shifted into a state of its own.
pub(super) fn states(grammar: &Grammar) -> Result<Vec<State>, Diagnostic> {
    let mut states = vec![State { kernel: vec![Item { rule: 0, dot: 0 }], ..State::default() }];
    let mut by_kernel: FxHashMap<Vec<Item>, u32> = FxHashMap::default();
    let mut closure = Closure::new(grammar);
    let mut kernels = vec![Vec::new(); grammar.symbols.len()];
    let mut symbols = Vec::new();

    let mut current = 0;
    let mut transition_count = 0;
    while current < states.len() {
        let mut reductions = Vec::new();
        for &item in closure.of(&states[current].kernel) {
            let Some(symbol) = item.next(grammar) else {
                reductions.push(item.rule as usize);
                continue;
            };
            if kernels[symbol].is_empty() {
                symbols.push(symbol);
            }
            kernels[symbol].push(Item { dot: item.dot + 1, ..item });
        }
        reductions.sort_unstable();
        symbols.sort_unstable();

        let mut transitions = Vec::with_capacity(symbols.len());
        for symbol in symbols.drain(..) {
            let kernel = &mut kernels[symbol];
            kernel.sort_unstable();
            let target = by_kernel.get(kernel).copied().unwrap_or_else(|| {
                by_kernel.insert(kernel.clone(), states.len() as u32);
                states.push(State { kernel: kernel.clone(), ..State::default() });
                states.len() as u32 - 1
            });
            transitions.push((symbol as u32, target));
            kernel.clear();
        }
        transition_count += transitions.len();
        let state = &mut states[current];
        state.lookaheads = BitRows::new(reductions.len(), grammar.terminal_count);
        state.transitions = transitions;
        state.reductions = reductions;
        check_size(states.len(), transition_count)?;
        current += 1;
    }
    Ok(states)
}
