//! Proposes the literal that an unknown name was typed for.

use super::Proposal;
use crate::base::diagnostic::Suggestion;
use crate::lex::TokenKind;
use crate::repair::candidate::Action;
use crate::repair::rank::{Evidence, WordClass};
use crate::repair::word::{Word, line_of};
use crate::repair::workspace::Workspace;

/// `'a'` for `a`, and `0` for `o`.
pub(in crate::repair) fn propose(words: &[Word], index: usize, workspace: &mut Workspace) -> Vec<Proposal> {
    let token = words[index].token;
    let typed = workspace.spelling(token).to_string();
    if typed.len() != 1 || !words[index].is_editable() {
        return Vec::new();
    }
    let digit = matches!(typed.as_str(), "o" | "O").then(|| ("0".to_string(), Evidence::Zero));
    let beside = |at: Option<usize>| WordClass::of(at.and_then(|at| words.get(at)));
    let is_compared = beside(index.checked_sub(1)) == WordClass::Like(TokenKind::Less)
        || beside(Some(index + 1)) == WordClass::Like(TokenKind::Less);
    let line = &words[line_of(words, index)];
    let is_among_characters = line.iter().any(|word| word.kind() == TokenKind::Character);
    let is_alone = words.iter().filter(|word| word.token.symbol == token.symbol).count() == 1;
    let proposal = |(meant, form): (String, Evidence)| {
        let suggestion = Suggestion::new(format!("write `{meant}`"), token.span(), meant);
        let proposal = Proposal::retyping(Action::Literal, words, index..index + 1, suggestion, workspace)?;
        Some(
            proposal
                .with(form, 1.0)
                .with(Evidence::Compared, is_compared)
                .with(Evidence::AmongCharacters, is_among_characters)
                .with(Evidence::EndOfAlphabet, matches!(typed.as_str(), "a" | "z" | "A" | "Z"))
                .with(Evidence::OnlyUse, is_alone),
        )
    };
    digit.into_iter().chain([(format!("'{typed}'"), Evidence::Character)]).filter_map(proposal).collect()
}

/// `"no"` for the `no` of `printf(no)`.
pub(in crate::repair) fn text(words: &[Word], index: usize, workspace: &mut Workspace) -> Option<Proposal> {
    let word = &words[index];
    let around = [words.get(index.checked_sub(1)?)?, words.get(index + 1)?];
    let is_printed = index > 1 && matches!(workspace.spelling(words[index - 2].token), "printf" | "puts");
    if !is_printed
        || around.map(Word::kind) != [TokenKind::LeftParen, TokenKind::RightParen]
        || !word.is_editable()
    {
        return None;
    }
    let meant = format!("\"{}\"", workspace.spelling(word.token));
    let suggestion = Suggestion::new(format!("write `{meant}`"), word.token.span(), meant);
    Some(
        Proposal::retyping(Action::Literal, words, index..index + 1, suggestion, workspace)?
            .with(Evidence::Text, 1.0),
    )
}
