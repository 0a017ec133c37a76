//! The command line. Only this module prints, or decides an exit status.

mod arguments;
mod check;
mod fix;
mod input;
mod output;
mod preprocess;

use std::process::ExitCode;

use arguments::{Command, Invocation};
use output::Console;

/// The exit status. A worse one wins over a better one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    Errors = 1,
    Trouble = 2,
}

/// Why a command could not do its work.
#[derive(Debug, thiserror::Error)]
enum Trouble {
    #[error(transparent)]
    Flag(#[from] crate::FlagError),
    #[error("cannot {action} `{}`: {}", path.display(), reason(error))]
    File { action: &'static str, path: std::path::PathBuf, error: std::io::Error },
    #[error("{0}")]
    Usage(String),
}

impl Trouble {
    fn file(action: &'static str, path: &std::path::Path) -> impl FnOnce(std::io::Error) -> Trouble {
        move |error| Trouble::File { action, path: path.into(), error }
    }
}

/// The system's words, without its error number.
fn reason(error: &std::io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_string()
}

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    let Invocation { command, flags } = arguments::read(std::env::args_os());
    let mut console = Console::default();
    let result = match &command {
        Command::Check(arguments) => check::run(arguments, &flags, &mut console),
        Command::Fix(arguments) => fix::run(arguments, &flags, &mut console),
        Command::Preprocess(arguments) => preprocess::run(arguments, &flags, &mut console),
    };
    let status = result.unwrap_or_else(|trouble| console.trouble(&trouble));
    ExitCode::from(status.max(console.status()) as u8)
}
