//! Runs the stages on one file, and turns their reports into diagnostics.

use yayacc::Outcome;
use yayacc::recovery::by_name;

use crate::ast::Tree;
use crate::diagnostic::kinds::reading;
use crate::diagnostic::{Diagnostic, Report, Severity, Timeline};
use crate::lex::{Names, Rules, Token};
use crate::parse::{Parsed, parse};
use crate::preprocess::{Inclusion, Macros, Pragma, PragmaEffect, Preprocessor};
use crate::repair::Repairer;
use crate::sema::Semantics;
use crate::source::SourceMap;
use crate::{cpp, limits, repair, sema};

/// All that the stages leave behind. It borrows nothing.
pub(crate) struct Analysis {
    pub tree: Tree,
    /// The input with all repairs applied. The tree's positions refer to it.
    pub tokens: Vec<Token>,
    pub semantics: Semantics,
    pub names: Names,
    pub sources: SourceMap,
    pub pragmas: Vec<Pragma>,
    pub inclusions: Vec<Inclusion>,
    pub macros: Macros,
    /// The lexical rules of the user's files.
    pub rules: Rules,
    pub diagnostics: Vec<Diagnostic>,
}

/// Parses with repair, checks, and finds remedies.
pub(crate) fn analyse(preprocessor: Preprocessor, repairer: &mut Repairer) -> Analysis {
    let classic =
        preprocessor.options.recovery.as_deref().and_then(|name| by_name(name, &cfront_grammar::TABLES).ok());
    let Parsed { mut preprocessor, tree, tokens, repairs, outcome, position } = match classic {
        Some(mut strategy) => parse(preprocessor, &mut *strategy),
        None => parse(preprocessor, repairer),
    };
    let timeline = timeline(&preprocessor);
    let (semantics, mut reports) = sema::check(sema::Context::new(&tree, &tokens, &preprocessor, &timeline));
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
    let diagnostics = conclude(&mut preprocessor, reports, &timeline);
    let rules = preprocessor.rules();
    let Preprocessor { names, sources, pragmas, inclusions, macros, .. } = preprocessor;
    Analysis { tree, tokens, semantics, names, sources, pragmas, inclusions, macros, rules, diagnostics }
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
    let errors = graded.iter().filter(|(severity, _)| *severity == Severity::Error);
    if let Some(report) = cpp::recognise(errors.map(|(_, report)| report), sources) {
        return vec![Diagnostic::new(report, Severity::Error, sources)];
    }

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
