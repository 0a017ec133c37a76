//! A function that has lost its `()`, or both braces of its body.

use super::Mistake;
use super::site::{Site, starts_statement};
use crate::base::diagnostic::kinds::mistakes::{FunctionWithoutBraces, FunctionWithoutParameters};
use crate::lex::TokenKind::*;

/// `int main { … }`
pub(super) fn without_parentheses(site: &Site) -> Option<Mistake> {
    let name = site.at - 1;
    let follows_type = site.ends_type(name - 1) || site.kind(name - 1) == Star;
    if site.kind(site.at) != LeftBrace || !site.is_name(name) || !follows_type || site.is_in_braces() {
        return None;
    }
    // Without a `;` in them the braces are an initializer that has lost its `=`, and before a `)` the
    // brace is a slip for `(`.
    site.rest_of_block(0).iter().find(|token| token.kind == Semicolon)?;
    if site.closer(site.at).is_some_and(|close| site.kind(close) != RightBrace) {
        return None;
    }
    let mistake = site.mistake(FunctionWithoutParameters { name: site.symbol(name) }, site.span(name));
    // Any function but `main` may have lost its parameters too.
    Some(mistake.sure_if(site.text(name) == "main", "insert `()`", [site.after(name, "()")]))
}

pub(super) fn without_braces(site: &Site) -> Option<Mistake> {
    let close = site.at - 1;
    let name = site.opening_paren(close)? - 1;
    let is_head = site.is_name(name) && (site.ends_type(name - 1) || site.kind(name - 1) == Star);
    let is_inside = |at| site.same_line(close, at) || site.indent(at) > site.indent(name);
    if !is_head || site.surplus != 0 || !is_inside(site.at) || site.is_in_braces() {
        return None;
    }
    let last = site.onward(site.at).take_while(|&at| is_inside(at)).last()?;
    let has_statement =
        (site.at..last).any(|at| starts_statement(site.kind(at)) || site.kind(at) == LeftParen);
    let is_whole =
        site.kind(last + 1) != End || site.word(last)?.positions.end == site.workspace.parser.len();
    if !has_statement || !is_whole || !matches!(site.kind(last), Semicolon | RightBrace) {
        return None;
    }
    let separator = if site.same_line(close, last) { " ".into() } else { site.new_line(name) };
    let changes = [site.after(close, format!("{separator}{{")), site.after(last, format!("{separator}}}"))];
    let mistake = site.mistake(FunctionWithoutBraces, site.span_of(name, close));
    Some(mistake.sure("put the body in braces", changes))
}
