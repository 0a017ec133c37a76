//! A parameter that is a reference, as in C++: `void bump(int &n)`.

use super::site::{At, Site};
use super::{Mistake, change};
use crate::base::diagnostic::Change;
use crate::base::diagnostic::kinds::mistakes::NotInC;
use crate::base::source::Span;
use crate::lex::TokenKind::*;
use crate::lex::{Symbol, Token};
use crate::repair::word::nesting;

pub(super) fn parameter(site: &Site) -> Option<Mistake> {
    let at = site.at;
    let follows_type = site.ends_type(at - 1) || site.kind(at - 1) == Star;
    if site.kind(at) != Ampersand || !follows_type || !site.is_name(at + 1) {
        return None;
    }
    let mistake = site
        .mistake(NotInC { feature: "references".into() }, site.span(at))
        .read_with([site.replace(at, "")]);
    let Some(open) = site.opener(at).filter(|&open| site.kind(open) == LeftParen && site.is_name(open - 1))
    else {
        return Some(mistake.note("use a pointer"));
    };
    let mut changes = vec![site.replace(at, "*")];
    if site.kind(site.closer(open)? + 1) == LeftBrace {
        let body = site.rest_of_block(0);
        changes.extend(
            (2..body.len()).filter_map(|index| through_pointer(site, body, index, site.symbol(at + 1))),
        );
    }
    let number = site
        .outermost(open + 1)
        .take_while(|&comma: &At| comma < at)
        .filter(|&comma| site.kind(comma) == Comma)
        .count();
    let ahead = site.tokens_ahead();
    let calls = (0..ahead.len()).filter(|&index| ahead[index].symbol == site.symbol(open - 1));
    changes.extend(calls.filter_map(|index| address_of_argument(site, &ahead[index + 1..], number)));
    Some(mistake.guess("pass a pointer", changes))
}

/// The change that makes `body[index]`, if it is the parameter, go through the pointer.
fn through_pointer(site: &Site, body: &[Token], index: usize, name: Symbol) -> Option<Change> {
    let token = body[index];
    if token.symbol != name || matches!(body[index - 1].kind, Dot | Arrow) || !site.is_spelled_here(&token) {
        return None;
    }
    let text = site.workspace.spelling(token);
    Some(match body.get(index + 1).filter(|next| site.is_spelled_here(next)) {
        Some(next) if next.kind == Dot => change(next.span(), "->"),
        Some(next) if matches!(next.kind, Increment | Decrement | LeftBracket | Arrow) => {
            change(token.span(), format!("(*{text})"))
        }
        _ if body[index - 1].kind == Slash => change(token.span(), format!("(*{text})")),
        _ => change(token.span(), format!("*{text}")),
    })
}

/// The `&` before one argument of the call whose `(` starts `tokens`.
fn address_of_argument(site: &Site, tokens: &[Token], number: usize) -> Option<Change> {
    tokens.first().filter(|open| open.kind == LeftParen)?;
    let mut depth = 0;
    let separators = tokens.iter().enumerate().map_while(|(index, token)| {
        depth += nesting(token.kind);
        (depth > 0).then_some((index, index == 0 || depth == 1 && token.kind == Comma))
    });
    let (before, _) = separators.filter(|&(_, is_separator)| is_separator).nth(number)?;
    let first =
        tokens.get(before + 1).filter(|first| first.kind == Identifier && site.is_spelled_here(first))?;
    (!site.workspace.parser.actions().is_type(first.symbol)).then(|| change(Span::point(first.location), "&"))
}
