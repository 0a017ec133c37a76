//! Takes the files of a `check` in order, and puts out what was found in the format that was asked for.

use std::path::Path;

use cfront::{Diagnosis, Error, Project};

use super::assumed::Assumed;
use super::missing::Missing;
use super::overview::Overview;
use super::statistics::Statistics;
use super::{Console, Format, Outcome, Seen, Summary, json, sarif, services, verdict};
use crate::Status;
use crate::arguments::Check;

pub(crate) struct Run<'a> {
    arguments: &'a Check,
    /// There is only one unit.
    is_alone: bool,
    /// They keep their diagnostics only for a format that is one document.
    outcomes: Vec<Outcome>,
    summary: Summary,
    seen: Seen,
    assumed: Assumed,
    missing: Missing,
    overview: Overview,
    statistics: Statistics,
}

impl<'a> Run<'a> {
    pub fn new(arguments: &'a Check, units: usize) -> Run<'a> {
        Run {
            arguments,
            is_alone: units == 1,
            outcomes: Vec::new(),
            summary: Summary::default(),
            seen: Seen::default(),
            assumed: Assumed::default(),
            missing: Missing::default(),
            overview: Overview::default(),
            statistics: Statistics::default(),
        }
    }

    /// Whether the diagnostics are put out as text for people.
    fn is_text(&self) -> bool {
        matches!(self.arguments.format, Format::Pretty | Format::Gcc)
    }

    pub fn add(&mut self, diagnosis: Diagnosis, console: &mut Console) {
        let Diagnosis { path, diagnostics: all, assumed_folders, includer, .. } = diagnosis;
        self.assumed.add(assumed_folders);
        let mut new = all.clone();
        if !self.is_alone {
            self.missing.add(&all);
            self.seen.keep_new(&mut new);
        }
        self.statistics.add(&new);
        if let Some(includer) = includer
            && self.is_alone
            && self.is_text()
        {
            console.remark(format_args!(
                "cfront: checking {} as {} sees it",
                path.display(),
                includer.display()
            ));
        }

        let shown = new.iter().filter(|it| self.is_alone || !Missing::takes(it));
        match self.arguments.format {
            Format::Pretty | Format::Gcc if self.arguments.statistics => {}
            Format::Pretty => self.overview.add(&path, &all, shown, console),
            format => console.diagnostics(shown, format),
        }
        self.push(Outcome { path, status: verdict(&all), diagnostics: new, error: None });
    }

    pub fn add_unchecked(&mut self, path: &Path, error: Error, console: &mut Console) {
        let status = console.fail(&error);
        self.push(Outcome { path: path.into(), status, diagnostics: Vec::new(), error: Some(error) });
    }

    fn push(&mut self, mut outcome: Outcome) {
        self.summary.add(&outcome);
        if self.is_text() {
            outcome.diagnostics = Vec::new();
        }
        self.outcomes.push(outcome);
    }

    /// Puts out all that has waited for the end of the run.
    pub fn show(&mut self, console: &mut Console) {
        let Check { format, statistics, .. } = *self.arguments;
        if self.is_text() && !statistics {
            self.overview.show(console);
            self.missing.tell(console, !self.overview.is_cut());
        }
        self.assumed.tell(console, format == Format::Pretty);
        match format {
            _ if console.is_closed() => return,
            Format::Pretty | Format::Gcc => {}
            Format::Json => console.document(&json::document(&self.outcomes, &self.summary)),
            Format::Sarif => console.document(&sarif::document(&self.outcomes)),
            Format::Github => console.out(services::github(&self.outcomes).as_bytes()),
            Format::Gitlab => console.document(&services::gitlab(&self.outcomes)),
        }
        if statistics && self.is_text() {
            console.out(self.statistics.to_string().as_bytes());
        } else if statistics {
            console.err(&self.statistics.to_string());
        }
    }

    /// Prints the totals, and what to do next.
    pub fn conclude(&self, project: &Project, console: &mut Console) {
        match (self.arguments.format, &self.outcomes[..]) {
            (Format::Json | Format::Sarif | Format::Gitlab, _) => {}
            _ if !self.arguments.selection.is_one_file() => console.remark(&self.summary),
            (Format::Pretty, [Outcome { path, error: None, .. }]) => {
                console.remark(self.summary.of_one_file(path))
            }
            _ => {}
        }
        self.overview.advise(project, console);
    }

    pub fn status(&self) -> Status {
        let worst = self.outcomes.iter().map(|outcome| outcome.status).max().unwrap_or(Status::Clean);
        if self.arguments.fail_on_warnings && self.summary.warnings > 0 {
            worst.max(Status::Errors)
        } else {
            worst
        }
    }
}
