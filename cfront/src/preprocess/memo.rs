//! What one thread remembers of the headers of earlier units: each `#define`, and the pieces that it can jump over.
//! All those units share their `Names`, and have the same options but for macros and folders.

use std::ffi::OsString;
use std::io;
use std::num::NonZeroU32;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::headers::{Header, Headers, Start};
use super::macros::{Form, Macro, Macros};
use super::shortcut::Shortcut;
use super::{Directives, Preprocessor, predefined};
use crate::base::digest::digest;
use crate::base::source::{FileId, SourceFile, Span, Text};
use crate::lex::{Lexer, Symbol, Token, TokenKind};

/// How many readings of one place are remembered.
const MOST_VARIANTS: usize = 4;
/// A step is not remembered if more would have to make room for it, because that could take quadratic time.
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
    found: FxHashMap<u64, Arc<Header>>,
    folders: Option<u64>,
    /// The texts of the predefined macros, by the digest of the options that may differ.
    predefined: FxHashMap<u64, Arc<Text>>,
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
    steps: Vec<Step>,
}

/// What was found from one token of a header on.
pub(super) struct Step {
    /// The offsets of the first token, and of the end of the last.
    pub start: u32,
    pub end: u32,
    pub is_system: bool,
    pub kind: StepKind,
    /// Where the blanks and comments before it start, once that is known.
    gap: Option<NonZeroU32>,
}

pub(super) enum StepKind {
    /// The macro, and the offset of its name.
    Definition(Macro, u32),
    Shortcut(Shortcut),
}

/// A place among the steps of a header.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub header: usize,
    step: usize,
}

impl Step {
    pub fn new(start: usize, end: usize, is_system: bool, kind: StepKind) -> Step {
        Step { start: start as u32, end: end as u32, is_system, kind, gap: None }
    }

