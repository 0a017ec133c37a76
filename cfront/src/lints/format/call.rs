//! Finds the format of a call, and the directives in it.

use super::directive::Directive;
use crate::base::diagnostic::Change;
use crate::base::source::Span;
use crate::lints::prelude::*;
use crate::sema::model::scope::{Family, Format};

/// A directive with more bytes before it gets no fix, because each fix counts them again.
const FARTHEST_FIX: usize = 1_000;

/// A call of a function that takes a format.
pub(super) struct FormatCall {
    pub family: Family,
    pub string: Id<Expr>,
    /// Those for the directives, unless they come in a `va_list`.
    pub arguments: Option<Vec<Id<Expr>>>,
}

impl FormatCall {
    #[inline]
    pub fn new(cx: &Context, id: Id<Expr>) -> Option<FormatCall> {
        let ExprKind::Call { callee, arguments } = cx.tree[id].kind else { return None };
        let Format { family, string, first } = cx.entity(callee)?.format?;
        let string = cx.tree.list(arguments).nth(usize::from(string) - 1)?;
        let arguments =
            usize::from(first).checked_sub(1).map(|first| cx.tree.list(arguments).skip(first).collect());
        Some(FormatCall { family, string, arguments })
    }

    /// The literals that the format may be: both sides of a `?:`, or the text that `gettext` translates.
    pub fn literals(&self, cx: &Context) -> Vec<Id<Expr>> {
        let mut pending = vec![self.string];
        let mut literals = Vec::new();
        while let Some(id) = pending.pop() {
            match cx.form(id) {
                ExprKind::String
                    if cx.types.element(cx.type_of(id)).map(Type::unqualified) == Some(Type::CHAR) =>
                {
                    literals.push(cx.tree.unparenthesized(id))
                }
                ExprKind::Conditional { then, otherwise, .. } => {
                    pending.extend([otherwise].into_iter().chain(then))
                }
                ExprKind::Call { callee, arguments } if let Some(name) = cx.library_function(callee) => {
                    match name {
                        "gettext" => pending.extend(cx.tree.list(arguments).next()),
                        "dgettext" | "dcgettext" => pending.extend(cx.tree.list(arguments).nth(1)),
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        literals
            .retain(|&literal| literal == cx.tree.unparenthesized(self.string) || cx.is_evaluated(literal));
        literals
    }
}

/// The directives of a format, each with its offset.
pub(super) fn directives<'t>(
    cx: &Context,
    text: &'t [u8],
    family: Family,
) -> impl Iterator<Item = (usize, Directive<'t>)> + use<'t> {
    let mut at = 0;
    let is_windows = cx.unit.options.target.is_windows();
    std::iter::from_fn(move || {
        let start = at + memchr::memchr(b'%', &text[at..])?;
        let directive = Directive::read(&text[start..], family, is_windows);
        at = start + directive.text.len();
        Some((start, directive))
    })
}

/// Replaces the directive that follows `before` in a literal's value.
pub(super) fn rewrite(
    cx: &Context,
    literal: Id<Expr>,
    before: &[u8],
    old: &[u8],
    new: String,
) -> Option<Change> {
    if before.len() > FARTHEST_FIX {
        return None;
    }
    let mut earlier = memchr::memchr_iter(b'%', before).count();
    for position in cx.tree[literal].range.start..cx.tree[literal].range.end {
        let text = cx.unit.tokens[position as usize].spelling(cx.unit.names);
        if let Some((offset, _)) = text.match_indices('%').nth(earlier) {
            let token = TokenRange::at(position);
            if cx.source(token) != Some(text) {
                return None;
            }
            let start = cx.written(token)?.start.plus(offset);
            let span = Span::new(start, start.plus(old.len()));
            return text.as_bytes()[offset..].starts_with(old).then_some(Change { span, text: new });
        }
        earlier -= text.matches('%').count();
    }
    None
}
