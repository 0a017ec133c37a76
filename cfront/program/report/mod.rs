//! All that the commands put out, in each format.

mod assumed;
mod console;
pub(super) mod dependencies;
mod json;
mod missing;
mod overview;
mod run;
mod sarif;
mod services;
mod statistics;
mod summary;

pub(super) use console::{Colour, Console, Format};
pub(super) use run::Run;
pub(super) use summary::{Identity, Seen, count, verdict};
use summary::{Outcome, Summary};
