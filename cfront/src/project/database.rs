//! Reads a compile_commands.json, and the `@file` arguments of a command.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use super::{Error, msvc};
use crate::base::source::{self, Text};
use crate::base::words::is_listed;
use crate::toolchain::options::driver::{is_launcher, plain_name};
use crate::toolchain::options::{is_long_flag, takes_value};

/// One command may name so many `@file`s. A file that names itself reaches this.
const RESPONSE_FILES: usize = 1_000;

/// How a build compiles one file.
#[derive(serde::Deserialize)]
#[serde(expecting = "an object with `directory`, `file`, and `command` or `arguments`")]
pub(crate) struct Entry {
    pub directory: PathBuf,
    pub file: PathBuf,
    command: Option<String>,
    arguments: Option<Vec<String>>,
    output: Option<PathBuf>,
}

fn read_text(path: &Path) -> Result<Text, Error> {
    Ok(Text::decode(source::read(path).map_err(Error::file("read", path))?, None))
}

/// The database that a user means by `path`, which may be its folder.
pub(super) fn file_at(path: &Path) -> PathBuf {
    if path.is_dir() { path.join("compile_commands.json") } else { path.into() }
}

/// The entries of the database at `path` or in it. Their paths start from the present folder.
pub(crate) fn read(path: &Path) -> Result<Vec<Entry>, Error> {
    let path = &file_at(path);
    let mut entries: Vec<Entry> = serde_json::from_str(read_text(path)?.as_str()).map_err(|error| {
        Error::file("read", path)(io::Error::other(format!("it is not a compilation database: {error}")))
    })?;
    for entry in &mut entries {
        entry.directory = path.parent().unwrap_or(path).join(&entry.directory);
        entry.file = entry.directory.join(&entry.file);
    }
    Ok(entries)
}

/// The flags of a compile_flags.txt, which has one on each line.
pub(crate) fn read_list(path: &Path) -> Result<Vec<String>, Error> {
    let text = read_text(path)?;
    Ok(text.as_str().lines().map(str::trim).filter(|line| !line.is_empty()).map(String::from).collect())
}

/// A header that a build precompiles, and the file that it writes for it.
pub(crate) struct Precompiled {
    header: PathBuf,
    output: PathBuf,
}

pub(crate) fn precompiled_headers(entries: &[Entry]) -> Vec<Precompiled> {
    let precompiled = |entry: &Entry| {
        let header = std::path::absolute(&entry.file).ok()?;
        Some(Precompiled { header, output: entry.output()? })
    };
    entries.iter().filter(|entry| entry.has_extension(&["h"])).filter_map(precompiled).collect()
}

fn is_like_msvc(program: &str) -> bool {
    is_listed("cl clang-cl", &plain_name(program))
}

impl Entry {
    fn has_extension(&self, extensions: &[&str]) -> bool {
        self.file.extension().is_some_and(|own| extensions.iter().any(|extension| own == *extension))
    }

    /// The file that the command writes.
    pub fn output(&self) -> Option<PathBuf> {
        let named = self.words().ok()?.into_iter().skip_while(|word| word != "-o").nth(1);
        Some(self.directory.join(named.map(PathBuf::from).or(self.output.clone())?))
    }

    /// The command's words, from its compiler on.
    fn words(&self) -> Result<Vec<String>, Error> {
        let fault = |reason| Error::file("use the command for", &self.file)(io::Error::other(reason));
        let mut words = match (&self.arguments, &self.command) {
            (Some(arguments), _) => arguments.clone(),
            (None, Some(command)) => {
                let is_windows = cfg!(windows)
                    || command.to_lowercase().split(" -").next().is_some_and(|it| it.contains(".exe"));
                split(command, is_windows).ok_or_else(|| fault("a quote is not closed"))?
            }
            (None, None) => return Err(fault("it has neither `command` nor `arguments`")),
        };
        let is_prefix = |word: &&String| {
            is_launcher(word) || word.split_once('=').is_some_and(|(name, _)| !name.contains(['/', '-']))
        };
        words.drain(..words.iter().take_while(is_prefix).count());
        match &words[..] {
            [zig, command, ..] if plain_name(zig) == "zig" && command == "cc" => {
                words.splice(..2, ["clang".to_string()]);
            }
            // `ccache` may be given flags alone, and a tool that writes a database may name no compiler.
            [first, ..] if first.starts_with('-') => words.insert(0, "cc".to_string()),
            [] => return Err(fault("it names no compiler")),
            _ => {}
        }
        Ok(words)
    }

