//! Last guesses about a variable: it lacks its declaration, or it is declared as a scalar and used as an array.

use super::site::{At, Site};
use super::{Mistake, Proof};
use crate::base::diagnostic::kinds::semantic::{IncompleteType, NotSubscriptable, Undeclared};
use crate::lex::TokenKind::*;
use crate::repair::certainty::is_real_name;

/// What an array gets when nothing shows its length. The message asks the author to check it.
const LENGTH: &str = "100";

/// The places of the name at `at` in its function.
fn uses(site: &Site, at: At) -> Vec<At> {
    let is_use =
        |&other: &At| site.symbol(other) == site.symbol(at) && !matches!(site.kind(other - 1), Dot | Arrow);
    (0..site.words.len() as At).filter(is_use).collect()
}

/// How many indexes follow the name at `at`.
fn indexes(site: &Site, at: At) -> usize {
    site.outermost(at + 1).take_while(|&next| site.kind(next) == LeftBracket).count()
}

/// `a[i]` where the file has an array `array`.
pub(super) fn short_for_array(site: &Site) -> Option<Mistake> {
    if !site.is::<Undeclared>() || indexes(site, site.at) == 0 {
        return None;
    }
    let typed = site.text(site.at);
    let is_array = |pair: &&[crate::lex::Token]| {
        pair[1].kind == LeftBracket && pair[0].kind == Identifier && site.is_spelled_here(&pair[0])
    };
    let arrays =
        site.tokens_before().windows(2).filter(is_array).map(|pair| site.workspace.spelling(pair[0]));
    let meant = arrays.rev().find(|name| name.starts_with(typed) && *name != typed)?;
    let changes = uses(site, site.at).into_iter().map(|at| site.replace(at, meant));
    Some(site.as_reported()?.guess(format!("replace `{typed}` with `{meant}`"), changes).proof(Proof::Checks))
}

/// Whether a line treats the name at `at` as text.
fn is_text(site: &Site, at: At) -> bool {
    site.line(at).any(|other| {
        site.kind(other) == Character
            || site.kind(other) == String
                && (site.text(other).contains("%s") || site.text(other).contains("%c"))
            || ["strlen", "strcpy", "strcmp", "strcat", "getchar", "putchar", "gets", "puts"]
                .contains(&site.text(other))
    })
}

/// A variable that is only read, or that is used as an array.
pub(super) fn without_declaration(site: &Site) -> Option<Mistake> {
    let name = site.text(site.at);
    let is_constant = name.len() > 2 && !name.contains(char::is_lowercase);
    if !site.is::<Undeclared>() || !site.is_name(site.at) || is_constant || is_real_name(name) {
        return None;
    }
    let uses = uses(site, site.at);
    // A name that other functions use too is rather a global that a header declares.
    let in_unit = site.unit.iter().filter(|token| token.symbol == site.symbol(site.at)).count();
    let is_plain =
        |&at: &At| !matches!(site.kind(at + 1), Dot | Arrow | LeftParen) && !site.ends_type(at - 1);
    if !uses.iter().all(is_plain) || in_unit > uses.len() && name.len() > 8 {
        return None;
    }
    let depth = uses.iter().map(|&at| indexes(site, at)).max()?;
    let ty = if uses.iter().any(|&at| is_text(site, at)) && depth > 0 { "char" } else { "int" };
    let declarator = format!("{name}{}", format!("[{LENGTH}]").repeat(depth));
    let body = (0..site.at).find(|&at| site.kind(at) == LeftBrace && site.kind(at - 1) == RightParen)?;
    let is_sibling = |&at: &At| site.text(at) == ty && site.statement_start(at) == at && at < site.at;
    let sibling = site.outermost(body + 1).find(is_sibling).and_then(|start| site.semicolon(start));
    let insertion = match sibling {
        Some(end) if depth == 0 && end < site.at => site.after(end - 1, format!(", {declarator}")),
        _ if site.starts_line(body + 1) => {
            site.before(body + 1, format!("{ty} {declarator};{}", site.new_line(body + 1)))
        }
        _ => site.before(body + 1, format!("{ty} {declarator}; ")),
    };
    let rest = if depth == 0 { "and give it a value" } else { "and check that length" };
    Some(site.as_reported()?.guess(format!("declare `{ty} {declarator}`, {rest}"), [insertion]))
}

/// The name that has an index too many, its declaration, and its other places.
fn subscripted(site: &Site) -> Option<(At, At, Vec<At>)> {
    if !site.is::<NotSubscriptable>() {
        return None;
    }
    let name = site.backward(site.at + 1).take(12).find(|&at| site.is_name(at) && indexes(site, at) > 0)?;
    let uses = uses(site, name);
    let (&first, others) = uses.split_first()?;
    Some((name, first, others.to_vec()))
}

/// `int a;` where each use is `a[i]`. As a pointer it would point nowhere.
pub(super) fn local_as_array(site: &Site) -> Option<Mistake> {
    let (name, declared, others) = subscripted(site)?;
    let lacking = others.iter().map(|&at| indexes(site, at)).min()?.saturating_sub(indexes(site, declared));
    let end = site.outermost(declared + 1).find(|&at| site.kind(at) != LeftBracket)?;
    let is_local = site.variables_before(name).contains(&declared)
        && site.opener(declared).is_some_and(|open| site.kind(open) == LeftBrace);
    if lacking == 0 || !is_local || site.kind(end) == Assign {
        return None;
    }
    let description = format!("declare `{}` as an array, and check its length", site.text(name));
    let brackets = format!("[{LENGTH}]").repeat(lacking);
    Some(site.as_reported()?.guess(description, [site.after(end - 1, brackets)]))
}

/// `count[i]` where `count` is a scalar in other places, and the function has an array.
pub(super) fn scalar_for_array(site: &Site) -> Option<Mistake> {
    let (name, declared, others) = subscripted(site)?;
    let is_array =
        |&at: &At| indexes(site, at) == indexes(site, name) && site.symbol(at) != site.symbol(name);
    let mut arrays: Vec<At> = site.variables_before(name).into_iter().filter(is_array).collect();
    arrays.sort_by_key(|&at| !site.text(at).starts_with(site.text(name)));
    let meant = site.text(*arrays.first()?);
    let wrong = others.iter().filter(|&&at| indexes(site, at) > indexes(site, declared));
    let changes = wrong.map(|&at| site.replace(at, meant));
    let description = format!("replace `{}` with `{meant}`", site.text(name));
    Some(site.as_reported()?.guess(description, changes).proof(Proof::Checks))
}

/// `char name[];` in a function.
pub(super) fn without_length(site: &Site) -> Option<Mistake> {
    let is_open = site.kind(site.at + 1) == LeftBracket && site.kind(site.at + 2) == RightBracket;
    if !site.is::<IncompleteType>() || !is_open {
        return None;
    }
    let mistake = site.as_reported()?;
    Some(mistake.guess(format!("give it a length, such as {LENGTH}"), [site.after(site.at + 1, LENGTH)]))
}
