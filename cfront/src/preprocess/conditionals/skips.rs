//! Remembers where the false groups of a header end, because the units of a project skip the same ones.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::lex::Rules;

/// All that the end of a group depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::preprocess) struct Group {
    pub start: usize,
    pub rules: Rules,
    /// `#elifdef` ends a group only in some dialects.
    pub has_elifdef: bool,
}

/// For each group of one text, the offset of the `#` that ends it.
#[derive(Debug, Default)]
pub(in crate::preprocess) struct Skips(Mutex<FxHashMap<Group, usize>>);

impl Skips {
    pub fn end_of(&self, group: Group) -> Option<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get(&group).copied()
    }

    pub fn remember(&self, group: Group, end: usize) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(group, end);
    }
}
