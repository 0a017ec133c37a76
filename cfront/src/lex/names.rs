//! The interner for names and for the spellings of literals.

use rustc_hash::FxBuildHasher;
use string_interner::StringInterner;
use string_interner::backend::StringBackend;

/// An interned spelling. Symbols are dense, so a table of them is a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symbol(u32);

impl Symbol {
    /// The empty spelling, which punctuators carry.
    pub const NONE: Symbol = Symbol(0);

    pub const fn from_index(index: usize) -> Symbol {
        Symbol(index as u32)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl string_interner::Symbol for Symbol {
    fn try_from_usize(index: usize) -> Option<Self> {
        u32::try_from(index).ok().map(Symbol)
    }

    fn to_usize(self) -> usize {
        self.index()
    }
}

/// Every spelling that one unit has met.
#[derive(Debug)]
pub(crate) struct Names(StringInterner<StringBackend<Symbol>, FxBuildHasher>);

impl Names {
    pub fn new() -> Names {
        let mut names = Names(StringInterner::with_capacity(3_000));
        names.intern("");
        names
    }

    #[inline]
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        self.0.get_or_intern(spelling)
    }

    /// The symbol of a spelling, if the unit has met it.
    pub fn find(&self, spelling: &str) -> Option<Symbol> {
        self.0.get(spelling)
    }

    #[inline]
    pub fn resolve(&self, symbol: Symbol) -> &str {
        self.0.resolve(symbol).unwrap_or_default()
    }

    /// One more than the largest symbol's index.
    pub fn len(&self) -> usize {
        self.0.len()
    }
}
