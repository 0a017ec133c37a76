//! Admits the rare forms of C23 and C2y that look like slips: `if (int n = f())`, `break outer;` and `(static int){1}`.
//!
//! If the grammar took them everywhere, it would detect those slips later, and repair them worse. So each starts with
//! a terminal of its own. When one stops the parser, its first token is marked as that terminal, and is read again.
//! The checker then says whether the dialect has the form.

use yayacc::Edit;

use super::Parser;
use crate::lex::TokenKind::{self, *};
use crate::lex::{Flags, Token};
use crate::toolchain::options::Feature;

/// How many tokens are searched for the end of a form, or for its start.
const REACH: usize = 2_000;

/// Marks the form that the parser has stopped in, if there is one.
pub(super) fn admit(parser: &mut Parser) -> bool {
    let Some(position) = named_jump(parser).or_else(|| selection(parser)).or_else(|| stored_literal(parser))
    else {
        return false;
    };
    let Some(first) = parser.token(position).filter(|first| !first.flags.contains(Flags::RARE)) else {
        return false;
    };
    let stopped = parser.position();
    let marked = [Token { flags: first.flags | Flags::RARE, ..first }];
    let edits = [Edit { position, remove: 1, insert: &marked }];
    parser.rewind(position);
    let gets_on = parser.trial(&edits, stopped + 2).reached > stopped + 1;
    if gets_on {
        parser.apply(&edits);
    } else {
        parser.advance(parser.len());
    }
    gets_on
}

/// The kinds of the tokens outside all further brackets, up to and with the one that closes the present bracket.
fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, TokenKind)> {
    let mut depth = 0;
    let inside = tokens.iter().take(REACH).enumerate().map_while(move |(index, token)| {
        let before = depth;
        depth += token.kind.nesting();
        (before >= 0).then_some((before == 0).then_some((index, token.kind)))
    });
    inside.flatten()
}

fn named_jump(parser: &Parser) -> Option<u32> {
    let [before @ .., Token { kind: Break | Continue, .. }] = parser.consumed() else { return None };
    let [name @ Token { kind: Identifier, .. }, Token { kind: Semicolon, .. }, ..] = parser.ahead() else {
        return None;
    };
    let is_label = |pair: &[Token]| pair[0].symbol == name.symbol && pair[1].kind == Colon;
    let is_meant = parser.actions().dialect.allows(Feature::NAMED_LOOPS)
        || before.windows(2).rev().take(REACH).any(is_label);
    is_meant.then(|| parser.position() - 1)
}

fn selection(parser: &Parser) -> Option<u32> {
    let [.., Token { kind: If | Switch, .. }, Token { kind: LeftParen, .. }] = parser.consumed() else {
        return None;
    };
    let kinds = Vec::from_iter(outermost(parser.ahead()).map(|(_, kind)| kind));
    // With a second `;`, a `for` is likelier to be meant.
    let semicolons = kinds.iter().filter(|&&kind| kind == Semicolon).count();
    let is_meant = parser.actions().dialect.allows(Feature::IF_DECLARATIONS) || kinds.contains(&Assign);
    (is_meant && semicolons <= 1 && kinds.last() == Some(&RightParen)).then(|| parser.position() - 1)
}

fn stored_literal(parser: &Parser) -> Option<u32> {
    let ahead = parser.ahead();
    if !matches!(ahead.first()?.kind, Static | Register | Constexpr | ThreadLocal) {
        return None;
    }
    let is_specifier = |token: &&Token| token.kind.is_keyword() || token.kind == Identifier;
    let specifiers = parser.consumed().iter().rev().take(REACH).take_while(is_specifier).count() as u32;
    let open = parser.position().checked_sub(specifiers + 1)?;
    let (close, RightParen) = outermost(ahead).last()? else { return None };
    (parser.token(open)?.kind == LeftParen && ahead.get(close + 1)?.kind == LeftBrace).then_some(open)
}
