//! Reports the repairs of the engine's own strategies, which know only tokens.

use yayacc::Repair;

use super::explain::quote;
use crate::base::diagnostic::kinds::syntax;
use crate::base::diagnostic::{Change, Report, Suggestion};
use crate::base::source::{Location, SourceMap, Span};
use crate::compilation::Compilation;
use crate::lex::{Flags, Token, TokenKind};
use crate::parse::Parsed;
use crate::preprocess::Directives;

pub(in crate::repair) fn describe_all(
    parsed: &Parsed,
    compilation: &Compilation,
    directives: &Directives,
) -> Vec<Report> {
    let Parsed { repairs, tokens, .. } = parsed;
    let last = tokens.iter().rfind(|token| !token.flags.contains(Flags::REPAIRED));
    let describe = |repair: &Repair<Token>| match suggestion(repair, tokens, end(last), compilation) {
        Some(suggestion) => {
            let report = at_edit(repair, suggestion.changes[0].span, compilation);
            Report { suggestions: vec![suggestion], ..report }
        }
        None => unexpected(repair.found, last, repair.position, compilation, directives),
    };
    repairs.iter().map(describe).collect()
}

fn end(last: Option<&Token>) -> Span {
    Span::point(last.map(Token::end).unwrap_or_default())
}

/// The report that only says what was found. At the end of the input it points after `last`.
fn unexpected(
    found: Option<Token>,
    last: Option<&Token>,
    position: u32,
    compilation: &Compilation,
    directives: &Directives,
) -> Report {
    match found {
        Some(token) if token.kind == TokenKind::Stray => {
            directives.reexpander.explain_stray(token, position, &compilation.names)
        }
        Some(token) => Report::new(
            syntax::ExtraToken { tokens: quote([token], &compilation.names) },
            token.span(),
            position,
        ),
        None => Report::new(syntax::ExtraToken { tokens: "end of the file".into() }, end(last), position),
    }
}

/// The report that says what a repair's first change found or missed.
fn at_edit(repair: &Repair<Token>, span: Span, compilation: &Compilation) -> Report {
    let yayacc::Change { removed, inserted, .. } = &repair.changes[0];
    let [old, new] = [removed, inserted].map(|tokens| quote(tokens.iter().copied(), &compilation.names));
    match (&removed[..], &inserted[..]) {
        ([], _) => {
            Report::new(syntax::MissingToken { tokens: new, place: "here".into() }, span, repair.position)
        }
        (_, []) => Report::new(syntax::ExtraToken { tokens: old }, span, repair.position),
        _ => Report::new(syntax::WrongToken { tokens: new, found: old }, span, repair.position),
    }
}

/// The edits as text, if they touch only the user's own tokens and neither invent nor drop a name.
fn suggestion(
    repair: &Repair<Token>,
    tokens: &[Token],
    end: Span,
    compilation: &Compilation,
) -> Option<Suggestion> {
    let sources = &compilation.sources;
    let mut changes = Vec::new();
    let mut parts = Vec::new();
    for yayacc::Change { position, removed, inserted, before, .. } in &repair.changes {
        let is_misspelling = repair.kind == yayacc::RepairKind::Misspelling;
        let is_plain = |token: &Token| !token.kind.spelling().is_empty();
        if !inserted.iter().all(is_plain)
            || !removed
                .iter()
                .all(|token| (is_plain(token) || is_misspelling) && !token.flags.contains(Flags::REPAIRED))
        {
            return None;
        }
        // An insertion joins the token before it, where a missing `;` or `)` belongs.
        let is_spelled =
            |token: &&Token| !token.flags.contains(Flags::REPAIRED) && !token.location.is_in_macro();
        let previous = position.checked_sub(1).and_then(|at| tokens.get(at as usize)).filter(is_spelled);
        let previous = previous.filter(|token| {
            sources.file_id(token.location) == sources.file_id(before.map_or(end.start, |next| next.location))
        });
        let place = previous.map(Token::end).or(before.map(|next| next.location)).map_or(end, Span::point);
        let words: Vec<&str> = inserted.iter().map(|token| token.kind.spelling()).collect();
        let mut text = words.join(" ");
        for span in removed.iter().map(Token::span).chain(removed.is_empty().then_some(place)) {
            changes.push(Change { span, text: apart(std::mem::take(&mut text), span, sources) });
        }
        let [removed, inserted] = [removed, inserted]
            .map(|tokens| (!tokens.is_empty()).then(|| quote(tokens.iter().copied(), &compilation.names)));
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
        .then(|| Suggestion::of_changes(parts.join(", then "), super::changes::tidy(changes)))
}

/// The text for `span`, with a space on each side where it might run into its neighbour.
fn apart(text: String, span: Span, sources: &SourceMap) -> String {
    let file = sources.file_at(span.start);
    let span = sources.span_in_file(span);
    let source = file.text.as_str();
    let left = source.get(..span.start.since(file.start)).and_then(|left| left.chars().next_back());
    let right = source.get(span.end.since(file.start)..).and_then(|right| right.chars().next());
    let is_open =
        |side: Option<char>| side.is_some_and(|side| !side.is_whitespace() && !"(){}[];,".contains(side));
    let space = |left, right| if is_open(left) && is_open(right) { " " } else { "" };
    match text.chars().next() {
        None => space(left, right).into(),
        first => [space(left, first), &text, space(text.chars().next_back(), right)].concat(),
    }
}