    /// The command's compiler and flags, or `None` if it compiles another language.
    pub fn flags(&self, precompiled: &[Precompiled]) -> Result<Option<Vec<String>>, Error> {
        let mut words = self.words()?;
        let program = words.remove(0);
        let is_c_by_name = self.has_extension(&["c", "i"]) && !plain_name(&program).ends_with("++");
        let names_language = |word: &String| ["-x", "/T", "-T"].iter().any(|start| word.starts_with(start));
        if !is_c_by_name && !words.iter().any(names_language) {
            return Ok(None);
        }
        let words = expand_response_files(words.into_iter().map(OsString::from), &self.directory)?;
        let mut words: Vec<String> = words.iter().map(|word| word.to_string_lossy().into_owned()).collect();
        if is_like_msvc(&program) {
            words = msvc::translate(&words, |word| self.directory.join(word) == self.file);
        }
        let mut flags = vec![format!("--compiler={program}")];
        let mut is_c = is_c_by_name;
        let mut words = words.into_iter();
        // What is dropped names files, or is an option of some other compiler.
        while let Some(mut word) = words.next() {
            let mut value = if takes_value(word.as_ref()) { words.next() } else { None };
            if let Some(language) = word.strip_prefix("-x").map(|joined| value.as_deref().unwrap_or(joined)) {
                is_c =
                    matches!(language, "c" | "c-header" | "cpp-output") || is_c_by_name && language == "none";
            }
            if let Some(header) = value.as_ref().and_then(|value| self.source_of(&word, value, precompiled)) {
                word = "-include".to_string();
                value = Some(header.to_string_lossy().into_owned());
            }
            if word.starts_with('-') && (!word.starts_with("--") || is_long_flag(&word)) {
                flags.extend([word].into_iter().chain(value));
            }
        }
        Ok(is_c.then_some(flags))
    }

    /// The header behind `-include NAME` or `-include-pch FILE`, where the build has it only precompiled.
    fn source_of<'a>(&self, flag: &str, value: &str, precompiled: &'a [Precompiled]) -> Option<&'a Path> {
        if !flag.starts_with("-include") || precompiled.is_empty() {
            return None;
        }
        let path = self.directory.join(value);
        let is_meant = |it: &&Precompiled| match flag {
            "-include-pch" => it.output == path,
            "-include" => it.output.with_extension("").ends_with(value) && !path.is_file(),
            _ => false,
        };
        // Meson keeps a target's precompiled header beside its objects.
        let output = self.output().unwrap_or_else(|| self.directory.clone());
        let best = precompiled.iter().filter(is_meant).min_by_key(|it| it.output.parent() != output.parent());
        best.map(|it| it.header.as_path())
    }
}

/// The words of a command. On Windows a backslash escapes only a quote.
fn split(command: &str, is_windows: bool) -> Option<Vec<String>> {
    let command = command.replace("\r\n", "\n");
    shlex::split(&if is_windows { command.replace('\\', r"\\").replace(r#"\\""#, r#"\""#) } else { command })
}

/// Puts the words of each `@file` in its place. Its name starts from `folder`.
pub fn expand_response_files(
    words: impl DoubleEndedIterator<Item = OsString>,
    folder: &Path,
) -> Result<Vec<OsString>, Error> {
    let mut pending = Vec::from_iter(words.rev());
    let mut expanded = Vec::new();
    let mut opened = 0;
    while let Some(word) = pending.pop() {
        let name = word.to_str().and_then(|word| word.strip_prefix('@'));
        let path = match name {
            Some(name) if !folder.join(&word).exists() => folder.join(name),
            _ => {
                expanded.push(word);
                continue;
            }
        };
        let fault = |reason| Error::file("read", &path)(io::Error::other(reason));
        opened += 1;
        if opened > RESPONSE_FILES {
            return Err(fault(format!("the command is over the limit of {RESPONSE_FILES} `@file`s")));
        }
        let words = split(read_text(&path)?.as_str(), cfg!(windows))
            .ok_or_else(|| fault("a quote is not closed".into()))?;
        pending.extend(words.into_iter().rev().map(OsString::from));
    }
    Ok(expanded)
}
