//! What one thread remembers of the headers of earlier units: each `#define`, and the pieces that it can jump over.
//! All those units share their `Names`, and have the same options but for macros and folders.

use std::ffi::OsString;
use std::num::NonZeroU32;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::shortcut::Shortcut;
use crate::base::source::{SourceFile, Text};
use crate::lex::Symbol;
use crate::preprocess::Directives;
use crate::preprocess::headers::search::{Header, Headers};
use crate::preprocess::macros::table::{Macro, Macros};

/// How many readings of one place are remembered.
const MOST_VARIANTS: usize = 4;
/// An entry is not remembered if more would have to make room for it, because that could take quadratic time.
const MOST_MOVED: usize = 2_000;

/// Stands for a piece at one place of a header, with the same tokens from the same macros. These count up from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PieceId(u32);

impl PieceId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(crate) struct Memo {
    headers: Vec<Script>,
    by_path: FxHashMap<OsString, usize>,
    /// The headers that were found, by the digest of the search; and the digest of the present unit's folders.
    pub(super) found: FxHashMap<u64, Arc<Header>>,
    pub(super) folders: Option<u64>,
    /// The texts of the predefined macros, by the digest of the options that may differ.
    pub(super) predefined: FxHashMap<u64, Arc<Text>>,
    /// By the digest of all that makes a piece.
    pieces: FxHashMap<u64, PieceId>,
    /// Those of all shortcuts, end to end.
    names: Vec<Symbol>,
    /// By `PieceId`, whether it may be jumped over.
    is_known: Vec<bool>,
    /// Between two units. Its tokens hold the bodies of the remembered definitions.
    macros: Macros,
    /// The bytes of the headers that `by_path` leads to, and about those that the scripts take.
    header_bytes: usize,
    script_bytes: usize,
}

/// What is remembered of one header.
struct Script {
    text: Arc<Text>,
    /// In the order of their starts.
    entries: Vec<Entry>,
}

/// What was found from one token of a header on.
pub(super) struct Entry {
    /// The offsets of the first token, and of the end of the last.
    pub start: u32,
    pub end: u32,
    pub is_system: bool,
    pub kind: EntryKind,
    /// Where the blanks and comments before it start, once that is known.
    gap: Option<NonZeroU32>,
}

pub(super) enum EntryKind {
    /// The macro, and the offset of its name.
    Definition(Macro, u32),
    Shortcut(Shortcut),
}

/// A place among the entries of a header.
#[derive(Clone, Copy)]
pub(in crate::preprocess) struct Cursor {
    pub(super) header: usize,
    entry: usize,
}

impl Entry {
    pub fn new(start: usize, end: usize, is_system: bool, kind: EntryKind) -> Entry {
        Entry { start: start as u32, end: end as u32, is_system, kind, gap: None }
    }

    fn is_like(&self, other: &Entry) -> bool {
        self.is_system == other.is_system
            && match (&self.kind, &other.kind) {
                (EntryKind::Shortcut(ours), EntryKind::Shortcut(theirs)) => ours.meanings == theirs.meanings,
                _ => true,
            }
    }
}

impl Memo {
    /// Notes that the tokens of a piece need not be made again to learn what it is.
    pub fn set_known(&mut self, id: PieceId) {
        self.is_known[id.index()] = true;
    }

    pub(super) fn is_known(&self, id: PieceId) -> bool {
        self.is_known[id.index()]
    }

    /// Takes back what `begin_unit` gave.
    pub fn end_unit(&mut self, directives: &mut Directives) {
        self.macros = std::mem::take(&mut directives.reexpander.macros);
        self.macros.clear();
    }

    pub fn header_bytes(&self) -> usize {
        self.header_bytes
    }

    /// How many names all its shortcuts look up.
    #[cfg(test)]
    pub fn looked_up(&self) -> usize {
        self.names.len()
    }

