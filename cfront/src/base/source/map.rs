//! One 32-bit space of locations for a unit. Each inclusion of a file owns a range of the lower
//! half, and each expansion of a macro owns a range of the upper half that mirrors the macro's body.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::Text;

const FIRST_IN_MACRO: u32 = 1 << 31;
/// How many macro calls are followed one by one, before a table of shortcuts pays.
const FOLLOWED: usize = 32;

/// A byte of a file, or of one expansion of a macro's body.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Location(u32);

impl Location {
    #[inline]
    pub fn plus(self, bytes: usize) -> Location {
        Location(self.0.wrapping_add(bytes as u32))
    }

    /// The bytes from `earlier` to here, within one file or expansion.
    #[inline]
    pub fn since(self, earlier: Location) -> usize {
        self.0.wrapping_sub(earlier.0) as usize
    }

    #[inline]
    pub fn is_in_macro(self) -> bool {
        self.0 >= FIRST_IN_MACRO
    }
}

/// From one location up to another. The two may lie in different files or expansions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub start: Location,
    pub end: Location,
}

impl Span {
    pub fn new(start: Location, end: Location) -> Span {
        Span { start, end }
    }

    pub fn point(at: Location) -> Span {
        Span::new(at, at)
    }

    pub fn to(self, last: Span) -> Span {
        Span::new(self.start, last.end)
    }
}

/// One inclusion of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FileId(u32);

impl FileId {
    /// The unit's own file, which is added first.
    pub const MAIN: FileId = FileId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The effect of `#line`, of a line marker or of `#pragma GCC system_header`, from `offset` on.
#[derive(Clone, Debug)]
pub(crate) struct LineMark {
    pub offset: usize,
    /// What is added to the true line number.
    pub shift: i64,
    pub path: Arc<Path>,
    pub is_system: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct SourceFile {
    pub path: Arc<Path>,
    pub text: Arc<Text>,
    pub start: Location,
    /// The header's name in the `#include` that entered it.
    pub included_from: Option<Span>,
    pub is_system: bool,
    /// It holds the predefined macros or those of the flags, and is on no disk.
    pub is_predefined: bool,
    pub marks: Vec<LineMark>,
}

impl SourceFile {
    pub fn new(path: Arc<Path>, text: Arc<Text>) -> SourceFile {
        let start = Location::default();
        SourceFile {
            path,
            text,
            start,
            included_from: None,
            is_system: false,
            is_predefined: false,
            marks: Vec::new(),
        }
    }

    pub fn holds(&self, location: Location) -> bool {
        location.since(self.start) <= self.text.as_str().len()
    }

    fn mark(&self, location: Location) -> Option<&LineMark> {
        let offset = location.since(self.start);
        self.marks[..self.marks.partition_point(|mark| mark.offset <= offset)].last()
    }

    /// The file's name, the line and the column, as `#line` has set them.
    pub fn presumed(&self, location: Location) -> (&Arc<Path>, u32, u32) {
        let (line, column) = self.text.line_and_column(location.since(self.start));
        match self.mark(location) {
            Some(mark) => (&mark.path, (i64::from(line) + mark.shift) as u32, column),
            None => (&self.path, line, column),
        }
    }

    pub fn is_system_at(&self, location: Location) -> bool {
        self.mark(location).map_or(self.is_system, |mark| mark.is_system)
    }
}

/// One replacement of a macro.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expansion {
    start: Location,
    /// Where the macro's name stands in its `#define`, which is what `start` mirrors.
    pub definition: Location,
    /// From the macro's name to the end of its arguments.
    pub call: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct SourceMap {
    files: Vec<SourceFile>,
    expansions: Vec<Expansion>,
    file_bytes: u32,
    macro_bytes: u32,
    /// For each expansion and `Side`, where its calls lead in the outermost expansion.
    shortcuts: OnceLock<Vec<[Location; 2]>>,
    /// The true ends of the tokens that are too long for their `length`, by the ends that those give.
    long_tokens: BTreeMap<Location, Location>,
}

/// How much a `SourceMap` held at one moment.
#[derive(Debug)]
pub(crate) struct Mark {
    pub files: usize,
    expansions: usize,
    file_bytes: u32,
    macro_bytes: u32,
    main_marks: usize,
    long_tokens: BTreeMap<Location, Location>,
}

/// What a copy of a `SourceMap` lacks.
pub(crate) struct Additions {
    files: Vec<SourceFile>,
    marks: Vec<(FileId, LineMark)>,
    expansions: Vec<Expansion>,
}

/// How much a copy has.
pub(crate) struct Counts {
    /// By file.
    marks: Vec<usize>,
    expansions: usize,
}

/// Which end of each macro call is followed outwards.
#[derive(Clone, Copy)]
enum Side {
    Start,
    End,
}

impl Side {
    fn of(self, expansion: &Expansion) -> Location {
        match self {
            Side::Start => expansion.call.start,
            Side::End => expansion.call.end,
        }
    }
}

/// Takes a range, with one spare location so that a span's end belongs to the same range.
fn reserve(used: &mut u32, length: usize) -> Option<u32> {
    let end = u32::try_from(*used as usize + length + 1).ok().filter(|&end| end < FIRST_IN_MACRO)?;
    Some(std::mem::replace(used, end))
}

impl SourceMap {
    pub fn new(main: SourceFile) -> SourceMap {
        let file_bytes = (main.text.as_str().len() + 1).min(FIRST_IN_MACRO as usize) as u32;
        SourceMap {
            expansions: Vec::with_capacity(main.text.as_str().len() / 64 + 2_000),
            files: vec![main],
            file_bytes,
            macro_bytes: 0,
            shortcuts: OnceLock::new(),
            long_tokens: BTreeMap::new(),
        }
    }

