//! Finds the flags of a file: in a database that is named, or in one that lies in or above the file's folder.

use std::collections::hash_map::Entry as Slot;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::database::{self, Entry, Precompiled};
use super::includers::{Includers, is_header};
use super::input::is_standard_input;
use super::query::Queries;
use super::{Error, Job, Settings, paths};
use crate::base::source::true_path;
use crate::preprocess::Files;
use crate::toolchain::options::{FlagList, Nearby, Options, Request};

/// Where a folder may keep its flags, in the order in which clangd looks.
const FLAG_FILES: [&str; 3] = ["compile_commands.json", "build/compile_commands.json", "compile_flags.txt"];

/// A compile_commands.json, or a compile_flags.txt.
struct Database {
    path: PathBuf,
    /// Each with the absolute path of its file. A list of flags has none.
    entries: Vec<(PathBuf, Entry)>,
    precompiled: Vec<Precompiled>,
    list: Option<Vec<String>>,
}

/// What shows that a file has changed.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    length: u64,
    modified: SystemTime,
}

/// A file of flags that exists.
struct Known {
    stamp: Stamp,
    database: Result<Arc<Database>, Error>,
}

fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = path.metadata().ok().filter(|found| found.is_file())?;
    Some(Stamp { length: metadata.len(), modified: metadata.modified().ok()? })
}

impl Database {
    fn read(path: &Path) -> Result<Database, Error> {
        if path.extension().is_some_and(|extension| extension == "txt") {
            let list = Some(database::read_list(path)?);
            return Ok(Database { path: path.into(), entries: Vec::new(), precompiled: Vec::new(), list });
        }
        let entries = database::read(path)?;
        let precompiled = database::precompiled_headers(&entries);
        let whole =
            |file: &Path| paths::without_detours(&std::path::absolute(file).unwrap_or_else(|_| file.into()));
        let entries = entries.into_iter().map(|entry| (whole(&entry.file), entry)).collect();
        Ok(Database { path: path.into(), entries, precompiled, list: None })
    }

    fn is_c(&self, entry: &Entry) -> bool {
        !matches!(entry.flags(&self.precompiled), Ok(None))
    }

    /// The entry for a true path.
    fn own_entry(&self, path: &Path) -> Option<&Entry> {
        let alike = self.entries.iter().filter(|(file, _)| file.file_name() == path.file_name());
        alike
            .filter(|(file, _)| file == path || true_path(file) == path)
            .map(|(_, entry)| entry)
            .find(|entry| self.is_c(entry))
    }

    /// The entry that shares the most folders with a true path. Of those, one with the same stem is the best.
    fn nearest_entry(&self, path: &Path) -> Option<&Entry> {
        let mut ranked: Vec<_> = self.entries.iter().collect();
        ranked.sort_by_cached_key(|(file, _)| {
            let shared = file.components().zip(path.components()).take_while(|(a, b)| a == b).count();
            (std::cmp::Reverse(shared), file.file_stem() != path.file_stem(), file.components().count())
        });
        ranked.into_iter().map(|(_, entry)| entry).find(|entry| self.is_c(entry))
    }
}

/// The settings of a run, and the databases and compilers that it has met.
pub(super) struct Flags {
    pub settings: Settings,
    queries: Queries,
    /// Each file of flags that has been looked for.
    known: FxHashMap<PathBuf, Option<Known>>,
    /// A database that is asked before any other.
    pub named: Option<PathBuf>,
    /// For each database that was found, the flags that would name it.
    pub found: Vec<String>,
}

impl Flags {
    pub fn new(settings: Settings) -> Flags {
        let queries = Queries::new(settings.query_drivers.clone());
        Flags { settings, queries, known: FxHashMap::default(), named: None, found: Vec::new() }
    }

    /// The options for some flags that start from `folder`, with those of the settings after them.
    fn options(&mut self, own: &[String], folder: &Path) -> Result<Options, String> {
        let lists = [
            FlagList { flags: own, folder, origin: "the build's flags" },
            FlagList::new(&self.settings.flags, "the command line"),
        ];
        // A stored result must not depend on the machine.
        let request = if self.settings.unstable.is_reproducible {
            Request::read(&lists)
        } else {
            Request::read_for_user(&lists)
        };
        let request = request.map_err(|error| error.to_string())?;
        let answer = self.queries.answer(&request).transpose()?;
        let options = request.settle(answer).map_err(|error| error.to_string())?;
        let unstable = &self.settings.unstable;
        Ok(Options {
            recovery: unstable.recovery.clone(),
            is_reproducible: unstable.is_reproducible,
            ..options
        })
    }

    /// The options for a file or a folder that no database knows.
    pub fn plain(&mut self, path: &Path) -> Result<Arc<Options>, Error> {
        let mut options = self.options(&[], Path::new("")).map_err(Error::new)?;
        let is_folder = path.is_dir();
        let folder = if is_folder { path } else { path.parent().unwrap_or(path) };
        let is_wanted = self.settings.finds_headers && !is_standard_input(path);
        options.search.nearby = is_wanted.then(|| Arc::new(Nearby::new(folder, is_folder)));
        Ok(Arc::new(options))
    }

    fn database(&mut self, path: &Path) -> Option<Result<Arc<Database>, Error>> {
        let read = || Some(Known { stamp: stamp(path)?, database: Database::read(path).map(Arc::new) });
        let known = self.known.entry(path.into()).or_insert_with(read).as_ref()?;
        Some(known.database.clone())
    }

    /// The database that the settings name, or else the nearest one to a true path.
    pub fn database_for_folder(&mut self, folder: &Path) -> Option<PathBuf> {
        match &self.settings.database {
            Some(path) => Some(true_path(&database::file_at(path))),
            None => self.nearest_database(folder),
        }
    }

