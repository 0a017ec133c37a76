//! Learners' calls of `scanf` and `printf` that the types give away.

use super::site::{At, Site};
use super::{Mistake, Proof, change};
use crate::base::diagnostic::kinds::mistakes::EscapeOutsideString;
use crate::base::diagnostic::kinds::semantic::{IncompatibleTypes, InvalidOperands, Undeclared};
use crate::lex::TokenKind::*;

/// `scanf("%d%d%d", &a &b &c)`. The general search mends one lost comma, but not several.
pub(super) fn addresses_without_commas(site: &Site) -> Option<Mistake> {
    let open = site.opener(site.at)?;
    if !site.is::<InvalidOperands>() || !site.text(open - 1).ends_with("scanf") {
        return None;
    }
    let is_joint = |&at: &At| site.kind(at) == Ampersand && site.ends_operand(at - 1);
    let joints: Vec<At> = site.outermost(open + 1).filter(is_joint).collect();
    let commas = joints.iter().map(|&at| site.after(at - 1, ","));
    let mistake = site.as_reported()?.guess("put a `,` before each `&`", commas).proof(Proof::Checks);
    (joints.len() > 1).then_some(mistake)
}

/// `printf(area)`
pub(super) fn without_format(site: &Site) -> Option<Mistake> {
    let given = &site.report?.get::<IncompatibleTypes>()?.given;
    let is_alone = site.text(site.at - 2) == "printf" && site.arguments(site.at - 1)?.len() == 1;
    if !is_alone || !matches!(given.as_str(), "`float`" | "`double`") {
        return None;
    }
    Some(site.as_reported()?.guess("print it with `%f`", [site.before(site.at, "\"%f\", ")]))
}

/// `"text"/n`
pub(super) fn escape_after_string(site: &Site) -> Option<Mistake> {
    let string = site.at - 2;
    let is_escape = site.kind(site.at - 1) == Slash && matches!(site.text(site.at), "n" | "t");
    if !site.is::<Undeclared>() || !is_escape || site.kind(string) != String {
        return None;
    }
    let escape = format!("\\{}", site.text(site.at));
    let text = format!("{}{escape}\"", site.text(string).strip_suffix('"')?);
    let description = format!("write `{escape}` inside the string");
    Some(site.as_reported()?.guess(description, [change(site.span_of(string, site.at), text)]))
}

/// `printf("%d"\n, n)`, `printf(\n"%d", n)` and `printf("%d", n\n)`.
pub(super) fn escape_among_arguments(site: &Site) -> Option<Mistake> {
    let last = site.at + 1;
    if site.text(site.at) != "\\" || !matches!(site.text(last), "n" | "t") || !site.is_tight(last) {
        return None;
    }
    let open = site.opener(site.at).filter(|&open| matches!(site.text(open - 1), "printf" | "scanf"))?;
    let is_first = open + 1 == site.at;
    let format = if is_first { last + 1 } else { open + 1 };
    if site.kind(format) != String || !is_first && !matches!(site.kind(last + 1), Comma | RightParen) {
        return None;
    }
    let escape = format!("\\{}", site.text(last));
    let content = site.text(format).strip_prefix('"')?.strip_suffix('"')?;
    let text = if is_first { format!("\"{escape}{content}\"") } else { format!("\"{content}{escape}\"") };
    let first = if site.kind(site.at - 1) == Comma { site.at - 1 } else { site.at };
    let mistake = site.mistake(EscapeOutsideString { escape: escape.clone() }, site.span_of(site.at, last));
    let changes = [site.replace(format, text), change(site.span_of(first, last), "")];
    Some(mistake.guess(format!("move `{escape}` into the string"), changes))
}
