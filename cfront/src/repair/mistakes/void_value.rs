//! The result of a `void` function that is used as a value.

use super::site::{At, Site};
use super::{Mistake, Reading, change};
use crate::base::diagnostic::kinds::semantic::{InvalidOperands, NotScalar, VoidValue};
use crate::lex::TokenKind::*;

/// The name of the user's `void` function that is called at the error.
fn callee(site: &Site) -> Option<At> {
    let at = if site.is::<InvalidOperands>() { site.operand_start(site.at - 1)? } else { site.at };
    let is_about_value = site.is::<VoidValue>() || site.is::<NotScalar>() || site.is::<InvalidOperands>();
    (is_about_value && site.is_name(at) && site.kind(at + 1) == LeftParen).then_some(at)
}

/// The format of the `printf` whose only other argument is the call at `at`.
fn format_for<'a>(site: &Site<'a, '_>, at: At) -> Option<&'a str> {
    let is_printed = site.text(at - 4) == "printf" && site.kind(at - 2) == String;
    (is_printed && site.kind(site.closer(at + 1)? + 1) == RightParen).then(|| site.text(at - 2))
}

/// The function has a `return` with a value, so its `void` is the mistake.
pub(super) fn returns_value(site: &Site) -> Option<Mistake> {
    let at = callee(site)?;
    let body = site.own_function(site.symbol(at))?.body;
    body.windows(2).find(|pair| pair[0].kind == Return && pair[1].kind != Semicolon)?;
    let assigned = if site.kind(at - 1) == Assign { site.declaration_of(at - 2) } else { None };
    let ty = match (format_for(site, at), assigned) {
        (Some(format), _) if format.contains("%s") => "char *".into(),
        (Some(format), _) if format.contains("%c") => "char".into(),
        (Some(format), _) if format.contains("%f") => "double".into(),
        (_, Some(target)) => target.base,
        _ => "int".into(),
    };
    let heads = site.unit.windows(2).filter(|pair| pair[0].kind == Void && pair[1].symbol == site.symbol(at));
    let keywords: Vec<_> = heads.map(|pair| pair[0]).collect();
    if keywords.is_empty() || !keywords.iter().all(|keyword| site.is_spelled_here(keyword)) {
        return None;
    }
    let changes = keywords.iter().map(|keyword| change(keyword.span(), &ty));
    let description = format!("make `{}` return `{ty}`", site.text(at));
    Some(site.as_reported()?.guess(description, changes).read(Reading::None))
}

/// `printf("%d", show(n));` where `show` prints by itself.
pub(super) fn printed(site: &Site) -> Option<Mistake> {
    let at = callee(site)?;
    let format = format_for(site, at)?;
    let has_text = format.replace("\\n", "").trim_matches(['"', ' ']).len() > 3;
    if has_text || !site.is::<VoidValue>() {
        return None;
    }
    let close = site.closer(at + 1)? + 1;
    let changes = [site.replace_leading(at - 4, at - 1, ""), site.replace_trailing(close, close, "")];
    Some(site.as_reported()?.guess("call it without printing its value", changes))
}
