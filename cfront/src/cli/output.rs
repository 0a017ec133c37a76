//! Standard output and standard error, and the text formats of diagnostics.

use std::fmt::{Display, Write as _};
use std::io::{ErrorKind, IsTerminal, Write};

use miette::{GraphicalReportHandler, GraphicalTheme};

use super::{Status, Trouble};
use crate::source::harmless;
use crate::{Diagnostic, Severity};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// Source lines with labels, on standard error
    #[default]
    Pretty,
    /// `file:line:column: error: message`, on standard error
    Gcc,
}

/// Both streams. A failed write is remembered, and never a panic.
#[derive(Debug, Default)]
pub(super) struct Console {
    is_closed: bool,
    has_failed: bool,
}

impl Console {
    pub fn out(&mut self, bytes: &[u8]) {
        let mut stream = std::io::stdout().lock();
        let result = stream.write_all(bytes).and_then(|()| stream.flush());
        self.note(result);
    }

    pub fn err(&mut self, text: &str) {
        let result = std::io::stderr().write_all(text.as_bytes());
        self.note(result);
    }

    /// One line on standard error. It may hold a file's name, so it is made harmless.
    pub fn say(&mut self, line: impl Display) {
        self.err(&format!("{}\n", harmless(&line.to_string())));
    }

    pub fn trouble(&mut self, trouble: &Trouble) -> Status {
        self.say(format_args!("cfront: {trouble}"));
        Status::Trouble
    }

    fn note(&mut self, result: std::io::Result<()>) {
        match result {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => self.is_closed = true,
            Err(error) if !std::mem::replace(&mut self.has_failed, true) => {
                self.say(format_args!("cfront: cannot write the output: {}", super::reason(&error)));
            }
            _ => {}
        }
    }

    /// Whether the reader has gone, so that there is no point in going on.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn status(&self) -> Status {
        if self.has_failed { Status::Trouble } else { Status::Clean }
    }

    pub fn diagnostics<'a>(&mut self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>, format: Format) {
        let mut text = String::new();
        for diagnostic in diagnostics {
            let _ = match format {
                Format::Pretty => pretty(&mut text, diagnostic),
                Format::Gcc => gcc(&mut text, diagnostic),
            };
        }
        self.err(&text);
    }
}

fn pretty(text: &mut String, diagnostic: &Diagnostic) -> std::fmt::Result {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    let has_colour = std::io::stderr().is_terminal() && !is_set("NO_COLOR") && !is_dumb;
    let theme = if has_colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let handler = GraphicalReportHandler::new_themed(theme).with_links(false).with_wrap_lines(false);
    handler.render_report(text, diagnostic)?;
    writeln!(text)
}

fn gcc(text: &mut String, diagnostic: &Diagnostic) -> std::fmt::Result {
    for place in diagnostic.included_from().iter().rev() {
        writeln!(text, "In file included from {place}:")?;
    }
    let place = diagnostic.place();
    let tag = diagnostic.flag().map_or(diagnostic.code().to_string(), |flag| format!("-W{flag}"));
    writeln!(text, "{place}: {}: {diagnostic} [{tag}]", diagnostic.severity())?;
    for note in diagnostic.notes() {
        writeln!(text, "{}: note: {}", note.place.as_ref().unwrap_or(place), note.message)?;
    }
    for (index, fix) in diagnostic.fixes().iter().enumerate().take(2) {
        let place = fix.replacements.first().map_or(place, |first| &first.place);
        writeln!(text, "{place}: note: {}{}", if index == 0 { "" } else { "or " }, fix.description)?;
    }
    Ok(())
}

/// `1 error` or `2 errors`.
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// How many of the diagnostics are errors.
pub(super) fn errors(diagnostics: &[Diagnostic]) -> usize {
    diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error).count()
}

/// The status that these diagnostics call for.
pub(super) fn verdict(diagnostics: &[Diagnostic]) -> Status {
    if errors(diagnostics) == 0 { Status::Clean } else { Status::Errors }
}
