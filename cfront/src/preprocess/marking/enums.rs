//! Finds the `:` before the type of an enum. One token of lookahead cannot tell it from that of a bit-field
//! or of a `_Generic` association, so it gets a kind of its own.

use super::attributes::closer;
use crate::lex::Token;
use crate::lex::TokenKind::*;

/// The place after the attributes that start at `at`, or else the place where their brackets go wrong.
fn past_attributes(tokens: &[Token], mut at: usize) -> Result<usize, usize> {
    loop {
        at = match tokens[at..] {
            [Token { kind: Attribute | Declspec, .. }, Token { kind: LeftParen, .. }, ..] => {
                closer(tokens, at + 1)? + 1
            }
            [Token { kind: AttributeBracket, .. }, ..] => {
                let is_end = |pair: &[Token]| pair.iter().all(|token| token.kind == RightBracket);
                at + tokens[at..].windows(2).position(is_end).ok_or(tokens.len())? + 2
            }
            _ => return Ok(at),
        };
    }
}

pub(in crate::preprocess) fn mark_colons(tokens: &mut [Token]) {
    let mut at = 0;
    while let Some(distance) = tokens[at..].iter().position(|token| token.kind == Enum) {
        let (Ok(next) | Err(next)) = past_attributes(tokens, at + distance + 1);
        let kind = |at: usize| tokens.get(at).map_or(End, |token| token.kind);
        at = next + usize::from(kind(next) == Identifier);
        let is_type = match kind(at + 1) {
            // Where a name ends a declaration, C23 6.7.3.3 takes it for a type if it can be one.
            Identifier => matches!(kind(at + 2), LeftBrace | Semicolon | Identifier | Attribute),
            Char | Short | Int | Long | Signed | Unsigned | Bool | Int64 | Int128 | BitInt | Float
            | Double => true,
            kind => matches!(kind, Const | Volatile | Typeof | TypeofUnqual),
        };
        if kind(at) == Colon && is_type {
            tokens[at].kind = EnumColon;
        }
    }
}
