//! The shortest way from a stack to acceptance: Dijkstra's search over the kernel items that can be
//! finished, checked against the automaton, whose resolved conflicts may forbid what the rules allow.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::{Item, Simulator, State, Terminal};

/// No completion is longer than this.
const MAX_LENGTH: u64 = 1 << 22;
/// How often the automaton may refuse a route before the search gives up.
const MAX_DETOURS: usize = 32;
/// How often a detour may fail to bring the end nearer.
const MAX_SETBACKS: usize = 4;

/// A depth, and the state that has replaced all from there up.
type Node = (usize, u32);

impl Simulator<'_> {
    /// A shortest run of terminals that leads from here to acceptance, without the `END`.
    ///
    /// If the grammar has conflicts or precedences that rule the shortest one out, the result may be
    /// longer, or `None` when no way round is found.
    pub fn completion(&self) -> Option<Vec<Terminal>> {
        let mut simulator = self.clone();
        let mut completion = Vec::new();
        let mut shortest = usize::MAX;
        let mut setbacks = 0;
        for _ in 0..MAX_DETOURS {
            let route = simulator.route(0)?;
            setbacks += usize::from(route.len() >= shortest);
            shortest = shortest.min(route.len());
            if setbacks > MAX_SETBACKS {
                break;
            }
            let taken = route.iter().take_while(|&&terminal| simulator.shift(terminal)).count();
            completion.extend(&route[..taken]);
            if simulator.can_shift(Terminal::END) {
                return Some(completion);
            }
            if taken == 0 {
                let (detour, next) = simulator.best_detour()?;
                completion.push(detour);
                simulator = next;
            }
        }
        None
    }

    /// The terminal after which the longest part of a route can be taken, and the least is left.
    fn best_detour(&self) -> Option<(Terminal, Self)> {
        let detours = self.tables.terminals().filter_map(|terminal| {
            let mut next = self.clone();
            let route = next.shift(terminal).then(|| next.route(0))??;
            let mut probe = next.clone();
            let works = route.iter().chain([&Terminal::END]).all(|&terminal| probe.shift(terminal));
            Some(((!works, route.len()), terminal, next))
        });
        detours.min_by_key(|&(length, ..)| length).map(|(_, terminal, next)| (terminal, next))
    }

    /// The fewest terminals that, by the rules, end the input or bring the depth under `floor`.
    pub(crate) fn route(&self, floor: usize) -> Option<Vec<Terminal>> {
        let tables = self.tables;
        let rest = |item: Item| tables.rhs(item.rule).skip(item.dot).filter(|&s| s != Terminal::END.into());
        let mut reached_by: BTreeMap<Node, Option<(Node, Item)>> = BTreeMap::new();
        let mut queue = BinaryHeap::from([Reverse((0, (self.depth(), self.state().0), None))]);
        // Finishing rule 0 leads to a state that no table has.
        let accepted: Node = (0, u32::MAX);

        let goal = loop {
            let Reverse((cost, node, step)) = queue.pop()?;
            if cost > MAX_LENGTH {
                return None;
            }
            if reached_by.contains_key(&node) {
                continue;
            }
            reached_by.insert(node, step);
            let (depth, state) = node;
            if node == accepted || depth < floor {
                break node;
            }
            for item in tables.kernel(State(state)) {
                self.spend(4);
                let length: u64 = rest(item).map(|symbol| u64::from(tables.shortest_length(symbol))).sum();
                let next = if item.rule == 0 {
                    accepted
                } else {
                    let exposed = depth - item.dot;
                    (exposed + 1, tables.goto(self.state_at(exposed), tables.lhs(item.rule)))
                };
                queue.push(Reverse((cost + length, next, Some((node, item)))));
            }
        };

        let steps: Vec<_> = std::iter::successors(reached_by[&goal], |(node, _)| reached_by[node]).collect();
        let mut route = Vec::new();
        for symbol in steps.into_iter().rev().flat_map(|(_, item)| rest(item)) {
            tables.shortest_sentence(symbol, &mut route);
        }
        Some(route)
    }
}
