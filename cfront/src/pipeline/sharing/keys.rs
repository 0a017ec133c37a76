//! Numbers for the things at file scope that one piece may declare and another may use.

use crate::lex::Symbol;

/// They count up from 0 in the order in which they are met, so the keys of one header lie together in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Key(std::num::NonZeroU32);

impl Key {
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// What a key says of a name.
#[derive(Clone, Copy)]
pub(super) enum Aspect {
    /// The variable, function, typedef or enumerator.
    Ordinary,
    /// That a tag is declared, and its kind.
    Tag,
    /// The members or the enumerators of a tag.
    Content,
}

#[derive(Default)]
pub(super) struct Keys {
    by_name: Vec<[Option<Key>; 3]>,
    count: u32,
    /// The lists of all summaries, end to end, so that a plan reads memory in order.
    pub lists: Vec<Key>,
}

impl Keys {
    pub fn len(&self) -> usize {
        self.count as usize
    }

    #[inline]
    pub fn key(&mut self, name: Symbol, aspect: Aspect) -> Key {
        if self.by_name.len() <= name.index() {
            self.by_name.resize(name.index() + 1_000, [None; 3]);
        }
        *self.by_name[name.index()][aspect as usize].get_or_insert_with(|| {
            self.count += 1;
            Key(std::num::NonZeroU32::MIN.saturating_add(self.count - 1))
        })
    }

    /// The keys that a name has so far.
    #[inline]
    pub fn of(&self, name: Symbol) -> impl Iterator<Item = Key> + use<> {
        self.by_name.get(name.index()).copied().unwrap_or_default().into_iter().flatten()
    }
}
