//! What all the project's files name, kept up to date by a thread that checks one unit at a time.
//! A header is indexed with the first unit that includes it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use cfront::{Identity, Linkage, Project, Settings, SourceFile, Unit};
use lsp_types::notification::Progress;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    NumberOrString, ProgressParams, ProgressParamsValue, SymbolKind, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressReport,
};

use super::documents::Documents;
use super::errors::{failed, guarded};
use super::occurrences::{self, Access};
use super::positions::{Spot, Spots, canonical};
use super::referent::Referent;
use super::transport;

/// A folder with more C files is no project, but someone's home.
const MOST_UNITS: usize = 50_000;

pub(super) struct Entry {
    /// The hash of an identity.
    pub key: u64,
    pub spot: Spot,
    pub access: Access,
    /// Only a declaration has it.
    pub symbol: Option<Box<Symbol>>,
}

pub(super) struct Symbol {
    pub name: Box<str>,
    pub kind: SymbolKind,
    pub is_external: bool,
}

pub(super) fn key_for(identity: &Identity) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(identity)
}

/// What the indexing thread has done.
pub(super) enum Finished {
    Listing(Vec<PathBuf>),
    Unit(PathBuf, Record, Shards),
}

type Shards = HashMap<Arc<Path>, Vec<Entry>>;

#[derive(Default)]
pub(super) struct Record {
    /// The canonical paths of its files, but for the system's.
    files: Vec<Arc<Path>>,
    modified: Option<SystemTime>,
}

#[derive(Default)]
pub(super) struct Index {
    /// By the file whose declarations and directives they come from.
    shards: Shards,
    units: BTreeMap<PathBuf, Record>,
    due: BTreeSet<PathBuf>,
    pub is_listed: bool,
    pub is_busy: bool,
    /// A file has changed since the thread began its unit.
    is_overtaken: bool,
    /// While progress is shown, the units that are done; and how often it has been shown.
    done: Option<usize>,
    rounds: usize,
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|found| found.modified()).ok()
}

impl Index {
    pub fn is_whole(&self) -> bool {
        self.is_listed && self.due.is_empty() && !self.is_busy
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.shards.values().flatten()
    }

    pub fn is_unit(&self, path: &Path) -> bool {
        self.units.contains_key(path)
    }

    pub fn is_included(&self, path: &Path) -> bool {
        self.units.values().any(|record| record.files.iter().any(|file| **file == *path))
    }

    /// The units that read any of the files in which a thing is named.
    pub fn units_naming(&self, key: u64) -> impl Iterator<Item = &Path> {
        let naming = self.shards.iter().filter(|(_, entries)| entries.iter().any(|entry| entry.key == key));
        let files: HashSet<_> = naming.map(|(path, _)| path).collect();
        let units =
            self.units.iter().filter(move |(_, record)| record.files.iter().any(|file| files.contains(file)));
        units.map(|(path, _)| path.as_path())
    }

    /// Takes in a file that the editor has opened. A header counts as a unit only if none includes it.
    pub fn add(&mut self, path: &Path) {
        if !self.is_included(path) {
            self.add_unit(path.into());
        }
    }

    fn add_unit(&mut self, path: PathBuf) {
        if !self.is_unit(&path) {
            self.units.insert(path.clone(), Record::default());
            self.due.insert(path);
        }
    }

    pub fn list_again(&mut self) {
        self.is_listed = false;
    }

    pub fn changed_on_disk(&self) -> Vec<PathBuf> {
        let changed = self
            .units
            .iter()
            .filter(|(path, record)| !self.due.contains(*path) && record.modified != modified(path));
        changed.map(|(path, _)| path.clone()).collect()
    }

    /// Notes that a file has changed, or with `None` that anything may have.
    pub fn invalidate(&mut self, changed: Option<&Path>) {
        self.is_overtaken = true;
        self.is_listed &= changed.is_some();
        for (path, record) in &self.units {
            if changed == Some(path) {
                self.shards.remove(path.as_path());
                self.due.insert(path.clone());
            } else if changed.is_none_or(|changed| record.files.iter().any(|file| **file == *changed)) {
                // What its other files name may lie in a macro of this header.
                record.files.iter().for_each(|file| drop(self.shards.remove(file)));
                self.due.insert(path.clone());
            }
        }
    }

    pub fn take_in(&mut self, finished: Finished) {
        self.is_busy = false;
        match finished {
            Finished::Listing(paths) => {
                paths.into_iter().take(MOST_UNITS).for_each(|path| self.add_unit(path))
            }
            Finished::Unit(..) if self.is_overtaken => {}
            Finished::Unit(path, record, shards) => {
                self.due.remove(&path);
                self.units.insert(path, record);
                self.shards.extend(shards);
                self.done = self.done.map(|done| done + 1);
            }
        }
    }

