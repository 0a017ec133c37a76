//! Finds, among some files, the one through which a header is best repaired. A slip in a header's macro or guard
//! shows only in a file that includes the header, and the header may need that file's flags and earlier `#include`s.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::jobs::Job;
use super::paths::is_header;
use crate::Severity;
use crate::base::source::true_path;
use crate::preprocess::Files;

/// The files that are checked in search of one header's includer.
const MOST_CHECKED: usize = 500;

/// A file that includes a header.
pub(crate) struct Includer {
    pub(super) job: Job,
    /// The header's path as that file finds it.
    pub header: PathBuf,
}

/// A header that a file includes, directly or not.
struct Included {
    path: PathBuf,
    true_path: PathBuf,
    has_error: bool,
}

/// Some files, each with its headers once it has been checked.
pub(super) struct Includers<'a> {
    candidates: Vec<(&'a Job, Option<Vec<Included>>)>,
    files: &'a Files,
}

fn headers_of(job: &Job, files: &Files) -> Vec<Included> {
    let Ok(unit) = job.check(files) else { return Vec::new() };
    let errors = || unit.diagnostics().iter().filter(|it| it.severity() == Severity::Error);
    let own = unit.analysis.sources.files().iter().skip(1).filter(|file| !file.is_system);
    own.map(|file| Included {
        path: file.path.to_path_buf(),
        true_path: true_path(&file.path),
        has_error: errors().any(|error| Arc::ptr_eq(&error.place().source, &file.text)),
    })
    .collect()
}

impl<'a> Includers<'a> {
    pub fn among(jobs: &'a [Job], files: &'a Files) -> Includers<'a> {
        let sources = jobs.iter().filter(|job| !is_header(&job.path) && job.path.is_file());
        Includers { candidates: sources.map(|job| (job, None)).collect(), files }
    }

    /// The first file that shows an error in the header, or else the first that includes it.
    pub fn find(&mut self, header: &Path) -> Option<Includer> {
        let wanted = true_path(header);
        let name = header.file_name()?.to_string_lossy();
        let names_it =
            |job: &Job| job.read(self.files).is_ok_and(|(input, _)| input.text.as_str().contains(&*name));
        let (direct, others): (Vec<usize>, Vec<usize>) = (0..self.candidates.len())
            .partition(|&index| matches!(self.candidates[index], (job, _) if names_it(job)));
        let mut first = None;
        for (count, &index) in direct.iter().chain(&others).take(MOST_CHECKED).enumerate() {
            if count >= direct.len() && first.is_some() {
                break;
            }
            let (job, headers) = &mut self.candidates[index];
            let headers = headers.get_or_insert_with(|| headers_of(job, self.files));
            if let Some(found) = headers.iter().find(|it| it.true_path == wanted) {
                let includer = Includer { job: Job::clone(job), header: found.path.clone() };
                if found.has_error {
                    return Some(includer);
                }
                first.get_or_insert(includer);
            }
        }
        first
    }
}
