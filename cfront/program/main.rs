//! The `cfront` program: the command line and the language server. It is a crate of its own, so it can name only
//! what the library makes public. Only it prints, or decides an exit status.

mod arguments;
mod commands;
mod lsp;
mod report;
mod selection;
mod stored;

use std::process::ExitCode;

use cfront::unstable::expand_response_files;

use arguments::Invocation;
use report::Console;

/// The exit status. A worse one wins over a better one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    Errors = 1,
    Unchecked = 2,
}

fn main() -> ExitCode {
    let line = match expand_response_files(std::env::args_os(), std::path::Path::new("")) {
        Ok(line) => line,
        Err(error) => return ExitCode::from(Console::default().fail(&error) as u8),
    };
    let Invocation { command, mut flags, colour } = arguments::read(line.into_iter());
    flags.extend(selection::from_environment());
    let mut console = Console::new(colour);
    let result = commands::run(&command, &flags, &mut console);
    let status = result.unwrap_or_else(|error| console.fail(&error));
    ExitCode::from(status.max(console.status()) as u8)
}
