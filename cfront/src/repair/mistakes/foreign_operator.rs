//! The operators of other languages: `and`, `or`, `not`, `mod`, `<>`, `===` and `:=`.

use super::site::{At, Site};
use super::{Mistake, change};
use crate::base::diagnostic::kinds::mistakes::OtherLanguage;
use crate::lex::TokenKind::*;

const WORDS: &[(&str, &str)] =
    &[("and", "&&"), ("or", "||"), ("not", "!"), ("xor", "^"), ("mod", "%"), ("div", "/")];
const SIGNS: &[(&str, &str)] =
    &[("<>", "!="), ("===", "=="), ("!==", "!="), (":=", "="), ("~=", "!="), ("=/=", "!=")];

fn other_language(site: &Site, first: At, last: At, meant: &str) -> Mistake {
    let span = site.span_of(first, last);
    site.mistake(OtherLanguage { found: site.source(span).into(), meant: format!("`{meant}`") }, span)
}

pub(super) fn word(site: &Site) -> Option<Mistake> {
    let known = |at: At| {
        let &(_, meant) = WORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(site.text(at)))?;
        Some((at, meant))
    };
    let is_placed = |&(at, meant): &(At, &str)| {
        let is_prefix = meant == "!";
        site.is_name(at) && at == site.at - At::from(is_prefix) && site.ends_operand(at - 1) != is_prefix
    };
    let (at, meant) = [site.at, site.at - 1].into_iter().filter_map(known).find(is_placed)?;
    // <stdlib.h> declares a function `div`, and the word may also be the author's own variable.
    if meant != "/" && site.is_declared(at) || site.starts_line(at) && site.kind(at + 1) == Assign {
        return None;
    }
    let mistake = other_language(site, at, at, meant);
    let description = format!("write `{meant}`");
    if meant != "!" {
        return Some(mistake.sure(description, [site.replace(at, meant)]));
    }
    // `not a == b` negates the comparison, but `!a == b` does not.
    let ends = |&end: &At| {
        matches!(site.kind(end), AndAnd | OrOr | Semicolon | Comma | Question | Colon) || known(end).is_some()
    };
    let end = site.outermost(at + 1).take_while(|end| !ends(end)).last()?;
    let last = site.closer(end).unwrap_or(end);
    let changes = if site.operand_start(last) == Some(at + 1) {
        vec![site.replace_leading(at, at, "!")]
    } else {
        vec![site.replace_leading(at, at, "!("), site.after(last, ")")]
    };
    Some(mistake.sure(description, changes))
}

pub(super) fn sign(site: &Site) -> Option<Mistake> {
    let spans = [(site.at - 1, site.at), (site.at, site.at + 1), (site.at - 1, site.at + 1)];
    let spelled = |(first, last): (At, At)| {
        let is_placed = site.ends_operand(first - 1)
            && (first + 1..=last).all(|at| site.is_tight(at))
            && !site.is_macro(first);
        let &(_, meant) =
            SIGNS.iter().find(|&&(sign, _)| is_placed && sign == site.source(site.span_of(first, last)))?;
        Some((first, last, meant))
    };
    let (first, last, meant) = spans.into_iter().find_map(spelled)?;
    // `!==` may as well be `==` with a `!` too many.
    let is_sure = site.kind(first) != NotEqual;
    Some(other_language(site, first, last, meant).sure_if(
        is_sure,
        format!("write `{meant}`"),
        [change(site.span_of(first, last), meant)],
    ))
}