    fn is_like(&self, other: &Step) -> bool {
        self.is_system == other.is_system
            && match (&self.kind, &other.kind) {
                (StepKind::Shortcut(ours), StepKind::Shortcut(theirs)) => ours.meanings == theirs.meanings,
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
                return Cursor { header, step: 0 };
            }
            self.header_bytes -= known.as_str().len();
            self.script_bytes += known.as_str().len();
        }
        let header = self.headers.len();
        self.by_path.insert(file.path.as_os_str().into(), header);
        self.headers.push(Script { text: file.text.clone(), steps: Vec::new() });
        self.header_bytes += file.text.as_str().len();
        Cursor { header, step: 0 }
    }

    /// Moves the cursor to an offset, and gives the steps that start there.
    #[inline(always)]
    pub(super) fn steps_at<'m>(
        &'m self,
        cursor: &mut Cursor,
        offset: usize,
    ) -> impl Iterator<Item = &'m Step> + use<'m> {
        let steps = &self.headers[cursor.header].steps;
        let offset = offset as u32;
        if steps[..cursor.step].last().is_some_and(|last| last.start >= offset) {
            cursor.step = 0;
        }
        while steps.get(cursor.step).is_some_and(|step| step.start < offset) {
            cursor.step += 1;
        }
        steps[cursor.step..].iter().take_while(move |step| step.start == offset)
    }

    /// The start of the step that follows the blanks and comments at `offset`, if that is known without the text.
    #[inline]
    pub(super) fn start_after(&self, cursor: &mut Cursor, offset: usize, is_system: bool) -> Option<usize> {
        _ = self.steps_at(cursor, offset);
        let step = self.headers[cursor.header].steps.get(cursor.step)?;
        (step.gap?.get() as usize == offset && step.is_system == is_system).then_some(step.start as usize)
    }

    pub(super) fn add_gap(&mut self, cursor: &mut Cursor, gap: Range<usize>, is_system: bool) {
        if self.steps_at(cursor, gap.end).next().is_some_and(|step| step.is_system == is_system) {
            self.headers[cursor.header].steps[cursor.step].gap = NonZeroU32::new(gap.start as u32);
        }
    }

    #[inline]
    pub(super) fn names_of(&self, shortcut: &Shortcut) -> &[Symbol] {
        &self.names[shortcut.names.start as usize..shortcut.names.end as usize]
    }

    /// `names` are those of a shortcut.
    pub(super) fn add(&mut self, mut cursor: Cursor, mut step: Step, names: &[Symbol]) {
        let mut others = || self.steps_at(&mut cursor, step.start as usize);
        let is_new = others().count() < MOST_VARIANTS && !others().any(|other| other.is_like(&step));
        if is_new && self.headers[cursor.header].steps.len() - cursor.step <= MOST_MOVED {
            self.script_bytes += size_of::<Step>();
            if let StepKind::Shortcut(shortcut) = &mut step.kind {
                shortcut.names = self.names.len() as u32..(self.names.len() + names.len()) as u32;
                self.names.extend_from_slice(names);
            }
            self.headers[cursor.header].steps.insert(cursor.step, step);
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

impl Preprocessor<'_> {
    /// The text that defines the macros of the compiler and the target.
    pub(super) fn predefined_text(&mut self) -> Arc<Text> {
        let options = self.options;
        let make = || Arc::new(Text::new(predefined::from_target(options)));
        let Some(memo) = &mut self.memo else { return make() };
        let key = digest((options.machine_macros.as_str(), options.answer.as_ref().map(|it| &it.macros)));
        memo.predefined.entry(key).or_insert_with(make).clone()
    }

    /// As `Headers::find`, but a header that an earlier unit has found is not looked for again.
    pub(super) fn find_header(&mut self, name: &str, start: Start) -> io::Result<Option<Arc<Header>>> {
        let Some(Memo { found, folders: Some(folders), .. }) = self.memo.as_deref_mut() else {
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

    /// As `read_directive`, but a `#define` that an earlier unit has read is not read again.
    pub(super) fn directive_with_memo(&mut self, hash: Token) {
        let start = hash.location.since(self.file.origin);
        if self.define_again(start).is_some() {
            return;
        }
        let file = self.file.id;
        let time = self.macros.time();
        let reports = self.reports.len();
        let pragmas = self.pragmas.len();
        self.read_directive(hash);
        let end = self.file.lexer.offset;
        // A longer line may have a token whose end the sources must note.
        if (self.file.id, self.macros.time(), self.reports.len(), self.pragmas.len())
            == (file, time + 1, reports, pragmas)
            && end - start < u16::MAX.into()
            && self.file.is_mute()
            && let (Some(memo), Some(cursor), Some(new)) =
                (&mut self.memo, self.file.cursor, self.macros.latest())
        {
            let kind = StepKind::Definition(new.clone(), new.span.start.since(self.file.origin) as u32);
            memo.add(cursor, Step::new(start, end, self.file.is_system, kind), &[]);
        }
    }

    #[inline]
    pub(super) fn define_again(&mut self, start: usize) -> Option<()> {
        let memo = self.memo.as_ref()?;
        let is_system = self.file.is_system;
        let step =
            memo.steps_at(self.file.cursor.as_mut()?, start).find(|step| step.is_system == is_system)?;
        let StepKind::Definition(known, offset) = &step.kind else { return None };
        if self.macros.find(known.name).is_some_and(|id| matches!(self.macros[id].form, Form::Builtin(_))) {
            return None;
        }
        let at = self.file.origin.plus(*offset as usize);
        let span = Span::new(at, at.plus(known.span.end.since(known.span.start)));
        self.file.lexer.offset = step.end as usize;
        let mut name = Token::new(TokenKind::Identifier, known.name, at);
        let definition = Macro { span, ..known.clone() };
        if self.macros.find(name.symbol).is_some() {
            // A report on the redefinition points at the name.
            let mut lexer = Lexer::at(at.since(self.file.origin), self.file.lexer.rules);
            let lexeme = lexer.next(self.file.text.as_str());
            name.length = (lexeme.end - lexeme.start) as u16;
        }
        self.install(name, definition);
        Some(())
    }

    /// A digest of a definition's text, and of all that later stages ask about its file.
    pub(super) fn identity_of(&self, definition: Span) -> u64 {
        let [start, end] = [definition.start, definition.end].map(|at| at.since(self.file.origin));
        let is_predefined = self.sources.file(self.file.id).is_predefined;
        let text = &self.file.text.as_str().as_bytes()[start..end.max(self.file.lexer.offset)];
        digest((text, self.file.is_system, is_predefined, self.file.id == FileId::MAIN))
    }
}
