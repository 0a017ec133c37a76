//! Translation phase 4: directives and macros. It knows nothing of the grammar.
//!
//! A slip in a directive is mended here. A stray character, an open quote or a broken macro call
//! leaves as a `Stray` token, because only a parse can tell what was meant.

pub(crate) mod attributes;
mod builtin;
mod bundled;
mod call;
mod condition;
mod conditional;
mod define;
mod directive;
mod expand;
mod headers;
mod include;
mod macros;
mod pragma;
mod predefined;
#[cfg(feature = "cli")]
mod print;
mod skips;

use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(crate) use headers::Files;
pub(crate) use include::Inclusion;
pub(crate) use macros::Macros;
pub(crate) use pragma::{Pragma, PragmaEffect};
#[cfg(feature = "cli")]
pub(crate) use print::print;

use crate::diagnostic::kinds::reading as kinds;
use crate::diagnostic::{Kind, Level, Report};
use crate::lex::{Flags, Lexer, Names, Rules, Symbol, Token, TokenKind, is_reserved, unicode};
use crate::options::{Options, Standard};
use crate::source::{FileId, Location, SourceFile, SourceMap, Span, Text};
use crate::{limits, memory};
use builtin::Words;
use conditional::Conditional;
use expand::Expander;
use headers::Headers;
use include::OpenFile;

/// How far the reports of later stages can be believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    Whole,
    /// A header is missing at this token position, so errors after it would only be its echo.
    UpTo(u32),
    /// A limit was hit, and the tokens end in mid-air.
    Stopped,
}

/// Reads one unit. It lives on after `run`, so that repair can expand an edited passage again.
pub(crate) struct Preprocessor<'a> {
    pub names: Names,
    pub sources: SourceMap,
    pub reports: Vec<Report>,
    pub pragmas: Vec<Pragma>,
    pub inclusions: Vec<Inclusion>,
    pub reach: Reach,
    pub options: &'a Options,
    /// How many tokens have left.
    position: u32,
    file: OpenFile,
    includers: Vec<OpenFile>,
    conditionals: Vec<Conditional>,
    headers: Headers<'a>,
    pub macros: Macros,
    expander: Expander,
    include_state: include::State,
    pragma_state: pragma::State,
    words: Words,
    /// The kind of each of the first symbols, which are the keywords.
    keywords: Vec<TokenKind>,
    /// What is wrong with each macro call whose name left as a `Stray` token.
    broken_calls: FxHashMap<Location, Report>,
    errors: usize,
}

