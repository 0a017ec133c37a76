//! The words around an error, as a recogniser looks at them. An index may lie outside the words: there it
//! finds the kind `End` and no text, so a pattern needs no check of bounds.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Mistake, Tags, change};
use crate::base::diagnostic::{Change, Problem, Report};
use crate::base::source::{Location, SourceFile, Span};
use crate::lex::Symbol;
use crate::lex::TokenKind::{self, *};
use crate::repair::window::Window;
use crate::repair::word::{self, Word, is_type_keyword, nesting};
use crate::repair::workspace::Workspace;

pub(super) type At = isize;

/// No pattern is looked for further than so many words from the error.
const REACH: At = 200;

pub(in crate::repair) struct Site<'a, 'o> {
    pub window: &'a Window,
    /// Those of the window.
    pub words: &'a [Word],
    /// The word at which parsing stopped, or at which the checker's report starts.
    pub at: At,
    /// The parser's position there.
    pub position: u32,
    /// That of a name or type error.
    pub report: Option<&'a Report>,
    /// How many more braces open than close around the error.
    pub surplus: i32,
    /// The subjects of the mistakes that have been reported.
    pub reported: &'a FxHashSet<Symbol>,
    /// No error has come before it.
    pub is_first: bool,
    /// For a name or type error, all the tokens of the unit.
    pub unit: &'a [crate::lex::Token],
    pub tags: &'a Tags,
    pub workspace: &'a Workspace<'a, 'o>,
}

/// Single words.
impl<'a> Site<'a, '_> {
    pub(super) fn word(&self, at: At) -> Option<&'a Word> {
        self.words.get(usize::try_from(at).ok()?)
    }

    pub(super) fn kind(&self, at: At) -> TokenKind {
        self.word(at).map_or(End, Word::kind)
    }

    pub(super) fn symbol(&self, at: At) -> Symbol {
        self.word(at).map_or(Symbol::NONE, |word| word.token.symbol)
    }

    pub(super) fn text(&self, at: At) -> &'a str {
        self.word(at).map_or("", |word| self.workspace.spelling(word.token))
    }

    pub(super) fn is_macro(&self, at: At) -> bool {
        self.word(at).is_some_and(|word| word.is_macro)
    }

    /// A name that is no type and no macro.
    pub(super) fn is_name(&self, at: At) -> bool {
        self.kind(at) == Identifier && !self.is_macro(at) && !self.is_type(at)
    }

    /// A keyword such as `int`, a typedef name, or a macro for one of them.
    pub(super) fn is_type(&self, at: At) -> bool {
        let Some(word) = self.word(at) else { return false };
        let parser = &self.workspace.parser;
        let expansion = if word.is_macro && word.positions.len() == 1 {
            parser.token(word.positions.start)
        } else {
            None
        };
        let token = expansion.unwrap_or(word.token);
        is_type_keyword(token.kind)
            || token.kind == MadeUpType
            || token.kind == Identifier && parser.actions().is_type(token.symbol)
    }

    /// Whether a type ends with this word, as in `int` or `struct node`.
    pub(super) fn ends_type(&self, at: At) -> bool {
        self.is_type(at) || self.kind(at) == Identifier && is_tag_keyword(self.kind(at - 1))
    }

    /// Whether a declaration can start with this word.
    pub(super) fn is_specifier(&self, at: At) -> bool {
        let kind = self.kind(at);
        self.is_type(at)
            || is_tag_keyword(kind)
            || matches!(kind, Const | Volatile | Static | Extern | Register | Typedef | Inline)
    }

    pub(super) fn ends_operand(&self, at: At) -> bool {
        matches!(self.kind(at), Identifier | Number | Character | String | RightParen | RightBracket)
            && !self.is_type(at)
    }

    /// Whether the checker's report is a `P`.
    pub(super) fn is<P: Problem>(&self) -> bool {
        self.report.is_some_and(Report::is::<P>)
    }
}

/// Lines, brackets and statements.
impl Site<'_, '_> {
    pub(super) fn same_line(&self, a: At, b: At) -> bool {
        self.word(a).zip(self.word(b)).is_some_and(|(a, b)| a.line == b.line)
    }

