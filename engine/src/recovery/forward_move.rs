//! Mickunas and Modry's method: parse on after the error with no left context, then move back, growing
//! that fragment to the left, until it can be joined to the stack at the least cost.
//!
//! Their forward move stops at the first reduction that reaches over the error. This one goes on through
//! it in every context, for up to ten tokens, so a join is tested against more of the input.

use std::collections::{HashSet, VecDeque};
use std::ops::ControlFlow;

use super::analysis::Graph;
use super::last_resort::escape;
use super::{Recovery, gets_to, make_tokens};
use crate::{Edit, Host, Language, Parser, RepairKind, Settings, Terminal};

/// A forward move keeps every context alive, so each token of it is dear.
const MAX_LENGTH: u32 = 10;
const INSERTION: usize = 2;
const DELETION: usize = 3;
/// No repair may cost more.
const THRESHOLD: usize = 3 * DELETION + INSERTION;
/// How many tokens the backward move may pass.
const MAX_BACK: u32 = 32;
/// With more partial stacks than this for one token, the rest are not followed.
const MAX_STACKS: usize = 4096;
/// A partial stack forgets what lies deeper than this, which only makes it more tolerant.
const MAX_HEIGHT: usize = 6;

pub(super) struct ForwardMove {
    length: u32,
    graph: Option<Graph>,
}

/// A way to join the stack to the fragment.
struct Join {
    cost: usize,
    position: u32,
    inserted: Option<Terminal>,
    /// The positions of the deleted tokens, from left to right.
    deleted: Vec<u32>,
    /// The position at which the fragment ends.
    goal: u32,
}

impl ForwardMove {
    pub fn new(settings: &Settings) -> Self {
        Self { length: settings.check_max.min(MAX_LENGTH), graph: None }
    }
}

impl<L: Language<A>, A: Host> Recovery<L, A> for ForwardMove {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let error = parser.diagnose();
        let graph = self.graph.get_or_insert_with(|| Graph::new(parser.tables()));
        let mut joins = Vec::new();
        for skipped in 0..=((THRESHOLD / DELETION) as u32).min(parser.len() - error.position) {
            let start = error.position + skipped;
            let ahead: Vec<Terminal> =
                (start..=parser.len()).take(self.length as usize).map(|it| parser.terminal(it)).collect();
            let fragment = &ahead[..forward_move(parser, graph, &ahead)];
            if !fragment.is_empty() {
                backward_move(parser, graph, fragment, start, &mut joins);
                parser.advance(error.position);
            }
        }

        joins.sort_by_key(|join| (join.cost, std::cmp::Reverse((join.goal, join.position))));
        for Join { position, inserted, deleted, goal, .. } in joins {
            let tokens = make_tokens(parser, inserted.as_slice(), position);
            let deletions = deleted.into_iter().map(|position| Edit { position, remove: 1, insert: &[] });
            let edits: Vec<_> =
                [Edit { position, remove: 0, insert: &tokens }].into_iter().chain(deletions).collect();
            if gets_to(parser, &edits, goal) {
                parser.commit(error, RepairKind::Correction, &edits);
                return ControlFlow::Continue(());
            }
        }
        escape(parser, error)
    }
}

/// How many of `terminals` can stand in a row somewhere in a sentence. It starts a parser in each state
/// that the first leads to.
fn forward_move<L: Language<A>, A: Host>(
    parser: &Parser<L, A>,
    graph: &mut Graph,
    terminals: &[Terminal],
) -> usize {
    let tables = parser.tables();
    let mut stacks: Vec<Vec<u32>> = graph.entered_by(terminals[0]).iter().map(|&state| vec![state]).collect();
    if stacks.is_empty() {
        return usize::from(terminals[0] == Terminal::END);
    }
    for (count, &terminal) in terminals.iter().enumerate().skip(1) {
        let mut pending = std::mem::take(&mut stacks);
        let mut seen = HashSet::new();
        while seen.len() < MAX_STACKS
            && let Some(mut stack) = pending.pop()
        {
            stack.drain(..stack.len().saturating_sub(MAX_HEIGHT));
            let action = graph.action(tables, stack[stack.len() - 1], terminal);
            let Some(cell) = action else { continue };
            if !seen.insert(stack.clone()) {
                continue;
            }
            if cell.is_shift() || cell.is_accept() {
                stack.push(cell.operand());
                stacks.push(stack);
            } else if cell.length() < stack.len() {
                stack.truncate(stack.len() - cell.length());
                stack.push(tables.goto(stack[stack.len() - 1], cell.lhs()));
                pending.push(stack);
            } else {
                let contexts =
                    graph.after_reduction(tables, stack[0], cell.length() + 1 - stack.len(), cell.lhs());
                pending.extend(contexts.iter().map(|&state| vec![state]));
            }
        }
        parser.spend(8 * seen.len() as u64);
        if stacks.is_empty() {
            return count;
        }
    }
    terminals.len()
}

/// Moves left from the parser's position. A token that cannot stand before the fragment is deleted, and
/// any other becomes part of it. `start` is where the fragment starts in the input.
fn backward_move<L: Language<A>, A: Host>(
    parser: &mut Parser<L, A>,
    graph: &mut Graph,
    fragment: &[Terminal],
    start: u32,
    joins: &mut Vec<Join>,
) {
    let error = parser.position();
    let goal = start + fragment.len() as u32;
    let mut fragment: VecDeque<Terminal> = fragment.iter().copied().collect();
    let mut deleted: Vec<u32> = (error..start).collect();
    find_joins(parser, &fragment, &deleted, goal, joins);
    for position in (error.saturating_sub(MAX_BACK)..error).rev() {
        // Nothing further back can cost less than what has been found.
        let least_cost = (DELETION * deleted.len()).max(INSERTION);
        if least_cost > THRESHOLD || joins.iter().any(|join| join.cost <= least_cost && join.goal >= goal) {
            return;
        }
        parser.rewind(position);
        deleted.insert(0, position);
        find_joins(parser, &fragment, &deleted, goal, joins);
        fragment.push_front(parser.terminal(position));
        if forward_move(parser, graph, fragment.make_contiguous()) == fragment.len() {
            deleted.remove(0);
            find_joins(parser, &fragment, &deleted, goal, joins);
        } else {
            fragment.pop_front();
        }
    }
}

/// The ways in which the fragment parses from the stack as it is: directly, or after one terminal.
fn find_joins<L: Language<A>, A: Host>(
    parser: &Parser<L, A>,
    fragment: &VecDeque<Terminal>,
    deleted: &[u32],
    goal: u32,
    joins: &mut Vec<Join>,
) {
    for inserted in [None].into_iter().chain(parser.tables().terminals().map(Some)) {
        if parser.is_out_of_steps() {
            return;
        }
        let cost = DELETION * deleted.len() + inserted.map_or(0, |_| INSERTION);
        let mut simulator = parser.simulator();
        if (1..=THRESHOLD).contains(&cost)
            && inserted.iter().chain(fragment).all(|&terminal| simulator.shift(terminal))
        {
            joins.push(Join { cost, position: parser.position(), inserted, deleted: deleted.to_vec(), goal });
        }
    }
}
