//! Old code that has a keyword of C23 as a name, such as its own `bool`.
//!
//! Each use of such a name would be an error of its own. So the declarations are looked for before the parse, and
//! the word is read as a name throughout. The patterns here match no valid C23.

use std::ops::Range;

use crate::base::diagnostic::kinds::mistakes::NameIsNewKeyword;
use crate::base::diagnostic::{Change, Report, Suggestion};
use crate::base::source::{Place, Span};
use crate::compilation::Compilation;
use crate::lex::Token;
use crate::lex::TokenKind::{self, *};
use crate::preprocess::Directives;
use crate::repair::word::{is_type_keyword, nesting};
use crate::toolchain::options::Feature;

/// No bracket is looked for further than so many tokens away.
const REACH: usize = 200;

/// The tokens of a unit, which come in two parts.
#[derive(Clone, Copy)]
struct Tokens<'a> {
    parts: [&'a [Token]; 2],
    compilation: &'a Compilation<'a>,
}

/// The tokens with each such keyword made a name, and a report for each declaration that has one first.
pub(crate) fn read_as_names(
    parts: [&[Token]; 2],
    compilation: &Compilation,
    directives: &Directives,
) -> Option<(Vec<Token>, Vec<Report>)> {
    let dialect = compilation.options.dialect;
    if !dialect.allows(Feature::BOOL_KEYWORDS) || compilation.options.surroundings.is_some() {
        return None;
    }
    let tokens = Tokens { parts, compilation };
    let mut declared: Vec<(usize, Token)> = Vec::new();
    for (at, token) in tokens.all().enumerate().filter(|(_, token)| may_be_new(token.kind)) {
        // After a missing header, the word before it may be an unknown macro.
        let is_known = directives.unknown_from.is_none() || tokens.kind(at.wrapping_sub(1)) != Identifier;
        let is_first = declared.iter().all(|(_, earlier)| earlier.symbol != token.symbol);
        if is_known && is_first && tokens.is_declared(at) && !tokens.text(token).starts_with('_') {
            declared.push((at, token));
        }
    }
    let mut reports = Vec::new();
    for together in declared.chunk_by(|&(first, _), &(second, _)| tokens.declaration(first).contains(&second))
    {
        let &(at, token) = &together[0];
        let mut report =
            Report::new(NameIsNewKeyword { name: tokens.text(token).into() }, token.span(), at as u32);
        report.note(dialect.way_back_from_c23());
        report
            .suggestions
            .extend(tokens.use_stdbool(tokens.declaration(at)).or_else(|| tokens.rename(together)));
        reports.push(report);
    }
    let as_name = |token: Token| {
        let is_taken = may_be_new(token.kind) && declared.iter().any(|(_, name)| name.symbol == token.symbol);
        if is_taken { Token { kind: Identifier, ..token } } else { token }
    };
    (!reports.is_empty()).then(|| (tokens.all().map(as_name).collect(), reports))
}

fn may_be_new(kind: TokenKind) -> bool {
    matches!(
        kind,
        Bool | True
            | False
            | Nullptr
            | Constexpr
            | ThreadLocal
            | Alignas
            | Alignof
            | StaticAssert
            | TypeofUnqual
    )
}

impl<'a> Tokens<'a> {
    fn all(self) -> impl Iterator<Item = Token> {
        self.parts.into_iter().flatten().copied()
    }

    fn get(self, at: usize) -> Option<Token> {
        let [first, second] = self.parts;
        first.get(at).or_else(|| second.get(at - first.len())).copied()
    }

    fn kind(self, at: usize) -> TokenKind {
        self.get(at).map_or(End, |token| token.kind)
    }

