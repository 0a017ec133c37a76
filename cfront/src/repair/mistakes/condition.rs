//! A condition that is not in one pair of parentheses, as in `if a > b:` and `if (a) && (b)`.

use super::Mistake;
use super::site::{At, Site, starts_statement};
use crate::base::diagnostic::Change;
use crate::base::diagnostic::kinds::mistakes::{BareCondition, ColonAfterHead};
use crate::lex::TokenKind::*;
use crate::repair::word::nesting;

pub(super) struct Bracketing {
    pub changes: Vec<Change>,
    pub is_sure: bool,
}

/// Whether it ends a head in another language.
fn is_head_end(site: &Site, at: At) -> bool {
    site.kind(at) == Colon || site.text(at) == "then"
}

/// Whether the lines that are indented under a head hold one statement, or a block.
fn has_one_statement(site: &Site, keyword: At, body: At) -> bool {
    if site.kind(body) == LeftBrace {
        return true;
    }
    let Some(end) = site.semicolon(body) else { return false };
    site.starts_line(end + 1) && site.indent(end + 1) <= site.indent(keyword)
        || site.kind(end + 1) == RightBrace
}

/// The parentheses for the condition after `keyword`, unless it has them.
pub(super) fn bracketing(site: &Site, keyword: At) -> Option<Bracketing> {
    let mut last = keyword;
    for at in site.outermost(keyword + 1) {
        let starts_operand = matches!(site.kind(at), Identifier | Number | Character | String)
            && !matches!(site.text(at), "and" | "or");
        let is_past = last > keyword
            && site.ends_operand(last)
            && (starts_operand || site.starts_line(at) && !matches!(site.kind(at), AndAnd | OrOr));
        if is_past && !matches!(site.text(last), "and" | "or" | "not")
            || is_head_end(site, at)
            || starts_statement(site.kind(at))
            || matches!(site.kind(at), LeftBrace | Semicolon)
        {
            break;
        }
        last = if nesting(site.kind(at)) > 0 { site.closer(at)? } else { at };
    }
    let next = last + 1;
    let is_bracketed = site.closer(keyword + 1) == Some(last);
    // A `)` that follows shows that only the `(` is lost, which the general search mends.
    if is_bracketed || !site.ends_operand(last) || nesting(site.kind(next)) < 0 || site.at > next {
        return None;
    }
    let has_end = is_head_end(site, next);
    let closing = if has_end { site.replace_trailing(next, next, ")") } else { site.after(last, ")") };
    let is_sure = site.kind(next) != Semicolon && (!has_end || has_one_statement(site, keyword, next + 1));
    Some(Bracketing { changes: vec![site.before(keyword + 1, "("), closing], is_sure })
}

pub(super) fn unbracketed(site: &Site) -> Option<Mistake> {
    let keyword = site
        .backward(site.at)
        .take_while(|&at| at >= site.statement_start(site.at))
        .find(|&at| matches!(site.kind(at), If | While | Switch))?;
    let Bracketing { changes, is_sure } = bracketing(site, keyword)?;
    let span = changes[0].span.to(changes[1].span);
    let mistake = site.mistake(BareCondition { keyword: site.text(keyword).into() }, span);
    Some(mistake.sure_if(is_sure, "put the condition in parentheses", changes))
}

/// `if (a > b):`, `if (a > b) then` and `else:`.
pub(super) fn with_colon(site: &Site) -> Option<Mistake> {
    let at =
        [site.at, site.at - 1].into_iter().find(|&at| is_head_end(site, at) && site.same_line(at - 1, at))?;
    let keyword = site.head_before(at - 1).or((site.kind(at - 1) == Else).then_some(at - 1))?;
    // After `while (…)` at the end of a `do`, or before an empty body, a `:` is a slip for `;`.
    let has_body = site.kind(at + 1) == LeftBrace
        || site.same_line(at, at + 1)
        || site.indent(at + 1) > site.indent(keyword);
    if !has_body || site.is_name(at) && site.is_declared(at) {
        return None;
    }
    let head = if keyword == at - 1 { "else".into() } else { format!("{} (…)", site.text(keyword)) };
    let mistake = site.mistake(ColonAfterHead { word: site.text(at).into(), keyword: head }, site.span(at));
    let is_sure = has_one_statement(site, keyword, at + 1);
    Some(mistake.sure_if(is_sure, format!("remove `{}`", site.text(at)), [site.replace_trailing(at, at, "")]))
}