    /// The nearest file of flags in or above a true path.
    fn nearest_database(&mut self, folder: &Path) -> Option<PathBuf> {
        if !self.settings.finds_database {
            return None;
        }
        let mut candidates = folder.ancestors().flat_map(|folder| FLAG_FILES.map(|name| folder.join(name)));
        candidates.find(|path| self.database(path).is_some())
    }

    /// Forgets the files of flags that have changed, come or gone, and returns their paths.
    pub fn refresh(&mut self) -> Vec<PathBuf> {
        let has_changed =
            |path: &PathBuf, known: &mut Option<Known>| stamp(path) != known.as_ref().map(|it| it.stamp);
        self.known.extract_if(has_changed).map(|(path, _)| path).collect()
    }

    /// A file with the flags of its database, or else with the `plain` options.
    pub fn job(&mut self, path: PathBuf, plain: &Arc<Options>) -> Job {
        let is_sought = (self.settings.finds_database || self.named.is_some()) && !is_standard_input(&path);
        let options = if is_sought { self.found_options(&true_path(&path)).transpose() } else { None };
        Job::new(path, options.unwrap_or_else(|| Ok(plain.clone())))
    }

    fn found_options(&mut self, file: &Path) -> Result<Option<Arc<Options>>, Error> {
        let named = self.named.clone().and_then(|path| self.database(&path)).transpose()?;
        let database = match named.clone().filter(|named| named.own_entry(file).is_some()) {
            Some(named) => Some(named),
            None => {
                let nearest = self.nearest_database(file.parent().unwrap_or(file));
                nearest.and_then(|path| self.database(&path)).transpose()?.or(named)
            }
        };
        let Some(database) = database else { return Ok(None) };
        let shown = paths::from_here(&database.path);
        let (options, flag) =
            match (&database.list, database.own_entry(file).or_else(|| database.nearest_entry(file))) {
                (Some(list), _) => {
                    let options =
                        self.options(list, shown.parent().unwrap_or(&shown)).map_err(io::Error::other);
                    (
                        Arc::new(options.map_err(Error::file("use the flags in", &shown))?),
                        format!("@{}", shown.display()),
                    )
                }
                (None, Some(entry)) => {
                    (self.entry_options(entry, &database)?, format!("-p {}", shown.display()))
                }
                (None, None) => return Ok(None),
            };
        if !self.found.contains(&flag) {
            self.found.push(flag);
        }
        Ok(Some(options))
    }

    fn entry_options(&mut self, entry: &Entry, database: &Database) -> Result<Arc<Options>, Error> {
        let own = entry.flags(&database.precompiled)?.unwrap_or_default();
        self.options_of(entry, &own)
    }

    fn options_of(&mut self, entry: &Entry, own: &[String]) -> Result<Arc<Options>, Error> {
        let options = self.options(own, &entry.directory).map_err(io::Error::other);
        options.map(Arc::new).map_err(Error::file("use the command for", &entry.file))
    }

    /// The C files of the database at `path` or in it. If there are `parts`, it takes only the files in those.
    /// A header among them gets the flags of a file that includes it.
    pub fn in_database(&mut self, path: &Path, parts: &[PathBuf]) -> Result<Vec<Job>, Error> {
        Request::read(&[FlagList::new(&self.settings.flags, "")])?;
        let database = Database::read(path)?;
        let true_parts: Vec<PathBuf> = parts.iter().map(|path| true_path(path)).collect();
        let mut is_found = vec![false; parts.len()];
        let mut jobs = Vec::new();
        let mut known = FxHashMap::<_, Arc<Options>>::default();
        for (_, entry) in &database.entries {
            let Some(own) = entry.flags(&database.precompiled).transpose() else { continue };
            let mut is_wanted = parts.is_empty();
            for (part, is_found) in true_parts.iter().zip(&mut is_found) {
                if true_path(&entry.file).starts_with(part) {
                    *is_found = true;
                    is_wanted = true;
                }
            }
            if is_wanted {
                // Many files have the same flags.
                let options = own.and_then(|own| match known.entry((&entry.directory, own)) {
                    Slot::Occupied(slot) => Ok(slot.get().clone()),
                    Slot::Vacant(slot) => {
                        self.options_of(entry, &slot.key().1).map(|it| slot.insert(it).clone())
                    }
                });
                jobs.push(Job::new(paths::from_here(&paths::without_detours(&entry.file)), options));
            }
        }
        let headers =
            parts.iter().zip(&mut is_found).filter(|(part, is_found)| !**is_found && is_header(part));
        let headers: Vec<_> = headers.collect();
        if !headers.is_empty() {
            let all = self.in_database(path, &[])?;
            let files = Files::default();
            let mut includers = Includers::among(&all, &files);
            for (header, is_found) in headers {
                let Some(includer) = includers.find(header) else {
                    return Err(Error::new(format!(
                        "no C file in `{}` includes `{}`",
                        path.display(),
                        header.display()
                    )));
                };
                let job = Job::new(header.clone(), includer.job.options.clone());
                jobs.push(Job { includer: Some(Arc::new(includer)), ..job });
                *is_found = true;
            }
        }
        let missing = is_found.iter().position(|is_found| !is_found);
        let missing = missing.map(|index| format!(" at `{}`", parts[index].display()));
        if jobs.is_empty() || missing.is_some() {
            return Err(Error::new(format!(
                "`{}` lists no C file{}",
                path.display(),
                missing.unwrap_or_default()
            )));
        }
        // A build may write its entries in any order.
        jobs.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(jobs)
    }
}
