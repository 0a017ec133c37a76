//! The formats of CI services: GitHub's workflow commands, and GitLab's Code Quality report.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use cfront::unstable::{harmless, physical, true_path, with_slashes};
use cfront::{Diagnostic, Severity};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::Outcome;
use crate::stored::{anchor, digest, surroundings, top_folder};

/// Gives each diagnostic of a run a name that no other has, and that stays the same when lines move.
pub(super) struct Fingerprints {
    top: PathBuf,
    /// How often each digest has been met.
    counts: FxHashMap<String, usize>,
}

impl Fingerprints {
    pub fn new() -> Fingerprints {
        Fingerprints { top: top_folder(), counts: FxHashMap::default() }
    }

    pub fn of(&mut self, diagnostic: &Diagnostic) -> String {
        let place = diagnostic.place();
        let path = in_repository(place.true_path(), &self.top);
        self.numbered(digest(&[&path, diagnostic.code(), &anchor(place), &surroundings(place)]))
    }

    fn numbered(&mut self, digest: String) -> String {
        let count = self.counts.entry(digest.clone()).or_default();
        *count += 1;
        format!("{digest}:{count}")
    }
}

/// A service knows a file by its path from the top of the repository.
fn in_repository(path: &Path, top: &Path) -> String {
    let path = true_path(path);
    with_slashes(path.strip_prefix(top).unwrap_or(&path))
}

fn escaped_message(text: &str) -> String {
    harmless(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

fn escaped_property(text: &str) -> String {
    escaped_message(text).replace(':', "%3A").replace(',', "%2C")
}

pub(super) fn github(outcomes: &[Outcome]) -> String {
    let top = top_folder();
    let file = |path| escaped_property(&in_repository(path, &top));
    let mut text = String::new();
    for outcome in outcomes {
        if let Some(error) = &outcome.error {
            let message = escaped_message(&error.to_string());
            let _ =
                writeln!(text, "::error file={},title=cfront (unchecked)::{message}", file(&outcome.path));
        }
        for diagnostic in &outcome.diagnostics {
            let place = physical(diagnostic.place());
            let mut properties = format!("line={},endLine={}", place.line(), place.end_line());
            // Only an annotation of one line may have columns.
            if place.line() == place.end_line() {
                let _ = write!(properties, ",col={},endColumn={}", place.column(), place.end_column());
            }
            let file = file(diagnostic.place().true_path());
            let title = escaped_property(&format!("cfront ({})", diagnostic.code()));
            let message = escaped_message(&in_gcc_form(diagnostic));
            let _ = writeln!(
                text,
                "::{} file={file},{properties},title={title}::{message}",
                diagnostic.severity()
            );
        }
    }
    text
}

/// The job's log shows only the message, so that names the place, and has the notes and the fixes.
fn in_gcc_form(diagnostic: &Diagnostic) -> String {
    let mut text = String::new();
    let _ = cfront::unstable::gcc(&mut text, diagnostic);
    text.trim_end().into()
}

pub(super) fn gitlab(outcomes: &[Outcome]) -> Value {
    let mut fingerprints = Fingerprints::new();
    let mut issues = Vec::new();
    for outcome in outcomes {
        if let Some(error) = &outcome.error {
            let path = in_repository(&outcome.path, &fingerprints.top);
            issues.push(json!({
                "description": error.to_string(),
                "check_name": "unchecked",
                "fingerprint": fingerprints.numbered(digest(&[&path])),
                "severity": "blocker",
                "location": { "path": path, "lines": { "begin": 1 } },
            }));
        }
        for diagnostic in &outcome.diagnostics {
            let place = physical(diagnostic.place());
            let path = in_repository(place.true_path(), &fingerprints.top);
            issues.push(json!({
                "description": diagnostic.message(),
                "check_name": diagnostic.code(),
                "fingerprint": fingerprints.of(diagnostic),
                "severity": if diagnostic.severity() == Severity::Error { "major" } else { "minor" },
                "location": { "path": path, "lines": { "begin": place.line(), "end": place.end_line() } },
            }));
        }
    }
    issues.into()
}
