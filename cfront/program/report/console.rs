//! Standard output and standard error.

use std::fmt::{Display, Write as _};
use std::io::{ErrorKind, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use cfront::unstable::{gcc, harmless, pretty, reason};
use cfront::{Diagnostic, Error};
use indicatif::{ProgressBar, ProgressStyle};

use crate::Status;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Source lines with labels, on standard error
    #[default]
    Pretty,
    /// `file:line:column: error: message`, on standard error
    Gcc,
    /// One JSON document, on standard output
    Json,
    /// SARIF 2.1.0, on standard output
    Sarif,
    /// GitHub Actions' annotations, on standard output
    Github,
    /// GitLab's Code Quality report, on standard output
    Gitlab,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Colour {
    #[default]
    Auto,
    Always,
    Never,
}

/// Whether standard error is a terminal that obeys escape sequences.
fn is_screen() -> bool {
    std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Both streams. A failed write is remembered, and never a panic.
#[derive(Debug, Default)]
pub(crate) struct Console {
    /// A bar on the last line, which steps aside for other output.
    bar: Arc<Mutex<Option<ProgressBar>>>,
    colour: Colour,
    /// Only diagnostics and failures are printed.
    pub is_quiet: bool,
    is_closed: bool,
    has_failed: bool,
}

impl Console {
    pub fn new(colour: Colour) -> Console {
        Console { colour, ..Console::default() }
    }

    fn has_colour(&self) -> bool {
        match self.colour {
            Colour::Auto => is_screen() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
            colour => colour == Colour::Always,
        }
    }

    /// A JSON document, in which no character could steer a terminal.
    pub fn document(&mut self, value: &serde_json::Value) {
        let mut text = String::new();
        for character in format!("{value:#}\n").chars() {
            if character >= '\x7f' && harmless(character.encode_utf8(&mut [0; 4])) != character.to_string() {
                let _ = write!(text, "\\u{:04x}", u32::from(character));
            } else {
                text.push(character);
            }
        }
        self.out(text.as_bytes());
    }

    pub fn out(&mut self, bytes: &[u8]) {
        self.write(&mut std::io::stdout(), bytes);
    }

    pub fn err(&mut self, text: &str) {
        self.write(&mut std::io::stderr(), text.as_bytes());
    }

    fn write(&mut self, stream: &mut dyn Write, bytes: &[u8]) {
        let mut write = || stream.write_all(bytes).and_then(|()| stream.flush());
        let bar = self.bar.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let result = match bar {
            Some(bar) if !bytes.is_empty() => bar.suspend(write),
            _ => write(),
        };
        self.note(result);
    }

    /// One line on standard error. It may hold a file's name, so it is made harmless.
    pub fn say(&mut self, line: impl Display) {
        self.err(&format!("{}\n", harmless(&line.to_string())));
    }

    /// As `say`, for a line that is no diagnostic and no failure.
    pub fn remark(&mut self, line: impl Display) {
        if !self.is_quiet {
            self.say(line);
        }
    }

    pub fn fail(&mut self, error: &Error) -> Status {
        self.say(format_args!("cfront: {error}"));
        Status::Unchecked
    }

    fn note(&mut self, result: std::io::Result<()>) {
        match result {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => self.is_closed = true,
            Err(error) if !std::mem::replace(&mut self.has_failed, true) => {
                self.say(format_args!("cfront: cannot write the output: {}", reason(&error)));
            }
            _ => {}
        }
    }

    /// Whether the reader has gone, so that there is no point in going on.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Whether a run on many files should go on.
    pub fn flow(&self) -> ControlFlow<()> {
        if self.is_closed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// For `Project::with_progress`: it moves the bar.
    pub fn progress(&self) -> impl Fn(usize, usize) + use<> {
        let shared = self.bar.clone();
        let is_wanted = is_screen() && !self.is_quiet;
        move |done, total| {
            let mut bar = shared.lock().unwrap_or_else(PoisonError::into_inner);
            if done == 0 && is_wanted {
                *bar = Some(progress_bar(total));
            }
            if let Some(bar) = &*bar {
                bar.set_position(done as u64);
            }
            if done == total
                && let Some(bar) = bar.take()
            {
                bar.finish_and_clear();
            }
        }
    }

    pub fn status(&self) -> Status {
        if self.has_failed { Status::Unchecked } else { Status::Clean }
    }

    /// A diagnostic in the `pretty` format.
    pub fn drawn(&self, diagnostic: &Diagnostic) -> String {
        let mut text = String::new();
        let _ = pretty(&mut text, diagnostic, self.has_colour());
        text
    }

    /// Shows diagnostics in a text format. The other formats wait for the end of the run.
    pub fn diagnostics<'a>(&mut self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>, format: Format) {
        let mut text = String::new();
        for diagnostic in diagnostics {
            let _ = match format {
                Format::Pretty => pretty(&mut text, diagnostic, self.has_colour()),
                Format::Gcc => gcc(&mut text, diagnostic),
                Format::Json | Format::Sarif | Format::Github | Format::Gitlab => return,
            };
        }
        self.err(&text);
    }
}

fn progress_bar(files: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("[{bar:30}] {pos}/{len} files");
    ProgressBar::new(files as u64).with_style(style.expect("the template is valid").progress_chars("=> "))
}
