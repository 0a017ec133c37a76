//! The baseline file, as docs/corpus.md describes it. Every later release must read each version.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::fmt;
use std::path::{Component, Path, PathBuf};

use cfront::unstable::{from_here, whole, with_slashes};

use super::Arguments;
use crate::stored::{is_digest, quoted, unquoted};

const HEADING: &str = "cfront baseline ";
const VERSION: u32 = 2;
/// The last line, without which the file has been cut short.
const END: &str = "end";

/// The lines of each section, by what follows the first word of its heading.
pub(super) type Sections = BTreeMap<String, String>;

#[derive(Default)]
pub(super) struct Baseline {
    pub is_old_version: bool,
    pub stored: Stored,
    /// By quoted path.
    pub files: Sections,
    /// By quoted path and digest, because a header may declare other things for each file.
    pub headers: Sections,
}

/// The arguments that a baseline was recorded with.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Stored {
    /// The way from the corpus's folder to the one that the paths below start from.
    directory: Option<String>,
    pub database: Option<String>,
    pub flags: Vec<String>,
    pub exclude: Vec<String>,
    pub no_config: bool,
}

impl Stored {
    /// `folder` is the absolute path of the corpus.
    pub fn of(arguments: &Arguments, flags: &[OsString], folder: &Path) -> Stored {
        let stored = Stored {
            directory: None,
            database: arguments
                .project
                .as_deref()
                .map(|path| with_slashes(&Path::new(".").join(from_here(path)))),
            flags: flags.iter().map(|flag| flag.to_string_lossy().into_owned()).collect(),
            exclude: arguments.exclude.clone(),
            no_config: arguments.no_config,
        };
        if stored.is_empty() {
            return stored;
        }
        let here = whole(Path::new("."));
        let shared = folder.components().zip(here.components()).take_while(|(a, b)| a == b).count();
        let up = folder.components().skip(shared).map(|_| Component::ParentDir);
        let way = PathBuf::from_iter(up.chain(here.components().skip(shared)));
        Stored { directory: Some(with_slashes(&way)).filter(|way| !way.is_empty()), ..stored }
    }

    pub fn is_empty(&self) -> bool {
        *self == Stored::default()
    }

    /// The folder that its paths start from.
    pub fn start(&self, folder: &Path) -> PathBuf {
        from_here(&whole(&folder.join(self.directory.as_deref().unwrap_or_default())))
    }

    /// Takes in a line, if it is one of its own.
    fn read(&mut self, line: &str) -> Option<()> {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("directory", value) => self.directory = Some(unquoted(value)?),
            ("database", value) => self.database = Some(unquoted(value)?),
            ("flag", value) => self.flags.push(unquoted(value)?),
            ("exclude", value) => self.exclude.push(unquoted(value)?),
            ("no-config", "") => self.no_config = true,
            _ => return None,
        }
        Some(())
    }
}

/// Why a text is no baseline that this release can read.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Fault {
    #[error("it is not a cfront baseline")]
    Foreign,
    #[error("its format is version {0}, and this cfront reads up to version {VERSION}; upgrade cfront")]
    Newer(u32),
    #[error("it is damaged at line {0}; restore it, or record it again")]
    Damaged(usize),
    #[error("it is cut short; restore it, or record it again")]
    CutShort,
}

/// Whether a line can be line number `index` of a file's section, or with `None` a line of a header's.
fn fits(line: &str, index: Option<usize>) -> bool {
    let (word, rest) = line.split_once(' ').unwrap_or_default();
    match (index, word) {
        (Some(0), "verdict") => matches!(rest, "passed" | "failed" | "unchecked"),
        (Some(1), "tree") => is_digest(rest, 64),
        (Some(2..), "error" | "warning" | "repair" | "header") => true,
        (Some(2..), "anchor") => is_digest(rest, 16),
        (Some(2..) | None, "declaration") => {
            rest.split_once(' ').is_some_and(|(digest, _)| is_digest(digest, 16))
        }
        (Some(2..) | None, "layout") => true,
        _ => false,
    }
}

