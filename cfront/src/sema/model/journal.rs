//! A vector whose elements may change, and which can return to an earlier state.

use std::ops::Index;

use crate::ast::Id;

#[derive(Debug)]
pub(crate) struct Journal<T> {
    items: Vec<T>,
    /// The earlier values of changed elements.
    undo: Vec<(Id<T>, T)>,
    /// Changes to the elements below this index are logged. It is 0 while no checkpoint is open.
    guarded: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    items: usize,
    undo: usize,
    guarded: usize,
}

impl<T> Default for Journal<T> {
    fn default() -> Self {
        Journal { items: Vec::new(), undo: Vec::new(), guarded: 0 }
    }
}

impl<T> Index<Id<T>> for Journal<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        &self.items[id.index()]
    }
}

impl<T: Copy> Journal<T> {
    pub fn with_capacity(count: usize) -> Journal<T> {
        Journal { items: Vec::with_capacity(count), ..Journal::default() }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn all(&self) -> &[T] {
        &self.items
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Id<T> {
        self.items.push(item);
        Id::from_index(self.items.len() - 1)
    }

    #[inline]
    pub fn change(&mut self, id: Id<T>) -> &mut T {
        if id.index() < self.guarded {
            self.undo.push((id, self.items[id.index()]));
        }
        &mut self.items[id.index()]
    }

    pub fn mark(&self) -> Mark {
        Mark { items: self.items.len(), undo: self.undo.len(), guarded: self.guarded }
    }

    /// Starts to log changes to all present elements, until a rollback to an earlier mark.
    pub fn guard(&mut self) {
        self.guarded = self.items.len();
    }

    pub fn added_since(&self, mark: Mark) -> &[T] {
        &self.items[mark.items..]
    }

    pub fn rollback(&mut self, mark: Mark) {
        for (id, earlier) in self.undo.drain(mark.undo..).rev() {
            self.items[id.index()] = earlier;
        }
        self.items.truncate(mark.items);
        self.guarded = mark.guarded;
    }
}

impl Mark {
    /// How many elements there were.
    pub fn len(self) -> usize {
        self.items
    }
}
