//! The diagnostics that the editor shows, and those of them that are in headers.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{Diagnostic, PublishDiagnosticsParams};

use super::documents::Documents;
use super::transport;

/// The diagnostics of each header.
pub(super) type InHeaders = BTreeMap<PathBuf, Vec<Diagnostic>>;

/// For each open document, what its check has found in headers.
#[derive(Default)]
pub(super) struct Published(BTreeMap<PathBuf, InHeaders>);

fn send(path: &Path, diagnostics: Vec<Diagnostic>, version: Option<i32>, documents: &Documents) {
    transport::notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(
        documents.uri(path),
        diagnostics,
        version,
    ));
}

impl Published {
    /// Shows what the check of an open document has found.
    pub fn publish(
        &mut self,
        path: &Path,
        own: Vec<Diagnostic>,
        in_headers: InHeaders,
        documents: &Documents,
    ) {
        send(path, own, Some(documents.open[path].version), documents);
        self.publish_in_headers(path, in_headers, documents);
    }

    pub fn withdraw(&mut self, path: &Path, documents: &Documents) {
        self.publish_in_headers(path, InHeaders::new(), documents);
        self.0.remove(path);
        send(path, Vec::new(), None, documents);
    }

    /// A header that is open has diagnostics of its own. Any other shows those that its includers have found.
    fn publish_in_headers(&mut self, includer: &Path, found: InHeaders, documents: &Documents) {
        let mut headers: BTreeSet<PathBuf> = found.keys().cloned().collect();
        let earlier = self.0.insert(includer.into(), found).unwrap_or_default();
        headers.extend(earlier.into_keys());
        for header in headers.iter().filter(|header| !documents.open.contains_key(*header)) {
            let diagnostics = self.0.values().find_map(|found| found.get(header));
            send(header, diagnostics.cloned().unwrap_or_default(), None, documents);
        }
    }
}
