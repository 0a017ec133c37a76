//! An editor that talks to the real program.

use std::collections::{HashMap, VecDeque};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::common::Folder;

pub struct Editor {
    pub folder: Folder,
    pub server: Child,
    output: BufReader<ChildStdout>,
    /// What the server has said unasked, and nobody has looked at yet.
    pub heard: VecDeque<Value>,
    /// The version and the text of each open file.
    open: HashMap<String, (i64, String)>,
    pub is_utf8: bool,
    requests: i64,
}

impl Editor {
    /// Every line of the files ends in CRLF, and starts with a comment that has a character beyond the BMP.
    pub fn with(files: &[(&str, &str)]) -> Editor {
        let folder = Folder::with(&[]);
        for (name, text) in files {
            let is_c = name.ends_with(".c") || name.ends_with(".h");
            folder.write(name, if is_c { awkward(text) } else { text.to_string() });
        }
        let mut editor = Editor::start(folder);
        editor.initialize(json!({
            "window": { "workDoneProgress": true },
            "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } },
        }));
        editor
    }

    pub fn start(folder: Folder) -> Editor {
        let mut server =
            folder.command("lsp -Wall").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        Editor {
            folder,
            server,
            output,
            heard: VecDeque::new(),
            open: HashMap::new(),
            is_utf8: false,
            requests: 0,
        }
    }

    pub fn initialize(&mut self, capabilities: Value) {
        let greeting =
            self.ask("initialize", json!({ "rootUri": self.uri(""), "capabilities": capabilities }));
        self.is_utf8 = greeting["capabilities"]["positionEncoding"] == "utf-8";
        self.tell("initialized", json!({}));
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path("").canonicalize().unwrap().join(name);
        format!("file://{}", path.display()).replace(' ', "%20")
    }

    pub fn send_raw(&mut self, text: &str) {
        self.server.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.send_raw(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn tell(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has gone");
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    /// The next message that is wanted. The others are kept.
    pub fn hear(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.heard.iter().position(&is_wanted) {
                return self.heard.remove(index).unwrap();
            }
            let message = self.receive();
            self.heard.push_back(message);
        }
    }

    /// The whole response.
    pub fn try_ask(&mut self, method: &str, params: Value) -> Value {
        self.requests += 1;
        let id = self.requests;
        self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string());
        self.hear(|message| message["id"] == id && message.get("method").is_none())
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let response = self.try_ask(method, params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    pub fn text(&self, name: &str) -> String {
        self.open.get(name).map_or_else(|| self.folder.text(name), |(_, text)| text.clone())
    }

    pub fn open(&mut self, name: &str) {
        let text = self.folder.text(name);
        let document = json!({ "uri": self.uri(name), "languageId": "c", "version": 1, "text": text });
        self.tell("textDocument/didOpen", json!({ "textDocument": document }));
        self.open.insert(name.into(), (1, text));
    }

    pub fn close(&mut self, name: &str) {
        self.open.remove(name);
        self.tell("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    pub fn position(&self, text: &str, offset: usize) -> Value {
        let line = text[..offset].rsplit('\n').next().unwrap();
        let column = if self.is_utf8 { line.len() } else { line.encode_utf16().count() };
        json!({ "line": text[..offset].matches('\n').count(), "character": column })
    }

    fn offsets(&self, text: &str, range: &Value) -> std::ops::Range<usize> {
        let offset = |position: &Value| {
            (0..=text.len())
                .find(|&at| text.is_char_boundary(at) && self.position(text, at) == *position)
                .unwrap()
        };
        offset(&range["start"])..offset(&range["end"])
    }

    pub fn edit(&mut self, name: &str, offsets: std::ops::Range<usize>, new: &str) {
        let (version, mut text) = self.open.remove(name).unwrap();
        let range =
            json!({ "start": self.position(&text, offsets.start), "end": self.position(&text, offsets.end) });
        let document = json!({ "uri": self.uri(name), "version": version + 1 });
        self.tell(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": new }] }),
        );
        text.replace_range(offsets, new);
        self.open.insert(name.into(), (version + 1, text));
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.text(name).find(old).expect(old);
        self.edit(name, start..start + old.len(), new);
    }

    /// The next diagnostics for the file's present version.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        let version = json!(self.open.get(name).map(|(version, _)| version));
        let is_wanted =
            |message: &Value| message["params"]["uri"] == uri && message["params"]["version"] == version;
        self.hear(is_wanted)["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// The parameters for the place of the `|` in `around`, which is a piece of the file's text.
    pub fn at(&self, name: &str, around: &str) -> Value {
        let text = self.text(name);
        let offset = text.find(&around.replace('|', "")).expect(around) + around.find('|').unwrap();
        let position = self.position(&text, offset);
        json!({
            "textDocument": { "uri": self.uri(name) }, "position": position, "range": { "start": position, "end": position },
            "context": { "includeDeclaration": true, "diagnostics": [] },
        })
    }

    #[track_caller]
    pub fn ask_at(&mut self, method: &str, name: &str, around: &str) -> Value {
        self.ask(&format!("textDocument/{method}"), self.at(name, around))
    }

    /// A range as `line text`, with the line counted from 1.
    pub fn shown(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        format!("{} {}", range["start"]["line"].as_u64().unwrap() + 1, &text[self.offsets(&text, range)])
    }

    fn name_of(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().replace("%20", " ")
    }

    /// Locations as `name:line text`.
    pub fn places(&self, locations: &Value) -> Vec<String> {
        let shown = |location: &Value| {
            let name = self.name_of(location["uri"].as_str().unwrap());
            format!("{name}:{}", self.shown(&name, &location["range"]))
        };
        locations.as_array().unwrap().iter().map(shown).collect()
    }

    /// Makes a `WorkspaceEdit`, and opens the files that it changes.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, steps) in edit["changes"].as_object().unwrap() {
            let name = self.name_of(uri);
            if !self.open.contains_key(&name) {
                self.open(&name);
            }
            for step in steps.as_array().unwrap().iter().rev() {
                self.edit(
                    &name,
                    self.offsets(&self.text(&name), &step["range"]),
                    step["newText"].as_str().unwrap(),
                );
            }
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        let _ = self.server.wait();
    }
}

pub fn awkward(text: &str) -> String {
    let line = |line: &str| {
        let (indentation, rest) = line.split_at(line.len() - line.trim_start().len());
        let is_plain =
            rest.starts_with(['#', '/']) || rest.is_empty() || !indentation.is_empty() && !rest.contains(' ');
        [indentation, if is_plain { "" } else { "/*𝄞*/" }, rest, "\r\n"].concat()
    };
    text.lines().map(line).collect()
}
