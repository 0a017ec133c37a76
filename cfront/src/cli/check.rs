//! `cfront check`.

use std::ffi::OsString;

use super::arguments::Check;
use super::input::Input;
use super::output::{Console, Format, count, errors, verdict};
use super::{Status, Trouble};
use crate::preprocess::Files;
use crate::{Options, Unit};

pub(super) fn run(arguments: &Check, flags: &[OsString], console: &mut Console) -> Result<Status, Trouble> {
    let (options, files) = (Options::from_flags(flags)?, Files::default());
    let mut status = Status::Clean;
    for path in &arguments.paths {
        let outcome = Input::read(path, &options).map(|Input { path, text }| {
            let unit = Unit::new(&path, text, &options, &files);
            console.diagnostics(unit.diagnostics(), arguments.format);
            let errors = errors(unit.diagnostics());
            let summary = match (errors, unit.diagnostics().len() - errors) {
                (0, 0) => "passed".to_string(),
                (0, warnings) => format!("passed, with {}", count(warnings, "warning")),
                (errors, 0) => count(errors, "error"),
                (errors, warnings) => {
                    format!("{} and {}", count(errors, "error"), count(warnings, "warning"))
                }
            };
            if arguments.format == Format::Pretty {
                console.say(format_args!("{}: {summary}", path.display()));
            }
            verdict(unit.diagnostics())
        });
        status = status.max(outcome.unwrap_or_else(|trouble| console.trouble(&trouble)));
        if console.is_closed() {
            break;
        }
    }
    Ok(status)
}
