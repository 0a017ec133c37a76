//! What came of each file, and the totals of a run.

use std::fmt;
use std::path::{Path, PathBuf};

use cfront::unstable::true_path;
use cfront::{Diagnostic, Error, Severity};
use rustc_hash::FxHashSet;

use crate::Status;

/// What came of one file.
pub(crate) struct Outcome {
    pub path: PathBuf,
    pub status: Status,
    /// Those that no earlier file has had.
    pub diagnostics: Vec<Diagnostic>,
    pub error: Option<Error>,
}

/// The totals of a run.
#[derive(Default)]
pub(crate) struct Summary {
    pub passed: usize,
    pub failed: usize,
    pub unchecked: usize,
    pub errors: usize,
    pub warnings: usize,
}

/// What a header's diagnostic has in common in all the files that include the header.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Identity {
    file: PathBuf,
    offset: usize,
    severity: Severity,
    message: String,
}

impl Identity {
    pub fn of(diagnostic: &Diagnostic) -> Identity {
        let place = diagnostic.place();
        Identity {
            file: true_path(place.true_path()),
            offset: place.text_offsets().start,
            severity: diagnostic.severity(),
            message: diagnostic.message().into(),
        }
    }
}

/// The diagnostics met so far, so that a header's are shown for one of its includers only.
#[derive(Default)]
pub(crate) struct Seen(FxHashSet<Identity>);

impl Seen {
    pub fn keep_new(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain(|diagnostic| self.0.insert(Identity::of(diagnostic)));
    }
}

impl Summary {
    pub fn add(&mut self, outcome: &Outcome) {
        *match outcome.status {
            Status::Clean => &mut self.passed,
            Status::Errors => &mut self.failed,
            Status::Unchecked => &mut self.unchecked,
        } += 1;
        let errors = errors(&outcome.diagnostics);
        self.errors += errors;
        self.warnings += outcome.diagnostics.len() - errors;
    }

    pub fn files(&self) -> usize {
        self.passed + self.failed + self.unchecked
    }

    /// Such as `1 error and 2 warnings`.
    fn findings(&self) -> Option<String> {
        let parts = [(self.errors, "error"), (self.warnings, "warning")]
            .into_iter()
            .filter(|&(number, _)| number > 0);
        parts
            .map(|(number, noun)| count(number, noun))
            .reduce(|first, second| format!("{first} and {second}"))
    }

    pub fn of_one_file(&self, path: &Path) -> String {
        match self.findings() {
            None => format!("{}: passed", path.display()),
            Some(findings) if self.errors == 0 => format!("{}: passed, with {findings}", path.display()),
            Some(findings) => format!("{}: {findings}", path.display()),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {} passed", count(self.files(), "file"), self.passed)?;
        for (number, words) in [(self.failed, "failed"), (self.unchecked, "could not be checked")] {
            if number > 0 {
                write!(formatter, ", {number} {words}")?;
            }
        }
        self.findings().map_or(Ok(()), |findings| write!(formatter, "; {findings}"))
    }
}

/// `1 error` or `2 errors`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// How many of the diagnostics are errors.
fn errors(diagnostics: &[Diagnostic]) -> usize {
    diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error).count()
}

/// The status that these diagnostics call for.
pub(crate) fn verdict(diagnostics: &[Diagnostic]) -> Status {
    if errors(diagnostics) == 0 { Status::Clean } else { Status::Errors }
}
