//! A stretch of a file as users see it, and the way to show text that might hold control characters.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::{FileId, SourceMap, Span, Text};

/// A stretch of one file. It displays as `path:line:column`.
///
/// Lines and columns count from 1, and columns count characters. Two places are equal if they have the same
/// offsets and the same [`true_path`](Place::true_path).
#[derive(Clone)]
pub struct Place {
    path: Arc<Path>,
    start: LineColumn,
    end: LineColumn,
    /// The true file, whatever `#line` says.
    pub(crate) file: Arc<Path>,
    pub(crate) source: Arc<Text>,
    pub(crate) range: Range<usize>,
    is_main: bool,
    is_system: bool,
}

#[derive(Clone, Copy)]
struct LineColumn {
    line: u32,
    column: u32,
}

impl Place {
    /// The place of a span, widened to whole macro calls.
    pub(crate) fn new(span: Span, sources: &SourceMap) -> Place {
        let span = sources.span_in_file(span);
        let file = sources.file_at(span.start);
        let (path, line, column) = file.presumed(span.start);
        let (_, end_line, end_column) = file.presumed(span.end);
        let text = file.text.as_str();
        let boundary =
            |offset: usize| (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let range = boundary(span.start.since(file.start))..boundary(span.end.since(file.start));
        let start = LineColumn { line, column };
        let end = LineColumn { line: end_line, column: end_column };
        let is_main = std::ptr::eq(file, sources.file(FileId::MAIN));
        let is_system = file.is_system_at(span.start);
        Place {
            path: path.clone(),
            start,
            end,
            file: file.path.clone(),
            source: file.text.clone(),
            range,
            is_main,
            is_system,
        }
    }

    /// Another range of the same file, with its true lines.
    pub(crate) fn moved_to(&self, range: Range<usize>) -> Place {
        Place { range, ..self.clone() }.physical()
    }

    /// The same stretch with its true file and lines, whatever `#line` says.
    pub(crate) fn physical(&self) -> Place {
        let [start, end] = [self.range.start, self.range.end].map(|at| {
            let (line, column) = self.source.line_and_column(at);
            LineColumn { line, column }
        });
        Place { path: self.file.clone(), start, end, ..self.clone() }
    }

    /// The file, as it was named or as `#line` renamed it.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The file that holds its [`offsets`](Place::offsets), whatever `#line` says.
    pub fn true_path(&self) -> &Path {
        &self.file
    }

    /// The line of the first character.
    pub fn line(&self) -> u32 {
        self.start.line
    }

    /// The column of the first character.
    pub fn column(&self) -> u32 {
        self.start.column
    }

    /// The line of the last character.
    pub fn end_line(&self) -> u32 {
        self.end.line
    }

    /// The column after the last character.
    pub fn end_column(&self) -> u32 {
        self.end.column
    }

    /// Whether it is in the unit's own file, and not in a header.
    pub fn is_in_main_file(&self) -> bool {
        self.is_main
    }

    /// Whether it is in a system header.
    pub fn is_in_system_header(&self) -> bool {
        self.is_system
    }

    /// The offsets in the file's bytes as they are stored, in any encoding and with any byte-order mark.
    pub fn offsets(&self) -> Range<usize> {
        self.source.byte_offset(self.range.start)..self.source.byte_offset(self.range.end)
    }

    /// The offsets in the file's [text](Place::file_text), which is UTF-8 without a byte-order mark.
    pub fn text_offsets(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The whole text of its file.
    pub fn file_text(&self) -> &str {
        self.source.as_str()
    }

    /// Whether `other` lies within it.
    pub fn contains(&self, other: &Place) -> bool {
        self.file == other.file && self.range.start <= other.range.start && other.range.end <= self.range.end
    }

    /// The source text that it covers.
    pub fn text(&self) -> &str {
        &self.source.as_str()[self.range.clone()]
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        self.range == other.range && self.file == other.file
    }
}

impl Eq for Place {}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.file, &self.range).hash(state);
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(
            formatter,
            "{}:{}:{}",
            harmless(&self.path.to_string_lossy()),
            self.start.line,
            self.start.column
        )
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{self}-{}:{}", self.end.line, self.end.column)
    }
}

/// The text with a visible sign for each character that could steer a terminal. Tabs stay.
pub(crate) fn harmless(text: &str) -> Cow<'_, str> {
    let sign = |character: char| match character {
        '\t' => None,
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            Some(char::REPLACEMENT_CHARACTER)
        }
        _ => None,
    };
    if text.chars().any(|character| sign(character).is_some()) {
        text.chars().map(|character| sign(character).unwrap_or(character)).collect()
    } else {
        Cow::Borrowed(text)
    }
}