    pub(super) fn starts_line(&self, at: At) -> bool {
        !self.same_line(at - 1, at)
    }

    /// Whether nothing stands between the word and the one before it.
    pub(super) fn is_tight(&self, at: At) -> bool {
        self.word(at - 1).zip(self.word(at)).is_some_and(|(a, b)| a.token.end() == b.token.location)
    }

    pub(super) fn indent(&self, at: At) -> u32 {
        self.word(at).map_or(0, |word| word.indent)
    }

    /// The words of a word's line.
    pub(super) fn line(&self, at: At) -> Range<At> {
        let Ok(index) = usize::try_from(at) else { return at..at };
        let line = word::line_of(self.words, index);
        (line.start as At).max(at - REACH)..(line.end as At).min(at + REACH)
    }

    /// The indexes from `at` on, and those before it from the nearest.
    pub(super) fn onward(&self, at: At) -> Range<At> {
        at..(self.words.len() as At).min(at + REACH)
    }

    pub(super) fn backward(&self, at: At) -> impl Iterator<Item = At> + use<> {
        ((at - REACH).max(0)..at).rev()
    }

    /// The `)` of the `(` at `open`, if there is one at `open`.
    pub(super) fn closing_paren(&self, open: At) -> Option<At> {
        if self.kind(open) == LeftParen { self.closer(open) } else { None }
    }

    /// The partner of the `)` at `close`, if there is one at `close`.
    pub(super) fn opening_paren(&self, close: At) -> Option<At> {
        if self.kind(close) == RightParen { self.opener(close) } else { None }
    }

    /// The bracket that closes the one at `open`.
    pub(super) fn closer(&self, open: At) -> Option<At> {
        self.word(open).filter(|word| nesting(word.kind()) > 0)?;
        word::closer(self.words, open as usize + 1).map(|at| at as At)
    }

    /// The innermost bracket that is open before `at`. For a closing bracket that is its partner.
    pub(super) fn opener(&self, at: At) -> Option<At> {
        word::opener(self.words, usize::try_from(at).ok()?.min(self.words.len())).map(|at| at as At)
    }

    /// The words from `start` on that no bracket after it encloses, up to the bracket that closes there.
    pub(super) fn outermost(&self, start: At) -> impl Iterator<Item = At> {
        let next =
            |&at: &At| if nesting(self.kind(at)) > 0 { Some(self.closer(at)? + 1) } else { Some(at + 1) };
        let is_inside =
            move |&at: &At| at < start + REACH && self.kind(at) != End && nesting(self.kind(at)) >= 0;
        std::iter::successors(Some(start), next).take_while(is_inside)
    }

    /// The words of each argument of the call whose `(` is at `open`.
    pub(super) fn arguments(&self, open: At) -> Option<Vec<Range<At>>> {
        let close = self.closing_paren(open)?;
        let mut arguments = Vec::new();
        let mut start = open + 1;
        for end in self.outermost(start).filter(|&at| self.kind(at) == Comma).chain([close]) {
            if start < end {
                arguments.push(start..end);
            }
            start = end + 1;
        }
        Some(arguments)
    }

    /// The first word after the last `;` or brace before `at`.
    pub(super) fn statement_start(&self, at: At) -> At {
        let is_boundary = |&at: &At| self.word(at).is_some_and(Word::is_boundary);
        self.backward(at).find(is_boundary).map_or((at - REACH).max(0), |at| at + 1)
    }

    /// The `;` that ends the simple statement at `start`.
    pub(super) fn semicolon(&self, start: At) -> Option<At> {
        self.outermost(start).find(|&at| self.kind(at) == Semicolon)
    }

    /// The keyword of `if (…)` and its kin, if the `)` is at `close`.
    pub(super) fn head_before(&self, close: At) -> Option<At> {
        let keyword = self.opening_paren(close)? - 1;
        matches!(self.kind(keyword), If | While | For | Switch).then_some(keyword)
    }

