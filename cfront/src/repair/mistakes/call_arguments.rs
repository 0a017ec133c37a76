//! A call that is written like a declaration: `add(int a, int b)` and `sum(v[], n)`.

use super::site::{At, Site};
use super::{Mistake, Proof};
use crate::base::diagnostic::kinds::mistakes::DeclarationInCall;
use crate::lex::TokenKind::*;

pub(super) fn declared(site: &Site) -> Option<Mistake> {
    let first = if site.kind(site.at) == RightBracket { site.opener(site.at)? } else { site.at };
    let open = site.opener(first).filter(|&open| site.kind(open) == LeftParen && site.is_name(open - 1))?;
    let close = site.closer(open).filter(|&close| site.kind(close + 1) != LeftBrace)?;
    let ends = site.outermost(open + 1).filter(|&at| site.kind(at) == Comma).chain([close]);

    let mut start = open + 1;
    let mut changes = Vec::new();
    let mut has_types = false;
    for end in ends {
        let is_typed = site.is_specifier(start);
        let is_type_part = |at: At| site.is_specifier(at) || site.ends_type(at) || site.kind(at) == Star;
        let name = if is_typed { (start..end).find(|&at| !is_type_part(at))? } else { start };
        let has_brackets = site.kind(name + 1) == LeftBracket
            && (is_typed || site.kind(name + 2) == RightBracket)
            && site.outermost(name + 1).take_while(|&at| at < end).all(|at| site.kind(at) == LeftBracket);
        if is_typed {
            if !site.is_name(name) || name + 1 != end && !has_brackets {
                return None;
            }
            changes.push(site.replace_leading(start, name - 1, ""));
            has_types = true;
        }
        if has_brackets && site.is_name(name) {
            changes.push(site.replace_trailing(name + 1, end - 1, ""));
        }
        start = end + 1;
    }
    let span = changes.first()?.span;
    let (what, description) =
        if has_types { ("their types", "remove the types") } else { ("`[]`", "remove `[]`") };
    // Only a prototype shows whether `v[]` is the whole array, or an element that has lost its index.
    let is_variadic = site.text(open - 1).ends_with("printf") || site.text(open - 1).ends_with("scanf");
    let mistake = site.mistake(DeclarationInCall { what: what.into() }, span).proof(Proof::Checks);
    Some(mistake.sure_if(site.is_declared(open - 1) && !is_variadic, description, changes))
}
