//! `cfront fix`: repairs each file, then prints or writes the result.

use std::ffi::OsString;

use rustc_hash::FxHashSet;

use super::dialogue::Dialogue;
use crate::Certainty;
use crate::base::source::true_path;
use crate::cli::Status;
use crate::cli::arguments::Fix;
use crate::cli::report::{Console, Format, Seen, count, verdict};
use crate::preprocess::Files;
use crate::project::{Applied, Draft, Trouble, diff, is_standard_input, work_on};

pub(super) fn run(arguments: &Fix, flags: &[OsString], console: &mut Console) -> Result<Status, Trouble> {
    let mut jobs = arguments.selection.gather(flags, console)?;
    let files = Files::default();
    if (arguments.write || arguments.interactive) && jobs.iter().any(|job| is_standard_input(&job.path)) {
        return Err(Trouble::Usage(
            "standard input cannot be written back; name a file, or use --stdout".into(),
        ));
    }
    if arguments.stdout && jobs.len() > 1 {
        return Err(Trouble::Usage("--stdout takes one file; for more, use --write or the diff".into()));
    }
    // A file that is built twice, or has two names, is repaired once.
    let mut named = FxHashSet::default();
    jobs.retain(|job| named.insert(true_path(&job.path)));

    let mut tally =
        Tally { arguments, status: Status::Clean, files: 0, total: Counts::default(), seen: Seen::default() };
    if arguments.interactive {
        for job in &jobs {
            // An answer may change a header that a later file includes, so nothing is cached.
            let files = Files::default();
            let mut goes_on = true;
            let draft = Draft::of(job, &files).and_then(|mut draft| {
                goes_on = Dialogue::hold(&mut draft, console)?;
                Ok(draft)
            });
            tally.deliver(draft, console);
            if !goes_on {
                break;
            }
        }
    } else {
        let repair = |job, (): &mut ()| {
            let mut draft = Draft::of(job, &files)?;
            draft.repair(arguments.guess);
            Ok(draft)
        };
        work_on(&jobs, arguments.selection.jobs, console, repair, |_, draft, console| {
            tally.deliver(draft, console)
        });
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
    fn of(draft: &Draft) -> Counts {
        Counts {
            repairs: draft.log.len(),
            guessed: draft.log.iter().filter(|applied| applied.is_guess).count(),
            errors: draft.errors.len(),
            guesses_left: draft.best_fixes().filter(|fix| fix.certainty == Certainty::Guess).count(),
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
    fn deliver(&mut self, draft: Result<Draft, Trouble>, console: &mut Console) {
        let status = draft.and_then(|draft| self.put_out(draft, console));
        self.status = self.status.max(status.unwrap_or_else(|trouble| console.trouble(&trouble)));
    }

    fn put_out(&mut self, mut draft: Draft, console: &mut Console) -> Result<Status, Trouble> {
        if self.arguments.stdout {
            console.out(draft.text.bytes());
        } else if self.arguments.write {
            draft.save()?;
        } else if draft.saved != draft.text {
            console.out(&diff::unified(&draft.path, draft.saved.bytes(), draft.text.bytes()));
        }
        let status = verdict(&draft.errors);
        let counts = Counts::of(&draft);
        self.seen.keep_new(&mut draft.errors);
        self.files += 1;
        self.total.add(Counts::of(&draft));
        if console.is_closed() {
            return Ok(status);
        }
        for Applied { place, description, is_guess } in &draft.log {
            console.say(format_args!("{place}: {description}{}", if *is_guess { " (a guess)" } else { "" }));
        }
        console.diagnostics(
            &draft.errors,
            if self.arguments.interactive { Format::Gcc } else { Format::Pretty },
        );
        if counts.repairs + counts.errors > 0 || self.arguments.selection.is_one_file() {
            console.say(format_args!("{}: {}", draft.path.display(), counts.words(self.arguments)));
        }
        Ok(status)
    }
}
