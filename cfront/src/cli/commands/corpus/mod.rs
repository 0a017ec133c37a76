//! `cfront corpus`: records what cfront makes of a folder, and later says what has changed.

mod baseline;
mod record;

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;
use std::sync::Arc;

use similar::{Algorithm, ChangeTag};

use crate::Options;
use crate::base::source::{self, Text, harmless};
use crate::cli::Status;
use crate::cli::arguments::{Corpus, CorpusArguments};
use crate::cli::report::{Console, count};
use crate::preprocess::Files;
use crate::project::{Job, Trouble, in_folder, save, work_on};
use baseline::{Baseline, Fault};

pub(super) fn run(command: &Corpus, flags: &[OsString], console: &mut Console) -> Result<Status, Trouble> {
    let (Corpus::Record(arguments) | Corpus::Check(arguments)) = command;
    let path = &arguments.baseline;
    let stored = source::read(path).map(|bytes| Text::decode(bytes, None));
    if let Corpus::Check(_) = command {
        let old = stored.and_then(|text| Baseline::parse(text.as_str()).map_err(io::Error::other));
        let old = old.map_err(Trouble::file("read", path))?;
        let (new, status) = survey(arguments, flags, console)?;
        return Ok(compare(&old, &new, console).max(status));
    }

    if let Some(text) = stored.ok().filter(|text| !text.bytes().is_empty())
        && let Err(fault @ (Fault::Foreign | Fault::Newer(_))) = Baseline::parse(text.as_str())
    {
        return Err(Trouble::file("replace", path)(io::Error::other(fault)));
    }
    let (new, status) = survey(arguments, flags, console)?;
    if new.0.is_empty() {
        return Err(Trouble::Usage(format!("there is no `.c` file in `{}`", arguments.folder.display())));
    }
    save(path, None, new.to_string().as_bytes())?;
    console.say(format_args!("{} recorded in {}", count(new.0.len(), "file"), path.display()));
    Ok(status)
}

/// The records of the folder's files as they are now, and whether all could be checked.
fn survey(
    arguments: &CorpusArguments,
    flags: &[OsString],
    console: &mut Console,
) -> Result<(Baseline, Status), Trouble> {
    let folder = &arguments.folder;
    let files = Files::default();
    folder.read_dir().map_err(Trouble::file("read", folder))?;
    let options = Arc::new(Options { is_reproducible: true, ..Options::from_flags(flags)? });
    let jobs = in_folder(folder, |path| Job::new(path, options.clone()));
    let check = |job: &Job, (): &mut ()| Ok(record::lines(&job.check(&files)?, &job.path, folder));
    let mut baseline = Baseline::default();
    let mut status = Status::Clean;
    work_on(&jobs, arguments.jobs, console, check, |job, lines, console| {
        let lines = lines.unwrap_or_else(|trouble| {
            status = console.trouble(&trouble);
            vec!["verdict unchecked".into()]
        });
        baseline.0.insert(record::name(&job.path, folder), lines);
    });
    if console.is_closed() {
        return Err(Trouble::Usage("the run was cut short".into()));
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
