//! Finds what the author meant. It stands above the parser and the checker, and uses both for trials.
//! docs/repair.md describes the method.

mod advice;
mod braces;
mod candidates;
mod characters;
mod classic;
mod declarations;
mod edits;
mod explain;
mod features;
mod habits;
mod layout;
mod literals;
mod names;
mod pointless;
mod quotes;
mod search;
mod sieve;
mod step;
mod trial;
#[cfg(feature = "tuning")]
pub mod tuning;
mod weights;
mod window;

use std::ops::{ControlFlow, Range};

use rustc_hash::FxHashSet;
use yayacc::Recovery;
use yayacc::recovery::{finish, last_resort};

pub(crate) use classic::describe_all;

use crate::diagnostic::kinds::{reading, semantic};
use crate::diagnostic::{Remedy, Report};
use crate::lex::{Flags, Symbol, Token, TokenKind};
use crate::limits;
use crate::parse::{Builder, Grammar, Parser};
use crate::preprocess::Preprocessor;
use crate::source::{FileId, Location, SourceMap};
use habits::Habits;
use search::Finalist;
use step::{Action, Step};
use trial::{Probe, Splice};
use weights::Weights;
use window::{Calls, Window};

/// cfront's own recovery strategy.
pub(crate) struct Repairer<'a> {
    /// One for each syntax error.
    pub reports: Vec<Report>,
    weights: &'a Weights,
    calls: Option<Calls>,
    habits: Habits,
    probe: Probe,
    /// The position after the last repair. Before it only braces are edited, whose loss shows late.
    floor: u32,
    /// The lines on which something was repaired, in order.
    repaired_lines: Vec<(FileId, u32)>,
    /// Names that were dropped or taken for types, whose other uses are no new mistakes.
    excused: FxHashSet<Symbol>,
    /// The work spent on errors, in the engine's steps.
    work: u64,
    /// The finalists of the first error, kept for fitting.
    #[cfg(feature = "tuning")]
    sample: tuning::Sample,
}

fn line_at(sources: &SourceMap, location: Location) -> (FileId, u32) {
    let location = sources.in_file(location);
    let file = sources.file_at(location);
    (sources.file_id(location), file.text.line_and_column(location.since(file.start)).0)
}

