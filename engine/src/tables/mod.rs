//! From a grammar to its automaton: LR(0) items, lookaheads, conflicts, and the packed tables.

mod canonical;
mod conflicts;
mod explain;
mod ielr;
mod lalr;
mod lr0;
mod pack;

pub(crate) use conflicts::Conflict;
pub(crate) use explain::explain_conflicts;
pub(crate) use pack::{Semantics, pack};

use crate::generator::Algorithm;
use crate::grammar::{Diagnostic, Grammar, RuleId, Severity, SymbolId};
use crate::sets::{BitRows, Rules};

/// An index into `Automaton::states`.
pub(crate) type StateId = usize;

/// Some grammars have exponentially many states.
const MAX_STATES: usize = 200_000;
const MAX_TRANSITIONS: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub rule: u32,
    pub dot: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    /// In order.
    pub kernel: Vec<Item>,
    /// By symbol, so shifts come before gotos.
    pub transitions: Vec<(u32, u32)>,
    /// The rules that are complete here, in order.
    pub reductions: Vec<RuleId>,
    /// A row for each reduction.
    pub lookaheads: BitRows,
    /// The terminals that `%nonassoc` makes errors.
    pub errors: Vec<SymbolId>,
}

#[derive(Debug)]
pub(crate) struct Automaton {
    pub states: Vec<State>,
    pub conflicts: Vec<Conflict>,
}

impl Item {
    pub fn next(self, grammar: &Grammar) -> Option<SymbolId> {
        self.rest(grammar).first().copied()
    }

    pub fn rest(self, grammar: &Grammar) -> &[SymbolId] {
        &grammar.rules[self.rule as usize].rhs[self.dot as usize..]
    }

    pub fn show(self, grammar: &Grammar) -> String {
        grammar.show_item(self.rule as usize, Some(self.dot as usize))
    }
}

impl State {
    pub fn transitions(&self) -> impl Iterator<Item = (SymbolId, StateId)> {
        self.transitions.iter().map(|&(symbol, target)| (symbol as usize, target as usize))
    }

    fn transition_index(&self, symbol: SymbolId) -> Option<usize> {
        self.transitions.binary_search_by_key(&(symbol as u32), |&(symbol, _)| symbol).ok()
    }

    pub fn target(&self, symbol: SymbolId) -> Option<StateId> {
        let (_, target) = self.transitions[self.transition_index(symbol)?];
        Some(target as usize)
    }

    /// `None` for the initial state.
    pub fn accessing_symbol(&self, grammar: &Grammar) -> Option<SymbolId> {
        let Item { rule, dot } = self.kernel[0];
        Some(grammar.rules[rule as usize].rhs[dot.checked_sub(1)? as usize])
    }

    /// The kernel, and the items that it implies.
    pub fn closure(&self, grammar: &Grammar) -> Vec<Item> {
        lr0::Closure::new(grammar).of(&self.kernel).to_vec()
    }
}

impl Automaton {
    pub fn build(
        grammar: &Grammar,
        algorithm: Algorithm,
        keep_unreachable: bool,
    ) -> Result<Self, Diagnostic> {
        let mut states = lr0::states(grammar)?;
        match algorithm {
            Algorithm::Lalr => lalr::add_lookaheads(grammar, &mut states),
            Algorithm::Ielr => states = ielr::split(grammar, &states)?,
            Algorithm::Lr1 => states = canonical::split(grammar, &states)?,
            // With a marker at the start of each rule, its FOLLOW set is the rule's LL(1) director set.
            Algorithm::Slr | Algorithm::Ll1 => add_follow_sets(grammar, &mut states),
        }
        states.iter_mut().for_each(|state| conflicts::apply_precedence(grammar, state));
        if !keep_unreachable {
            states = conflicts::remove_unreachable(states);
        }
        Ok(Self { conflicts: conflicts::find(grammar, &states), states })
    }
}

fn rules_for_sets(grammar: &Grammar) -> Rules<'_> {
    Rules {
        terminals: grammar.terminal_count,
        nullable: (0..grammar.symbols.len()).map(|symbol| grammar.is_nullable(symbol)).collect(),
        rules: grammar.rules.iter().map(|rule| (rule.lhs, &rule.rhs[..])).collect(),
    }
}

fn add_follow_sets(grammar: &Grammar, states: &mut [State]) {
    let rules = rules_for_sets(grammar);
    let follow = rules.follow(&rules.first());
    for state in states {
        for (index, &rule) in state.reductions.iter().enumerate() {
            state.lookaheads.row_mut(index).copy_from_slice(follow.row(grammar.rules[rule].lhs));
        }
    }
}

fn check_size(states: usize, transitions: usize) -> Result<(), Diagnostic> {
    if states > MAX_STATES || transitions > MAX_TRANSITIONS {
        let message =
            format!("the automaton has more than {MAX_STATES} states or {MAX_TRANSITIONS} transitions");
        return Err(Diagnostic::new(Severity::Error, message));
    }
    Ok(())
}
