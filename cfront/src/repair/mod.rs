//! Finds what the author meant. It stands above the parser and the checker, and uses both for trials.
//!
//! An error goes through three steps. `mistakes` asks whether it is a known mistake. If not, `search` looks for
//! the best small edit. Last, `certainty` decides whether that edit is sure or a guess. In a unit that lacks a
//! header, `assume` comes before them all. At the end, `causes` looks for errors that come from a macro, a header
//! or a flag. docs/repair.md has the results.

mod assume;
mod candidate;
mod causes;
mod certainty;
mod mistakes;
pub(crate) mod new_keywords;
mod propose;
mod rank;
mod recovery;
mod render;
mod repairs;
mod sample;
mod search;
mod semantic;
mod trial;
#[cfg(feature = "tuning")]
pub mod tuning;
mod window;
mod word;
mod workspace;

use yayacc::Outcome;
use yayacc::recovery::by_name;

use crate::base::diagnostic::kinds::reading::{ExtraTokens, Limit};
use crate::base::diagnostic::{Level, Report};
use crate::base::limits;
use crate::compilation::Compilation;
use crate::parse::{self, Parsed, Parser};
use crate::preprocess::{Directives, Files};
use assume::Assumer;
use causes::SyntaxError;
use certainty::{Judge, UnitFacts};
use rank::Weights;
use recovery::SyntaxRecovery;
use repairs::{Repair, Repairs};
use search::Searcher;
use workspace::Workspace;

/// The repairs of one unit: first of its syntax, then of its names and types.
pub(crate) struct Repairer<'a> {
    searcher: Searcher<'a>,
    repairs: Repairs,
    /// The weights of certainty.
    doubts: &'a Weights,
    /// For a unit that lacks a header.
    assumer: Option<Assumer>,
    /// The headers, for reading the unit again.
    files: &'a Files,
}

impl<'a> Repairer<'a> {
    pub fn new(files: &'a Files) -> Repairer<'a> {
        Repairer::with_weights(&rank::FITTED, &certainty::FITTED, files)
    }

    fn with_weights(weights: &'a Weights, doubts: &'a Weights, files: &'a Files) -> Repairer<'a> {
        Repairer {
            searcher: Searcher::new(weights),
            repairs: Repairs::default(),
            doubts,
            assumer: None,
            files,
        }
    }

    /// Parses to the end, and repairs each syntax error on the way.
    pub fn parse(
        &mut self,
        mut parser: Parser,
        compilation: &mut Compilation,
        directives: &mut Directives,
    ) -> Parsed {
        let name = compilation.options.recovery.as_deref();
        if let Some(mut strategy) = name.and_then(|name| by_name(name, &cfront_grammar::TABLES).ok()) {
            // These strategies assume no roles, so they would take each unknown name for an error.
            directives.unknown_from.inspect(|&from| compilation.reach.doubt_from(from));
            parser.actions_mut().names = Some(compilation.names.clone());
            let parsed = parse::finish(parser, &mut *strategy);
            self.repairs.all = render::classic::describe_all(&parsed, compilation, directives)
                .into_iter()
                .map(Repair::from)
                .collect();
            parsed
        } else {
            let Repairer { searcher, repairs, assumer, .. } = self;
            explain_pasted_directives(compilation);
            let from = directives.unknown_from;
            *assumer = from.map(|from| {
                Assumer::start(from, &mut Workspace { parser: &mut parser, compilation, directives })
            });
            let assumer = assumer.as_ref();
            parse::finish(parser, &mut SyntaxRecovery { searcher, repairs, assumer, compilation, directives })
        }
    }

    /// Takes the checker's reports. Drops those that only echo another, gives fixes to the rest, and adds
    /// those of the syntax errors.
    pub fn complete(
        &mut self,
        mut reports: Vec<Report>,
        parsed: &Parsed,
        compilation: &mut Compilation,
        directives: &mut Directives,
    ) -> Vec<Report> {
        let Repairer { searcher, repairs, doubts, assumer, files } = self;
        let facts = repairs.all.iter().flat_map(|repair| &repair.facts);
        let unit = UnitFacts::new(&reports, facts, parsed, compilation);
        let unknown_names = unit.unknown_names();
        let mut judge = Judge { weights: doubts, unit, doubts: Vec::new() };
        repairs.drop_echoes(&mut reports, &parsed.tokens, compilation);

        let (of_syntax, first_guess) =
            repairs.settle(&mut judge, |report, judge| searcher.sample.keep_doubts(report, judge));
        let repaired: Vec<u32> = of_syntax.iter().map(|report| report.position).collect();
        // Each was reported at its edit, and parsing stopped at or after that.
        let stop_of = |&position: &u32| {
            let &(_, place) =
                repairs.stops.iter().find(|&&(stop, _)| stop >= position).or(repairs.stops.last())?;
            Some(SyntaxError { position, stop: place })
        };
        let syntax_errors = repaired.iter().filter_map(stop_of).collect();
        let mut fixer = semantic::Fixer {
            parsed,
            searcher,
            judge,
            subjects: &mut repairs.subjects,
            repaired,
            first_guess,
        };
        fixer.suggest_fixes(&mut reports, compilation, directives);
        reports.extend(of_syntax);
        if let Some(assumer) = assumer {
            assumer.review(&mut reports, directives, compilation);
        }
        if parsed.outcome == Outcome::TooDeep {
            let token = parsed.tokens.get(parsed.position as usize).or(parsed.tokens.last());
            let problem = Limit { what: "the nesting".into(), limit: limits::PARSER_DEPTH.to_string() };
            reports.push(Report::new(
                problem,
                token.map(|token| token.span()).unwrap_or_default(),
                parsed.position,
            ));
        }
        let is_fault = |report: &Report| report.kind().level == Level::Error || report.is::<ExtraTokens>();
        let has_errors = reports.iter().chain(&compilation.reports).any(is_fault);
        // The engine's own strategies are there to be compared, so their reports stay as they are.
        if (has_errors || !unknown_names.is_empty()) && compilation.options.recovery.is_none() {
            let later = std::mem::take(&mut reports);
            causes::explain(later, syntax_errors, &unknown_names, parsed, compilation, directives, files);
        }
        reports
    }
}

/// If the preprocessor's first error comes from how the text was pasted, one report says so for all.
fn explain_pasted_directives(compilation: &mut Compilation) {
    let is_error = |report: &Report| report.kind().level == Level::Error;
    let Some(first) = compilation.reports.iter().find(|report| is_error(report)) else { return };
    let at = compilation.sources.in_file(first.span.start);
    let position = first.position;
    let file = compilation.sources.file_at(at);
    if !file.is_system
        && let Some(mistake) = mistakes::in_pasted_text(file, at.since(file.start), position, false)
    {
        compilation.reports.retain(|report| !is_error(report));
        compilation.reports.push(mistake.report);
        compilation.reach.doubt_from(0);
    }
}
