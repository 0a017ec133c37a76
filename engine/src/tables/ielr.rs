//! IELR(1), after Denny and Malloy (2010): splits an LALR(1) state only where merging its contexts could
//! change what the parser does. Precedence is taken into account, so the parser acts as a canonical one.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::canonical::{Flow, flows, row_of};
use super::{Item, State, StateId, check_size, conflicts, lalr};
use crate::grammar::{Diagnostic, Grammar, RuleId, Severity, SymbolId};
use crate::sets::{contains, members, union};

/// Some grammars have exponentially many annotations or states.
const MAX_STEPS: usize = 50_000_000;
const MAX_ANNOTATIONS: usize = 2_000_000;

/// How a state bears on a conflict in itself or in a later state.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    terminal: SymbolId,
    can_shift: bool,
    /// The reductions that may take part, in order.
    reductions: Vec<(RuleId, Contribution)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Contribution {
    Always,
    /// If the terminal is a lookahead of one of these kernel items.
    Through(Vec<usize>),
}

/// The action that wins a conflict: the paper's dominant contribution.
#[derive(Clone, Copy, PartialEq)]
enum Winner {
    Shift,
    Reduce(RuleId),
    Error,
}

impl Annotation {
    /// `None` if there is no action at all. `takes_part` is asked about the reductions that are not certain.
    fn winner(&self, grammar: &Grammar, takes_part: impl Fn(RuleId, &[usize]) -> bool) -> Option<Winner> {
        let mut earliest = None;
        for (rule, contribution) in &self.reductions {
            if matches!(contribution, Contribution::Through(items) if !takes_part(*rule, items)) {
                continue;
            }
            let (shift, reduce) = if self.can_shift {
                conflicts::survivors(grammar, *rule, self.terminal)
            } else {
                (false, true)
            };
            earliest = earliest.or(reduce.then_some(*rule));
            if !shift {
                return Some(if reduce && let Some(rule) = earliest {
                    Winner::Reduce(rule)
                } else {
                    Winner::Error
                });
            }
        }
        self.can_shift.then_some(Winner::Shift)
    }

    /// Whether the context can change the winner. If no one reduction can, no set of them can.
    fn matters(&self, grammar: &Grammar) -> bool {
        let certain = self.winner(grammar, |_, _| false);
        self.reductions.iter().any(|(only, _)| self.winner(grammar, |rule, _| rule == *only) != certain)
    }
}

/// An LALR(1) state with the lookaheads of some of its contexts: one row of bits for each kernel item.
struct Isocore {
    core: StateId,
    lookaheads: Vec<u64>,
    /// One for each transition of the core; empty until they are worked out.
    targets: Vec<usize>,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a [State],
    flows: Vec<Flow>,
    annotations: Vec<FxHashSet<Annotation>>,
    words: usize,
    steps: usize,
}

/// `cores` are the LR(0) states. The result has its lookaheads.
pub(super) fn split(grammar: &Grammar, cores: &[State]) -> Result<Vec<State>, Diagnostic> {
    let mut merged = cores.to_vec();
    lalr::add_lookaheads(grammar, &mut merged);
    let mut splitter = Splitter {
        grammar,
        cores,
        flows: flows(grammar, cores),
        annotations: vec![FxHashSet::default(); cores.len()],
        words: grammar.terminal_count.div_ceil(64),
        steps: 0,
    };
    splitter.annotate(&merged)?;
    let to_state = |isocore: Isocore| {
        let mut state = cores[isocore.core].clone();
        state.transitions.iter_mut().zip(isocore.targets).for_each(|((_, old), target)| *old = target as u32);
        state
    };
    let mut states = conflicts::remove_unreachable(splitter.isocores()?.into_iter().map(to_state).collect());
    lalr::add_lookaheads(grammar, &mut states);
    Ok(states)
}

fn too_complex() -> Diagnostic {
    Diagnostic::new(Severity::Error, "the grammar has too many conflicts for IELR(1)").help("use `lalr`")
}

