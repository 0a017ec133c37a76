//! Translation phase 4: directives and macros. It knows nothing of the grammar.
//!
//! A slip in a directive is mended here. A stray character, an open quote or a broken macro call
//! leaves as a `Stray` token, because only a parse can tell what was meant.

mod conditionals;
mod directive;
mod headers;
mod macros;
mod marking;
mod memo;
mod output;
mod pause;
mod pragma;
mod predefined;
mod print;

use std::fmt::Display;
use std::path::PathBuf;

use rustc_hash::FxHashMap;

pub(crate) use headers::files::{Files, Generation};
pub(crate) use headers::include::Inclusion;
pub(crate) use headers::search::Headers;
pub(crate) use macros::table::{Definition, MacroId, Macros};
pub(crate) use memo::{Extent, Memo, Outline};
pub(crate) use output::{Directives, Reexpander};
pub(crate) use pause::{Pause, preamble_end};
pub(crate) use pragma::{Pragma, PragmaEffect};
pub(crate) use print::{print, print_macros};

use crate::base::diagnostic::kinds::reading as kinds;
use crate::base::diagnostic::{Level, Problem, Report};
use crate::base::source::{FileId, Location, SourceMap, Span};
use crate::base::{limits, memory};
use crate::compilation::{Compilation, Reach, expected_tokens};
use crate::lex::{Flags, Keywords, Lexer, Names, Rules, Token, TokenKind};
use crate::toolchain::options::{Feature, Options};
use conditionals::groups::Conditional;
use headers::include::{self, OpenFile};
use macros::builtin::{self, Words};
use macros::expand::Expander;
use memo::Recorder;

/// The unit's tokens, with keywords told from names, and the directives that still matter.
pub(crate) fn run(compilation: &mut Compilation, files: &Files) -> (Vec<Token>, Directives) {
    let mut tokens = memory::reserved(expected_tokens(compilation.text()));
    let mut preprocessor = Preprocessor::begin(compilation, files, Recorder::default());
    preprocessor.fill(&mut tokens, usize::MAX);
    let directives = preprocessor.finish();
    (if compilation.reach == Reach::Stopped { Vec::new() } else { tokens }, directives)
}

/// The stage's tables as they are when it delivers a batch.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a> {
    pub names: &'a Names,
    pub sources: &'a SourceMap,
    pub pragmas: &'a [Pragma],
}

/// Like `run`, a batch at a time. If the compilation's reach is `Stopped` in the end, the batches are void.
pub(crate) fn run_in_batches(
    compilation: &mut Compilation,
    files: &Files,
    size: usize,
    deliver: impl FnMut(Vec<Token>, Tables),
) -> Directives {
    let mut preprocessor = Preprocessor::begin(compilation, files, Recorder::default());
    preprocessor.deliver_all(size, deliver);
    preprocessor.finish()
}

/// The state of the stage while it runs. Its first fields are the parts of the `Compilation`.
struct Preprocessor<'a> {
    options: &'a Options,
    names: &'a mut Names,
    keywords: &'a Keywords,
    sources: &'a mut SourceMap,
    reports: &'a mut Vec<Report>,
    reach: &'a mut Reach,
    pragmas: Vec<Pragma>,
    inclusions: Vec<Inclusion>,
    skipped: Vec<Span>,
    doubtful: Vec<Span>,
    assumed_folders: Vec<PathBuf>,
    unknown_from: Option<u32>,
    /// How many tokens have left.
    position: u32,
    file: OpenFile,
    includers: Vec<OpenFile>,
    conditionals: Vec<Conditional>,
    headers: Headers<'a>,
    macros: Macros,
    expander: Expander,
    include_state: include::State,
    pragma_state: pragma::State,
    words: Words,
    /// What is wrong with each macro call whose name left as a `Stray` token.
    broken_calls: FxHashMap<Location, Report>,
    errors: usize,
    /// The main file's text is only its beginning, so its end is not that of the unit.
    pauses: bool,
    /// Two `[` have come in a row.
    may_have_attributes: bool,
    recorder: Recorder<'a>,
}

