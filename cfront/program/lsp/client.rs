//! What the editor can do.

use std::path::PathBuf;

use lsp_types::notification::{DidChangeWatchedFiles, Notification};
use lsp_types::request::RegisterCapability;
use lsp_types::{
    DidChangeWatchedFilesRegistrationOptions, FileSystemWatcher, Registration, RegistrationParams,
};
use serde_json::Value;

use super::positions::{Encoding, path_of};
use super::transport;

const WATCHED: [&str; 5] =
    ["**/*.c", "**/*.h", "**/compile_commands.json", "**/compile_flags.txt", "**/cfront.toml"];

pub(super) struct Client {
    pub encoding: Encoding,
    pub folders: Vec<PathBuf>,
    capabilities: Value,
}

impl Client {
    /// From the parameters of `initialize`. Whatever they lack, the editor is taken not to have.
    pub fn new(params: &Value) -> Client {
        let capabilities = params["capabilities"].clone();
        let offered = capabilities["general"]["positionEncodings"].as_array().into_iter().flatten();
        let encoding =
            offered.filter_map(|name| Encoding::named(name.as_str()?)).next().unwrap_or(Encoding::Utf16);
        let listed = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let mut folders: Vec<_> =
            listed.chain([&params["rootUri"]]).filter_map(|uri| path_of(uri.as_str()?)).collect();
        folders.retain(|folder| folder.is_dir());
        if folders.len() > 1 && folders[..folders.len() - 1].contains(&folders[folders.len() - 1]) {
            folders.pop();
        }
        Client { encoding, folders, capabilities }
    }

    /// Whether the capability at a JSON pointer is `true`.
    pub fn can(&self, pointer: &str) -> bool {
        self.capabilities.pointer(pointer) == Some(&Value::Bool(true))
    }

    pub fn reads_markdown(&self) -> bool {
        let formats =
            self.capabilities.pointer("/textDocument/hover/contentFormat").and_then(Value::as_array);
        formats.is_none_or(|formats| formats.iter().any(|format| format == "markdown"))
    }

    /// Asks to hear of changes on disk. The server also looks for them itself, but only now and then.
    pub fn watch_files(&self) {
        if self.can("/workspace/didChangeWatchedFiles/dynamicRegistration") {
            let watcher =
                |glob: &str| FileSystemWatcher { glob_pattern: glob.to_string().into(), kind: None };
            let options = DidChangeWatchedFilesRegistrationOptions { watchers: WATCHED.map(watcher).into() };
            let registration = Registration {
                id: "files".into(),
                method: DidChangeWatchedFiles::METHOD.into(),
                register_options: Some(transport::to_value(options)),
            };
            transport::ask::<RegisterCapability>(
                "watch",
                RegistrationParams { registrations: vec![registration] },
            );
        }
    }
}
