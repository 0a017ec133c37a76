//! One's own function or variable with a name that a system header has taken, such as `getline` or `index`.

use super::{Inquiry, is_error};
use crate::ast::DeclarationKind;
use crate::base::diagnostic::kinds::mistakes::LibraryName;
use crate::base::diagnostic::{Change, Report, Suggestion};
use crate::base::source::Span;
use crate::lex::TokenKind::{Arrow, Dot, Extern, Identifier, LeftParen, Typedef};
use crate::lex::{Symbol, Token};

pub(super) fn explain(inquiry: &mut Inquiry) {
    let sources = inquiry.sources();
    let clashes_with_system = |report: &Report| {
        let is_theirs = report.declaration().is_some_and(|earlier| sources.is_system(earlier.start));
        is_error(report) && is_theirs && !sources.is_system(report.span.start)
    };
    for error in inquiry.first_reports(clashes_with_system) {
        if inquiry.holds(&error) {
            explain_error(&error, inquiry);
        }
    }
}

/// Whether the user's files define the name. A wrong prototype of the library's own function is another mistake.
fn is_defined(name: Symbol, position: usize, inquiry: &Inquiry) -> bool {
    let parsed = inquiry.parsed;
    let tree = &parsed.tree;
    tree.external_declarations().iter().map(|&id| &tree[id]).any(|declaration| match declaration.kind {
        DeclarationKind::Function { declarator, .. } => tree.declared_name(declarator).is_some_and(|it| {
            it.symbol == name && !inquiry.sources().is_system(parsed.tokens[it.position as usize].location)
        }),
        _ => {
            let positions = declaration.range.positions();
            let is_variable = parsed.tokens.get(position + 1).is_some_and(|next| next.kind != LeftParen);
            positions.contains(&position)
                && is_variable
                && !parsed.tokens[positions].iter().any(|token| matches!(token.kind, Extern | Typedef))
        }
    })
}

fn explain_error(error: &Report, inquiry: &mut Inquiry) -> Option<()> {
    let sources = inquiry.sources();
    let tokens = &inquiry.parsed.tokens;
    let position = error.position as usize;
    let name = *tokens.get(position).filter(|token| token.kind == Identifier)?;
    let is_declaration = ["conflicting-types", "different-kind", "redefinition", "conflicting-storage"]
        .contains(&error.kind().code);
    if !is_declaration || !is_defined(name.symbol, position, inquiry) {
        return None;
    }
    let names = &inquiry.compilation.names;
    let old = name.spelling(names);
    let mut new = format!("my_{old}");
    while names.find(&new).is_some() {
        new += "_";
    }
    let file = sources.file_at(name.location);
    let is_use = |pair: &&[Token]| pair[1].symbol == name.symbol && !matches!(pair[0].kind, Dot | Arrow);
    let places = tokens.windows(2).filter(is_use).map(|pair| sources.spelled_at(pair[1].location));
    let mut places: Vec<_> = places.filter(|&place| file.holds(place)).collect();
    places.sort();
    places.dedup();
    let is_spelled = |place: &crate::base::source::Location| {
        file.text.as_str()[place.since(file.start)..].starts_with(old)
    };
    let changes: Vec<Change> = places
        .into_iter()
        .filter(is_spelled)
        .map(|at| Change { span: Span::new(at, at.plus(old.len())), text: new.clone() })
        .collect();
    let reread = inquiry.rereader.with_changes(&changes, inquiry.compilation)?;

    let earlier = error.declaration()?;
    let mut report = Report::new(LibraryName { name: name.symbol }, error.span, error.position);
    report.related(earlier, "the library declares it here");
    report.suggest(Suggestion::of_changes(format!("call yours `{new}`"), changes));
    inquiry.reports.retain(|old| !crate::repair::search::is_same(old, error));
    inquiry.replace_cured(report, &reread);
    Some(())
}
