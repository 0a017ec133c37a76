//! Finds the reads of variables that have no value, for up to 32 variables at a time. A variable counts as
//! set once any part of it is written, or its address is taken. As in gcc, a call that is made on every path
//! may also have set an array, or a variable whose address is taken later.

use rustc_hash::FxHashMap;

use crate::flow::{Block, Graph, Solver, Step};
use crate::lints::prelude::*;

/// The search of one function ends after so many visits for each of its blocks.
const VISITS_PER_BLOCK: usize = 24;
const BATCH: usize = 32;
/// For how many reads of one variable a deciding branch is sought.
const SEARCHES: usize = 4;

/// The first read of a variable that has no value.
pub(super) struct UnsetRead {
    pub variable: Id<Entity>,
    pub read: Id<Expr>,
    pub cause: Cause,
}

pub(super) enum Cause {
    /// Each call of the function comes to the read before it sets the variable.
    Always,
    /// No path sets it.
    Conditionally,
    /// Only updates such as `+=` change it, and the read is in a loop.
    InLoop,
    /// With this result of a test, it is sure to be read before it is set.
    Branch(Id<Expr>, bool),
}

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Declare,
    Set,
    Read(Id<Expr>),
    Update(Id<Expr>),
    /// Its address goes to a parameter that points to `const`.
    Lend(Id<Expr>),
}

/// A variable that is not set at once, and its accesses in the order of the blocks.
struct Candidate {
    variable: Id<Entity>,
    is_array: bool,
    /// Its address is taken somewhere.
    escapes: bool,
    accesses: Vec<(Id<Block>, Access)>,
}

/// Among the facts, a variable has a low bit for "a path sets it", and a high bit for "a path does not".
fn bits(index: usize) -> (u64, u64) {
    (1 << index, 1 << (index + BATCH))
}

pub(super) fn reads(cx: &Context, graph: &Graph) -> Vec<UnsetRead> {
    let candidates = candidates(cx, graph);
    if candidates.is_empty() {
        return Vec::new();
    }
    let budget = VISITS_PER_BLOCK * (graph.blocks().len() + 1_000);
    let mut search = Search {
        cx,
        graph,
        solver: Solver::new(graph),
        predecessors: Vec::new(),
        before_calls: None,
        budget,
    };
    // For each block, the facts that it ends and those that it starts.
    let mut effects = vec![(0, 0); graph.blocks().len()];
    let mut found = Vec::new();
    for batch in candidates.chunks(BATCH) {
        let mut sources = Vec::new();
        for (index, candidate) in batch.iter().enumerate() {
            let (set, unset) = bits(index);
            for &(block, access) in &candidate.accesses {
                if let Access::Declare | Access::Set = access {
                    let (ended, started) = &mut effects[block.index()];
                    sources.extend((*ended == 0).then_some(block));
                    *ended |= set | unset;
                    *started = *started & !(set | unset) | if access == Access::Set { set } else { unset };
                }
            }
        }
        let transfer = |block: Id<Block>, facts: u64| {
            let (ended, begun) = effects[block.index()];
            facts & !ended | begun
        };
        sources.sort_unstable_by_key(|block| block.index());
        let visits = search.solver.solve(sources.iter().copied(), transfer);
        for (index, candidate) in batch.iter().enumerate() {
            found.extend(search.first_unset_read(candidate, bits(index), &effects));
        }
        sources.iter().for_each(|block| effects[block.index()] = (0, 0));
        if !search.spend(visits) {
            break;
        }
    }
    found
}

fn candidates(cx: &Context, graph: &Graph) -> Vec<Candidate> {
    let mut candidates = Vec::<Candidate>::new();
    let mut numbers = FxHashMap::default();
    let is_array = |variable: Id<Entity>| cx.types.is_array(cx.entities[variable].ty);
    for block in graph.blocks() {
        let mut follows_call = false;
        let steps = graph.steps(block);
        let is_reachable = graph[block].is_reachable;
        for (index, &step) in steps.iter().enumerate() {
            let (variable, access) = match step {
                Step::Declare(variable) if !is_set_at_once(variable, &steps[index + 1..]) => {
                    if cx.types.size(cx.entities[variable].ty) != Some(0) {
                        numbers.insert(variable, candidates.len());
                        candidates.push(Candidate {
                            variable,
                            is_array: is_array(variable),
                            escapes: false,
                            accesses: Vec::new(),
                        });
                    }
                    (variable, Access::Declare)
                }
                _ if !is_reachable || numbers.is_empty() => continue,
                Step::Call(_) => {
                    follows_call = true;
                    continue;
                }
                Step::Read(variable, _) if follows_call && is_array(variable) => continue,
                Step::Update(variable, _) if is_array(variable) => (variable, Access::Set),
                Step::Initialize(variable) | Step::Write(variable, _) => (variable, Access::Set),
                Step::Escape(variable, operand)
                    if !follows_call
                        && numbers.contains_key(&variable)
                        && is_lent(cx, operand, &steps[index..]) =>
                {
                    (variable, Access::Lend(operand))
                }
                Step::Escape(variable, _) => (variable, Access::Set),
                Step::Read(variable, read) => (variable, Access::Read(read)),
                Step::Update(variable, read) => (variable, Access::Update(read)),
                _ => continue,
            };
            let Some(&number) = numbers.get(&variable) else { continue };
            let Candidate { accesses, escapes, .. } = &mut candidates[number];
            *escapes |= matches!(step, Step::Escape(..));
            accesses.push((block, access));
            accesses.extend(matches!(access, Access::Lend(_)).then_some((block, Access::Set)));
        }
    }
    candidates.retain(|candidate| candidate.accesses.len() > 1);
    candidates
}

