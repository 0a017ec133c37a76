//! `cfront corpus`: records what cfront makes of a folder, and later says what has changed.

mod baseline;
mod record;

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;

use cfront::unstable::{self, file_error, harmless, save, usage_error};
use cfront::{Error, Project, Unit};
use similar::{Algorithm, ChangeTag};

use crate::Status;
use crate::arguments::{Corpus, CorpusArguments, settings_without_search};
use crate::report::{Console, count};
use baseline::{Baseline, Fault};

pub(super) fn run(command: &Corpus, flags: &[OsString], console: &mut Console) -> Result<Status, Error> {
    let (Corpus::Record(arguments) | Corpus::Check(arguments)) = command;
    let path = &arguments.baseline;
    let stored = unstable::read(path);
    if let Corpus::Check(_) = command {
        let old = stored.and_then(|text| Baseline::parse(text.as_str()).map_err(io::Error::other));
        let old = old.map_err(file_error("read", path))?;
        let (new, status) = record_all(arguments, flags, console)?;
        return Ok(compare(&old, &new, console).max(status));
    }

    if let Some(text) = stored.ok().filter(|text| !text.bytes().is_empty())
        && let Err(fault @ (Fault::Foreign | Fault::Newer(_))) = Baseline::parse(text.as_str())
    {
        return Err(file_error("replace", path)(io::Error::other(fault)));
    }
    let (new, status) = record_all(arguments, flags, console)?;
    if new.0.is_empty() {
        return Err(usage_error(format!("there is no `.c` file in `{}`", arguments.folder.display())));
    }
    save(path, None, new.to_string().as_bytes())?;
    console.say(format_args!("{} recorded in {}", count(new.0.len(), "file"), path.display()));
    Ok(status)
}

/// The records of the folder's files as they are now, and whether all could be checked.
fn record_all(
    arguments: &CorpusArguments,
    flags: &[OsString],
    console: &mut Console,
) -> Result<(Baseline, Status), Error> {
    let folder = &arguments.folder;
    folder.read_dir().map_err(file_error("read", folder))?;
    let mut settings = settings_without_search(flags);
    settings.threads = arguments.jobs;
    unstable::settings(&mut settings).is_reproducible = true;
    let project = Project::open_with(folder, settings)?.with_progress(console.progress());
    let check = |unit: Unit| record::lines(&unit, unit.path(), folder);
    let mut baseline = Baseline::default();
    let mut status = Status::Clean;
    project.check_each(check, |path, lines| {
        let lines = lines.unwrap_or_else(|error| {
            status = console.fail(&error);
            vec!["verdict unchecked".into()]
        });
        baseline.0.insert(record::name(path, folder), lines);
        console.flow()
    })?;
    if console.is_closed() {
        return Err(usage_error("the run was cut short"));
    }
    Ok((baseline, status))
}

/// Prints each file that differs, with the lines that its record has lost and gained.
fn compare(old: &Baseline, new: &Baseline, console: &mut Console) -> Status {
    let names: BTreeSet<&String> = old.0.keys().chain(new.0.keys()).collect();
    let mut totals = [("unchanged", 0), ("changed", 0), ("appeared", 0), ("vanished", 0)];
    let mut text = String::new();
    for &name in &names {
        let (old, new) = (old.0.get(name), new.0.get(name));
        let (change, total) = &mut totals[match (old, new) {
            _ if old == new => 0,
            (Some(_), Some(_)) => 1,
            (None, _) => 2,
            (_, None) => 3,
        }];
        *total += 1;
        if old != new {
            text += &format!("{change} {}\n", harmless(name));
            let [old, new] = [old, new].map(|lines| lines.map_or(&[][..], Vec::as_slice));
            let steps = similar::capture_diff_slices(Algorithm::Myers, old, new);
            let lines = steps.iter().flat_map(|step| step.iter_changes(old, new));
            for line in lines.filter(|line| line.tag() != ChangeTag::Equal) {
                text += &format!("  {} {}\n", line.tag(), harmless(line.value_ref()));
            }
        }
    }
    console.out(text.as_bytes());
    let totals =
        totals.iter().filter(|(_, total)| *total > 0).map(|(change, total)| format!("{total} {change}"));
    console.say(format_args!("{}: {}", count(names.len(), "file"), Vec::from_iter(totals).join(", ")));
    if text.is_empty() { Status::Clean } else { Status::Errors }
}
