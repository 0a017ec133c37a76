//! Changes to files, gathered first and then shown or saved together.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::save::save;
use super::{Error, diff};
use crate::base::source::{self, Edit, Text, true_path};
use crate::{Fix, Place};

/// Replacements in any number of files. They may come from several units.
///
/// ```
/// use cfront::{Edits, Options, Unit};
///
/// let unit = Unit::from_source("a.c", "int one(void) { return 1 }", &Options::default());
/// let mut edits = Edits::new();
/// edits.apply(&unit.diagnostics()[0].fixes()[0])?;
/// edits.replace(&unit.functions().next().unwrap().name_place().unwrap(), "unit")?;
/// assert_eq!(edits.text("a.c").unwrap(), "int unit(void) { return 1; }");
/// # Ok::<(), cfront::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Edits {
    /// By true path.
    files: BTreeMap<PathBuf, EditedFile>,
}

#[derive(Clone, Debug)]
struct EditedFile {
    path: Arc<Path>,
    old: Arc<Text>,
    /// By start and end. Only insertions can be several at one place.
    texts: BTreeMap<(usize, usize), Vec<String>>,
}

impl EditedFile {
    fn edits(&self) -> Vec<Edit> {
        self.texts
            .iter()
            .map(|(&(start, end), texts)| Edit { range: start..end, text: texts.concat() })
            .collect()
    }

    fn bytes(&self) -> Vec<u8> {
        self.old.edited(&self.edits(), None).bytes().to_vec()
    }

    /// Why a replacement cannot join the others, if it cannot.
    fn obstacle(&self, place: &Place, text: &str) -> Option<&'static str> {
        let key @ (start, end) = (place.range.start, place.range.end);
        let overlaps = |(&(other_start, other_end), texts): (&(usize, usize), &Vec<String>)| {
            let is_same = (other_start, other_end) == key && texts[0] == text;
            other_start < end && start < other_end && !is_same
        };
        let neighbours =
            self.texts.range(..key).next_back().into_iter().chain(self.texts.range(key..).take(2));
        if !Arc::ptr_eq(&self.old, &place.source) && self.old != place.source {
            Some("it has changed since the other edits were made")
        } else if !self.old.can_hold(text) {
            Some("its encoding cannot hold the new text")
        } else {
            neighbours.into_iter().any(overlaps).then_some("two edits overlap")
        }
    }
}

impl Edits {
    /// No edits yet.
    pub fn new() -> Edits {
        Edits::default()
    }

    /// Puts `text` in the place. For an empty place, it inserts it after the earlier insertions there.
    ///
    /// The same edit made twice counts once, since many units may lead to one place in a header. It is an error
    /// if the place overlaps that of another edit.
    pub fn replace(&mut self, place: &Place, text: impl Into<String>) -> Result<(), Error> {
        self.add(&[(place, &text.into())])
    }

    /// Makes all the replacements of a fix, or on an error none of them.
    pub fn apply(&mut self, fix: &Fix) -> Result<(), Error> {
        self.add(&Vec::from_iter(fix.replacements.iter().map(|step| (&step.place, step.text.as_str()))))
    }

    /// The replacements are in one file, and do not overlap each other.
    fn add(&mut self, replacements: &[(&Place, &str)]) -> Result<(), Error> {
        let Some((first, _)) = replacements.first() else { return Ok(()) };
        let new =
            || EditedFile { path: first.file.clone(), old: first.source.clone(), texts: BTreeMap::new() };
        let file = self.files.entry(true_path(&first.file)).or_insert_with(new);
        for (place, text) in replacements {
            if let Some(reason) = file.obstacle(place, text) {
                return Err(Error::new(format!("cannot edit {place}: {reason}")));
            }
        }
        for (place, text) in replacements {
            let texts = file.texts.entry((place.range.start, place.range.end)).or_default();
            if !texts.iter().any(|known| known == text) {
                texts.push(text.to_string());
            }
        }
        Ok(())
    }

    fn edited(&self) -> impl Iterator<Item = &EditedFile> {
        self.files.values().filter(|file| !file.texts.is_empty())
    }

    /// The files that have edits.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.edited().map(|file| &*file.path)
    }

    /// The new text of a file that has edits.
    pub fn text(&self, path: impl AsRef<Path>) -> Option<String> {
        let file = self.files.get(&true_path(path.as_ref()))?;
        Some(file.old.edited_range(0..file.old.as_str().len(), &file.edits()))
    }

    /// The patch that `cfront fix` would print. It is in each file's own encoding.
    pub fn diff(&self) -> Vec<u8> {
        let changed =
            self.edited().map(|file| (file, file.bytes())).filter(|(file, new)| file.old.bytes() != new);
        changed.flat_map(|(file, new)| diff::unified(&file.path, file.old.bytes(), &new)).collect()
    }

    /// Writes the files as `cfront fix --write` does: each in one step, and with its encoding and permissions.
    /// If any has changed on disk since it was read, none is written.
    pub fn save(&self) -> Result<(), Error> {
        for file in self.edited() {
            let bytes = source::read(&file.path).map_err(Error::file("write", &file.path))?;
            if bytes != file.old.bytes() {
                let reason = io::Error::other("it has changed since it was read");
                return Err(Error::file("write", &file.path)(reason));
            }
        }
        self.edited().try_for_each(|file| save(&file.path, Some(file.old.bytes()), &file.bytes()))
    }
}
