//! Says what was seen at a syntax error, for when the cause is not certain.

use std::sync::Arc;

use cfront_grammar::terminal;

use super::explain::quote;
use crate::base::diagnostic::Report;
use crate::base::diagnostic::kinds::{mistakes, semantic, syntax};
use crate::base::source::Span;
use crate::lex::{Flags, TokenKind};
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::search::Finalist;
use crate::repair::word::{brace_nesting, is_type_keyword};
use crate::repair::workspace::Workspace;

/// What stands at `position`, where parsing stopped.
pub(in crate::repair) fn at(position: u32, workspace: &Workspace) -> Report {
    let names = workspace.names();
    let parser = &workspace.parser;
    let previous = position.checked_sub(1).and_then(|before| parser.token(before));
    let Some(found) = parser.token(position) else {
        return Report::new(
            syntax::EarlyEnd,
            Span::point(previous.map(|last| last.end()).unwrap_or_default()),
            position,
        );
    };
    let spelled = previous.filter(|token| {
        !token.flags.contains(Flags::REPAIRED) && !workspace.sources().is_system(token.location)
    });
    let span = found.span();
    match spelled {
        _ if found.kind == TokenKind::Stray => workspace.explain_stray(found, position),
        Some(previous) => Report::new(
            syntax::CannotFollow { found: quote([found], names), previous: quote([previous], names) },
            span,
            position,
        ),
        None => Report::new(syntax::CannotStand { found: quote([found], names) }, span, position),
    }
}

/// What could stand where the parser is, in a few words.
pub(in crate::repair) fn expected(workspace: &Workspace) -> Option<String> {
    let simulator = workspace.parser.simulator();
    let can = |terminal| simulator.can_shift(terminal);
    let phrase = if can(terminal::RETURN) {
        Some("a statement")
    } else if can(terminal::NUMBER) {
        Some("an expression")
    } else if can(terminal::INT) && !can(terminal::SEMICOLON) || can(yayacc::Terminal::END) {
        Some("a declaration")
    } else if can(terminal::IDENTIFIER) {
        Some("a name")
    } else if can(terminal::SLASH) {
        Some("an operator")
    } else if can(terminal::LEFT_PAREN) && !can(terminal::SEMICOLON) {
        Some("`(`")
    } else {
        None
    };
    let marks = [
        (terminal::SEMICOLON, "`;`"),
        (terminal::COMMA, "`,`"),
        (terminal::COLON, "`:`"),
        (terminal::RIGHT_PAREN, "`)`"),
        (terminal::RIGHT_BRACKET, "`]`"),
        (terminal::RIGHT_BRACE, "`}`"),
    ];
    let possible = marks.into_iter().filter(|&(terminal, _)| can(terminal)).map(|(_, text)| text);
    let all: Vec<&str> = phrase.into_iter().chain(possible).collect();
    let (last, rest) = all.split_last()?;
    Some(if rest.is_empty() {
        format!("expected {last}")
    } else {
        format!("expected {} or {last}", rest.join(", "))
    })
}

/// What takes the place of `stated`, the report of a repair, if that repair is only a guess.
pub(in crate::repair) fn for_guess(
    winner: &Finalist,
    stated: &Report,
    position: u32,
    surplus: i32,
    workspace: &Workspace,
) -> Report {
    let step = &winner.candidate.steps[0];
    let mut report = stated.clone();
    let is_claim = [
        syntax::MissingToken::KIND.code,
        syntax::ExtraToken::KIND.code,
        syntax::WrongToken::KIND.code,
        syntax::MisplacedQuote::KIND.code,
        syntax::CommentOpener::KIND.code,
    ];
    let is_brace =
        winner.candidate.steps.len() == 1 && step.words().all(|word| brace_nesting(word.kind()) != 0);
    let makes_up = step.action == Action::Insert && !step.is_writable();
    match step.action {
        Action::Respell => {
            let name = step.removed[0].token.symbol;
            let meant = step.inserted[0].kind();
            let is_type = is_type_keyword(meant) || !meant.is_keyword();
            report.problem = if is_type {
                Arc::new(semantic::UnknownType { name })
            } else {
                Arc::new(mistakes::UnknownWord { name })
            };
        }
        _ if is_brace && surplus != 0 => {
            let [more, fewer] = if surplus > 0 { ["{", "}"] } else { ["}", "{"] }.map(String::from);
            report.problem = Arc::new(syntax::UnmatchedBraces { more, fewer });
            report.label = None;
        }
        _ if is_brace && step.evidence.iter().any(|&(found, _)| found == Evidence::BraceOfSeveral) => {
            report.problem = Arc::new(syntax::MisleadingBraces);
            report.label = None;
        }
        _ if makes_up || !is_claim.contains(&stated.kind().code) => {}
        _ => {
            report = Report { position: stated.position, ..at(position, workspace) };
            // What is wrong between two lines is mostly wrong at the end of the first.
            let previous = position.checked_sub(1).and_then(|before| workspace.parser.token(before));
            let end = previous.map(|token| workspace.sources().span_in_file(token.span()).end);
            let is_between_lines =
                step.right.as_ref().is_some_and(|right| step.words().all(|word| word.line != right.line));
            if end == Some(stated.span.end) && is_between_lines && report.is::<syntax::CannotFollow>() {
                let found = std::mem::replace(&mut report.span, stated.span);
                report.related(found, "parsing stopped here");
            }
        }
    }
    report
}
