//! `cfront check`.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::arguments::Check;
use super::dependencies::Rules;
use super::output::{Console, Format, count, errors, verdict};
use super::project::Job;
use super::{Status, Trouble, json, paths, sarif, workers};
use crate::preprocess::Files;
use crate::{Diagnostic, Unit};

/// What came of one file.
pub(super) struct Outcome {
    pub path: PathBuf,
    pub status: Status,
    /// Those that no earlier file has had.
    pub diagnostics: Vec<Diagnostic>,
    pub trouble: Option<Trouble>,
}

/// The totals of a run.
#[derive(Default)]
pub(super) struct Summary {
    pub passed: usize,
    pub failed: usize,
    pub unchecked: usize,
    pub errors: usize,
    pub warnings: usize,
}

/// The diagnostics met so far, so that a header's are shown for one of its includers only.
#[derive(Default)]
pub(super) struct Seen(FxHashSet<(PathBuf, usize, String)>);

impl Seen {
    pub fn keep_new(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain(|diagnostic| {
            let (place, text) = (diagnostic.place(), format!("{} {diagnostic}", diagnostic.severity()));
            self.0.insert((paths::identity(&place.file), place.range.start, text))
        });
    }
}

pub(super) fn run(arguments: &Check, flags: &[OsString], console: &mut Console) -> Result<Status, Trouble> {
    let Check { selection, format } = arguments;
    let (jobs, files, mut rules) = (selection.gather(flags)?, Files::default(), Rules::from_flags(flags));
    let scope = rules.scope;
    let check = |job: &Job| {
        let (input, options) = job.read()?;
        let unit = Unit::new(&input.path, input.text, options, &files);
        let headers = scope.map(|scope| scope.headers(&unit));
        Ok((input.path, unit.diagnostics().to_vec(), headers))
    };

    let (mut outcomes, mut summary, mut seen) = (Vec::new(), Summary::default(), Seen::default());
    workers::run(&jobs, selection.jobs, console, check, |job, result, console| {
        let mut outcome = match result {
            Ok((path, mut diagnostics, headers)) => {
                rules.add(&job.path, headers);
                let status = verdict(&diagnostics);
                if jobs.len() > 1 {
                    seen.keep_new(&mut diagnostics);
                }
                console.diagnostics(&diagnostics, *format);
                Outcome { path, status, diagnostics, trouble: None }
            }
            Err(trouble) => {
                let status = console.trouble(&trouble);
                Outcome { path: job.path.clone(), status, diagnostics: Vec::new(), trouble: Some(trouble) }
            }
        };
        summary.add(&outcome);
        if matches!(format, Format::Pretty | Format::Gcc) {
            outcome.diagnostics = Vec::new();
        }
        outcomes.push(outcome);
    });

    match (format, &outcomes[..]) {
        _ if console.is_closed() => {}
        (Format::Json, _) => console.document(&json::document(&outcomes, &summary)),
        (Format::Sarif, _) => console.document(&sarif::document(&outcomes)),
        _ if !selection.is_one_file() => console.say(&summary),
        (Format::Pretty, [Outcome { path, trouble: None, .. }]) => console.say(summary.of_one_file(path)),
        _ => {}
    }
    rules.write()?;
    Ok(outcomes.iter().map(|outcome| outcome.status).max().unwrap_or(Status::Clean))
}

impl Summary {
    fn add(&mut self, outcome: &Outcome) {
        *match outcome.status {
            Status::Clean => &mut self.passed,
            Status::Errors => &mut self.failed,
            Status::Trouble => &mut self.unchecked,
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
        let parts =
            [(self.errors, "error"), (self.warnings, "warning")].into_iter().filter(|part| part.0 > 0);
        parts
            .map(|(number, noun)| count(number, noun))
            .reduce(|first, second| format!("{first} and {second}"))
    }

    fn of_one_file(&self, path: &Path) -> String {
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
