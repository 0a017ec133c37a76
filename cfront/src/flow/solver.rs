//! A forward dataflow solver for up to 64 facts at once. A fact holds at a point if it holds on some
//! path to it. Only the blocks that a fact reaches are visited.

use super::{Block, Graph};
use crate::ast::Id;

pub(crate) struct Solver<'a> {
    graph: &'a Graph,
    /// The facts at the start of each block, one in each bit.
    facts: Vec<u64>,
    /// The blocks that have facts.
    reached: Vec<Id<Block>>,
    pending: Pending,
}

impl<'a> Solver<'a> {
    pub fn new(graph: &'a Graph) -> Solver<'a> {
        let pending =
            Pending { bits: vec![0; graph.blocks.len().div_ceil(64)], count: 0, next: 0, lowest: usize::MAX };
        Solver { graph, facts: vec![0; graph.blocks.len()], reached: Vec::new(), pending }
    }

    /// Forgets the last solution, and finds a new one. `transfer` gives the facts at a block's end from
    /// those at its start, and must be monotonic. `sources` are the blocks where it makes facts of its own.
    /// Returns how many blocks it has visited.
    pub fn solve(
        &mut self,
        sources: impl IntoIterator<Item = Id<Block>>,
        transfer: impl Fn(Id<Block>, u64) -> u64,
    ) -> usize {
        self.reached.drain(..).for_each(|block| self.facts[block.index()] = 0);
        sources.into_iter().for_each(|block| self.pending.add(block));
        let mut visits = 0;
        while let Some(block) = self.pending.take() {
            visits += 1;
            let facts = transfer(block, self.at_start(block));
            for &next in self.graph.successors(block) {
                let known = &mut self.facts[next.index()];
                if facts & !*known != 0 {
                    self.reached.extend((*known == 0).then_some(next));
                    *known |= facts;
                    self.pending.add(next);
                }
            }
        }
        visits
    }

    #[inline]
    pub fn at_start(&self, block: Id<Block>) -> u64 {
        self.facts[block.index()]
    }
}

/// The blocks to visit. They are taken in sweeps in the order of the source, so that a block mostly has
/// all its facts when its turn comes.
struct Pending {
    bits: Vec<u64>,
    count: usize,
    /// The word of `bits` that this sweep has come to, and the first that the next must look at.
    next: usize,
    lowest: usize,
}

impl Pending {
    #[inline]
    fn add(&mut self, block: Id<Block>) {
        let word = block.index() / 64;
        let bit = 1 << (block.index() % 64);
        if self.count == 0 {
            self.next = word;
            self.lowest = usize::MAX;
        } else if word < self.next {
            self.lowest = self.lowest.min(word);
        }
        self.count += usize::from(self.bits[word] & bit == 0);
        self.bits[word] |= bit;
    }

    #[inline]
    fn take(&mut self) -> Option<Id<Block>> {
        self.count = self.count.checked_sub(1)?;
        while self.bits[self.next] == 0 {
            self.next += 1;
            if self.next == self.bits.len() {
                self.next = std::mem::replace(&mut self.lowest, usize::MAX);
            }
        }
        let word = &mut self.bits[self.next];
        let index = 64 * self.next + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(Id::from_index(index))
    }
}
