//! Sets of files on disk: which they are, their flags, and how they are read, edited and saved.
//! Nothing here prints.

pub(crate) mod database;
pub(crate) mod diff;
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command line lists and saves repairs"))]
mod draft;
mod edits;
mod error;
mod flags;
mod input;
mod jobs;
mod msvc;
mod open;
pub(crate) mod paths;
mod query;
mod queue;
mod save;
#[cfg(feature = "cli")]
mod selection;
mod workers;

pub use edits::Edits;
pub use error::Error;
pub(crate) use error::{Trouble, reason};
pub use flags::Settings;
pub(crate) use jobs::Job;
pub use open::Project;
pub(crate) use save::save;
#[cfg(feature = "cli")]
pub(crate) use {
    draft::{Applied, Draft},
    input::{Input, is_standard_input},
    jobs::in_folder,
    selection::{Selection, Shard},
    workers::{Watcher, thread_count, work_on},
};
