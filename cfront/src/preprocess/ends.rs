//! Finds where external declarations end, from their tokens alone. Whoever relies on it asks the parser too.

use crate::lex::TokenKind::{self, *};

#[derive(Default)]
pub(super) struct Ends {
    /// How many brackets of any kind are open.
    depth: u32,
    /// The outermost `{` opens the body of a function.
    is_body: bool,
    /// A `{` would now open a struct, a union or an enum.
    is_in_tag: bool,
    has_initializer: bool,
    follows_attribute: bool,
}

impl Ends {
    /// Takes the next token, and says whether it ends a declaration.
    #[inline]
    pub fn ends_with(&mut self, kind: TokenKind) -> bool {
        let ends = self.depth == 0 && self.outside_brackets(kind)
            || self.depth == 1 && self.is_body && kind == RightBrace;
        self.depth += u32::from(matches!(kind, LeftParen | LeftBracket | LeftBrace));
        self.depth = self.depth.saturating_sub(matches!(kind, RightParen | RightBracket | RightBrace).into());
        if ends {
            *self = Ends::default();
        }
        ends
    }

    fn outside_brackets(&mut self, kind: TokenKind) -> bool {
        match kind {
            LeftParen => self.is_in_tag &= self.follows_attribute,
            LeftBrace => self.is_body = !std::mem::take(&mut self.is_in_tag) && !self.has_initializer,
            Assign => self.has_initializer = true,
            Struct | Union | Enum => self.is_in_tag = true,
            _ => {}
        }
        self.follows_attribute = matches!(kind, Attribute | Declspec | Alignas);
        kind == Semicolon
    }
}
