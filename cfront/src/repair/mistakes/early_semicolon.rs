//! A `;` right after `if (…)` or `for (…)`. It is valid, so it shows only at a later `else` or name.

use super::site::{At, Site};
use super::{Mistake, Proof};
use crate::base::diagnostic::kinds::mistakes::EarlySemicolon;
use crate::base::diagnostic::kinds::semantic::Undeclared;
use crate::lex::TokenKind::*;

fn mistake(site: &Site, keyword: At, semicolon: At, shown: &'static str) -> Mistake {
    let body = semicolon + 1;
    // An `else` shows that what stands before it is the body, however it is indented.
    let looks_like_body = site.kind(site.at) == Else
        || site.kind(body) == LeftBrace
        || site.same_line(semicolon, body)
        || site.indent(body) > site.indent(keyword);
    let mistake = site.mistake(EarlySemicolon { keyword: site.text(keyword).into() }, site.span(semicolon));
    mistake.related(site.span(site.at), shown).sure_if(
        looks_like_body,
        "remove `;`",
        [site.replace_trailing(semicolon, semicolon, "")],
    )
}

/// The heads before the error that a `;` follows at once, the nearest first, each with that `;`.
fn empty_heads<'a>(site: &'a Site) -> impl Iterator<Item = (At, At)> + 'a {
    let semicolons = site.backward(site.at).filter(|&at| site.kind(at) == Semicolon);
    semicolons.filter_map(|at| Some((site.head_before(at - 1)?, at)))
}

pub(super) fn before_else(site: &Site) -> Option<Mistake> {
    let is_own =
        |&(keyword, _): &(At, At)| site.kind(keyword) == If && site.opener(keyword) == site.opener(site.at);
    if site.kind(site.at) != Else {
        return None;
    }
    let (keyword, semicolon) = empty_heads(site).find(is_own)?;
    Some(mistake(site, keyword, semicolon, "so this `else` has no `if`"))
}

/// `for (int i = 0; i < n; i++);` with a body that uses `i`.
pub(super) fn after_loop(site: &Site) -> Option<Mistake> {
    let name = site.symbol(site.at);
    let declares = |&(keyword, semicolon): &(At, At)| {
        site.kind(keyword) == For
            && site.is_specifier(keyword + 2)
            && (keyword..semicolon).any(|at| site.symbol(at) == name)
    };
    if !site.is::<Undeclared>() {
        return None;
    }
    let (keyword, semicolon) = empty_heads(site).find(declares)?;
    Some(mistake(site, keyword, semicolon, "so this name is not declared here").proof(Proof::Checks))
}
