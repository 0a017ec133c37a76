//! A function's definition that conflicts with what came before it: with a prototype that differs, or with
//! a call that declared it implicitly. The body was written against its own head, so that head is trusted.

use crate::ast::{Declaration, DeclarationKind, TokenRange, Tree};
use crate::base::diagnostic::kinds::mistakes::{CalledTooEarly, StaticAfterPrototype};
use crate::base::diagnostic::kinds::semantic::{ConflictingStorage, ConflictingTypes, WrongPrototype};
use crate::base::diagnostic::{Report, Suggestion};
use crate::base::source::{Location, Place, SourceFile, SourceMap, Span};
use crate::lex::TokenKind::*;
use crate::lex::{Symbol, Token};
use crate::parse::Parsed;

/// The declarations before a definition in which the earlier one is looked for.
const REACH: usize = 1_000;

/// The report that stands for `report`, if it is such a conflict.
pub(in crate::repair) fn recognise(report: &Report, parsed: &Parsed, sources: &SourceMap) -> Option<Report> {
    let name = report
        .get::<ConflictingTypes>()
        .map(|found| found.name)
        .or(report.get::<ConflictingStorage>().map(|found| found.name))?;
    let Parsed { tree, tokens, .. } = parsed;
    let declared = report.declaration()?;
    let all = tree.external_declarations().iter().map(|&id| &tree[id]);
    let mut earlier = all.rev().skip_while(|later| later.range.start > report.position);
    let head = head_of(earlier.next()?, report.position, tree)?;
    let holds_name = |other: &&Declaration| {
        tokens[other.range.positions()].iter().any(|token| token.location == declared.start)
    };
    let other = earlier.take(REACH).find(holds_name)?;
    let conflict = Conflict { tokens, sources, head, other };
    if declared.start.is_in_macro()
        || sources.file_id(declared.start) != sources.file_id(conflict.span(head).start)
    {
        return None;
    }
    let (mut new, suggestion) = match other.kind {
        DeclarationKind::Function { declarator, .. } if tree.declared_name(declarator)?.symbol != name => {
            (Report::new(CalledTooEarly { name }, declared, report.position), conflict.add_prototype(name))
        }
        DeclarationKind::Ordinary { declarators, .. }
            if tree.list(declarators).len() == 1 && report.is::<ConflictingTypes>() =>
        {
            (Report::new(WrongPrototype, declared, report.position), conflict.change_prototype(name)?)
        }
        DeclarationKind::Ordinary { declarators, .. }
            if tree.list(declarators).len() == 1 && conflict.is_made_static() =>
        {
            let start = Span::point(conflict.span(other.range).start);
            let fix = Suggestion::new("make the prototype `static` too", start, "static ");
            (Report::new(StaticAfterPrototype { name }, declared, report.position), fix)
        }
        _ => return None,
    };
    new.related(report.span, "the definition").suggest(suggestion);
    Some(new)
}

/// The tokens before the body, if `definition` is a prototyped function whose name is at `name`.
fn head_of(definition: &Declaration, name: u32, tree: &Tree) -> Option<TokenRange> {
    let DeclarationKind::Function { declarator, old_parameters, .. } = definition.kind else { return None };
    let is_own = old_parameters.is_empty() && tree.declared_name(declarator)?.position == name;
    is_own.then(|| TokenRange::new(definition.range.start, tree[declarator].range.end))
}

struct Conflict<'a> {
    tokens: &'a [Token],
    sources: &'a SourceMap,
    head: TokenRange,
    /// The prototype, or the function that has the call.
    other: &'a Declaration,
}

/// Whether `tokens[at]`, in a function's head, is the name of a parameter.
fn is_parameter_name(tokens: &[Token], at: usize) -> bool {
    let kind = |at: usize| tokens.get(at).map_or(End, |token| token.kind);
    let follows_type =
        at > 0 && !matches!(kind(at - 1), LeftParen | LeftBracket | Comma | Struct | Union | Enum | Const);
    kind(at) == Identifier && follows_type && matches!(kind(at + 1), Comma | RightParen | LeftBracket)
}

impl Conflict<'_> {
    fn span(&self, range: TokenRange) -> Span {
        let tokens = &self.tokens[range.positions()];
        self.sources.span_in_file(tokens[0].span().to(tokens[tokens.len() - 1].span()))
    }

    /// Whether the definition is `static`, and the prototype has no storage class.
    fn is_made_static(&self) -> bool {
        let has =
            |range: TokenRange, kind| self.tokens[range.positions()].iter().any(|token| token.kind == kind);
        has(self.head, Static) && !has(self.other.range, Static) && !has(self.other.range, Extern)
    }

    fn text(&self, start: Location, end: Location) -> std::string::String {
        Place::new(Span::new(start, end), self.sources).text().into()
    }

    /// The definition's head, with or without the names of its parameters.
    fn head_text(&self, keeps_names: bool) -> std::string::String {
        let head = &self.tokens[self.head.positions()];
        let span = self.span(self.head);
        let is_plain = head.iter().all(|token| !token.location.is_in_macro());
        let is_dropped = |&at: &usize| {
            let is_used_again = head[at + 1..].iter().any(|later| later.symbol == head[at].symbol);
            !keeps_names && is_plain && is_parameter_name(head, at) && !is_used_again
        };
        let mut text = std::string::String::new();
        let mut copied = span.start;
        for at in (0..head.len()).filter(is_dropped) {
            text += &self.text(copied, head[at - 1].end());
            copied = head[at].end();
        }
        text + &self.text(copied, span.end)
    }

    fn change_prototype(&self, name: Symbol) -> Option<Suggestion> {
        let range = TokenRange::new(self.other.range.start, self.other.range.end - 1);
        let old = &self.tokens[range.positions()];
        let list = old.iter().position(|token| token.symbol == name)?;
        if old[old.len() - 1].kind != RightParen {
            return None;
        }
        let has_names = old.len() - list <= 4 || (list + 1..old.len()).any(|at| is_parameter_name(old, at));
        // The calls may have been written against the prototype, so it is a guess.
        Some(Suggestion::new(
            "make the prototype match the definition",
            self.span(range),
            self.head_text(has_names),
        ))
    }

    fn add_prototype(&self, name: Symbol) -> Suggestion {
        let start = self.span(self.other.range).start;
        let text = format!("{};{}", self.head_text(true), self.sources.file_at(start).text.line_end());
        // The types in the head must be known where the prototype goes.
        let head = &self.tokens[self.head.positions()];
        let before = &self.tokens[..self.other.range.start as usize];
        let is_known = |at: usize| {
            let token = head[at];
            let is_own = token.kind != Identifier || token.symbol == name || is_parameter_name(head, at);
            !token.location.is_in_macro()
                && (is_own || before.iter().any(|earlier| earlier.symbol == token.symbol))
        };
        // In a project, the prototype of a function that is not `static` belongs in a header.
        let is_own_header = |file: &SourceFile| file.included_from.is_some() && !file.is_system;
        let belongs_here =
            head.iter().any(|token| token.kind == Static) || !self.sources.files().iter().any(is_own_header);
        Suggestion::new("add a prototype before the call", Span::point(start), text)
            .sure_if(belongs_here && (0..head.len()).all(is_known))
    }
}
