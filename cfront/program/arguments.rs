//! The commands and their options. gcc's flags follow no one syntax, so they are taken out first.

use std::ffi::OsString;
use std::path::PathBuf;

use cfront::unstable::{is_long_flag, takes_value};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};

use super::commands::corpus;
use super::report::{Colour, Format};
use super::selection::{Selection, Source};

const FLAGS: &str = "\
gcc's flags, before or after the paths:
  -I DIR, -iquote DIR, -isystem DIR   where to look for headers; also -nostdinc, --sysroot DIR
  -D NAME[=VALUE], -U NAME            macros; also -include FILE
  -std=NAME, -ansi                    c89 to c23, c2y or a gnu form; the default is the compiler's
  -pedantic, -pedantic-errors         report extensions
  -Wall, -Wextra, -WNAME, -Wno-NAME   warnings; also -Werror, -Werror=NAME, -w
  --target TRIPLE, -m32, -march=NAME  the machine; also -mcpu, -mmcu and the other -m flags
  --compiler NAME                     such as gcc-15, clang or arm-none-eabi-gcc; the default is $CC or cc
  -finput-charset=NAME                the encoding of files that are not UTF-8
  -fmax-errors=N                      stop after N errors in a file
  -MD, -MMD, -MF FILE, -MT TARGET     have `check` list the headers for make or ninja; also -MP
  --allow-missing-headers             make a header that is not found a warning
  @FILE                               more arguments, from a file
  A build's other flags are accepted, so that they can be pasted in.

Exit status: 0 no errors, 1 errors in the input, 2 wrong usage or a file that cannot be read.";

const CHECK_EXAMPLES: &str = "  cfront check main.c
  cfront check -ansi -pedantic-errors -Iinclude src
  cfront check -p build/compile_commands.json --shard 1/3
  cfront check --format sarif src > cfront.sarif
  cfront check --link -p build
  cfront check --write-baseline cfront-baseline.txt src
  git diff main | cfront check --diff - --fail-on-warnings src
  cfront check -MD -MF main.d -MT main.ok main.c";

const CORPUS_EXAMPLES: &str = "  cfront corpus record -Iinclude src --baseline src.baseline
  cfront corpus check src --baseline src.baseline
  cfront corpus record src src/net --baseline src.baseline
  cfront corpus check src --baseline src.baseline --shard 1/4 --format json";

fn after_help(examples: &str) -> String {
    format!("Examples:\n{examples}\n\n{FLAGS}")
}

