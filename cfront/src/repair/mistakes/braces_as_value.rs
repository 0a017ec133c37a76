//! `p = {3, 4};` and `return {a, b};`, which need a compound literal.

use super::array_assignment::target_name;
use super::site::Site;
use super::{Mistake, Proof};
use crate::base::diagnostic::kinds::mistakes::BracesAsValue;
use crate::lex::TokenKind::{self, *};

pub(super) fn untyped(site: &Site) -> Option<Mistake> {
    let close = site
        .closer(site.at)
        .filter(|&close| site.kind(site.at) == LeftBrace && site.kind(close) == RightBrace)?;
    let ty = match site.kind(site.at - 1) {
        Assign => site.declaration_of(target_name(site, site.at - 2)?)?.base,
        Return => site.result_type()?,
        _ => return None,
    };
    // Around a number, braces are likelier a slip for parentheses.
    if TokenKind::KEYWORDS.iter().any(|&(keyword, _)| keyword == ty) {
        return None;
    }
    let mistake = site.mistake(BracesAsValue, site.span_of(site.at, close)).proof(Proof::Checks);
    Some(mistake.sure(format!("insert `({ty})`"), [site.before(site.at, format!("({ty})"))]))
}
