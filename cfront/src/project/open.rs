//! A project as the library's users hold it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::draft::Draft;
use super::flags::{Flags, Settings};
use super::jobs::in_folder;
use super::workers::{Watcher, work_on};
use super::{Error, Job, Trouble};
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
    /// A folder, or a database.
    root: PathBuf,
    flags: Mutex<Flags>,
    /// For the files that no database knows.
    plain: Mutex<Arc<Options>>,
    files: Files,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Project {
    /// Opens a compile_commands.json, or a folder. For a folder it finds the flags as `cfront check` does.
    pub fn open(path: impl AsRef<Path>) -> Result<Project, Error> {
        Project::open_with(path, Settings::default())
    }

    /// As [`open`](Project::open), with flags or other settings.
    pub fn open_with(path: impl AsRef<Path>, settings: Settings) -> Result<Project, Error> {
        let root = path.as_ref().to_path_buf();
        let mut flags = Flags::new(settings);
        let is_folder = root.metadata().map_err(Trouble::file("read", &root)).map_err(Error)?.is_dir();
        flags.named =
            if is_folder { flags.nearest_database(&true_path(&root)) } else { Some(true_path(&root)) };
        let plain = flags.plain(&root).map_err(Error)?;
        Ok(Project { root, flags: Mutex::new(flags), plain: Mutex::new(plain), files: Files::default() })
    }

    fn job(&self, path: &Path) -> Job {
        let plain = locked(&self.plain).clone();
        locked(&self.flags).job(path.into(), &plain)
    }

    /// Those of the database within the folder, or else all of the database, or else the folder's `.c` files.
    fn jobs(&self) -> Result<Vec<Job>, Trouble> {
        let mut flags = locked(&self.flags);
        if !self.root.is_dir() {
            return flags.in_database(&self.root, &[]);
        }
        let root = true_path(&self.root);
        let database =
            flags.nearest_database(&root).filter(|path| path.extension().is_some_and(|end| end == "json"));
        let listed = database.and_then(|path| {
            let own = flags.in_database(&path, std::slice::from_ref(&root));
            own.or_else(
                |trouble| if path.starts_with(&root) { flags.in_database(&path, &[]) } else { Err(trouble) },
            )
            .ok()
        });
        drop(flags);
        Ok(listed.unwrap_or_else(|| in_folder(&self.root, |path| self.job(&path))))
    }

    /// The files that are compiled, in order. With a database they are its C files, and else the folder's.
    pub fn paths(&self) -> Result<Vec<PathBuf>, Error> {
        let mut paths: Vec<_> = self.jobs().map_err(Error)?.into_iter().map(|job| job.path).collect();
        paths.dedup();
        Ok(paths)
    }

    /// The options of a file. One that the database lacks, such as a header, borrows those of the nearest entry.
    pub fn options(&self, path: impl AsRef<Path>) -> Result<Options, Error> {
        self.job(path.as_ref()).options.map(Arc::unwrap_or_clone).map_err(Error)
    }

    /// Checks one file, which need not be among the [`paths`](Project::paths).
    pub fn check(&self, path: impl AsRef<Path>) -> Result<Unit, Error> {
        self.job(path.as_ref()).check(&self.files).map_err(Error)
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
        let (input, options) = job.read(&self.files).map_err(Error)?;
        let resumed = earlier.filter(|unit| unit.path() == input.path);
        let resumed = resumed.and_then(|unit| unit.resumed(&input.text, &self.files, generation));
        Ok(resumed
            .unwrap_or_else(|| Unit::resumable(&input.path, input.text, options, &self.files, generation)))
    }

    /// Checks a file as if it held `text`. Other units still see the file as it is.
    pub fn check_text(&self, path: impl AsRef<Path>, text: impl Into<String>) -> Result<Unit, Error> {
        let options = self.job(path.as_ref()).options.map_err(Error)?;
        Ok(Unit::new(path.as_ref(), Arc::new(Text::new(text)), &options, &self.files))
    }

    /// The text of a file as `cfront fix` would leave it. Nothing is written.
    pub fn repaired_text(&self, path: impl AsRef<Path>) -> Result<String, Error> {
        let job = self.job(path.as_ref());
        let mut draft = Draft::of(&job, &self.files).map_err(Error)?;
        draft.repair(false);
        Ok(draft.text.as_str().into())
    }

    /// Checks every file on several threads, and hands each unit to `work` on its thread. The results are in the
    /// order of the paths. A file that the database lists twice is checked twice.
    pub fn check_all<T: Send>(
        &self,
        work: impl Fn(Unit) -> T + Sync,
    ) -> Result<Vec<Result<T, Error>>, Error> {
        let jobs = self.jobs().map_err(Error)?;
        let threads = locked(&self.flags).settings.threads;
        let mut results = Vec::new();
        let check = |job: &Job, (): &mut ()| job.check(&self.files).map(&work);
        work_on(&jobs, threads, &mut Nobody, check, |_, result, _| results.push(result.map_err(Error)));
        Ok(results)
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
            if let Ok(plain) = flags.plain(&self.root) {
                *locked(&self.plain) = plain;
            }
            self.files.outdate();
        }
        changed
    }

    /// The headers that `#include` can name after `folder`, such as `"sys/"`, in the file `path`. A name that
    /// ends in `/` is a further folder. In quotes, the file's own folder counts too.
    pub fn header_names(&self, path: impl AsRef<Path>, folder: &str, in_quotes: bool) -> Vec<String> {
        let (path, options) = (path.as_ref(), self.job(path.as_ref()).options.unwrap_or_default());
        self.files.header_names(&options, folder, path.parent().filter(|_| in_quotes))
    }
}

impl fmt::Debug for Project {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Project").field("root", &self.root).finish_non_exhaustive()
    }
}

struct Nobody;

impl Watcher for Nobody {
    fn progress(&mut self, _: usize, _: usize) {}

    fn has_left(&self) -> bool {
        false
    }
}
