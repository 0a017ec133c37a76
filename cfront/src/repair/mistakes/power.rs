//! `r^2` and `r**2` for a power. Between integers `^` is valid, so only other operands show the mistake.

use super::site::{At, Site};
use super::{Mistake, Proof, Reading, change};
use crate::base::diagnostic::kinds::mistakes::NotPower;
use crate::base::diagnostic::kinds::semantic::{InvalidOperands, NotAPointer};
use crate::lex::TokenKind::*;

/// The last word of the operator at `at`, if it is one of the two, and a number or a name follows it.
fn operator_end(site: &Site, at: At) -> Option<At> {
    let last = match (site.kind(at), site.kind(at + 1)) {
        (Caret, _) => at,
        (Star, Star) if site.is_tight(at + 1) => at + 1,
        _ => return None,
    };
    (site.ends_operand(at - 1) && matches!(site.kind(last + 1), Number | Identifier)).then_some(last)
}

pub(super) fn operator(site: &Site) -> Option<Mistake> {
    let first = if site.is::<InvalidOperands>() && site.kind(site.at) == Caret {
        site.at
    } else if site.is::<NotAPointer>() && site.kind(site.at + 1) == Number {
        site.at - 1
    } else {
        return None;
    };
    let span = site.span_of(first, operator_end(site, first)?);
    let mut mistake = site.mistake(NotPower { operator: site.source(span).into() }, span);

    // The other powers of the statement may be of integers, and so valid, but they are as wrong.
    let mut changes = Vec::new();
    let mut needs_header = false;
    let mut free_from = 0;
    for at in
        site.onward(site.statement_start(first)).take_while(|&at| at <= first || site.kind(at) != Semicolon)
    {
        let Some(exponent) = operator_end(site, at).map(|last| last + 1) else { continue };
        let start = site.operand_start(at - 1).filter(|&start| start >= free_from)?;
        let base = site.source(site.span_of(start, at - 1));
        let follows_division = matches!(site.kind(start - 1), Slash | Percent);
        let power = match site.text(exponent) {
            "2" if !follows_division => format!("{base}*{base}"),
            "3" if !follows_division => format!("{base}*{base}*{base}"),
            exponent => {
                needs_header = true;
                format!("pow({base}, {exponent})")
            }
        };
        changes.push(change(site.span_of(start, exponent), power));
        free_from = exponent + 1;
    }
    mistake = mistake.read(Reading::With(changes.clone()));
    if needs_header {
        changes.extend(site.include("math.h"));
    }
    Some(mistake.guess(if needs_header { "call `pow`" } else { "multiply" }, changes).proof(Proof::Checks))
}
