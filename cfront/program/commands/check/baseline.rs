//! `--baseline` and `--write-baseline`: the warnings that a project has accepted for now. docs/adopting.md describes
//! the file. Every later release must read each version.

use std::io;
use std::path::{Path, PathBuf};

use cfront::unstable::{self, CONFIG_NAME, file_error, true_path};
use cfront::{Diagnostic, Error};
use rustc_hash::FxHashMap;

use crate::stored::{self, anchor, is_digest, surroundings};

const HEADING: &str = "cfront warnings ";
const VERSION: u32 = 1;

/// Why a text is no baseline that this release can read.
#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error("it is not a baseline of warnings; `cfront check --write-baseline` makes one")]
    Foreign,
    #[error("its format is version {0}, and this cfront reads up to version {VERSION}; upgrade cfront")]
    Newer(u32),
    #[error("it is damaged at line {0}; restore it, or write it again")]
    Damaged(usize),
}

/// A warning as the file knows it.
struct Entry {
    /// Its quoted path, its code and its anchor. A warning is old only if these are the same.
    key: String,
    /// It decides which of several with one key is the new one.
    function: String,
}

impl Entry {
    fn of(warning: &Diagnostic, top: &Path) -> Entry {
        let place = warning.place();
        let name = stored::name(&true_path(place.true_path()), top);
        Entry { key: format!("{name} {} {}", warning.code(), anchor(place)), function: surroundings(place) }
    }

    fn parse(line: &str) -> Option<Entry> {
        let (path, rest) = line.strip_prefix('"')?.split_once("\" ")?;
        let mut words = rest.split(' ');
        let code = words.next()?;
        let anchor = words.next().filter(|word| is_digest(word, 16))?;
        let function = words.next().filter(|word| is_digest(word, 16))?;
        Some(Entry { key: format!("\"{path}\" {code} {anchor}"), function: function.into() })
    }
}

fn parse(text: &str) -> Result<Vec<Entry>, Fault> {
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let version = lines.next().and_then(|(_, line)| line.strip_prefix(HEADING)).ok_or(Fault::Foreign)?;
    match version.parse() {
        Ok(VERSION) => lines.map(|(number, line)| Entry::parse(line).ok_or(Fault::Damaged(number))).collect(),
        Ok(version) if version > VERSION => Err(Fault::Newer(version)),
        _ => Err(Fault::Damaged(1)),
    }
}

/// The folder that the paths in a baseline start from: the top of its project, or else of the present one.
fn top_of(baseline: &Path) -> PathBuf {
    let baseline = true_path(baseline);
    let folder = baseline.parent().unwrap_or(&baseline);
    let here = true_path(Path::new("."));
    let top = [folder, &here].into_iter().find_map(|start| {
        stored::repository(start).or_else(|| start.ancestors().find(|it| it.join(CONFIG_NAME).is_file()))
    });
    top.unwrap_or(folder).into()
}

/// A baseline that has been read. Each of its entries excuses one warning.
pub(super) struct Baseline {
    top: PathBuf,
    /// By key, how many entries are not used yet in each function.
    unused: FxHashMap<String, FxHashMap<String, usize>>,
}

impl Baseline {
    pub fn read(path: &Path) -> Result<Baseline, Error> {
        let entries = unstable::read(path).and_then(|text| parse(text.as_str()).map_err(io::Error::other));
        let mut unused = FxHashMap::<_, FxHashMap<_, _>>::default();
        for Entry { key, function } in entries.map_err(file_error("read", path))? {
            *unused.entry(key).or_default().entry(function).or_default() += 1;
        }
        Ok(Baseline { top: top_of(path), unused })
    }

    /// Whether each of a unit's warnings is an old one. Those that are still in their function choose first.
    pub fn excuse(&mut self, warnings: &[&Diagnostic]) -> Vec<bool> {
        let entries = Vec::from_iter(warnings.iter().map(|warning| Entry::of(warning, &self.top)));
        let mut is_old =
            Vec::from_iter(entries.iter().map(|entry| self.take(&entry.key, Some(&entry.function))));
        for (entry, is_old) in entries.iter().zip(&mut is_old) {
            *is_old = *is_old || self.take(&entry.key, None);
        }
        is_old
    }

    /// Uses up an entry with the key, in that function or in any.
    fn take(&mut self, key: &str, function: Option<&str>) -> bool {
        let Some(functions) = self.unused.get_mut(key) else { return false };
        let Some(function) = function.map(String::from).or_else(|| functions.keys().next().cloned()) else {
            return false;
        };
        let Some(count) = functions.remove(&function) else { return false };
        if count > 1 {
            functions.insert(function, count - 1);
        }
        true
    }
}

/// A baseline that is being made.
pub(super) struct NewBaseline {
    pub path: PathBuf,
    top: PathBuf,
    lines: Vec<String>,
}

impl NewBaseline {
    /// It refuses to replace a file of another sort, or of a newer version.
    pub fn new(path: &Path) -> Result<NewBaseline, Error> {
        if let Ok(text) = unstable::read(path)
            && !text.bytes().is_empty()
            && let Err(fault @ (Fault::Foreign | Fault::Newer(_))) = parse(text.as_str())
        {
            return Err(file_error("replace", path)(io::Error::other(fault)));
        }
        Ok(NewBaseline { path: path.into(), top: top_of(path), lines: Vec::new() })
    }

    pub fn add(&mut self, warning: &Diagnostic) {
        let Entry { key, function } = Entry::of(warning, &self.top);
        self.lines.push(format!("{key} {function} {warning}").trim_end().into());
    }

    pub fn save(&mut self) -> Result<(), Error> {
        self.lines.sort();
        let body = String::from_iter(self.lines.iter().flat_map(|line| [line, "\n"]));
        unstable::save(&self.path, None, format!("{HEADING}{VERSION}\n{body}").as_bytes())
    }
}
