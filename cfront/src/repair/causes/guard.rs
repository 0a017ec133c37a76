//! An include guard that is missing, that tests one name and defines another, or that two headers share.

use rustc_hash::FxHashMap;

use super::{Inquiry, is_error};
use crate::base::diagnostic::kinds::mistakes::{GuardMismatch, MissingGuard, SharedGuard};
use crate::base::diagnostic::kinds::reading::Limit;
use crate::base::diagnostic::{Change, Detail, Report, Suggestion};
use crate::base::source::{Location, SourceFile, SourceMap, Span};
use crate::base::spelling;
use crate::repair::propose::file_head::{Guard, below_opening_comment};

/// The headers of a unit whose guards are compared.
const MOST_HEADERS: usize = 2_000;

fn span(file: &SourceFile, range: &std::ops::Range<usize>) -> Span {
    Span::new(file.start.plus(range.start), file.start.plus(range.end))
}

pub(super) fn file_name(file: &SourceFile) -> String {
    file.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn is_same_file(a: &SourceFile, b: &SourceFile) -> bool {
    a.path.file_name() == b.path.file_name() && a.text == b.text
}

/// A name such as `LIST_H` that the unit does not have.
fn new_guard(file: &SourceFile, inquiry: &Inquiry) -> String {
    let letter = |it: char| if it.is_ascii_alphanumeric() { it.to_ascii_uppercase() } else { '_' };
    let mut name: String = file_name(file).chars().map(letter).collect();
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name.insert_str(0, "HEADER_");
    }
    while inquiry.compilation.names.find(&name).is_some() {
        name += "_INCLUDED";
    }
    name
}

/// The first and a later inclusion of a header, if the error only says that the two clash.
fn repeated_header<'a>(error: &Report, sources: &'a SourceMap) -> Option<[&'a SourceFile; 2]> {
    let at = sources.in_file(error.span.start);
    let later = sources.file_at(at);
    if later.is_system {
        return None;
    }
    if error.is::<Limit>() {
        // Without guards, headers that include each other never end.
        let mut inclusions = sources.files().iter().filter(|file| is_same_file(file, later));
        let includer = sources.file_at(later.included_from?.start);
        let is_in_cycle =
            std::iter::successors(Some(includer), |file| Some(sources.file_at(file.included_from?.start)))
                .any(|file| is_same_file(file, later));
        return if is_in_cycle { Some([inclusions.next()?, inclusions.next()?]) } else { None };
    }
    let line = |file: &SourceFile, at: Location| file.text.line_around(at.since(file.start), 400);
    error.related.iter().map(|(span, _)| sources.in_file(span.start)).find_map(|other| {
        let first = sources.file_at(other);
        let is_itself =
            first.start != later.start && is_same_file(first, later) && line(first, other) == line(later, at);
        is_itself.then_some([first, later])
    })
}

pub(super) fn included_twice(inquiry: &mut Inquiry) {
    for error in inquiry.first_reports(is_error) {
        let Some([first, later]) = repeated_header(&error, inquiry.sources()) else { continue };
        if !inquiry.holds(&error) {
            continue;
        }
        let Some((mut report, fix)) = mismatch(first, &error).or_else(|| missing(first, &error, inquiry))
        else {
            continue;
        };
        for (file, how) in [(first, "it is included here"), (later, "and again here")] {
            report.related.extend(file.included_from.map(|span| (span, how.into())));
        }
        if error.is::<Limit>() {
            for limit in inquiry.reports.iter_mut().filter(|old| old.is::<Limit>()) {
                limit.related(report.span, Detail::Problem(report.problem.clone())).suggest(fix.clone());
            }
        } else if let Some(reread) = inquiry.rereader.with_changes(&fix.changes, inquiry.compilation) {
            // The new lines shift the header's own, so its errors cannot be told apart.
            let is_cured = reread.errors().all(|line| line.path != first.path && line.path != later.path);
            if is_cured {
                report.suggest(fix.sure());
                inquiry.replace_cured(report, &reread);
            }
        }
    }
}

