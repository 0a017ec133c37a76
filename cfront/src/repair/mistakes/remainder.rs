//! `%` with a floating operand.

use super::site::{At, Site};
use super::{Mistake, Proof, change};
use crate::base::diagnostic::kinds::mistakes::FloatingRemainder;
use crate::base::diagnostic::kinds::semantic::InvalidOperands;
use crate::lex::TokenKind::*;

/// The last word of the operand that starts at `first`.
fn operand_end(site: &Site, first: At) -> Option<At> {
    let is_part = |&at: &At| {
        at == first
            || matches!(site.kind(at), LeftParen | LeftBracket | Dot | Arrow)
            || matches!(site.kind(at - 1), Dot | Arrow)
    };
    let last = site.outermost(first).take_while(is_part).last()?;
    Some(site.closer(last).unwrap_or(last)).filter(|&last| site.ends_operand(last))
}

pub(super) fn of_floats(site: &Site) -> Option<Mistake> {
    let operands = site.report?.get::<InvalidOperands>()?;
    let is_floating = |ty: &str| (ty.contains("float") || ty.contains("double")) && !ty.contains(['*', '(']);
    let floats = [is_floating(&operands.left), is_floating(&operands.right)];
    let is_assignment = site.kind(site.at) == PercentAssign;
    if !is_assignment && site.kind(site.at) != Percent
        || floats == [false, false]
        || site.kind(site.at - 1) == String
    {
        return None;
    }
    let mistake = site.mistake(FloatingRemainder, site.span(site.at)).proof(Proof::Parses);
    let mut start = site.operand_start(site.at - 1)?;
    while !is_assignment
        && matches!(site.kind(start - 1), Star | Slash | Percent)
        && site.ends_operand(start - 2)
    {
        start = site.operand_start(start - 2)?;
    }
    let end = if is_assignment { site.semicolon(site.at)? - 1 } else { operand_end(site, site.at + 1)? };
    let sides = [(start, site.at - 1), (site.at + 1, end)];
    let [left, right] = sides.map(|(first, last)| site.source(site.span_of(first, last)));

    let cast = |(first, last): (At, At)| {
        let text = site.source(site.span_of(first, last));
        let is_whole = site.operand_start(last) == Some(first);
        change(
            site.span_of(first, last),
            if is_whole { format!("(int){text}") } else { format!("(int)({text})") },
        )
    };
    let casts: Vec<_> =
        sides.into_iter().zip(floats).filter(|&(_, is_float)| is_float).map(|(side, _)| cast(side)).collect();
    let call = if is_assignment {
        format!("{left} = fmod({left}, {right})")
    } else {
        format!("fmod({left}, {right})")
    };
    let calling = site.include("math.h").into_iter().chain([change(site.span_of(start, end), call)]);
    // `pow(10, n)` is a `double`, but is meant as a whole number.
    let is_whole_number = |text: &str| {
        ["pow", "floor", "ceil", "round"].iter().any(|name| text.trim_start_matches('(').starts_with(name))
    };
    let prefers_cast =
        [left, right].into_iter().zip(floats).all(|(text, is_float)| !is_float || is_whole_number(text));
    Some(if is_assignment && floats[0] {
        mistake.guess("call `fmod`", calling)
    } else if prefers_cast {
        mistake.guess("convert to `int`", casts).guess("call `fmod`", calling)
    } else {
        mistake.guess("call `fmod`", calling).guess("convert to `int`", casts)
    })
}