    /// Keeps so many locations free after the main file, for a longer text of it. No other file is added yet.
    pub fn leave_room(&mut self, bytes: usize) {
        reserve(&mut self.file_bytes, bytes);
    }

    pub fn mark(&self) -> Mark {
        Mark {
            files: self.files.len(),
            expansions: self.expansions.len(),
            file_bytes: self.file_bytes,
            macro_bytes: self.macro_bytes,
            main_marks: self.file(FileId::MAIN).marks.len(),
            long_tokens: self.long_tokens.clone(),
        }
    }

    /// Forgets all that was added since the mark, and gives the main file a text for which there is room.
    pub fn rollback(&mut self, mark: &Mark, main: Arc<Text>) {
        self.files.truncate(mark.files);
        self.files[0].marks.truncate(mark.main_marks);
        self.files[0].text = main;
        self.expansions.truncate(mark.expansions);
        self.file_bytes = mark.file_bytes;
        self.macro_bytes = mark.macro_bytes;
        self.long_tokens.clone_from(&mark.long_tokens);
        self.shortcuts.take();
    }

    pub fn counts(&self) -> Counts {
        let marks = self.files.iter().map(|file| file.marks.len()).collect();
        Counts { marks, expansions: self.expansions.len() }
    }

    /// What was added since `sent`, which then counts that too.
    pub fn additions_since(&self, sent: &mut Counts) -> Additions {
        let Counts { marks: counts, expansions } = std::mem::replace(sent, self.counts());
        let marks = (0..).zip(&self.files).zip(&counts).flat_map(|((id, file), &count)| {
            file.marks[count..].iter().map(move |mark| (FileId(id), mark.clone()))
        });
        Additions {
            files: self.files[counts.len()..].to_vec(),
            marks: marks.collect(),
            expansions: self.expansions[expansions..].to_vec(),
        }
    }

    /// The copy then tells where a location is as the original does.
    pub fn append(&mut self, Additions { files, marks, expansions }: Additions) {
        self.files.extend(files);
        marks.into_iter().for_each(|(file, mark)| self.add_mark(file, mark));
        self.expansions.extend(expansions);
        self.shortcuts.take();
    }

    /// Adds an inclusion of a file, unless the locations have run out.
    pub fn add_file(&mut self, file: SourceFile) -> Option<FileId> {
        let start = Location(reserve(&mut self.file_bytes, file.text.as_str().len())?);
        self.files.push(SourceFile { start, ..file });
        Some(FileId(self.files.len() as u32 - 1))
    }

    /// Adds an expansion of the macro defined at `definition`, and returns what mirrors its start.
    #[inline]
    pub fn add_expansion(&mut self, definition: Span, call: Span) -> Option<Location> {
        let length = definition.end.since(definition.start);
        let start = Location(FIRST_IN_MACRO + reserve(&mut self.macro_bytes, length)?);
        self.expansions.push(Expansion { start, definition: definition.start, call });
        self.shortcuts.take();
        Some(start)
    }

    /// Notes that the token that seems to end at `seeming` ends at `end`.
    #[cold]
    pub fn add_long_token(&mut self, seeming: Location, end: Location) {
        self.long_tokens.insert(seeming, end);
    }

    /// The location itself, unless it is where a very long token only seems to end.
    pub fn past_long_token(&self, location: Location) -> Location {
        self.long_tokens.get(&location).copied().unwrap_or(location)
    }

