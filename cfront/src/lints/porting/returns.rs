//! A `return` gets or loses its value.

use super::{around, calls_of, guess};
use crate::base::diagnostic::Suggestion;
use crate::lints::prelude::*;

pub(super) fn port(cx: &Context, position: u32) -> Option<Suggestion> {
    let (statement, value) = around::<Stmt>(cx, position).find_map(|id| match cx.tree[id].kind {
        StmtKind::Return(value) => Some((cx.tree[id].range, value)),
        _ => None,
    })?;
    match value {
        Some(value) => drop_value(cx, statement, value),
        None => add_value(cx, statement),
    }
}

fn drop_value(cx: &Context, statement: TokenRange, value: Id<Expr>) -> Option<Suggestion> {
    let is_in_block = matches!(
        cx.token_kind(statement.start - 1),
        TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::RightBrace
    );
    let text = match cx.source(value) {
        _ if !cx.has_effect(value) => "return;".into(),
        Some(value) if is_in_block => format!("{value};{}return;", cx.separator(statement)),
        Some(value) => format!("{{ {value}; return; }}"),
        None => return None,
    };
    Some(guess(cx, "return no value", [cx.replace(statement, text)])?.sure())
}

fn add_value(cx: &Context, statement: TokenRange) -> Option<Suggestion> {
    let function = around::<Declaration>(cx, statement.start).find_map(|id| match cx.tree[id].kind {
        DeclarationKind::Function { declarator, .. } => Some(cx.entities[cx.declared(declarator)?]),
        _ => None,
    })?;
    if !cx.types.is_scalar(cx.types.signature(function.ty)?.result) {
        return None;
    }
    // No caller could rely on the value. But if one reads it, the author may have meant another than 0.
    let dropped = rustc_hash::FxHashSet::from_iter(cx.all::<Stmt>().filter_map(|id| cx.discarded(id)));
    let is_unread = calls_of(cx, function.name.symbol).all(|(call, _)| dropped.contains(&call));
    Some(guess(cx, "return 0", [cx.replace(statement, "return 0;")])?.sure_if(is_unread))
}
