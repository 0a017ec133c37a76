//! Tells the directives apart, obeys the small ones, and mends a misspelled one.

use std::borrow::Cow;
use std::path::Path;

use super::{Preprocessor, kinds};
use crate::base::diagnostic::Suggestion;
use crate::base::diagnostic::kinds::syntax::CommentOpener;
use crate::base::source::{LineMark, Span};
use crate::base::spelling;
use crate::lex::{Flags, Rules, Token, TokenKind, literal};
use crate::toolchain::options::{Feature, Standard};

/// The names that a misspelled directive may have meant, the likeliest first.
const COMMON: &[&str] = &[
    "include", "define", "endif", "ifndef", "ifdef", "else", "elif", "if", "undef", "pragma", "error",
    "warning",
];

/// A directive's name that does not borrow from its text. Threads share a header's text, so counting
/// a further reference to it for each directive would make them wait for each other.
#[inline]
pub(super) fn detached(name: &str) -> Cow<'static, str> {
    COMMON.iter().find(|&&known| known == name).map_or_else(|| name.to_string().into(), |&known| known.into())
}

impl Preprocessor<'_> {
    /// Obeys the directive whose `#` was just read, from its text.
    pub(super) fn read_directive(&mut self, hash: Token) {
        self.file.lexer.in_directive = true;
        let text = self.file.text.as_str();
        let before = self.file.lexer;
        let lexeme = self.file.lexer.next(text);
        let span = self.file.span(lexeme.start..lexeme.end);
        let name = detached(&lexeme.spelling(text, before.rules));
        if lexeme.kind == TokenKind::Number {
            self.file.lexer = before;
            self.report_extension(kinds::GnuDirective { what: "a line marker".into() }, span);
            self.line(true);
        } else if lexeme.kind != TokenKind::End && !self.obey(&name, hash.span().to(span)) {
            self.unknown_directive(&name, span, hash);
        }
        self.finish_directive();
    }

    fn finish_directive(&mut self) {
        self.file.lexer.skip_line(self.file.text.as_str());
        self.file.lexer.in_directive = false;
        self.enter_header();
    }

    /// Returns false if there is no such directive.
    fn obey(&mut self, name: &str, span: Span) -> bool {
        let dialect = self.options.dialect;
        let is_extension = match name {
            "include_next" | "import" | "ident" | "sccs" | "assert" | "unassert" => true,
            "warning" => dialect.standard < Standard::C23,
            "embed" => dialect.standard < Standard::C23 && dialect.allows(Feature::EMBED),
            _ => false,
        };
        if is_extension {
            self.report_extension(kinds::GnuDirective { what: format!("`#{name}`") }, span);
        }
        match name {
            "define" | "undef" if self.options.is_preprocessed => {}
            "define" => self.define(),
            "undef" => self.undefine(),
            "include" | "include_next" | "import" => self.include(name),
            "embed" if dialect.allows(Feature::EMBED) => self.embed(span),
            "line" => self.line(false),
            "pragma" => self.pragma_directive(span),
            // A missing header may define the macros that lead past it.
            "error" | "warning" if self.lacks_header() && !self.conditionals.is_empty() => {
                _ = self.rest_of_line()
            }
            "error" | "warning" => {
                let line = self.rest_of_line();
                let text = self.spell(&line);
                match name {
                    "error" => self.report(kinds::ErrorDirective { text }, span),
                    _ => self.report(kinds::WarningDirective { text }, span),
                };
            }
            "ident" | "sccs" | "assert" | "unassert" => {}
            _ => return self.conditional(name, span),
        }
        true
    }

    fn unknown_directive(&mut self, name: &str, span: Span, hash: Token) {
        if !self.file.is_system && self.is_comment(hash, span) {
            let suggestion = Suggestion::new("write `//` to start a comment", hash.span(), "//").sure();
            self.report(CommentOpener { found: "`#`".into() }, hash.span()).suggest(suggestion);
            return;
        }
        let joined = ["include", "define", "ifndef", "ifdef", "undef"]
            .into_iter()
            .find(|known| name.starts_with(known));
        let meant = match name {
            "elseif" | "elsif" => Some("elif"),
            "end" => Some("endif"),
            _ => spelling::nearest(name, COMMON.iter().copied()),
        };
        let index = self.reports.len();
        self.report(kinds::UnknownDirective { name: name.into() }, span);
        let (meant, suggestion) = match (meant, joined) {
            _ if self.file.is_system => return,
            (Some(meant), _) => (meant, Suggestion::new(format!("write `#{meant}`"), span, meant)),
            (None, Some(meant)) => {
                let gap = span.start.plus(meant.len());
                self.file.lexer.offset = gap.since(self.file.origin);
                (meant, Suggestion::new(format!("insert a space after `#{meant}`"), Span::point(gap), " "))
            }
            (None, None) => return,
        };
        self.obey(meant, hash.span().to(span));
        // `#ifnef` is as near to `#ifdef` as to `#ifndef`, which means the opposite.
        let rivals = COMMON.iter().filter(|other| {
            spelling::slips(name, other).is_some_and(|slips| Some(slips) <= spelling::slips(name, meant))
        });
        let is_sure = self.reports.len() == index + 1 && rivals.count() <= 1;
        self.reports[index].suggest(suggestion.sure_if(is_sure));
    }

    /// Whether the line of an unknown directive is `#`, a space, and plain words, as a comment is in a script.
    fn is_comment(&self, hash: Token, name: Span) -> bool {
        let text = self.file.text.as_str();
        let start = name.start.since(self.file.origin);
        let line = &text[start..self.file.text.line_around(start, 400).end];
        let is_plain =
            |word: &str| word.trim_end_matches([',', '.', ':', '!']).chars().all(char::is_alphabetic);
        let words: Vec<&str> = line.split_whitespace().collect();
        let is_near_directive =
            spelling::nearest(words.first().unwrap_or(&""), COMMON.iter().copied()).is_some();
        let least = if is_near_directive { 4 } else { 2 };
        hash.end() != name.start
            && !self.file.lexer.rules.strict_c90
            && words.iter().take_while(|word| is_plain(word)).count() >= least
    }

    /// Obeys a line such as `include <stdio.h>` or `define MAX 10` as if it had its `#`.
    pub(super) fn obey_bare_directive(&mut self, name: Token) -> bool {
        let starts_line = name.flags.contains(Flags::LINE_START) && name.end() == self.file.location();
        if !starts_line || self.expander.depth > 0 || self.file.is_system {
            return false;
        }
        let before = self.file.lexer;
        self.file.lexer.in_directive = true;
        let line: Vec<TokenKind> = self.rest_of_line().iter().take(64).map(|token| token.kind).collect();
        self.file.lexer = before;
        let word = self.spelling(name).to_string();
        // Neither form can be part of valid C.
        let is_directive = match line[..] {
            [TokenKind::String]
            | [TokenKind::Less, .., TokenKind::Dot, TokenKind::Identifier, TokenKind::Greater] => {
                word == "include"
            }
            [TokenKind::Identifier, TokenKind::Number | TokenKind::String | TokenKind::Character] => {
                word == "define"
            }
            _ => false,
        };
        if is_directive {
            let suggestion = Suggestion::new("insert `#`", Span::point(name.location), "#").sure();
            self.report(kinds::MissingHash { directive: word.to_string() }, name.span()).suggest(suggestion);
            self.file.lexer.in_directive = true;
            self.obey(&word, name.span());
            self.finish_directive();
        }
        is_directive
    }

    pub(super) fn rest_of_line(&mut self) -> Vec<Token> {
        let mut line = Vec::with_capacity(24);
        line.extend(std::iter::from_fn(|| Some(self.lex()).filter(|token| token.kind != TokenKind::End)));
        line
    }

    pub(super) fn expect_line_end(&mut self, directive: &str) {
        let first = self.lex();
        if first.kind != TokenKind::End {
            let last = self.rest_of_line().pop().unwrap_or(first);
            self.report(
                kinds::ExtraTokens { directive: directive.to_string() },
                first.span().to(last.span()),
            );
        }
    }

    /// `#line`, or gcc's `# 12 "file" flags`.
    fn line(&mut self, is_marker: bool) {
        let line = self.rest_of_line();
        let end = Span::point(self.file.location());
        let line = self.expand_line(&line);
        let digits = line.first().map(|&number| self.spelling(number));
        let Some(digits) = digits.filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit())) else {
            let span = line.first().map_or(end, Token::span);
            self.report(
                kinds::DirectiveSyntax {
                    what: "a line number in plain digits".into(),
                    directive: "`#line`".into(),
                },
                span,
            );
            return;
        };
        let number = digits.parse().unwrap_or(u32::MAX);
        let largest =
            if self.options.dialect.standard == Standard::C90 { i16::MAX as u32 } else { i32::MAX as u32 };
        if !is_marker && !(1..=largest).contains(&number) {
            self.report_extension(kinds::LineRange, line[0].span());
        }
        let mut mark = self.mark_from_next_line();
        mark.shift =
            i64::from(number) - i64::from(self.file.text.line_and_column(self.file.lexer.offset).0 + 1);
        if let Some(&name) = line.get(1) {
            if !self.spelling(name).starts_with('"') || name.kind != TokenKind::String {
                self.report(
                    kinds::DirectiveSyntax {
                        what: "a file name in quotes".into(),
                        directive: "`#line`".into(),
                    },
                    name.span(),
                );
                return;
            }
            mark.path = Path::new(&self.string_value(name)).into();
            if is_marker {
                mark.is_system = line[2..].iter().any(|&flag| self.spelling(flag) == "3");
                if let Some(flag) =
                    line[2..].iter().find(|&&flag| !matches!(self.spelling(flag), "1" | "2" | "3" | "4"))
                {
                    self.report(
                        kinds::DirectiveSyntax {
                            what: "a flag from 1 to 4".into(),
                            directive: "a line marker".into(),
                        },
                        flag.span(),
                    );
                }
            } else if let Some(extra) = line.get(2) {
                self.report(kinds::ExtraTokens { directive: "line".into() }, extra.span());
            }
        }
        self.set_mark(mark);
    }

    /// A mark that would change nothing.
    pub(super) fn mark_from_next_line(&self) -> LineMark {
        let file = self.sources.file(self.file.id);
        let offset = self.file.lexer.offset + 1;
        match file.marks.last() {
            Some(mark) => LineMark { offset, ..mark.clone() },
            None => LineMark { offset, shift: 0, path: file.path.clone(), is_system: file.is_system },
        }
    }

    pub(super) fn set_mark(&mut self, mark: LineMark) {
        self.file.is_system = mark.is_system;
        self.file.lexer.rules = Rules::new(self.options, mark.is_system);
        self.sources.add_mark(self.file.id, mark);
    }

    pub(super) fn string_value(&self, string: Token) -> String {
        let mut bytes = Vec::new();
        literal::decode(literal::split_quoted(self.spelling(string)).1, 1, |byte| bytes.push(byte as u8));
        String::from_utf8_lossy(&bytes).into_owned()
    }
}
