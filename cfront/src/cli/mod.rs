//! The command line. Only this module prints, or decides an exit status.

mod arguments;
mod ast;
mod check;
mod corpus;
mod database;
mod dependencies;
mod dialogue;
mod diff;
mod draft;
#[cfg(feature = "tuning")]
pub(crate) mod exercise;
mod fix;
mod input;
mod json;
mod output;
mod paths;
mod preprocess;
mod project;
mod sarif;
mod save;
mod workers;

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
#[derive(Clone, Debug, thiserror::Error)]
enum Trouble {
    #[error(transparent)]
    Flag(#[from] crate::FlagError),
    #[error("cannot {action} `{}`: {reason}", path.display())]
    File { action: &'static str, path: std::path::PathBuf, reason: String },
    #[error("{0}")]
    Usage(String),
}

impl Trouble {
    fn file(action: &'static str, path: &std::path::Path) -> impl FnOnce(std::io::Error) -> Trouble {
        move |error| Trouble::File { action, path: path.into(), reason: reason(&error) }
    }
}

/// The system's words, without its error number.
fn reason(error: &std::io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_string()
}

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    let line = match database::expand_response_files(std::env::args_os(), std::path::Path::new("")) {
        Ok(line) => line,
        Err(trouble) => return ExitCode::from(Console::default().trouble(&trouble) as u8),
    };
    let Invocation { command, flags, colour } = arguments::read(line.into_iter());
    let mut console = Console::new(colour);
    let result = match &command {
        Command::Check(arguments) => check::run(arguments, &flags, &mut console),
        Command::Fix(arguments) => fix::run(arguments, &flags, &mut console),
        Command::Preprocess(arguments) => preprocess::run(arguments, &flags, &mut console),
        Command::Ast(arguments) => ast::run(arguments, &flags, &mut console),
        Command::Corpus(command) => corpus::run(command, &flags, &mut console),
        Command::Completions { shell } => {
            console.out(&arguments::completions(*shell));
            Ok(Status::Clean)
        }
    };
    let status = result.unwrap_or_else(|trouble| console.trouble(&trouble));
    ExitCode::from(status.max(console.status()) as u8)
}
