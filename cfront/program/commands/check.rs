//! `cfront check`.

use std::ffi::OsString;

use cfront::{Diagnosis, Error};

use crate::Status;
use crate::arguments::Check;
use crate::report::dependencies::Rules;
use crate::report::{Assumed, Console, Format, Missing, Outcome, Seen, Summary, json, sarif, verdict};

pub(super) fn run(arguments: &Check, flags: &[OsString], console: &mut Console) -> Result<Status, Error> {
    let Check { selection, format, verbose } = arguments;
    let mut rules = Rules::from_flags(flags);
    let mut settings = selection.settings(flags);
    settings.lists_headers = rules.scope.is_some();
    let project = selection.open(settings, console)?;
    if *verbose {
        cfront::unstable::describe_options(&project).join("\n").lines().for_each(|line| console.say(line));
    }
    let is_alone = project.unit_count()? == 1;

    let mut outcomes = Vec::new();
    let mut summary = Summary::default();
    let mut seen = Seen::default();
    let mut assumed = Assumed::default();
    let mut missing = Missing::default();
    project.diagnose_each(|named, result| {
        let mut outcome = match result {
            Ok(Diagnosis { path, mut diagnostics, headers, assumed_folders, .. }) => {
                assumed.add(assumed_folders);
                rules.add(named, &headers);
                let status = verdict(&diagnostics);
                if !is_alone {
                    missing.add(&diagnostics);
                    seen.keep_new(&mut diagnostics);
                }
                console.diagnostics(diagnostics.iter().filter(|it| is_alone || !Missing::takes(it)), *format);
                Outcome { path, status, diagnostics, error: None }
            }
            Err(error) => {
                let status = console.fail(&error);
                Outcome { path: named.into(), status, diagnostics: Vec::new(), error: Some(error) }
            }
        };
        summary.add(&outcome);
        if matches!(format, Format::Pretty | Format::Gcc) {
            outcome.diagnostics = Vec::new();
        }
        outcomes.push(outcome);
        console.flow()
    })?;

    if matches!(format, Format::Pretty | Format::Gcc) {
        missing.tell(console);
    }
    assumed.tell(console);
    match (format, &outcomes[..]) {
        _ if console.is_closed() => {}
        (Format::Json, _) => console.document(&json::document(&outcomes, &summary)),
        (Format::Sarif, _) => console.document(&sarif::document(&outcomes)),
        _ if !selection.is_one_file() => console.say(&summary),
        (Format::Pretty, [Outcome { path, error: None, .. }]) => console.say(summary.of_one_file(path)),
        _ => {}
    }
    rules.write()?;
    Ok(outcomes.iter().map(|outcome| outcome.status).max().unwrap_or(Status::Clean))
}
