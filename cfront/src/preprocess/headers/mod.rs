//! `#include` and `#embed`: where files are looked for, and how they are entered and left.

mod bundled;
mod embed;
pub(super) mod files;
mod folders;
pub(super) mod include;
pub(super) mod intrinsics;
mod missing;
pub(super) mod search;
