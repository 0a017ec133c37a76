//! The last stage: gives reports their severity, their order and their text.

use super::cplusplus;
use crate::base::diagnostic::kinds::reading::{HeaderNotFound, TooManyErrors};
use crate::base::diagnostic::{Diagnostic, Policies, Report, Severity};
use crate::base::limits;
use crate::compilation::Compilation;

/// The diagnostics for the preprocessor's reports and those of `later` stages.
pub(crate) fn conclude(
    compilation: &mut Compilation,
    mut later: Vec<Report>,
    policies: &Policies,
) -> Vec<Diagnostic> {
    later.retain(|report| compilation.reach.covers(report.position));
    let reports = std::mem::take(&mut compilation.reports).into_iter().chain(later);
    let Compilation { sources, names, options, .. } = compilation;
    let mut graded: Vec<_> =
        reports.filter_map(|report| Some((policies.severity(&report, sources)?, report))).collect();
    if options.allows_missing_headers {
        let missing = graded.iter_mut().filter(|(_, report)| report.is::<HeaderNotFound>());
        missing.for_each(|(severity, _)| *severity = Severity::Warning);
    }
    for (_, report) in &mut graded {
        if let Some(note) = policies.for_report(report, sources).note_on_default(report.kind()) {
            report.note(note.to_string());
        }
    }
    graded.sort_by_cached_key(|(_, report)| sources.reading_order(report.span.start));
    // A macro that uses its argument twice makes the same mistake twice.
    graded
        .dedup_by(|(_, a), (_, b)| a.span == b.span && a.problem.message(names) == b.problem.message(names));
    let errors = graded
        .iter()
        .filter(|(severity, report)| *severity == Severity::Error || report.is::<HeaderNotFound>());
    if let Some(report) = cplusplus::recognise(errors.map(|(_, report)| report), sources) {
        return vec![Diagnostic::new(report, Severity::Error, sources, names)];
    }

    let mut diagnostics = Vec::new();
    let mut errors = 0;
    let mut warnings = 0;
    for (severity, report) in graded {
        let count = if severity == Severity::Error { &mut errors } else { &mut warnings };
        *count += 1;
        if errors > options.max_errors {
            let problem = TooManyErrors { count: (errors - 1).to_string() };
            let report = Report::new(problem, report.span, report.position);
            diagnostics.push(Diagnostic::new(report, severity, sources, names));
            break;
        }
        if severity == Severity::Error || warnings <= limits::WARNINGS {
            let mut diagnostic = Diagnostic::new(report, severity, sources, names);
            diagnostic.is_error_by_default = options.policy.is_error_by_default(diagnostic.kind);
            diagnostics.push(diagnostic);
        }
    }
    diagnostics
}
