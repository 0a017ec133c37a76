//! A struct that is first named in a prototype's parameters. It is unknown outside them, so the function's
//! definition conflicts with a prototype that looks the same.

use super::Inquiry;
use crate::base::diagnostic::kinds::mistakes::FirstNamedInParameters;
use crate::base::diagnostic::kinds::semantic::{ConflictingTypes, TagInParameters, WrongPrototype};
use crate::base::diagnostic::{Change, Report, Suggestion};
use crate::base::source::Span;
use crate::lex::Token;
use crate::lex::TokenKind::{Identifier, LeftParen, Struct, Union};

pub(super) fn explain(inquiry: &mut Inquiry) {
    for error in inquiry.first_reports(|it| it.is::<ConflictingTypes>() || it.is::<WrongPrototype>()) {
        if inquiry.holds(&error) {
            explain_error(&error, inquiry);
        }
    }
}

/// The tokens of the earlier declaration, and those before it.
fn prototype<'a>(error: &Report, inquiry: &Inquiry<'a, '_>) -> Option<(&'a [Token], &'a [Token])> {
    let parsed = inquiry.parsed;
    let name = if error.is::<WrongPrototype>() { error.span } else { error.declaration()? };
    let position = parsed.tokens.iter().position(|token| token.location == name.start)?;
    let mut all = parsed.tree.external_declarations().iter().map(|&id| parsed.tree[id].range.positions());
    let own = all.find(|positions| positions.contains(&position))?;
    Some((&parsed.tokens[own.clone()], &parsed.tokens[..own.start]))
}

fn explain_error(error: &Report, inquiry: &mut Inquiry) {
    let sources = inquiry.sources();
    let Some((own, before)) = prototype(error, inquiry) else { return };
    let is_tag = |pair: &&[Token]| matches!(pair[0].kind, Struct | Union) && pair[1].kind == Identifier;
    let is_new =
        |pair: &&[Token]| !before.windows(2).filter(is_tag).any(|old| old[1].symbol == pair[1].symbol);
    let parameters = &own[own.iter().position(|token| token.kind == LeftParen).unwrap_or(own.len())..];
    let start = Span::point(sources.in_file(own[0].location));
    let spelled = |pair: &[Token]| {
        format!("{} {}", pair[0].kind.spelling(), pair[1].spelling(&inquiry.compilation.names))
    };
    let new: Vec<&[Token]> = parameters.windows(2).filter(is_tag).take(16).filter(is_new).collect();
    let Some(&first) = new.first() else { return };
    if sources.is_system(start.start) {
        return;
    }
    let mut declarations: Vec<String> = new.iter().map(|pair| spelled(pair) + ";").collect();
    declarations.dedup();
    // The trial keeps them on the prototype's line, so that no line moves.
    let changes = [Change { span: start, text: declarations.concat() }];
    let Some(reread) = inquiry.rereader.with_changes(&changes, inquiry.compilation) else { return };
    let definition = error.related.iter().map(|(span, _)| super::Line::at(span.start, sources));
    let is_left = definition.into_iter().any(|line| reread.errors().any(|other| *other == line));
    if is_left || !inquiry.is_cured(error, &reread) {
        return;
    }
    let span = first[0].span().to(first[1].span());
    let mut report = Report::new(FirstNamedInParameters { ty: spelled(first) }, span, error.position);
    let later = if error.is::<WrongPrototype>() {
        error.related.first().map(|&(span, _)| span)
    } else {
        Some(error.span)
    };
    report.related.extend(later.map(|span| (span, "so this has another type".into())));
    let line_end = sources.file_at(start.start).text.line_end();
    let description = format!("declare `{}` before the prototype", declarations.join(" "));
    report.suggest(Suggestion::new(description, start, declarations.join(line_end) + line_end).sure());
    inquiry.replace_cured(report, &reread);
    let line = super::Line::at(span.start, sources);
    inquiry
        .reports
        .retain(|old| !old.is::<TagInParameters>() || super::Line::at(old.span.start, sources) != line);
}
