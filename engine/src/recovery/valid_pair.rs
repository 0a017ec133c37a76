//! Correction without backtracking, then recovery by a nonterminal, after Kaijiri, Uchinami and Tezuka,
//! "A Study of Error Correction and Recovery for SLR(k) Parsers" (1977).
//!
//! A state and a terminal are an *i-order valid pair* if some `i` symbols can stand between them.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;

use super::analysis::Graph;
use super::last_resort::escape;
use super::{Recovery, gets_to, make_tokens, stack_levels};
use crate::{Edit, Host, Language, Parser, RepairKind, Symbol, Tables, Terminal};

#[derive(Default)]
pub(super) struct ValidPair {
    pairs: Option<Pairs>,
}

/// The paper's tables. They do not depend on the input, and each row is filled when it is first needed.
struct Pairs {
    graph: Graph,
    /// Per state, each terminal `b` with the states `g(T', b)` for `T'` in `NEXT*(T, b)`.
    after_terminal: HashMap<u32, Vec<(Terminal, Vec<u32>)>>,
}

impl Pairs {
    fn new(tables: &Tables) -> Self {
        Self { graph: Graph::new(tables), after_terminal: HashMap::new() }
    }

    fn is_valid(&self, tables: &Tables, state: u32, terminal: Terminal) -> bool {
        self.graph.action(tables, state, terminal).is_some()
    }

    /// The states that shifting `terminal` can lead to from `state`, on any stack.
    fn next_star(&mut self, tables: &Tables, state: u32, terminal: Terminal) -> Vec<u32> {
        let mut pending = vec![state];
        let mut seen = HashSet::from([state]);
        let mut targets = Vec::new();
        while let Some(state) = pending.pop() {
            match self.graph.action(tables, state, terminal) {
                Some(cell) if cell.is_shift() => targets.push(cell.operand()),
                Some(cell) => {
                    let next = self.graph.after_reduction(tables, state, cell.length(), cell.lhs());
                    pending.extend(next.iter().filter(|&&next| seen.insert(next)));
                }
                None => {}
            }
        }
        targets
    }

    /// Algorithms 1-1 and 3: the terminals that make the pair 1-order valid, each with whether it does so
    /// strictly. Those come first.
    fn first_order(&mut self, tables: &Tables, state: u32, terminal: Terminal) -> Vec<(Terminal, bool)> {
        if !self.after_terminal.contains_key(&state) {
            let row =
                tables.terminals().map(|between| (between, self.next_star(tables, state, between))).collect();
            self.after_terminal.insert(state, row);
        }
        let judge = |(between, targets): &(Terminal, Vec<u32>)| {
            let valid = targets.iter().filter(|&&target| self.is_valid(tables, target, terminal)).count();
            (valid > 0).then_some((*between, valid == targets.len()))
        };
        let mut found: Vec<_> = self.after_terminal[&state].iter().filter_map(judge).collect();
        found.sort_by_key(|&(_, is_strict)| !is_strict);
        found
    }

    /// Algorithm 4 with step 3': the nonterminal that makes the pair 1-order valid. Of a chain of unit
    /// rules only the top counts, which is the one that is not reduced further by a unit rule.
    fn by_nonterminal(&self, tables: &Tables, state: u32, terminal: Terminal) -> Option<Symbol> {
        let is_top = |&symbol: &Symbol| {
            let action = self.graph.action(tables, tables.goto(state, symbol), terminal);
            action.is_some_and(|cell| cell.is_shift() || cell.is_accept() || cell.length() != 1)
        };
        self.graph
            .gotos(state)
            .iter()
            .copied()
            .filter(is_top)
            .min_by_key(|&symbol| tables.shortest_length(symbol))
    }

    /// Algorithm 1: the corrections that the tables offer and the stack allows, as the number of tokens to
    /// remove and the terminal to insert. The order is insertion, deletion, substitution.
    fn corrections<L: Language<A>, A: Host>(
        &mut self,
        parser: &Parser<L, A>,
    ) -> Vec<(u32, Option<Terminal>)> {
        let tables = parser.tables();
        let simulator = parser.simulator();
        let mut corrections = Vec::new();
        for remove in 0..=u32::from(parser.position() < parser.len()) {
            let state = simulator.state().0;
            let next = parser.terminal(parser.position() + remove);
            let zero_order = (remove > 0 && self.is_valid(tables, state, next)).then_some(None);
            let first_order =
                self.first_order(tables, state, next).into_iter().map(|(between, _)| Some(between));
            let fits = |between: &Option<Terminal>| {
                let mut simulator = simulator.clone();
                between.iter().chain([&next]).all(|&terminal| simulator.shift(terminal))
            };
            corrections.extend(
                zero_order.into_iter().chain(first_order).filter(fits).map(|between| (remove, between)),
            );
        }
        corrections
    }
}

impl<L: Language<A>, A: Host> Recovery<L, A> for ValidPair {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let error = parser.diagnose();
        let pairs = self.pairs.get_or_insert_with(|| Pairs::new(parser.tables()));
        for (remove, between) in pairs.corrections(parser) {
            let tokens = make_tokens(parser, between.as_slice(), error.position);
            let edit = Edit { position: error.position, remove, insert: &tokens };
            if gets_to(parser, &[edit], error.position + remove + 1) {
                parser.commit(error, RepairKind::Correction, &[edit]);
                return ControlFlow::Continue(());
            }
        }

        // Algorithm 5. The nonterminal goes in as its shortest phrase, so that the actions give it a value.
        let levels = stack_levels(parser);
        for resume in error.position..=parser.len() {
            if parser.is_out_of_steps() {
                break;
            }
            let next = parser.terminal(resume);
            for &(depth, position) in &levels {
                let mut simulator = parser.simulator();
                let mut phrase = Vec::new();
                simulator.truncate(depth + 1);
                parser.spend(1);
                let Some(symbol) = pairs.by_nonterminal(parser.tables(), simulator.state().0, next) else {
                    continue;
                };
                if !parser.tables().short_phrase(symbol, &mut phrase)
                    || !phrase.iter().chain([&next]).all(|&it| simulator.shift(it))
                {
                    continue;
                }
                let tokens = make_tokens(parser, &phrase, position);
                let edit = Edit { position, remove: resume - position, insert: &tokens };
                if gets_to(parser, &[edit], resume + 1) {
                    parser.commit(error, RepairKind::Recovery, &[edit]);
                    return ControlFlow::Continue(());
                }
            }
        }
        escape(parser, error)
    }
}

#[cfg(all(test, feature = "generator"))]
mod tests;
