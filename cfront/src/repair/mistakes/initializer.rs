//! An initializer where none can stand, or one that declares its variable a second time.

use super::site::{At, Site};
use super::{Mistake, Proof, Reading, change};
use crate::base::diagnostic::kinds::semantic::{
    InitializedVariableLength, NotConstant, Redeclaration, Redefinition,
};
use crate::lex::TokenKind::*;

/// `int a[n] = {0};`
pub(super) fn of_variable_length(site: &Site) -> Option<Mistake> {
    if !site.is::<InitializedVariableLength>() {
        return None;
    }
    let start = site.statement_start(if site.kind(site.at) == LeftBrace { site.at - 1 } else { site.at });
    let is_sign =
        |&at: &At| site.kind(at) == Assign && site.kind(at - 1) == RightBracket && at + 1 >= site.at;
    let sign = site.outermost(start).find(is_sign)?;
    let name = super::array_assignment::target_name(site, sign - 1)?;
    let last = site.closer(sign + 1).unwrap_or(sign + 1);
    let end = site.semicolon(last + 1)?;
    let mistake = site.as_reported()?.read(Reading::None);
    let is_zero = |at: At| matches!(site.text(at), "{" | "}" | "," | "0" | "0.0" | "'\\0'" | "\"\"" | "NULL");
    if (sign + 1..=last).all(is_zero) {
        let array = site.text(name);
        let clearing = format!("{}memset({array}, 0, sizeof {array});", site.new_line(start));
        let changes = [site.replace_trailing(sign, last, ""), site.after(end, clearing)];
        return Some(
            mistake.guess("clear it with `memset`", site.include("string.h").into_iter().chain(changes)),
        );
    }
    if site.closer(name + 1) != Some(sign - 1) {
        return Some(mistake.note("give it constant lengths, or assign its elements after the declaration"));
    }
    Some(mistake.guess("let the initializer give the length", [change(site.span_of(name + 2, sign - 2), "")]))
}

/// `static int length = strlen(text);` in a function.
pub(super) fn of_static(site: &Site) -> Option<Mistake> {
    let start = site.statement_start(site.at);
    if !site.is::<NotConstant>() || site.kind(start) != Static || !site.is_in_braces() {
        return None;
    }
    Some(
        site.as_reported()?
            .guess("remove `static`", [site.replace_leading(start, start, "")])
            .proof(Proof::Checks),
    )
}

/// `float area; … float area = a * b;`, where the second is meant as an assignment.
pub(super) fn as_assignment(site: &Site) -> Option<Mistake> {
    let start = site.statement_start(site.at);
    let is_repeated = site.is::<Redeclaration>() || site.is::<Redefinition>();
    if !is_repeated
        || site.kind(site.at + 1) != Assign
        || !site.ends_type(site.at - 1)
        || !site.is_in_braces()
    {
        return None;
    }
    let end = site.outermost(site.at).find(|&at| matches!(site.kind(at), Comma | Semicolon))?;
    // With a constant, it is as likely that the first declaration is the one too many.
    if site.kind(end) == Comma || !(site.at + 2..end).any(|at| site.is_name(at)) {
        return None;
    }
    let description = format!("assign to the first `{}`", site.text(site.at));
    Some(
        site.as_reported()?
            .guess(description, [site.replace_leading(start, site.at - 1, "")])
            .proof(Proof::Checks),
    )
}
