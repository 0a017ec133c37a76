//! The interner for names and for the spellings of literals.

use std::ops::Range;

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
pub(crate) struct Names {
    interner: StringInterner<StringBackend<Symbol>, FxBuildHasher>,
    /// Short spellings that were met lately, padded with zeros, each in the one slot that its hash
    /// gives. A hit costs one cache line, where the interner's costs three and a call.
    recent: Vec<([u32; 4], Symbol)>,
}

const RECENT_BITS: u32 = 11;

impl Names {
    /// Makes room for the spellings of `text`. Growing is slow once the table is out of the cache, and
    /// only a table of data gets that far, with a new spelling for each comma.
    pub fn for_text(text: &str) -> Names {
        let mut names = Names {
            interner: StringInterner::with_capacity(
                bytecount::count(text.as_bytes(), b',').min(4_000_000) + 3_000,
            ),
            recent: vec![([0; 4], Symbol::NONE); 1 << RECENT_BITS],
        };
        names.intern("");
        names
    }

    #[inline(never)]
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        self.interner.get_or_intern(spelling)
    }

    /// Interns a token, which never ends in a zero byte.
    #[inline(always)]
    pub(super) fn intern_token(&mut self, text: &str, range: Range<usize>) -> Symbol {
        let (Some(&window), 1..=16) = (text.as_bytes()[range.start..].first_chunk::<16>(), range.len())
        else {
            return self.intern(&text[range]);
        };
        let padded = u128::from_le_bytes(window) & (u128::MAX >> (128 - 8 * range.len()));
        let hash =
            (padded as u64 ^ ((padded >> 64) as u64).rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let (slot, key) =
            ((hash >> (64 - RECENT_BITS)) as usize, [0, 32, 64, 96].map(|shift| (padded >> shift) as u32));
        if self.recent[slot].0 != key {
            self.recent[slot] = (key, self.intern(&text[range]));
        }
        self.recent[slot].1
    }

    /// The symbol of a spelling, if the unit has met it.
    pub fn find(&self, spelling: &str) -> Option<Symbol> {
        self.interner.get(spelling)
    }

    #[inline]
    pub fn resolve(&self, symbol: Symbol) -> &str {
        self.interner.resolve(symbol).unwrap_or_default()
    }

    /// One more than the largest symbol's index.
    pub fn len(&self) -> usize {
        self.interner.len()
    }
}