fn mismatch(file: &SourceFile, error: &Report) -> Option<(Report, Suggestion)> {
    let text = file.text.as_str();
    let guard = Guard::of(text)?;
    let tested = &text[guard.tested.clone()];
    let defined = &text[guard.defined.clone()];
    let has_value = !text[guard.defined.end..].lines().next()?.trim().trim_matches('1').is_empty();
    if tested == defined || has_value && spelling::slips(tested, defined).is_none() {
        return None;
    }
    // Of the two, the one that is spelled like the file's name is meant.
    let letters = |name: &str| name.to_ascii_uppercase().replace(|it: char| !it.is_ascii_alphanumeric(), "");
    let is_defined_meant = letters(defined).ends_with(&letters(&file_name(file)))
        && !letters(tested).ends_with(&letters(&file_name(file)));
    let (wrong, meant) = if is_defined_meant { (&guard.tested, defined) } else { (&guard.defined, tested) };
    let problem = GuardMismatch { tested: tested.into(), defined: defined.into() };
    let report = Report::new(problem, span(file, wrong), error.position);
    Some((report, Suggestion::new(format!("write `{meant}`"), span(file, wrong), meant)))
}

fn missing(file: &SourceFile, error: &Report, inquiry: &Inquiry) -> Option<(Report, Suggestion)> {
    let text = file.text.as_str();
    if Guard::of(text).is_some_and(|guard| text[guard.tested] == text[guard.defined]) {
        return None;
    }
    let name = new_guard(file, inquiry);
    let line_end = file.text.line_end();
    let top = below_opening_comment(text);
    let unfinished_line = if text.ends_with('\n') { "" } else { line_end };
    let changes = vec![
        Change {
            span: span(file, &(top..top)),
            text: format!("#ifndef {name}{line_end}#define {name}{line_end}{line_end}"),
        },
        Change {
            span: span(file, &(text.len()..text.len())),
            text: format!("{unfinished_line}{line_end}#endif{line_end}"),
        },
    ];
    let report = Report::new(MissingGuard { header: file_name(file) }, changes[0].span, error.position);
    Some((report, Suggestion::of_changes(format!("add the guard `{name}`"), changes)))
}

/// The second header with a guard is skipped, so its names are unknown.
pub(super) fn shared(inquiry: &mut Inquiry) {
    let errors = inquiry.first_reports(is_error);
    if errors.is_empty() {
        return;
    }
    let mut owners = FxHashMap::<&str, (&SourceFile, Guard)>::default();
    for file in inquiry.sources().files().iter().filter(|file| !file.is_system).take(MOST_HEADERS) {
        let text = file.text.as_str();
        let Some(guard) = Guard::of(text) else { continue };
        let name = &text[guard.tested.clone()];
        let Some((owner, owners_guard)) = owners.get(name) else {
            owners.insert(name, (file, guard));
            continue;
        };
        if owner.text == file.text || name != &text[guard.defined.clone()] {
            continue;
        }
        let new = new_guard(file, inquiry);
        let changes = [&guard.tested, &guard.defined]
            .map(|range| Change { span: span(file, range), text: new.clone() });
        let Some(reread) = inquiry.rereader.with_changes(&changes, inquiry.compilation) else { return };
        if let Some(error) =
            errors.iter().find(|error| inquiry.holds(error) && inquiry.is_cured(error, &reread))
        {
            let problem = SharedGuard { name: name.into(), header: file_name(file), other: file_name(owner) };
            let mut report = Report::new(problem, changes[0].span, error.position);
            report.related(span(owner, &owners_guard.defined), "it is defined here");
            report.related(error.span, Detail::Problem(error.problem.clone()));
            let fix = Suggestion::of_changes(format!("rename this guard to `{new}`"), changes.into());
            report.suggest(fix.sure_if(reread.is_clean()));
            inquiry.replace_cured(report, &reread);
        }
    }
}
