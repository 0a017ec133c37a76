//! The value of an EBNF repetition while it grows. A snapshot shares it instead of copying it.

use std::rc::Rc;

/// A persistent list that grows at its end.
pub struct List<T>(Option<Rc<(T, List<T>)>>);

impl<T: Clone> List<T> {
    /// The list with one more element.
    #[must_use]
    pub fn with(self, element: T) -> Self {
        Self(Some(Rc::new((element, self))))
    }

    /// The elements, in order. Those that a snapshot still holds are cloned.
    pub fn into_vec(mut self) -> Vec<T> {
        let mut elements = Vec::new();
        while let Some(node) = self.0.take() {
            let (element, rest) = Rc::unwrap_or_clone(node);
            elements.push(element);
            self = rest;
        }
        elements.reverse();
        elements
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Drop for List<T> {
    /// A loop, because a long list would overflow the call stack.
    fn drop(&mut self) {
        while let Some((_, mut rest)) = self.0.take().and_then(Rc::into_inner) {
            self.0 = rest.0.take();
        }
    }
}
