//! A file of flags in memory, and the way from a source file to its entry.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::database::{self, Entry, Precompiled};
use super::{Error, paths};
use crate::base::source::true_path;

/// A compile_commands.json, or a compile_flags.txt.
#[derive(Default)]
pub(super) struct Database {
    pub path: PathBuf,
    /// A list of flags has none.
    pub entries: Vec<Entry>,
    pub precompiled: Vec<Precompiled>,
    pub list: Option<Vec<String>>,
    /// The indexes of the entries by their absolute paths. Links are followed only if that finds none.
    by_path: OnceLock<FxHashMap<PathBuf, Vec<usize>>>,
    by_true_path: OnceLock<FxHashMap<PathBuf, Vec<usize>>>,
    by_folder: OnceLock<FxHashMap<PathBuf, Below>>,
}

/// The indexes of the shallowest C entries below a folder.
struct Below {
    any: usize,
    by_stem: FxHashMap<OsString, usize>,
}

impl Database {
    pub fn read(path: &Path) -> Result<Database, Error> {
        let empty = Database { path: path.into(), ..Database::default() };
        if path.extension().is_some_and(|extension| extension == "txt") {
            return Ok(Database { list: Some(database::read_list(path)?), ..empty });
        }
        let entries = database::read(path)?;
        Ok(Database { precompiled: database::precompiled_headers(&entries), entries, ..empty })
    }

    fn is_c(&self, entry: &Entry) -> bool {
        !matches!(entry.flags(&self.precompiled), Ok(None))
    }

    fn indexed_by(&self, key: fn(&Path) -> PathBuf) -> FxHashMap<PathBuf, Vec<usize>> {
        let mut indexes = FxHashMap::<_, Vec<_>>::default();
        for (index, entry) in self.entries.iter().enumerate() {
            indexes.entry(key(&entry.file)).or_default().push(index);
        }
        indexes
    }

    /// The entry for a true path.
    pub fn own_entry(&self, path: &Path) -> Option<&Entry> {
        let by_path = self.by_path.get_or_init(|| self.indexed_by(paths::whole));
        let indexes = by_path
            .get(path)
            .or_else(|| self.by_true_path.get_or_init(|| self.indexed_by(true_path)).get(path))?;
        indexes.iter().map(|&index| &self.entries[index]).find(|entry| self.is_c(entry))
    }

    /// The entry that shares the most folders with a true path. Of those, one with the same stem is the best.
    pub fn nearest_entry(&self, path: &Path) -> Option<&Entry> {
        let by_folder = self.by_folder.get_or_init(|| self.index_folders());
        let below = path.ancestors().find_map(|folder| by_folder.get(folder))?;
        let index = path.file_stem().and_then(|stem| below.by_stem.get(stem)).unwrap_or(&below.any);
        Some(&self.entries[*index])
    }

    fn index_folders(&self) -> FxHashMap<PathBuf, Below> {
        let entries = self.entries.iter().enumerate().filter(|(_, entry)| self.is_c(entry));
        let mut files = Vec::from_iter(entries.map(|(index, entry)| (index, paths::whole(&entry.file))));
        files.sort_by_cached_key(|(_, file)| file.components().count());
        let mut by_folder = FxHashMap::default();
        for (index, file) in files {
            for folder in file.ancestors().skip(1) {
                let new = || Below { any: index, by_stem: FxHashMap::default() };
                let below = by_folder.entry(folder.into()).or_insert_with(new);
                below.by_stem.entry(file.file_stem().unwrap_or_default().into()).or_insert(index);
            }
        }
        by_folder
    }
}
