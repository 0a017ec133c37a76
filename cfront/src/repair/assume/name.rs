//! What one occurrence of a name may be, given how the name is spelled and used.

use super::token_view::TokenView;
use super::usage::{Usage, Usages};
use crate::lex::{Flags, TokenKind};

/// A name that a missing header may have defined.
#[derive(Clone, Copy)]
pub(super) struct Name<'a, 'o> {
    pub view: TokenView<'a, 'o>,
    pub at: u32,
    pub usage: Usage,
}

impl<'a, 'o> Name<'a, 'o> {
    /// There is none for a member, a tag, or one of the unit's own functions.
    pub fn at(at: u32, view: TokenView<'a, 'o>, usages: &Usages) -> Option<Name<'a, 'o>> {
        let token = view.token(at);
        let is_name = token.kind == TokenKind::Identifier || token.is_assumed();
        let is_member = matches!(view.kind_before(at), TokenKind::Dot | TokenKind::Arrow);
        if !is_name || is_member || token.flags.contains(Flags::REPAIRED) {
            return None;
        }
        let usage = usages.of(token.symbol);
        (!usage.is_function).then_some(Name { view, at, usage })
    }

    pub fn is_macro_like(&self) -> bool {
        self.view.is_macro_like(self.at)
    }

    /// Whether it is likelier a keyword with a slip than a name from a header.
    pub fn is_misspelled(&self) -> bool {
        self.usage.all == 1 && self.view.is_like_keyword(self.at)
    }

    pub fn is_plainly_attribute(&self) -> bool {
        let Usage { as_attribute, as_value, as_type, after_brace, elsewhere, .. } = self.usage;
        let follows_records = after_brace > 0
            && as_type + elsewhere == 0
            && (after_brace > 1 && self.is_macro_like() || self.view.text(self.at).starts_with("__"));
        follows_records || as_attribute > 0 && as_attribute >= as_type && as_value == 0
    }

    pub fn is_plainly_type(&self) -> bool {
        self.usage.as_type > self.usage.as_attribute && self.usage.as_value == 0
    }

    pub fn may_be_type(&self) -> bool {
        let Usage { as_type, as_value, terminated, .. } = self.usage;
        let is_pointer = as_type > 0 && self.view.kind(self.at + 1) == TokenKind::Star;
        as_value + terminated == 0
            || as_type > 1
            || is_pointer
            || self.view.text(self.at).ends_with("_t")
            || !self.usage.is_declared && self.view.is_in_cast(self.at)
    }

    /// Whether it only ever follows a number, as in `4 KB`.
    pub fn is_unit(&self) -> bool {
        let Usage { all, after_number, .. } = self.usage;
        after_number == all
            && self.is_macro_like()
            && (all > 1 || self.view.text(self.at).len() <= 3)
            && self.view.kind_before(self.at) == TokenKind::Number
    }

    /// Whether it is a macro that brings its own `;`, and not a call that has lost one.
    pub fn may_lack_semicolon(&self) -> bool {
        let Usage { terminated, unterminated, .. } = self.usage;
        let is_outside_functions = || self.view.indent(self.at) == 0;
        unterminated > 1 || terminated == 0 && (self.is_macro_like() || is_outside_functions())
    }
}
