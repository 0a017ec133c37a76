//! Checks an edited file again without reading its headers again. Each stage notes its state at the end of the
//! `#include` lines that open the file, and later cuts its own tables back to that. Nothing large is copied.

use std::sync::Arc;

use super::ahead::checksum;
use super::{Analysis, from_tokens, overlap};
use crate::base::diagnostic::Report;
use crate::base::names::Names;
use crate::base::source::{self, FileId, Text};
use crate::compilation::{Compilation, Reach};
use crate::lex::TokenKind;
use crate::lints::Quiet;
use crate::parse::{self, Bookmark, Builder, Parsed, Parser};
use crate::preprocess::{Directives, Files, Pause, preamble_end};
use crate::repair::Repairer;
use crate::sema::{self, Resumption, Semantics};
use crate::toolchain::options::Options;

/// By so many bytes the file may grow before it is checked from its start again.
const ROOM: usize = 1 << 20;

type Outcome = (Analysis, Option<Box<Preamble>>);

/// The state of all stages at the end of a preamble.
pub(crate) struct Preamble {
    /// In bytes of the main file.
    end: usize,
    longest_text: usize,
    names: Names,
    sources: source::Mark,
    reports: Vec<Report>,
    pause: Pause,
    bookmark: Bookmark,
    /// Of its tokens, which a repair may change.
    checksum: u64,
    /// How many external declarations the parser had finished.
    declarations: usize,
    /// What the last check has left of the parser and the checker.
    builder: Option<Builder>,
    resumption: Option<Resumption>,
    semantics: Option<Semantics>,
    pub(super) quiet: Quiet,
}

impl Preamble {
    /// Checks a unit, and keeps its preamble if that parses. Gives nothing for a unit without a
    /// preamble, or whose own text is most of the work.
    pub fn analyse(mut compilation: Compilation, files: &Files) -> Option<Outcome> {
        let text = compilation.sources.file(FileId::MAIN).text.clone();
        let end = preamble_end(text.as_str(), compilation.rules()).filter(|_| !overlap::is_large(&text))?;
        compilation.sources.leave_room(ROOM);
        let (followers, paused) = overlap::follow(&mut compilation, false, |compilation, deliver| {
            Pause::reach(end, compilation, files, overlap::BATCH, deliver)
        })?;
        let (pause, directives) = paused?;
        let parser = followers.parser;
        let last = parser.len().checked_sub(1).and_then(|position| parser.token(position));
        last.filter(|last| matches!(last.kind, TokenKind::Semicolon | TokenKind::RightBrace))?;

        let is_sound = parser.position() == parser.len() && compilation.reach == Reach::Whole;
        let declarations = parser.actions().tree().external_declarations().len();
        let preamble = Box::new(Preamble {
            end,
            longest_text: text.as_str().len() + ROOM,
            names: compilation.names.clone(),
            sources: compilation.sources.mark(),
            reports: compilation.reports.clone(),
            pause,
            bookmark: parser.bookmark(),
            checksum: checksum(parser.consumed()),
            declarations,
            builder: None,
            resumption: None,
            semantics: None,
            quiet: Quiet::new(declarations, compilation.names.len()),
        });
        Some(preamble.go_on(is_sound, compilation, parser, directives, files))
    }

    /// Checks a new text of the file that `earlier` is of. Gives nothing if it has another preamble.
    pub fn resume(
        mut self: Box<Self>,
        earlier: Analysis,
        text: &Arc<Text>,
        options: &Options,
        files: &Files,
    ) -> Option<Outcome> {
        let Analysis { keywords, mut sources, rules, directives, tokens, tree, semantics, .. } = earlier;
        let (old, new) = (sources.file(FileId::MAIN).text.as_str(), text.as_str());
        let is_same = preamble_end(new, rules) == Some(self.end) && old[..self.end] == new[..self.end];
        if !is_same || new.len() > self.longest_text || text.is_binary() {
            return None;
        }
        sources.rollback(&self.sources, text.clone());
        let names = self.names.clone();
        let reports = self.reports.clone();
        let compilation = Compilation { options, names, keywords, sources, reports, reach: Reach::Whole };
        let parser = parse::resume(&compilation, &self.bookmark, self.builder.take()?, tree, tokens);
        self.semantics = Some(semantics);
        Some(self.go_on(true, compilation, parser, directives, files))
    }

    fn go_on(
        self: Box<Self>,
        is_kept: bool,
        mut compilation: Compilation,
        mut parser: Parser,
        earlier: Directives,
        files: &Files,
    ) -> Outcome {
        let (tokens, directives) = self.pause.go_on(earlier, &mut compilation, files);
        let mut preamble = is_kept.then_some(self);
        if compilation.reach == Reach::Stopped {
            parser = parse::start(&compilation, Vec::new());
        } else {
            parser.append(&tokens);
        }
        (from_tokens(compilation, parser, directives, &mut Repairer::new(), None, &mut preamble), preamble)
    }

    /// The preamble, if the parse has left its tokens as they were. A missing header changes what is said of them.
    pub(super) fn after(
        mut self: Box<Self>,
        parsed: &mut Parsed,
        compilation: &Compilation,
        directives: &Directives,
    ) -> Option<Box<Self>> {
        let tokens = parsed.tokens.get(..self.bookmark.position() as usize)?;
        let is_intact = compilation.reach != Reach::Stopped
            && directives.unknown_from.is_none()
            && parsed.outcome == yayacc::Outcome::Accepted
            && (!parsed.has_met_error || checksum(tokens) == self.checksum);
        self.builder = parsed.builder.take();
        is_intact.then_some(self)
    }

    pub(super) fn check(&mut self, context: sema::Context) -> (Semantics, Vec<Report>) {
        let (resumption, semantics, reports) = match self.resumption.take().zip(self.semantics.take()) {
            Some((resumption, earlier)) => resumption.go_on(earlier, context),
            None => Resumption::start(context, self.declarations),
        };
        self.resumption = Some(resumption);
        (semantics, reports)
    }
}
