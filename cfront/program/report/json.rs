//! `--format json`. docs/formats.md describes it; a field that is there never changes its meaning.

use cfront::unstable::physical;
use cfront::{Diagnostic, Fix, Place};
use serde_json::{Value, json};

use super::{Outcome, Summary};
use crate::Status;

const FORMAT_VERSION: u32 = 1;

pub(crate) fn document(outcomes: &[Outcome], summary: &Summary) -> Value {
    json!({
        "format_version": FORMAT_VERSION,
        "files": Value::from_iter(outcomes.iter().map(file)),
        "summary": {
            "files": summary.files(),
            "passed": summary.passed,
            "failed": summary.failed,
            "unchecked": summary.unchecked,
            "errors": summary.errors,
            "warnings": summary.warnings,
        },
    })
}

fn file(outcome: &Outcome) -> Value {
    json!({
        "path": outcome.path.to_string_lossy(),
        "verdict": match outcome.status {
            Status::Clean => "passed",
            Status::Errors => "failed",
            Status::Unchecked => "unchecked",
        },
        "reason": outcome.error.as_ref().map(ToString::to_string),
        "diagnostics": Value::from_iter(outcome.diagnostics.iter().map(diagnostic)),
    })
}

fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let notes = diagnostic.notes().iter();
    let notes = notes.map(|note| json!({ "message": note.message, "place": note.place.as_ref().map(place) }));
    json!({
        "severity": diagnostic.severity().to_string(),
        "code": diagnostic.code(),
        "flag": diagnostic.flag().map(|flag| format!("-W{flag}")),
        "message": diagnostic.message(),
        "place": place(diagnostic.place()),
        "notes": Value::from_iter(notes),
        "included_from": Value::from_iter(diagnostic.included_from().iter().map(place)),
        "fixes": Value::from_iter(diagnostic.fixes().iter().map(fix)),
    })
}

fn fix(fix: &Fix) -> Value {
    let steps = fix.replacements.iter();
    let steps = steps.map(|step| json!({ "place": place(&physical(&step.place)), "text": step.text }));
    json!({ "description": fix.description, "certainty": fix.certainty.to_string(), "replacements": Value::from_iter(steps) })
}

fn place(place: &Place) -> Value {
    json!({
        "path": place.path().to_string_lossy(),
        "line": place.line(),
        "column": place.column(),
        "end_line": place.end_line(),
        "end_column": place.end_column(),
        "offset": place.text_offsets().start,
        "end_offset": place.text_offsets().end,
        "file_offset": place.offsets().start,
        "file_end_offset": place.offsets().end,
    })
}