/// Whether the first of the next few steps that concerns a variable gives it a value.
fn is_set_at_once(variable: Id<Entity>, steps: &[Step]) -> bool {
    for step in steps.iter().take(64) {
        match *step {
            Step::Initialize(it) | Step::Write(it, _) if it == variable => return true,
            Step::Read(it, _) | Step::Update(it, _) | Step::Escape(it, _) if it == variable => return false,
            _ => {}
        }
    }
    false
}

/// Whether the next call takes the address of a whole variable as a pointer to `const`.
fn is_lent(cx: &Context, operand: Id<Expr>, steps: &[Step]) -> bool {
    let call =
        steps.iter().take(8).find_map(|step| if let Step::Call(call) = *step { Some(call) } else { None });
    let Some(ExprKind::Call { callee, arguments }) = call.map(|call| cx.tree[call].kind) else {
        return false;
    };
    let Some(signature) = cx.types.signature(cx.type_of(callee)) else { return false };
    let is_address = |argument: Id<Expr>| {
        argument == operand
            || cx.tree[argument].kind == ExprKind::Unary { operator: UnaryOperator::Address, operand }
    };
    let mut pairs = cx.tree.list(arguments).zip(cx.types.parameters(signature));
    cx.local(operand).is_some()
        && pairs.any(|(argument, &ty)| {
            is_address(argument) && cx.types.pointee(ty).is_some_and(|it| it.has(Qualifiers::CONST))
        })
        && cx.entity(callee).is_some_and(|it| !it.traits.contains(Traits::INLINE))
}

struct Search<'a> {
    cx: &'a Context<'a>,
    graph: &'a Graph,
    solver: Solver<'a>,
    /// By block. It is filled when it is first needed.
    predecessors: Vec<Vec<Id<Block>>>,
    /// Which blocks a path leads to that has no call. It is found when it is first needed.
    before_calls: Option<Solver<'a>>,
    budget: usize,
}

