//! Proposes a new declaration, or an edit of an earlier one, for an error that shows where a name is used.

use std::ops::Range;

use super::{Proposal, new_token};
use crate::base::diagnostic::Suggestion;
use crate::base::source::Span;
use crate::lex::Symbol;
use crate::lex::TokenKind;
use crate::lex::TokenKind::*;
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::word::{Word, Words, is_type_keyword};
use crate::repair::workspace::Workspace;

/// Adds a `*` where each name among `words[used]` first stands, which is its declarator.
pub(in crate::repair) fn pointers(
    words: &[Word],
    used: Range<usize>,
    workspace: &Workspace,
) -> Vec<Proposal> {
    let is_variable = |&index: &usize| {
        words[index].is_name() && (index == 0 || !matches!(words[index - 1].kind(), Dot | Arrow))
    };
    let first = |index: usize| {
        (1..=index).filter(is_variable).find(|&at| words[at].token.symbol == words[index].token.symbol)
    };
    let mut declarators: Vec<usize> = used.filter(is_variable).take(3).filter_map(first).collect();
    declarators.dedup();
    let proposal = |at: usize| {
        let before = &words[at - 1];
        let name = &words[at];
        let spelling = workspace.spelling(name.token);
        let is_declarator = is_type_keyword(before.kind()) || matches!(before.kind(), Identifier | Comma);
        if !is_declarator || !name.is_editable() || name.in_call {
            return None;
        }
        let place = Span::point(name.token.location);
        let suggestion = Some(Suggestion::new(format!("declare `{spelling}` as a pointer"), place, "*"));
        let star = name.made(new_token(Star, Symbol::NONE), place, workspace);
        let proposal =
            Proposal { suggestion, ..Proposal::new(Action::Redeclare, at..at, Words::from([star])) };
        let is_parameter = words.get(at + 1).is_some_and(|next| matches!(next.kind(), Comma | RightParen))
            && words[..at].iter().all(|word| word.kind() != LeftBrace);
        Some(
            proposal
                .with(Evidence::Parameter, is_parameter)
                .with(Evidence::Array, words.get(at + 1).is_some_and(|next| next.kind() == LeftBracket)),
        )
    };
    declarators.into_iter().filter_map(proposal).collect()
}

/// Declarations for the unknown variable `words[index]`, if the code gives it a value there.
pub(in crate::repair) fn variables(words: &[Word], index: usize, workspace: &Workspace) -> Vec<Proposal> {
    let name = &words[index];
    let kind = |at: Option<usize>| at.and_then(|at| words.get(at)).map(Word::kind);
    let (left, right) = (kind(index.checked_sub(1)), kind(Some(index + 1)));
    let is_assigned = right == Some(Assign) || left == Some(Ampersand);
    if !is_assigned && !matches!(right, Some(Increment | Decrement | PlusAssign | MinusAssign | StarAssign)) {
        return Vec::new();
    }
    let spelling = workspace.spelling(name.token);
    let starts_loop = left == Some(LeftParen) && kind(index.checked_sub(2)) == Some(For);
    let starts_statement =
        |at: usize| matches!(kind(at.checked_sub(1)), Some(Semicolon | LeftBrace | RightBrace));
    let uses = words.iter().filter(|word| word.token.symbol == name.token.symbol).count();
    let mut all = Vec::new();
    let mut add = |proposal: Option<Proposal>, form: Evidence, ty: TokenKind| {
        let described = |proposal: Proposal| {
            proposal
                .with(form, 1.0)
                .with(type_evidence(ty), 1.0)
                .with(Evidence::Counter, starts_loop)
                .with(Evidence::Unassigned, !is_assigned)
        };
        all.extend(proposal.map(|proposal| described(proposal).with(Evidence::LogUses, (uses as f32).ln())));
    };

    if right == Some(Assign) && (starts_loop || starts_statement(index)) {
        let local =
            |ty: &TokenKind| *ty == Int || !starts_loop && words.iter().any(|word| word.kind() == *ty);
        for ty in [Int, Float, Double, Char].into_iter().filter(local) {
            let suggestion = Suggestion::new(
                format!("declare `{spelling}` as `{}`", ty.spelling()),
                Span::point(name.token.location),
                format!("{} ", ty.spelling()),
            );
            let insertion = Proposal::insertion(words, index, new_token(ty, Symbol::NONE), workspace);
            add(
                insertion.map(|insertion| Proposal {
                    action: Action::Declare,
                    suggestion: Some(suggestion),
                    ..insertion
                }),
                Evidence::InPlace,
                ty,
            );
        }
    }
    let earlier = (0..index).rev().filter(|&at| is_type_keyword(words[at].kind()) && starts_statement(at));
    for (rank, start) in earlier.take(6).enumerate() {
        let Some(end) = (start..index).find(|&at| words[at].kind() == Semicolon && words[at].is_editable())
        else {
            continue;
        };
        let at = Span::point(words[end - 1].token.end());
        let ty = words[start].kind();
        let is_spaced = !words[start..=end]
            .windows(2)
            .any(|pair| pair[0].kind() == Comma && pair[0].token.end() == pair[1].token.location);
        let text = format!(",{}{spelling}", if is_spaced { " " } else { "" });
        let suggestion = Some(Suggestion::new(
            format!("declare `{spelling}` beside the other `{}` variables", ty.spelling()),
            at,
            text,
        ));
        let new = [new_token(Comma, Symbol::NONE), new_token(Identifier, name.token.symbol)]
            .map(|token| words[end].made(token, at, workspace));
        let proposal =
            Proposal { suggestion, ..Proposal::new(Action::Declare, end..end, Words::from_iter(new)) };
        let has_list = words[start..end].iter().any(|word| word.kind() == Comma);
        add(
            Some(proposal.with(Evidence::DeclarationsBetween, rank as f32).with(Evidence::ToAList, has_list)),
            Evidence::BesideOthers,
            ty,
        );
    }
    all
}

fn type_evidence(ty: TokenKind) -> Evidence {
    match ty {
        Int => Evidence::Int,
        Float => Evidence::Float,
        Double => Evidence::Double,
        Char => Evidence::Char,
        Long => Evidence::Long,
        _ => Evidence::OtherType,
    }
}
