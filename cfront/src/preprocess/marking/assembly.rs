//! Finds the instructions after MSVC's `__asm`, which are not C, so that the grammar can pass over them.

use crate::lex::TokenKind::*;
use crate::lex::{Flags, Names, Symbol, Token};

/// How many of the tokens after an `__asm` belong to it: a block, or else the rest of its line.
fn length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let is_last = |token: &Token| {
        depth += i32::from(token.kind == LeftBrace) - i32::from(token.kind == RightBrace);
        depth == 0
    };
    let is_part =
        |token: &&Token| !token.flags.contains(Flags::LINE_START) && !matches!(token.kind, Asm | RightBrace);
    match tokens.first().map(|first| first.kind) {
        Some(LeftParen | Volatile | Inline | Goto) => 0,
        Some(LeftBrace) => tokens.iter().position(is_last).map_or(tokens.len(), |last| last + 1),
        _ => tokens.iter().take_while(is_part).count(),
    }
}

pub(in crate::preprocess) fn mark_instructions(mut tokens: &mut [Token], names: &mut Names) {
    while let Some(keyword) = tokens.iter().position(|token| token.kind == Asm) {
        let count = length(&tokens[keyword + 1..]);
        let (instructions, rest) = tokens[keyword + 1..].split_at_mut(count);
        instructions.iter_mut().for_each(|token| ignore(token, names));
        tokens = rest;
    }
}

/// Makes a token one that the grammar passes over. It keeps its spelling.
pub(in crate::preprocess) fn ignore(token: &mut Token, names: &mut Names) {
    if token.symbol == Symbol::NONE {
        token.symbol = names.intern(token.kind.spelling());
    }
    token.kind = Ignored;
}
