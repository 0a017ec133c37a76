//! All that the server knows, and how changes to files reach it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use cfront::{Project, Settings, Unit};
use lsp_server::ResponseError;
use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, TextDocumentPositionParams};

use super::client::Client;
use super::documents::{Document, Documents, key_of};
use super::errors::failed;
use super::index::{Finished, Index};
use super::positions::{Spots, canonical, offset_of};
use super::published::Published;

pub(super) struct Workspace {
    pub client: Client,
    pub settings: Settings,
    pub project: Arc<Project>,
    pub documents: Documents,
    pub index: Index,
    pub published: Published,
}

/// A position in an open document, with that document's unit.
pub(super) struct Cursor {
    pub path: PathBuf,
    pub unit: Arc<Unit>,
    pub offset: usize,
}

impl Workspace {
    pub fn new(client: Client, settings: Settings) -> Result<Workspace, ResponseError> {
        let project = Arc::new(open(&client, &settings)?);
        Ok(Workspace {
            client,
            settings,
            project,
            documents: Documents::default(),
            index: Index::default(),
            published: Published::default(),
        })
    }

    /// A second project with the same buffers, in which edits can be tried.
    pub fn scratch_project(&self) -> Result<Project, ResponseError> {
        let project = open(&self.client, &self.settings)?;
        for (path, document) in &self.documents.open {
            project.set_buffer(path, document.source(self.client.encoding));
        }
        Ok(project)
    }

    pub fn spots(&self) -> Spots {
        Spots::new(self.client.encoding)
    }

    pub fn unit(&mut self, path: &Path) -> Result<Arc<Unit>, ResponseError> {
        if let Some(unit) = self.documents.unit(path) {
            return Ok(unit);
        }
        if !self.documents.open.contains_key(path) {
            return self.project.check(path).map(Arc::new).map_err(failed);
        }
        let unit = Arc::new(self.project.recheck(path, self.documents.take(path)).map_err(failed)?);
        self.documents.keep(path, unit.clone());
        Ok(unit)
    }

    pub fn cursor(&mut self, params: &TextDocumentPositionParams) -> Result<Cursor, ResponseError> {
        let path = key_of(params.text_document.uri.as_str());
        let unit = self.unit(&path)?;
        let offset = offset_of(params.position, unit.main_file().text(), self.client.encoding);
        Ok(Cursor { path, unit, offset })
    }

    pub fn open(&mut self, TextDocumentItem { uri, version, text, .. }: TextDocumentItem) {
        let path = key_of(uri.as_str());
        let saved = if path.is_file() { std::fs::read(&path).ok() } else { None };
        let document = Document { uri, version, text, headers: Default::default(), is_due: true };
        self.project.set_buffer(&path, document.source(self.client.encoding));
        self.documents.open.insert(path.clone(), document);
        self.index.add(&path);
        if saved.is_none() {
            // It may be a header that some unit has missed so far.
            self.documents.invalidate(None);
        }
        if saved.is_none_or(|saved| saved != self.documents.open[&path].text.as_bytes()) {
            self.changed(&path);
        }
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let path = key_of(params.text_document.uri.as_str());
        let Some(document) = self.documents.open.get_mut(&path) else { return };
        document.version = params.text_document.version;
        params.content_changes.into_iter().for_each(|change| document.apply(change, self.client.encoding));
        self.project.set_buffer(&path, document.source(self.client.encoding));
        self.changed(&path);
    }

    pub fn close(&mut self, uri: &str) {
        let path = key_of(uri);
        self.published.withdraw(&path, &self.documents);
        self.documents.open.remove(&path);
        self.project.remove_buffer(&path);
        self.changed(&path);
    }

    /// Has a thread do the next piece of the index, unless one is at work. It calls `deliver` when it is done.
    pub fn index_next(&mut self, deliver: impl FnOnce(Finished) + Send + 'static) {
        if self.index.is_busy {
            return;
        }
        if self.client.can("/window/workDoneProgress") {
            self.index.show_progress();
        }
        if self.index.is_listed {
            self.index.read_next(&self.project, &self.documents, self.spots(), deliver);
        } else {
            self.index.list(self.client.folders.clone(), self.settings.clone(), deliver);
        }
    }

    fn changed(&mut self, path: &Path) {
        self.documents.invalidate(Some(path));
        self.index.invalidate(Some(path));
    }

    /// Looks for changes on disk. `reported` are the files of which the editor has told.
    pub fn refresh(&mut self, reported: Vec<PathBuf>) {
        let found: Vec<_> = self.project.refresh().iter().map(|path| canonical(path)).collect();
        let is_included = |path: &PathBuf| {
            self.index.is_included(path)
                || self.documents.open.values().any(|document| document.includes(path))
        };
        // Any other file holds flags, or is a header that has appeared or is the system's.
        if !found.iter().all(is_included) {
            self.documents.invalidate(None);
            self.index.invalidate(None);
        }
        if reported
            .iter()
            .any(|path| !self.index.is_unit(path) && path.extension().is_some_and(|end| end == "c"))
        {
            self.index.list_again();
        }
        for path in found.into_iter().chain(reported).chain(self.index.changed_on_disk()) {
            if !self.documents.open.contains_key(&path) {
                self.changed(&path);
            }
        }
    }
}

fn open(client: &Client, settings: &Settings) -> Result<Project, ResponseError> {
    Project::open_with(client.folders.first().map_or(Path::new("."), PathBuf::as_path), settings.clone())
        .map_err(failed)
}
