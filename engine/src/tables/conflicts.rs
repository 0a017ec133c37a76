//! Settles conflicts by precedence, and finds those that are left. Both follow bison, so counts agree.

use std::cmp::Ordering;

use super::{State, StateId};
use crate::grammar::{Associativity, Grammar, RuleId, SymbolId};
use crate::sets::{contains, members, union};

/// A state and a lookahead with more than one action.
#[derive(Clone, Debug)]
pub(crate) struct Conflict {
    pub state: StateId,
    pub terminal: SymbolId,
    pub can_shift: bool,
    pub rules: Vec<RuleId>,
}

/// Whether the shift of `terminal`, and whether the reduction by `rule`, is left when the two meet.
pub(super) fn survivors(grammar: &Grammar, rule: RuleId, terminal: SymbolId) -> (bool, bool) {
    let Some((of_rule, of_token)) = grammar.rules[rule].precedence.zip(grammar.symbols[terminal].precedence)
    else {
        return (true, true);
    };
    match (of_token.level.cmp(&of_rule.level), of_token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => (true, false),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => (false, true),
        (Ordering::Equal, Associativity::Neither) => (false, false),
        (Ordering::Equal, Associativity::Unspecified) => (true, true),
    }
}

pub(super) fn apply_precedence(grammar: &Grammar, state: &mut State) {
    for (index, &rule) in state.reductions.iter().enumerate() {
        state.transitions.retain(|&(symbol, _)| {
            let symbol = symbol as usize;
            if !grammar.is_terminal(symbol) || !contains(state.lookaheads.row(index), symbol) {
                return true;
            }
            let (shift, reduce) = survivors(grammar, rule, symbol);
            state.lookaheads.set(index, symbol, reduce);
            state.errors.extend((!shift && !reduce).then_some(symbol));
            shift
        });
    }
}

/// A shift that lost to a reduction may have been the only way into a state.
pub(super) fn remove_unreachable(states: Vec<State>) -> Vec<State> {
    let mut reached = vec![false; states.len()];
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        let targets = states[state].transitions().map(|(_, target)| target);
        pending.extend(targets.filter(|&target| !std::mem::replace(&mut reached[target], true)));
    }
    reached[0] = true;
    let numbers: Vec<u32> = reached
        .iter()
        .scan(0, |next, &kept| Some(std::mem::replace(next, *next + u32::from(kept))))
        .collect();
    let mut states: Vec<State> =
        states.into_iter().zip(reached).filter_map(|(state, kept)| kept.then_some(state)).collect();
    for (_, target) in states.iter_mut().flat_map(|state| &mut state.transitions) {
        *target = numbers[*target as usize];
    }
    states
}

pub(super) fn find(grammar: &Grammar, states: &[State]) -> Vec<Conflict> {
    let mut conflicts = Vec::new();
    let words = grammar.terminal_count.div_ceil(64);
    let mut taken = vec![0u64; words];
    let mut contested = vec![0u64; words];
    for (id, state) in states.iter().enumerate().filter(|(_, state)| !state.reductions.is_empty()) {
        taken.fill(0);
        contested.fill(0);
        for (terminal, _) in state.transitions().take_while(|&(symbol, _)| grammar.is_terminal(symbol)) {
            taken[terminal / 64] |= 1 << (terminal % 64);
        }
        for row in (0..state.reductions.len()).map(|index| state.lookaheads.row(index)) {
            (0..words).for_each(|word| contested[word] |= taken[word] & row[word]);
            union(&mut taken, row);
        }
        conflicts.extend(members(&contested).map(|terminal| Conflict {
            state: id,
            terminal,
            can_shift: state.target(terminal).is_some(),
            rules: state.reductions_on(terminal).collect(),
        }));
    }
    conflicts
}

impl State {
    pub fn reductions_on(&self, terminal: SymbolId) -> impl Iterator<Item = RuleId> {
        let indices =
            (0..self.reductions.len()).filter(move |&index| contains(self.lookaheads.row(index), terminal));
        indices.map(|index| self.reductions[index])
    }

    /// The indices of the reductions, those that win a conflict first. An LR parser prefers the earlier
    /// rule. A top-down parser prefers to read on, so that `else` joins the nearest `if`.
    pub fn reductions_by_preference(&self, grammar: &Grammar) -> Vec<usize> {
        let mut indices: Vec<usize> = (0..self.reductions.len()).collect();
        if grammar.predictive {
            indices.sort_by_key(|&index| !grammar.predicts_tokens(self.reductions[index]));
        }
        indices
    }
}
