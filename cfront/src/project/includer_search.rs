//! Looks around a header for a file that includes it, so that the header is checked as that file sees it.
//!
//! Many headers use types or macros that their includer has declared, so they have errors on their own. For such a
//! header, the `#include` lines of the files around it show which C files may lead to it. The likeliest are checked,
//! until one does include it and has no fault of its own. What that check finds in the header is the result.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::config::CONFIG_NAME;
use super::flags::FLAG_FILES;
use super::includers::Includer;
use super::open::locked;
use super::{Project, paths};
use crate::base::source::{self, Text, true_path};
use crate::pipeline::Findings;
use crate::{Diagnostic, Place, Severity};

/// A folder with more files and folders below it is not searched, but one of its subfolders is.
const MOST_ENTRIES: usize = 10_000;
/// So many C files are tried for one header.
const MOST_TRIED: usize = 8;

/// By the last part of a header's name, the files that have an `#include` with it.
type Mentions = FxHashMap<OsString, Vec<PathBuf>>;

/// The `#include` lines below each folder that has been searched. One that is too large has `None`.
#[derive(Default)]
pub(super) struct IncludeLines(Mutex<FxHashMap<PathBuf, Option<Arc<Mentions>>>>);

impl IncludeLines {
    pub fn forget(&self) {
        locked(&self.0).clear();
    }

    /// The C files that may lead to a header, each with the number of `#include`s on the way. All paths are true paths.
    fn candidates(&self, header: &Path) -> Vec<(PathBuf, usize)> {
        let top = top_of_project(header);
        let folders =
            Vec::from_iter(header.ancestors().skip(1).take_while(|folder| folder.starts_with(&top)));
        let mut known = locked(&self.0);
        let search = |folder: &&Path| known.entry(folder.into()).or_insert_with(|| mentions(folder)).clone();
        let Some(mentions) = folders.iter().rev().find_map(search) else { return Vec::new() };

        let mut found = Vec::new();
        let mut seen = FxHashSet::from_iter([header]);
        let mut pending = VecDeque::from([(header, 0)]);
        while let Some((file, distance)) = pending.pop_front() {
            let includers = file.file_name().and_then(|name| mentions.get(name)).into_iter().flatten();
            for includer in includers.filter(|includer| seen.insert(includer)) {
                pending.push_back((includer, distance + 1));
                if !paths::is_header(includer) {
                    found.push((includer.clone(), distance + 1));
                }
            }
        }
        found
    }
}

/// The top of the repository, or the highest folder with settings, or else the present folder.
fn top_of_project(header: &Path) -> PathBuf {
    let folders = || header.ancestors().skip(1);
    let has_settings =
        |folder: &&Path| FLAG_FILES.iter().chain([&CONFIG_NAME]).any(|name| folder.join(name).exists());
    let here = true_path(Path::new("."));
    let top = folders()
        .find(|folder| paths::is_repository(folder))
        .or_else(|| folders().filter(has_settings).last());
    top.or_else(|| folders().find(|folder| *folder == here)).or(header.parent()).unwrap_or(header).into()
}

fn mentions(folder: &Path) -> Option<Arc<Mentions>> {
    let is_shown = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = walkdir::WalkDir::new(folder).into_iter().filter_entry(is_shown).flatten();
    let entries = Vec::from_iter(entries.take(MOST_ENTRIES + 1));
    if entries.len() > MOST_ENTRIES {
        return None;
    }
    let mut mentions = Mentions::default();
    let is_source =
        |path: &&Path| path.extension().is_some_and(|end| end == "c" || end == "h" || end == "inc");
    for path in entries.iter().map(|entry| entry.path()).filter(is_source) {
        let text = Text::decode(source::read(path).unwrap_or_default(), None);
        for name in text.as_str().lines().filter_map(included_name) {
            mentions.entry(name.into()).or_default().push(path.into());
        }
    }
    Some(Arc::new(mentions))
}

/// `b.h` for `#include <a/b.h>`, and for `#define PORT "a/b.h"`, which an `#include PORT` may use.
fn included_name(line: &str) -> Option<&OsStr> {
    let directive = line.trim_start().strip_prefix('#')?.trim_start();
    if !directive.starts_with("include") && !directive.starts_with("define") {
        return None;
    }
    let name = directive.split(['"', '<', '>']).nth(1)?;
    Path::new(name).file_name()
}

/// Those of an includer's diagnostics that are in the header, or in one that it includes. If there is no error
/// among them and yet the includer has one, the header may have caused that, and there is no answer.
fn in_header(diagnostics: Vec<Diagnostic>, spellings: &[&Path]) -> Option<Vec<Diagnostic>> {
    let is_header = |place: &Place| spellings.contains(&place.true_path());
    let (inside, outside): (Vec<_>, Vec<_>) = diagnostics
        .into_iter()
        .partition(|it| is_header(it.place()) || it.included_from().iter().any(is_header));
    let is_error = |diagnostic: &Diagnostic| diagnostic.severity() == Severity::Error;
    if outside.iter().any(Diagnostic::stops_compiler) && !inside.iter().any(is_error) {
        return None;
    }
    Some(inside)
}

impl Project {
    /// A file that includes `path`, if that is a header, and what its check finds in the header.
    pub(super) fn includer_of(&self, path: &Path) -> Option<(Includer, Vec<Diagnostic>)> {
        if !paths::is_header(path) {
            return None;
        }
        let header = true_path(path);
        let mut candidates = self.include_lines.candidates(&header);
        candidates.sort_by_cached_key(|(file, distance)| {
            let is_built = locked(&self.flags).is_built(file);
            let shared = file.components().zip(header.components()).take_while(|(a, b)| a == b).count();
            (!is_built, *distance, file.file_stem() != header.file_stem(), Reverse(shared), file.clone())
        });
        candidates
            .iter()
            .take(MOST_TRIED)
            .find_map(|(file, _)| self.try_includer(&paths::from_here(file), &header))
    }

    fn try_includer(&self, file: &Path, header: &Path) -> Option<(Includer, Vec<Diagnostic>)> {
        let job = {
            let mut flags = locked(&self.flags);
            let nearby = flags.nearby(&top_of_project(header));
            flags.job(file.into(), &nearby)
        };
        let (input, options) = job.read(&self.files).ok()?;
        let findings = Findings::alone(&input.path, input.text, options, &self.files);
        let included = findings.directives.inclusions.iter().map(|inclusion| &*inclusion.path);
        let alike =
            included.filter(|path| path.file_name() == header.file_name() && true_path(path) == header);
        let spellings = Vec::from_iter(alike);
        // After a missing header, some errors are not reported.
        if findings.directives.unknown_from.is_some() {
            return None;
        }
        let header = spellings.first()?.to_path_buf();
        Some((Includer { job, header }, in_header(findings.diagnostics, &spellings)?))
    }
}
