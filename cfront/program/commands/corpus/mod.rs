//! `cfront corpus`: records what cfront makes of a folder, and later says what has changed.

mod baseline;
mod compare;
mod part;
mod record;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use cfront::unstable::{self, file_error, save, usage_error, whole};
use cfront::{Error, Project, Shard, Unit};
use rustc_hash::FxHashSet;
use serde_json::json;

use crate::Status;
use crate::arguments::Corpus;
use crate::report::{Console, count};
use crate::selection::{settings_without_search, typed};
use crate::stored;
use baseline::{Baseline, Fault, Sections, Stored};
use compare::Changes;
use part::Part;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The folder whose .c files are the corpus
    folder: PathBuf,
    /// Take only these files and folders of it; `record` keeps the records of the others
    #[arg(value_name = "PART")]
    parts: Vec<PathBuf>,
    /// The file that holds the records
    #[arg(long, value_name = "FILE")]
    baseline: PathBuf,
    /// Take files and flags from this compile_commands.json, or from the one in this folder
    #[arg(short, long, value_name = "FILE")]
    project: Option<PathBuf>,
    /// Leave out the files and folders that match this pattern, as in a .gitignore
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<String>,
    /// Take only the I-th of N parts of the files, counting from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Read no cfront.toml
    #[arg(long)]
    no_config: bool,
    /// How to show the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Work on N files at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// Lines for people
    #[default]
    Text,
    /// One JSON document, on standard output
    Json,
}

pub(super) fn run(command: &Corpus, flags: &[OsString], console: &mut Console) -> Result<Status, Error> {
    let (Corpus::Record(arguments) | Corpus::Check(arguments)) = command;
    arguments.folder.read_dir().map_err(file_error("read", &arguments.folder))?;
    let run = Run { arguments, flags, folder: whole(&arguments.folder), part: Part::new(arguments)? };
    match command {
        Corpus::Record(_) => run.record(console),
        Corpus::Check(_) => run.check(console),
    }
}

struct Run<'a> {
    arguments: &'a Arguments,
    flags: &'a [OsString],
    /// The absolute path of the corpus.
    folder: PathBuf,
    part: Part,
}

