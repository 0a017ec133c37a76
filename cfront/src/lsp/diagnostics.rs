//! Shows a unit's diagnostics in the editor.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lsp_types::{DiagnosticSeverity, DiagnosticTag, Range};
use serde_json::{Value, json};

use super::documents::Documents;
use super::positions::{Spot, Spots};
use super::server::guarded;
use super::transport;
use super::workspace::Workspace;
use crate::{Diagnostic, Severity, Unit};

/// For each open document, what its check has found in each header.
#[derive(Default)]
pub(super) struct Published(BTreeMap<PathBuf, BTreeMap<PathBuf, Vec<Value>>>);

/// A diagnostic as the protocol has it, at `range`.
pub(super) fn converted(
    diagnostic: &Diagnostic,
    range: Range,
    spots: &mut Spots,
    documents: &Documents,
) -> Value {
    let mut message = diagnostic.message().to_string();
    let mut related = Vec::new();
    for note in diagnostic.notes() {
        match note.place.as_ref().and_then(|place| spots.of(place)) {
            Some(spot) => {
                related.push(json!({ "location": documents.location(&spot), "message": note.message }))
            }
            None => message.extend(["\n", &note.message]),
        }
    }
    let tag = match diagnostic.flag().unwrap_or_default() {
        "deprecated-declarations" => Some(DiagnosticTag::DEPRECATED),
        "unused-result" => None,
        flag => {
            (flag.starts_with("unused") || flag == "switch-unreachable").then_some(DiagnosticTag::UNNECESSARY)
        }
    };
    let severity = if diagnostic.severity() == Severity::Error {
        DiagnosticSeverity::ERROR
    } else {
        DiagnosticSeverity::WARNING
    };
    json!({
        "range": range, "severity": severity, "code": diagnostic.code(), "source": "cfront", "message": message,
        "relatedInformation": related, "tags": tag.as_slice(),
    })
}

/// An error in a header, as it shows at the `#include` that leads there.
fn at_inclusion(
    diagnostic: &Diagnostic,
    spot: Option<&Spot>,
    spots: &mut Spots,
    documents: &Documents,
) -> Value {
    let inclusion = diagnostic.included_from().last().filter(|place| place.is_in_main_file());
    let range = inclusion.and_then(|place| spots.of(place)).map(|spot| spot.range).unwrap_or_default();
    let name = diagnostic.place().true_path().file_name().unwrap_or_default().display();
    let related =
        spot.map(|spot| json!({ "location": documents.location(spot), "message": "the error is here" }));
    let mut shown = converted(diagnostic, range, spots, documents);
    shown["message"] = json!(format!("in {name}: {diagnostic}"));
    shown["relatedInformation"] = json!(related.as_slice());
    shown
}

impl Workspace {
    /// Checks one document whose diagnostics are due, and says whether there was one.
    pub fn publish_next(&mut self) -> bool {
        let Some(path) = self.documents.next_due() else { return false };
        let (own, in_headers) = guarded(|| self.unit(&path).map(|unit| self.sorted(&unit))).unwrap_or_else(|fault| {
            let unchecked = json!({
                "range": Range::default(), "severity": DiagnosticSeverity::ERROR, "code": "unchecked", "source": "cfront",
                "message": fault.message,
            });
            (vec![unchecked], BTreeMap::new())
        });
        let document = &self.documents.open[&path];
        let params = json!({ "uri": document.uri, "version": document.version, "diagnostics": own });
        transport::notify("textDocument/publishDiagnostics", params);
        self.publish_in_headers(&path, in_headers);
        true
    }

    /// The diagnostics for the unit's own file, and those for each header.
    fn sorted(&self, unit: &Unit) -> (Vec<Value>, BTreeMap<PathBuf, Vec<Value>>) {
        let mut own = Vec::new();
        let mut in_headers = BTreeMap::<_, Vec<_>>::new();
        let spots = &mut self.spots();
        for diagnostic in unit.diagnostics() {
            let spot = spots.of(diagnostic.place());
            let is_own = diagnostic.place().is_in_main_file();
            if !is_own && diagnostic.severity() == Severity::Error {
                own.push(at_inclusion(diagnostic, spot.as_ref(), spots, &self.documents));
            }
            if let Some(Spot { path, range }) = spot {
                let list = if is_own { &mut own } else { in_headers.entry(path.to_path_buf()).or_default() };
                list.push(converted(diagnostic, range, spots, &self.documents));
            }
        }
        (own, in_headers)
    }

    /// A header that is open has diagnostics of its own. Any other shows those that its includers have found.
    fn publish_in_headers(&mut self, includer: &Path, found: BTreeMap<PathBuf, Vec<Value>>) {
        let mut headers: BTreeSet<PathBuf> = found.keys().cloned().collect();
        headers.extend(
            self.published.0.insert(includer.into(), found).into_iter().flat_map(BTreeMap::into_keys),
        );
        for header in headers.iter().filter(|header| !self.documents.open.contains_key(*header)) {
            let all = self.published.0.values().find_map(|found| found.get(header));
            let params = json!({ "uri": self.documents.uri(header), "diagnostics": all.map_or(&[][..], Vec::as_slice) });
            transport::notify("textDocument/publishDiagnostics", params);
        }
    }

    pub fn withdraw_diagnostics(&mut self, path: &Path) {
        self.publish_in_headers(path, BTreeMap::new());
        self.published.0.remove(path);
        transport::notify(
            "textDocument/publishDiagnostics",
            json!({ "uri": self.documents.uri(path), "diagnostics": [] }),
        );
    }
}
