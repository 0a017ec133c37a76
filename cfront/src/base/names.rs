//! The interner for names, and the store for the spellings of literals.

use std::ops::Range;

use rustc_hash::FxBuildHasher;
use string_interner::StringInterner;
use string_interner::backend::{Backend, StringBackend};

/// A stored spelling. A name has one symbol, and those of names are dense, so a table of them is a
/// vector. A literal may have several: `Names::canonical` gives the one that can be compared.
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
#[derive(Clone, Debug)]
pub(crate) struct Names {
    interner: StringInterner<StringBackend<Symbol>, FxBuildHasher>,
    /// Literals are only appended. A table of data has a new one for each comma, and a hash table of
    /// them all would miss the cache each time.
    literals: StringBackend<Symbol>,
    literal_count: usize,
    /// In a copy, the names that the original has met since. They are not hashed, so they cannot be found.
    copied: StringBackend<Symbol>,
    copied_count: usize,
    /// Short spellings that were met lately, padded with zeros, each in the one slot that its hash
    /// gives. A hit costs one cache line, where the interner's costs three and a call.
    recent: Vec<Recent>,
}

/// Spellings for a copy of a table: first so many names, and then literals.
#[derive(Default)]
pub(crate) struct Additions {
    text: String,
    ends: Vec<usize>,
    names: usize,
}

/// With its symbol, it fills half a cache line.
type Key = [u32; 7];

#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
struct Recent(Key, Symbol);

const FIRST_LITERAL: u32 = 1 << 31;
/// A longer literal is interned, so that repeating it takes no memory.
const LONGEST_APPENDED: usize = 64;

/// The slot and the key of a token that is short enough to have them. No token ends in a zero byte.
#[inline(always)]
fn slot_and_key(text: &str, range: &Range<usize>, slots: usize) -> Option<(usize, Key)> {
    /// The 32 bytes from `32 - length` on are the mask for that length.
    static MASKS: [[u8; 32]; 2] = [[0xff; 32], [0; 32]];
    let (Some(window), 1..=28) = (text.as_bytes()[range.start..].first_chunk::<32>(), range.len()) else {
        return None;
    };
    let mask = MASKS.as_flattened()[32 - range.len()..].first_chunk::<32>()?;
    let word = |bytes: &[u8; 32], index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
    let [a, b, c, d] = [0, 1, 2, 3].map(|index| word(window, index) & word(mask, index));
    let hash =
        (a ^ b.rotate_left(29) ^ c.rotate_left(13) ^ d.rotate_left(43)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let key = [a, a >> 32, b, b >> 32, c, c >> 32, d].map(|part| part as u32);
    Some(((((hash >> 32) * slots as u64) >> 32) as usize, key))
}

impl Names {
    /// Makes room for as many names as a text of this size tends to have.
    pub fn for_text(text: &str) -> Names {
        let mut names = Names {
            interner: StringInterner::with_capacity(text.len() / 256 + 3_000),
            literals: StringBackend::default(),
            literal_count: 0,
            copied: StringBackend::default(),
            copied_count: 0,
            recent: vec![Recent([0; 7], Symbol::NONE); (text.len() / 32).clamp(1_024, 4_096)],
        };
        names.intern("");
        names
    }

    #[inline(never)]
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        self.interner.get_or_intern(spelling)
    }

    #[inline(never)]
    fn store(&mut self, spelling: &str, is_name: bool) -> Symbol {
        if is_name || spelling.len() > LONGEST_APPENDED {
            return self.interner.get_or_intern(spelling);
        }
        self.literal_count += 1;
        Symbol(FIRST_LITERAL + self.literals.intern(spelling).0)
    }

    /// A symbol for the token at `range`.
    #[inline(always)]
    pub fn store_token(&mut self, text: &str, range: Range<usize>, is_name: bool) -> Symbol {
        let Some((slot, key)) = slot_and_key(text, &range, self.recent.len()) else {
            return self.store(&text[range], is_name);
        };
        if self.recent[slot].0 != key {
            self.recent[slot] = Recent(key, self.store(&text[range], is_name));
        }
        self.recent[slot].1
    }

    /// The symbol that all equal spellings share.
    #[inline]
    pub fn canonical(&mut self, symbol: Symbol) -> Symbol {
        let literal =
            symbol.0.checked_sub(FIRST_LITERAL).and_then(|index| self.literals.resolve(Symbol(index)));
        literal.map_or(symbol, |spelling| self.interner.get_or_intern(spelling))
    }

    /// The symbol of a name, if the unit has met it.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.interner.get(name)
    }

    /// As `find`, for the name at `range`.
    #[inline]
    pub fn find_token(&mut self, text: &str, range: Range<usize>) -> Option<Symbol> {
        let Some((slot, key)) = slot_and_key(text, &range, self.recent.len()) else {
            return self.find(&text[range]);
        };
        if self.recent[slot].0 != key {
            self.recent[slot] = Recent(key, self.find(&text[range])?);
        }
        Some(self.recent[slot].1)
    }

    #[inline]
    pub fn resolve(&self, symbol: Symbol) -> &str {
        match symbol.0.checked_sub(FIRST_LITERAL) {
            Some(index) => self.literals.resolve(Symbol(index)),
            None => (self.interner.resolve(symbol))
                .or_else(|| self.copied.resolve(Symbol::from_index(symbol.index() - self.interner.len()))),
        }
        .unwrap_or_default()
    }

    /// The spellings that were stored since `sent`, which then counts them too.
    pub fn additions_since(&self, sent: &mut [usize; 2]) -> Additions {
        let [names, literals] = std::mem::replace(sent, self.counts());
        let literals = (literals..self.literal_count).map(|index| FIRST_LITERAL as usize + index);
        let mut additions = Additions { names: self.len() - names, ..Additions::default() };
        for index in (names..self.len()).chain(literals) {
            additions.text += self.resolve(Symbol::from_index(index));
            additions.ends.push(additions.text.len());
        }
        additions
    }

    /// Gives the spellings the symbols that they have in the table that this is a copy of. From then on, the
    /// copy only serves to resolve symbols.
    pub fn append(&mut self, additions: &Additions) {
        let starts = std::iter::once(&0).chain(&additions.ends);
        for (index, (&start, &end)) in starts.zip(&additions.ends).enumerate() {
            let table = if index < additions.names { &mut self.copied } else { &mut self.literals };
            table.intern(&additions.text[start..end]);
        }
        self.copied_count += additions.names;
    }

    /// How many names and how many literals there are.
    pub fn counts(&self) -> [usize; 2] {
        [self.len(), self.literal_count]
    }

    /// One more than the largest index of a name.
    pub fn len(&self) -> usize {
        self.interner.len() + self.copied_count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_literals_share_a_canonical_symbol_and_take_no_index() {
        let text = "0x123456789abcdef01 0x123456789abcdef01";
        let mut names = Names::for_text(text);
        let [first, second] = [0..19, 20..39].map(|range| names.store_token(text, range, false));
        assert_eq!((names.resolve(first), names.resolve(second), names.len()), (&text[..19], &text[..19], 1));
        assert_ne!(first, second);
        assert_eq!(names.canonical(first), names.canonical(second));
    }
}
