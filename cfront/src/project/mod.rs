//! Sets of files on disk: which they are, their flags, and how they are read, edited and saved.
//! Nothing here prints.

pub(crate) mod config;
pub(crate) mod database;
mod describe;
mod diagnosis;
mod diff;
mod draft;
mod edits;
mod entries;
pub(crate) mod error;
mod exclusion;
mod file_cache;
mod flags;
mod includer_search;
mod includers;
pub(crate) mod input;
mod jobs;
mod linking;
mod msvc;
mod open;
pub(crate) mod paths;
mod patterns;
pub(crate) mod preprocessed;
mod query;
mod queue;
pub(crate) mod save;
mod selection;
pub(crate) mod settings;
mod workers;

pub use diagnosis::{Diagnosis, Header};
pub use draft::{AppliedFix, Draft};
pub use edits::Edits;
pub use error::Error;
use jobs::Job;
pub use linking::LinkGaps;
pub use open::Project;
pub use settings::{Settings, Shard};
