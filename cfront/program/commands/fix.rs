//! `cfront fix`: repairs each file, then prints or writes the result.

use std::ffi::OsString;

use cfront::unstable::{is_standard_input, usage_error};
use cfront::{AppliedFix, Certainty, Diagnostic, Draft, Error};

use super::dialogue::Dialogue;
use crate::Status;
use crate::arguments::Fix;
use crate::report::{Console, Format, Seen, count, verdict};

pub(super) fn run(arguments: &Fix, flags: &[OsString], console: &mut Console) -> Result<Status, Error> {
    let selection = &arguments.selection;
    let project = selection.open(selection.settings(flags), console)?;
    if (arguments.write || arguments.interactive)
        && project.paths()?.iter().any(|path| is_standard_input(path))
    {
        return Err(usage_error("standard input cannot be written back; name a file, or use --stdout"));
    }
    if arguments.stdout && project.unit_count()? > 1 {
        return Err(usage_error("--stdout takes one file; for more, use --write or the diff"));
    }

    let mut tally =
        Tally { arguments, status: Status::Clean, files: 0, total: Counts::default(), seen: Seen::default() };
    if arguments.interactive {
        for draft in project.drafts()? {
            let mut goes_on = true;
            let draft = draft.and_then(|mut draft| {
                goes_on = Dialogue::hold(&mut draft, console)?;
                Ok(draft)
            });
            if draft.as_ref().is_ok_and(|draft| !draft.applied().is_empty()) {
                // The file may be a header that a later file includes.
                project.refresh();
            }
            tally.deliver(draft, console);
            if !goes_on {
                break;
            }
        }
    } else {
        project.repair_each(arguments.guess, |_, draft| {
            tally.deliver(draft, console);
            console.flow()
        })?;
    }
    if !arguments.selection.is_one_file() && !console.is_closed() {
        console.say(format_args!("{}: {}", count(tally.files, "file"), tally.total.words(arguments)));
    }
    Ok(tally.status)
}

/// Hands over the repaired files, and counts what was done.
struct Tally<'a> {
    arguments: &'a Fix,
    status: Status,
    files: usize,
    total: Counts,
    seen: Seen,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    repairs: usize,
    /// How many of the repairs are guesses.
    guessed: usize,
    errors: usize,
    /// How many of the errors have a guess that was left.
    guesses_left: usize,
}

impl Counts {
    /// The counts for a draft, and for those of its errors that are to count.
    fn of(draft: &Draft, errors: &[Diagnostic]) -> Counts {
        let best_fixes = errors.iter().filter_map(|error| draft.fixes(error).next());
        Counts {
            repairs: draft.applied().len(),
            guessed: draft.applied().iter().filter(|applied| applied.is_guess).count(),
            errors: errors.len(),
            guesses_left: best_fixes.filter(|fix| fix.certainty == Certainty::Guess).count(),
        }
    }

    fn add(&mut self, other: Counts) {
        self.repairs += other.repairs;
        self.guessed += other.guessed;
        self.errors += other.errors;
        self.guesses_left += other.guesses_left;
    }

    fn words(self, arguments: &Fix) -> String {
        let Fix { write, stdout, interactive, guess, .. } = *arguments;
        let verb = if write || stdout || interactive { "made" } else { "proposed" };
        let guesses = |number| if number == 1 { "1 guess".into() } else { format!("{number} guesses") };
        let done = match (self.repairs, self.guessed) {
            (0, _) if self.errors == 0 => return "nothing to repair".into(),
            (0, _) => format!("no repairs {verb}"),
            (repairs, 0) => format!("{} {verb}", count(repairs, "repair")),
            (repairs, guessed) => format!("{} {verb} ({})", count(repairs, "repair"), guesses(guessed)),
        };
        let left = if self.errors == 0 { "no errors".into() } else { count(self.errors, "error") };
        match self.guesses_left {
            number @ 1.. if !guess && !interactive => {
                format!(
                    "{done}, {left} left; add --guess to apply {}, or --interactive to choose",
                    guesses(number)
                )
            }
            _ => format!("{done}, {left} left"),
        }
    }
}

impl Tally<'_> {
    fn deliver(&mut self, draft: Result<Draft, Error>, console: &mut Console) {
        let status = draft.and_then(|draft| self.put_out(draft, console));
        self.status = self.status.max(status.unwrap_or_else(|error| console.fail(&error)));
    }

    fn put_out(&mut self, mut draft: Draft, console: &mut Console) -> Result<Status, Error> {
        if self.arguments.stdout {
            console.out(draft.bytes());
        } else if self.arguments.write {
            draft.save()?;
        } else {
            console.out(&draft.diff());
        }
        let status = verdict(draft.errors());
        let counts = Counts::of(&draft, draft.errors());
        let mut new_errors = draft.errors().to_vec();
        self.seen.keep_new(&mut new_errors);
        self.files += 1;
        self.total.add(Counts::of(&draft, &new_errors));
        if console.is_closed() {
            return Ok(status);
        }
        for AppliedFix { place, description, is_guess, .. } in draft.applied() {
            console.say(format_args!("{place}: {description}{}", if *is_guess { " (a guess)" } else { "" }));
        }
        console
            .diagnostics(&new_errors, if self.arguments.interactive { Format::Gcc } else { Format::Pretty });
        if counts.repairs + counts.errors > 0 || self.arguments.selection.is_one_file() {
            console.say(format_args!("{}: {}", draft.path().display(), counts.words(self.arguments)));
        }
        Ok(status)
    }
}
