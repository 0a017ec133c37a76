//! Proposes to leave out what a type error shows to be too much: a second declaration of a name, an
//! argument, or the target of a value that is `void`.

use std::ops::Range;

use super::Proposal;
use crate::base::diagnostic::{Report, Suggestion};
use crate::base::source::Span;
use crate::lex::TokenKind::*;
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::word::{Word, Words, closer, is_type_keyword, nesting, opener};
use crate::repair::workspace::Workspace;

/// Removes `words[range]`, and the blanks that part them from the word before or after.
fn omission(
    action: Action,
    words: &[Word],
    range: Range<usize>,
    description: std::string::String,
) -> Option<Proposal> {
    let (first, last) = (words.get(range.start)?, words.get(range.end.checked_sub(1)?)?);
    if !words[range.clone()].iter().all(|word| word.is_editable() && word.file == first.file) {
        return None;
    }
    let next = words.get(range.end).filter(|next| next.line == last.line && first.kind() != Comma);
    let span = Span::new(first.token.location, next.map_or(last.token.end(), |next| next.token.location));
    let suggestion = Some(Suggestion::new(description, span, ""));
    Some(Proposal { suggestion, ..Proposal::new(action, range, Words::new()) })
}

/// The words of the item of a list that starts at `start`, up to its `,`, `;` or closing bracket.
fn item_end(words: &[Word], start: usize) -> Option<usize> {
    let mut depth = 0;
    (start..words.len()).find(|&at| {
        depth += nesting(words[at].kind());
        depth < 0 || depth == 0 && matches!(words[at].kind(), Comma | Semicolon)
    })
}

/// An item together with one of the commas beside it.
fn with_comma(words: &[Word], item: Range<usize>) -> Option<Range<usize>> {
    match (words.get(item.start.checked_sub(1)?)?.kind(), words.get(item.end)?.kind()) {
        (Comma, _) => Some(item.start - 1..item.end),
        (_, Comma) => Some(item.start..item.end + 1),
        _ => None,
    }
}

/// Either of two declarations of the name `words[index]`, unless it gives a value.
pub(in crate::repair) fn declarators(
    words: &[Word],
    index: usize,
    report: &Report,
    workspace: &Workspace,
) -> Vec<Proposal> {
    let earlier =
        report.declaration().and_then(|span| words.iter().position(|word| word.token.location == span.start));
    let proposal = |(name, which): (usize, Evidence)| {
        let start = words[..name].iter().rposition(|word| word.kind() != Star)? + 1;
        let end = item_end(words, name).filter(|&end| words[end].kind() != RightParen)?;
        let is_parameter = opener(words, name).is_some_and(|open| words[open].kind() == LeftParen);
        if is_parameter || words[name..end].iter().any(|word| matches!(word.kind(), Assign | LeftParen)) {
            return None;
        }
        let type_start = words[..start]
            .iter()
            .rposition(|word| !is_type_keyword(word.kind()))
            .filter(|&at| words[at].is_boundary());
        let range = with_comma(words, start..end).or(type_start.map(|before| before + 1..end + 1))?;
        let order = if which == Evidence::Earlier { "first" } else { "second" };
        let description =
            format!("remove the {order} declaration of `{}`", workspace.spelling(words[name].token));
        let is_used_between = earlier.is_some_and(|earlier| {
            words[earlier + 1..index.max(earlier + 1)].iter().any(|word| word.is_like(&words[index]))
        });
        Some(
            omission(Action::Undeclare, words, range, description)?
                .with(which, 1.0)
                .with(Evidence::UsedBetween, is_used_between),
        )
    };
    let both = earlier.map(|at| (at, Evidence::Earlier)).into_iter().chain([(index, Evidence::Later)]);
    both.filter_map(proposal).collect()
}

/// Each argument of the call whose function is named at or after `words[index]`.
pub(in crate::repair) fn arguments(words: &[Word], index: usize) -> Vec<Proposal> {
    let Some(open) = (index..words.len().min(index + 2)).find(|&at| words[at].kind() == LeftParen) else {
        return Vec::new();
    };
    let close = closer(words, open + 1).unwrap_or(open);
    let item = |start: usize| Some(start..item_end(words, start).filter(|&end| start < end && end <= close)?);
    let items: Vec<Range<usize>> = std::iter::successors(item(open + 1), |last| item(last.end + 1)).collect();
    let proposal = |(number, item): (usize, &Range<usize>)| {
        let is_same = |other: &Range<usize>| {
            other != item
                && other.len() == 1
                && item.len() == 1
                && words[other.start].is_like(&words[item.start])
        };
        let range = with_comma(words, item.clone()).unwrap_or(item.clone());
        let proposal = omission(Action::Omit, words, range, format!("remove argument {}", number + 1))?;
        Some(
            proposal
                .with(Evidence::Earlier, number == 0)
                .with(Evidence::Later, number + 1 == items.len())
                .with(Evidence::Repeated, items.iter().any(is_same))
                .with(Evidence::Words, item.len() > 1),
        )
    };
    items.iter().enumerate().filter_map(proposal).collect()
}

/// The `x =` before the call at `words[index]`.
pub(in crate::repair) fn target(words: &[Word], index: usize) -> Option<Proposal> {
    let start = words[..index].iter().rposition(Word::is_boundary)? + 1;
    let is_assigned = start < index && words[index - 1].kind() == Assign && words[start].is_name();
    if !is_assigned {
        return None;
    }
    omission(Action::Omit, words, start..index, "call it without using its value".into())
}
