//! `for (i = 0; i < n)`, which lacks its step. A `;` alone would make a loop that never ends.

use super::Mistake;
use super::site::Site;
use crate::base::diagnostic::kinds::syntax::MissingToken;
use crate::lex::TokenKind::*;

pub(super) fn omitted(site: &Site) -> Option<Mistake> {
    let keyword = site.head_before(site.at).filter(|&keyword| site.kind(keyword) == For)?;
    let mut separators = site.outermost(keyword + 2).filter(|&at| matches!(site.kind(at), Semicolon | Comma));
    let counter =
        separators.next().filter(|&at| site.kind(at) == Semicolon && separators.next().is_none())? + 1;
    let step = match site.kind(counter + 1) {
        Less | LessEqual => "++",
        Greater | GreaterEqual => "--",
        _ => return None,
    };
    let is_counter = |at| site.kind(at) == Identifier && site.symbol(at) == site.symbol(counter);
    let is_set = (keyword + 2..counter).any(|at| is_counter(at) && site.kind(at + 1) == Assign);

    // If the condition or the body moves the counter, only the `;` is lost.
    let body = site.at + 1;
    let end = if site.kind(body) == LeftBrace { site.closer(body) } else { site.semicolon(body) };
    let is_moved = (counter + 1..end.unwrap_or(site.onward(body).end)).any(|at| {
        let is_step = |at| matches!(site.kind(at), Increment | Decrement);
        let is_assigned = site.text(at + 1).ends_with('=') && !super::site::is_comparison(site.kind(at + 1));
        is_counter(at) && (is_step(at - 1) || is_step(at + 1) || is_assigned)
    });
    // In `for (i = 0; i < n); i++)` the `)` is one too many.
    if !is_set || is_moved || site.kind(body) == Semicolon {
        return None;
    }
    let blank = if site.is_tight(counter) { "" } else { " " };
    let text = format!(";{blank}{}{step}", site.text(counter));
    let problem = MissingToken { tokens: "`;` and the loop's step".into(), place: "before `)`".into() };
    Some(
        site.mistake(problem, site.span(site.at))
            .sure(format!("insert `{text}`"), [site.before(site.at, text)]),
    )
}
