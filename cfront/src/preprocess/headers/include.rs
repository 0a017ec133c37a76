//! `#include`: reading the header's name, mending it, and entering and leaving files.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::search::{Header, Start};
use crate::base::diagnostic::Suggestion;
use crate::base::limits;
use crate::base::source::{FileId, Location, SourceFile, Span, Text, true_path};
use crate::lex::{Lexer, Rules, Symbol, Token, TokenKind};
use crate::preprocess::conditionals::skips::Skips;
use crate::preprocess::memo::Cursor;
use crate::preprocess::{Preprocessor, Reach, kinds, predefined};
use crate::toolchain::options::Standard;

/// An `#include` that found its header, even if a guard then kept it out.
#[derive(Clone, Debug)]
pub(crate) struct Inclusion {
    /// The header's name, with its brackets or quotes.
    pub span: Span,
    pub name: String,
    pub path: Arc<Path>,
    pub is_system: bool,
}

/// A file that is being read.
pub(in crate::preprocess) struct OpenFile {
    pub id: FileId,
    pub text: Arc<Text>,
    /// For a header on disk.
    pub skips: Arc<Skips>,
    pub origin: Location,
    pub lexer: Lexer,
    pub is_system: bool,
    /// How many conditionals were open when it was entered.
    pub outer_conditionals: usize,
    /// No conditional has been seen yet.
    pub awaits_guard: bool,
    /// The macro whose definition makes the whole file empty.
    pub guard: Option<Symbol>,
    /// A macro call has run to its end, so others are not followed that far.
    pub has_open_call: bool,
    /// For a header that a `Memo` knows.
    pub cursor: Option<Cursor>,
    next_folder: usize,
}

/// What is known of the headers met so far.
#[derive(Clone, Default)]
pub(in crate::preprocess) struct State {
    guards: FxHashMap<std::ffi::OsString, Symbol>,
    /// The true paths of the files with `#pragma once`.
    once: FxHashSet<PathBuf>,
    /// The header to enter when its directive's line is over.
    next: Option<(Header, Span)>,
    bytes: u64,
    /// What is still to be read after a fragment.
    epilogue: Option<&'static str>,
}

impl OpenFile {
    pub fn new(id: FileId, file: &SourceFile, rules: Rules) -> OpenFile {
        OpenFile {
            id,
            text: file.text.clone(),
            skips: Arc::default(),
            origin: file.start,
            lexer: Lexer::new(rules),
            is_system: file.is_system,
            outer_conditionals: 0,
            awaits_guard: true,
            guard: None,
            has_open_call: false,
            cursor: None,
            next_folder: 0,
        }
    }

    /// Whether the lexer has noted nothing that may be reported, so that it may jump over the same text next time.
    pub fn is_mute(&self) -> bool {
        let Lexer { rules, line_comment, dollar, open_comment, .. } = self.lexer;
        (self.is_system || !rules.plain_names || line_comment.or(dollar).is_none()) && open_comment.is_none()
    }

    pub fn location(&self) -> Location {
        self.origin.plus(self.lexer.offset)
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.origin.plus(range.start), self.origin.plus(range.end))
    }
}

pub(in crate::preprocess) struct HeaderName {
    pub name: String,
    pub is_angled: bool,
    pub span: Span,
}

impl HeaderName {
    pub fn spelled(&self, name: &str) -> String {
        if self.is_angled { format!("<{name}>") } else { format!("\"{name}\"") }
    }
}

