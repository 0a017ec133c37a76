//! Stops after the `#include` lines that open a file, so that it can go on from there with any rest.

use std::sync::Arc;

use super::headers::include;
use super::headers::search::Headers;
use super::macros::table;
use super::memo::Recorder;
use super::{Directives, Files, Pragma, Preprocessor, Tables, pragma};
use crate::base::source::Text;
use crate::compilation::{Compilation, Reach};
use crate::lex::{Flags, Lexer, Rules, Token, TokenKind};

/// Where the preamble of a text ends. That is the run of directives at its start, up to the last `#include`,
/// or to the `#endif` after that.
pub(crate) fn preamble_end(text: &str, rules: Rules) -> Option<usize> {
    let mut lexer = Lexer::new(rules);
    let mut depth = 0;
    let mut has_inclusion = false;
    let mut end = None;
    while let hash = lexer.next(text)
        && hash.kind == TokenKind::Hash
        && hash.flags.contains(Flags::LINE_START)
    {
        lexer.in_directive = true;
        match &*lexer.next(text).spelling(text, rules) {
            "if" | "ifdef" | "ifndef" => depth += 1,
            "endif" => depth -= 1,
            "include" => has_inclusion = true,
            _ => {}
        }
        lexer.skip_line(text);
        lexer.in_directive = false;
        let ends_line = text[lexer.offset..].starts_with('\n') && lexer.open_comment.is_none();
        if depth == 0 && std::mem::take(&mut has_inclusion) && ends_line {
            end = Some(lexer.offset);
        }
    }
    end
}

/// The preprocessor's state at the end of a preamble. What only grows stays in the `Directives`, and this has
/// its lengths.
pub(crate) struct Pause {
    lexer: Lexer,
    awaits_guard: bool,
    position: u32,
    errors: usize,
    unknown_from: Option<u32>,
    work: usize,
    counter: u32,
    include_state: include::State,
    pragma_state: pragma::State,
    /// Repairs move these.
    pragmas: Vec<Pragma>,
    macros: table::Mark,
    inclusions: usize,
    skipped: usize,
    assumed_folders: usize,
    doubtful: usize,
}

impl Pause {
    /// Reads the main file up to `end`, and delivers the tokens in batches. Gives nothing if it cannot pause there.
    pub fn reach(
        end: usize,
        compilation: &mut Compilation,
        files: &Files,
        size: usize,
        deliver: impl FnMut(Vec<Token>, Tables),
    ) -> Option<(Pause, Directives)> {
        let mut preprocessor = Preprocessor::begin(compilation, files, Recorder::default());
        let main = preprocessor.includers.first_mut().unwrap_or(&mut preprocessor.file);
        main.text = Arc::new(Text::new(&main.text.as_str()[..end]));
        if main.text.as_str().len() != end || *preprocessor.reach == Reach::Stopped {
            return None;
        }
        preprocessor.pauses = true;
        preprocessor.deliver_all(size, deliver);

        let Preprocessor { file, expander, .. } = &preprocessor;
        let is_at_rest = *preprocessor.reach != Reach::Stopped
            && preprocessor.conditionals.is_empty()
            && preprocessor.broken_calls.is_empty()
            && file.lexer.open_comment.is_none()
            && !file.has_open_call;
        let pause = Pause {
            lexer: file.lexer,
            awaits_guard: file.awaits_guard,
            position: preprocessor.position,
            errors: preprocessor.errors,
            unknown_from: preprocessor.unknown_from,
            work: expander.work,
            counter: expander.counter,
            macros: preprocessor.macros.mark(),
            inclusions: preprocessor.inclusions.len(),
            skipped: preprocessor.skipped.len(),
            assumed_folders: preprocessor.assumed_folders.len(),
            doubtful: preprocessor.doubtful.len(),

            include_state: std::mem::take(&mut preprocessor.include_state),
            pragma_state: std::mem::take(&mut preprocessor.pragma_state),
            pragmas: std::mem::take(&mut preprocessor.pragmas),
        };
        is_at_rest.then(|| (pause, preprocessor.finish()))
    }

    /// The tokens of the rest of the unit. `earlier` are the directives of a reading that has come this far,
    /// or further.
    pub fn go_on(
        &self,
        earlier: Directives,
        compilation: &mut Compilation,
        files: &Files,
    ) -> (Vec<Token>, Directives) {
        let Directives {
            mut inclusions, mut skipped, mut doubtful, mut assumed_folders, mut reexpander, ..
        } = earlier;
        reexpander.macros.rollback(self.macros);
        reexpander.broken_calls.clear();
        reexpander.work = self.work;
        reexpander.counter = self.counter;
        inclusions.truncate(self.inclusions);
        skipped.truncate(self.skipped);
        assumed_folders.truncate(self.assumed_folders);
        doubtful.truncate(self.doubtful);

        let headers = Headers::new(compilation.options, files);
        let mut preprocessor = Preprocessor {
            inclusions,
            skipped,
            doubtful,
            assumed_folders,
            pragmas: self.pragmas.clone(),
            position: self.position,
            errors: self.errors,
            unknown_from: self.unknown_from,
            include_state: self.include_state.clone(),
            pragma_state: self.pragma_state.clone(),
            ..Preprocessor::new(compilation, reexpander, headers)
        };
        preprocessor.file.lexer = self.lexer;
        preprocessor.file.awaits_guard = self.awaits_guard;
        let mut tokens = Vec::new();
        preprocessor.fill(&mut tokens, usize::MAX);
        (tokens, preprocessor.finish())
    }
}
