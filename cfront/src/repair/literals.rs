//! Proposes the literal that an unknown name of one letter was typed for.

use super::Parser;
use super::features::rough;
use super::step::{Action, Proposal};
use super::window::{Word, line_of};
use crate::diagnostic::Remedy;
use crate::lex::TokenKind;

/// `'a'` for `a`, and `0` for `o`.
pub(super) fn propose(words: &[Word], index: usize, parser: &mut Parser) -> Vec<Proposal> {
    let token = words[index].token;
    let typed = token.spelling(&parser.actions().preprocessor.names).to_string();
    if typed.len() != 1 || !words[index].is_editable() {
        return Vec::new();
    }
    let digit = matches!(typed.as_str(), "o" | "O").then(|| ("0".to_string(), "zero"));
    let beside = |at: Option<usize>| rough(at.and_then(|at| words.get(at)));
    let is_compared = beside(index.checked_sub(1)) == "<" || beside(Some(index + 1)) == "<";
    let line = &words[line_of(words, index)];
    let is_among_characters = line.iter().any(|word| word.kind() == TokenKind::Character);
    let is_alone = words.iter().filter(|word| word.token.symbol == token.symbol).count() == 1;
    let proposal = |(meant, form): (String, &'static str)| {
        let remedy = Remedy::new(format!("write `{meant}`"), token.span(), meant);
        let proposal = Proposal::retyping(Action::Literal, words, index..index + 1, remedy, parser)?;
        Some(
            proposal
                .with(form, 1.0)
                .with("compared", is_compared.into())
                .with("among-characters", is_among_characters.into())
                .with("end-of-alphabet", f32::from(matches!(typed.as_str(), "a" | "z" | "A" | "Z")))
                .with("only-use", is_alone.into()),
        )
    };
    digit.into_iter().chain([(format!("'{typed}'"), "character")]).filter_map(proposal).collect()
}
