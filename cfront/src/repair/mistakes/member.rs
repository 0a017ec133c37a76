//! Members as other languages have them: with an initializer, as an array's `length`, and `*p.v`.

use super::site::{At, Site};
use super::{Mistake, Proof, change};
use crate::base::diagnostic::kinds::mistakes::{MemberInitializer, MemberPrecedence, NotInC};
use crate::base::diagnostic::kinds::semantic::{NotARecord, WrongMemberOperator};
use crate::lex::TokenKind::*;

pub(super) fn with_initializer(site: &Site) -> Option<Mistake> {
    let open =
        site.opener(site.at).filter(|&open| site.kind(site.at) == Assign && site.kind(open) == LeftBrace)?;
    let is_record = |at: At| matches!(site.kind(at), Struct | Union);
    let end = site.outermost(site.at).find(|&at| matches!(site.kind(at), Comma | Semicolon))?;
    // If braces do not match, the struct may have lost its end.
    if !(is_record(open - 1) || is_record(open - 2)) || site.surplus != 0 {
        return None;
    }
    let mistake = site
        .mistake(MemberInitializer, site.span_of(site.at, end - 1))
        .note("give the value where a variable of this type is defined");
    Some(mistake.guess("remove the initializer", [site.replace_trailing(site.at, end - 1, "")]))
}

/// The `.` or `->` at or just after the start of the checker's report.
fn operator(site: &Site) -> Option<At> {
    site.onward(site.at - 1).take(3).find(|&at| matches!(site.kind(at), Dot | Arrow))
}

pub(super) fn length(site: &Site) -> Option<Mistake> {
    let dot = operator(site).filter(|&dot| {
        site.is::<NotARecord>() && matches!(site.text(dot + 1), "length" | "size" | "Length")
    })?;
    let array = site.text(dot - 1);
    let declared = site.declaration_of(dot - 1)?;
    let last = site.closing_paren(dot + 2).unwrap_or(dot + 1);
    let span = site.span_of(dot - 1, last);
    let mistake = site
        .mistake(NotInC { feature: format!("`.{}` of an array", site.text(dot + 1)) }, span)
        .read_with([change(span, "0")]);
    // A parameter is only a pointer, whatever its declaration looks like.
    let head = site.declaration_so_far().iter().take_while(|token| token.kind != LeftBrace);
    let is_parameter = head.into_iter().any(|token| token.symbol == site.symbol(dot - 1));
    Some(match declared.base.as_str() {
        "char" => mistake.guess(
            "write `strlen`",
            site.include("string.h").into_iter().chain([change(span, format!("strlen({array})"))]),
        ),
        _ if is_parameter || !declared.is_array => mistake.note("pass the length in another parameter"),
        _ => mistake.guess(
            "divide its size by that of an element",
            [change(span, format!("sizeof {array} / sizeof {array}[0]"))],
        ),
    })
}

/// `*p.v` for `p->v`, and `*head->next` for `(*head)->next`.
pub(super) fn behind_star(site: &Site) -> Option<Mistake> {
    if !site.is::<WrongMemberOperator>() && !site.is::<NotARecord>() {
        return None;
    }
    let operator = operator(site)?;
    let star = operator - 2;
    let name = operator - 1;
    if site.kind(star) != Star
        || !site.is_name(name)
        || site.ends_operand(star - 1) && site.head_before(star - 1).is_none()
    {
        return None;
    }
    let (meant, span) = match site.kind(operator) {
        Dot => (format!("{}->", site.text(name)), site.span_of(star, operator)),
        _ => (format!("(*{})->", site.text(name)), site.span_of(star, operator)),
    };
    let mistake =
        site.mistake(MemberPrecedence { operator: site.text(operator).into() }, span).proof(Proof::Checks);
    Some(mistake.sure(format!("write `{meant}{}`", site.text(operator + 1)), [change(span, meant)]))
}