impl Search<'_> {
    /// Returns whether any budget is left.
    fn spend(&mut self, visits: usize) -> bool {
        self.budget = self.budget.saturating_sub(visits);
        self.budget > 0
    }

    fn first_unset_read(
        &mut self,
        candidate: &Candidate,
        (set, unset): (u64, u64),
        effects: &[(u64, u64)],
    ) -> Option<UnsetRead> {
        let mut on_a_path = None;
        let mut searches = 0;
        for accesses in candidate.accesses.chunk_by(|(a, _), (b, _)| a == b) {
            let (block, _) = accesses[0];
            let mut facts = self.solver.at_start(block);
            for &(_, access) in accesses {
                match access {
                    Access::Declare => facts = unset,
                    Access::Set => facts = set,
                    Access::Read(read) | Access::Update(read) | Access::Lend(read) => {
                        let variable = candidate.variable;
                        let is_lent = access == Access::Lend(read);
                        let found = |cause| UnsetRead { variable, read, cause };
                        if is_lent || candidate.is_array {
                            if facts & set == 0 && self.may_precede_calls(block) {
                                return Some(found(if is_lent {
                                    Cause::Conditionally
                                } else {
                                    self.frequency(block, false)
                                }));
                            }
                        } else if facts & set == 0 {
                            let is_updated = candidate
                                .accesses
                                .iter()
                                .any(|(_, access)| matches!(access, Access::Update(_)));
                            return Some(found(self.frequency(block, is_updated)));
                        } else if facts & unset != 0 && on_a_path.is_none() && searches < SEARCHES {
                            searches += 1;
                            let is_first_round =
                                !candidate.escapes && self.is_entered_unset(block, set, effects);
                            let cause = if is_first_round {
                                Some(Cause::Always)
                            } else {
                                self.deciding_branch(block, set, effects)
                            };
                            on_a_path = cause.map(found);
                            facts = set;
                        }
                    }
                }
            }
        }
        on_a_path
    }

    fn may_precede_calls(&mut self, block: Id<Block>) -> bool {
        let graph = self.graph;
        let paths = self.before_calls.get_or_insert_with(|| {
            let mut paths = Solver::new(graph);
            let has_call = |block| graph.steps(block).iter().any(|step| matches!(step, Step::Call(_)));
            paths.solve([graph.entry()], |block, _| (!has_call(block)).into());
            paths
        });
        block == graph.entry() || paths.at_start(block) != 0
    }

    /// How often control comes to a block.
    fn frequency(&mut self, block: Id<Block>, is_updated: bool) -> Cause {
        const AVOIDS: u64 = 1;
        const FOLLOWS: u64 = 2;
        let graph = self.graph;
        let entry = self.graph.entry();
        if block == entry {
            return Cause::Always;
        } else if self.budget == 0 {
            return Cause::Conditionally;
        }
        let mut paths = Solver::new(graph);
        paths.solve([entry], |at, facts| match at {
            _ if at == block => FOLLOWS,
            _ if at == entry => AVOIDS,
            _ => facts,
        });
        self.spend(graph.blocks().len());
        let is_avoided = |end: Id<Block>| {
            end != block && graph.successors(end).is_empty() && paths.at_start(end) & AVOIDS != 0
        };
        match paths.at_start(block) & FOLLOWS {
            _ if !graph.blocks().any(is_avoided) => Cause::Always,
            FOLLOWS if is_updated => Cause::InLoop,
            _ => Cause::Conditionally,
        }
    }

    /// Whether no path has set a variable at the end of a block.
    fn leaves_unset(&self, block: Id<Block>, set: u64, effects: &[(u64, u64)]) -> bool {
        let (ended, started) = effects[block.index()];
        (self.solver.at_start(block) & !ended | started) & set == 0
    }

    fn find_predecessors(&mut self) {
        let graph = self.graph;
        if self.predecessors.is_empty() {
            self.predecessors.resize(graph.blocks().len(), Vec::new());
            for block in graph.blocks().filter(|&block| graph[block].is_reachable) {
                graph.successors(block).iter().for_each(|next| self.predecessors[next.index()].push(block));
            }
        }
    }

    /// Whether a block heads a loop that each call comes to, before anything has set a variable.
    fn is_entered_unset(&mut self, block: Id<Block>, set: u64, effects: &[(u64, u64)]) -> bool {
        self.find_predecessors();
        let [above, ref below @ ..] = self.predecessors[block.index()][..] else { return false };
        below.iter().all(|from| from.index() >= block.index())
            && self.leaves_unset(above, set, effects)
            && matches!(self.frequency(block, false), Cause::Always)
    }

    /// Whether a block calls a function of this unit. gcc may find that such a function never returns.
    fn may_stop(&self, block: Id<Block>) -> bool {
        self.graph.steps(block).iter().any(|step| match *step {
            Step::Call(call) if let ExprKind::Call { callee, .. } = self.cx.tree[call].kind => {
                self.cx.entity(callee).is_some_and(|it| it.traits.contains(Traits::DEFINED))
            }
            _ => false,
        })
    }

    /// Goes back from a read through the blocks that must lead to it, to a test that no path has set
    /// the variable for.
    fn deciding_branch(&mut self, read: Id<Block>, set: u64, effects: &[(u64, u64)]) -> Option<Cause> {
        let graph = self.graph;
        self.find_predecessors();
        // For each block, how many of its edges must lead to the read.
        let mut pending = vec![read];
        let mut leading = FxHashMap::<Id<Block>, usize>::default();
        while let Some(block) = pending.pop() {
            if !self.spend(self.predecessors[block.index()].len()) {
                return None;
            }
            for &before in self.predecessors[block.index()].iter().filter(|&&before| before != read) {
                let (ended, _) = effects[before.index()];
                let successors = graph.successors(before);
                if let Some(test) = graph[before].test
                    && let &[holds, fails] = successors
                    && self.leaves_unset(before, set, effects)
                    && holds != fails
                {
                    return Some(Cause::Branch(test, holds == block));
                }
                let count = leading.entry(before).or_default();
                *count += 1;
                pending.extend(
                    (*count == successors.len() && ended & set == 0 && !self.may_stop(before))
                        .then_some(before),
                );
            }
        }
        None
    }
}
