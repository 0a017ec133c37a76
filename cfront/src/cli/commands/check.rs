//! `cfront check`.

use std::ffi::OsString;

use crate::base::memory;
use crate::cli::Status;
use crate::cli::arguments::Check;
use crate::cli::report::dependencies::Rules;
use crate::cli::report::{Assumed, Console, Format, Missing, Outcome, Seen, Summary, json, sarif, verdict};
use crate::pipeline::{Findings, Sharing};
use crate::preprocess::Files;
use crate::project::{Job, Trouble, thread_count, work_on};

/// With fewer files for each thread, learning their headers costs more than it saves.
const LEAST_TO_SHARE: usize = 3;

pub(super) fn run(arguments: &Check, flags: &[OsString], console: &mut Console) -> Result<Status, Trouble> {
    let Check { selection, format } = arguments;
    let jobs = selection.gather(flags, console)?;
    let files = Files::default();
    let mut rules = Rules::from_flags(flags);
    let scope = rules.scope;
    let shares = jobs.len() >= LEAST_TO_SHARE * thread_count(jobs.len(), selection.jobs);
    if shares {
        memory::return_large_blocks();
    }
    let check = |job: &Job, sharing: &mut Sharing| {
        let (path, Findings { diagnostics, directives }) = job.findings(&files, shares.then_some(sharing))?;
        let headers = scope.map(|scope| scope.headers(&directives));
        Ok((path, diagnostics, headers, directives.assumed_folders))
    };

    let mut outcomes = Vec::new();
    let mut summary = Summary::default();
    let mut seen = Seen::default();
    let mut assumed = Assumed::default();
    let mut missing = Missing::default();
    work_on(&jobs, selection.jobs, console, check, |job, result, console| {
        let mut outcome = match result {
            Ok((path, mut diagnostics, headers, folders)) => {
                assumed.add(folders);
                rules.add(&job.path, headers);
                let status = verdict(&diagnostics);
                if jobs.len() > 1 {
                    missing.add(&diagnostics);
                    seen.keep_new(&mut diagnostics);
                }
                console.diagnostics(
                    diagnostics.iter().filter(|it| jobs.len() == 1 || !Missing::takes(it)),
                    *format,
                );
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

    if matches!(format, Format::Pretty | Format::Gcc) {
        missing.tell(console);
    }
    assumed.tell(console);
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
