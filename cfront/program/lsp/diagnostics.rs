//! Shows a unit's diagnostics in the editor.

use std::path::Path;

use cfront::unstable::is_header;
use cfront::{Diagnostic, Severity};
use lsp_server::ResponseError;
use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString, Range};

use super::documents::Documents;
use super::errors::{failed, guarded};
use super::positions::{Spot, Spots};
use super::published::InHeaders;
use super::workspace::Workspace;

fn plain(range: Range, severity: DiagnosticSeverity, code: &str, message: String) -> lsp_types::Diagnostic {
    let code = Some(NumberOrString::String(code.into()));
    lsp_types::Diagnostic::new(range, Some(severity), code, Some("cfront".into()), message, None, None)
}

fn related(spot: &Spot, message: &str, documents: &Documents) -> DiagnosticRelatedInformation {
    DiagnosticRelatedInformation { location: documents.location(spot), message: message.into() }
}

/// A diagnostic as the protocol has it, at `range`.
pub(super) fn converted(
    diagnostic: &Diagnostic,
    range: Range,
    spots: &mut Spots,
    documents: &Documents,
) -> lsp_types::Diagnostic {
    let mut message = diagnostic.message().to_string();
    let mut notes = Vec::new();
    for note in diagnostic.notes() {
        match note.place.as_ref().and_then(|place| spots.of(place)) {
            Some(spot) => notes.push(related(&spot, &note.message, documents)),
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
    lsp_types::Diagnostic {
        related_information: Some(notes),
        tags: Some(Vec::from_iter(tag)),
        ..plain(range, severity, diagnostic.code(), message)
    }
}

/// Where a diagnostic shows in a document: at its place, or at the `#include` that leads there.
pub(super) fn range_in(document: &Path, diagnostic: &Diagnostic, spots: &mut Spots) -> Option<Range> {
    let places = [diagnostic.place()].into_iter().chain(diagnostic.included_from());
    places.filter_map(|place| spots.of(place)).find(|spot| *spot.path == *document).map(|spot| spot.range)
}

/// An error in a header, as it shows at the `#include` that leads there.
fn at_inclusion(
    document: &Path,
    diagnostic: &Diagnostic,
    spot: Option<&Spot>,
    spots: &mut Spots,
    documents: &Documents,
) -> lsp_types::Diagnostic {
    let range = range_in(document, diagnostic, spots).unwrap_or_default();
    let name = diagnostic.place().true_path().file_name().unwrap_or_default().display();
    let note = spot.map(|spot| related(spot, "the error is here", documents));
    lsp_types::Diagnostic {
        message: format!("in {name}: {diagnostic}"),
        related_information: Some(Vec::from_iter(note)),
        ..converted(diagnostic, range, spots, documents)
    }
}

impl Workspace {
    /// Checks one document whose diagnostics are due, and says whether there was one.
    pub fn publish_next(&mut self) -> bool {
        let Some(path) = self.documents.next_due() else { return false };
        let checked = guarded(|| self.diagnostics(&path).map(|diagnostics| self.sorted(&path, &diagnostics)));
        let (own, in_headers) = checked.unwrap_or_else(|fault| {
            let unchecked = plain(Range::default(), DiagnosticSeverity::ERROR, "unchecked", fault.message);
            (vec![unchecked], InHeaders::new())
        });
        self.published.publish(&path, own, in_headers, &self.documents);
        true
    }

    /// The diagnostics of an open document. A header's are those that a file which includes it sees.
    pub fn diagnostics(&mut self, path: &Path) -> Result<Vec<Diagnostic>, ResponseError> {
        let unit = self.unit(path)?;
        if is_header(path) && !unit.diagnostics().is_empty() {
            return Ok(self.project.diagnose(path).map_err(failed)?.diagnostics);
        }
        Ok(unit.diagnostics().to_vec())
    }

    /// The diagnostics for the document itself, and those for each header.
    fn sorted(&self, document: &Path, diagnostics: &[Diagnostic]) -> (Vec<lsp_types::Diagnostic>, InHeaders) {
        let mut own = Vec::new();
        let mut in_headers = InHeaders::new();
        let spots = &mut self.spots();
        for diagnostic in diagnostics {
            let spot = spots.of(diagnostic.place());
            let is_own = spot.as_ref().is_some_and(|spot| *spot.path == *document);
            if !is_own && diagnostic.severity() == Severity::Error {
                own.push(at_inclusion(document, diagnostic, spot.as_ref(), spots, &self.documents));
            }
            if let Some(Spot { path, range }) = spot {
                let list = if is_own { &mut own } else { in_headers.entry(path.to_path_buf()).or_default() };
                list.push(converted(diagnostic, range, spots, &self.documents));
            }
        }
        (own, in_headers)
    }
}
