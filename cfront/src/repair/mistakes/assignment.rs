//! An assignment whose target cannot be assigned: it is written backwards, or an array has lost its index.

use super::empty_index::loop_counter;
use super::site::{At, Site};
use super::{Mistake, Proof, change};
use crate::base::diagnostic::kinds::semantic::NotAssignable;
use crate::lex::TokenKind::*;

/// The start, the `=` and the `;` of the statement at the error, if it is one plain assignment.
fn assignment(site: &Site) -> Option<(At, At, At)> {
    let end = site.semicolon(site.at)?;
    let mut signs = site.outermost(site.at).take_while(|&at| at < end).filter(|&at| site.kind(at) == Assign);
    let sign = signs.next()?;
    let is_first = site.statement_start(site.at) == site.at
        || site.head_before(site.at - 1).is_some()
        || site.kind(site.at - 1) == Else;
    (site.is::<NotAssignable>() && is_first && signs.next().is_none()).then_some((site.at, sign, end))
}

/// `n % 5 = rest;`
pub(super) fn backwards(site: &Site) -> Option<Mistake> {
    let (start, sign, end) = assignment(site)?;
    let is_operand = |first: At, last: At| site.is_name(first) && site.operand_start(last) == Some(first);
    if is_operand(start, sign - 1) || !is_operand(sign + 1, end - 1) {
        return None;
    }
    let [left, right] = [site.span_of(start, sign - 1), site.span_of(sign + 1, end - 1)];
    let changes = [change(left, site.source(right)), change(right, site.source(left))];
    Some(site.as_reported()?.guess("swap the two sides", changes).proof(Proof::Checks))
}

/// `values = -values;` in a loop.
pub(super) fn to_whole_array(site: &Site) -> Option<Mistake> {
    let (start, sign, end) = assignment(site)?;
    if sign != start + 1 || !site.declaration_of(start)?.is_array {
        return None;
    }
    let index = format!("[{}]", site.text(loop_counter(site, start)?));
    let bare =
        (start..end).filter(|&at| site.symbol(at) == site.symbol(start) && site.kind(at + 1) != LeftBracket);
    let changes: Vec<_> = bare.map(|at| site.after(at, &index)).collect();
    Some(site.as_reported()?.guess(format!("add the index `{index}`"), changes).proof(Proof::Checks))
}