    pub fn add_mark(&mut self, file: FileId, mark: LineMark) {
        self.files[file.0 as usize].marks.push(mark);
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    /// The file that holds the location, or the outermost macro call that led to it.
    pub fn file_id(&self, location: Location) -> FileId {
        let location = self.in_file(location);
        FileId(self.files.partition_point(|file| file.start <= location).saturating_sub(1) as u32)
    }

    pub fn file_at(&self, location: Location) -> &SourceFile {
        self.file(self.file_id(location))
    }

    fn expansion_index(&self, location: Location) -> Option<usize> {
        if !location.is_in_macro() {
            return None;
        }
        self.expansions.partition_point(|expansion| expansion.start <= location).checked_sub(1)
    }

    /// The expansion that holds the location, if one does.
    pub fn expansion(&self, location: Location) -> Option<&Expansion> {
        Some(&self.expansions[self.expansion_index(location)?])
    }

    /// The outermost expansion that led to the location, and the place in it that did.
    pub fn outermost(&self, location: Location) -> Option<(&Expansion, Location)> {
        self.outermost_by(Side::Start, location)
    }

    fn outermost_by(&self, side: Side, mut location: Location) -> Option<(&Expansion, Location)> {
        for _ in 0..FOLLOWED {
            let expansion = self.expansion(location)?;
            if !side.of(expansion).is_in_macro() {
                return Some((expansion, location));
            }
            location = side.of(expansion);
        }
        let shortcut = self.shortcuts()[self.expansion_index(location)?][side as usize];
        let location = if shortcut.is_in_macro() { shortcut } else { location };
        Some((self.expansion(location)?, location))
    }

    /// The entry of an expansion that is itself outermost is a location in a file.
    fn shortcuts(&self) -> &[[Location; 2]] {
        self.shortcuts.get_or_init(|| {
            let mut table: Vec<[Location; 2]> = Vec::with_capacity(self.expansions.len());
            for expansion in &self.expansions {
                table.push([Side::Start, Side::End].map(|side| {
                    let outer = self.expansion_index(side.of(expansion)).and_then(|index| table.get(index));
                    let further = outer.map(|outer| outer[side as usize]).filter(|at| at.is_in_macro());
                    further.unwrap_or(side.of(expansion))
                }));
            }
            table
        })
    }

    /// The locations from this one to the end of its expansion, if it is in one. For the last, there are none.
    pub fn extent_of_expansion(&self, location: Location) -> Option<Span> {
        let next =
            || self.expansions.get(self.expansions.partition_point(|expansion| expansion.start <= location));
        location.is_in_macro().then(|| Span::new(location, next().map_or(location, |next| next.start)))
    }

    /// The location itself, or the start of the outermost macro call that led to it.
    #[inline]
    pub fn in_file(&self, location: Location) -> Location {
        if !location.is_in_macro() {
            return location;
        }
        self.outermost(location).map_or(location, |(expansion, _)| expansion.call.start)
    }

    /// The span within one file, widened to whole macro calls and tokens.
    pub fn span_in_file(&self, span: Span) -> Span {
        let end =
            self.outermost_by(Side::End, span.end).map_or(span.end, |(expansion, _)| expansion.call.end);
        let [start, end] = [self.in_file(span.start), end].map(|at| self.past_long_token(at));
        Span::new(start, if end >= start && self.file_id(start) == self.file_id(end) { end } else { start })
    }

    /// Every replacement of a macro, in the order in which they began.
    pub fn expansions(&self) -> &[Expansion] {
        &self.expansions
    }

    /// The macro calls that end in a file. Those in the arguments of others are among them.
    pub fn calls_in_files(&self) -> impl Iterator<Item = Span> {
        let calls =
            self.expansions.iter().map(|expansion| expansion.call).filter(|call| !call.end.is_in_macro());
        calls.map(|call| Span::new(self.in_file(call.start), call.end))
    }

    /// Where the characters stand: for a token from a macro's body, in the `#define`.
    pub fn spelled_at(&self, location: Location) -> Location {
        self.expansion(location)
            .map_or(location, |expansion| expansion.definition.plus(location.since(expansion.start)))
    }

    /// The name of an expansion's macro.
    pub fn macro_name(&self, expansion: &Expansion) -> &str {
        let file = self.file_at(expansion.definition);
        let rest = &file.text.as_str()[expansion.definition.since(file.start)..];
        rest.split(|character: char| !character.is_alphanumeric() && !"_$".contains(character))
            .next()
            .unwrap_or(rest)
    }

    /// Whether the location, or the outermost macro call that led to it, is in a system header.
    pub fn is_system(&self, location: Location) -> bool {
        let location = self.in_file(location);
        self.file_at(location).is_system_at(location)
    }

    /// A key that sorts locations in the order in which the unit reads them.
    pub fn reading_order(&self, location: Location) -> Vec<Location> {
        let outer =
            |&location: &Location| self.file_at(location).included_from.map(|span| self.in_file(span.start));
        let mut chain: Vec<_> = std::iter::successors(Some(self.in_file(location)), outer).collect();
        chain.reverse();
        chain
    }
}
