//! Compares the shape of a declaration with that of its definition.

use std::sync::Arc;

use super::shape::{Form, Shape};
use super::summary::{Facts, Symbol};
use crate::sema::model::types::Form as Prototype;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Same,
    /// C calls it undefined, but the two agree on where each byte is.
    Harmless,
    Breaking,
}

/// How far two types are apart, whatever their own qualifiers. Structs count by their tags alone.
pub(super) fn fit(a: &Shape, b: &Shape) -> Fit {
    if a.digest == b.digest {
        return Fit::Same;
    }
    match (&a.form, &b.form) {
        (Form::Unknown, _) | (_, Form::Unknown) | (Form::Void, Form::Void) => Fit::Same,
        (Form::Integer { name, size }, Form::Integer { name: other_name, size: other_size })
            if size == other_size =>
        {
            if name == other_name {
                Fit::Same
            } else {
                Fit::Harmless
            }
        }
        (Form::Floating { size, .. }, Form::Floating { size: other, .. }) if size == other => Fit::Same,
        (Form::Pointer(a), Form::Pointer(b)) => pointee_fit(a, b),
        (Form::Array(a, length), Form::Array(b, other)) => {
            if length.is_some() && other.is_some() && length != other { Fit::Breaking } else { fit(a, b) }
        }
        (Form::Function { .. }, Form::Function { .. }) if names_function(a) && names_function(b) => Fit::Same,
        (Form::Function { .. }, Form::Function { .. }) => {
            function_difference(a, b).map_or(Fit::Same, |(fit, _)| fit)
        }
        (Form::Record { tag, .. }, Form::Record { tag: other, .. }) => {
            if tag == other {
                Fit::Same
            } else {
                Fit::Harmless
            }
        }
        _ => Fit::Breaking,
    }
}

/// Whether a function takes or gives a pointer to another. Behind a pointer, such a type is not compared, because
/// typedefs can double the work at each level.
fn names_function(function: &Shape) -> bool {
    fn leads_to_function(shape: &Shape) -> bool {
        match &shape.form {
            Form::Pointer(inner) | Form::Array(inner, _) => leads_to_function(inner),
            form => matches!(form, Form::Function { .. }),
        }
    }
    let Form::Function { result, parameters, .. } = &function.form else { return false };
    parameters.iter().chain([result]).any(|part| leads_to_function(part))
}

fn qualifier_fit(a: &Shape, b: &Shape) -> Fit {
    if a.is_const == b.is_const && a.is_volatile == b.is_volatile { Fit::Same } else { Fit::Harmless }
}

fn pointee_fit(a: &Shape, b: &Shape) -> Fit {
    // Old code has `char *` for a pointer to anything.
    let is_raw = |shape: &Shape| matches!(shape.form, Form::Void | Form::Integer { size: 1, .. });
    let is_function = matches!((&a.form, &b.form), (Form::Function { .. }, Form::Function { .. }));
    let is_void = matches!(a.form, Form::Void) || matches!(b.form, Form::Void);
    let is_opaque = |shape: &Shape| matches!(shape.form, Form::Record { .. });
    let is_lenient = is_void || is_function || is_raw(a) && is_opaque(b) || is_raw(b) && is_opaque(a);
    fit(a, b).min(if is_lenient { Fit::Harmless } else { Fit::Breaking }).max(qualifier_fit(a, b))
}

fn here_and_there(what: &str, a: &Shape, b: &Shape) -> String {
    format!("{what} is `{a}` here, and `{b}` there")
}