impl Run<'_> {
    fn check(&self, console: &mut Console) -> Result<Status, Error> {
        let path = &self.arguments.baseline;
        let old =
            unstable::read(path).and_then(|text| Baseline::parse(text.as_str()).map_err(io::Error::other));
        let mut old = old.map_err(file_error("read", path))?;
        let project = self.open(&old.stored, &old, console)?;
        let mut changes = Changes::new(old.is_old_version);
        let (_, status) = self.record_each(&project, console, |name, record, headers| {
            let earlier = old.files.remove(&name);
            changes.add(name, earlier.as_deref(), &old.headers, Some(&record), headers);
        })?;
        for (name, record) in &old.files {
            let path = self.folder.join(stored::unquoted(name).unwrap_or_default());
            if self.part.has(name) && !unstable::excludes(&project, &path) {
                changes.add(name.clone(), Some(record), &old.headers, None, &Sections::new());
            }
        }
        match self.arguments.format {
            Format::Text => changes.print(console),
            Format::Json => console.document(&changes.to_json()),
        }
        Ok(changes.status().max(status))
    }

    fn record(&self, console: &mut Console) -> Result<Status, Error> {
        let Arguments { baseline: path, folder, .. } = self.arguments;
        let old = self.read_to_replace()?;
        let mut stored = Stored::of(self.arguments, typed(self.flags), &self.folder);
        if stored.is_empty() && !old.stored.is_empty() {
            console.say(format_args!("cfront: using the flags that {} holds", path.display()));
            stored = old.stored.clone();
        }
        self.check_fit(&old, &stored)?;
        let project = self.open(&stored, &old, console)?;
        drop(old);
        let mut files = Sections::new();
        let (headers, status) =
            self.record_each(&project, console, |name, record, _| drop(files.insert(name, record)))?;
        if files.is_empty() && self.part.is_all() {
            return Err(usage_error(format!("there is no `.c` file in `{}`", folder.display())));
        }
        let total = files.len();
        let having = |verdict| files.values().filter(|record| record.lines().next() == Some(verdict)).count();
        let failed = having("verdict failed");
        let unchecked = having("verdict unchecked");
        self.store(Baseline { is_old_version: false, stored, files, headers })?;

        if self.arguments.format == Format::Json {
            let summary = json!({ "files": total, "passed": total - failed - unchecked, "failed": failed, "unchecked": unchecked });
            console.document(&json!({ "format_version": 1, "summary": summary }));
        } else {
            let failing = if failed == 0 { String::new() } else { format!("; {failed} of them failed") };
            console.say(format_args!("{} recorded in {}{failing}", count(total, "file"), path.display()));
        }
        Ok(status)
    }

    /// The baseline as it is now. A damaged one counts as empty, unless a part of it is to be kept.
    fn read_to_replace(&self) -> Result<Baseline, Error> {
        let path = &self.arguments.baseline;
        let text = unstable::read(path).ok().filter(|text| !text.bytes().is_empty());
        match text.map(|text| Baseline::parse(text.as_str())) {
            None => Ok(Baseline::default()),
            Some(Err(Fault::Damaged(_) | Fault::CutShort)) if self.part.is_all() => Ok(Baseline::default()),
            Some(result) => result.map_err(io::Error::other).map_err(file_error("replace", path)),
        }
    }

    /// The records of a part must be made like those that stay.
    fn check_fit(&self, old: &Baseline, stored: &Stored) -> Result<(), Error> {
        let reason = if self.part.is_all() || old.files.is_empty() {
            return Ok(());
        } else if old.is_old_version {
            "it is of an older version; record the whole corpus once"
        } else if old.stored != *stored {
            "it was recorded with other flags; give none, or record the whole corpus"
        } else {
            return Ok(());
        };
        Err(file_error("record a part of", &self.arguments.baseline)(io::Error::other(reason)))
    }

    fn store(&self, mut new: Baseline) -> Result<(), Error> {
        let path = &self.arguments.baseline;
        // Several shards may be recorded at once. Where a folder can be locked, they take turns here.
        let folder = File::open(whole(path).parent().unwrap_or(Path::new(".")));
        if !self.part.is_all() {
            let _ = folder.as_ref().map(File::lock);
            let mut old = self.read_to_replace()?;
            self.check_fit(&old, &new.stored)?;
            old.files.retain(|name, _| !self.part.has(name));
            new.files.append(&mut old.files);
            new.headers.append(&mut old.headers);
        }
        save(path, None, new.to_string().as_bytes())
    }

    /// The files of the part. Flags and a database on the command line take the place of the stored ones.
    fn open(&self, stored: &Stored, old: &Baseline, console: &Console) -> Result<Project, Error> {
        let arguments = self.arguments;
        let start = stored.start(&self.folder);
        let mut settings = settings_without_search(self.flags);
        settings.threads = arguments.jobs;
        settings.finds_config = !arguments.no_config && !stored.no_config;
        settings.exclude = arguments.exclude.clone();
        settings.database =
            arguments.project.clone().or(stored.database.as_ref().map(|path| start.join(path)));
        let unstable = unstable::settings(&mut settings);
        unstable.is_reproducible = true;
        if typed(self.flags).is_empty() {
            unstable.stored_flags = stored.flags.clone();
        }
        unstable.stored_exclude = stored.exclude.clone();
        unstable.stored_folder = start;

        let mut project = Project::open_with(&arguments.folder, settings)?;
        if !arguments.parts.is_empty() {
            let names = Vec::from_iter(project.paths()?.iter().map(|path| self.name(path)));
            self.part.check_named(names.iter().chain(old.files.keys()))?;
        }
        // A file that is built twice has one record.
        let mut seen = FxHashSet::default();
        unstable::retain(&mut project, |path| {
            let name = self.name(path);
            record::is_inside(&name) && self.part.has(&name) && seen.insert(name)
        })?;
        Ok(project.with_progress(console.progress()))
    }

    fn name(&self, path: &Path) -> String {
        record::name(path, &self.folder)
    }

    /// Hands on the name and the record of each file, with the headers' sections so far. It returns all those, and
    /// whether all files could be checked.
    fn record_each(
        &self,
        project: &Project,
        console: &mut Console,
        mut take: impl FnMut(String, String, &Sections),
    ) -> Result<(Sections, Status), Error> {
        let headers = Mutex::new(BTreeMap::new());
        let locked = || headers.lock().unwrap_or_else(PoisonError::into_inner);
        let work = |unit: Unit| {
            let (record, sections) = record::of(&unit, &self.folder);
            locked().extend(sections);
            record
        };
        let mut status = Status::Clean;
        project.check_each(work, |path, record| {
            let record = record.unwrap_or_else(|error| {
                status = console.fail(&error);
                "verdict unchecked\n".into()
            });
            take(self.name(path), record, &locked());
            console.flow()
        })?;
        if console.is_closed() {
            return Err(usage_error("the run was cut short"));
        }
        Ok((headers.into_inner().unwrap_or_else(PoisonError::into_inner), status))
    }
}
