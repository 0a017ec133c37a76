//! Files of settings, each read once, and again after it has changed.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::Error;

/// What shows that a file has changed.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    length: u64,
    modified: SystemTime,
}

fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = path.metadata().ok().filter(|found| found.is_file())?;
    Some(Stamp { length: metadata.len(), modified: metadata.modified().ok()? })
}

struct Known<T> {
    stamp: Stamp,
    content: Result<Arc<T>, Error>,
}

pub(super) struct FileCache<T> {
    read: fn(&Path) -> Result<T, Error>,
    /// Each file that has been looked for.
    known: FxHashMap<PathBuf, Option<Known<T>>>,
}

impl<T> FileCache<T> {
    pub fn new(read: fn(&Path) -> Result<T, Error>) -> FileCache<T> {
        FileCache { read, known: FxHashMap::default() }
    }

    /// `None` if there is no such file.
    pub fn get(&mut self, path: &Path) -> Option<Result<Arc<T>, Error>> {
        let read = || Some(Known { stamp: stamp(path)?, content: (self.read)(path).map(Arc::new) });
        let known = self.known.entry(path.into()).or_insert_with(read).as_ref()?;
        Some(known.content.clone())
    }

    /// The error of a file that was found and could not be read, if there is any.
    pub fn error(&self) -> Option<Error> {
        let errors = self
            .known
            .iter()
            .filter_map(|(path, known)| Some((path, known.as_ref()?.content.as_ref().err()?)));
        errors.min_by_key(|&(path, _)| path).map(|(_, error)| error.clone())
    }

    /// Forgets the files that have changed, come or gone, and returns their paths.
    pub fn refresh(&mut self) -> Vec<PathBuf> {
        let has_changed =
            |path: &PathBuf, known: &mut Option<Known<T>>| stamp(path) != known.as_ref().map(|it| it.stamp);
        self.known.extract_if(has_changed).map(|(path, _)| path).collect()
    }
}