/// The worst difference between two function types.
fn function_difference(declared: &Shape, defined: &Shape) -> Option<(Fit, String)> {
    if declared.digest == defined.digest {
        return None;
    }
    let (
        Form::Function { result, parameters, prototype },
        Form::Function { result: own_result, parameters: own_parameters, prototype: own_prototype },
    ) = (&declared.form, &defined.form)
    else {
        return None;
    };
    // A caller that wants no result does no harm, unless it must make room for one.
    let is_dropped = matches!(result.form, Form::Void) && !matches!(own_result.form, Form::Record { .. });
    let worst = if is_dropped { Fit::Harmless } else { Fit::Breaking };
    let mut found =
        vec![(fit(result, own_result).min(worst), here_and_there("its result", result, own_result))];
    if *prototype != Prototype::Unspecified && *own_prototype != Prototype::Unspecified {
        if (*prototype == Prototype::Variadic) != (*own_prototype == Prototype::Variadic) {
            found.push((Fit::Breaking, here_and_there("its type", declared, defined)));
        } else if parameters.len() != own_parameters.len() {
            let fit = if parameters.len() < own_parameters.len() { Fit::Breaking } else { Fit::Harmless };
            let counts = format!(
                "it has {} here, and {} there",
                count(parameters.len(), "parameter"),
                own_parameters.len()
            );
            found.push((fit, counts));
        }
        for (number, (a, b)) in (1..).zip(parameters.iter().zip(own_parameters)) {
            if *own_prototype != Prototype::OldDefinition || !is_promoted(a, b) {
                found.push((fit(a, b), here_and_there(&format!("parameter {number}"), a, b)));
            }
        }
    }
    found.into_iter().rev().filter(|(fit, _)| *fit > Fit::Same).max_by_key(|(fit, _)| *fit)
}

/// Whether `wide` may be what `narrow` is passed as, without a prototype.
fn is_promoted(wide: &Shape, narrow: &Shape) -> bool {
    match (&wide.form, &narrow.form) {
        (Form::Integer { name: "int", size }, Form::Integer { size: own, .. }) => own < size,
        (Form::Floating { size: 8, .. }, Form::Floating { size: 4, .. }) => true,
        _ => false,
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// What is wrong with the arguments of a call that has seen no prototype.
fn call_difference(arguments: &[Arc<Shape>], defined: &Shape) -> Option<(Fit, String)> {
    let Form::Function { parameters, prototype, .. } = &defined.form else { return None };
    if arguments.len() < parameters.len() {
        let passed = count(arguments.len(), "argument");
        return Some((Fit::Breaking, format!("it is called with {passed}, and needs {}", parameters.len())));
    }
    let is_floating = |shape: &Shape| matches!(shape.form, Form::Floating { .. });
    let is_float = |shape: &Shape| {
        matches!(shape.form, Form::Floating { size: 4, .. }) && *prototype != Prototype::OldDefinition
    };
    let is_known = |shape: &Shape| !matches!(shape.form, Form::Unknown);
    let is_wrong = |a: &Shape, b: &Shape| {
        is_known(a) && is_known(b) && (is_floating(a) != is_floating(b) || is_float(b))
    };
    let (number, (_, wanted)) =
        (1..).zip(arguments.iter().zip(parameters)).find(|(_, (a, b))| is_wrong(a, b))?;
    Some((Fit::Breaking, format!("without a prototype, argument {number} is not passed as `{wanted}`")))
}

/// The worst difference between the declaration that a unit uses and the definition, apart from layouts.
pub(super) fn difference(used: &Symbol, defined: &Symbol) -> Option<(Fit, String)> {
    let [a, b] = [&*used.shape, &*defined.shape];
    let is = |symbol: &Symbol, facts| symbol.facts.contains(facts);
    if is(used, Facts::FUNCTION) && is(defined, Facts::FUNCTION) {
        let of_call = used.arguments.as_ref().and_then(|arguments| call_difference(arguments, b));
        let has_no_result =
            matches!(&b.form, Form::Function { result, .. } if matches!(result.form, Form::Void));
        let of_type =
            if is(used, Facts::IMPLICIT) && has_no_result { None } else { function_difference(a, b) };
        return of_call.into_iter().chain(of_type).max_by_key(|(fit, _)| *fit);
    }
    if is(used, Facts::THREAD_LOCAL) != is(defined, Facts::THREAD_LOCAL) {
        let side = if is(used, Facts::THREAD_LOCAL) { "here" } else { "there" };
        return Some((Fit::Breaking, format!("it is thread-local only {side}")));
    }
    // A write to what is defined `const` ends the program.
    let of_qualifiers = if b.is_const && !a.is_const { Fit::Breaking } else { qualifier_fit(a, b) };
    let fit = fit(a, b).max(of_qualifiers);
    (fit > Fit::Same).then(|| (fit, here_and_there("its type", a, b)))
}
