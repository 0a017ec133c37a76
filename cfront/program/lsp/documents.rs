//! The files that the editor has open, and the latest units made of them.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cfront::Unit;
use lsp_types::{
    Location, SymbolInformation, SymbolKind, TextDocumentContentChangeEvent, TextEdit, Uri, WorkspaceEdit,
};
use rustc_hash::FxHashMap;

use super::positions::{Encoding, Spot, canonical, offset_of, spelled_path, uri_of};

/// Units take much memory and little time, so only those of so many documents are kept.
const KEPT_UNITS: usize = 3;

pub(super) struct Document {
    /// As the editor spells it.
    pub uri: Uri,
    pub version: i32,
    pub text: String,
    /// The headers that its last check read, each with its canonical path.
    pub headers: FxHashMap<OsString, Arc<Path>>,
    /// The editor has not seen the diagnostics for its present state.
    pub is_due: bool,
}

impl Document {
    pub fn includes(&self, header: &Path) -> bool {
        self.headers.values().any(|known| known.as_os_str() == header.as_os_str())
    }

    pub fn apply(&mut self, change: TextDocumentContentChangeEvent, encoding: Encoding) {
        let Some(range) = change.range else { return self.text = change.text };
        let [start, end] = [range.start, range.end].map(|position| offset_of(position, &self.text, encoding));
        self.text.replace_range(start.min(end)..start.max(end), &change.text);
    }

    /// The text to check. cfront drops a byte-order mark, which the editor counts, so blanks take its place.
    pub fn source(&self, encoding: Encoding) -> String {
        match self.text.strip_prefix('\u{feff}') {
            Some(rest) => " ".repeat(encoding.width("\u{feff}") as usize) + rest,
            None => self.text.clone(),
        }
    }
}

#[derive(Default)]
pub(super) struct Documents {
    /// By canonical path.
    pub open: BTreeMap<PathBuf, Document>,
    last_changed: Option<PathBuf>,
    /// The latest first.
    units: VecDeque<Kept>,
}

struct Kept {
    path: PathBuf,
    unit: Arc<Unit>,
    /// Such a unit serves only to make the next one quickly.
    is_stale: bool,
}

/// The key of a document. One that is no file, such as `untitled:1`, gets a name in the present folder.
pub(super) fn key_of(uri: &str) -> PathBuf {
    let made_up = || Path::new(".").join(uri.replace(|next: char| !next.is_alphanumeric(), "-") + ".c");
    canonical(&spelled_path(uri).unwrap_or_else(made_up))
}

impl Documents {
    pub fn unit(&self, path: &Path) -> Option<Arc<Unit>> {
        self.units.iter().find(|kept| kept.path == path && !kept.is_stale).map(|kept| kept.unit.clone())
    }

    /// Gives up the last unit of a document.
    pub fn take(&mut self, path: &Path) -> Option<Unit> {
        let index = self.units.iter().position(|kept| kept.path == path)?;
        Arc::into_inner(self.units.remove(index)?.unit)
    }

    pub fn keep(&mut self, path: &Path, unit: Arc<Unit>) {
        if let Some(document) = self.open.get_mut(path) {
            let mut known = std::mem::take(&mut document.headers);
            for file in unit.files().skip(1).filter(|file| !file.is_system()) {
                let spelled = file.path().as_os_str();
                if !document.headers.contains_key(spelled) {
                    let found = || (spelled.into(), file.canonical_path().into());
                    document.headers.extend([known.remove_entry(spelled).unwrap_or_else(found)]);
                }
            }
        }
        self.units.push_front(Kept { path: path.into(), unit, is_stale: false });
        self.units.truncate(KEPT_UNITS);
    }

    /// Notes that a file has changed, or with `None` that anything may have.
    pub fn invalidate(&mut self, changed: Option<&Path>) {
        self.last_changed = changed.map(PathBuf::from);
        let mut stale = Vec::new();
        for (path, document) in &mut self.open {
            if changed.is_none_or(|changed| changed == path || document.includes(changed)) {
                document.is_due = true;
                stale.push(path);
            }
        }
        self.units.iter_mut().for_each(|kept| kept.is_stale |= stale.contains(&&kept.path));
        self.units.retain(|kept| self.open.contains_key(&kept.path));
    }

    /// The document whose diagnostics are to be published next. The one that was changed last comes first.
    pub fn next_due(&mut self) -> Option<PathBuf> {
        let due = self.open.iter_mut().filter(|(_, document)| document.is_due);
        let (path, document) = due.max_by_key(|(path, _)| Some(*path) == self.last_changed.as_ref())?;
        document.is_due = false;
        Some(path.clone())
    }

    pub fn uri(&self, path: &Path) -> Uri {
        self.open.get(path).map_or_else(|| uri_of(path), |document| document.uri.clone())
    }

    pub fn location(&self, spot: &Spot) -> Location {
        Location::new(self.uri(&spot.path), spot.range)
    }

    #[expect(deprecated, reason = "the field `deprecated` must be given")]
    pub fn symbol(
        &self,
        name: &str,
        kind: SymbolKind,
        spot: &Spot,
        container: Option<&str>,
    ) -> SymbolInformation {
        SymbolInformation {
            name: name.into(),
            kind,
            location: self.location(spot),
            container_name: container.map(String::from),
            tags: None,
            deprecated: None,
        }
    }

    /// The edit that puts each text in its spot.
    pub fn edit<'a>(&self, replacements: impl IntoIterator<Item = (Spot, &'a str)>) -> WorkspaceEdit {
        let mut changes = HashMap::<_, Vec<_>>::new();
        for (spot, text) in replacements {
            changes.entry(self.uri(&spot.path)).or_default().push(TextEdit::new(spot.range, text.into()));
        }
        WorkspaceEdit::new(changes)
    }
}
