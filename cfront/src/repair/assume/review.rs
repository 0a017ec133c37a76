//! Holds back the reports and the fixes that a missing header could make wrong.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::Assumer;
use crate::base::diagnostic::kinds::reading::Limit;
use crate::base::diagnostic::kinds::semantic::{NoMember, UndefinedLabel};
use crate::base::diagnostic::{Certainty, Change, Report};
use crate::base::source::{Location, SourceMap, Span};
use crate::base::spelling;
use crate::compilation::Compilation;
use crate::lex::{Lexer, Symbol, TokenKind};
use crate::preprocess::Directives;

impl Assumer {
    /// Goes through the reports that come after the missing header.
    pub fn review(&self, reports: &mut Vec<Report>, directives: &Directives, compilation: &Compilation) {
        let Some(from) = directives.unknown_from else { return };
        let skipped = LazyCell::new(|| skipped_words(&directives.skipped, compilation));
        let is_explicable = |report: &Report| {
            involves_system_header(report, &compilation.sources)
                || rests_on_condition(report, &directives.doubtful, &compilation.sources)
                || missed_name(report).is_some_and(|name| skipped.contains(compilation.names.resolve(name)))
        };
        reports.retain(|report| report.position < from || report.is::<Limit>() || !is_explicable(report));
        for report in reports.iter_mut().filter(|report| report.position >= from) {
            self.review_fixes(report, compilation);
        }
    }

    /// Drops the fixes that remove an unknown name or add a directive. One beside an unknown name is a guess,
    /// since that name may be a macro which makes the line right.
    fn review_fixes(&self, report: &mut Report, compilation: &Compilation) {
        let is_barred = |change: &Change| {
            let removes_name = self.unknown_names(change.span, compilation).iter().any(|name| {
                let keywords = TokenKind::KEYWORDS.iter().map(|&(spelling, _)| spelling);
                !spelling::is_slip_for(name, keywords) && !change.text.contains(name)
            });
            removes_name || change.text.trim_start().starts_with('#')
        };
        report.suggestions.retain(|suggestion| !suggestion.changes.iter().any(is_barred));
        let is_beside_unknown =
            |at: Location| !self.unknown_names(line_of(at, compilation), compilation).is_empty();
        for suggestion in &mut report.suggestions {
            let places = suggestion.changes.iter().map(|change| change.span.start);
            if places.chain([report.span.start]).any(is_beside_unknown) {
                suggestion.certainty = Certainty::Guess;
            }
        }
    }

    /// The names in a span of a file that are neither declared by the unit, nor members, nor plainly types.
    fn unknown_names<'a>(&self, span: Span, compilation: &'a Compilation) -> Vec<&'a str> {
        let text = text_of(span, compilation);
        let is_unknown =
            |name: &&str| {
                compilation.names.find(name).map(|name| self.usages.of(name)).is_some_and(|usage| {
                    usage.all > usage.elsewhere && !usage.is_declared && usage.as_type < 2
                })
            };
        let names =
            Lexer::all(text, compilation.rules()).filter(|lexeme| lexeme.kind == TokenKind::Identifier);
        names.map(|lexeme| &text[lexeme.start..lexeme.end]).filter(is_unknown).collect()
    }
}

/// The missing header may keep a system header's declarations out, or prepare for them.
fn involves_system_header(report: &Report, sources: &SourceMap) -> bool {
    report
        .related
        .iter()
        .map(|&(span, _)| span)
        .chain([report.span])
        .any(|span| sources.is_system(span.start))
}

/// Whether it is a clash with a declaration or a macro that an `#if` has chosen, such as a stub for a
/// feature that is off.
fn rests_on_condition(report: &Report, doubtful: &[Span], sources: &SourceMap) -> bool {
    let around = |at: Location| doubtful.iter().position(|span| (span.start..span.end).contains(&at));
    let own = || around(sources.in_file(report.span.start));
    let is_from_macro =
        report.span.start.is_in_macro() && around(sources.spelled_at(report.span.start)).is_some();
    let is_chosen_apart =
        |earlier: Span| around(sources.in_file(earlier.start)).is_some_and(|it| Some(it) != own());
    is_from_macro || report.declaration().is_some_and(is_chosen_apart)
}

/// The member or the label that a report misses.
fn missed_name(report: &Report) -> Option<Symbol> {
    report.get::<NoMember>().map(|it| it.name).or(report.get::<UndefinedLabel>().map(|it| it.name))
}

/// The words in the user's skipped `#if` groups, which the header may turn on.
fn skipped_words<'a>(skipped: &[Span], compilation: &'a Compilation) -> FxHashSet<&'a str> {
    let own = skipped.iter().filter(|span| !compilation.sources.is_system(span.start));
    own.flat_map(|&span| {
        text_of(span, compilation).split(|letter: char| !letter.is_alphanumeric() && letter != '_')
    })
    .collect()
}

fn text_of<'a>(span: Span, compilation: &'a Compilation) -> &'a str {
    let file = compilation.sources.file_at(span.start);
    file.text.as_str().get(span.start.since(file.start)..span.end.since(file.start)).unwrap_or_default()
}

fn line_of(at: Location, compilation: &Compilation) -> Span {
    /// The bytes that are read on each side.
    const REACH: usize = 400;
    let at = compilation.sources.in_file(at);
    let file = compilation.sources.file_at(at);
    let line = file.text.line_around(at.since(file.start), REACH);
    Span::new(file.start.plus(line.start), file.start.plus(line.end))
}
