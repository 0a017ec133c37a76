//! The roles that are plain before parsing. They spare the trials, and they settle what would parse in a
//! wrong way: `T *p;` as a product, or `DEFINE_LOCK(x);` as a function.

use super::name::Name;
use super::role::{AssumedRole, Assumption};
use super::token_view::{TokenView, ends_item, is_qualifier, is_storage, is_type_keyword};
use super::usage::Usages;
use crate::lex::TokenKind::*;

/// The tokens that the declarations of an old-style function's parameters may have.
const OLD_PARAMETERS: u32 = 200;

/// The plain roles of the names from the position `from` on, in order.
pub(super) fn assumptions(from: u32, view: TokenView, usages: &Usages) -> Vec<Assumption> {
    let mut all = Vec::<Assumption>::new();
    let mut depth = 0u32;
    // Where a declaration starts, the position up to which it has no type, and the next one to look at.
    let mut start = 0;
    let mut untyped = 0;
    let mut next = 0;
    for (first, at) in usages.own.iter().flat_map(|own| own.clone().map(|at| (own.start, at))) {
        if at < next {
            continue;
        }
        if at == first {
            start = at;
            untyped = at;
        }
        let kind = view.kind(at);
        let name = if kind == Identifier && at >= from { Name::at(at, view, usages) } else { None };
        let found = name.and_then(|name| {
            let is_head =
                at == untyped && (depth == 0 || is_storage(view.kind(start)) || is_mark_of_record(name));
            let declaring = if is_head { declaring_macro(name, usages) } else { None };
            let found = declaring.or_else(|| naming_macro(name, depth)).or_else(|| word(name, depth))?;
            (!name.is_misspelled()).then_some(found)
        });
        let role = found.map(|found| found.role);
        next = found.map_or(at + 1, |found| found.end);
        all.extend(found);
        depth = (depth + u32::from(kind == LeftBrace)).saturating_sub(u32::from(kind == RightBrace));
        if ends_item(kind) || role == Some(AssumedRole::Declaration) {
            start = next;
            untyped = next;
        } else if at == untyped
            && (is_storage(kind) || is_qualifier(kind) || role == Some(AssumedRole::Attribute))
        {
            untyped = next;
        }
    }
    all
}

/// `} __aligned(8)`.
fn is_mark_of_record(Name { view, at, .. }: Name) -> bool {
    view.kind_before(at) == RightBrace && !view.starts_line(at) && view.text(at).starts_with("__")
}

/// A call that stands where a declaration needs its type.
fn declaring_macro(name: Name, usages: &Usages) -> Option<Assumption> {
    let Name { view, at, .. } = name;
    if view.kind(at + 1) != LeftParen || name.is_plainly_type() {
        return None;
    }
    // An indented call is likelier a statement after a stray `}`.
    if view.starts_line(at) && view.indent(at) > 0 && !name.is_macro_like() {
        return None;
    }
    let end = view.call_end(at)?;
    let is_specifier = match view.kind(end) {
        Identifier => {
            Name::at(end, view, usages).is_none_or(|next| {
                let is_typedef = next.usage.as_type > 0 && next.usage.as_value > 0;
                is_typedef || next.is_plainly_type() || next.is_plainly_attribute()
            }) && !usages.of(view.token(end).symbol).is_function
        }
        kind => kind.is_keyword(),
    };
    let follows_brace = view.kind_before(at) == RightBrace && !view.starts_line(at);
    let role = match view.kind(end) {
        _ if follows_brace => name.is_macro_like().then_some(AssumedRole::Attribute)?,
        Semicolon => AssumedRole::Type,
        Assign => AssumedRole::Variable,
        LeftBrace if name.is_macro_like() || name.usage.before_block > 1 => AssumedRole::FunctionHead,
        Identifier if is_line_of_macro(name, end) && name.may_lack_semicolon() => AssumedRole::Declaration,
        _ if !is_specifier || is_old_style(view, end) => return None,
        _ if !view.starts_line(end) || view.text(at).starts_with("__") => AssumedRole::Attribute,
        _ if name.may_lack_semicolon() => AssumedRole::Declaration,
        _ => return None,
    };
    Some(Assumption { role, start: at, end })
}

/// A call that stands for the name in a declarator, as in `int NAME(f)(void)`.
fn naming_macro(name: Name, depth: u32) -> Option<Assumption> {
    let Name { view, at, .. } = name;
    let before = view.kind_before(at);
    let follows_type = is_type_keyword(before) || is_qualifier(before) || matches!(before, Star | Identifier);
    let is_call = depth == 0 && follows_type && view.kind(at + 2) == Identifier && !view.is_spaced(at + 1);
    if !is_call {
        return None;
    }
    let end = view.call_end(at)?;
    matches!(view.kind(end), LeftParen | LeftBracket | Assign).then_some(Assumption {
        role: AssumedRole::Tokens,
        start: at,
        end,
    })
}

/// Whether a line starts here that is only a call, and not the name and parameters of a function.
fn is_line_of_macro(previous: Name, at: u32) -> bool {
    let view = previous.view;
    let is_whole = |end: u32| match view.kind(end) {
        LeftBrace => false,
        // `RESULT(int)` may give the type of a prototype on the next line.
        Semicolon => view.is_macro_like(at) || !previous.is_macro_like(),
        _ => view.starts_line(end) && !is_old_style(view, end),
    };
    view.starts_line(at) && view.call_end(at).is_some_and(is_whole)
}

/// Whether declarations and then a function's body start here.
fn is_old_style(view: TokenView, start: u32) -> bool {
    let brace = (start..start + OLD_PARAMETERS).find(|&at| view.kind(at) == LeftBrace);
    brace.is_some_and(|brace| view.kind_before(brace) == Semicolon)
}

/// A name that all its uses show to be a type, an attribute or a string.
fn word(name: Name, depth: u32) -> Option<Assumption> {
    let Name { view, at, .. } = name;
    let (before, after) = (view.kind_before(at), view.kind(at + 1));
    let is_argument = || {
        let follows_callee = before == LeftParen && view.kind(at.wrapping_sub(2)) == Identifier;
        depth > 0 && (before == Comma || follows_callee) && matches!(after, Comma | RightParen)
    };
    if view.is_in_other_name_space(at) || after == Colon || is_argument() {
        return None;
    }
    let is_joined = name.usage.beside_string > 0
        && after != LeftParen
        && [before, after].iter().any(|kind| matches!(kind, String | Identifier));
    let role = if is_joined {
        (name.is_macro_like() && !name.usage.is_declared).then_some(AssumedRole::String)?
    } else if name.is_plainly_attribute() && after != LeftParen {
        AssumedRole::Attribute
    } else if name.is_plainly_type()
        && (after != LeftParen || view.is_spaced(at + 1) || view.kind(at + 2) == Star)
    {
        AssumedRole::Type
    } else {
        return None;
    };
    Some(Assumption { role, start: at, end: at + 1 })
}
