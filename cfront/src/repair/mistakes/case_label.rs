//! `case 1, 2:`, `case x == 1:` and `case "a":`.

use super::site::{At, Site, is_comparison};
use super::{Mistake, Reading, change};
use crate::base::diagnostic::kinds::mistakes::{CaseCondition, CaseList, CaseString};
use crate::base::diagnostic::kinds::semantic::{NotConstant, NotInteger};
use crate::lex::TokenKind::*;

/// The `case` and the `:` of the label that holds the error.
fn label(site: &Site) -> Option<(At, At)> {
    let keyword =
        site.line(site.at).take_while(|&at| at < site.at).filter(|&at| site.kind(at) == Case).last()?;
    let colon = site.outermost(keyword).find(|&at| matches!(site.kind(at), Colon | Semicolon))?;
    (site.kind(colon) == Colon && site.at < colon && site.same_line(keyword, colon))
        .then_some((keyword, colon))
}

pub(super) fn list(site: &Site) -> Option<Mistake> {
    if site.kind(site.at) != Comma {
        return None;
    }
    let (keyword, colon) = label(site)?;
    let commas = site.outermost(keyword).take_while(|&at| at < colon).filter(|&at| site.kind(at) == Comma);
    let changes = commas
        .map(|at| site.replace_leading(at, at, if site.kind(at + 1) == Case { ": " } else { ": case " }));
    Some(
        site.mistake(CaseList, site.span_of(keyword + 1, colon - 1))
            .sure("give each value its own `case`", changes),
    )
}

pub(super) fn comparison(site: &Site) -> Option<Mistake> {
    if site.report.is_some() && !site.is::<NotConstant>() {
        return None;
    }
    let (keyword, colon) = label(site)?;
    let operator = (keyword..colon).find(|&at| is_comparison(site.kind(at)))?;
    let span = site.span_of(keyword + 1, colon - 1);
    let mistake = site.mistake(CaseCondition, span);
    if site.kind(operator) == EqualEqual && operator == colon - 2 && site.kind(keyword + 1) != LeftParen {
        return Some(mistake.guess("give only the value", [site.replace_leading(keyword + 1, operator, "")]));
    }
    let mistake = mistake.note("to test a range, use `if` and `else if`");
    Some(if site.report.is_some() {
        mistake.read(Reading::None)
    } else {
        mistake.read_with([change(site.span_of(keyword, colon), "")])
    })
}

pub(super) fn string(site: &Site) -> Option<Mistake> {
    label(site).filter(|&(keyword, colon)| {
        site.is::<NotInteger>() && site.kind(site.at) == String && colon == keyword + 2
    })?;
    let mistake = site.mistake(CaseString, site.span(site.at));
    let content = site.text(site.at).strip_prefix('"')?.strip_suffix('"')?;
    if content.len() != 1 + usize::from(content.starts_with('\\')) || content == "'" {
        return Some(mistake.note("compare strings with `strcmp`").read(Reading::None));
    }
    let character = format!("'{content}'");
    Some(mistake.sure(format!("write `{character}`"), [site.replace(site.at, &character)]))
}
