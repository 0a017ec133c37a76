//! Copies a `#define` that an earlier unit has read.

use super::store::{Entry, EntryKind};
use crate::base::source::Span;
use crate::lex::{Lexer, Token, TokenKind};
use crate::preprocess::Preprocessor;
use crate::preprocess::macros::table::{Form, Macro};

impl Preprocessor<'_> {
    /// As `read_directive`, but a `#define` is read only once.
    pub(super) fn read_or_recall_directive(&mut self, hash: Token) {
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
        let has_only_defined = self.file.id == file
            && self.macros.time() == time + 1
            && self.reports.len() == reports
            && self.pragmas.len() == pragmas;
        // A longer line may have a token whose end the sources must note.
        if has_only_defined
            && end - start < u16::MAX.into()
            && self.file.is_mute()
            && let Some(memo) = &mut self.recorder.memo
            && let Some(cursor) = self.file.cursor
            && let Some(new) = self.macros.latest()
        {
            let kind = EntryKind::Definition(new.clone(), new.span.start.since(self.file.origin) as u32);
            memo.add(cursor, Entry::new(start, end, self.file.is_system, kind), &[]);
        }
    }

    /// Obeys the `#define` at `start` from memory. Gives nothing if there is none.
    #[inline]
    pub(super) fn define_again(&mut self, start: usize) -> Option<()> {
        let memo = self.recorder.memo.as_ref()?;
        let is_system = self.file.is_system;
        let entry =
            memo.entries_at(self.file.cursor.as_mut()?, start).find(|entry| entry.is_system == is_system)?;
        let EntryKind::Definition(known, offset) = &entry.kind else { return None };
        if self.macros.find(known.name).is_some_and(|id| matches!(self.macros[id].form, Form::Builtin(_))) {
            return None;
        }
        let at = self.file.origin.plus(*offset as usize);
        let span = Span::new(at, at.plus(known.span.end.since(known.span.start)));
        self.file.lexer.offset = entry.end as usize;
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
}
