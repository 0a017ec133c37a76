//! Reads a unit as a list of pieces, and makes no tokens for those that an earlier unit has had.
//! A piece is a run of external declarations that starts and ends outside any macro call. Most are one declaration.

use std::ops::Range;

use super::Recorder;
use super::ends::Ends;
use super::store::{Memo, PieceId};
use crate::base::digest::Digest;
use crate::base::limits;
use crate::base::source::{FileId, Span};
use crate::compilation::{Compilation, Reach, expected_tokens};
use crate::lex::{Flags, Lexer, Rules, Symbol, Token, TokenKind};
use crate::preprocess::headers::include::OpenFile;
use crate::preprocess::macros::table::Form;
use crate::preprocess::{Directives, Files, Preprocessor};

pub(crate) struct Piece {
    /// The main file's own text has none.
    pub id: Option<PieceId>,
    /// Its id may hide a difference, so it must be checked each time.
    pub is_vague: bool,
    /// Of its tokens among all those of the unit.
    pub positions: Range<u32>,
    /// If it is one function definition, how many tokens that has up to its `{`.
    pub head: Option<u32>,
    pub(super) source: Source,
}

/// How much of a piece is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Extent {
    Nothing,
    /// A function definition with an empty body.
    Head,
    Whole,
}

impl Piece {
    pub fn length(&self, extent: Extent) -> u32 {
        match (extent, self.head) {
            (Extent::Nothing, _) => 0,
            (Extent::Head, Some(head)) => head + 1,
            _ => self.positions.len() as u32,
        }
    }
}

pub(super) enum Source {
    /// Where its tokens start in `Outline::tokens`.
    Tokens(u32),
    /// It was jumped over, in this state.
    Text { file: FileId, offset: u32, is_system: bool, time: u32, counter: u32 },
}

pub(crate) struct Outline {
    pub pieces: Vec<Piece>,
    /// The counted names that the unit has met, or would have met. The outline holds only if nothing else has them.
    pub counted: Vec<Symbol>,
    tokens: Vec<Token>,
}

/// All that must be the same after a piece as before it, if it is to get a shortcut.
#[derive(PartialEq)]
struct Surroundings {
    time: usize,
    reports: usize,
    pragmas: usize,
    conditional: Option<Span>,
}

impl Outline {
    /// Gives no outline if a limit is passed. The memo must get the directives back.
    pub fn read(
        compilation: &mut Compilation,
        files: &Files,
        memo: &mut Memo,
    ) -> (Option<Outline>, Directives) {
        // Most code is denser than the large files that the guess is for.
        let tokens = Vec::with_capacity(3 * expected_tokens(compilation.text()));
        let mut outline = Outline { pieces: Vec::with_capacity(2_000), counted: Vec::new(), tokens };
        let mut preprocessor = Preprocessor::begin(compilation, files, Recorder::new(memo));
        while preprocessor.is_within_limits() && preprocessor.read_next(&mut outline) {}
        (preprocessor.is_within_limits().then_some(outline), preprocessor.finish())
    }

    /// The tokens of a piece, unless it was jumped over.
    pub fn tokens_of(&self, piece: &Piece) -> Option<&[Token]> {
        let Source::Tokens(start) = piece.source else { return None };
        Some(&self.tokens[start as usize..][..piece.positions.len()])
    }

    /// The tokens of so much of each piece, in order.
    pub fn expand(
        &self,
        extents: &[Extent],
        compilation: &mut Compilation,
        directives: &mut Directives,
        memo: &mut Memo,
    ) -> Vec<Token> {
        let pieces = self.pieces.iter().zip(extents).filter(|&(_, &extent)| extent != Extent::Nothing);
        let mut tokens =
            Vec::with_capacity(pieces.clone().map(|(piece, &it)| piece.length(it) as usize).sum());
        let reexpander = std::mem::take(&mut directives.reexpander);
        let mut preprocessor =
            Preprocessor { recorder: Recorder::new(memo), ..Preprocessor::resume(compilation, reexpander) };
        preprocessor.expander.work = 0;
        for (piece, &extent) in pieces {
            let head = if extent == Extent::Head { piece.head } else { None };
            let count = head.map_or(piece.positions.len(), |head| head as usize);
            match self.tokens_of(piece) {
                Some(known) => tokens.extend_from_slice(&known[..count]),
                None => preprocessor.read_again(piece, count, &mut tokens),
            }
            tokens.extend(head.and(tokens.last()).map(|&open| Token { kind: TokenKind::RightBrace, ..open }));
        }
        preprocessor.mark(&mut tokens, true);
        directives.reexpander = preprocessor.finish().reexpander;
        tokens
    }

