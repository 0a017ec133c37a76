//! Proposes edits of an earlier declaration, for a type error that only shows where the name is used.

use std::ops::Range;

use super::Parser;
use super::features::is_type_keyword;
use super::step::{Action, Proposal, Words, new_token};
use super::window::Word;
use crate::ast::{DeclarationKind, Tree};
use crate::diagnostic::{Remedy, Report};
use crate::lex::TokenKind::*;
use crate::lex::{Symbol, Token};
use crate::source::{Place, SourceMap, Span};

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
        let proposal = Proposal { remedy, ..Proposal::new(Action::Redeclare, at..at, Words::from([star])) };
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

/// For a function whose definition is at `positions` and conflicts with an earlier prototype: the
/// definition's own head in the prototype's place, since the body was written against that head.
pub(super) fn prototype(
    report: &Report,
    positions: &Range<u32>,
    tree: &Tree,
    tokens: &[Token],
    sources: &SourceMap,
) -> Option<Remedy> {
    let span = |start: u32, end: u32| {
        sources.span_in_file(tokens[start as usize].span().to(tokens[end as usize - 1].span()))
    };
    let mut earlier = tree
        .external_declarations()
        .iter()
        .map(|&id| &tree[id])
        .rev()
        .skip_while(|later| later.range.start > positions.start);
    let DeclarationKind::Function { declarator, old_parameters, .. } = earlier.next()?.kind else {
        return None;
    };
    let (head, name) = (span(positions.start, tree[declarator].range.end), report.related.first()?.0.start);
    let prototype = earlier
        .take(1_000)
        .find(|other| tokens[other.range.positions()].iter().take(100).any(|token| token.location == name))?;
    let is_alone = matches!(prototype.kind, DeclarationKind::Ordinary { declarators, .. } if tree.list(declarators).len() == 1);
    let is_own_name = tree.declared_name(declarator).is_some_and(|own| own.position == report.position);
    let is_function = tokens[prototype.range.end as usize - 2].kind == RightParen;
    if !is_alone
        || !is_own_name
        || !is_function
        || !old_parameters.is_empty()
        || name.is_in_macro()
        || sources.file_id(name) != sources.file_id(head.start)
    {
        return None;
    }
    let place = span(prototype.range.start, prototype.range.end - 1);
    Some(Remedy::new("make the prototype match the definition", place, Place::new(head, sources).text()))
}
