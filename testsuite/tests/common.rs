//! Runs the program as a user does.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_cfront");

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `cfront` in `folder`, with `input` on standard input.
pub fn cfront(folder: &Path, arguments: &[&str], input: &str) -> Run {
    let mut command = Command::new(PROGRAM);
    command
        .args(arguments)
        .env_remove("CC")
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that reads no input may be gone already.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let stdout = text(&output.stdout);
    let stderr = text(&output.stderr);
    Run {
        status: output.status.code().unwrap_or_else(|| panic!("killed by a signal: {stderr}")),
        stdout,
        stderr,
    }
}

impl Run {
    /// The `path:line code` of each diagnostic in the JSON of `check`.
    pub fn findings(&self) -> Vec<String> {
        let files = self.json()["files"].take();
        let all = files.as_array().unwrap().iter().flat_map(|file| file["diagnostics"].as_array().unwrap());
        let text = |value: &serde_json::Value| value.as_str().unwrap().to_string();
        all.map(|it| format!("{}:{} {}", text(&it["place"]["path"]), it["place"]["line"], text(&it["code"])))
            .collect()
    }

    /// The paths of the files in the JSON of `check`.
    pub fn paths(&self) -> Vec<String> {
        self.json()["files"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["path"].as_str().unwrap().into())
            .collect()
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}", self.stderr))
    }
}

/// A temporary folder in which `cfront` runs, with the machine's own headers hidden.
pub struct Folder(tempfile::TempDir);

fn words(line: &str) -> Vec<&str> {
    line.split(' ').chain(["--target=x86_64-linux-gnu", "--sysroot=nowhere"]).collect()
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// Runs a command line whose arguments hold no spaces.
    pub fn run(&self, line: &str) -> Run {
        self.answer(line, "")
    }

    pub fn answer(&self, line: &str, input: &str) -> Run {
        cfront(self.0.path(), &words(line), input)
    }

    /// Runs a command line in a subfolder.
    pub fn run_in(&self, place: &str, line: &str) -> Run {
        cfront(&self.path(place), &words(line), "")
    }

    /// The `path:line code` of each diagnostic that `check` reports with these arguments.
    pub fn findings(&self, arguments: &str) -> Vec<String> {
        self.run(&format!("check --format json {arguments}")).findings()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(words(line)).env_remove("CC").current_dir(self.0.path());
        command
    }
}