    /// The start of the operand that ends at `last`: a name or value, with its indexes, calls and members.
    pub(super) fn operand_start(&self, last: At) -> Option<At> {
        let mut at = last;
        for _ in 0..REACH {
            match self.kind(at) {
                RightParen | RightBracket => {
                    at = self.opener(at)?;
                    if !self.ends_operand(at - 1) || self.head_before(at - 1).is_some() {
                        return Some(at);
                    }
                    at -= 1;
                }
                Identifier if matches!(self.kind(at - 1), Dot | Arrow) => at -= 2,
                _ => return self.ends_operand(at).then_some(at),
            }
        }
        None
    }
}

/// Places, and changes of text.
impl<'a> Site<'a, '_> {
    pub(super) fn span(&self, at: At) -> Span {
        self.word(at).map(|word| word.token.span()).unwrap_or_default()
    }

    pub(super) fn span_of(&self, first: At, last: At) -> Span {
        self.span(first).to(self.span(last))
    }

    pub(super) fn file_at(&self, location: Location) -> &'a SourceFile {
        self.workspace.sources().file_at(location)
    }

    pub(super) fn source(&self, span: Span) -> &'a str {
        let file = self.file_at(span.start);
        file.text.as_str().get(span.start.since(file.start)..span.end.since(file.start)).unwrap_or_default()
    }

    /// The file of the error, and its offset there.
    pub(super) fn place(&self) -> Option<(&'a SourceFile, usize)> {
        let location = self.word(self.at).filter(|word| word.is_open)?.token.location;
        let file = self.file_at(location);
        Some((file, location.since(file.start)))
    }

    /// A line break, and the blanks that start the line of `at`.
    pub(super) fn new_line(&self, at: At) -> std::string::String {
        let start = self.span(at).start;
        let file = self.file_at(self.span(at).start);
        let line = &file.text.as_str()[file.text.line_around(start.since(file.start), 400)];
        [file.text.line_end(), &line[..line.len() - line.trim_start().len()]].concat()
    }

    pub(super) fn mistake(&self, problem: impl Problem, span: Span) -> Mistake {
        Mistake::new(problem, span, self.position)
    }

    /// A mistake that the checker's own message describes well, and that only needs a fix.
    pub(super) fn as_reported(&self) -> Option<Mistake> {
        Some(Mistake::of(self.report?.clone()))
    }

    pub(super) fn replace(&self, at: At, text: impl Into<std::string::String>) -> Change {
        change(self.span(at), text)
    }

    pub(super) fn before(&self, at: At, text: impl Into<std::string::String>) -> Change {
        change(Span::point(self.span(at).start), text)
    }

    pub(super) fn after(&self, at: At, text: impl Into<std::string::String>) -> Change {
        change(Span::point(self.span(at).end), text)
    }

    /// The blanks between a word and the next on its line, unless a comment stands there.
    fn blanks_after(&self, at: At) -> Option<Span> {
        let between = Span::new(self.span(at).end, self.span(at + 1).start);
        (self.same_line(at, at + 1) && self.source(between).trim().is_empty()).then_some(between)
    }

    /// Replaces some words together with the blanks after them.
    pub(super) fn replace_leading(&self, first: At, last: At, text: &str) -> Change {
        change(self.span(first).to(self.blanks_after(last).unwrap_or(self.span(last))), text)
    }

    /// Replaces some words together with the blanks before them.
    pub(super) fn replace_trailing(&self, first: At, last: At, text: &str) -> Change {
        change(self.blanks_after(first - 1).unwrap_or(self.span(first)).to(self.span(last)), text)
    }
}

pub(super) fn is_tag_keyword(kind: TokenKind) -> bool {
    matches!(kind, Struct | Union | Enum)
}

pub(super) fn is_comparison(kind: TokenKind) -> bool {
    matches!(kind, Less | Greater | LessEqual | GreaterEqual | EqualEqual | NotEqual)
}

/// A keyword that only a statement can start with.
pub(super) fn starts_statement(kind: TokenKind) -> bool {
    matches!(kind, If | While | For | Do | Switch | Return | Break | Continue | Goto)
}
