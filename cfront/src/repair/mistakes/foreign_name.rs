//! The names of other languages: `null`, `True`, `boolean`, `string` and `public`.

use super::site::Site;
use super::{Mistake, Proof};
use crate::base::diagnostic::kinds::mistakes::{NotInC, OtherLanguage};
use crate::base::diagnostic::kinds::semantic::{Undeclared, UnknownType};
use crate::base::diagnostic::kinds::syntax::MisspelledWord;
use crate::lex::TokenKind::*;

pub(super) fn value(site: &Site) -> Option<Mistake> {
    let found = site.text(site.at);
    let has_bool = site.has_macro("true");
    let (meant, header) = match found {
        _ if !site.is::<Undeclared>() || site.kind(site.at + 1) == Assign => return None,
        "null" | "Null" | "nil" | "None" => {
            ("NULL", if site.has_macro("NULL") { None } else { site.include("stddef.h") })
        }
        "True" => (if has_bool { "true" } else { "1" }, None),
        "False" => (if has_bool { "false" } else { "0" }, None),
        _ => return None,
    };
    let uses = (0..site.words.len() as isize).filter(|&at| site.symbol(at) == site.symbol(site.at));
    let reading: Vec<_> = uses.clone().map(|at| site.replace(at, "0")).collect();
    let changes = header.into_iter().chain(uses.map(|at| site.replace(at, meant)));
    let mistake =
        site.mistake(OtherLanguage { found: found.into(), meant: format!("`{meant}`") }, site.span(site.at));
    Some(mistake.sure(format!("write `{meant}`"), changes).read_with(reading).proof(Proof::Alone))
}

pub(super) fn type_name(site: &Site) -> Option<Mistake> {
    let at = match site.report {
        None => [site.at - 1, site.at]
            .into_iter()
            .find(|&at| matches!(site.kind(at + 1), Identifier | LeftBracket))?,
        Some(_) if site.is::<UnknownType>() => site.at,
        Some(_) => return None,
    };
    let found = site.text(at);
    let is_before_name = site.kind(at + 1) == Identifier;
    let (meant, older, header) = match found {
        "boolean" | "Boolean" => {
            ("bool", "_Bool", if site.has_macro("bool") { None } else { site.include("stdbool.h") })
        }
        "string" | "String" => ("char *", "char *", None),
        _ => return None,
    };
    if !site.is_name(at) || site.ends_type(at - 1) || site.is_declared(at) {
        return None;
    }
    let edit = if meant.ends_with('*') && is_before_name {
        site.replace_leading(at, at, meant)
    } else {
        site.replace(at, meant)
    };
    let mistake =
        site.mistake(OtherLanguage { found: found.into(), meant: format!("`{meant}`") }, site.span(at));
    // A string may also need room of its own, and a project may have its own type of either name.
    let mistake = mistake.guess(format!("write `{meant}`"), header.into_iter().chain([edit]));
    Some(mistake.read_with([site.replace(at, older)]))
}

pub(super) fn modifier(site: &Site) -> Option<Mistake> {
    let at = site.at - 1;
    let meant = match site.text(at) {
        _ if !site.is_name(at) || !site.is_specifier(site.at) || !site.same_line(at, site.at) => return None,
        "public" | "private" | "protected" => "",
        "final" => "const ",
        _ => return None,
    };
    let mistake = site.mistake(NotInC { feature: format!("`{}`", site.text(at)) }, site.span(at));
    let description =
        if meant.is_empty() { format!("remove `{}`", site.text(at)) } else { "write `const`".into() };
    Some(mistake.guess(description, [site.replace_leading(at, at, meant)]))
}

/// `Math.sqrt(x)`
pub(super) fn math_object(site: &Site) -> Option<Mistake> {
    let function = site.text(site.at + 2);
    let is_member = matches!(site.text(site.at), "Math" | "math") && site.kind(site.at + 1) == Dot;
    if !site.is::<Undeclared>() || !is_member || crate::sema::header_of(function) != Some("math.h") {
        return None;
    }
    let span = site.span_of(site.at, site.at + 2);
    let problem = OtherLanguage { found: site.source(span).into(), meant: format!("`{function}`") };
    let changes = site.include("math.h").into_iter().chain([site.replace_leading(site.at, site.at + 1, "")]);
    Some(site.mistake(problem, span).guess(format!("write `{function}`"), changes))
}

/// `INT-MAX` and `INT MAX`, for a macro that has a `_` there.
pub(super) fn parted_macro(site: &Site) -> Option<Mistake> {
    let (first, last) = match site.report {
        Some(_) if site.is::<Undeclared>() && site.kind(site.at + 1) == Minus => (site.at, site.at + 2),
        Some(_) => return None,
        None => (site.at - 1, site.at),
    };
    let meant = format!("{}_{}", site.text(first), site.text(last));
    if !site.is_name(first) || !site.is_name(last) || !site.same_line(first, last) || !site.has_macro(&meant)
    {
        return None;
    }
    let span = site.span_of(first, last);
    let problem = MisspelledWord { word: format!("`{}`", site.source(span)), meant: format!("`{meant}`") };
    let mistake = site.mistake(problem, span).sure(format!("write `{meant}`"), [super::change(span, &meant)]);
    Some(mistake.proof(if site.report.is_some() { Proof::Checks } else { Proof::Parses }))
}
