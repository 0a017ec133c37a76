//! What every stage stands on. Nothing here knows tokens or the tree.

pub(crate) mod diagnostic;
pub(crate) mod digest;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod names;
pub(crate) mod source;
pub(crate) mod spelling;
pub(crate) mod stack;
pub(crate) mod threads;
pub(crate) mod words;
