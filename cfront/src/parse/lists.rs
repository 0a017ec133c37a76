//! Lists under construction. They are chains of cells that never change, because the parser may
//! return to a moment when a list was shorter.

use std::iter::successors;

use crate::ast::{Id, List, Tree};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Cell {
    item: Id<()>,
    before: Option<Id<Cell>>,
}

/// The items read so far. The last is held here, so a list of one item needs no cell.
#[derive(Debug)]
pub(crate) struct Chain<T> {
    last: Option<Id<T>>,
    before: Option<Id<Cell>>,
}

impl<T> Clone for Chain<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Chain<T> {}

impl<T> Chain<T> {
    pub const EMPTY: Chain<T> = Chain { last: None, before: None };

    pub fn of(item: Id<T>) -> Chain<T> {
        Chain { last: Some(item), before: None }
    }

    pub fn last(self) -> Option<Id<T>> {
        self.last
    }

    pub fn map_last(self, replace: impl FnOnce(Id<T>) -> Id<T>) -> Chain<T> {
        Chain { last: self.last.map(replace), ..self }
    }

    pub fn cast<U>(self) -> Chain<U> {
        Chain { last: self.last.map(Id::cast), before: self.before }
    }
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Cells(Vec<Cell>);

impl Cells {
    pub fn for_tokens(count: usize) -> Cells {
        Cells(Vec::with_capacity(count / 3))
    }

    #[inline]
    pub fn push<T>(&mut self, chain: Chain<T>, item: Id<T>) -> Chain<T> {
        let before = chain.last.map(|last| {
            self.0.push(Cell { item: last.cast(), before: chain.before });
            Id::from_index(self.0.len() - 1)
        });
        Chain { last: Some(item), before }
    }

    /// Copies a finished chain into the tree.
    #[inline]
    pub fn finish<T>(&self, chain: Chain<T>, tree: &mut Tree) -> List<T> {
        let Some(last) = chain.last else { return List::EMPTY };
        let first = Cell { item: last.cast(), before: chain.before };
        let cells = successors(Some(first), |cell| cell.before.map(|before| self.0[before.index()]));
        tree.add_reversed(cells.map(|cell| cell.item.cast()))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }
}
