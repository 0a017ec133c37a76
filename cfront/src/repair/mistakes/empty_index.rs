//! A value that is left out around a loop: the index in `a[]`, or the start in `for (i = ; …)`.

use super::site::{At, Site};
use super::{Mistake, Proof};
use crate::base::diagnostic::kinds::syntax::MissingToken;
use crate::lex::TokenKind::*;

/// The counter of the innermost `for` around `at`.
pub(super) fn loop_counter(site: &Site, at: At) -> Option<At> {
    site.backward(at).filter(|&keyword| site.kind(keyword) == For).find_map(|keyword| {
        let body = site.closer(keyword + 1)? + 1;
        let end = if site.kind(body) == LeftBrace { site.closer(body) } else { site.semicolon(body) };
        let sign = site.outermost(keyword + 2).find(|&sign| site.kind(sign) == Assign)?;
        (end.is_none_or(|end| at < end) && site.is_name(sign - 1)).then_some(sign - 1)
    })
}

/// `text[] = getchar();` in a loop.
pub(super) fn counter(site: &Site) -> Option<Mistake> {
    let is_empty = site.kind(site.at) == RightBracket && site.kind(site.at - 1) == LeftBracket;
    if !is_empty || !site.is_name(site.at - 2) {
        return None;
    }
    let counter = site.text(loop_counter(site, site.at)?);
    let problem = MissingToken { tokens: "an index".into(), place: "before `]`".into() };
    let mistake = site.mistake(problem, site.span(site.at));
    Some(mistake.guess(format!("insert `{counter}`"), [site.before(site.at, counter)]))
}

/// `for (i = ; i < n; i++)`
pub(super) fn start(site: &Site) -> Option<Mistake> {
    let open = site.opener(site.at).filter(|&open| site.kind(open - 1) == For)?;
    let counts_up = site.outermost(open + 1).any(|at| site.kind(at) == Increment);
    if site.kind(site.at) != Semicolon || site.kind(site.at - 1) != Assign || !counts_up {
        return None;
    }
    let problem = MissingToken { tokens: "a value".into(), place: "after `=`".into() };
    Some(
        site.mistake(problem, site.span(site.at))
            .guess("insert `0`", [site.before(site.at, "0")])
            .proof(Proof::Checks),
    )
}
