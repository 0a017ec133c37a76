//! Hashes of 64 bits that stand for what was hashed. Two that are equal are taken to be of equal things.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::quality::{FixedState, FoldHasher};

pub(crate) fn digest(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// The digest of a sequence.
#[derive(Clone)]
pub(crate) struct Digest(FoldHasher<'static>);

impl Digest {
    #[inline]
    pub fn new() -> Digest {
        Digest(FixedState::default().build_hasher())
    }

    #[inline]
    pub fn add(&mut self, value: impl Hash) {
        value.hash(&mut self.0);
    }

    #[inline]
    pub fn finish(&self) -> u64 {
        self.0.finish()
    }
}
