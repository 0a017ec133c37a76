//! Knuth's canonical LR(1) automaton. Each of its states is an LR(0) state, the *core*, with a set of
//! lookaheads for each kernel item.

use rustc_hash::FxHashMap;

use super::lr0::Closure;
use super::{Item, State, StateId, check_size, rules_for_sets};
use crate::grammar::{Diagnostic, Grammar};
use crate::sets::{BitRows, Rules, members, union};

/// How lookaheads flow through a core. There is a row for each kernel item, then one for each transition,
/// which the items `A: • α` of its nonterminal share.
pub(super) struct Flow {
    /// Per row, the lookaheads that it has in any context.
    pub spontaneous: BitRows,
    /// Per row, the kernel items whose lookaheads it inherits.
    pub inherited: BitRows,
}

pub(super) fn row_of(grammar: &Grammar, core: &State, item: Item) -> usize {
    core.kernel.binary_search(&item).unwrap_or_else(|_| {
        let lhs = grammar.rules[item.rule as usize].lhs;
        core.kernel.len() + core.transition_index(lhs).expect("an implied item has a goto")
    })
}

impl Flow {
    fn new(grammar: &Grammar, rules: &Rules<'_>, first: &BitRows, core: &State, closure: &[Item]) -> Self {
        let rows = core.kernel.len() + core.transitions.len();
        let mut spontaneous = BitRows::new(rows, grammar.terminal_count);
        let mut inherited = BitRows::new(rows, core.kernel.len());
        (0..core.kernel.len()).for_each(|item| inherited.set(item, item, true));
        let mut edges = vec![Vec::new(); rows];
        for &item in closure {
            let Some((&next, after)) = item.rest(grammar).split_first() else { continue };
            if grammar.is_terminal(next) {
                continue;
            }
            let Some(transition) = core.transition_index(next) else { continue };
            let row = core.kernel.len() + transition;
            for &symbol in rules.leading(after) {
                union(spontaneous.row_mut(row), first.row(symbol));
            }
            if rules.all_nullable(after) {
                edges[row].push(row_of(grammar, core, item) as u32);
            }
        }
        spontaneous.close(&edges);
        inherited.close(&edges);
        Self { spontaneous, inherited }
    }

    /// Writes the lookaheads of `row`, given those of the kernel items.
    pub fn lookaheads(&self, row: usize, kernel: &[u64], result: &mut [u64]) {
        result.copy_from_slice(self.spontaneous.row(row));
        for item in members(self.inherited.row(row)) {
            union(result, &kernel[item * result.len()..]);
        }
    }
}

pub(super) fn flows(grammar: &Grammar, cores: &[State]) -> Vec<Flow> {
    let rules = rules_for_sets(grammar);
    let first = rules.first();
    let mut closure = Closure::new(grammar);
    cores.iter().map(|core| Flow::new(grammar, &rules, &first, core, closure.of(&core.kernel))).collect()
}

pub(super) fn split(grammar: &Grammar, cores: &[State]) -> Result<Vec<State>, Diagnostic> {
    let flows = flows(grammar, cores);
    let words = grammar.terminal_count.div_ceil(64);
    let mut pending: Vec<(StateId, Vec<u64>)> = vec![(0, vec![0; words])];
    let mut known: Vec<FxHashMap<Vec<u64>, u32>> = vec![FxHashMap::default(); cores.len()];
    let mut states = Vec::new();
    let mut next = Vec::new();
    let mut transition_count = 0;
    while let Some((core, kernel)) = pending.get_mut(states.len()).map(std::mem::take) {
        let flow = &flows[core];
        let core = &cores[core];
        let mut state = core.clone();
        for (index, &rule) in core.reductions.iter().enumerate() {
            let item = Item { rule: rule as u32, dot: grammar.rules[rule].rhs.len() as u32 };
            flow.lookaheads(row_of(grammar, core, item), &kernel, state.lookaheads.row_mut(index));
        }
        for (_, target) in &mut state.transitions {
            let target_core = *target as usize;
            next.resize(cores[target_core].kernel.len() * words, 0);
            for (&item, result) in cores[target_core].kernel.iter().zip(next.chunks_mut(words)) {
                flow.lookaheads(row_of(grammar, core, Item { dot: item.dot - 1, ..item }), &kernel, result);
            }
            *target = known[target_core].get(&next).copied().unwrap_or_else(|| {
                known[target_core].insert(next.clone(), pending.len() as u32);
                pending.push((target_core, next.clone()));
                pending.len() as u32 - 1
            });
        }
        transition_count += state.transitions.len();
        states.push(state);
        check_size(pending.len(), transition_count)?;
    }
    Ok(states)
}
