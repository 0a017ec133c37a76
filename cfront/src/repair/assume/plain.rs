//! The roles that are plain before parsing. They spare the trials, and they settle what would parse in a
//! wrong way: `T *p;` as a product, or `DEFINE_LOCK(x);` as a function.

use super::name::Name;
use super::passage::{Passage, ends_item, is_qualifier, is_storage, is_type_keyword};
use super::role::{Assumption, Role};
use super::usage::Usages;
use crate::lex::TokenKind::*;

/// The tokens that the declarations of an old-style function's parameters may have.
const OLD_PARAMETERS: u32 = 200;

/// The plain roles of the names from the position `from` on, in order.
pub(super) fn assumptions(from: u32, passage: Passage, usages: &Usages) -> Vec<Assumption> {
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
        let kind = passage.kind(at);
        let name = (kind == Identifier && at >= from).then(|| Name::at(at, passage, usages)).flatten();
        let found = name.and_then(|name| {
            let is_head =
                at == untyped && (depth == 0 || is_storage(passage.kind(start)) || is_mark_of_record(name));
            let found = is_head
                .then(|| declaring_macro(name, usages))
                .flatten()
                .or_else(|| naming_macro(name, depth))
                .or_else(|| word(name, depth))?;
            (!name.is_misspelled()).then_some(found)
        });
        let role = found.map(|found| found.role);
        next = found.map_or(at + 1, |found| found.end);
        all.extend(found);
        depth = (depth + u32::from(kind == LeftBrace)).saturating_sub(u32::from(kind == RightBrace));
        if ends_item(kind) || role == Some(Role::Declaration) {
            start = next;
            untyped = next;
        } else if at == untyped && (is_storage(kind) || is_qualifier(kind) || role == Some(Role::Attribute)) {
            untyped = next;
        }
    }
    all
}

/// `} __aligned(8)`.
fn is_mark_of_record(Name { passage, at, .. }: Name) -> bool {
    passage.kind_before(at) == RightBrace && !passage.starts_line(at) && passage.text(at).starts_with("__")
}

/// A call that stands where a declaration needs its type.
fn declaring_macro(name: Name, usages: &Usages) -> Option<Assumption> {
    let Name { passage, at, .. } = name;
    if passage.kind(at + 1) != LeftParen || name.is_plainly_type() {
        return None;
    }
    // An indented call is likelier a statement after a stray `}`.
    if passage.starts_line(at) && passage.indent(at) > 0 && !name.is_macro_like() {
        return None;
    }
    let end = passage.call_end(at)?;
    let is_specifier = match passage.kind(end) {
        Identifier => {
            Name::at(end, passage, usages).is_none_or(|next| {
                let is_typedef = next.usage.as_type > 0 && next.usage.as_value > 0;
                is_typedef || next.is_plainly_type() || next.is_plainly_attribute()
            }) && !usages.of(passage.token(end).symbol).is_function
        }
        kind => kind.is_keyword(),
    };
    let follows_brace = passage.kind_before(at) == RightBrace && !passage.starts_line(at);
    let role = match passage.kind(end) {
        _ if follows_brace => name.is_macro_like().then_some(Role::Attribute)?,
        Semicolon => Role::Type,
        Assign => Role::Variable,
        LeftBrace if name.is_macro_like() || name.usage.before_block > 1 => Role::FunctionHead,
        Identifier if is_line_of_macro(name, end) && name.may_lack_semicolon() => Role::Declaration,
        _ if !is_specifier || is_old_style(passage, end) => return None,
        _ if !passage.starts_line(end) || passage.text(at).starts_with("__") => Role::Attribute,
        _ if name.may_lack_semicolon() => Role::Declaration,
        _ => return None,
    };
    Some(Assumption { role, start: at, end })
}

/// A call that stands for the name in a declarator, as in `int NAME(f)(void)`.
fn naming_macro(name: Name, depth: u32) -> Option<Assumption> {
    let Name { passage, at, .. } = name;
    let before = passage.kind_before(at);
    let follows_type = is_type_keyword(before) || is_qualifier(before) || matches!(before, Star | Identifier);
    let is_call =
        depth == 0 && follows_type && passage.kind(at + 2) == Identifier && !passage.is_spaced(at + 1);
    let end = is_call.then(|| passage.call_end(at)).flatten()?;
    matches!(passage.kind(end), LeftParen | LeftBracket | Assign).then_some(Assumption {
        role: Role::Tokens,
        start: at,
        end,
    })
}

/// Whether a line starts here that is only a call, and not the name and parameters of a function.
fn is_line_of_macro(previous: Name, at: u32) -> bool {
    let passage = previous.passage;
    let is_whole = |end: u32| match passage.kind(end) {
        LeftBrace => false,
        // `RESULT(int)` may give the type of a prototype on the next line.
        Semicolon => passage.is_macro_like(at) || !previous.is_macro_like(),
        _ => passage.starts_line(end) && !is_old_style(passage, end),
    };
    passage.starts_line(at) && passage.call_end(at).is_some_and(is_whole)
}

/// Whether declarations and then a function's body start here.
fn is_old_style(passage: Passage, start: u32) -> bool {
    let brace = (start..start + OLD_PARAMETERS).find(|&at| passage.kind(at) == LeftBrace);
    brace.is_some_and(|brace| passage.kind_before(brace) == Semicolon)
}

/// A name that all its uses show to be a type, an attribute or a string.
fn word(name: Name, depth: u32) -> Option<Assumption> {
    let Name { passage, at, .. } = name;
    let (before, after) = (passage.kind_before(at), passage.kind(at + 1));
    let is_argument = || {
        let follows_callee = before == LeftParen && passage.kind(at.wrapping_sub(2)) == Identifier;
        depth > 0 && (before == Comma || follows_callee) && matches!(after, Comma | RightParen)
    };
    let role = match () {
        _ if passage.is_in_other_name_space(at) || after == Colon || is_argument() => return None,
        _ if name.usage.beside_string > 0
            && after != LeftParen
            && [before, after].iter().any(|kind| matches!(kind, String | Identifier)) =>
        {
            (name.is_macro_like() && !name.usage.is_declared).then_some(Role::String)?
        }
        _ if name.is_plainly_attribute() && after != LeftParen => Role::Attribute,
        _ if name.is_plainly_type()
            && (after != LeftParen || passage.is_spaced(at + 1) || passage.kind(at + 2) == Star) =>
        {
            Role::Type
        }
        _ => return None,
    };
    Some(Assumption { role, start: at, end: at + 1 })
}
