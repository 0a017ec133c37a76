//! Rewrites old-style definitions, and writes out an implicit `int`.

use super::definition::Definition;
use super::{around, guess};
use crate::base::diagnostic::{Change, Suggestion};
use crate::base::source::Span;
use crate::lints::prelude::*;
use crate::toolchain::options::Feature;

/// Makes a prototype of the old-style definition whose list of names holds a position.
pub(super) fn modernize(cx: &Context, position: u32) -> Option<Suggestion> {
    let definition = around::<Declaration>(cx, position).find_map(|id| Definition::at(cx, id))?;
    let Declarator { kind: DeclaratorKind::OldFunction(names), range, inner } = cx.tree[definition.list]
    else {
        return None;
    };
    let names = Vec::from_iter(cx.tree.list(names).map(|id| cx.tree[id]));
    let is_about_result = position < range.start
        || position == definition.name.position && lacks_type(cx, definition.specifiers);
    if names.is_empty() || is_about_result || position >= definition.head.end {
        return None;
    }
    let declared = old_parameters(cx, &definition)?;
    let find = |name: Name| declared.iter().find(|parameter| parameter.name == name.symbol);
    let DeclarationKind::Function { declarator, .. } = cx.tree[definition.id].kind else { return None };
    let end = cx.written(TokenRange::at(cx.tree[declarator].range.end - 1))?.end;
    let old_text = Span::new(end, cx.written(TokenRange::at(definition.head.end - 1))?.end);

    // A `char` or a `float` would be passed otherwise, and a call that does not suit would be an error.
    let is_passed_alike = |id| {
        let ty = cx.entities[id].ty.unqualified();
        cx.types.compatible(ty, cx.types.promoted_argument(ty))
    };
    let is_sure = cx.parameters(definition.id).all(is_passed_alike)
        && definition.parameters(cx).suit_calls(cx, definition.name.symbol);
    let undeclared =
        Vec::from_iter(names.iter().filter(|&&name| find(name).is_none()).map(|&name| cx.text(name)));
    if !is_sure && !undeclared.is_empty() && !cx.unit.options.dialect.allows(Feature::NO_OLD_STYLE) {
        let change = Change { span: Span::point(end), text: format!(" int {};", undeclared.join(", ")) };
        return Some(guess(cx, "write out `int`", [Some(change)])?.sure());
    }

    let line_end = cx.unit.sources.file_at(end).text.line_end();
    let has_comments = declared.iter().any(|parameter| !parameter.comment.is_empty());
    let mut list = String::from("(");
    for (index, &name) in names.iter().enumerate() {
        let text = find(name).map_or(format!("int {}", cx.text(name)), |parameter| parameter.text.clone());
        let comma = if index + 1 < names.len() { "," } else { "" };
        list += &match find(name).map_or("", |parameter| parameter.comment) {
            _ if !has_comments => format!("{}{text}{comma}", if index > 0 { " " } else { "" }),
            "" => format!("{line_end}    {text}{comma}"),
            comment => format!("{line_end}    {text}{comma} {comment}"),
        };
    }
    list += if has_comments { line_end } else { "" };
    let last_comment = declared.last().map_or("", |parameter| parameter.comment);
    let removed =
        old_text.end.since(end) + cx.text_after(old_text.end).find(last_comment)? + last_comment.len();
    let brackets = TokenRange::new(cx.tree[inner?].range.end, range.end);
    let old = [cx.source(brackets)?, cx.text_after(end).get(..removed)?].concat();
    let comments = |text: &str| text.matches("/*").count() + text.matches("//").count();
    if old.contains('#') || comments(&old) != comments(&list) {
        return None;
    }
    let removal =
        (removed > 0).then(|| Some(Change { span: Span::new(end, end.plus(removed)), text: String::new() }));
    let changes = [cx.replace(brackets, list + ")")].into_iter().chain(removal);
    Some(guess(cx, "make it a prototype", changes)?.sure_if(is_sure))
}

/// A parameter that is declared between an old-style head and the body.
struct OldParameter<'a> {
    name: Symbol,
    text: String,
    /// What follows its declaration.
    comment: &'a str,
}

fn old_parameters<'a>(cx: &Context<'a>, definition: &Definition) -> Option<Vec<OldParameter<'a>>> {
    let mut all = Vec::new();
    for id in cx.tree.list(definition.old_parameters) {
        let Declaration { kind: DeclarationKind::Ordinary { specifiers, declarators }, range, .. } =
            cx.tree[id]
        else {
            return None;
        };
        let first = cx.tree[cx.tree.list(declarators).next()?].range.start;
        let ty = cx.source(TokenRange::new(range.start, first))?;
        let int = if lacks_type(cx, specifiers) { " int" } else { "" };
        for part in cx.tree.list(declarators).map(|id| cx.tree[id]) {
            let name = cx.tree.declared_name(part.declarator)?.symbol;
            all.push(OldParameter {
                name,
                text: format!("{ty}{int} {}", cx.source(part.range)?),
                comment: "",
            });
        }
        let end = cx.written(TokenRange::at(range.end - 1))?.end;
        let next = cx.written(TokenRange::at(range.end))?.start;
        all.last_mut()?.comment = cx.text_after(end).get(..next.since(end))?.trim();
    }
    Some(all)
}

fn lacks_type(cx: &Context, specifiers: List<Specifier>) -> bool {
    use Keyword::*;
    cx.tree.list(specifiers).all(|id| match cx.tree[id].kind {
        SpecifierKind::Keyword(keyword) => {
            matches!(
                keyword,
                Typedef
                    | Extern
                    | Static
                    | Auto
                    | Register
                    | ThreadLocal
                    | Inline
                    | Noreturn
                    | Const
                    | Volatile
            )
        }
        kind => matches!(kind, SpecifierKind::Attributes(_) | SpecifierKind::Alignas(_)),
    })
}

/// Writes `int` in the declaration, parameter or type name at a position that has no type.
pub(super) fn write_int(cx: &Context, position: u32) -> Option<Suggestion> {
    let declarations = around::<Declaration>(cx, position).filter_map(|id| match cx.tree[id] {
        Declaration {
            kind:
                DeclarationKind::Ordinary { specifiers, .. }
                | DeclarationKind::Members { specifiers, .. }
                | DeclarationKind::Function { specifiers, .. },
            range,
            ..
        } => Some((specifiers, range)),
        _ => None,
    });
    let parameters = around::<Parameter>(cx, position).map(|id| (cx.tree[id].specifiers, cx.tree[id].range));
    let type_names = around::<TypeName>(cx, position).map(|id| (cx.tree[id].specifiers, cx.tree[id].range));
    let typeless = declarations
        .chain(parameters)
        .chain(type_names)
        .filter(|&(specifiers, _)| lacks_type(cx, specifiers));
    let (specifiers, range) = typeless.max_by_key(|&(_, range)| range.start)?;
    let change = match cx.tree.list(specifiers).last() {
        Some(last) => cx.insert_after(last, " int"),
        // An insertion could end up before a prototype or an `#include` that another port puts there.
        None => {
            let first = TokenRange::at(range.start);
            cx.replace(first, format!("int {}", cx.source(first)?))
        }
    };
    // `NAME(x);` and `x = 1;` are as likely a macro that is missing, or a statement that has strayed.
    let is_definition = cx.token_kind(range.end - 1) == TokenKind::RightBrace;
    Some(guess(cx, "write out `int`", [change])?.sure_if(is_definition || !specifiers.is_empty()))
}
