//! A project as the library's users hold it.

use std::fmt;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::flags::Flags;
use super::includer_search::IncludeLines;
use super::workers::{Progress, work_on};
use super::{Error, Job, Settings, paths, selection};
use crate::base::source::{Text, true_path};
use crate::preprocess::Files;
use crate::{Options, Unit};

/// A set of C files with their flags. Its units share the headers that they read, and it can be used from
/// several threads at once.
///
/// ```no_run
/// let project = cfront::Project::open("build/compile_commands.json")?;
/// for count in project.check_all(|unit| unit.functions().filter(|node| node.is_in_main_file()).count())? {
///     println!("{} functions", count?);
/// }
/// # Ok::<(), cfront::Error>(())
/// ```
pub struct Project {
    /// A folder or a database, or the first of the paths that were named.
    root: PathBuf,
    /// The files, if they were named. Those of a root are listed anew each time.
    named: Option<Arc<[Job]>>,
    pub(super) settings: Settings,
    progress: Box<Progress>,
    pub(super) flags: Mutex<Flags>,
    pub(super) include_lines: IncludeLines,
    pub(super) files: Files,
}

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Project {
    /// Opens a compile_commands.json, or a folder. For a folder it finds the flags as `cfront check` does.
    /// Each file obeys the cfront.toml in or above its folder.
    pub fn open(path: impl AsRef<Path>) -> Result<Project, Error> {
        Project::open_with(path, Settings::default())
    }

    /// As [`open`](Project::open), with flags or other settings.
    pub fn open_with(path: impl AsRef<Path>, settings: Settings) -> Result<Project, Error> {
        let root = path.as_ref();
        let is_folder = root.metadata().map_err(Error::file("read", root))?.is_dir();
        let mut flags = Flags::new(settings)?;
        flags.named =
            if is_folder { flags.database_for_folder(&true_path(root)) } else { Some(true_path(root)) };
        flags.check_settings(root)?;
        Ok(Project::new(root, None, flags))
    }

    /// Takes files and folders as `cfront check PATH...` does: a file whatever its name, `-` for standard input, and
    /// the `.c` files below a folder. With a [`database`](Settings::database), the paths are the part of it to take,
    /// and no paths take all of it. The files and their flags are listed once, by this call.
    pub fn from_paths(
        paths: impl IntoIterator<Item = impl Into<PathBuf>>,
        settings: Settings,
    ) -> Result<Project, Error> {
        let paths: Vec<PathBuf> = paths.into_iter().map(Into::into).collect();
        let mut flags = Flags::new(settings)?;
        let root = paths.first().map_or(Path::new("."), PathBuf::as_path);
        if flags.settings.database.is_some() {
            flags.named = flags.database_for_folder(root);
        }
        flags.check_settings(root)?;
        let jobs = selection::of_paths(&paths, &mut flags);
        flags.check_configs()?;
        Ok(Project::new(root, Some(in_shard(jobs?, &flags.settings)), flags))
    }

    fn new(root: &Path, named: Option<Arc<[Job]>>, flags: Flags) -> Project {
        Project {
            root: root.into(),
            named,
            settings: flags.settings.clone(),
            progress: Box::new(|_, _| {}),
            flags: Mutex::new(flags),
            include_lines: IncludeLines::default(),
            files: Files::default(),
        }
    }

    /// Has each run on several files tell `progress` how many are done, and how many there are.
    #[must_use]
    pub fn with_progress(
        self,
        progress: impl Fn(usize, usize) + Send + Sync + RefUnwindSafe + UnwindSafe + 'static,
    ) -> Project {
        Project { progress: Box::new(progress), ..self }
    }

    pub(super) fn job(&self, path: &Path) -> Job {
        let mut flags = locked(&self.flags);
        let nearby = flags.nearby(&self.root);
        flags.job(path.into(), &nearby)
    }

    pub(super) fn jobs(&self) -> Result<Arc<[Job]>, Error> {
        if let Some(jobs) = &self.named {
            return Ok(jobs.clone());
        }
        let mut flags = locked(&self.flags);
        let jobs = selection::of_root(&self.root, &mut flags);
        flags.check_configs()?;
        Ok(in_shard(jobs?, &self.settings))
    }

    pub(super) fn work_on<S: Default, T: Send>(
        &self,
        jobs: &[Job],
        work: impl Fn(&Job, &mut S) -> Result<T, Error> + Sync,
        deliver: impl FnMut(&Path, Result<T, Error>) -> ControlFlow<()>,
    ) {
        work_on(jobs, self.settings.threads, &self.progress, work, deliver);
    }

    /// How many units a run checks. A file that the database lists twice counts twice.
    pub fn unit_count(&self) -> Result<usize, Error> {
        Ok(self.jobs()?.len())
    }

    /// For each file of flags that was found so far, the flag that would name it.
    pub(crate) fn found_flags(&self) -> Vec<String> {
        let mut found = Vec::from_iter(locked(&self.flags).found.clone());
        found.sort_by_key(|&(_, order)| order);
        found.into_iter().map(|(flag, _)| flag).collect()
    }

    /// Whether its cfront.toml asks for a link, and its files are all that lie below that.
    pub(crate) fn is_linked_by_config(&self) -> bool {
        let root = true_path(&self.root);
        let config = locked(&self.flags).config(&root).ok().flatten();
        self.settings.shard.is_none() && config.is_some_and(|config| config.links && config.folder == root)
    }

    /// Whether the settings or a cfront.toml exclude a file.
    pub(crate) fn excludes(&self, path: &Path) -> bool {
        locked(&self.flags).is_left_out(&paths::located(path), Some(&true_path(&self.root)))
    }

    /// Lists the files of its root once and for all, and keeps those that are wanted.
    pub(crate) fn retain(&mut self, mut is_wanted: impl FnMut(&Path) -> bool) -> Result<(), Error> {
        let jobs = self.jobs()?;
        self.named = Some(jobs.iter().filter(|job| is_wanted(&job.path)).cloned().collect());
        Ok(())
    }

    /// The files that are compiled, in order. With a database they are its C files, and else the folder's.
    pub fn paths(&self) -> Result<Vec<PathBuf>, Error> {
        let mut paths: Vec<_> = self.jobs()?.iter().map(|job| job.path.clone()).collect();
        paths.dedup();
        Ok(paths)
    }

    /// The options of a file. One that the database lacks, such as a header, borrows those of the nearest entry.
    pub fn options(&self, path: impl AsRef<Path>) -> Result<Options, Error> {
        self.job(path.as_ref()).options.map(Arc::unwrap_or_clone)
    }

    /// Checks one file, which need not be among the [`paths`](Project::paths).
    pub fn check(&self, path: impl AsRef<Path>) -> Result<Unit, Error> {
        self.job(path.as_ref()).check(&self.files)
    }

    /// As [`check`](Project::check), for a file that is being edited. Pass the unit that the last call gave
    /// for the file. If the `#include` lines at its top and their headers have not changed, they are not read again.
    ///
    /// ```no_run
    /// let project = cfront::Project::open(".")?;
    /// let unit = project.recheck("main.c", None)?;
    /// project.set_buffer("main.c", format!("{}int more;\n", unit.main_file().text()));
    /// let unit = project.recheck("main.c", Some(unit))?;
    /// # Ok::<(), cfront::Error>(())
    /// ```
    pub fn recheck(&self, path: impl AsRef<Path>, earlier: Option<Unit>) -> Result<Unit, Error> {
        let generation = self.files.generation();
        let job = self.job(path.as_ref());
        let (input, options) = job.read(&self.files)?;
        let resumed = earlier.filter(|unit| unit.path() == input.path);
        let resumed = resumed.and_then(|unit| unit.resumed(&input.text, &self.files, generation));
        Ok(resumed
            .unwrap_or_else(|| Unit::resumable(&input.path, input.text, options, &self.files, generation)))
    }

    /// Checks a file as if it held `text`. Other units still see the file as it is.
    pub fn check_text(&self, path: impl AsRef<Path>, text: impl Into<String>) -> Result<Unit, Error> {
        let options = self.job(path.as_ref()).options?;
        Ok(Unit::new(path.as_ref(), Arc::new(Text::new(text)), &options, &self.files))
    }

    /// The text of a file as `cfront fix` would leave it. Nothing is written.
    pub fn repaired_text(&self, path: impl AsRef<Path>) -> Result<String, Error> {
        let mut draft = self.draft(path)?;
        draft.repair(false);
        Ok(draft.text().into())
    }

    /// Checks every file on several threads, and hands each unit to `work` on its thread. The results are in the
    /// order of the paths. A file that the database lists twice is checked twice.
    pub fn check_all<T: Send>(
        &self,
        work: impl Fn(Unit) -> T + Sync,
    ) -> Result<Vec<Result<T, Error>>, Error> {
        let mut results = Vec::new();
        self.check_each(work, |_, result| {
            results.push(result);
            ControlFlow::Continue(())
        })?;
        Ok(results)
    }

    /// As [`check_all`](Project::check_all), but `deliver` gets each result with its path as soon as it is its turn,
    /// on this thread, and can end the run.
    pub fn check_each<T: Send>(
        &self,
        work: impl Fn(Unit) -> T + Sync,
        deliver: impl FnMut(&Path, Result<T, Error>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.work_on(&self.jobs()?, |job, (): &mut ()| job.check(&self.files).map(&work), deliver);
        Ok(())
    }

    /// Has `text` stand in for a file or a header in all later checks, as an editor's unsaved buffer does.
    pub fn set_buffer(&self, path: impl AsRef<Path>, text: impl Into<String>) {
        self.files.set_buffer(path.as_ref(), Some(Arc::new(Text::new(text))));
    }

    /// Goes back to what the disk has for that file.
    pub fn remove_buffer(&self, path: impl AsRef<Path>) {
        self.files.set_buffer(path.as_ref(), None);
    }

    /// Forgets the headers and the flags that have changed on disk since they were read. Until this is called, a
    /// project keeps what it has read. It returns the paths of the files that have changed, come or gone.
    pub fn refresh(&self) -> Vec<PathBuf> {
        let mut flags = locked(&self.flags);
        let changed = [flags.refresh(), self.files.refresh()].concat();
        if !changed.is_empty() {
            flags.forget_options();
            if self.named.is_none() && self.root.is_dir() {
                flags.named = flags.database_for_folder(&true_path(&self.root));
            }
            self.include_lines.forget();
            self.files.outdate();
        }
        changed
    }

    /// The headers that `#include` can name after `folder`, such as `"sys/"`, in the file `path`. A name that
    /// ends in `/` is a further folder. In quotes, the file's own folder counts too.
    pub fn header_names(&self, path: impl AsRef<Path>, folder: &str, in_quotes: bool) -> Vec<String> {
        let options = self.job(path.as_ref()).options.unwrap_or_default();
        let own_folder = if in_quotes { path.as_ref().parent() } else { None };
        self.files.header_names(&options, folder, own_folder)
    }
}

impl fmt::Debug for Project {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Project").field("root", &self.root).finish_non_exhaustive()
    }
}

fn in_shard(jobs: Vec<Job>, settings: &Settings) -> Arc<[Job]> {
    let is_taken = |index| settings.shard.is_none_or(|shard| shard.contains(index));
    jobs.into_iter().enumerate().filter(|&(index, _)| is_taken(index)).map(|(_, job)| job).collect()
}
