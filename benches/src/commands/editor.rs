//! Times `cfront lsp` beside clangd, from opening or editing a file to its diagnostics. It runs on Linux.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use crate::median;
use anyhow::{Context, ensure};
use serde_json::{Value, json};

const EDITS_IN_A_ROUND: usize = 4;

/// Compare the language server with clangd.
#[derive(clap::Args)]
pub struct Arguments {
    /// A C file. Both servers look for its compile_commands.json
    file: PathBuf,
    #[arg(long, default_value = "target/release/cfront")]
    cfront: String,
    #[arg(long, default_value = "clangd")]
    clangd: String,
    /// How often each server is started
    #[arg(long, default_value_t = 5)]
    rounds: usize,
    /// Instead, make so many edits in cfront alone, and compare its memory with that after 20
    #[arg(long)]
    edits: Option<usize>,
}

struct Session {
    server: Child,
    output: BufReader<ChildStdout>,
    uri: String,
    /// The line on which the edits type.
    last_line: usize,
    version: usize,
}

impl Session {
    /// Starts a server, and opens the file. Returns the milliseconds from opening to the diagnostics too.
    fn open(command: &[&str], path: &Path) -> anyhow::Result<(Session, f64)> {
        let mut program = Command::new(command[0]);
        program.args(&command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = program.spawn().with_context(|| format!("cannot run {}", command[0]))?;
        let output = BufReader::new(server.stdout.take().context("no output")?);
        let text = std::fs::read_to_string(path)? + "\n";
        let uri = format!("file://{}", path.canonicalize()?.display());
        let last_line = text.matches('\n').count();
        let mut session = Session { server, output, uri, last_line, version: 0 };
        session.send(
            json!({ "id": 0, "method": "initialize", "params": { "capabilities": {}, "rootUri": null } }),
        )?;
        session.wait_for(|message| message["id"] == 0)?;
        session.send(json!({ "method": "initialized", "params": {} }))?;
        let document = json!({ "uri": session.uri, "languageId": "c", "version": 0, "text": text });
        let time = session.time("textDocument/didOpen", json!({ "textDocument": document }))?;
        Ok((session, time))
    }

    /// Types a declaration at the end, or takes it out again.
    fn edit(&mut self) -> anyhow::Result<f64> {
        let is_typed = self.version.is_multiple_of(2);
        self.set_last_line(if is_typed {
            format!("extern int typed{};", self.version)
        } else {
            String::new()
        })
    }

    /// Types a function that lacks a `;`.
    fn slip(&mut self) -> anyhow::Result<f64> {
        self.set_last_line(format!("static inline int typed(void) {{ return {} }}", self.version))
    }

    fn set_last_line(&mut self, text: String) -> anyhow::Result<f64> {
        self.version += 1;
        let [start, end] = [0, 1].map(|more| json!({ "line": self.last_line + more, "character": 0 }));
        let end = if self.version == 1 { &start } else { &end };
        let change = json!({ "range": { "start": start, "end": end }, "text": text + "\n" });
        let document = json!({ "uri": self.uri, "version": self.version });
        // This extension tells clangd not to wait for further edits.
        self.time(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change], "wantDiagnostics": true }),
        )
    }

    fn time(&mut self, method: &str, params: Value) -> anyhow::Result<f64> {
        let start = self.send(json!({ "method": method, "params": params }))?;
        let version = self.version;
        self.wait_for(|message| {
            message["method"] == "textDocument/publishDiagnostics" && message["params"]["version"] == version
        })?;
        Ok(start.elapsed().as_secs_f64() * 1e3)
    }

    /// Returns when the first byte left.
    fn send(&mut self, mut message: Value) -> anyhow::Result<Instant> {
        message["jsonrpc"] = json!("2.0");
        let body = message.to_string();
        let whole = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let start = Instant::now();
        self.server.stdin.as_mut().context("no input")?.write_all(whole.as_bytes())?;
        Ok(start)
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> anyhow::Result<()> {
        loop {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                ensure!(self.output.read_line(&mut header)? > 0, "the server has gone");
            }
            let length = header.lines().find_map(|line| line.strip_prefix("Content-Length: "));
            let mut body = vec![0; length.context("no length")?.parse()?];
            self.output.read_exact(&mut body)?;
            if is_wanted(&serde_json::from_slice(&body)?) {
                return Ok(());
            }
        }
    }

    /// A line of the process's status, in megabytes.
    fn memory(&self, key: &str) -> anyhow::Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id()))?;
        let line = status.lines().find_map(|line| line.strip_prefix(key)).context("no such line")?;
        Ok(line.trim_matches(|next: char| !next.is_ascii_digit()).parse::<f64>()? * 1024.0 / 1e6)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

/// The time to open, the median times of an edit and of a slip, and the peak memory.
fn round(command: &[&str], path: &Path) -> anyhow::Result<[f64; 4]> {
    let (mut session, opening) = Session::open(command, path)?;
    let edits = (0..EDITS_IN_A_ROUND).map(|_| session.edit()).collect::<anyhow::Result<Vec<_>>>()?;
    let slips = (0..EDITS_IN_A_ROUND).map(|_| session.slip()).collect::<anyhow::Result<Vec<_>>>()?;
    Ok([opening, median(edits), median(slips), session.memory("VmHWM")?])
}

pub fn run(arguments: Arguments) -> anyhow::Result<()> {
    let ours = [&*arguments.cfront, "lsp"];
    let theirs = [&*arguments.clangd, "--background-index=false"];
    if let Some(edits) = arguments.edits {
        let (mut session, _) = Session::open(&ours, &arguments.file)?;
        let mut after = |count| {
            (0..count).try_for_each(|_| session.edit().map(drop)).and_then(|()| session.memory("VmRSS"))
        };
        let early = after(20)?;
        let late = after(edits.saturating_sub(20))?;
        println!("{early:.1} MB after 20 edits, {late:.1} MB after {edits} ({:.2})", late / early);
        return Ok(());
    }
    let both = |_| Ok([round(&ours, &arguments.file)?, round(&theirs, &arguments.file)?]);
    let rounds = (0..arguments.rounds).map(both).collect::<anyhow::Result<Vec<_>>>()?;
    println!("{:16}{:>10}{:>10}{:>8}", "", "cfront", "clangd", "ratio");
    for (index, name) in
        ["opening, ms", "an edit, ms", "a slip, ms", "peak memory, MB"].into_iter().enumerate()
    {
        let [ours, theirs] = [0, 1].map(|server| median(rounds.iter().map(|round| round[server][index])));
        println!("{name:16}{ours:10.1}{theirs:10.1}{:8.3}", ours / theirs);
    }
    Ok(())
}
