//! What macro replacement has done in one piece, as far as a `Memo` must know it.
//!
//! `__COUNTER__` differs from unit to unit. Headers mostly paste it to a stem, to get a name that nothing else has.
//! Such a piece means the same for each value, as long as nothing else does have that name.

use rustc_hash::FxHashMap;

use crate::lex::{Flags, Names, Symbol, Token, TokenKind};

#[derive(Debug, Default)]
pub(super) struct Trail {
    /// The identities of the macros that were replaced, folded into one number.
    pub macros: u64,
    /// The names that `##` has made, but for the counted ones.
    pub pasted: Vec<Symbol>,
    pub counted: FxHashMap<Symbol, Counted>,
    /// A value of `__COUNTER__` has served for more than a counted name.
    pub shows_counter: bool,
}

/// A name that is a stem and a value of `__COUNTER__`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Counted {
    pub stem: Symbol,
    pub number: u32,
}

impl Trail {
    pub fn clear(&mut self) {
        self.pasted.clear();
        self.counted = FxHashMap::default();
        self.macros = 0;
        self.shows_counter = false;
    }

    #[inline(always)]
    pub fn add_macro(&mut self, identity: u64) {
        self.macros = self.macros.rotate_left(7).wrapping_mul(3).wrapping_add(identity);
    }

    pub fn add_paste(&mut self, [left, right]: [Token; 2], pasted: &mut Token, names: &Names) {
        if !(left.flags | right.flags).contains(Flags::COUNTED) {
            return self.pasted.extend((pasted.kind == TokenKind::Identifier).then_some(pasted.symbol));
        }
        // A stem with a digit at its end could make another stem's names. The checker knows some names unasked.
        let stem = left.spelling(names);
        let is_stem = stem.starts_with('_')
            && !stem.starts_with("__builtin_")
            && !stem.ends_with(|last: char| last.is_ascii_digit());
        match right.spelling(names).parse() {
            Ok(number) if is_stem => {
                pasted.flags |= Flags::COUNTED;
                self.counted.insert(pasted.symbol, Counted { stem: left.symbol, number });
            }
            _ => self.shows_counter = true,
        }
    }
}
