//! Two headers that include each other. The guard skips the second `#include`, so the inner header does not get
//! the outer one's types.

use super::guard::file_name;
use super::{Inquiry, is_error};
use crate::base::diagnostic::kinds::mistakes::IncludeCycle;
use crate::base::diagnostic::{Change, Report, Suggestion};
use crate::base::source::{SourceFile, Span};
use crate::lex::{Lexer, Rules};
use crate::repair::propose::file_head::next_line;

/// A type that a header declares.
struct DeclaredType<'a> {
    /// A typedef name or a tag.
    name: &'a str,
    /// The declaration that would stand for it, where only pointers to it are needed.
    forward: Option<String>,
}

fn words(text: &str) -> Vec<&str> {
    Lexer::all(text, Rules::default()).map(|lexeme| &text[lexeme.start..lexeme.end]).collect()
}

/// The typedef names, and the tags with a body, that a text declares outside any braces.
fn declared_types(text: &str) -> Vec<DeclaredType<'_>> {
    let words = words(text);
    let mut types = Vec::new();
    let mut depth = 0;
    let mut typedef = None;
    for (index, &word) in words.iter().enumerate() {
        match word {
            "{" if depth == 0 && index > 1 && matches!(words[index - 2], "struct" | "union" | "enum") => {
                types.push(DeclaredType { name: words[index - 1], forward: None });
            }
            "typedef" if depth == 0 => typedef = Some(index),
            ";" if depth == 0
                && let Some(start) = typedef.take() =>
            {
                let name = words[index - 1];
                let forward = match words[start + 1..index] {
                    [keyword @ ("struct" | "union"), tag, "{", .., "}", _]
                    | [keyword @ ("struct" | "union"), tag, _] => {
                        Some(format!("typedef {keyword} {tag} {name};"))
                    }
                    _ => None,
                };
                types.insert(0, DeclaredType { name, forward });
            }
            _ => {}
        }
        depth += i32::from(word == "{") - i32::from(word == "}");
    }
    types.retain(|it| it.name.starts_with(|first: char| first.is_alphabetic() || first == '_'));
    types
}

pub(super) fn explain(inquiry: &mut Inquiry) {
    let sources = inquiry.sources();
    for error in inquiry.first_reports(is_error) {
        let at = sources.in_file(error.span.start);
        let inner = sources.file_at(at);
        let includer = |file: &&SourceFile| Some(sources.file_at(file.included_from?.start));
        let inclusions = inquiry.directives.inclusions.iter();
        let cycle =
            inclusions.filter(|it| inner.holds(it.span.start) && it.span.start < at).find_map(|inclusion| {
                let mut outer = std::iter::successors(includer(&inner), includer);
                Some((
                    inclusion.span,
                    outer.find(|file| file.path.file_name() == inclusion.path.file_name())?,
                ))
            });
        if let Some((inclusion, outer)) = cycle
            && !inner.is_system
            && inquiry.holds(&error)
        {
            explain_error(&error, inclusion, [inner, outer], inquiry);
        }
    }
}

/// `inclusion` is the name of the outer header in the inner one.
fn explain_error(error: &Report, inclusion: Span, [inner, outer]: [&SourceFile; 2], inquiry: &mut Inquiry) {
    let sources = inquiry.sources();
    let text = inner.text.as_str();
    let line_of = |span: Span| inner.text.line_around(sources.in_file(span.start).since(inner.start), 400);
    let is_used_at = |name: &str, report: &Report| {
        inner.holds(sources.in_file(report.span.start)) && words(&text[line_of(report.span)]).contains(&name)
    };
    // What the outer header declares before it includes the inner one is known.
    let is_known = |name: &str| {
        let before = inquiry.parsed.tokens.iter().take(error.position as usize);
        before
            .filter(|token| outer.holds(token.location))
            .any(|token| token.spelling(&inquiry.compilation.names) == name)
    };
    let types = declared_types(outer.text.as_str());
    let Some(wanted) = types.iter().find(|it| is_used_at(it.name, error) && !is_known(it.name)) else {
        return;
    };

    let problem = IncludeCycle { name: wanted.name.into(), inner: file_name(inner), outer: file_name(outer) };
    let mut report = Report::new(problem, error.span, error.position);
    report.related(inclusion, "this `#include` does nothing, because that header is still being read");
    // The trial puts the declaration in the place of the idle `#include`, so that no line moves.
    let directive = line_of(inclusion);
    let directive = Span::new(inner.start.plus(directive.start), inclusion.end);
    let trial = wanted.forward.as_ref().and_then(|forward| {
        let changes = [Change { span: directive, text: forward.clone() }];
        Some((forward, inquiry.rereader.with_changes(&changes, inquiry.compilation)?))
    });
    match trial {
        Some((forward, reread)) if inquiry.is_cured(error, &reread) => {
            let below = Span::point(inner.start.plus(next_line(text, inclusion.end.since(inner.start))));
            let line = format!("{forward}{}", inner.text.line_end());
            report.suggest(Suggestion::new(format!("declare it here with `{forward}`"), below, line));
            inquiry.replace_cured(report, &reread);
        }
        _ => {
            report.note("move the type to a third header, or give it a tag and use only pointers to it here");
            inquiry.reports.retain(|old| !is_error(old) || !is_used_at(wanted.name, old));
            inquiry.reports.push(report);
        }
    }
}