    /// About how much memory it takes between two units.
    pub fn bytes(&self) -> usize {
        let tables = size_of_val(&self.names[..]) + size_of_val(&self.macros.tokens[..]);
        self.script_bytes + tables + 32 * self.pieces.len() + 160 * self.found.len()
    }

    /// Gives the table for the unit's macros.
    pub(super) fn begin_unit(&mut self, headers: &Headers) -> Macros {
        self.folders = headers.digest();
        std::mem::take(&mut self.macros)
    }

    pub(super) fn open(&mut self, file: &SourceFile) -> Cursor {
        if let Some(&header) = self.by_path.get(file.path.as_os_str()) {
            let known = &self.headers[header].text;
            if Arc::ptr_eq(known, &file.text) || known.as_str() == file.text.as_str() {
                return Cursor { header, entry: 0 };
            }
            self.header_bytes -= known.as_str().len();
            self.script_bytes += known.as_str().len();
        }
        let header = self.headers.len();
        self.by_path.insert(file.path.as_os_str().into(), header);
        self.headers.push(Script { text: file.text.clone(), entries: Vec::new() });
        self.header_bytes += file.text.as_str().len();
        Cursor { header, entry: 0 }
    }

    /// Moves the cursor to an offset, and gives the entries that start there.
    #[inline(always)]
    pub(super) fn entries_at<'m>(
        &'m self,
        cursor: &mut Cursor,
        offset: usize,
    ) -> impl Iterator<Item = &'m Entry> + use<'m> {
        let entries = &self.headers[cursor.header].entries;
        let offset = offset as u32;
        if entries[..cursor.entry].last().is_some_and(|last| last.start >= offset) {
            cursor.entry = 0;
        }
        while entries.get(cursor.entry).is_some_and(|entry| entry.start < offset) {
            cursor.entry += 1;
        }
        entries[cursor.entry..].iter().take_while(move |entry| entry.start == offset)
    }

    /// The start of the entry that follows the blanks and comments at `offset`, if that is known without the text.
    #[inline]
    pub(super) fn start_after(&self, cursor: &mut Cursor, offset: usize, is_system: bool) -> Option<usize> {
        _ = self.entries_at(cursor, offset);
        let entry = self.headers[cursor.header].entries.get(cursor.entry)?;
        (entry.gap?.get() as usize == offset && entry.is_system == is_system).then_some(entry.start as usize)
    }

    pub(super) fn add_gap(&mut self, cursor: &mut Cursor, gap: Range<usize>, is_system: bool) {
        if self.entries_at(cursor, gap.end).next().is_some_and(|entry| entry.is_system == is_system) {
            self.headers[cursor.header].entries[cursor.entry].gap = NonZeroU32::new(gap.start as u32);
        }
    }

    #[inline]
    pub(super) fn names_of(&self, shortcut: &Shortcut) -> &[Symbol] {
        &self.names[shortcut.names.start as usize..shortcut.names.end as usize]
    }

    /// `names` are those of a shortcut.
    pub(super) fn add(&mut self, mut cursor: Cursor, mut entry: Entry, names: &[Symbol]) {
        let mut others = || self.entries_at(&mut cursor, entry.start as usize);
        let is_new = others().count() < MOST_VARIANTS && !others().any(|other| other.is_like(&entry));
        if is_new && self.headers[cursor.header].entries.len() - cursor.entry <= MOST_MOVED {
            self.script_bytes += size_of::<Entry>();
            if let EntryKind::Shortcut(shortcut) = &mut entry.kind {
                shortcut.names = self.names.len() as u32..(self.names.len() + names.len()) as u32;
                self.names.extend_from_slice(names);
            }
            self.headers[cursor.header].entries.insert(cursor.entry, entry);
        }
    }

    pub(super) fn piece_id(&mut self, identity: u64) -> PieceId {
        let next = PieceId(self.pieces.len() as u32);
        *self.pieces.entry(identity).or_insert_with(|| {
            self.is_known.push(false);
            next
        })
    }
}
