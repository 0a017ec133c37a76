//! Lookaheads after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).

use super::{State, StateId};
use crate::grammar::{Grammar, SymbolId};
use crate::sets::{BitRows, union};

/// The transitions on nonterminals, numbered.
struct Gotos {
    all: Vec<(StateId, SymbolId, StateId)>,
    /// Per state, the number after that of its last goto.
    ends: Vec<usize>,
}

/// A reduction, as a state and an index there, and a goto that may follow it.
type Lookback = (u32, u32, u32);

pub(super) fn add_lookaheads(grammar: &Grammar, states: &mut [State]) {
    let mut gotos = Gotos { all: Vec::new(), ends: Vec::new() };
    for (from, state) in states.iter().enumerate() {
        let on_nonterminals = state.transitions().filter(|&(symbol, _)| !grammar.is_terminal(symbol));
        gotos.all.extend(on_nonterminals.map(|(symbol, to)| (from, symbol, to)));
        gotos.ends.push(gotos.all.len());
    }
    let mut follow = read_sets(grammar, states, &gotos);
    let (includes, lookbacks) = includes_and_lookback(grammar, states, &gotos);
    follow.close(&includes);
    for (state, reduction, goto) in lookbacks {
        union(states[state as usize].lookaheads.row_mut(reduction as usize), follow.row(goto as usize));
    }
}

/// What can be read after each goto. That depends only on its target, so it is worked out per state.
fn read_sets(grammar: &Grammar, states: &[State], gotos: &Gotos) -> BitRows {
    let mut by_state = BitRows::new(states.len(), grammar.terminal_count);
    let mut reads = vec![Vec::new(); states.len()];
    for (id, state) in states.iter().enumerate() {
        for (symbol, target) in state.transitions() {
            if grammar.is_terminal(symbol) {
                by_state.set(id, symbol, true);
            } else if grammar.is_nullable(symbol) {
                reads[id].push(target as u32);
            }
        }
    }
    by_state.close(&reads);
    let mut by_goto = BitRows::new(gotos.all.len(), grammar.terminal_count);
    for (goto, &(_, _, target)) in gotos.all.iter().enumerate() {
        by_goto.row_mut(goto).copy_from_slice(by_state.row(target));
    }
    by_goto
}

/// Walks each rule of each goto's nonterminal through the automaton.
fn includes_and_lookback(
    grammar: &Grammar,
    states: &[State],
    gotos: &Gotos,
) -> (Vec<Vec<u32>>, Vec<Lookback>) {
    let mut includes = vec![Vec::new(); gotos.all.len()];
    let mut lookbacks = Vec::new();
    for (goto, &(from, nonterminal, _)) in gotos.all.iter().enumerate() {
        for &rule in &grammar.rules_of[nonterminal] {
            let rhs = &grammar.rules[rule].rhs;
            let tail = rhs.iter().rposition(|&symbol| !grammar.is_nullable(symbol)).unwrap_or(0);
            let mut state = from;
            for (at, &symbol) in rhs.iter().enumerate() {
                let transitions = &states[state].transitions;
                let index = states[state].transition_index(symbol).expect("the closure has this item");
                if at >= tail && !grammar.is_terminal(symbol) {
                    includes[gotos.ends[state] + index - transitions.len()].push(goto as u32);
                }
                let (_, target) = transitions[index];
                state = target as usize;
            }
            let reduction = states[state].reductions.binary_search(&rule).expect("the rule ends here");
            lookbacks.push((state as u32, reduction as u32, goto as u32));
        }
    }
    (includes, lookbacks)
}
