//! The preprocessor's memory of earlier units, which lets it jump over headers that it has read before.
//!
//! A *piece* is a stretch of a header that gives whole external declarations, most often one. The first time, it is
//! expanded as usual, and the `Memo` notes a *shortcut*: the names that the piece could look up as macros, and a
//! digest of what they meant. In a later unit, if those names mean the same, the piece would give the same tokens.
//! So the lexer jumps to its end, and only the piece's id is noted.
//!
//! ```text
//! extern int puts(const char *) __THROW;      depends on: extern, int, puts, const, char, __THROW, ...
//! ```
//!
//! Conditions get shortcuts too, and a `#define` is copied from the first reading. The result is an `Outline`: the
//! unit as a list of pieces, of which any can be expanded later.
//!
//! The rest of the preprocessor uses only what this file has. Without a memo, each call here does the plain thing.

mod definitions;
mod ends;
mod outline;
mod shortcut;
mod store;
mod trail;

use std::io;
use std::sync::Arc;

pub(crate) use outline::{Extent, Outline};
pub(super) use store::Cursor;
pub(crate) use store::Memo;

use super::headers::search::{Header, Headers, Start};
use super::macros::table::{Macro, Macros};
use super::{Preprocessor, predefined};
use crate::base::digest::digest;
use crate::base::source::{FileId, SourceFile, Span, Text};
use crate::lex::{Flags, Names, Token};
use trail::Trail;

/// A memo, if there is one, and what is being noted for it.
#[derive(Default)]
pub(super) struct Recorder<'a> {
    memo: Option<&'a mut Memo>,
    trail: Trail,
    is_between_pieces: bool,
    /// How many tokens of macros this unit has visited to make shortcuts.
    visits: usize,
}

impl<'a> Recorder<'a> {
    fn new(memo: &'a mut Memo) -> Recorder<'a> {
        Recorder { memo: Some(memo), ..Recorder::default() }
    }

    /// The empty table for the macros of a new unit.
    pub fn begin_unit(&mut self, headers: &Headers) -> Macros {
        self.memo.as_mut().map_or_else(Macros::new, |memo| memo.begin_unit(headers))
    }

    /// The start of what is remembered of a file.
    pub fn open(&mut self, file: &SourceFile) -> Option<Cursor> {
        self.memo.as_mut().map(|memo| memo.open(file))
    }

    #[inline(always)]
    pub fn note_replacement(&mut self, definition: &Macro) {
        self.trail.add_macro(definition.identity);
    }

    #[inline]
    pub fn note_paste(&mut self, operands: [Token; 2], pasted: &mut Token, names: &Names) {
        if self.memo.is_some() {
            self.trail.add_paste(operands, pasted, names);
        }
    }

    /// For each token that `#` makes a part of a string.
    #[inline]
    pub fn note_stringized(&mut self, token: Token) {
        self.trail.shows_counter |= token.flags.contains(Flags::COUNTED);
    }

    /// For a value of `__COUNTER__`.
    pub fn note_counter(&mut self, value: &mut Token, is_in_directive: bool) {
        if self.memo.is_some() {
            value.flags |= Flags::COUNTED;
            self.trail.shows_counter |= is_in_directive;
        }
    }
}

impl Preprocessor<'_> {
    /// The text that defines the macros of the compiler and the target.
    pub fn predefined_text(&mut self) -> Arc<Text> {
        let options = self.options;
        let make = || Arc::new(Text::new(predefined::from_target(options)));
        let Some(memo) = &mut self.recorder.memo else { return make() };
        let key = digest((options.machine_macros.as_str(), options.answer.as_ref().map(|it| &it.macros)));
        memo.predefined.entry(key).or_insert_with(make).clone()
    }

    /// As `Headers::find`, but a header that an earlier unit has found is not looked for again.
    pub fn find_header(&mut self, name: &str, start: Start) -> io::Result<Option<Arc<Header>>> {
        let Some(Memo { found, folders: Some(folders), .. }) = self.recorder.memo.as_deref_mut() else {
            return Ok(self.headers.find(name, start)?.map(Arc::new));
        };
        let search = match start {
            Start::Beside(folder) => digest((*folders, name, 0, folder.as_os_str())),
            Start::Angled => digest((*folders, name, 1)),
            Start::Next(index) => digest((*folders, name, 2, index)),
        };
        if let Some(header) = found.get(&search) {
            return Ok(Some(header.clone()));
        }
        let header = self.headers.find(name, start)?.map(Arc::new);
        found.extend(header.clone().map(|header| (search, header)));
        Ok(header)
    }

    /// Obeys the directive whose `#` was just read, and leaves the lexer at the end of its line.
    #[inline(never)]
    pub fn directive(&mut self, hash: Token) {
        match self.file.cursor {
            Some(_) => self.read_or_recall_directive(hash),
            None => self.read_directive(hash),
        }
    }

    /// Whether the rest of an `#if`, or of one of its kin, holds.
    pub fn holds(&mut self, directive: &str) -> bool {
        // A piece or a macro call that the directive stands in has its own use for the trail.
        match self.file.cursor {
            Some(cursor) if self.recorder.is_between_pieces && self.has_true_lines() => {
                self.test_or_recall(directive, cursor)
            }
            _ => self.test(directive),
        }
    }

    /// A digest of a definition's text, and of all that later stages ask about its file.
    pub fn identity_of(&self, definition: Span) -> u64 {
        if self.recorder.memo.is_none() {
            return 0;
        }
        let [start, end] = [definition.start, definition.end].map(|at| at.since(self.file.origin));
        let is_predefined = self.sources.file(self.file.id).is_predefined;
        let text = &self.file.text.as_str().as_bytes()[start..end.max(self.file.lexer.offset)];
        digest((text, self.file.is_system, is_predefined, self.file.id == FileId::MAIN))
    }
}