    fn add(&mut self, piece: Piece) {
        match self.pieces.last_mut() {
            Some(last) if last.id.is_none() && piece.id.is_none() => {
                last.positions.end = piece.positions.end;
                last.head = None;
            }
            _ => self.pieces.push(piece),
        }
    }
}

impl Preprocessor<'_> {
    /// Whether the unit may still be one without errors.
    fn is_within_limits(&self) -> bool {
        self.errors == 0
            && *self.reach == Reach::Whole
            && self.unknown_from.is_none()
            && (self.position as usize) < limits::UNIT_TOKENS
            && self.expander.work < limits::EXPANSION_TOKENS
    }

    /// Reads a directive or a piece. Returns false at the end of the unit.
    fn read_next(&mut self, outline: &mut Outline) -> bool {
        let offset = self.file.lexer.offset;
        let is_system = self.file.is_system;
        if let (Some(memo), Some(cursor)) = (&self.recorder.memo, &mut self.file.cursor)
            && let Some(start) = memo.start_after(cursor, offset, is_system)
            && (self.define_again(start).is_some() || self.jump(offset, start, outline).is_some())
        {
            return true;
        }
        let before = self.file.lexer;
        let first = self.file.lexer.next(self.file.text.as_str());
        if self.file.is_mute()
            && let (Some(memo), Some(cursor)) = (&mut self.recorder.memo, &mut self.file.cursor)
        {
            memo.add_gap(cursor, offset..first.start, is_system);
        }
        match first.kind {
            TokenKind::End => return self.leave_file(),
            TokenKind::Hash if first.flags.contains(Flags::LINE_START) => {
                let hash = first.token(self.file.text.as_str(), before.rules, self.file.origin, self.names);
                self.recorder.is_between_pieces = true;
                self.directive(hash);
                self.recorder.is_between_pieces = false;
            }
            _ if self.jump(before.offset, first.start, outline).is_some() => {}
            _ => {
                // What follows a word such as `__BEGIN_DECLS` may be far off, and is a piece of its own.
                let word = first.token(self.file.text.as_str(), before.rules, self.file.origin, self.names);
                let meaning = self.macros.find(word.symbol).map(|id| &self.macros[id]);
                if meaning.is_some_and(|it| it.form == Form::Object && it.body.is_empty()) {
                    self.count_work(4, word);
                } else {
                    self.file.lexer = before;
                    return self.read_piece(first.start, outline);
                }
            }
        }
        true
    }

    /// Whether the file's lines have the numbers and the name that no `#line` has changed.
    pub(super) fn has_true_lines(&self) -> bool {
        let file = self.sources.file(self.file.id);
        file.marks.last().is_none_or(|mark| mark.shift == 0 && mark.path == file.path)
    }

    fn surroundings(&self) -> Surroundings {
        Surroundings {
            time: self.macros.time(),
            reports: self.reports.len(),
            pragmas: self.pragmas.len() + self.inclusions.len(),
            conditional: self.conditionals.last().map(|open| open.span),
        }
    }

    /// Makes the tokens of the piece that starts at `start`. Returns false at the end of the unit.
    fn read_piece(&mut self, start: usize, outline: &mut Outline) -> bool {
        let file = self.file.id;
        let cursor = self.file.cursor;
        let files = self.sources.files().len();
        let before = self.surroundings();
        let is_system = self.file.is_system;
        let had_true_lines = self.has_true_lines();
        let first = outline.tokens.len();
        let position = self.position;
        let counter = self.expander.counter;
        let work = self.expander.work;
        self.recorder.trail.clear();
        let mut ends = Ends::default();
        let has_more = self.read_to_end_of_piece(&mut ends, &mut outline.tokens);
        outline.counted.extend(self.recorder.trail.counted.keys());

        let source = Source::Tokens(first as u32);
        let positions = position..self.position;
        let mut piece = Piece { id: None, is_vague: true, positions, head: ends.head(), source };
        let tokens = &outline.tokens[first..];
        if tokens.is_empty() {
            return has_more;
        }
        if let Some(cursor) = cursor {
            let is_counted_number =
                |it: &Token| it.flags.contains(Flags::COUNTED) && it.kind != TokenKind::Identifier;
            piece.is_vague = !has_more
                || (self.file.id, self.sources.files().len(), self.file.is_system)
                    != (file, files, is_system)
                || !(had_true_lines && self.has_true_lines())
                || self.recorder.trail.shows_counter
                || tokens.iter().any(is_counted_number);
            let identity = self.identify(tokens, (cursor.header, start, is_system), counter, piece.is_vague);
            piece.id = self.recorder.memo.as_mut().map(|memo| memo.piece_id(identity));
            if !piece.is_vague && self.file.is_mute() && self.surroundings() == before {
                self.add_shortcut(&piece, cursor, start, counter, work);
            }
        }
        outline.add(piece);
        has_more
    }

    #[inline(never)]
    fn read_to_end_of_piece(&mut self, ends: &mut Ends, tokens: &mut Vec<Token>) -> bool {
        while (self.position as usize) < limits::UNIT_TOKENS {
            let token = self.keywords.convert(self.next_expanded());
            if token.kind != TokenKind::End {
                tokens.push(token);
                self.position += 1;
                if ends.ends_with(token.kind) && self.is_at_rest() {
                    return true;
                }
            } else if !self.leave_file() {
                break;
            }
        }
        false
    }

    /// A digest of a piece's place, its tokens and the macros that made them. That of a vague piece has only
    /// the kinds of its tokens and its names.
    fn identify(&self, tokens: &[Token], place: (usize, usize, bool), counter: u32, is_vague: bool) -> u64 {
        let mut digest = Digest::new();
        let trail = &self.recorder.trail;
        digest.add((place, is_vague, if is_vague { 0 } else { trail.macros }));
        for token in tokens {
            let is_placed = !is_vague && !token.location.is_in_macro();
            digest
                .add((token.kind, if is_placed { token.location.since(self.file.origin) as u32 } else { 0 }));
            match token.kind {
                TokenKind::Identifier if token.flags.contains(Flags::COUNTED) => {
                    let own = trail.counted.get(&token.symbol);
                    digest.add(own.map(|own| (own.stem, own.number.wrapping_sub(counter))));
                }
                TokenKind::Number | TokenKind::Character | TokenKind::String if is_vague => {}
                TokenKind::Number | TokenKind::Character | TokenKind::String => {
                    digest.add(token.spelling(self.names))
                }
                _ => digest.add(token.symbol),
            }
        }
        digest.finish()
    }

    /// Makes so many tokens of a piece that was jumped over.
    fn read_again(&mut self, piece: &Piece, count: usize, tokens: &mut Vec<Token>) {
        let Source::Text { file, offset, is_system, time, counter } = piece.source else { return };
        let rules = Rules::new(self.options, is_system);
        if self.file.id != file {
            self.file = OpenFile::new(file, self.sources.file(file), rules);
        }
        self.file.lexer = Lexer::at(offset as usize, rules);
        self.file.is_system = is_system;
        self.macros.wind_to_time(time as usize);
        self.expander.counter = counter;
        self.recorder.trail.clear();
        tokens.extend((0..count).map(|_| self.keywords.convert(self.next_expanded())));
        while self.next_pending().is_some() {}
        self.conditionals.clear();
    }
}
