//! Runs the program that is scored. A compiler's repair is its fix-it hints.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::Pair;
use anyhow::Context;
use regex::Regex;

/// How often a compiler's hints are applied.
const ROUNDS: usize = 3;
/// What clang 19 rejects and gcc 12 only warns of.
const CLANG_ERRORS: [&str; 5] = [
    "implicit-function-declaration",
    "implicit-int",
    "int-conversion",
    "incompatible-function-pointer-types",
    "return-mismatch",
];

static HEADLINE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^[^ ]*:([0-9]+):[0-9]+: (?:fatal )?(error|warning|note):").expect("the pattern is valid")
});
static HINT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"^fix-it:"case\.c":\{([0-9]+):([0-9]+)-([0-9]+):([0-9]+)\}:(".*")$"#)
        .expect("the pattern is valid")
});

pub struct Tool {
    program: PathBuf,
    is_cfront: bool,
    is_clang: bool,
}

impl Tool {
    pub fn new(program: &Path) -> anyhow::Result<Tool> {
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        // It is run in a scratch folder.
        let is_path = program.components().count() > 1;
        let program = if is_path { std::path::absolute(program)? } else { program.into() };
        Ok(Tool { program, is_cfront: name.contains("cfront"), is_clang: name.contains("clang") })
    }

    fn run(&self, pair: &Pair, arguments: &[&str], text: &str) -> anyhow::Result<[String; 2]> {
        let mut command = Command::new(&self.program);
        command.args(arguments);
        if self.is_clang {
            command.args(CLANG_ERRORS.iter().map(|name| format!("-Wno-error={name}")));
        }
        let output =
            pair.run(&mut command, text).with_context(|| format!("cannot run {}", self.program.display()))?;
        Ok([output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into()))
    }

    fn diagnostics(&self, pair: &Pair, text: &str) -> anyhow::Result<String> {
        let arguments: &[&str] = if self.is_cfront {
            &["check", "--format", "gcc"]
        } else {
            &["-fsyntax-only", "-fdiagnostics-parseable-fixits"]
        };
        Ok(self.run(pair, arguments, text)?.concat())
    }

    /// The line of each error in the broken program.
    pub fn error_lines(&self, pair: &Pair) -> anyhow::Result<Vec<usize>> {
        let printed = self.diagnostics(pair, &pair.broken)?;
        let errors =
            printed.lines().filter_map(|line| HEADLINE.captures(line)).filter(|found| &found[2] == "error");
        Ok(errors.filter_map(|found| found[1].parse().ok()).collect())
    }

    /// The broken program as the tool repairs it. A compiler's guesses are the hints on its notes.
    pub fn repair(&self, pair: &Pair, guesses: bool) -> anyhow::Result<String> {
        if self.is_cfront {
            let [text, _] =
                self.run(pair, &["fix", "--stdout", "--guess"][..2 + usize::from(guesses)], &pair.broken)?;
            return Ok(text);
        }
        let mut text = pair.broken.clone();
        for _ in 0..ROUNDS {
            let mut hints = hints(&self.diagnostics(pair, &text)?, &text, guesses);
            if hints.is_empty() {
                break;
            }
            hints.sort();
            hints.dedup();
            for (start, end, new) in hints.into_iter().rev() {
                if text.get(start..end).is_some() {
                    text.replace_range(start..end, &new);
                }
            }
        }
        Ok(text)
    }
}

/// For each error its own hints, or else, with `from_notes`, those of its first note that has any.
fn hints(printed: &str, text: &str, from_notes: bool) -> Vec<(usize, usize, String)> {
    let starts: Vec<usize> = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let offset = |line: &str, column: &str| {
        Some(starts.get(line.parse::<usize>().ok()?.checked_sub(1)?)? + column.parse::<usize>().ok()? - 1)
    };
    let mut hints = Vec::new();
    let mut before_error = None;
    let mut is_wanted = false;
    for line in printed.lines() {
        if let Some(headline) = HEADLINE.captures(line) {
            if &headline[2] != "note" {
                before_error = (&headline[2] == "error").then_some(hints.len());
            }
            is_wanted = before_error == Some(hints.len()) && (from_notes || &headline[2] == "error");
        } else if is_wanted && let Some(hint) = HINT.captures(line) {
            let place = offset(&hint[1], &hint[2]).zip(offset(&hint[3], &hint[4]));
            hints.extend(
                place.zip(serde_json::from_str(&hint[5]).ok()).map(|((start, end), new)| (start, end, new)),
            );
        }
    }
    hints
}
