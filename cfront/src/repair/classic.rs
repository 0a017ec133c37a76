//! Reports the repairs of the engine's own strategies, which know only tokens.

use yayacc::Repair;

use super::explain::quote;
use crate::diagnostic::kinds::syntax;
use crate::diagnostic::{Change, Remedy, Report};
use crate::lex::{Flags, Token, TokenKind};
use crate::preprocess::Preprocessor;
use crate::source::{Location, Span};

/// `tokens` is the input after the repairs.
pub(crate) fn describe_all(
    repairs: &[Repair<Token>],
    tokens: &[Token],
    preprocessor: &Preprocessor,
) -> Vec<Report> {
    let last = tokens.iter().rfind(|token| !token.flags.contains(Flags::REPAIRED));
    let describe = |repair: &Repair<Token>| {
        let report = unexpected(repair.found, last, repair.position, preprocessor);
        Report { remedies: Vec::from_iter(remedy(repair, end(last), preprocessor)), ..report }
    };
    repairs.iter().map(describe).collect()
}

fn end(last: Option<&Token>) -> Span {
    Span::point(last.map(Token::end).unwrap_or_default())
}

/// The report that only says what was found. At the end of the input it points after `last`.
pub(super) fn unexpected(
    found: Option<Token>,
    last: Option<&Token>,
    position: u32,
    preprocessor: &Preprocessor,
) -> Report {
    match found {
        Some(token) if token.kind == TokenKind::Stray => preprocessor.explain_stray(token, position),
        Some(token) => {
            Report::new(syntax::EXTRA_TOKEN, token.span(), position, &[&quote([token], preprocessor)])
        }
        None => Report::new(syntax::EXTRA_TOKEN, end(last), position, &[&"end of the file"]),
    }
}

/// The edits as text, if they touch only the user's own tokens and neither invent nor drop a name.
fn remedy(repair: &Repair<Token>, end: Span, preprocessor: &Preprocessor) -> Option<Remedy> {
    let sources = &preprocessor.sources;
    let (mut changes, mut parts) = (Vec::new(), Vec::new());
    for yayacc::Change { removed, inserted, before, .. } in &repair.changes {
        let is_misspelling = repair.kind == yayacc::RepairKind::Misspelling;
        let is_plain = |token: &Token| !token.kind.spelling().is_empty();
        if !inserted.iter().all(is_plain)
            || !removed
                .iter()
                .all(|token| (is_plain(token) || is_misspelling) && !token.flags.contains(Flags::REPAIRED))
        {
            return None;
        }
        let words: Vec<&str> = inserted.iter().map(|token| token.kind.spelling()).collect();
        let mut text = format!(" {} ", words.join(" "));
        let place = before.map_or(end, |before| Span::point(before.location));
        for span in removed.iter().map(Token::span).chain(removed.is_empty().then_some(place)) {
            changes.push(Change { span, text: std::mem::replace(&mut text, " ".into()) });
        }
        let [removed, inserted] = [removed, inserted]
            .map(|tokens| (!tokens.is_empty()).then(|| quote(tokens.iter().copied(), preprocessor)));
        parts.push(match (removed, inserted) {
            (Some(removed), Some(inserted)) => format!("replace {removed} with {inserted}"),
            (Some(removed), None) => format!("remove {removed}"),
            (None, inserted) => format!("insert {}", inserted?),
        });
    }
    let file = sources.file_id(changes.first()?.span.start);
    let is_own = |at: Location| !at.is_in_macro() && !sources.is_system(at) && sources.file_id(at) == file;
    changes
        .iter()
        .all(|change| is_own(change.span.start))
        .then(|| Remedy { description: parts.join(", then "), changes: super::layout::tidy(changes) })
}
