//! The commands and their options. gcc's flags follow no one syntax, so they are taken out first.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};

use super::output::Format;
use crate::options::takes_value;

const FLAGS: &str = "\
gcc's flags, before or after the paths:
  -I DIR, -iquote DIR, -isystem DIR   where to look for headers; also -nostdinc, --sysroot DIR
  -D NAME[=VALUE], -U NAME            macros; also -include FILE
  -std=NAME, -ansi                    c89, c90, c99, c11, c17 or a gnu form; the default is gnu17
  -pedantic, -pedantic-errors         report extensions
  -Wall, -Wno-NAME, -Werror, -w       warnings
  -m32, -m64, --target TRIPLE         the machine
  -finput-charset=NAME                the encoding of files that are not UTF-8
  -fmax-errors=N                      stop after N errors in a file
  A build's other flags are accepted, so that they can be pasted in.

Exit status: 0 no errors, 1 errors in the input, 2 wrong usage or a file that cannot be read.";

fn after_help(examples: &str) -> String {
    format!("Examples:\n{examples}\n\n{FLAGS}")
}

/// A C front end that says what the author meant, repairs it, and carries on.
#[derive(Parser)]
#[command(name = "cfront", version)]
#[command(
    after_help = "Examples:\n  cfront check main.c\n  cfront fix --write main.c\n\nEach command has its own --help."
)]
struct Line {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Report errors and warnings, with the edit that mends each syntax error
    #[command(after_help = after_help("  cfront check main.c\n  cfront check -ansi -pedantic-errors -Iinclude main.c util.c"))]
    Check(Check),
    /// Apply the repairs; by default, print them as a unified diff
    #[command(after_help = after_help("  cfront fix main.c | git apply\n  cfront fix --write main.c"))]
    Fix(Fix),
    /// Print a file with its directives obeyed and its macros replaced
    #[command(after_help = after_help("  cfront preprocess -DNDEBUG main.c\n  cfront preprocess -P main.c -o main.i"))]
    Preprocess(Preprocess),
}

#[derive(Args)]
pub(super) struct Check {
    /// Files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// How to show diagnostics
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

#[derive(Args)]
pub(super) struct Fix {
    /// Files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Replace each file by its repaired text
    #[arg(long, group = "mode")]
    pub write: bool,
    /// Print the whole repaired file
    #[arg(long, group = "mode")]
    pub stdout: bool,
}

#[derive(Args)]
pub(super) struct Preprocess {
    /// A file, or - for standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    /// Write to this file
    #[arg(short = 'o', value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Leave out the line markers
    #[arg(short = 'P')]
    pub plain: bool,
}

pub(super) struct Invocation {
    pub command: Command,
    pub flags: Vec<OsString>,
}

/// Reads the process's arguments. On wrong usage, or for help, it prints and exits.
pub(super) fn read(mut arguments: impl Iterator<Item = OsString>) -> Invocation {
    let mut line = Line::command();
    let (mut own, mut flags) = (Vec::from_iter(arguments.next()), Vec::new());
    // The letters of the short options of the commands named so far.
    let (mut command, mut letters) = (&line, Vec::new());
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        let is_own = match text.strip_prefix('-') {
            None | Some("") => {
                command = command.find_subcommand(&argument).unwrap_or(command);
                letters = command.get_arguments().filter_map(|option| option.get_short()).collect();
                true
            }
            Some("-") => {
                own.push(argument);
                own.extend(arguments.by_ref());
                break;
            }
            Some(long) if long.starts_with('-') => {
                let gcc = [
                    "-sysroot",
                    "-target",
                    "-std",
                    "-ansi",
                    "-pedantic",
                    "-pedantic-errors",
                    "-param",
                    "-coverage",
                ];
                !gcc.contains(&long.split('=').next().unwrap_or(long))
            }
            Some("h" | "V") => true,
            Some(short) => short
                .strip_prefix(&letters[..])
                .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit())),
        };
        let value = (!is_own && takes_value(&argument)).then(|| arguments.next()).flatten();
        if is_own { &mut own } else { &mut flags }.extend([argument].into_iter().chain(value));
    }
    let parsed = line.try_get_matches_from_mut(own).and_then(|matches| Line::from_arg_matches(&matches));
    Invocation { command: parsed.unwrap_or_else(|error| error.exit()).command, flags }
}
