//! All that the commands put out, in each format.

mod assumed;
mod console;
pub(super) mod dependencies;
pub(super) mod json;
mod missing;
pub(super) mod sarif;
mod summary;

pub(super) use assumed::Assumed;
pub(super) use console::{Colour, Console, Format};
pub(super) use missing::Missing;
pub(super) use summary::{Outcome, Seen, Summary, count, verdict};