    fn text(self, token: Token) -> &'a str {
        token.spelling(&self.compilation.names)
    }

    /// The first of these positions at which more brackets have closed than opened. `sign` is -1 to go backwards.
    fn leaving(self, positions: impl Iterator<Item = usize>, sign: i32) -> Option<usize> {
        let mut depth = 0;
        positions.take(REACH).find(|&at| {
            depth += sign * nesting(self.kind(at));
            depth < 0
        })
    }

    /// The keyword that starts the struct, union or enum in whose braces a position lies.
    fn enclosing_tag(self, at: usize) -> Option<TokenKind> {
        let open = self.leaving((0..at).rev(), -1).filter(|&open| self.kind(open) == LeftBrace)?;
        let is_named =
            self.get(open.wrapping_sub(1)).is_some_and(|token| matches!(token.kind, Identifier | Bool));
        let keyword = self.kind(open.wrapping_sub(1 + usize::from(is_named)));
        matches!(keyword, Struct | Union | Enum).then_some(keyword)
    }

    /// Whether a keyword stands where a declaration has its name.
    fn is_declared(self, at: usize) -> bool {
        let Some(before) = (0..at).rev().take(REACH).find(|&before| self.kind(before) != Star) else {
            return false;
        };
        let next = self.kind(at + 1);
        let ends_name = matches!(next, Semicolon | Comma | Assign | RightParen)
            || next == LeftBracket && self.kind(at + 2) != LeftBracket;
        let has_parameters = || {
            next == LeftParen
                && self
                    .leaving(at + 2.., 1)
                    .is_some_and(|close| !matches!(self.kind(close + 1), Assign | LeftParen | LeftBracket))
        };
        match (self.kind(before), self.kind(at)) {
            (Struct | Union | Enum, _) => true,
            // That only declares nothing.
            (_, ThreadLocal) if next == Semicolon => false,
            (LeftBrace | Comma, _) => {
                matches!(next, Comma | Assign | RightBrace) && self.enclosing_tag(at) == Some(Enum)
            }
            (RightBrace, Bool) => next == Semicolon && self.enclosing_tag(before).is_some(),
            (Identifier, Bool | Constexpr | ThreadLocal) => matches!(next, Semicolon | Assign),
            (ty, Bool | True | False | Nullptr | Constexpr) => {
                is_type_keyword(ty) && (ends_name || has_parameters())
            }
            (ty, _) => is_type_keyword(ty) && ends_name,
        }
    }

    /// The positions of the declaration around a name, with its `;`.
    fn declaration(self, at: usize) -> Range<usize> {
        let is_end = |at: &usize| match self.kind(*at) {
            LeftBrace => self.enclosing_tag(at + 1).is_none(),
            RightBrace => self.enclosing_tag(*at).is_none(),
            kind => matches!(kind, Semicolon | End),
        };
        let start = (0..at).rev().take(REACH).find(is_end).map_or(at.saturating_sub(REACH), |end| end + 1);
        start..(at..).take(REACH).find(is_end).unwrap_or(at) + 1
    }

    /// For a declaration of `bool`, or of `true` and `false`, that has its lines to itself.
    fn use_stdbool(self, declaration: Range<usize>) -> Option<Suggestion> {
        let tokens = Vec::from_iter(declaration.map_while(|at| self.get(at)));
        let words = Vec::from_iter(tokens.iter().map(|&token| self.text(token))).join(" ");
        let ordered = words.replace("true = 1 , false = 0", "false , true").replace(", }", "}");
        let plain = ordered
            .replace("false = 0", "false")
            .replace("true = 1", "true")
            .replace("true = ! false", "true");
        let rest = match plain.split_once("enum { false , true }") {
            Some(("", " ;") | ("typedef ", " bool ;")) => None,
            Some(("typedef ", name)) => Some(format!("typedef bool{};", name.strip_suffix(" ;")?)),
            Some(_) => return None,
            None => {
                let ty = words.strip_prefix("typedef ")?.strip_suffix(" bool ;")?;
                let has_own_values = tokens.iter().any(|token| matches!(token.kind, True | False));
                if has_own_values || ty.contains('*') || ty.starts_with("struct") || ty.starts_with("union") {
                    return None;
                }
                ty.starts_with("enum {").then(|| format!("{};", ty.replace(" ,", ",")))
            }
        };
        let sources = &self.compilation.sources;
        let span = tokens.first()?.span().to(tokens.last()?.span());
        if tokens.iter().any(|token| token.location.is_in_macro()) || sources.is_system(span.start) {
            return None;
        }
        let file = sources.file_at(span.start);
        let text = file.text.as_str();
        let before = text.get(..span.start.since(file.start))?;
        let after = text.get(span.end.since(file.start)..)?.trim_start_matches([' ', '\t']);
        let has_own_lines = (before.is_empty() || before.ends_with('\n'))
            && (after.is_empty() || after.starts_with(['\r', '\n', '/']));
        let lines = Vec::from_iter(["#include <stdbool.h>".into()].into_iter().chain(rest));
        // It is a guess, because the standard's `bool` has another size and holds only 0 and 1.
        has_own_lines.then(|| Suggestion::new("use <stdbool.h>", span, lines.join(file.text.line_end())))
    }

    /// Renames the words wherever the file of their declaration spells them.
    fn rename(self, declared: &[(usize, Token)]) -> Option<Suggestion> {
        let sources = &self.compilation.sources;
        let &(_, first) = declared.first()?;
        let home = sources.spelled_at(first.location);
        let mut changes = Vec::new();
        for &(_, name) in declared {
            let old = self.text(name);
            let mut new = format!("{old}_");
            while self.compilation.names.find(&new).is_some() {
                new.push('_');
            }
            for token in self.all().filter(|token| token.kind == name.kind && token.symbol == name.symbol) {
                let start = sources.spelled_at(token.location);
                let span = Span::new(start, start.plus(old.len()));
                if sources.file_id(start) == sources.file_id(home) && Place::new(span, sources).text() == old
                {
                    changes.push(Change { span, text: new.clone() });
                }
            }
        }
        changes.sort_by_key(|change| change.span.start);
        changes.dedup();
        let description = format!("rename it to `{}` in this file", changes.first()?.text);
        (!sources.is_system(home)).then(|| Suggestion::of_changes(description, changes))
    }
}
