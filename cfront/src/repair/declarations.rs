//! Proposes edits of an earlier declaration, for a type error that only shows where the name is used.

use std::ops::Range;

use super::Parser;
use super::features::is_type_keyword;
use super::step::{Action, Proposal, new_token};
use super::window::Word;
use crate::diagnostic::Remedy;
use crate::lex::Symbol;
use crate::lex::TokenKind::*;
use crate::source::Span;

/// Adds a `*` where each name among `words[used]` first stands, which is its declarator.
pub(super) fn pointers(words: &[Word], used: Range<usize>, parser: &Parser) -> Vec<Proposal> {
    let is_variable = |&index: &usize| {
        words[index].is_name() && (index == 0 || !matches!(words[index - 1].kind(), Dot | Arrow))
    };
    let first = |index: usize| {
        (1..=index).filter(is_variable).find(|&at| words[at].token.symbol == words[index].token.symbol)
    };
    let mut declarators: Vec<usize> = used.filter(is_variable).take(3).filter_map(first).collect();
    declarators.dedup();
    let proposal = |at: usize| {
        let (before, name) = (&words[at - 1], &words[at]);
        let spelling = name.token.spelling(&parser.actions().preprocessor.names);
        let is_declarator = is_type_keyword(before.kind()) || matches!(before.kind(), Identifier | Comma);
        if !is_declarator || !name.is_editable() || name.in_call {
            return None;
        }
        let place = Span::point(name.token.location);
        let remedy = Some(Remedy::new(format!("declare `{spelling}` as a pointer"), place, "*"));
        let star = name.made(new_token(Star, Symbol::NONE), place, parser);
        let proposal = Proposal { remedy, ..Proposal::new(Action::Redeclare, at..at, vec![star]) };
        let is_parameter = words.get(at + 1).is_some_and(|next| matches!(next.kind(), Comma | RightParen))
            && words[..at].iter().all(|word| word.kind() != LeftBrace);
        Some(
            proposal
                .with("parameter", is_parameter.into())
                .with("array", words.get(at + 1).is_some_and(|next| next.kind() == LeftBracket).into()),
        )
    };
    declarators.into_iter().filter_map(proposal).collect()
}
