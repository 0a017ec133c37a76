//! Sets of terminals as rows of bits, and the FIRST and FOLLOW sets of a grammar.

/// Equally wide bit sets in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct BitRows {
    words: usize,
    bits: Vec<u64>,
}

pub(crate) fn contains(row: &[u64], bit: usize) -> bool {
    row.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 != 0)
}

/// Returns whether `target` grew.
pub(crate) fn union(target: &mut [u64], source: &[u64]) -> bool {
    target.iter_mut().zip(source).fold(false, |grew, (target, source)| {
        let before = std::mem::replace(target, *target | source);
        grew | (before != *target)
    })
}

pub(crate) fn members(row: &[u64]) -> impl Iterator<Item = usize> {
    row.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}

impl BitRows {
    pub fn new(rows: usize, width: usize) -> Self {
        let words = width.div_ceil(64);
        Self { words, bits: vec![0; rows * words] }
    }

    pub fn row(&self, row: usize) -> &[u64] {
        &self.bits[row * self.words..][..self.words]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.bits[row * self.words..][..self.words]
    }

    pub fn set(&mut self, row: usize, bit: usize, value: bool) {
        let word = &mut self.row_mut(row)[bit / 64];
        *word = *word & !(1 << (bit % 64)) | u64::from(value) << (bit % 64);
    }

    /// Adds the row `source` to the row `target`, and returns whether that grew.
    pub fn merge(&mut self, target: usize, source: usize) -> bool {
        let ranges = [target, source].map(|row| row * self.words..(row + 1) * self.words);
        self.bits.get_disjoint_mut(ranges).is_ok_and(|[target, source]| union(target, source))
    }

    /// Adds to each row all rows that it reaches over `edges`: DeRemer and Pennello's `Digraph`, with its
    /// recursion unrolled.
    pub fn close(&mut self, edges: &[Vec<u32>]) {
        const DONE: usize = usize::MAX;
        let mut low = vec![0; edges.len()];
        let mut component = Vec::new();
        let mut calls = Vec::new();
        for root in 0..edges.len() {
            if low[root] == 0 {
                component.push(root);
                low[root] = component.len();
                calls.push((root, component.len(), 0));
            }
            while let Some(&mut (node, depth, ref mut next)) = calls.last_mut() {
                let Some(target) = edges[node].get(*next).map(|&target| target as usize) else {
                    calls.pop();
                    if low[node] == depth {
                        for member in component.drain(depth - 1..) {
                            low[member] = DONE;
                            self.merge(member, node);
                        }
                    }
                    continue;
                };
                if low[target] == 0 {
                    component.push(target);
                    low[target] = component.len();
                    calls.push((target, component.len(), 0));
                } else {
                    *next += 1;
                    low[node] = low[node].min(low[target]);
                    self.merge(node, target);
                }
            }
        }
    }
}

/// A grammar as the set computations see it. Symbols below `terminals` are terminals.
pub(crate) struct Rules<'a> {
    pub terminals: usize,
    pub nullable: Vec<bool>,
    pub rules: Vec<(usize, &'a [usize])>,
}

impl Rules<'_> {
    /// The symbols up to and including the first that is not nullable.
    pub fn leading<'s>(&self, symbols: &'s [usize]) -> &'s [usize] {
        &symbols
            [..symbols.iter().position(|&symbol| !self.nullable[symbol]).map_or(symbols.len(), |at| at + 1)]
    }

    pub fn all_nullable(&self, symbols: &[usize]) -> bool {
        symbols.iter().all(|&symbol| self.nullable[symbol])
    }

    /// Per symbol, the terminals that its phrases start with.
    pub fn first(&self) -> BitRows {
        let mut first = BitRows::new(self.nullable.len(), self.terminals);
        (0..self.terminals).for_each(|terminal| first.set(terminal, terminal, true));
        let mut edges = vec![Vec::new(); self.nullable.len()];
        for &(lhs, rhs) in &self.rules {
            edges[lhs].extend(self.leading(rhs).iter().map(|&symbol| symbol as u32));
        }
        first.close(&edges);
        first
    }

    /// Per symbol, the terminals that can come after it.
    pub fn follow(&self, first: &BitRows) -> BitRows {
        let mut follow = BitRows::new(self.nullable.len(), self.terminals);
        let mut edges = vec![Vec::new(); self.nullable.len()];
        for &(lhs, rhs) in &self.rules {
            for (at, &symbol) in rhs.iter().enumerate() {
                for &next in self.leading(&rhs[at + 1..]) {
                    union(follow.row_mut(symbol), first.row(next));
                }
                if self.all_nullable(&rhs[at + 1..]) {
                    edges[symbol].push(lhs as u32);
                }
            }
        }
        follow.close(&edges);
        follow
    }
}
