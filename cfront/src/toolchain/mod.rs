//! What a unit is checked for: the compiler, the target and the flags. Nothing here knows tokens or the tree.

pub(crate) mod attributes;
pub(crate) mod compilers;
pub(crate) mod options;
pub(crate) mod target;
