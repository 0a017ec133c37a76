//! The diagnostics of many files, without their trees. That lets the files share the work on their headers.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::input::Input;
use super::open::locked;
use super::workers::thread_count;
use super::{Error, Job, Project, paths};
use crate::base::memory;
use crate::link::Summary;
use crate::pipeline::{Findings, Sharing};
use crate::preprocess::Directives;
use crate::{Diagnostic, Severity};

/// With fewer files for each thread, learning their headers costs more than it saves.
const LEAST_TO_SHARE: usize = 3;

/// What [`Project::diagnose_each`] finds in one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The file, as its diagnostics name it.
    pub path: PathBuf,
    /// The errors and warnings of the file and its headers, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// The headers that it includes, each once. This is empty without [`lists_headers`](crate::Settings::lists_headers).
    pub headers: Vec<Header>,
    /// The folders in which headers were found that no flag leads to.
    pub assumed_folders: Vec<PathBuf>,
    /// For a header that has diagnostics on its own, the file in whose check it was seen instead.
    pub includer: Option<PathBuf>,
}

/// A header that a file includes, itself or through other headers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Header {
    /// Where it was found. A bundled header has a path that is on no disk.
    pub path: Arc<Path>,
    /// Whether it is a system header.
    pub is_system: bool,
}

impl Diagnosis {
    /// Whether a compiler would reject the file.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}

pub(super) fn headers(directives: &Directives) -> Vec<Header> {
    let mut seen = FxHashSet::default();
    let new = directives.inclusions.iter().filter(|it| seen.insert((&*it.path, it.is_system)));
    new.map(|it| Header { path: it.path.clone(), is_system: it.is_system }).collect()
}

impl Project {
    /// Finds the diagnostics of every file, as `cfront check` does. It is several times as fast as
    /// [`check_each`](Project::check_each), because what the headers declare is checked only once.
    ///
    /// `deliver` gets the files in order on this thread, and can end the run.
    ///
    /// ```no_run
    /// use std::ops::ControlFlow;
    ///
    /// cfront::Project::open("src")?.diagnose_each(|path, diagnosis| {
    ///     if diagnosis.is_ok_and(|diagnosis| diagnosis.has_errors()) {
    ///         println!("{} has errors", path.display());
    ///     }
    ///     ControlFlow::Continue(())
    /// })?;
    /// # Ok::<(), cfront::Error>(())
    /// ```
    pub fn diagnose_each(
        &self,
        mut deliver: impl FnMut(&Path, Result<Diagnosis, Error>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.diagnose_jobs(&self.jobs()?, |path, result| {
            deliver(path, result.map(|(diagnosis, _)| diagnosis))
        });
        Ok(())
    }

    /// A file has a summary if its options ask for one, and it was read to its end without an error.
    pub(super) fn diagnose_jobs(
        &self,
        jobs: &[Job],
        deliver: impl FnMut(&Path, Result<(Diagnosis, Option<Summary>), Error>) -> ControlFlow<()>,
    ) {
        let shares = jobs.len() >= LEAST_TO_SHARE * thread_count(jobs.len(), self.settings.threads);
        if shares && self.settings.unstable.owns_process {
            memory::return_large_blocks();
        }
        self.work_on(jobs, |job, sharing| self.diagnose_job(job, shares.then_some(sharing)), deliver);
    }

    /// Finds the diagnostics of one file, as `cfront check` does. Unlike [`check`](Project::check), it sees a header
    /// as a file that includes it does, and drops the warnings in excluded headers.
    pub fn diagnose(&self, path: impl AsRef<Path>) -> Result<Diagnosis, Error> {
        let (diagnosis, _) = self.diagnose_job(&self.job(path.as_ref()), None)?;
        Ok(diagnosis)
    }

    fn diagnose_job(
        &self,
        job: &Job,
        sharing: Option<&mut Sharing>,
    ) -> Result<(Diagnosis, Option<Summary>), Error> {
        let (Input { path, text }, options) = job.read(&self.files)?;
        let Findings { mut diagnostics, directives, summary } = match sharing {
            Some(sharing) => sharing.check(&path, text, options, &self.files),
            None => Findings::alone(&path, text, options, &self.files),
        };
        let headers = if self.settings.lists_headers { headers(&directives) } else { Vec::new() };
        let mut includer = None;
        if !diagnostics.is_empty()
            && let Some((found, in_header)) = self.includer_of(&path)
        {
            includer = Some(found.job.path);
            diagnostics = in_header;
        }
        self.drop_excluded(&path, &mut diagnostics);
        Ok((
            Diagnosis { path, diagnostics, headers, assumed_folders: directives.assumed_folders, includer },
            summary,
        ))
    }

    /// Drops the warnings that lie in the excluded headers of a file.
    pub(super) fn drop_excluded(&self, file: &Path, diagnostics: &mut Vec<Diagnostic>) {
        let mut is_excluded = FxHashMap::default();
        diagnostics.retain(|diagnostic| {
            let place = diagnostic.place();
            if diagnostic.stops_compiler() || place.is_in_main_file() {
                return true;
            }
            let ask = || {
                locked(&self.flags)
                    .is_left_out(&paths::located(place.true_path()), Some(&paths::located(file)))
            };
            !*is_excluded.entry(place.true_path().to_path_buf()).or_insert_with(ask)
        });
    }
}