impl<'a> Repairer<'a> {
    pub fn new() -> Repairer<'a> {
        Repairer {
            reports: Vec::new(),
            weights: &weights::FITTED,
            calls: None,
            habits: Habits::default(),
            probe: Probe::new(),
            floor: 0,
            repaired_lines: Vec::new(),
            excused: FxHashSet::default(),
            work: 0,
            #[cfg(feature = "tuning")]
            sample: tuning::Sample::default(),
        }
    }

    /// The words of `positions`, with the macros and the author's habits as they are at `focus`.
    fn window(
        &mut self,
        parser: &mut Parser,
        focus: u32,
        positions: Range<u32>,
        reaches_back: bool,
    ) -> Window {
        let location = parser
            .token(focus.min(parser.len().saturating_sub(1)))
            .map(|token| token.location)
            .unwrap_or_default();
        let preprocessor = &mut parser.actions_mut().preprocessor;
        preprocessor.wind_macros_to(location);
        self.habits.learn(location, preprocessor);
        let calls = self.calls.get_or_insert_with(|| Calls::new(&preprocessor.sources));
        let window = Window::new(parser, positions, calls, self.floor, reaches_back);
        // A few words may stand for a huge expansion, which is walked too.
        self.work += 8 * window.words.len().max(window.positions.len()) as u64;
        window
    }

    fn is_exhausted(&self, parser: &Parser) -> bool {
        let earned = limits::STEPS_PER_TOKEN * u64::from(parser.len())
            + limits::STEPS_PER_ERROR * self.reports.len() as u64;
        self.work + parser.steps() > limits::REPAIR_STEPS + earned
    }

    /// Makes the best repair, and reports it.
    fn commit(&mut self, finalists: &[Finalist], position: u32, parser: &mut Parser) {
        let Finalist { candidate, splice, .. } = &finalists[0];
        let (steps, preprocessor) = (&candidate.merged_steps(), &parser.actions().preprocessor);
        let (found, is_guess) = (parser.token(position), !steps.iter().all(Step::is_writable));
        let mut report = if is_guess
            && found.is_some_and(|token| token.location.is_in_macro())
            && steps[0].action != Action::AssumeType
        {
            classic::unexpected(found, None, splice.position, preprocessor)
        } else {
            explain::report(steps, found, splice.position, preprocessor)
        };
        if let Some(open) = candidate.closed_brace() {
            report.message = "expected `}` to close the block".into();
            report.related.insert(0, (open.token.span(), "the block opens here".into()));
        }
        report.remedies = explain::remedies(finalists, preprocessor);
        for step in steps.iter().filter(|step| !step.is_writable()) {
            self.excused
                .extend(step.removed.iter().filter(|word| word.is_name()).map(|word| word.token.symbol));
            if step.action == Action::AssumeType {
                report.remedies.extend(names::inclusion(step.removed[0].token, preprocessor));
            }
        }
        let ends = |step: &Step| {
            [step.removed.first(), step.removed.last(), step.inserted.first()]
                .into_iter()
                .flatten()
                .map(|word| word.token.location)
                .collect::<Vec<_>>()
        };
        let places: Vec<Location> = steps.iter().flat_map(ends).collect();
        self.record(report, &places, &preprocessor.sources);
        self.apply(splice, parser);
    }

    /// A second repair on a line joins the first, because the author sees one broken line.
    fn record(&mut self, report: Report, places: &[Location], sources: &SourceMap) {
        let lines: Vec<_> = places.iter().map(|&place| line_at(sources, place)).collect();
        let is_near = |earlier: &&mut Report| {
            sources.in_file(report.span.start).since(sources.in_file(earlier.span.start)) < 200
        };
        match self.reports.last_mut().filter(is_near).filter(|_| lines.first() == self.repaired_lines.last())
        {
            Some(earlier) => {
                earlier.remedies.truncate(1);
                if let (Some(first), Some(second)) =
                    (earlier.remedies.pop(), report.remedies.into_iter().next())
                {
                    let description = format!("{}, then {}", first.description, second.description);
                    earlier.remedy(Remedy {
                        description,
                        changes: layout::tidy([first.changes, second.changes].concat()),
                    });
                }
            }
            None => self.reports.push(report),
        }
        self.repaired_lines.extend(lines);
    }

    fn apply(&mut self, splice: &Splice, parser: &mut Parser) {
        trial::go_to(parser, splice.position);
        parser.apply(&[splice.edit()]);
        let (old_end, new_end) =
            (splice.position + splice.remove, splice.position + splice.tokens.len() as u32);
        self.floor = new_end + self.floor.saturating_sub(old_end);
        self.probe.forget_after(parser);
        parser.actions_mut().preprocessor.shift_positions(old_end, new_end);
    }

    /// A further use of a name that an earlier repair took for a type.
    fn excuse(&mut self, parser: &mut Parser) -> bool {
        let position = parser.position();
        let is_excused =
            |token: &Token| token.kind == TokenKind::Identifier && self.excused.contains(&token.symbol);
        let uses = (position.saturating_sub(4).max(self.floor)..=position)
            .rev()
            .filter_map(|at| Some((at, parser.token(at).filter(is_excused)?)));
        let as_type = |(position, token): (u32, Token)| {
            let token =
                Token { kind: TokenKind::MadeUpType, flags: Flags::REPAIRED | Flags::PLACEHOLDER, ..token };
            Splice { position, remove: 1, tokens: vec![token] }
        };
        let splices: Vec<Splice> = uses.map(as_type).collect();
        let fitting = splices.iter().find(|splice| splice.parse(parser, position + 3).reached > position + 1);
        trial::go_to(parser, position);
        fitting.inspect(|splice| self.apply(splice, parser)).is_some()
    }

    /// Gets past an error for which no repair was found.
    fn give_up(&mut self, position: u32, parser: &mut Parser) -> ControlFlow<()> {
        trial::go_to(parser, position);
        let (found, preprocessor) = (parser.token(position), &parser.actions().preprocessor);
        let report = classic::unexpected(found, parser.consumed().last(), position, preprocessor);
        let place = report.span.start;
        self.record(report, &[place], &preprocessor.sources);
        if let Some(name) =
            found.filter(|token| token.kind == TokenKind::Stray && preprocessor.is_broken_call(token))
        {
            let tokens = vec![Token { kind: TokenKind::Identifier, flags: Flags::PLACEHOLDER, ..name }];
            self.apply(&Splice { position, remove: 1, tokens }, parser);
            return ControlFlow::Continue(());
        }
        let length = parser.len();
        let flow = last_resort(parser);
        self.probe.forget_after(parser);
        self.floor = position + parser.len().saturating_sub(length);
        let end = position + length.saturating_sub(parser.len());
        parser.actions_mut().preprocessor.shift_positions(end, self.floor);
        flow
    }

    /// Drops the checker's reports that only follow from a repair.
    pub fn drop_echoes(&self, reports: &mut Vec<Report>, tokens: &[Token], preprocessor: &Preprocessor) {
        if self.repaired_lines.is_empty() {
            return;
        }
        let (lines, sources) = (FxHashSet::from_iter(&self.repaired_lines), &preprocessor.sources);
        reports.retain(|report| {
            let is_unknown =
                [semantic::UNDECLARED, semantic::UNKNOWN_TYPE, semantic::NO_MEMBER].contains(&report.kind);
            let is_excused = tokens
                .get(report.position as usize)
                .is_some_and(|token| self.excused.contains(&token.symbol));
            !(is_unknown && is_excused
                || [report.span.start, report.span.end]
                    .iter()
                    .any(|&at| lines.contains(&line_at(sources, at))))
        });
    }
}

impl<'p> Recovery<Grammar, Builder<'p>> for Repairer<'_> {
    fn recover(&mut self, parser: &mut Parser<'p>) -> ControlFlow<()> {
        let (position, preprocessor) = (parser.position(), &parser.actions().preprocessor);
        if self.reports.len() > preprocessor.options.max_errors {
            return finish(parser);
        }
        if self.is_exhausted(parser) {
            let span = parser
                .token(position)
                .or(parser.consumed().last().copied())
                .map(|token| token.span())
                .unwrap_or_default();
            let limit = format_args!(
                "{} steps, with {} more for each token and {} for each error",
                limits::REPAIR_STEPS,
                limits::STEPS_PER_TOKEN,
                limits::STEPS_PER_ERROR
            );
            self.reports.push(Report::new(reading::LIMIT, span, position, &[&"the work on repairs", &limit]));
            parser.actions_mut().preprocessor.doubt_from(position + 1);
            return finish(parser);
        }
        if !preprocessor.can_believe(position) && self.work > limits::REPAIR_STEPS / 100 {
            return last_resort(parser);
        }
        if self.excuse(parser) {
            return ControlFlow::Continue(());
        }
        let scene = self.scene(parser);
        let finalists = self.search(&scene, parser);
        #[cfg(feature = "tuning")]
        self.sample.keep_finalists(&finalists, self.weights, parser);
        if finalists.is_empty() {
            return self.give_up(position, parser);
        }
        self.commit(&finalists, position, parser);
        ControlFlow::Continue(())
    }
}
