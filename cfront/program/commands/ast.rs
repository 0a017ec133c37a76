//! `cfront ast`.

use std::ffi::OsString;

use cfront::Error;
use cfront::unstable::{json, outline, roots};

use crate::Status;
use crate::report::{Console, Format, verdict};
use crate::selection::Source;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    source: Source,
    /// How to print the tree
    #[arg(long, value_enum, default_value_t)]
    format: Form,
    /// Print what the headers declare too
    #[arg(long)]
    headers: bool,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Form {
    /// An outline with types, values and places
    #[default]
    Tree,
    /// The same for programs, with the comments, includes, macros and pragmas
    Json,
    /// The whole unit as C that needs no headers
    C,
}

pub(super) fn run(arguments: &Arguments, flags: &[OsString], console: &mut Console) -> Result<Status, Error> {
    let unit = arguments.source.open(flags)?.check(&arguments.source.path)?;
    let mut buffer = String::new();
    let mut emit = |text: &str| {
        buffer += text;
        if buffer.len() >= 1 << 16 {
            console.out(buffer.as_bytes());
            buffer.clear();
        }
    };
    match arguments.format {
        Form::Tree => outline(roots(&unit, arguments.headers), true, emit),
        Form::Json => json(&unit, arguments.headers, emit),
        Form::C => emit(&unit.to_c()),
    }
    console.out(buffer.as_bytes());
    console.diagnostics(unit.diagnostics(), Format::Pretty);
    Ok(verdict(unit.diagnostics()))
}