impl Splitter<'_> {
    fn spend(&mut self, steps: usize) -> Result<(), Diagnostic> {
        self.steps += steps;
        if self.steps > MAX_STEPS { Err(too_complex()) } else { Ok(()) }
    }

    /// How the kernel of `core` gives `terminal` to any of `items`; `None` if it never does.
    fn contribution(
        &self,
        core: StateId,
        terminal: SymbolId,
        items: impl Iterator<Item = Item>,
    ) -> Option<Contribution> {
        let flow = &self.flows[core];
        let mut sources = Vec::new();
        for row in items.map(|item| row_of(self.grammar, &self.cores[core], item)) {
            if contains(flow.spontaneous.row(row), terminal) {
                return Some(Contribution::Always);
            }
            sources.extend(members(flow.inherited.row(row)));
        }
        sources.sort_unstable();
        sources.dedup();
        (!sources.is_empty()).then_some(Contribution::Through(sources))
    }

    /// The paper's phase 2: each conflict is traced back for as long as the context matters to it.
    fn annotate(&mut self, merged: &[State]) -> Result<(), Diagnostic> {
        let mut predecessors = vec![Vec::new(); merged.len()];
        for (from, state) in merged.iter().enumerate() {
            state.transitions().for_each(|(_, to)| predecessors[to].push(from));
        }
        let mut count = 0;
        for conflict in conflicts::find(self.grammar, merged) {
            let reductions = conflict.rules.iter().filter_map(|&rule| {
                let item = Item { rule: rule as u32, dot: self.grammar.rules[rule].rhs.len() as u32 };
                Some((rule, self.contribution(conflict.state, conflict.terminal, [item].into_iter())?))
            });
            let terminal = conflict.terminal;
            let can_shift = conflict.can_shift;
            let mut pending =
                vec![(conflict.state, Annotation { terminal, can_shift, reductions: reductions.collect() })];
            while let Some((core, annotation)) = pending.pop() {
                self.spend(annotation.reductions.len())?;
                if annotation.matters(self.grammar) && !self.annotations[core].contains(&annotation) {
                    pending.extend(
                        predecessors[core].iter().map(|&it| (it, self.carry_back(&annotation, core, it))),
                    );
                    self.annotations[core].insert(annotation);
                    count += 1;
                }
                if count > MAX_ANNOTATIONS {
                    return Err(too_complex());
                }
            }
        }
        Ok(())
    }

    fn carry_back(&self, annotation: &Annotation, core: StateId, predecessor: StateId) -> Annotation {
        let reductions = annotation.reductions.iter().filter_map(|(rule, contribution)| {
            let Contribution::Through(items) = contribution else {
                return Some((*rule, Contribution::Always));
            };
            let earlier =
                items.iter().map(|&it| self.cores[core].kernel[it]).map(|it| Item { dot: it.dot - 1, ..it });
            Some((*rule, self.contribution(predecessor, annotation.terminal, earlier)?))
        });
        Annotation { reductions: reductions.collect(), ..*annotation }
    }

    /// Per core, the lookaheads that some annotation asks about. The others need not be passed on.
    fn filters(&self) -> Vec<Vec<u64>> {
        let filter = |(core, annotations): (&State, &FxHashSet<Annotation>)| {
            let mut filter = vec![0; core.kernel.len() * self.words];
            for Annotation { terminal, reductions, .. } in annotations {
                for (_, contribution) in reductions {
                    let Contribution::Through(items) = contribution else { continue };
                    items
                        .iter()
                        .for_each(|item| filter[item * self.words + terminal / 64] |= 1 << (terminal % 64));
                }
            }
            filter
        };
        self.cores.iter().zip(&self.annotations).map(filter).collect()
    }

    /// Two contexts can share a state if, in each conflict, they have the same winner or one has none.
    fn are_compatible(&self, core: StateId, first: &[u64], second: &[u64]) -> bool {
        self.annotations[core].iter().all(|annotation| {
            let [first, second] = [first, second].map(|lookaheads| {
                let has_terminal =
                    |item: &usize| contains(&lookaheads[item * self.words..], annotation.terminal);
                annotation.winner(self.grammar, |_, items| items.iter().any(has_terminal))
            });
            first.is_none() || second.is_none() || first == second
        })
    }

    /// The lookaheads that `from` passes to the kernel of `core`, as far as `filter` lets them through.
    fn passed_on(&self, from: &Isocore, core: StateId, filter: &[u64]) -> Vec<u64> {
        let mut lookaheads = vec![0; filter.len()];
        if !self.annotations[core].is_empty() {
            for (&item, result) in self.cores[core].kernel.iter().zip(lookaheads.chunks_mut(self.words)) {
                let row = row_of(self.grammar, &self.cores[from.core], Item { dot: item.dot - 1, ..item });
                self.flows[from.core].lookaheads(row, &from.lookaheads, result);
            }
            lookaheads.iter_mut().zip(filter).for_each(|(word, filter)| *word &= filter);
        }
        lookaheads
    }

    /// The paper's phase 3. A state whose lookaheads grow chooses its successors again.
    fn isocores(&mut self) -> Result<Vec<Isocore>, Diagnostic> {
        let cores = self.cores;
        let filters = self.filters();
        let mut isocores = vec![Isocore { core: 0, lookaheads: vec![0; self.words], targets: Vec::new() }];
        let mut of_core = vec![Vec::new(); cores.len()];
        let mut pending = VecDeque::from([0]);
        let mut is_pending = vec![true];
        let mut transitions = 0;
        while let Some(from) = pending.pop_front() {
            is_pending[from] = false;
            let mut targets = Vec::new();
            for (_, core) in cores[isocores[from].core].transitions() {
                let lookaheads = self.passed_on(&isocores[from], core, &filters[core]);
                let earlier = isocores[from].targets.get(targets.len());
                let mut tried = 0;
                let fitting = earlier.into_iter().chain(&of_core[core]).copied().find(|&it| {
                    let known = &isocores[it].lookaheads;
                    *known == lookaheads || {
                        tried += 1;
                        self.are_compatible(core, known, &lookaheads)
                    }
                });
                self.spend(tried * self.annotations[core].len())?;
                let target = fitting.unwrap_or_else(|| {
                    of_core[core].push(isocores.len());
                    isocores.push(Isocore { core, lookaheads: lookaheads.clone(), targets: Vec::new() });
                    is_pending.push(false);
                    transitions += cores[core].transitions.len();
                    isocores.len() - 1
                });
                let has_news = fitting.is_none() || union(&mut isocores[target].lookaheads, &lookaheads);
                if has_news && !std::mem::replace(&mut is_pending[target], true) {
                    pending.push_back(target);
                }
                targets.push(target);
            }
            isocores[from].targets = targets;
            check_size(isocores.len(), transitions)?;
        }
        Ok(isocores)
    }
}
