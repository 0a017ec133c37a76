//! A `#define` that is wrong in itself: `#define N 10;`, `#define N = 10` and `#define SQUARE (x) x*x`.
//! The error stands at the definition, once, and the uses are left alone.

use super::site::{At, Site, starts_statement};
use super::{Mistake, change};
use crate::base::diagnostic::kinds::mistakes::{EqualsInDefine, SemicolonInDefine, SpaceInDefine};
use crate::base::source::Span;
use crate::lex::Token;
use crate::lex::TokenKind::*;
use crate::preprocess::Definition;

/// A use that ends in `;` also ends its statement, so the error may show a few words after it.
const WORDS_AFTER_USE: At = 40;

pub(super) fn wrong_definition(site: &Site) -> Option<Mistake> {
    let uses = site.backward(site.at + 1).take(WORDS_AFTER_USE as usize).filter(|&at| site.is_macro(at));
    uses.into_iter().find_map(|at| {
        let (definition, body) =
            site.workspace.directives.reexpander.macros.definition_of(site.symbol(at))?;
        if site.workspace.sources().is_system(definition.span.start) || body.len() < 2 {
            return None;
        }
        let body: Vec<Token> =
            body.iter().map(|&token| site.workspace.compilation.keywords.convert(token)).collect();
        let used = Use { site, at, definition, body: &body };
        let mistake = used.equals().or_else(|| used.semicolon()).or_else(|| used.space())?;
        Some(mistake.related(site.span(at), "it is used here").about(site.symbol(at)))
    })
}

struct Use<'a, 'o> {
    site: &'a Site<'a, 'o>,
    /// The macro's name where it is used.
    at: At,
    definition: Definition,
    body: &'a [Token],
}

impl Use<'_, '_> {
    /// The last word of the use.
    fn last(&self) -> At {
        let is_call = self.definition.parameters.is_some();
        if is_call { self.site.closer(self.at + 1).unwrap_or(self.at) } else { self.at }
    }

    fn holds_error(&self) -> bool {
        self.site.at <= self.last() + 1
    }

    /// Reads the use as `body`, or for a call as its arguments.
    fn read_as(&self, mistake: Mistake, body: &[Token]) -> Mistake {
        let spelled: Vec<_> = body.iter().map(|&token| self.site.workspace.spelling(token)).collect();
        let text = if self.definition.parameters.is_some() { "".into() } else { spelled.join(" ") };
        mistake.read_with([self.site.replace(self.at, text)])
    }

    fn equals(&self) -> Option<Mistake> {
        let [sign, value @ ..] = self.body else { return None };
        // A macro such as `#define INIT = {0}` is meant so, and stands after a name.
        if sign.kind != Assign || self.site.ends_operand(self.at - 1) || !self.holds_error() {
            return None;
        }
        let head = self.site.source(Span::new(self.definition.span.start, sign.location));
        let blank = if head.ends_with([' ', '\t']) { "" } else { " " };
        let mut changes = vec![change(Span::new(sign.location, value[0].location), blank)];
        let mut value = value;
        if let [rest @ .., before, last] = value
            && last.kind == Semicolon
        {
            changes.push(change(Span::new(before.end(), last.end()), ""));
            value = &value[..=rest.len()];
        }
        let description = if changes.len() == 1 { "remove `=`" } else { "remove `=` and `;`" };
        let mistake = self.site.mistake(EqualsInDefine { name: self.definition.name }, sign.span());
        Some(self.read_as(mistake.sure(description, changes), value))
    }

    fn semicolon(&self) -> Option<Mistake> {
        let site = self.site;
        let last = self.last();
        let (sign, value) = self.body.split_last().filter(|(sign, _)| sign.kind == Semicolon)?;
        let is_statement =
            |token: &Token| matches!(token.kind, Semicolon | LeftBrace) || starts_statement(token.kind);
        let is_expression = !value.iter().any(is_statement);
        let is_do_while = value[0].kind == Do && value[value.len() - 1].kind == RightParen;
        let is_before_else =
            site.kind(last + 1) == Semicolon && site.kind(last + 2) == Else && site.at == last + 2;
        let is_bracketed = site.opener(self.at).is_some_and(|open| site.kind(open) != LeftBrace);
        let is_operand = site.statement_start(self.at) != self.at && site.head_before(self.at - 1).is_none();
        // In `for (…; i < N; i++)` the error shows only at the `)`.
        let is_cause = self.holds_error() && site.kind(last + 1) != Semicolon && is_operand
            || is_bracketed && site.opener(site.at) == site.opener(self.at);
        if !(is_expression && is_cause || (is_expression || is_do_while) && is_before_else) {
            return None;
        }
        let mistake = site.mistake(SemicolonInDefine { name: self.definition.name }, sign.span());
        let mistake =
            mistake.sure("remove `;`", [change(Span::new(value[value.len() - 1].end(), sign.end()), "")]);
        Some(if is_before_else {
            mistake.read_with([site.replace(last + 1, "")])
        } else {
            self.read_as(mistake, value)
        })
    }

    fn space(&self) -> Option<Mistake> {
        let site = self.site;
        let close = self.body.iter().position(|token| token.kind == RightParen)?;
        let list = self.body.get(1..close)?;
        let rest = &self.body[close + 1..];
        let is_parameter = |token: &Token| {
            let is_type = site.workspace.parser.actions().is_type(token.symbol);
            token.kind == Identifier && !is_type && rest.iter().any(|other| other.symbol == token.symbol)
        };
        let is_list =
            list.split(|token| token.kind == Comma).all(|part| matches!(part, [name] if is_parameter(name)));
        let end = site.closing_paren(self.at + 1)?;
        if self.definition.parameters.is_some() || self.body[0].kind != LeftParen || !is_list || site.at > end
        {
            return None;
        }
        let name_end = self.definition.span.start.plus(site.text(self.at).len());
        let blanks = Span::new(name_end, self.body[0].location);
        let mistake = site.mistake(SpaceInDefine { name: self.definition.name }, blanks);
        let mistake = mistake.sure("remove the space", [change(blanks, "")]);
        // As a plain list, all arguments but the last would be pointless.
        let commas =
            (self.at + 1..end).filter(|&at| site.kind(at) == Comma && site.opener(at) == Some(self.at + 1));
        Some(mistake.read_with(
            [site.replace(self.at, "")].into_iter().chain(commas.map(|at| site.replace(at, "&&"))),
        ))
    }
}
