//! The pipeline: runs the stages on one file, and turns their reports into diagnostics.

use std::io;
use std::path::Path;
use std::sync::Arc;

use yayacc::Outcome;
use yayacc::recovery::by_name;

use crate::diagnostic::kinds::reading;
use crate::diagnostic::{Diagnostic, Report, Severity, Timeline};
use crate::options::Options;
use crate::parse::{Parsed, parse};
use crate::preprocess::{Files, PragmaEffect, Preprocessor};
use crate::repair::Repairer;
use crate::source::{self, Text};
use crate::{limits, repair, sema};

/// A checked translation unit.
#[derive(Debug)]
pub struct Unit {
    diagnostics: Vec<Diagnostic>,
}

impl Unit {
    /// Reads and checks a file. It fails only if that file cannot be read.
    pub fn from_path(path: impl AsRef<Path>, options: &Options) -> io::Result<Unit> {
        let text = Text::decode(source::read(path.as_ref())?, options.charset);
        Ok(Unit::new(path.as_ref(), Arc::new(text), options, &Files::default()))
    }

    /// Checks a text as if it were the file `name`.
    pub fn from_source(name: impl AsRef<Path>, source: impl Into<String>, options: &Options) -> Unit {
        Unit::new(name.as_ref(), Arc::new(Text::new(source)), options, &Files::default())
    }

    pub(crate) fn new(path: &Path, text: Arc<Text>, options: &Options, files: &Files) -> Unit {
        let diagnostics = analyse(Preprocessor::new(path, text, options, files), &mut Repairer::new());
        Unit { diagnostics }
    }

    /// The errors and warnings, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether a compiler would reject the unit.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}

/// Parses with repair, checks, and finds remedies.
pub(crate) fn analyse(preprocessor: Preprocessor, repairer: &mut Repairer) -> Vec<Diagnostic> {
    let classic =
        preprocessor.options.recovery.as_deref().and_then(|name| by_name(name, &cfront_grammar::TABLES).ok());
    let Parsed { mut preprocessor, tree, tokens, repairs, outcome, position } = match classic {
        Some(mut strategy) => parse(preprocessor, &mut *strategy),
        None => parse(preprocessor, repairer),
    };
    let timeline = timeline(&preprocessor);
    let (_, mut reports) = sema::check(sema::Context::new(&tree, &tokens, &preprocessor, &timeline));
    if preprocessor.options.recovery.is_some() {
        repairer.reports = repair::describe_all(&repairs, &tokens, &preprocessor);
    }
    repairer.drop_echoes(&mut reports, &tokens, &preprocessor);
    preprocessor = repairer.advise(&mut reports, &tree, &tokens, preprocessor);
    reports.append(&mut repairer.reports);
    if outcome == Outcome::TooDeep {
        let span =
            tokens.get(position as usize).or(tokens.last()).map(|token| token.span()).unwrap_or_default();
        reports.push(Report::new(reading::LIMIT, span, position, &[&"the nesting", &limits::PARSER_DEPTH]));
    }
    conclude(&mut preprocessor, reports, &timeline)
}

/// The warning flags and pragmas in force at each token.
pub(crate) fn timeline(preprocessor: &Preprocessor) -> Timeline {
    let changes = preprocessor.pragmas.iter().filter_map(|pragma| match &pragma.effect {
        PragmaEffect::Policy(change) => Some((pragma.position, change.clone())),
        _ => None,
    });
    Timeline::new(&preprocessor.options.policy, changes)
}

/// The diagnostics for the preprocessor's reports and those of `later` stages.
pub(crate) fn conclude(
    preprocessor: &mut Preprocessor,
    mut later: Vec<Report>,
    timeline: &Timeline,
) -> Vec<Diagnostic> {
    later.retain(|report| preprocessor.can_believe(report.position));
    let sources = &preprocessor.sources;
    let reports = std::mem::take(&mut preprocessor.reports).into_iter().chain(later);
    let mut graded: Vec<_> =
        reports.filter_map(|report| Some((timeline.severity(&report, sources)?, report))).collect();
    graded.sort_by_cached_key(|(_, report)| sources.reading_order(report.span.start));
    // A macro that uses its argument twice makes the same mistake twice.
    graded.dedup_by(|(_, a), (_, b)| a.span == b.span && a.message == b.message);

    let (mut diagnostics, mut errors, mut warnings) = (Vec::new(), 0, 0);
    for (severity, report) in graded {
        let count = if severity == Severity::Error { &mut errors } else { &mut warnings };
        *count += 1;
        if errors > preprocessor.options.max_errors {
            let report =
                Report::new(reading::TOO_MANY_ERRORS, report.span, report.position, &[&(errors - 1)]);
            diagnostics.push(Diagnostic::new(report, severity, sources));
            break;
        }
        if severity == Severity::Error || warnings <= limits::WARNINGS {
            diagnostics.push(Diagnostic::new(report, severity, sources));
        }
    }
    diagnostics
}
