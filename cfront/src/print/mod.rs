//! Writes a tree as text: as C, as an outline, or as JSON. All three read it as a library user does.
//! Diagnostics are written here too.

mod c;
pub(crate) mod diagnostic;
mod json;
mod outline;
mod pieces;
mod shown;
mod writer;

pub(crate) use c::{node_as_c, unit_as_c};
pub use json::{json, roots};
pub use outline::outline;

/// Deeper levels are indented no further, or the output would grow with the square of the depth.
const DEEPEST_INDENT: usize = 40;