/// The keys of the headers' sections that a file's section names.
fn headers_of(record: &str) -> impl Iterator<Item = &str> {
    record.lines().filter_map(|line| line.strip_prefix("header "))
}

impl Baseline {
    pub fn parse(text: &str) -> Result<Baseline, Fault> {
        let lines = (1..).zip(text.lines().map(str::trim_end)).filter(|(_, line)| !line.is_empty());
        let mut lines = lines.peekable();
        let version = lines.next().and_then(|(_, line)| line.strip_prefix(HEADING)).ok_or(Fault::Foreign)?;
        let mut baseline = match version.parse() {
            Ok(version @ 1..=VERSION) => {
                Baseline { is_old_version: version < VERSION, ..Baseline::default() }
            }
            Ok(version) if version > VERSION => return Err(Fault::Newer(version)),
            _ => return Err(Fault::Damaged(1)),
        };
        while lines.next_if(|(_, line)| baseline.stored.read(line).is_some()).is_some() {}

        loop {
            let (number, heading) = lines.next().ok_or(Fault::CutShort)?;
            let (sections, key) = match heading.split_once(' ') {
                Some(("file", name)) if unquoted(name).is_some() => (&mut baseline.files, name),
                Some(("header", key)) => (&mut baseline.headers, key),
                None if heading == END => {
                    return baseline.checked(lines.next().map(|(number, _)| number), text);
                }
                _ => return Err(Fault::Damaged(number)),
            };
            let is_file = heading.starts_with("file");
            let mut body = String::new();
            let mut count = 0;
            while let Some((number, line)) = lines.next_if(|(_, line)| line.starts_with("  ")) {
                if !fits(&line[2..], is_file.then_some(count)) {
                    return Err(Fault::Damaged(number));
                }
                body.extend([&line[2..], "\n"]);
                count += 1;
            }
            if is_file && count < 2 && body != "verdict unchecked\n" {
                return Err(lines.peek().map_or(Fault::CutShort, |&(number, _)| Fault::Damaged(number)));
            }
            body.shrink_to_fit();
            if sections.insert(key.into(), body).is_some() {
                return Err(Fault::Damaged(number));
            }
        }
    }

    /// Fails if there is a line after the end, or a header without its section.
    fn checked(self, line_after: Option<usize>, text: &str) -> Result<Baseline, Fault> {
        let lost = self
            .files
            .values()
            .flat_map(|record| headers_of(record))
            .find(|key| !self.headers.contains_key(*key));
        let line_of = |key| text.lines().position(|line| line.contains(key)).map(|index| index + 1);
        match line_after.or(lost.and_then(line_of)) {
            Some(number) => Err(Fault::Damaged(number)),
            None => Ok(self),
        }
    }
}

impl fmt::Display for Baseline {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        writeln!(formatter, "{HEADING}{VERSION}")?;
        let Stored { directory, database, flags, exclude, no_config } = &self.stored;
        let lists = [
            ("directory", directory.as_slice()),
            ("database", database.as_slice()),
            ("flag", flags),
            ("exclude", exclude),
        ];
        for (word, values) in lists {
            values.iter().try_for_each(|value| writeln!(formatter, "{word} {}", quoted(value.as_bytes())))?;
        }
        if *no_config {
            writeln!(formatter, "no-config")?;
        }
        let used = BTreeSet::from_iter(self.files.values().flat_map(|record| headers_of(record)));
        let files = self.files.iter().map(|section| ("file", section));
        let headers = self
            .headers
            .iter()
            .filter(|(key, _)| used.contains(key.as_str()))
            .map(|section| ("header", section));
        for (word, (key, body)) in files.chain(headers) {
            writeln!(formatter, "\n{word} {key}")?;
            body.lines().try_for_each(|line| writeln!(formatter, "  {line}"))?;
        }
        writeln!(formatter, "\n{END}")
    }
}
