//! The statements of other languages: `elif`, `for x in …`, `new`, `delete`, and their ways to print.

use super::site::{At, Site};
use super::{Mistake, Reading, change};
use crate::base::diagnostic::kinds::mistakes::{NotInC, OtherLanguage};
use crate::base::diagnostic::kinds::semantic::Undeclared;
use crate::lex::TokenKind::*;

fn other_language(site: &Site, at: At, meant: &str) -> Mistake {
    site.mistake(OtherLanguage { found: site.text(at).into(), meant: meant.into() }, site.span(at))
}

/// `elif (…)` is read as a call, so the error shows only after its condition.
pub(super) fn else_if(site: &Site) -> Option<Mistake> {
    let at = site.statement_start(site.at);
    let is_known = ["elif", "elseif", "elsif"].iter().any(|word| word.eq_ignore_ascii_case(site.text(at)));
    (is_known && site.is_name(at)).then(|| {
        let mistake = other_language(site, at, "`else if`");
        match super::condition::bracketing(site, at) {
            Some(brackets) => mistake.sure_if(
                brackets.is_sure,
                "write `else if (…)`",
                brackets.changes.into_iter().chain([site.replace(at, "else if")]),
            ),
            None => mistake.sure("write `else if`", [site.replace(at, "else if")]),
        }
    })
}

/// `for i in range(n)` and `for (int x : values)`.
pub(super) fn for_each(site: &Site) -> Option<Mistake> {
    let keyword =
        site.backward(site.at).take(8).find(|&at| site.kind(at) == For || site.text(at) == "foreach")?;
    let close = site.closing_paren(keyword + 1);
    let head = keyword + 1..close.unwrap_or(site.line(keyword).end);
    let separator =
        head.clone().find(|&at| site.text(at) == "in" || close.is_some() && site.kind(at) == Colon)?;
    let is_plain = |at: At| !matches!(site.kind(at), Semicolon | Assign | Question);
    if !site.is_name(separator - 1) || !head.clone().all(is_plain) {
        return None;
    }
    let end = close.or_else(|| head.clone().rfind(|&at| !matches!(site.kind(at), LeftBrace | Colon)))?;
    let whole = site.span_of(keyword, end + At::from(site.kind(end + 1) == Colon));
    let mistake = site.mistake(
        NotInC { feature: "loop over the elements of something".into() },
        site.span_of(keyword, end),
    );
    let name = site.text(separator - 1);
    let range_end = if site.text(separator + 1) == "range" { site.closer(separator + 2) } else { None };
    let Some(last) = range_end else {
        let reading = change(whole, format!("for (int {name};;)"));
        return Some(
            mistake.note("count with an index, as in `for (int i = 0; i < n; i++)`").read_with([reading]),
        );
    };
    let commas: Vec<At> = site.outermost(separator + 3).filter(|&at| site.kind(at) == Comma).collect();
    let source = |first, last| site.source(site.span_of(first, last));
    let (from, to) = match commas[..] {
        [] => ("0", source(separator + 3, last - 1)),
        [comma] => (source(separator + 3, comma - 1), source(comma + 1, last - 1)),
        _ => return Some(mistake.read_with([change(whole, format!("for (int {name};;)"))])),
    };
    let head = format!("for (int {name} = {from}; {name} < {to}; {name}++)");
    Some(mistake.guess("count with an index", [change(whole, head)]))
}

/// `new int[n]`, `new struct node` and `delete p`.
pub(super) fn allocation(site: &Site) -> Option<Mistake> {
    let is_word = |&at: &At| matches!(site.text(at), "new" | "delete") && site.is_name(at);
    let at = [site.at - 1, site.at - 2].into_iter().find(is_word).filter(|&at| !site.is_declared(at))?;
    let end = site.outermost(at).take_while(|&end| !matches!(site.kind(end), Semicolon | Comma)).last()?;
    let last = site.closer(end).unwrap_or(end);
    let source = |first, last| site.source(site.span_of(first, last));
    let (meant, call) = if site.text(at) == "delete" && at == site.statement_start(at) {
        let operand = at + if site.kind(at + 1) == LeftBracket { 3 } else { 1 };
        ("`free`", format!("free({})", source(operand, last)))
    } else if site.text(at) == "new" && matches!(site.kind(at - 1), Assign | Return) && end > at {
        let type_end = if end == last { last } else { end - 1 };
        let tag = if site.is_name(at + 1) { site.tag_keyword(site.symbol(at + 1)) } else { None };
        let keyword = tag.map(|keyword| format!("{} ", keyword.spelling())).unwrap_or_default();
        let count = match site.kind(end) {
            LeftBracket if site.operand_start(last - 1) == Some(end + 1) => {
                format!("{} * ", source(end + 1, last - 1))
            }
            LeftBracket => format!("({}) * ", source(end + 1, last - 1)),
            _ => "".into(),
        };
        ("`malloc`", format!("malloc({count}sizeof({keyword}{}))", source(at + 1, type_end)))
    } else {
        return None;
    };
    let span = site.span_of(at, last);
    let header = site.include("stdlib.h");
    let mistake = other_language(site, at, meant)
        .guess(format!("write `{call}`"), header.into_iter().chain([change(span, call)]));
    Some(mistake.read_with([change(span, "0")]))
}

/// `cout << x`, `cin >> x` and `System.out.println(x)`.
pub(super) fn output(site: &Site) -> Option<Mistake> {
    let meant = match (site.text(site.at), site.kind(site.at + 1)) {
        _ if !site.is::<Undeclared>() => return None,
        ("cout" | "cerr", ShiftLeft) | ("System" | "Console" | "console", Dot) => "`printf`",
        ("cin", ShiftRight) => "`scanf`",
        _ => return None,
    };
    Some(other_language(site, site.at, meant).read(Reading::None))
}
