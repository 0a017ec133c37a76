//! Gives a function the prototype that old C let it do without.

use super::definition::{Definition, Parameters};
use super::{around, calls_of, external_at, guess};
use crate::base::diagnostic::kinds::semantic::{ConflictingTypes, ImplicitFunction};
use crate::base::diagnostic::{Change, Detail, Report, Suggestion};
use crate::base::source::Span;
use crate::lints::prelude::*;
use crate::sema::header_of;

/// A prototype for a function that is called without one, unless a header or a near name is the likelier cause.
pub(super) fn declare(cx: &Context, report: &Report) -> Option<Suggestion> {
    let name = report.get::<ImplicitFunction>()?.name;
    let text = cx.unit.names.resolve(name);
    let caller = external_at(cx, report.position)?.range;
    let add = |description: String, prototype: String| {
        let start = cx.unit.sources.in_file(cx.unit.span(caller).start);
        let text = format!("{prototype};{}", cx.unit.sources.file_at(start).text.line_end());
        guess(cx, description, [Some(Change { span: Span::point(start), text })])
    };
    if let Some(definition) = Definition::named(cx, name) {
        let DeclarationKind::Function { declarator, .. } = cx.tree[definition.id].kind else { return None };
        let result = cx.types.signature(cx.entities[cx.declared(declarator)?].ty)?.result;
        let parameters = definition.parameters(cx);
        let storage =
            if cx.keyword(definition.specifiers, Keyword::Static).is_some() { "static " } else { "" };
        let prototype =
            cx.types.declaration(result, &format!("{text}{}", parameters.text(cx)?), cx.unit.names)?;
        let port = add("add a prototype before the call".into(), format!("{storage}{prototype}"))?;
        // If the types conflict, the entity may have the call's type. That error brings its own prototype.
        let is_own_type = cx.entities[cx.declared(declarator)?].name.position == definition.name.position;
        let is_sure = definition.is_understood_at(cx, caller.start) && parameters.suit_calls(cx, name);
        return is_own_type.then(|| port.sure_if(is_sure));
    }
    if text == "gets" {
        // The headers have dropped it, and the libraries have not.
        let description = "declare `gets`, which C11 removed because it can overflow any buffer";
        return Some(add(description.into(), "char *gets(char *)".into())?.sure());
    }
    if report.notes.iter().any(|note| matches!(note, Detail::Header(_) | Detail::NearName(_)))
        || text.starts_with("__")
    {
        return None;
    }
    let (_, arguments) = calls_of(cx, name).next()?;
    let prototype = format!("int {text}{}", Parameters::of_call(cx, arguments).text(cx)?);
    add(format!("include its header, or declare `{prototype}`"), prototype)
}

/// The `()` of each declaration of a name that is no definition.
pub(super) fn empty_lists(cx: &Context, is_meant: impl Fn(Name) -> bool) -> Vec<TokenRange> {
    let declarators = cx.all::<InitDeclarator>().map(|id| cx.tree[id].declarator);
    let members = cx.all::<MemberDeclarator>().filter_map(|id| cx.tree[id].declarator);
    let parameters = cx.all::<Parameter>().filter_map(|id| cx.tree[id].declarator);
    let named = declarators
        .chain(members)
        .chain(parameters)
        .filter(|&id| cx.tree.declared_name(id).is_some_and(&is_meant));
    let is_function = |id: &Id<Declarator>| {
        matches!(cx.tree[*id].kind, DeclaratorKind::OldFunction(_) | DeclaratorKind::Prototype { .. })
    };
    let lists =
        named.filter_map(|id| cx.tree.declarator_chain(id).filter(is_function).last()).map(|id| cx.tree[id]);
    let empty = lists.filter(|list| list.kind == DeclaratorKind::OldFunction(List::EMPTY));
    empty.map(|list| TokenRange::new(list.range.end - 2, list.range.end)).collect()
}

/// In C23, `void f();` has no parameters. It gets those of the definition, of another declaration, or of the call.
pub(super) fn give_parameters(cx: &Context, report: &Report) -> Option<Suggestion> {
    let call = around::<Expr>(cx, report.position).find_map(|id| match cx.tree[id] {
        Expr { kind: ExprKind::Call { callee, arguments }, range } if cx.unit.span(range) == report.span => {
            Some((callee, arguments))
        }
        _ => None,
    });
    let callee = call.and_then(|(callee, _)| super::retype::name_of(cx, callee));
    let name =
        report.get::<ConflictingTypes>().map(|conflict| conflict.name).or(callee.map(|name| name.symbol))?;
    let is_pointer =
        call.is_some_and(|(callee, _)| cx.entity(callee).is_none_or(|it| it.kind != EntityKind::Function));
    let lists =
        empty_lists(cx, |other| if is_pointer { Some(other) == callee } else { other.symbol == name });
    let first = lists.first()?.start;
    let definition = if is_pointer { None } else { Definition::named(cx, name) };
    if definition.is_none()
        && !is_pointer
        && let Some(port) = remove_own_declaration(cx, name, lists[0])
    {
        return Some(port);
    }
    let mut declared = cx.all::<Declarator>().filter_map(|id| cx.declared(id)).map(|id| cx.entities[id]);
    let known = match &definition {
        Some(definition) => Some(definition.parameters(cx)).filter(|parameters| !parameters.types.is_empty()),
        None if is_pointer => None,
        None => declared.find(|it| it.name.symbol == name).and_then(|it| Parameters::of_function(cx, it.ty)),
    };
    let is_understood = definition.as_ref().is_none_or(|it| it.is_understood_at(cx, first));
    let is_sure = is_understood && known.as_ref().is_some_and(|known| known.suit_calls(cx, name));
    let from_call = || match call {
        Some((_, arguments)) if definition.is_none() => Some(Parameters::of_call(cx, arguments)),
        _ => None,
    };
    let text = known.or_else(from_call)?.text(cx)?;
    let file = |list: &TokenRange| cx.unit.sources.file_id(cx.unit.span(*list).start);
    let changes =
        lists.iter().filter(|list| file(list) == file(&lists[0])).map(|&list| cx.replace(list, &text));
    let description =
        format!("give `{}` its parameters, `{text}`; in C23, `()` means none", cx.unit.names.resolve(name));
    Some(guess(cx, description, changes)?.sure_if(is_sure))
}

/// Old code declares the library's functions itself, as in `char *getenv();`. Without that, a call gets its `#include`.
fn remove_own_declaration(cx: &Context, name: Symbol, list: TokenRange) -> Option<Suggestion> {
    let text = cx.unit.names.resolve(name);
    let header = header_of(text)?;
    let declaration = cx.tree[around::<Declaration>(cx, list.start).next()?];
    let DeclarationKind::Ordinary { specifiers, declarators } = declaration.kind else { return None };
    if [Keyword::Static, Keyword::Typedef].into_iter().any(|it| cx.keyword(specifiers, it).is_some()) {
        return None;
    }
    let parts = Vec::from_iter(cx.tree.list(declarators).map(|id| cx.tree[id].range));
    let index = parts.iter().position(|part| list.end <= part.end)?;
    let change = match (index, parts.get(index + 1)) {
        (0, None) => cx.remove(declaration.range),
        (_, None) => cx.replace(TokenRange::new(parts[index].start - 1, parts[index].end), ""),
        (_, Some(next)) => {
            let first = TokenRange::at(next.start);
            cx.replace(TokenRange::new(parts[index].start, first.end), cx.source(first)?)
        }
    };
    Some(guess(cx, format!("remove this declaration, and leave `{text}` to <{header}>"), [change])?.sure())
}
