//! Between the protocol's URIs and positions, and cfront's paths and offsets.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use cfront::Place;
use lsp_types::{Position, Range, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// What the column of a position counts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        ["utf-8", "utf-16", "utf-32"][self as usize]
    }

    pub fn named(name: &str) -> Option<Encoding> {
        [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32].into_iter().find(|known| known.name() == name)
    }

    pub fn width(self, text: &str) -> u32 {
        let width = match self {
            _ if text.is_ascii() => text.len(),
            Encoding::Utf8 => text.len(),
            Encoding::Utf16 => text.encode_utf16().count(),
            Encoding::Utf32 => text.chars().count(),
        };
        width as u32
    }
}

/// The offsets at which the lines after the first start. A line ends at `\n`, `\r\n` or `\r`.
fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
    ends.map(|end| end + 1)
}

/// The offset of a position. One past the end of its line is that end, and one inside a character is its start.
pub(super) fn offset_of(position: Position, text: &str, encoding: Encoding) -> usize {
    let Some(start) = std::iter::once(0).chain(line_starts(text)).nth(position.line as usize) else {
        return text.len();
    };
    let line = text[start..].split(['\n', '\r']).next().unwrap_or_default();
    let mut column = 0;
    let is_past = |(at, character): &(usize, char)| {
        column += encoding.width(&line[*at..at + character.len_utf8()]);
        column > position.character
    };
    start + line.char_indices().find(is_past).map_or(line.len(), |(at, _)| at)
}

/// The lines of one text.
pub(super) struct Lines {
    starts: Vec<u32>,
    encoding: Encoding,
}

impl Lines {
    pub fn new(text: &str, encoding: Encoding) -> Lines {
        let encoding = if text.is_ascii() { Encoding::Utf8 } else { encoding };
        Lines {
            starts: std::iter::once(0).chain(line_starts(text)).map(|start| start as u32).collect(),
            encoding,
        }
    }

    pub fn position(&self, offset: usize, text: &str) -> Position {
        let line = self.starts.partition_point(|&start| start as usize <= offset) - 1;
        let before = &text[self.starts[line] as usize..offset];
        let column =
            if self.encoding == Encoding::Utf8 { before.len() as u32 } else { self.encoding.width(before) };
        Position::new(line as u32, column)
    }

    pub fn range(&self, offsets: std::ops::Range<usize>, text: &str) -> Range {
        Range::new(self.position(offsets.start, text), self.position(offsets.end, text))
    }
}

/// A range in a file, which is known by its canonical path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Spot {
    pub path: Arc<Path>,
    pub range: Range,
}

impl Spot {
    pub fn order(&self) -> (Arc<Path>, Position) {
        (self.path.clone(), self.range.start)
    }
}

/// Turns the places of one unit into spots.
pub(super) struct Spots {
    encoding: Encoding,
    files: HashMap<PathBuf, (Arc<Path>, Lines)>,
}

impl Spots {
    pub fn new(encoding: Encoding) -> Spots {
        Spots { encoding, files: HashMap::new() }
    }

    /// A bundled header and the predefined macros are in no file that an editor could show.
    pub fn of(&mut self, place: &Place) -> Option<Spot> {
        let path = place.true_path();
        let text = place.file_text();
        if path.as_os_str().as_encoded_bytes().starts_with(b"<") {
            return None;
        }
        if !self.files.contains_key(path) {
            self.files.insert(path.into(), (canonical(path).into(), Lines::new(text, self.encoding)));
        }
        let (path, lines) = &self.files[path];
        Some(Spot { path: path.clone(), range: lines.range(place.text_offsets(), text) })
    }
}

/// The path without links. The file need not exist yet.
pub(super) fn canonical(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.into())
}

/// The path of a `file:` URI, as the editor spells it.
pub(super) fn spelled_path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let rest = rest
        .strip_prefix("//localhost")
        .or(rest.strip_prefix("//").filter(|rest| rest.starts_with('/')))
        .unwrap_or(rest);
    let text = percent_decode_str(rest).decode_utf8_lossy();
    let has_drive = cfg!(windows) && text.as_bytes().get(2) == Some(&b':');
    Some(PathBuf::from(&text[usize::from(has_drive)..]))
}

pub(super) fn path_of(uri: &str) -> Option<PathBuf> {
    spelled_path(uri).map(|path| canonical(&path))
}

pub(super) fn uri_of(path: &Path) -> Uri {
    let part = |part: Component| match part {
        Component::RootDir => None,
        Component::Prefix(drive) => {
            let drive = drive.as_os_str().to_string_lossy();
            Some(format!("/{}", percent_encode(drive.trim_start_matches(r"\\?\").as_bytes(), ESCAPED)))
        }
        _ => Some(format!("/{}", percent_encode(part.as_os_str().as_encoded_bytes(), ESCAPED))),
    };
    let uri = format!("file://{}", String::from_iter(path.components().filter_map(part)));
    uri.parse().expect("each odd character is escaped")
}
