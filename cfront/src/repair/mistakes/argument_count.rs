//! A call with too few or too many arguments. The names of the parameters show which is meant.

use std::ops::Range;

use super::site::{At, Site};
use super::{Mistake, Proof, change};
use crate::base::diagnostic::kinds::semantic::ArgumentCount;
use crate::lex::Token;
use crate::lex::TokenKind::*;

struct Call {
    open: At,
    close: At,
    arguments: Vec<Range<At>>,
}

fn call(site: &Site) -> Option<Call> {
    if !site.is::<ArgumentCount>() {
        return None;
    }
    let open = site.onward(site.at).take(2).find(|&at| site.kind(at) == LeftParen)?;
    let close = site.closer(open)?;
    Some(Call { open, close, arguments: site.arguments(open)? })
}

/// The name of a parameter: the last before any brackets.
fn name_of(parameter: &[Token]) -> Option<Token> {
    let head = parameter.split(|token| token.kind == LeftBracket).next()?;
    head.last().copied().filter(|last| last.kind == Identifier && head.len() > 1)
}

/// How many of the arguments mention the parameters that they are paired with.
fn agreement<'a>(site: &Site, pairs: impl Iterator<Item = (&'a Range<At>, &'a &'a [Token])>) -> usize {
    let agrees = |(argument, parameter): &(&Range<At>, &&[Token])| {
        name_of(parameter).is_some_and(|name| (*argument).clone().any(|at| site.symbol(at) == name.symbol))
    };
    pairs.filter(agrees).count()
}

/// How many of the pairs do not pass an array for a number.
fn agreement_of_arrays<'a>(
    site: &Site,
    pairs: impl Iterator<Item = (&'a Range<At>, &'a &'a [Token])>,
) -> usize {
    let agrees = |(argument, parameter): &(&Range<At>, &&[Token])| {
        let is_array =
            argument.len() == 1 && site.declaration_of(argument.start).is_some_and(|it| it.is_array);
        !is_array || parameter.iter().any(|token| matches!(token.kind, Star | LeftBracket))
    };
    pairs.filter(agrees).count()
}

/// All but one of some items.
fn without<T>(items: &[T], index: usize) -> impl Iterator<Item = &T> {
    items[..index].iter().chain(&items[index + 1..])
}

pub(super) fn too_many(site: &Site) -> Option<Mistake> {
    let Call { open, close, arguments } = call(site)?;
    let source = |argument: &Range<At>| site.source(site.span_of(argument.start, argument.end - 1));
    let is_statement = site.statement_start(open - 1) == open - 1 && site.kind(close + 1) == Semicolon;
    let mistake = site.as_reported()?.proof(Proof::Checks);
    match (site.text(open - 1), &arguments[..]) {
        ("getchar", [target]) if is_statement && site.is_name(target.start) => {
            let text = format!("{} = getchar()", source(target));
            return Some(
                mistake.guess(format!("write `{text}`"), [change(site.span_of(open - 1, close), text)]),
            );
        }
        ("puts", [format, text]) if source(format) == "\"%s\"" => {
            return Some(
                mistake
                    .guess("pass only the string", [site.replace_leading(format.start, text.start - 1, "")]),
            );
        }
        _ => {}
    }
    let parameters = site.own_function(site.symbol(open - 1))?.parameters;
    if parameters.is_empty() || arguments.len() != parameters.len() + 1 {
        return None;
    }
    // Of equals, `max_by_key` gives the last.
    let pairs = |index: usize| without(&arguments, index).zip(&parameters);
    let extra = (0..arguments.len())
        .max_by_key(|&index| (agreement_of_arrays(site, pairs(index)), agreement(site, pairs(index))))?;
    let Range { start, end } = arguments[extra];
    let removal = if extra == 0 {
        site.replace_leading(start, end, "")
    } else {
        site.replace_trailing(start - 1, end - 1, "")
    };
    Some(mistake.guess(format!("remove argument {}", extra + 1), [removal]))
}

pub(super) fn too_few(site: &Site) -> Option<Mistake> {
    let Call { open, close, arguments } = call(site)?;
    let mistake = site.as_reported()?;
    if site.text(open - 1) == "calloc" && arguments.len() == 1 {
        return Some(
            mistake.guess("call `malloc`, which takes one size", [site.replace(open - 1, "malloc")]),
        );
    }
    let parameters = site.own_function(site.symbol(open - 1))?.parameters;
    let count = parameters.len().checked_sub(arguments.len()).filter(|&count| count > 0)?;
    // The missing ones are taken to stand together.
    let pairs =
        |first: usize| arguments.iter().zip(parameters[..first].iter().chain(&parameters[first + count..]));
    let variables = site.variables_before(open);
    let is_at_hand = |parameter: &[Token]| {
        name_of(parameter).is_some_and(|name| variables.iter().any(|&at| site.symbol(at) == name.symbol))
    };
    let first = (0..=arguments.len()).max_by_key(|&first| {
        (
            agreement_of_arrays(site, pairs(first)),
            agreement(site, pairs(first)),
            is_at_hand(parameters[first]),
        )
    })?;
    let values = parameters[first..first + count].iter().map(|parameter| value_for(site, parameter, open));
    let values = values.collect::<Option<Vec<&str>>>()?.join(", ");
    let insertion = match arguments.get(first) {
        Some(next) => site.before(next.start, format!("{values}, ")),
        None if arguments.is_empty() => site.before(close, &values),
        None => site.after(close - 1, format!(", {values}")),
    };
    Some(mistake.guess(format!("pass `{values}` too"), [insertion]))
}

/// The caller's variable of the parameter's name. Failing that, 0 for a number, or the caller's only array.
fn value_for<'a>(site: &Site<'a, '_>, parameter: &[Token], call: At) -> Option<&'a str> {
    let variables = site.variables_before(call);
    if let Some(name) = name_of(parameter)
        && let Some(&at) = variables.iter().find(|&&at| site.symbol(at) == name.symbol)
    {
        return Some(site.text(at));
    }
    if !parameter.iter().any(|token| matches!(token.kind, Star | LeftBracket | Struct | Union)) {
        return Some("0");
    }
    let mut arrays = variables.into_iter().filter(|&at| site.kind(at + 1) == LeftBracket);
    let only = arrays.next()?;
    arrays.next().is_none().then(|| site.text(only))
}
