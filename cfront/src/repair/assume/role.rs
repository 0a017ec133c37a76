//! The roles that an unknown name can have, and the tokens that the parser gets for each.

use super::token_view::TokenView;
use crate::lex::{Flags, Symbol, Token, TokenKind};
use crate::repair::trial::Splice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AssumedRole {
    /// `T` or `STACK_OF(T)`. Before a `;` it is a whole declaration, such as `DEFINE_LOCK(x)`.
    Type,
    /// A name that was taken for something else.
    Value,
    /// `API` or `ALIGNED(8)`.
    Attribute,
    /// The last attribute before a function's body.
    AttributeOfDefinition,
    /// `PRIu64` or `STRINGIFY(x)`.
    String,
    /// `for_each(p, list)` before a statement, or a call in the place of the `while` of a `do`.
    Loop,
    /// A statement, a declaration or an item of a list that brings its own `;` or `,`.
    Statement,
    Declaration,
    Item,
    /// `DEFINE_COUNTER(x)` before `=`, which gives a type and a name.
    Variable,
    /// `TEST(suite, name)` before a function's body.
    FunctionHead,
    /// What stands as one name: a macro's argument such as `struct s`, a declarator `NAME(x)`, or `4 KB`.
    Tokens,
}

/// A role for the tokens from `start` up to `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Assumption {
    pub role: AssumedRole,
    pub start: u32,
    pub end: u32,
}

impl Assumption {
    /// Whether its tokens become one that needs a spelling of its own.
    pub fn joins_tokens(&self) -> bool {
        match self.role {
            AssumedRole::Tokens => true,
            AssumedRole::Loop | AssumedRole::Statement => false,
            _ => self.end - self.start > 1,
        }
    }

    /// Adds its edits of the parser's tokens, in order. `spelling` is for tokens that it joins.
    pub fn add_splices(&self, spelling: Symbol, view: TokenView, splices: &mut Vec<Splice>) {
        use TokenKind::*;
        let Assumption { role, start, end } = *self;
        let (first, last) = (view.token(start), view.token(end.max(start + 1) - 1));
        let made = |kind, location| Token {
            flags: Flags::ASSUMED | Flags::REPAIRED,
            ..Token::new(kind, Symbol::NONE, location)
        };
        // The end of a macro's last token lies outside its expansion.
        let behind = if last.location.is_in_macro() { last.location } else { last.end() };
        let (before, after) = (|kind| made(kind, first.location), |kind| made(kind, behind));
        let whole = |kind| match end - start {
            0 => before(kind),
            _ if !self.joins_tokens() => Token { kind, flags: first.flags | Flags::ASSUMED, ..first },
            _ => {
                let flags = first.flags | Flags::ASSUMED | Flags::REPAIRED;
                Token { kind, flags, symbol: spelling, length: joined_length(first, last, view), ..first }
            }
        };
        let mut put = |position, remove, tokens: &[Token]| {
            splices.push(Splice { position, remove, tokens: tokens.to_vec() });
        };
        let count = end - start;
        match role {
            AssumedRole::Type => put(start, count, &[whole(MadeUpType)]),
            AssumedRole::Value => {
                put(start, 1, &[Token { kind: Identifier, flags: first.flags - Flags::ASSUMED, ..first }])
            }
            AssumedRole::Attribute => put(start, count, &[whole(Convention)]),
            AssumedRole::AttributeOfDefinition => {
                let brace = view.token(end);
                put(
                    start,
                    count + 1,
                    &[whole(Convention), Token { flags: brace.flags | Flags::NESTED, ..brace }],
                );
            }
            AssumedRole::String => put(start, count, &[whole(String)]),
            AssumedRole::Loop => {
                put(start, 0, &[before(While), before(LeftParen)]);
                put(end, 0, &[after(RightParen)]);
            }
            AssumedRole::Statement => put(end, 0, &[after(Semicolon)]),
            AssumedRole::Declaration => put(start, count, &[whole(MadeUpType), after(Semicolon)]),
            AssumedRole::Item => put(start, count, &[whole(Identifier), after(Comma)]),
            AssumedRole::Variable => put(start, count, &[before(MadeUpType), whole(Identifier)]),
            AssumedRole::Tokens => put(start, count, &[whole(Identifier)]),
            AssumedRole::FunctionHead => {
                put(
                    start,
                    count,
                    &[before(MadeUpType), whole(Identifier), after(LeftParen), after(RightParen)],
                );
            }
        }
    }
}

/// The bytes from one token to the end of another, where both are written in one file.
fn joined_length(first: Token, last: Token, view: TokenView) -> u16 {
    let sources = &view.compilation.sources;
    let is_written = !first.location.is_in_macro()
        && !last.location.is_in_macro()
        && first.location < last.location
        && sources.file_id(first.location) == sources.file_id(last.location);
    let length = if is_written { u16::try_from(last.end().since(first.location)).ok() } else { None };
    length.filter(|&length| length < u16::MAX).unwrap_or(first.length)
}