impl<'a> Preprocessor<'a> {
    /// At the start of the unit.
    fn begin(
        compilation: &'a mut Compilation,
        files: &'a Files,
        mut recorder: Recorder<'a>,
    ) -> Preprocessor<'a> {
        let headers = Headers::new(compilation.options, files);
        let macros = recorder.begin_unit(&headers);
        let mut reexpander = Reexpander { macros, ..Reexpander::default() };
        if !compilation.options.is_preprocessed {
            builtin::install_all(compilation.options.dialect, &mut compilation.names, &mut reexpander.macros);
        }
        let mut preprocessor =
            Preprocessor { recorder, ..Preprocessor::new(compilation, reexpander, headers) };
        preprocessor.refuse_unfit();
        if preprocessor.options.allows_missing_headers && preprocessor.is_meant_for_inclusion() {
            preprocessor.miss_header();
        }
        preprocessor.enter_predefined();
        preprocessor
    }

    /// At the end of the unit, where it reads no file, and only expands what it is given.
    fn resume(compilation: &'a mut Compilation, reexpander: Reexpander) -> Preprocessor<'a> {
        let headers = Headers::none(compilation.options);
        let mut preprocessor = Preprocessor::new(compilation, reexpander, headers);
        preprocessor.file.lexer.offset = preprocessor.file.text.as_str().len();
        preprocessor
    }

    fn new(compilation: &'a mut Compilation, state: Reexpander, headers: Headers<'a>) -> Preprocessor<'a> {
        let file = OpenFile::new(FileId::MAIN, compilation.sources.file(FileId::MAIN), compilation.rules());
        let Compilation { options, names, keywords, sources, reports, reach } = compilation;
        Preprocessor {
            words: Words::intern(names),
            options,
            names,
            keywords,
            sources,
            reports,
            reach,
            pragmas: Vec::new(),
            inclusions: Vec::new(),
            skipped: Vec::new(),
            doubtful: Vec::new(),
            assumed_folders: Vec::new(),
            unknown_from: None,
            position: 0,
            file,
            includers: Vec::new(),
            conditionals: Vec::new(),
            headers,
            macros: state.macros,
            expander: Expander { work: state.work, counter: state.counter, ..Expander::default() },
            include_state: include::State::default(),
            pragma_state: pragma::State::default(),
            broken_calls: state.broken_calls,
            errors: 0,
            pauses: false,
            may_have_attributes: false,
            recorder: Recorder::default(),
        }
    }

    fn finish(self) -> Directives {
        let includes_nothing = self.options.allows_missing_headers && self.includes_nothing();
        let unknown_from = self.unknown_from.or(includes_nothing.then_some(0));
        let Preprocessor {
            pragmas,
            inclusions,
            skipped,
            doubtful,
            assumed_folders,
            macros,
            broken_calls,
            expander,
            ..
        } = self;
        let reexpander = Reexpander { macros, broken_calls, work: expander.work, counter: expander.counter };
        Directives { pragmas, inclusions, skipped, doubtful, assumed_folders, unknown_from, reexpander }
    }

    fn deliver_all(&mut self, size: usize, mut deliver: impl FnMut(Vec<Token>, Tables)) {
        let mut has_more = true;
        while has_more {
            let mut batch = Vec::with_capacity(size);
            has_more = self.fill(&mut batch, size);
            deliver(batch, Tables { names: self.names, sources: self.sources, pragmas: &self.pragmas });
        }
    }

    /// Adds tokens until there are at least `size`. Returns false at the end of the unit.
    fn fill(&mut self, tokens: &mut Vec<Token>, size: usize) -> bool {
        // No batch may end among the instructions of an `__asm`.
        let is_microsoft = self.options.dialect.allows(Feature::MICROSOFT);
        let mut has_more = self.expand_into(tokens, if is_microsoft { usize::MAX } else { size });

        if self.options.dialect.allows(Feature::FIXED_ENUMS) {
            // A batch must not end in the head of an enum.
            while has_more && tokens.last().is_some_and(|last| last.kind != TokenKind::Semicolon) {
                has_more = self.expand_into(tokens, tokens.len() + 1);
            }
        }
        self.mark(tokens, self.may_have_attributes);
        has_more
    }

    #[inline(never)]
    fn expand_into(&mut self, tokens: &mut Vec<Token>, size: usize) -> bool {
        let mut after_bracket = false;
        let mut has_attributes = false;
        // A batch must not end inside `[[...]]`, so after a `[[` it takes all the rest.
        while (tokens.len() < size) | after_bracket | has_attributes {
            let token = self.next_expanded();
            if token.kind != TokenKind::End {
                if self.position as usize == limits::UNIT_TOKENS {
                    self.stop(token.span(), "the unit", format_args!("{} tokens", limits::UNIT_TOKENS));
                }
                let is_bracket = token.kind == TokenKind::LeftBracket;
                has_attributes |= after_bracket & is_bracket;
                after_bracket = is_bracket;
                tokens.push(self.keywords.convert(token));
                self.position += 1;
            } else if !self.leave_file() {
                if *self.reach == Reach::Stopped {
                    self.pragmas.clear();
                }
                self.may_have_attributes = has_attributes;
                return false;
            }
        }
        true
    }

    /// The next token of the file as it stands, be it a directive's `#`.
    #[inline(always)]
    fn lex(&mut self) -> Token {
        let file = &mut self.file.lexer;
        let text = self.file.text.as_str();
        let token = file.next(text).token(text, file.rules, self.file.origin, self.names);
        if token.length == u16::MAX {
            self.sources.add_long_token(token.end(), self.file.origin.plus(file.offset));
        }
        token
    }

    /// The next token of the file after obeying the directives before it.
    #[inline(always)]
    fn next_from_file(&mut self) -> Token {
        loop {
            let token = self.lex();
            if token.kind != TokenKind::Hash || !token.flags.contains(Flags::LINE_START) {
                return token;
            }
            self.directive(token);
        }
    }

    /// The tokens of a text that stands nowhere, all placed at `at`.
    fn lex_made_text(&mut self, text: &str, at: Token) -> Vec<Token> {
        let tokens = Lexer::all(text, Rules::default()).map(|lexeme| {
            let token = lexeme.token(text, Rules::default(), at.location, self.names);
            Token { location: at.location, length: at.length, ..token }
        });
        tokens.collect()
    }

    fn spelling(&self, token: Token) -> &str {
        token.spelling(self.names)
    }

    /// The tokens as one line of text.
    fn spell(&self, tokens: &[Token]) -> String {
        let mut text = String::new();
        for &token in tokens {
            if token.flags.contains(Flags::SPACE) && !text.is_empty() {
                text.push(' ');
            }
            text += self.spelling(token);
        }
        text
    }

    fn report(&mut self, problem: impl Problem, span: Span) -> &mut Report {
        self.record(Report::new(problem, span, 0))
    }

    fn record(&mut self, report: Report) -> &mut Report {
        self.errors += usize::from(report.kind().level == Level::Error);
        if self.errors > self.options.max_errors {
            self.abandon();
        }
        let index = self.reports.len();
        self.reports.push(Report { position: self.position, ..report });
        &mut self.reports[index]
    }

    /// Reports the use of an extension, unless nobody could want to hear of it.
    fn report_extension(&mut self, problem: impl Problem, span: Span) {
        if !self.file.is_system && self.options.policy.severity(problem.kind()).is_some() {
            self.report(problem, span);
        }
    }

    #[cold]
    fn stop(&mut self, span: Span, what: &str, limit: impl Display) {
        if *self.reach != Reach::Stopped {
            self.report(kinds::Limit { what: what.to_string(), limit: limit.to_string() }, span);
            self.abandon();
        }
    }

    /// From now on every read gives `End`.
    fn abandon(&mut self) {
        *self.reach = Reach::Stopped;
        self.file.lexer.offset = self.file.text.as_str().len();
        self.expander.pending.clear();
    }

    /// Stops at a file that is not text, or is too large.
    fn refuse_unfit(&mut self) {
        let start = Span::point(self.file.origin);
        if self.file.text.bytes().len() as u64 > limits::FILE_BYTES {
            self.stop(start, "the file", format_args!("{} MiB", limits::FILE_BYTES >> 20));
        } else if !self.file.is_system && self.file.text.is_binary() {
            self.report(kinds::BinaryFile, start);
            self.abandon();
        }
    }
}
