//! Proposes the literal that an unknown name was typed for.

use super::Proposal;
use crate::base::diagnostic::Suggestion;
use crate::lex::TokenKind;
use crate::repair::candidate::Action;
use crate::repair::rank::constants::LIKELY;
use crate::repair::rank::{Evidence, WordClass};
use crate::repair::word::{Word, line_of, opener};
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
    let is_index = opener(words, index).is_some_and(|open| words[open].kind() == TokenKind::LeftBracket);
    // The line declares characters, or the other operand is an element of a string.
    let is_string =
        |name: &Word| words.windows(2).any(|pair| pair[0].kind() == TokenKind::Char && pair[1].is_like(name));
    let is_element = |pair: &[Word]| pair[1].kind() == TokenKind::LeftBracket && is_string(&pair[0]);
    let is_in_head = opener(words, index).is_some_and(|open| {
        open > 0 && matches!(words[open - 1].kind(), TokenKind::For | TokenKind::Identifier)
    });
    let is_letter = is_among_characters
        || matches!(typed.as_str(), "a" | "z" | "A" | "Z")
        || line[0].kind() == TokenKind::Char;
    let is_text = is_letter
        && !is_in_head
        && words.get(index + 1).is_some_and(|next| next.kind() != TokenKind::Assign)
        && line.windows(2).any(is_element);
    let proposal = |(meant, form): (String, Evidence)| {
        let suggestion = Suggestion::new(format!("write `{meant}`"), token.span(), meant);
        let mut proposal =
            Proposal::retyping(Action::Literal, words, index..index + 1, suggestion, workspace)?;
        if form == Evidence::Character {
            proposal.bias = if is_index {
                -LIKELY
            } else if is_text {
                LIKELY / 2.0
            } else {
                0.0
            };
        }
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
