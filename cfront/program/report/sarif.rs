//! `--format sarif`: the Static Analysis Results Interchange Format, version 2.1.0.

use std::collections::BTreeMap;
use std::path::Path;

use cfront::unstable::{from_here, meaning_and_examples, physical, without_detours};
use cfront::{Diagnostic, Fix, Place};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde_json::{Value, json};

use super::Outcome;
use super::services::Fingerprints;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ESCAPED_IN_URI: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub(crate) fn document(outcomes: &[Outcome]) -> Value {
    let diagnostics = || outcomes.iter().flat_map(|outcome| &outcome.diagnostics);
    let examples: BTreeMap<_, _> = diagnostics().map(|it| (it.code(), it)).collect();
    let rules = examples.into_values().map(rule);
    let notifications = outcomes.iter().filter_map(|outcome| {
        let text = outcome.error.as_ref()?.to_string();
        let location = json!({ "physicalLocation": { "artifactLocation": artifact(&outcome.path) } });
        Some(json!({ "level": "error", "message": message(&text), "locations": [location] }))
    });
    let notifications = Vec::from_iter(notifications);
    let mut fingerprints = Fingerprints::new();
    let results = diagnostics().map(|diagnostic| result(diagnostic, fingerprints.of(diagnostic)));
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "cfront",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": Value::from_iter(rules),
            } },
            "invocations": [{
                "executionSuccessful": notifications.is_empty(),
                "toolExecutionNotifications": notifications,
            }],
            "columnKind": "unicodeCodePoints",
            "results": Value::from_iter(results),
        }],
    })
}

/// The rule for the kind of a diagnostic.
fn rule(diagnostic: &Diagnostic) -> Value {
    let (meaning, examples) = meaning_and_examples(diagnostic);
    let help = examples.map_or_else(|| meaning.clone(), |examples| format!("{meaning}\n\n{examples}"));
    json!({
        "id": diagnostic.code(),
        "shortDescription": message(&diagnostic.code().replace('-', " ")),
        "fullDescription": message(&meaning),
        "help": { "text": message(&help)["text"], "markdown": message(&help)["text"] },
    })
}

fn result(diagnostic: &Diagnostic, fingerprint: String) -> Value {
    let notes = diagnostic.notes().iter();
    let notes = notes.map(|note| (note.place.as_ref().unwrap_or(diagnostic.place()), note.message.as_str()));
    let includers = diagnostic.included_from().iter().map(|place| (place, "included from here"));
    let related = notes.chain(includers).enumerate().map(|(id, (place, text))| {
        json!({ "id": id, "physicalLocation": location(place), "message": message(text) })
    });
    json!({
        "ruleId": diagnostic.code(),
        "level": diagnostic.severity().to_string(),
        "message": message(diagnostic.message()),
        "locations": [{ "physicalLocation": location(diagnostic.place()) }],
        "partialFingerprints": { "cfrontFingerprint/v1": fingerprint },
        "relatedLocations": Value::from_iter(related),
        "fixes": Value::from_iter(diagnostic.fixes().iter().filter_map(fix)),
    })
}

fn fix(fix: &Fix) -> Option<Value> {
    let steps = fix.replacements.iter();
    let steps = steps.map(
        |step| json!({ "deletedRegion": region(&step.place), "insertedContent": { "text": step.text } }),
    );
    Some(json!({
        "description": message(&fix.description),
        "properties": { "certainty": fix.certainty.to_string() },
        "artifactChanges": [{
            "artifactLocation": artifact(fix.replacements.first()?.place.true_path()),
            "replacements": Value::from_iter(steps),
        }],
    }))
}

/// A brace is doubled, because a single one would open a placeholder (3.11.5).
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}") })
}

fn location(place: &Place) -> Value {
    json!({ "artifactLocation": artifact(place.true_path()), "region": region(place) })
}

fn region(place: &Place) -> Value {
    let place = physical(place);
    json!({
        "startLine": place.line(),
        "startColumn": place.column(),
        "endLine": place.end_line(),
        "endColumn": place.end_column(),
    })
}

/// A service looks a file up by its name in the repository, so `..` and links are resolved.
fn artifact(path: &Path) -> Value {
    let path = from_here(&path.canonicalize().unwrap_or_else(|_| without_detours(path)));
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    let bytes: Vec<u8> =
        bytes.map(|&byte| if std::path::is_separator(byte.into()) { b'/' } else { byte }).collect();
    let uri = percent_encode(&bytes, ESCAPED_IN_URI).to_string();
    json!({ "uri": if path.is_absolute() { format!("file:///{}", uri.trim_start_matches('/')) } else { uri } })
}