/// A C front end that says what the author meant, repairs it, and carries on.
#[derive(Parser)]
#[command(name = "cfront", version)]
#[command(
    after_help = "Examples:\n  cfront check main.c\n  cfront check -p build\n  cfront fix --write main.c\n\nEach command has its own --help."
)]
struct Line {
    #[command(subcommand)]
    command: Command,
    /// When to use colour; `auto` follows the terminal and NO_COLOR
    #[arg(
        long = "color",
        value_name = "WHEN",
        value_enum,
        default_value_t,
        global = true,
        display_order = 100
    )]
    colour: Colour,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Report errors and warnings, with the edit that mends each syntax error
    #[command(after_help = after_help(CHECK_EXAMPLES))]
    Check(Check),
    /// Apply the repairs; by default, print them as a unified diff
    #[command(after_help = after_help("  cfront fix main.c | git apply\n  cfront fix --write src\n  cfront fix --interactive main.c"))]
    Fix(Fix),
    /// Write a cfront.toml for this project, and say how to get its build's flags
    Init {
        /// The top of the project
        #[arg(default_value = ".")]
        folder: PathBuf,
    },
    /// Say what a diagnostic or a warning flag means, with a wrong and a right example
    #[command(
        after_help = "Examples:\n  cfront explain undeclared\n  cfront explain -Wsign-compare\n  cfront explain -Wall"
    )]
    Explain {
        /// The code of a diagnostic, or a flag such as -Wshadow
        code: Option<String>,
    },
    /// Print a file with its directives obeyed and its macros replaced
    #[command(after_help = after_help("  cfront preprocess -DNDEBUG main.c\n  cfront preprocess -P main.c -o main.i\n  cfront preprocess -dM --target=avr main.c\n  cfront preprocess -MM main.c"))]
    Preprocess(Preprocess),
    /// Print the syntax tree of a file, with its repairs made
    #[command(after_help = after_help("  cfront ast main.c\n  cfront ast --format json --headers main.c\n  cfront ast --format c main.c"))]
    Ast(super::commands::ast::Arguments),
    /// Record what cfront makes of a folder, or say what has changed since
    #[command(subcommand, after_help = after_help(CORPUS_EXAMPLES))]
    Corpus(Corpus),
    /// Serve an editor as a language server, on standard input and output
    #[command(after_help = after_help("  cfront lsp\n  cfront lsp -Wall -Wextra\n  cfront lsp --query-driver '/opt/**/*gcc'"))]
    Lsp(Lsp),
    /// Print a script that completes cfront's commands in a shell
    #[command(
        after_help = "Examples:\n  source <(cfront completions bash)\n  cfront completions fish | source"
    )]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(super) struct Check {
    #[command(flatten)]
    pub selection: Selection,
    /// How to show diagnostics
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Say which compiler, standard, target and folders are in use, and where each came from
    #[arg(short, long)]
    pub verbose: bool,
    /// Take the files as one program, and report the faults between them
    #[arg(long, conflicts_with = "shard")]
    pub link: bool,
    /// Do not, even if cfront.toml says so
    #[arg(long, conflicts_with = "link")]
    pub no_link: bool,
    /// Hide the warnings that this file has recorded
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Record today's warnings in this file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["baseline", "diff", "shard"])]
    pub write_baseline: Option<PathBuf>,
    /// Show only the warnings on the new lines of this unified diff; - is standard input
    #[arg(long, value_name = "FILE")]
    pub diff: Option<PathBuf>,
    /// Exit with 1 if a warning is reported
    #[arg(long)]
    pub fail_on_warnings: bool,
    /// Print a count for each code, in the place of the diagnostics
    #[arg(long)]
    pub statistics: bool,
    /// Print the diagnostics, and no totals, advice or progress
    #[arg(short, long)]
    pub quiet: bool,
    /// Read the files below this folder in the place of those below the present one
    #[arg(long, value_name = "FOLDER")]
    pub overlay: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Fix {
    /// Also apply the best guess where no repair is sure
    #[arg(long, conflicts_with = "interactive")]
    pub guess: bool,
    /// Replace each file by its repaired text
    #[arg(long, group = "mode")]
    pub write: bool,
    /// Print the whole repaired file
    #[arg(long, group = "mode")]
    pub stdout: bool,
    /// Ask about each repair, and save the file after each one that is accepted
    #[arg(long, group = "mode")]
    pub interactive: bool,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub(super) struct Lsp {
    /// Run the compilers that match these patterns, to get their exact macros and folders
    #[arg(long, value_name = "GLOB", value_delimiter = ',')]
    pub query_driver: Vec<String>,
    /// Read no cfront.toml
    #[arg(long)]
    pub no_config: bool,
    /// Some editors pass this, and it changes nothing
    #[arg(long, hide = true)]
    stdio: bool,
}

#[derive(Args)]
pub(super) struct Preprocess {
    #[command(flatten)]
    pub source: Source,
    /// Write to this file
    #[arg(short = 'o', value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Leave out the line markers
    #[arg(short = 'P')]
    pub plain: bool,
}

#[derive(Subcommand)]
pub(super) enum Corpus {
    /// Store each file's verdict, diagnostics, repairs, and the digests of its declarations
    #[command(after_help = after_help(CORPUS_EXAMPLES))]
    Record(corpus::Arguments),
    /// Name each file that has changed, appeared or vanished; if any has, the exit status is 1
    #[command(after_help = after_help(CORPUS_EXAMPLES))]
    Check(corpus::Arguments),
}

pub(super) struct Invocation {
    pub command: Command,
    pub flags: Vec<OsString>,
    pub colour: Colour,
}

/// The completion script for a shell.
pub(super) fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Line::command(), "cfront", &mut script);
    script
}

/// Reads the process's arguments. On wrong usage, or for help, it prints and exits.
pub(super) fn read(mut arguments: impl Iterator<Item = OsString>) -> Invocation {
    let mut line = Line::command();
    let mut own = Vec::from_iter(arguments.next());
    let mut flags = Vec::new();
    // The letters of the short options of the commands named so far.
    let mut command = &line;
    let mut letters = Vec::new();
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
            Some(long) if long.starts_with('-') => !is_long_flag(&text),
            Some("h" | "V") => true,
            Some(short) => short
                .strip_prefix(&letters[..])
                .is_some_and(|rest| rest.starts_with('=') || rest.bytes().all(|byte| byte.is_ascii_digit())),
        };
        if is_own {
            own.push(argument);
        } else {
            let value = if takes_value(&argument) { arguments.next() } else { None };
            flags.push(argument);
            flags.extend(value);
        }
    }
    let parsed = line.try_get_matches_from_mut(own).and_then(|matches| Line::from_arg_matches(&matches));
    let Line { command, colour } = parsed.unwrap_or_else(|error| error.exit());
    Invocation { command, flags, colour }
}
