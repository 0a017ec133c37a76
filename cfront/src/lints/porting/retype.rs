//! Gives a variable, a parameter or a member another type.

use super::{around, guess};
use crate::base::diagnostic::Suggestion;
use crate::lints::prelude::*;

/// The name in the declaration of the variable or member that an expression is.
pub(super) fn name_of(cx: &Context, id: Id<Expr>) -> Option<Name> {
    match cx.form(id) {
        ExprKind::Unary { operator: UnaryOperator::Dereference, operand }
            if cx.types.is_function(cx.type_of(id)) =>
        {
            name_of(cx, operand)
        }
        _ => cx.entity(id).map(|entity| entity.name).or_else(|| Some(cx.field(id)?.name)),
    }
}

/// How a declaration changes.
#[derive(Clone, Copy)]
pub(super) enum Retyping {
    /// It gets this type.
    Whole(Type),
    /// Its declarator stays, and its specifiers become this type.
    Base(Type),
}

pub(super) fn retype(cx: &Context, name: Name, how: Retyping) -> Option<Suggestion> {
    let is_own = |declarator: &Id<Declarator>| cx.tree.declared_name(*declarator) == Some(name);
    let declare = |declarator: Id<Declarator>| match how {
        Retyping::Whole(ty) => {
            cx.types.declaration(ty, cx.text(name), cx.unit.names).filter(|it| !it.contains("[*]"))
        }
        Retyping::Base(ty) => {
            Some(format!("{} {}", cx.types.declaration(ty, "", cx.unit.names)?, cx.source(declarator)?))
        }
    };
    let mut parameters = around::<Parameter>(cx, name.position).map(|id| cx.tree[id]);
    if let Some(parameter) = parameters.find(|it| it.declarator.is_some_and(|id| is_own(&id))) {
        let text = declare(parameter.declarator?)?;
        return guess(cx, format!("declare the parameter as `{text}`"), [cx.replace(parameter.range, &text)]);
    }

    let Declaration { kind, range, .. } = cx.tree[around::<Declaration>(cx, name.position).next()?];
    let (specifiers, declarators): (_, Vec<_>) = match kind {
        DeclarationKind::Ordinary { specifiers, declarators } => (
            specifiers,
            cx.tree.list(declarators).map(|id| (cx.tree[id].declarator, cx.tree[id].range)).collect(),
        ),
        DeclarationKind::Members { specifiers, declarators } => {
            let parts =
                cx.tree.list(declarators).map(|id| Some((cx.tree[id].declarator?, cx.tree[id].range)));
            (specifiers, parts.collect::<Option<_>>()?)
        }
        _ => return None,
    };
    let index = declarators.iter().position(|(declarator, _)| is_own(declarator))?;
    let (declarator, part) = declarators[index];
    let old = cx.source(TokenRange::new(range.start, declarators[0].1.start))?;
    // A declaration that defines a tag, or that starts a `for`, cannot be split.
    if old.contains('{')
        || declarators.len() > 1 && cx.token_kind(range.start.wrapping_sub(1)) == TokenKind::LeftParen
    {
        return None;
    }
    let storage =
        [Keyword::Static, Keyword::Extern].into_iter().find(|&it| cx.keyword(specifiers, it).is_some());
    let text = storage.map_or(String::new(), |keyword| format!("{keyword} ")) + &declare(declarator)?;
    let end = cx.tree[declarator].range.end;
    let separator = cx.separator(range);
    let mut changes = vec![match index {
        0 => cx.replace(TokenRange::new(range.start, end), &text),
        _ => cx.replace(TokenRange::new(part.start - 1, end), format!(";{separator}{text}")),
    }];
    if let Some(&(_, next)) = declarators.get(index + 1) {
        let first = TokenRange::at(next.start);
        changes.push(cx.replace(
            TokenRange::new(part.end, first.end),
            format!(";{separator}{old} {}", cx.source(first)?),
        ));
    }
    guess(cx, format!("declare it as `{text}`"), changes)
}
