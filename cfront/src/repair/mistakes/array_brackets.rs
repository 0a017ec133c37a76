//! `int[] v` as in Java, and `int grid[][]`.

use super::site::Site;
use super::{Mistake, Reading};
use crate::base::diagnostic::kinds::mistakes::{BracketsAfterType, InnerLength};
use crate::base::diagnostic::kinds::semantic::IncompleteType;
use crate::lex::TokenKind::*;

pub(super) fn after_type(site: &Site) -> Option<Mistake> {
    // In a parameter `int[]` is a whole type, so there the error shows at the name.
    let ends_type = |at| site.ends_type(at) || site.kind(at) == Star && site.ends_type(at - 1);
    let open =
        site.backward(site.at + 1).take(12).find(|&at| site.kind(at) == LeftBracket && ends_type(at - 1))?;
    let name =
        site.outermost(open).find(|&at| site.kind(at) != LeftBracket).filter(|&at| site.is_name(at))?;
    if ![open, name].contains(&site.at) {
        return None;
    }
    let brackets = site.span_of(open, name - 1);
    let blank = if site.is_tight(name) && site.kind(open - 1) != Star { " " } else { "" };
    let changes = [site.replace_trailing(open, name - 1, blank), site.after(name, site.source(brackets))];
    // In `int[] a, b;` both are meant to be arrays, and a function cannot return one.
    let is_parameter = site.opener(open).is_some_and(|outer| site.kind(outer) == LeftParen);
    let has_more = !is_parameter
        && site.outermost(name).take_while(|&at| site.kind(at) != Semicolon).any(|at| site.kind(at) == Comma);
    let is_sure = !has_more && site.kind(name + 1) != LeftParen;
    Some(site.mistake(BracketsAfterType, brackets).sure_if(
        is_sure,
        "put the brackets after the name",
        changes,
    ))
}

pub(super) fn inner_length(site: &Site) -> Option<Mistake> {
    if !site.is::<IncompleteType>() {
        return None;
    }
    let name = site.onward(site.at).take(4).find(|&at| site.kind(at + 1) == LeftBracket)?;
    let inner = site.outermost(name + 1).take_while(|&at| site.kind(at) == LeftBracket).skip(1);
    let empty = inner.into_iter().find(|&at| site.kind(at + 1) == RightBracket)?;
    let mistake = site.mistake(InnerLength, site.span_of(empty, empty + 1));
    Some(mistake.note("give the length of a row, as in `int grid[][3]`").read(Reading::None))
}
