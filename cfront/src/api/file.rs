//! A file of a unit: its text, and the way from an offset in it to the tree.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use super::Node;
use crate::Unit;
use crate::base::source::{self, Location, Place, Span, true_path};
use crate::lex::{Lexer, Rules};

/// The unit's own file, or one inclusion of a header. Offsets here are those of its [`text`](SourceFile::text).
///
/// ```
/// use cfront::{Options, Unit};
///
/// let unit = Unit::from_source("a.c", "int width;\nint area(int h) { return width * h; }", &Options::default());
/// let file = unit.main_file();
/// let node = file.node_at(file.offset(2, 27).unwrap()).unwrap();
/// assert_eq!(node.entity().unwrap().declaration().unwrap().place().line(), 1);
/// ```
#[derive(Clone, Copy)]
pub struct SourceFile<'u> {
    pub(super) unit: &'u Unit,
    index: usize,
}

impl Unit {
    /// The unit's own file.
    pub fn main_file(&self) -> SourceFile<'_> {
        SourceFile { unit: self, index: 0 }
    }

    /// The unit's own file, and then a header for each time that one was read.
    pub fn files(&self) -> impl Iterator<Item = SourceFile<'_>> {
        let all = (0..self.analysis.sources.files().len()).map(|index| SourceFile { unit: self, index });
        all.filter(|file| !file.source().is_predefined)
    }

    /// The file that holds a location, and the offset there. A macro's body leads to the outermost call.
    pub(super) fn file_and_offset(&self, location: Location) -> (SourceFile<'_>, usize) {
        let location = self.analysis.sources.in_file(location);
        let file = SourceFile { unit: self, index: self.analysis.sources.file_id(location).index() };
        (file, location.since(file.source().start))
    }
}

impl<'u> SourceFile<'u> {
    pub(super) fn source(self) -> &'u source::SourceFile {
        &self.unit.analysis.sources.files()[self.index]
    }

    pub(super) fn location(self, offset: usize) -> Location {
        self.source().start.plus(offset.min(self.text().len()))
    }

    pub(super) fn rules(self) -> Rules {
        Rules::new(&self.unit.options, self.source().is_system)
    }

    pub(super) fn comments(self) -> &'u [Range<usize>] {
        self.unit
            .index
            .file(self.unit, self.index)
            .comments
            .get_or_init(|| Lexer::comments(self.text(), self.rules()))
    }

    /// Its path, as it was named or found. Its places have this as their [`true_path`](Place::true_path).
    pub fn path(self) -> &'u Path {
        &self.source().path
    }

    /// Its absolute path with no links in it, which is the same in every unit.
    pub fn canonical_path(self) -> &'u Path {
        self.unit.index.file(self.unit, self.index).true_path.get_or_init(|| true_path(self.path()))
    }

    /// Its contents as UTF-8, without a byte-order mark.
    pub fn text(self) -> &'u str {
        self.source().text.as_str()
    }

    /// Whether it is a system header.
    pub fn is_system(self) -> bool {
        self.source().is_system
    }

    /// The place of a range of its text. What lies past the end is left out.
    pub fn place(self, range: Range<usize>) -> Place {
        Place::new(
            Span::new(self.location(range.start), self.location(range.end)),
            &self.unit.analysis.sources,
        )
    }

    /// The offset of a line and a column, both from 1, whatever `#line` says.
    pub fn offset(self, line: u32, column: u32) -> Option<usize> {
        let text = self.text();
        let before = line.checked_sub(1)? as usize;
        let start = std::iter::once(0)
            .chain(memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1))
            .nth(before)?;
        let rest = text[start..].split('\n').next()?;
        let starts = rest.char_indices().map(|(at, _)| at).chain([rest.len()]);
        starts.map(|at| start + at).nth(column.checked_sub(1)? as usize)
    }

    /// The lines that `#if` and its kin have skipped, without the directives around them.
    pub fn skipped(self) -> impl Iterator<Item = Place> {
        let text = self.text();
        let start = self.source().start;
        let own =
            self.unit.analysis.directives.skipped.iter().filter(move |span| self.source().holds(span.start));
        own.filter_map(move |span| {
            let (from, to) = (span.start.since(start), span.end.since(start));
            let lines = from + text[from..to].find('\n')? + 1..text[..to].rfind('\n')? + 1;
            (!lines.is_empty()).then(|| self.place(lines))
        })
    }

    /// The smallest node whose place holds the character at `offset`. On a macro's name, that is the largest
    /// node that the macro has made.
    pub fn node_at(self, offset: usize) -> Option<Node<'u>> {
        let location = self.location(offset);
        let holds = |node: &Node| (node.extent().start..node.extent().end).contains(&location);
        let mut pending = Vec::from_iter(self.unit.declarations().filter(holds).rev());
        let mut best = None::<(usize, Node)>;
        while let Some(node) = pending.pop() {
            let length = node.extent().end.since(node.extent().start);
            if best.is_none_or(|(least, _)| length < least || length == least && !self.is_call(node)) {
                best = Some((length, node));
            }
            pending.extend(node.children().filter(holds).rev());
        }
        best.map(|(_, node)| node)
    }

    /// Whether a node's place starts with a macro call.
    fn is_call(self, node: Node) -> bool {
        self.unit.analysis.tokens[node.range().start as usize].location != node.extent().start
    }
}

impl fmt::Debug for SourceFile<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.path().fmt(formatter)
    }
}
