//! What strategies derive from the tables: FIRST and FOLLOW, and the automaton read backwards.

use std::collections::HashMap;

use crate::runtime::cell::Cell;
use crate::sets::{BitRows, Rules, contains};
use crate::{State, Symbol, Tables, Terminal};

pub(super) struct Sets {
    /// Per symbol, its rules.
    pub rules_of: Vec<Vec<usize>>,
    pub first: BitRows,
    pub follow: BitRows,
}

impl Sets {
    pub fn new(tables: &Tables) -> Self {
        let mut rules_of = vec![Vec::new(); tables.symbol_count()];
        (0..tables.rule_count()).for_each(|rule| rules_of[tables.lhs(rule).index()].push(rule));
        let bodies: Vec<Vec<usize>> =
            (0..tables.rule_count()).map(|rule| tables.rhs(rule).map(Symbol::index).collect()).collect();
        let rules = Rules {
            terminals: tables.terminal_count(),
            nullable: (0..tables.symbol_count())
                .map(|it| tables.shortest_length(Symbol::new(it as u16)) == 0)
                .collect(),
            rules: bodies
                .iter()
                .enumerate()
                .map(|(rule, body)| (tables.lhs(rule).index(), &body[..]))
                .collect(),
        };
        let first = rules.first();
        Self { rules_of, follow: rules.follow(&first), first }
    }

    pub fn starts_with(&self, symbol: Symbol, terminal: Terminal) -> bool {
        contains(self.first.row(symbol.index()), terminal.index())
    }
}

/// The automaton as a graph. States are those of the packed table.
pub(super) struct Graph {
    sets: Sets,
    /// Per state, the nonterminals that it has a goto on.
    gotos: HashMap<u32, Vec<Symbol>>,
    predecessors: HashMap<u32, Vec<u32>>,
    /// Per terminal, the states that shifting it leads to.
    entered_by: Vec<Vec<u32>>,
    after_reduction: HashMap<(u32, usize, Symbol), Vec<u32>>,
}

impl Graph {
    pub fn new(tables: &Tables) -> Self {
        let sets = Sets::new(tables);
        let mut gotos = HashMap::new();
        let mut predecessors = HashMap::<u32, Vec<u32>>::new();
        let mut entered_by = vec![Vec::new(); tables.terminal_count()];
        let mut pending = vec![tables.initial_state()];
        while let Some(state) = pending.pop() {
            let nonterminals = expected_nonterminals(tables, &sets, state);
            let cells = tables.terminals().map(|terminal| tables.action(state, terminal));
            let shifts = cells.filter(|cell| cell.is_shift()).map(Cell::operand);
            for target in shifts.chain(nonterminals.iter().map(|&it| tables.goto(state, it))) {
                let sources = predecessors.entry(target).or_insert_with(|| {
                    pending.push(target);
                    entered_by
                        .get_mut(tables.accessing_symbol(State(target)).index())
                        .into_iter()
                        .for_each(|it| it.push(target));
                    Vec::new()
                });
                sources.push(state);
            }
            gotos.insert(state, nonterminals);
        }
        Self { sets, gotos, predecessors, entered_by, after_reduction: HashMap::new() }
    }

    pub fn gotos(&self, state: u32) -> &[Symbol] {
        self.gotos.get(&state).map_or(&[], Vec::as_slice)
    }

    pub fn entered_by(&self, terminal: Terminal) -> &[u32] {
        self.entered_by.get(terminal.index()).map_or(&[], Vec::as_slice)
    }

    /// The action as an SLR table has it, without default reductions; `None` for an error.
    pub fn action(&self, tables: &Tables, state: u32, terminal: Terminal) -> Option<Cell> {
        let cell = tables.action(state, terminal);
        let may_follow = || contains(self.sets.follow.row(cell.lhs().index()), terminal.index());
        (cell.is_shift() || cell.is_accept() || !cell.is_halt() && may_follow()).then_some(cell)
    }

    /// The states that popping `length` symbols from `state` and going to `lhs` leads to, on any stack.
    pub fn after_reduction(&mut self, tables: &Tables, state: u32, length: usize, lhs: Symbol) -> &[u32] {
        let distinct = |mut states: Vec<u32>| {
            states.sort_unstable();
            states.dedup();
            states
        };
        self.after_reduction.entry((state, length, lhs)).or_insert_with(|| {
            let back = |states: Vec<u32>, _| {
                distinct(
                    states.iter().filter_map(|it| self.predecessors.get(it)).flatten().copied().collect(),
                )
            };
            let exposed = (0..length).fold(vec![state], back);
            distinct(exposed.into_iter().map(|exposed| tables.goto(exposed, lhs)).collect())
        })
    }
}

fn expected_nonterminals(tables: &Tables, sets: &Sets, state: u32) -> Vec<Symbol> {
    let mut pending: Vec<Symbol> =
        tables.kernel(State(state)).filter_map(|item| tables.rhs(item.rule).nth(item.dot)).collect();
    let mut found = std::collections::BTreeSet::new();
    while let Some(symbol) = pending.pop() {
        if tables.as_terminal(symbol).is_none() && found.insert(symbol) {
            pending.extend(sets.rules_of[symbol.index()].iter().filter_map(|&rule| tables.rhs(rule).next()));
        }
    }
    found.into_iter().collect()
}
