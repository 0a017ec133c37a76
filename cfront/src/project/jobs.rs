//! One file to work on, with its options.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Error;
use super::includers::Includer;
use super::input::Input;
use crate::preprocess::Files;
use crate::{Options, Unit};

#[derive(Clone)]
pub(super) struct Job {
    pub path: PathBuf,
    /// An error here is the file's own, and does not stop the others.
    pub(super) options: Result<Arc<Options>, Error>,
    /// For a header, the file through which it is repaired.
    pub(super) includer: Option<Arc<Includer>>,
    /// The program or library that a database builds it for, if that shows.
    pub(super) target: Option<Arc<str>>,
}

impl Job {
    pub(super) fn new(path: PathBuf, options: Result<Arc<Options>, Error>) -> Job {
        Job { path, options, includer: None, target: None }
    }

    pub(super) fn unreadable(path: &Path, error: io::Error) -> Job {
        Job::new(path.into(), Err(Error::file("read", path)(error)))
    }

    /// The file's text, from its buffer if it has one.
    pub(super) fn read(&self, files: &Files) -> Result<(Input, &Arc<Options>), Error> {
        let options = self.options.as_ref().map_err(Error::clone)?;
        let buffer = files.buffer(&self.path).map(|text| Ok(Input { path: self.path.clone(), text }));
        Ok((buffer.unwrap_or_else(|| Input::read(&self.path, options))?, options))
    }

    pub fn check(&self, files: &Files) -> Result<Unit, Error> {
        let (input, options) = self.read(files)?;
        Ok(Unit::new(&input.path, input.text, options, files))
    }
}