impl<'a> Preprocessor<'a> {
    pub fn new(path: &Path, text: Arc<Text>, options: &'a Options, files: &'a Files) -> Preprocessor<'a> {
        let mut names = Names::for_text(text.as_str());
        let mut keywords = vec![TokenKind::Identifier];
        for &(spelling, kind) in TokenKind::KEYWORDS {
            if is_reserved(spelling, options.dialect) && names.intern(spelling).index() == keywords.len() {
                keywords.push(kind);
            }
        }
        options.target.builtin_type_names().for_each(|name| _ = names.intern(name));
        let sources = SourceMap::new(SourceFile::new(path.into(), text));
        let file = OpenFile::new(FileId::MAIN, sources.file(FileId::MAIN), rules(options, false));
        let mut macros = Macros::default();
        let words = Words::install(&mut names, &mut macros);
        Preprocessor {
            names,
            sources,
            reports: Vec::new(),
            pragmas: Vec::new(),
            inclusions: Vec::new(),
            reach: Reach::Whole,
            options,
            position: 0,
            file,
            includers: Vec::new(),
            conditionals: Vec::new(),
            headers: Headers::new(options, files),
            macros,
            expander: Expander::default(),
            include_state: include::State::default(),
            pragma_state: pragma::State::default(),
            words,
            keywords,
            broken_calls: FxHashMap::default(),
            errors: 0,
        }
    }

    /// One for an empty file. It has the same symbols for keywords and built-in types.
    pub fn blank(&self) -> Preprocessor<'a> {
        Preprocessor::new(Path::new(""), Arc::new(Text::new("")), self.options, self.headers.files)
    }

    /// A guess from the size of the file, before it is read.
    pub fn expected_tokens(&self) -> usize {
        self.file.text.as_str().len() / 13 + 6_000
    }

    /// The unit's tokens, with keywords told from names.
    pub fn run(&mut self) -> Vec<Token> {
        let mut tokens = memory::reserved(self.expected_tokens());
        self.begin();
        self.fill(&mut tokens, usize::MAX);
        if self.reach == Reach::Stopped { Vec::new() } else { tokens }
    }

    /// Like `run`, a batch at a time. If `reach` is `Stopped` in the end, the batches are void.
    pub fn run_in_batches(&mut self, size: usize, mut deliver: impl FnMut(Vec<Token>)) {
        self.begin();
        let mut has_more = true;
        while has_more {
            let mut batch = Vec::with_capacity(size);
            has_more = self.fill(&mut batch, size);
            deliver(batch);
        }
    }

    fn begin(&mut self) {
        self.refuse_unfit();
        self.enter_predefined();
    }

    /// Adds tokens until there are at least `size`. Returns false at the end of the unit.
    #[inline(never)]
    fn fill(&mut self, tokens: &mut Vec<Token>, size: usize) -> bool {
        let (mut after_bracket, mut has_attributes) = (false, false);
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
                tokens.push(self.converted(token));
                self.position += 1;
            } else if !self.leave_file() {
                if self.reach == Reach::Stopped {
                    self.pragmas.clear();
                } else if has_attributes {
                    self.mark_attributes(tokens);
                }
                return false;
            }
        }
        true
    }

    /// Translation phase 7: a name that is a keyword becomes one.
    #[inline(always)]
    pub fn converted(&self, mut token: Token) -> Token {
        if token.kind == TokenKind::Identifier
            && let Some(&kind) = self.keywords.get(token.symbol.index())
        {
            token.kind = kind;
        }
        token
    }

    /// The spellings and kinds of this dialect's keywords.
    pub fn keywords(&self) -> impl Iterator<Item = (Symbol, TokenKind)> {
        self.keywords.iter().enumerate().skip(1).map(|(index, &kind)| (Symbol::from_index(index), kind))
    }

    /// The lexical rules of the user's files.
    pub fn rules(&self) -> Rules {
        rules(self.options, false)
    }

    /// Whether a later stage's report at this position is to be believed.
    pub fn can_believe(&self, position: u32) -> bool {
        match self.reach {
            Reach::Whole => true,
            Reach::UpTo(doubtful) => position < doubtful,
            Reach::Stopped => false,
        }
    }

    pub fn doubt_from(&mut self, position: u32) {
        if self.can_believe(position) {
            self.reach = Reach::UpTo(position);
        }
    }

    /// Follows an edit that moved the token at `from`, and all after it, to `to`.
    pub fn shift_positions(&mut self, from: u32, to: u32) {
        let shift = |position: &mut u32| {
            *position = if *position >= from { *position - from + to } else { to.min(*position) }
        };
        self.pragmas.iter_mut().for_each(|pragma| shift(&mut pragma.position));
        if let Reach::UpTo(position) = &mut self.reach {
            shift(position);
        }
    }

    /// Whether a `Stray` token is the name of a macro whose call is broken.
    pub fn is_broken_call(&self, token: &Token) -> bool {
        self.broken_calls.contains_key(&token.location)
    }

    /// What is wrong with a `Stray` token.
    pub fn explain_stray(&self, token: Token, position: u32) -> Report {
        if let Some(report) = self.broken_calls.get(&token.location) {
            return Report { position, ..report.clone() };
        }
        let first = token.spelling(&self.names).chars().next().unwrap_or_default();
        let code = u32::from(first);
        let character = match unicode::lookalike(first) {
            _ if first == '"' => {
                return Report::new(kinds::OPEN_QUOTE, token.span(), position, &[&"string", &first]);
            }
            _ if first == '\'' => {
                return Report::new(
                    kinds::OPEN_QUOTE,
                    token.span(),
                    position,
                    &[&"character constant", &first],
                );
            }
            Some(like) if like.meant.is_some_and(|meant| meant != ' ') => {
                format!("{} `{first}` (U+{code:04X})", like.name)
            }
            Some(like) => format!("{} (U+{code:04X})", like.name),
            None if first.is_control() => format!("byte 0x{code:02X}"),
            None if first == '`' => "backtick".to_string(),
            None if first.is_ascii() => format!("`{first}`"),
            None => format!("`{first}` (U+{code:04X})"),
        };
        Report::new(kinds::STRAY_CHARACTER, token.span(), position, &[&character])
    }

    /// The next token of the file as it stands, be it a directive's `#`.
    #[inline(always)]
    fn lex(&mut self) -> Token {
        let (file, text) = (&mut self.file.lexer, self.file.text.as_str());
        let token = file.next(text).token(text, file.rules, self.file.origin, &mut self.names);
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
            let token = lexeme.token(text, Rules::default(), at.location, &mut self.names);
            Token { location: at.location, length: at.length, ..token }
        });
        tokens.collect()
    }

    fn spelling(&self, token: Token) -> &str {
        token.spelling(&self.names)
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

    fn report(&mut self, kind: &'static Kind, span: Span, arguments: &[&dyn Display]) -> &mut Report {
        self.record(Report::new(kind, span, 0, arguments))
    }

    fn record(&mut self, report: Report) -> &mut Report {
        self.errors += usize::from(report.kind.level == Level::Error);
        if self.errors > self.options.max_errors {
            self.abandon();
        }
        let index = self.reports.len();
        self.reports.push(Report { position: self.position, ..report });
        &mut self.reports[index]
    }

    /// Reports the use of an extension, unless nobody could want to hear of it.
    fn report_extension(&mut self, kind: &'static Kind, span: Span, arguments: &[&dyn Display]) {
        if !self.file.is_system && self.options.policy.severity(kind).is_some() {
            self.report(kind, span, arguments);
        }
    }

    #[cold]
    fn stop(&mut self, span: Span, what: &str, limit: impl Display) {
        if self.reach != Reach::Stopped {
            self.report(kinds::LIMIT, span, &[&what, &limit]);
            self.abandon();
        }
    }

    /// From now on every read gives `End`.
    fn abandon(&mut self) {
        self.reach = Reach::Stopped;
        self.file.lexer.offset = self.file.text.as_str().len();
        self.expander.pending.clear();
    }

    /// Stops at a file that is not text, or is too large.
    fn refuse_unfit(&mut self) {
        let start = Span::point(self.file.origin);
        if self.file.text.bytes().len() as u64 > limits::FILE_BYTES {
            self.stop(start, "the file", format_args!("{} MiB", limits::FILE_BYTES >> 20));
        } else if !self.file.is_system && self.file.text.is_binary() {
            self.report(kinds::BINARY_FILE, start, &[]);
            self.abandon();
        }
    }
}

fn rules(options: &Options, is_system: bool) -> Rules {
    let dialect = options.dialect;
    let strict_c90 = dialect.standard == Standard::C90 && !dialect.gnu && !is_system;
    Rules {
        trigraphs: options.trigraphs || !dialect.gnu,
        strict_c90,
        no_raw_strings: !dialect.gnu || dialect.standard == Standard::C90,
        plain_names: dialect.standard == Standard::C90,
        plain_literals: dialect.standard < if dialect.gnu { Standard::C99 } else { Standard::C11 },
    }
}
