//! The commands, one module each.

pub(super) mod ast;
mod check;
pub(super) mod corpus;
mod dialogue;
mod explain;
mod fix;
mod init;
mod preprocess;

use std::ffi::OsString;

use cfront::{Error, Options};

use super::Status;
use super::arguments::{self, Command};
use super::report::Console;

pub(super) fn run(command: &Command, flags: &[OsString], console: &mut Console) -> Result<Status, Error> {
    match command {
        Command::Check(arguments) => check::run(arguments, flags, console),
        Command::Fix(arguments) => fix::run(arguments, flags, console),
        Command::Init { folder } => init::run(folder, console),
        Command::Explain { code } => explain::run(code.as_deref(), flags, console),
        Command::Preprocess(arguments) => preprocess::run(arguments, flags, console),
        Command::Ast(arguments) => ast::run(arguments, flags, console),
        Command::Corpus(command) => corpus::run(command, flags, console),
        Command::Lsp(arguments) => {
            Options::from_flags(flags)?;
            let mut settings = crate::selection::settings(flags);
            settings.query_drivers = arguments.query_driver.clone();
            settings.finds_config = !arguments.no_config;
            Ok(if crate::lsp::serve(settings) { Status::Clean } else { Status::Errors })
        }
        Command::Completions { shell } => {
            console.out(&arguments::completions(*shell));
            Ok(Status::Clean)
        }
    }
}
