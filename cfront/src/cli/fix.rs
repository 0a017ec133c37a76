//! `cfront fix`: applies repairs round by round, then prints or writes the result.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Component, Path};
use std::sync::Arc;

use super::arguments;
use super::input::{Input, is_standard_input};
use super::output::{Console, Format, count, errors, verdict};
use super::{Status, Trouble};
use crate::preprocess::Files;
use crate::source::{self, Edit, Text};
use crate::{Diagnostic, Fix, Options, Severity, Unit};

/// One repair can bring another mistake to light, but seldom for long.
const ROUNDS: usize = 16;

/// A file in the course of its repair.
pub(super) struct Draft<'a> {
    pub path: &'a Path,
    pub text: Arc<Text>,
    pub unit: Unit,
    /// One line for each repair that was made.
    pub log: Vec<String>,
    options: &'a Options,
    files: &'a Files,
}

impl<'a> Draft<'a> {
    fn new(input: &'a Input, options: &'a Options, files: &'a Files) -> Draft<'a> {
        let unit = Unit::new(&input.path, input.text.clone(), options, files);
        Draft { path: &input.path, text: input.text.clone(), unit, log: Vec::new(), options, files }
    }

    /// The fixes of an error that change this file, and no header.
    pub fn fixes<'d>(&self, diagnostic: &'d Diagnostic) -> impl Iterator<Item = &'d Fix> {
        let is_here =
            |fix: &&Fix| fix.replacements.iter().all(|step| Arc::ptr_eq(&step.place.source, &self.text));
        diagnostic.fixes().iter().filter(|_| diagnostic.severity() == Severity::Error).filter(is_here)
    }

    /// Makes sorted edits, and checks the file again.
    pub fn apply(&mut self, edits: &[Edit]) {
        self.text = Arc::new(self.text.edited(edits));
        self.unit = Unit::new(self.path, self.text.clone(), self.options, self.files);
    }

    /// Applies the best fix of each error, until none is left that leads to a new text.
    fn repair(&mut self) {
        let mut seen = Vec::new();
        while seen.len() < ROUNDS && !seen.contains(&self.text) {
            let mut edits: Vec<Edit> = Vec::new();
            let mut log = Vec::new();
            for fix in self.unit.diagnostics().iter().filter_map(|diagnostic| self.fixes(diagnostic).next()) {
                let new = fix.edits();
                let collides =
                    |a: &Edit, b: &Edit| a == b || a.range.start < b.range.end && b.range.start < a.range.end;
                if !edits.iter().any(|old| new.iter().any(|new| collides(old, new))) {
                    log.push(format!("{}: {}", fix.replacements[0].place, fix.description));
                    edits.extend(new);
                }
            }
            if edits.is_empty() {
                break;
            }
            edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
            seen.push(self.text.clone());
            self.log.extend(log);
            self.apply(&edits);
        }
    }
}

pub(super) fn run(
    arguments: &arguments::Fix,
    flags: &[OsString],
    console: &mut Console,
) -> Result<Status, Trouble> {
    let (options, files) = (Options::from_flags(flags)?, Files::default());
    if arguments.write && arguments.paths.iter().any(|path| is_standard_input(path)) {
        return Err(Trouble::Usage("standard input cannot be written back; use --stdout".into()));
    }
    let mut status = Status::Clean;
    for path in &arguments.paths {
        let outcome = Input::read(path, &options).and_then(|input| {
            let mut draft = Draft::new(&input, &options, &files);
            draft.repair();
            deliver(&input, &draft, arguments, console)
        });
        status = status.max(outcome.unwrap_or_else(|trouble| console.trouble(&trouble)));
        if console.is_closed() {
            break;
        }
    }
    Ok(status)
}

fn deliver(
    input: &Input,
    draft: &Draft,
    arguments: &arguments::Fix,
    console: &mut Console,
) -> Result<Status, Trouble> {
    let (old, new) = (input.text.bytes(), draft.text.bytes());
    if arguments.stdout {
        console.out(new);
    } else if old != new && arguments.write {
        replace(&input.path, old, new).map_err(Trouble::file("write", &input.path))?;
    } else if old != new {
        console.out(&diff(&input.path, old, new));
    }

    draft.log.iter().for_each(|line| console.say(line));
    let diagnostics = draft.unit.diagnostics();
    console.diagnostics(
        diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error),
        Format::Pretty,
    );
    let repairs = format!(
        "{} {}",
        count(draft.log.len(), "repair"),
        if arguments.write || arguments.stdout { "made" } else { "proposed" }
    );
    let summary = match (draft.log.len(), errors(diagnostics)) {
        (0, 0) => "nothing to repair".to_string(),
        (_, 0) => format!("{repairs}, no errors left"),
        (_, left) => format!("{repairs}, {} left", count(left, "error")),
    };
    console.say(format_args!("{}: {summary}", input.path.display()));
    Ok(verdict(diagnostics))
}

/// A unified diff in git's form, for `git apply` or `patch -p1` in the present folder.
fn diff(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let here = std::env::current_dir().unwrap_or_default();
    let parts = path.strip_prefix(&here).unwrap_or(path).components();
    let parts = parts.filter(|part| matches!(part, Component::Normal(_) | Component::ParentDir));
    let name = parts.map(|part| part.as_os_str().as_encoded_bytes()).collect::<Vec<_>>().join(&b'/');
    let heading = |side: &str| match str::from_utf8(&name) {
        Ok(name)
            if !name.contains(|character: char| character.is_control() || "\"\\".contains(character)) =>
        {
            format!("{side}/{name}{}", if name.contains(' ') { "\t" } else { "" })
        }
        _ => format!("\"{side}/{}\"", name.iter().map(|byte| format!("\\{byte:03o}")).collect::<String>()),
    };
    let mut text = format!("--- {}\n+++ {}\n", heading("a"), heading("b")).into_bytes();

    // Both tools end a line at a line feed only, whatever the encoding.
    let [old, new] = [old, new].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    for hunk in
        similar::group_diff_ops(similar::capture_diff_slices(similar::Algorithm::Myers, &old, &new), 3)
    {
        text.extend(format!("{}\n", similar::udiff::UnifiedHunkHeader::new(&hunk)).bytes());
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            text.extend(change.tag().to_string().bytes());
            text.extend(change.value());
            if !change.value().ends_with(b"\n") {
                text.extend(b"\n\\ No newline at end of file\n");
            }
        }
    }
    text
}

/// Puts `new` in the place of the file behind `path` in one step, unless it no longer holds `old`.
fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let target = path.canonicalize()?;
    let metadata = target.metadata()?;
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut copy =
        tempfile::Builder::new().prefix(".cfront-").tempfile_in(target.parent().unwrap_or(&target))?;
    copy.as_file_mut().write_all(new)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away. Anyone else can at least keep its group.
        let _ = fchown(copy.as_file(), Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(copy.as_file(), None, Some(metadata.gid())));
    }
    copy.as_file().set_permissions(metadata.permissions())?;
    copy.as_file().sync_all()?;
    if source::read(&target)? != old {
        return Err(io::Error::other("it has changed since it was read"));
    }
    copy.persist(&target)?;
    Ok(())
}