impl Preprocessor<'_> {
    pub fn include(&mut self, directive: &str) {
        let Some(wanted) = self.header_name(directive) else { return self.miss_header() };
        let path = self.sources.file(self.file.id).path.clone();
        let start = self.search_start(&path, wanted.is_angled, directive == "include_next");
        let mut found = self.find_header(&wanted.name, start);
        let looks_nearby = matches!(found, Ok(None)) && !self.file.is_system;
        let nearby = if looks_nearby { self.options.search.nearby.as_deref() } else { None };
        let folder = nearby.and_then(|nearby| nearby.folder_for(&wanted.name, &path, &self.assumed_folders));
        if let Some(folder) = folder {
            if nearby.is_some_and(|nearby| nearby.is_used) {
                found = self.find_header(&wanted.name, Start::Beside(&folder));
                if !self.assumed_folders.contains(&folder) {
                    self.assumed_folders.push(folder);
                }
            } else {
                self.report(kinds::HeaderNotFound { name: wanted.name.to_string() }, wanted.span)
                    .note(format!("`-I{}` would find it", folder.display()));
            }
        } else if let Ok(None) = found {
            found = Ok(self.report_missing(&wanted, start, directive).map(Arc::new));
        }
        match found {
            Ok(Some(header)) => {
                let is_system =
                    header.is_system || self.file.is_system && !self.sources.file(self.file.id).is_predefined;
                let span = wanted.span;
                let name = wanted.name;
                self.inclusions.push(Inclusion { span, name, path: header.path.clone(), is_system });
                let state = &mut self.include_state;
                let is_guarded = state
                    .guards
                    .get(header.path.as_os_str())
                    .is_some_and(|&guard| self.macros.is_defined(guard));
                let is_spent = is_guarded
                    || !state.once.is_empty() && state.once.contains(&true_path(&header.path))
                    || directive == "import" && !state.once.insert(true_path(&header.path));
                state.next =
                    (!is_spent).then(|| (Header { is_system, ..Arc::unwrap_or_clone(header) }, span));
            }
            Ok(None) => self.miss_header(),
            Err(error) => {
                self.report(
                    kinds::HeaderUnreadable { name: wanted.name.to_string(), reason: error.to_string() },
                    wanted.span,
                );
                self.miss_header();
            }
        }
    }

    /// Has a text that the directive has made read as a header. `cost` is the bytes that were read to make it.
    pub fn include_text(&mut self, path: &Path, text: String, span: Span, cost: usize) {
        let path = path.into();
        let text = Arc::new(Text::new(text));
        let is_system = self.file.is_system;
        self.include_state.bytes += cost as u64;
        self.include_state.next =
            Some((Header { path, text, skips: Arc::default(), is_system, next_folder: 0 }, span));
    }

    pub fn doubt_the_rest(&mut self) {
        self.reach.doubt_from(self.position);
    }

    fn search_start<'p>(&self, includer: &'p Path, is_angled: bool, is_next: bool) -> Start<'p> {
        match (is_next && !self.includers.is_empty(), is_angled) {
            (true, _) => Start::Next(self.file.next_folder),
            (false, true) => Start::Angled,
            (false, false) => Start::Beside(includer.parent().unwrap_or(includer)),
        }
    }

    pub fn has_include(&mut self, operator: Token, operand: &[Token], is_next: bool) -> bool {
        let Some(wanted) = self.name_from_tokens(operand) else {
            self.report(
                kinds::DirectiveSyntax {
                    what: "a header's name".into(),
                    directive: "`__has_include`".into(),
                },
                operator.span(),
            );
            return false;
        };
        let path = &self.sources.file(self.file.id).path;
        matches!(
            self.headers.find(&wanted.name, self.search_start(path, wanted.is_angled, is_next)),
            Ok(Some(_))
        )
    }

    pub fn include_once(&mut self) {
        self.include_state.once.insert(true_path(&self.sources.file(self.file.id).path));
    }

    /// C17 6.10.2. A name in brackets or quotes is taken as it stands, escapes and `//` too.
    fn header_name(&mut self, directive: &str) -> Option<HeaderName> {
        let text = self.file.text.clone();
        let start = { self.file.lexer }.next(text.as_str()).start;
        let rest = &text.as_str()[start..text.line_around(start, 4096).end];
        let close = if rest.starts_with('<') { '>' } else { '"' };
        if let Some((name, _)) = rest.strip_prefix(['<', '"']).and_then(|rest| rest.split_once(close))
            && !name.is_empty()
        {
            self.file.lexer.offset = start + name.len() + 2;
            let span = self.file.span(start..self.file.lexer.offset);
            self.expect_line_end(directive);
            return Some(HeaderName { name: name.to_string(), is_angled: close == '>', span });
        }

        let line = self.rest_of_line();
        let expanded = self.expand_line(&line);
        let span =
            Span::new(self.file.origin.plus(start), line.last().map_or(self.file.location(), Token::end));
        if let Some(name) = self.name_from_tokens(&expanded) {
            return Some(name);
        }
        // A missing header may define the macro that names this one.
        let is_macro = |token: &Token| token.kind == TokenKind::Identifier;
        if self.lacks_header()
            && expanded.first().is_some_and(is_macro)
            && expanded.get(1).is_none_or(|next| next.kind == TokenKind::LeftParen)
        {
            return None;
        }
        // What is left without the wrong or missing delimiters may be a header that exists.
        let spelled = self.spell(&line);
        let name = spelled
            .trim_matches(|character: char| !character.is_alphanumeric() && !"_./".contains(character));
        let name = name.trim_end_matches('.');
        let path = self.sources.file(self.file.id).path.clone();
        let exists = |is_angled| {
            matches!(self.headers.find(name, self.search_start(&path, is_angled, false)), Ok(Some(_)))
        };
        let forms = if spelled.contains('<') || !spelled.contains(['"', '“', '”']) {
            [true, false]
        } else {
            [false, true]
        };
        let meant = forms.into_iter().find(|&is_angled| exists(is_angled));
        let meant = meant.map(|is_angled| HeaderName { name: name.to_string(), is_angled, span });
        let what =
            if spelled.starts_with('<') { "`>` after the header's name" } else { "`<name>` or `\"name\"`" };
        let report = self.report(
            kinds::DirectiveSyntax { what: what.to_string(), directive: format!("`#{directive}`") },
            span,
        );
        if let Some(spelled) = meant.as_ref().map(|meant| meant.spelled(name)) {
            report.suggest(Suggestion::new(format!("write `{spelled}`"), span, spelled).sure());
        }
        meant
    }

    pub fn name_from_tokens(&self, tokens: &[Token]) -> Option<HeaderName> {
        let span = tokens.first()?.span().to(tokens.last()?.span());
        let (name, is_angled) = match tokens {
            [string] => (self.spelling(*string).strip_prefix('"')?.strip_suffix('"')?.to_string(), false),
            [Token { kind: TokenKind::Less, .. }, name @ .., Token { kind: TokenKind::Greater, .. }] => {
                (self.spell(name), true)
            }
            _ => return None,
        };
        (!name.is_empty()).then_some(HeaderName { name, is_angled, span })
    }

    /// Enters the header that the directive just ended has asked for, if any.
    pub fn enter_header(&mut self) {
        let Some((header, span)) = self.include_state.next.take() else { return };
        self.include_state.bytes += header.text.as_str().len() as u64;
        if self.includers.len() == limits::INCLUDE_DEPTH {
            self.stop(span, "the nesting of `#include`", limits::INCLUDE_DEPTH);
        } else if self.sources.files().len() == limits::INCLUSIONS {
            self.stop(span, "the number of included files", limits::INCLUSIONS);
        } else if self.include_state.bytes > limits::INCLUDED_BYTES {
            self.stop(span, "the included text", format_args!("{} MiB", limits::INCLUDED_BYTES >> 20));
        } else {
            let file = SourceFile {
                included_from: Some(span),
                is_system: header.is_system,
                ..SourceFile::new(header.path, header.text)
            };
            self.enter(file, header.next_folder, header.skips);
            self.refuse_unfit();
        }
    }

    /// Reads the predefined macros and the command line's, and enters the files of `-include`.
    pub fn enter_predefined(&mut self) {
        let options = self.options;
        if options.is_preprocessed {
            return;
        }
        self.enter_made_up("<command line>", predefined::from_flags(options));
        let text = self.predefined_text();
        self.enter_text("<built-in>", text);
        // Of the files of `-imacros`, only the macros count.
        while !self.includers.is_empty() && (self.next_expanded().kind != TokenKind::End || self.leave_file())
        {
        }
        if let Some([before, after]) = options.surroundings {
            self.enter_made_up("<fragment>", before.into());
            self.include_state.epilogue = Some(after);
        }
        if !options.forced_includes.is_empty() {
            self.enter_made_up("<command line>", predefined::including(&options.forced_includes));
        }
    }

    fn enter_made_up(&mut self, name: &str, text: String) {
        self.enter_text(name, Arc::new(Text::new(text)));
    }

    fn enter_text(&mut self, name: &str, text: Arc<Text>) {
        let file = SourceFile::new(Path::new(name).into(), text);
        let included_from = Some(Span::point(Location::default()));
        self.enter(
            SourceFile { included_from, is_system: true, is_predefined: true, ..file },
            0,
            Arc::default(),
        );
    }

    fn enter(&mut self, file: SourceFile, next_folder: usize, skips: Arc<Skips>) {
        if *self.reach != Reach::Stopped
            && let Some(id) = self.sources.add_file(file)
        {
            let file = self.sources.file(id);
            let open = OpenFile::new(id, file, Rules::new(self.options, file.is_system));
            let cursor = self.recorder.open(file);
            let outer_conditionals = self.conditionals.len();
            let open = OpenFile { next_folder, skips, outer_conditionals, cursor, ..open };
            self.includers.push(std::mem::replace(&mut self.file, open));
        }
    }

    /// Goes back to the includer. Returns false at the end of the unit.
    pub fn leave_file(&mut self) -> bool {
        if self.pauses && self.includers.is_empty() {
            return false;
        }
        self.report_lexical_faults();
        self.close_conditionals();
        if let Some(guard) = self.file.guard {
            self.include_state.guards.insert(self.sources.file(self.file.id).path.as_os_str().into(), guard);
        }
        if let Some(text) = self.include_state.epilogue.take_if(|_| self.includers.is_empty()) {
            let included_from = Some(Span::point(self.file.location()));
            let file = SourceFile::new(Path::new("<fragment>").into(), Arc::new(Text::new(text)));
            self.enter(
                SourceFile { included_from, is_system: true, is_predefined: true, ..file },
                0,
                Arc::default(),
            );
            return self.includers.pop().is_some();
        }
        let Some(includer) = self.includers.pop() else { return false };
        if *self.reach == Reach::Stopped {
            return false;
        }
        self.file = includer;
        true
    }

    fn report_lexical_faults(&mut self) {
        let dialect = self.options.dialect;
        if let Some(start) = self.file.lexer.line_comment
            && dialect.standard == Standard::C90
            && !self.file.is_system
        {
            let span = self.file.span(start..start + 2);
            if dialect.gnu {
                self.report(kinds::GnuLineComment, span);
            } else {
                self.report(kinds::LineComment, span);
            }
        }
        let text = self.file.text.as_str();
        if let Some(before) = text.strip_suffix("\\\n").or(text.strip_suffix("\\\r\n")) {
            self.report(kinds::FinalSplice, self.file.span(before.len()..before.len() + 1));
        }
        if let Some(start) = self.file.lexer.dollar {
            self.report_extension(kinds::DollarInName, self.file.span(start..start + 1));
        }
        if let Some((start, end)) = self.file.lexer.open_comment {
            // A closer that is half there is completed.
            let before = &self.file.text.as_str()[start + 1..end];
            let half = ["* /", "*\\", "/*", "*", "/"].into_iter().find(|half| before[1..].ends_with(half));
            let span = self.file.span(end - half.map_or(0, str::len)..end);
            let suggestion =
                Suggestion::new("close it with `*/`", span, if half.is_some() { "*/" } else { " */" })
                    .sure_if(half.is_some());
            self.report(kinds::OpenComment, self.file.span(start..start + 2)).suggest(suggestion);
        }
    }
}
