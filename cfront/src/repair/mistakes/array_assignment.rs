//! A string or a list in braces that is assigned to an array.

use super::site::{At, Site};
use super::{Mistake, Reading, change};
use crate::base::diagnostic::kinds::mistakes::ArrayAssignment;
use crate::base::diagnostic::kinds::semantic::NotAssignable;
use crate::lex::TokenKind::*;

/// The name that a target such as `a.b[i]`, which ends at `last`, is declared under.
pub(super) fn target_name(site: &Site, last: At) -> Option<At> {
    let before_index =
        |&at: &At| if site.kind(at) == RightBracket { Some(site.opener(at)? - 1) } else { None };
    std::iter::successors(Some(last), before_index).last().filter(|&at| site.is_name(at))
}

pub(super) fn of_string(site: &Site) -> Option<Mistake> {
    let sign = site.outermost(site.at).find(|&at| matches!(site.kind(at), Assign | Semicolon))?;
    let is_whole =
        site.kind(sign) == Assign && site.kind(sign + 1) == String && site.kind(sign + 2) == Semicolon;
    if !is_whole || !site.is::<NotAssignable>() {
        return None;
    }
    let name = target_name(site, sign - 1)?;
    site.declaration_of(name).filter(|declared| declared.is_array)?;
    let call = format!("strcpy({}, {})", site.source(site.span_of(site.at, sign - 1)), site.text(sign + 1));
    let changes = site.include("string.h").into_iter().chain([change(site.span_of(site.at, sign + 1), call)]);
    // It is a guess because the array may be too short, or may be meant as a pointer.
    let mistake = site.mistake(ArrayAssignment { name: site.symbol(name) }, site.span(sign));
    Some(mistake.guess("copy the string with `strcpy`", changes).read(Reading::None))
}

/// `v = {1, 2, 3};`, also with `v[]` or `v[3]`.
pub(super) fn of_list(site: &Site) -> Option<Mistake> {
    let open = site.at + if site.kind(site.at) == RightBracket { 2 } else { 0 };
    if site.kind(open) != LeftBrace || site.kind(open - 1) != Assign {
        return None;
    }
    let close = site.closer(open)?;
    let name = target_name(site, open - 2)?;
    let declared = site
        .declaration_of(name)
        .filter(|declared| declared.is_array && site.kind(close + 1) == Semicolon)?;
    // An element of an array of structs can be assigned.
    let is_plain = declared.base.split(' ').count() == 1
        && crate::lex::TokenKind::KEYWORDS.iter().any(|&(keyword, _)| keyword == declared.base);
    if name != open - 2 && open == site.at && !is_plain {
        return None;
    }
    let mut mistake = site.mistake(ArrayAssignment { name: site.symbol(name) }, site.span(open - 1));
    let follows_declaration = site.kind(name - 1) == Semicolon
        && site.kind(name - 2) == RightBracket
        && target_name(site, name - 2).is_some_and(|other| site.symbol(other) == site.symbol(name));
    if follows_declaration {
        mistake = mistake
            .guess("give the values in the declaration", [change(site.span_of(name - 1, open - 2), "")]);
    } else {
        mistake = mistake.note("give the values in its declaration, or assign each element");
    }
    Some(mistake.read_with([change(site.span_of(name + 1, close), "")]))
}
