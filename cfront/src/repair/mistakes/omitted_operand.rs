//! `a > 0 && < 10`, where the second comparison leaves out what it compares.

use super::Mistake;
use super::site::{At, Site, is_comparison};
use crate::base::diagnostic::kinds::mistakes::OmittedOperand;
use crate::lex::TokenKind::*;

pub(super) fn comparison(site: &Site) -> Option<Mistake> {
    let joint = site.at - 1;
    if !is_comparison(site.kind(site.at)) || !matches!(site.kind(joint), AndAnd | OrOr) {
        return None;
    }
    let other_side = site.operand_start(joint - 1)?;
    let operator = other_side - 1 - At::from(site.kind(other_side - 1) == Minus);
    if !is_comparison(site.kind(operator)) {
        return None;
    }
    let start = site.operand_start(operator - 1)?;
    let is_constant = |at: At| matches!(site.kind(at), Number | Character) || site.is_macro(at);
    let (first, last) = if is_constant(start) { (other_side, joint - 1) } else { (start, operator - 1) };
    let operand = site.source(site.span_of(first, last));

    // The operand is evident if it is all of its side, and the other side is a constant. A call might
    // give another value the second time.
    let is_whole = matches!(site.kind(start - 1), LeftParen | AndAnd | OrOr | Assign | Return | Semicolon);
    let is_sure = is_whole
        && is_constant(start) != is_constant(other_side)
        && !operand.contains('(')
        && !operand.contains("++");
    let mistake = site.mistake(OmittedOperand { operator: site.text(site.at).into() }, site.span(site.at));
    let blank = if site.is_tight(site.at + 1) { "" } else { " " };
    Some(mistake.sure_if(
        is_sure,
        format!("insert `{operand}`"),
        [site.before(site.at, format!("{operand}{blank}"))],
    ))
}