    pub fn show_progress(&mut self) {
        let token = |round: usize| NumberOrString::String(format!("index-{round}"));
        let progress = match (self.done, self.due.len()) {
            (None, 0 | 1) => return,
            (None, _) => {
                self.done = Some(0);
                self.rounds += 1;
                let params = WorkDoneProgressCreateParams { token: token(self.rounds) };
                transport::ask::<WorkDoneProgressCreate>(&format!("index-{}", self.rounds), params);
                let title = "Indexing".into();
                WorkDoneProgress::Begin(WorkDoneProgressBegin {
                    title,
                    percentage: Some(0),
                    ..Default::default()
                })
            }
            (Some(_), 0) => {
                self.done = None;
                WorkDoneProgress::End(Default::default())
            }
            (Some(done), left) => WorkDoneProgress::Report(WorkDoneProgressReport {
                message: Some(format!("{done}/{}", done + left)),
                percentage: Some((100 * done / (done + left)) as u32),
                cancellable: None,
            }),
        };
        let value = ProgressParamsValue::WorkDone(progress);
        transport::notify::<Progress>(ProgressParams { token: token(self.rounds), value });
    }

    /// Has a thread list the units of the folders.
    pub fn list(
        &mut self,
        folders: Vec<PathBuf>,
        settings: Settings,
        deliver: impl FnOnce(Finished) + Send + 'static,
    ) {
        self.is_listed = true;
        self.is_busy = true;
        let list = move |folder| Project::open_with(folder, settings.clone())?.paths();
        std::thread::spawn(move || {
            let paths = guarded(|| {
                Ok(folders.into_iter().flat_map(list).flatten().map(|path| canonical(&path)).collect())
            });
            deliver(Finished::Listing(paths.unwrap_or_default()))
        });
    }

    /// Has a thread index one of the units that are due, if there is any.
    pub fn read_next(
        &mut self,
        project: &Arc<Project>,
        documents: &Documents,
        spots: Spots,
        deliver: impl FnOnce(Finished) + Send + 'static,
    ) {
        let is_header = |path: &&PathBuf| path.extension().is_none_or(|end| end != "c");
        let Some(path) = self.due.iter().min_by_key(is_header).cloned() else { return };
        let project = project.clone();
        let known = self.shards.keys().cloned().collect();
        let ready = documents.unit(&path);
        self.is_busy = true;
        self.is_overtaken = false;
        std::thread::spawn(move || {
            let modified = modified(&path);
            let unit = || ready.map_or_else(|| project.check(&path).map(Arc::new).map_err(failed), Ok);
            let (files, shards) = guarded(|| Ok(read(&*unit()?, &known, spots))).unwrap_or_default();
            deliver(Finished::Unit(path, Record { files, modified }, shards))
        });
    }
}

/// The unit's files, and the entries of those that are not `known`.
fn read(unit: &Unit, known: &HashSet<Arc<Path>>, mut spots: Spots) -> (Vec<Arc<Path>>, Shards) {
    let own = unit.files().filter(|file| !file.is_system()).map(|file| file.canonical_path());
    let shared = |path: &Path| known.get(path).cloned().unwrap_or_else(|| path.into());
    let files: Vec<Arc<Path>> = BTreeSet::from_iter(own).into_iter().map(shared).collect();
    let mut shards: Shards =
        files.iter().filter(|file| !known.contains(*file)).map(|file| (file.clone(), Vec::new())).collect();
    let mut keys = HashMap::new();
    let mut seen = HashSet::new();
    let is_new = |file: SourceFile| !file.is_system() && !known.contains(file.canonical_path());
    occurrences::find(unit, is_new, |file, found| {
        let (key, name, is_external) = match &found.referent {
            Referent::Macro(definition) => (key_for(&definition.identity()), Some(definition.name), false),
            Referent::Entity(entity) if !found.referent.is_local() => {
                let key = *keys.entry(*entity).or_insert_with(|| key_for(&entity.identity()));
                (key, entity.name(), entity.linkage() == Some(Linkage::External))
            }
            _ => return,
        };
        let Some(spot) = spots.of(&found.place).filter(|spot| seen.insert((key, spot.clone(), file.path())))
        else {
            return;
        };
        let symbol = match name {
            Some(name) if found.access <= Access::Declaration => {
                Some(Symbol { name: name.into(), kind: found.referent.symbol_kind(), is_external })
            }
            _ => None,
        };
        let entry = Entry { key, spot, access: found.access, symbol: symbol.map(Box::new) };
        if let Some(entries) = shards.get_mut(file.canonical_path()) {
            entries.push(entry);
        }
    });
    (files, shards)
}
