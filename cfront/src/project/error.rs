//! What can go wrong with files and flags, as opposed to what is wrong in the C.

use std::io;
use std::path::Path;

use crate::FlagError;

/// Why a project could not be opened, a file could not be checked or saved, or an edit could not be made.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error(message.into())
    }

    /// For `map_err`. The message is "cannot ACTION `PATH`: REASON".
    pub(crate) fn file(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Error {
        move |error| Error(format!("cannot {action} `{}`: {}", path.display(), reason(&error)))
    }
}

impl From<FlagError> for Error {
    fn from(error: FlagError) -> Error {
        Error(error.to_string())
    }
}

/// The system's words, without its error number.
pub fn reason(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_string()
}
