//! Finds where external declarations end, from their tokens alone. Whoever relies on it asks the parser too.

use crate::lex::TokenKind::{self, *};

#[derive(Default)]
pub(super) struct Ends {
    /// How many brackets of any kind are open.
    depth: u32,
    tokens: u32,
    declarations: u32,
    /// How many tokens had come with the `{` of the last function's body.
    head: Option<u32>,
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
        let before = self.depth;
        self.depth = before.saturating_add_signed(kind.nesting());
        self.tokens += 1;
        before.min(self.depth) == 0 && self.outside_brackets(kind)
    }

    /// If the tokens so far are one function definition, how many it has up to its `{`.
    pub fn head(&self) -> Option<u32> {
        if self.declarations == 1 && self.depth == 0 { self.head } else { None }
    }

    fn outside_brackets(&mut self, kind: TokenKind) -> bool {
        match kind {
            LeftParen => self.is_in_tag &= self.follows_attribute,
            LeftBrace if !std::mem::take(&mut self.is_in_tag) && !self.has_initializer => {
                self.is_body = true;
                self.head = Some(self.tokens);
            }
            Assign => self.has_initializer = true,
            Struct | Union | Enum => self.is_in_tag = true,
            _ => {}
        }
        self.follows_attribute = matches!(kind, Attribute | Declspec | Alignas);
        let ends = kind == Semicolon || kind == RightBrace && self.is_body;
        if ends {
            self.is_body = false;
            self.is_in_tag = false;
            self.has_initializer = false;
            self.declarations += 1;
        }
        ends
    }
}
