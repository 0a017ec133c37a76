//! What the checker lets pass after a missing header. An unknown name gets the error type, with no report.

use super::pass::Pass;
use crate::ast::{Expr, ExprKind, Id, List, Name};
use crate::base::spelling;
use crate::lex::{Symbol, TokenKind};
use crate::sema::constants::operand::Operand;
use crate::sema::model::types::Tag;

/// The anonymous members that are searched for one that a macro declares.
const MOST_ANONYMOUS: usize = 100;

impl Pass<'_> {
    /// Whether a missing header may define a name that is not declared. One that starts a statement as a
    /// keyword would, and is spelled nearly as one, is a slip.
    pub fn may_be_from_header(&self, name: Name) -> bool {
        use TokenKind::*;
        let kind = |at: u32| self.tokens.get(at as usize).map(|token| token.kind);
        let is_slip = || {
            matches!(
                kind(name.position.wrapping_sub(1)),
                Some(Semicolon | LeftBrace | RightBrace | RightParen | Colon | Else)
            ) && matches!(kind(name.position + 1), Some(Semicolon | Minus | Star | Ampersand))
                && spelling::is_slip_for(self.text(name), ["break", "continue", "return"].into_iter())
        };
        self.context.lacks_header(name.position) && !is_slip()
    }

    /// Whether the callee is a number such as `max`, whose name a missing header may also give to a macro.
    #[inline]
    pub fn is_call_of_variable(&self, callee: Id<Expr>) -> bool {
        let ExprKind::Identifier(name) = self.tree[callee].kind else { return false };
        self.context.lacks_header(name.position)
            && self.scopes.ordinary(name.symbol).is_some_and(|(_, ty)| self.types.is_integer(ty))
    }

    /// The callee may be a macro, which can make anything of its arguments or drop them.
    #[cold]
    pub fn unknown_call(&mut self, callee: Id<Expr>, arguments: List<Expr>) -> Operand {
        let known = self.reports.len();
        let is_inner = std::mem::replace(&mut self.in_unknown_call, true);
        self.expression(callee);
        for argument in self.tree.list(arguments) {
            self.value(argument);
            if !is_inner {
                self.facts.unchecked.insert(self.tree[argument].range);
            }
        }
        self.in_unknown_call = is_inner;
        self.reports.truncate(known);
        Operand::ERROR
    }

    /// Whether a macro may have declared members that are not known. A system header's struct may also be
    /// another than the missing header's, as with a kernel's own headers.
    pub fn may_have_unknown_members(&self, tag: Tag) -> bool {
        let is_foreign = |token: &crate::lex::Token| self.context.sources.is_system(token.location);
        let mut pending = vec![tag];
        for _ in 0..MOST_ANONYMOUS {
            let Some(record) = pending.pop() else {
                return self.tokens.get(tag.name.position as usize).is_some_and(is_foreign);
            };
            let fields = self.types.tags.fields[record.fields()].iter();
            for field in fields.filter(|field| field.name.symbol == Symbol::NONE && field.width.is_none()) {
                if field.ty.is_error() {
                    return true;
                }
                pending.extend(self.types.record(field.ty));
            }
        }
        true
    }
}
