//! `--diff`: reads a unified diff, and tells which lines it adds.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use cfront::unstable::{decode, file_error, is_standard_input, physical, true_path};
use cfront::{Error, Place};
use rustc_hash::FxHashMap;

use crate::stored::top_folder;

const LARGEST: u64 = 1 << 30;

/// The sorted numbers of the new lines, by the true path of their file.
pub(super) struct NewLines(FxHashMap<PathBuf, Vec<u32>>);

/// What is left to read of a hunk, and the number of its next line in the new file.
#[derive(Default)]
struct Hunk {
    old_left: u32,
    new_left: u32,
    next: u32,
}

impl Hunk {
    /// From `@@ -1,2 +3,4 @@`. A count of 1 may be left out.
    fn parse(line: &str) -> Option<Hunk> {
        let mut words = line.strip_prefix("@@ ")?.split(' ');
        let mut range = |sign| {
            let range = words.next()?.strip_prefix(sign)?;
            let (start, count) = range.split_once(',').unwrap_or((range, "1"));
            Some((start.parse().ok()?, count.parse().ok()?))
        };
        let (_, old_left) = range('-')?;
        let (next, new_left) = range('+')?;
        Some(Hunk { old_left, new_left, next })
    }

    /// Counts a line, if it can be the next. An editor may have taken the blank from an empty one.
    fn count(&mut self, line: &str) -> Option<()> {
        let (old, new) = match line.chars().next() {
            Some('+') => (0, 1),
            Some('-') => (1, 0),
            Some(' ') | None => (1, 1),
            Some('\\') => (0, 0),
            _ => return None,
        };
        self.old_left = self.old_left.checked_sub(old)?;
        self.new_left = self.new_left.checked_sub(new)?;
        self.next = self.next.checked_add(new)?;
        Some(())
    }

    fn is_open(&self) -> bool {
        self.old_left > 0 || self.new_left > 0
    }
}

impl NewLines {
    /// `path` may be a pipe, or `-`.
    pub fn read(path: &Path) -> Result<NewLines, Error> {
        let read = || {
            let input: Box<dyn Read> = if is_standard_input(path) {
                Box::new(io::stdin())
            } else {
                Box::new(std::fs::File::open(path)?)
            };
            let mut bytes = Vec::new();
            if input.take(LARGEST).read_to_end(&mut bytes)? as u64 == LARGEST {
                return Err(io::Error::other("it is over the limit of 1 GiB"));
            }
            // PowerShell writes UTF-16. Otherwise a diff holds the bytes of files in any encodings.
            if bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff") {
                bytes = decode(bytes).as_str().into();
            }
            NewLines::parse(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}'))
                .map_err(io::Error::other)
        };
        read().map_err(file_error("read the diff", path))
    }

    fn parse(text: &str) -> Result<NewLines, String> {
        let folders = [top_folder(), true_path(Path::new("."))];
        let mut files = FxHashMap::<PathBuf, Vec<u32>>::default();
        let mut file = None;
        let mut hunk = Hunk::default();
        let mut is_diff = text.trim().is_empty();
        for (number, line) in (1..).zip(text.lines()) {
            if hunk.is_open() {
                if line.starts_with('+')
                    && let Some(file) = &file
                {
                    files.entry(PathBuf::clone(file)).or_default().push(hunk.next);
                }
                hunk.count(line).ok_or_else(|| format!("line {number} does not fit its `@@` line"))?;
            } else if let Some(heading) = line.strip_prefix("+++ ") {
                is_diff = true;
                file = find_file(&file_name(heading), &folders)?;
            } else if line.starts_with("@@@") {
                return Err("it is the combined diff of a merge; make one against a single commit".into());
            } else if line.starts_with("@@ ") && is_diff {
                hunk = Hunk::parse(line).ok_or_else(|| format!("line {number} is not a valid `@@` line"))?;
            } else {
                is_diff |= line.starts_with("diff --git ");
            }
        }
        if !is_diff {
            return Err("it is not a unified diff, as from `git diff --no-color` or `diff -u`".into());
        }
        if hunk.is_open() {
            return Err("it is cut short".into());
        }
        files.values_mut().for_each(|lines| lines.sort());
        Ok(NewLines(files))
    }

    /// Whether any line of the place is new.
    pub fn touch(&self, place: &Place) -> bool {
        let Some(lines) = self.0.get(&true_path(place.true_path())) else { return false };
        let place = physical(place);
        lines
            .get(lines.partition_point(|&line| line < place.line()))
            .is_some_and(|&line| line <= place.end_line())
    }
}

/// The name in a `+++` line. A date may follow it after a tab, and git quotes an odd one as C does.
fn file_name(heading: &str) -> String {
    let name = heading.split('\t').next().unwrap_or(heading).trim_end();
    let Some(mut rest) = name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) else {
        return name.into();
    };
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let octal = escape.get(..3).and_then(|digits| u8::from_str_radix(digits, 8).ok());
        let (byte, length) = match (octal, escape.bytes().next()) {
            (Some(byte), _) => (byte, 3),
            (None, Some(b't')) => (b'\t', 1),
            (None, Some(b'n')) => (b'\n', 1),
            (None, Some(b'r')) => (b'\r', 1),
            (None, Some(byte @ (b'"' | b'\\'))) => (byte, 1),
            (None, _) => (b'\\', 0),
        };
        bytes.push(byte);
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The true path of a file that a diff names, with or without a first part such as `b/`. A C file that is nowhere
/// is an error, because all its warnings would go unseen.
fn find_file(name: &str, folders: &[PathBuf]) -> Result<Option<PathBuf>, String> {
    let short = name.split_once('/').map_or(name, |(_, rest)| rest);
    let names = if name.starts_with("b/") { [short, name] } else { [name, short] };
    let mut paths = names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
    match paths.find(|path| path.is_file()) {
        None if name.ends_with(".c") || name.ends_with(".h") => {
            Err(format!("it changes `{name}`, which is neither in the present folder nor in its repository"))
        }
        found => Ok(found.as_deref().map(true_path)),
    }
}
