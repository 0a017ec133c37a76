//! `-MD` and its kin: rules that tell make or ninja which headers a check has read.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use cfront::unstable::{file_error, is_standard_input, takes_value, true_path, usage_error};
use cfront::{Error, Header};
use rustc_hash::FxHashSet;

/// Which headers are listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    All,
    User,
}

impl Scope {
    /// The headers that a unit reads from the disk.
    fn headers(self, headers: &[Header]) -> Vec<PathBuf> {
        let mut seen = FxHashSet::default();
        let wanted = headers.iter().filter(|header| self == Scope::All || !header.is_system);
        wanted
            .map(|header| &*header.path)
            .filter(|&path| seen.insert(path) && path.is_file())
            .map(Path::to_path_buf)
            .collect()
    }
}

/// What the flags ask for, and the rules so far.
#[derive(Default)]
pub(crate) struct Rules {
    /// `None` if no rules are wanted.
    pub scope: Option<Scope>,
    file: Option<PathBuf>,
    pub output: Option<PathBuf>,
    targets: Vec<Vec<u8>>,
    has_empty_rules: bool,
    texts: BTreeMap<PathBuf, Vec<u8>>,
    sources: Vec<PathBuf>,
}

/// A file's name as make reads it. As in gcc, the backslashes before a blank are doubled.
fn escaped(path: &Path) -> Vec<u8> {
    let mut name = Vec::new();
    for &byte in path.as_os_str().as_encoded_bytes() {
        match byte {
            b' ' | b'\t' => {
                let backslashes = name.iter().rev().take_while(|&&byte| byte == b'\\').count();
                name.extend(std::iter::repeat_n(b'\\', backslashes + 1));
            }
            b'#' => name.push(b'\\'),
            b'$' => name.push(b'$'),
            _ => {}
        }
        name.push(if std::path::is_separator(byte.into()) { b'/' } else { byte });
    }
    name
}

impl Rules {
    pub fn from_flags(flags: &[OsString]) -> Rules {
        let mut rules = Rules::default();
        let mut flags = flags.iter();
        while let Some(flag) = flags.next() {
            let value = if takes_value(flag) { flags.next() } else { None };
            let flag = flag.to_string_lossy();
            let value_of =
                |name| flag.strip_prefix(name).map(|joined| value.map_or(joined.into(), PathBuf::from));
            match &*flag {
                "-MD" => rules.scope = Some(Scope::All),
                "-MMD" => rules.scope = Some(Scope::User),
                "-MP" => rules.has_empty_rules = true,
                _ => {}
            }
            rules.file = value_of("-MF").or(rules.file);
            rules.output = value_of("-o").or(rules.output);
            rules.targets.extend(value_of("-MT").map(|target| target.into_os_string().into_encoded_bytes()));
            rules.targets.extend(value_of("-MQ").map(|target| escaped(&target)));
        }
        rules
    }

    /// Adds the rule for a file. Without flags, its target and its file are named as gcc names them.
    pub fn add(&mut self, source: &Path, headers: &[Header]) {
        let Some(scope) = self.scope else { return };
        let headers = scope.headers(headers);
        let object = Path::new(source.file_name().unwrap_or_default()).with_extension("o");
        let object = self.output.as_ref().unwrap_or(&object);
        let text = self.texts.entry(self.file.clone().unwrap_or(object.with_extension("d"))).or_default();
        text.extend(if self.targets.is_empty() { escaped(object) } else { self.targets.join(&b' ') });
        text.push(b':');
        let source = Some(source).filter(|source| !is_standard_input(source));
        for path in source.into_iter().chain(headers.iter().map(PathBuf::as_path)) {
            text.extend(b" \\\n  ");
            text.extend(escaped(path));
        }
        text.push(b'\n');
        if self.has_empty_rules {
            for header in &headers {
                text.extend(escaped(header));
                text.extend(b":\n");
            }
        }
        self.sources.extend(source.map(Path::to_path_buf).into_iter().chain(headers));
    }

    /// The rules as text, unless `-MF` names a file for them.
    pub fn take_unless_filed(&mut self) -> Vec<u8> {
        if self.file.is_some() {
            Vec::new()
        } else {
            std::mem::take(&mut self.texts).into_values().flatten().collect()
        }
    }

    pub fn write(&self) -> Result<(), Error> {
        let sources: FxHashSet<&PathBuf> = self.sources.iter().collect();
        let sources: FxHashSet<PathBuf> = sources.into_iter().map(|path| true_path(path)).collect();
        for (path, text) in &self.texts {
            if sources.contains(&true_path(path)) {
                return Err(usage_error(format!("the rules would overwrite the input `{}`", path.display())));
            }
            std::fs::write(path, text).map_err(file_error("write", path))?;
        }
        Ok(())
    }
}
