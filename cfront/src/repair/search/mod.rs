//! Finds the best small edit for one error.
//!
//! Take `total = add(a b);`. The parser stops at `b`, and the search goes like this:
//!
//! 1. *Propose* every small edit of the words near the error: insert `,` or `+` before `b`, delete `a`, join
//!    the two to `ab`, and some hundred more. The files in `propose/` do this.
//! 2. *Filter* them with the parser's states alone, which is fast. An edit that gets further and then stops again
//!    on the same line may be given a second and a third step (`chains.rs`).
//! 3. *Price* each by its features, with fitted weights (`rank/`). A lost `,` in a call is common, so it is cheap.
//! 4. *Parse* with the cheapest, from a snapshot of the parser. Stopping again soon adds to the cost.
//! 5. *Check* the names and types of the best few. If `add` takes two arguments, `add(a + b)` now leaves an error,
//!    which adds to its cost, and `add(a, b)` wins.
//!
//! `syntax.rs` runs these steps for a syntax error. `semantic.rs` runs them for a name or type error, where
//! offering nothing is one of the candidates. `known.rs` puts a known mistake through steps 4 and 5.
//! The snapshots and trials are those of Yamane, Yamazaki and Abe (2008).

mod chains;
mod known;
mod semantic;
mod syntax;

use std::cmp::Ordering;
use std::ops::Range;

pub(super) use known::{Question, Recognised};
pub(super) use semantic::{is_same, is_unknown_name};
pub(super) use syntax::ErrorContext;

use super::candidate::{Candidate, RepairStep};
use super::mistakes::Tags;
use super::propose::Proposal;
use super::rank::constants::{CHECKED_BEFORE, FAULTLESS_MARGIN, WORK_PER_EXPANDED_TOKEN, WORK_PER_WORD};
use super::rank::{Evidence, Habits, Pricer, Weights, charge_for_faults};
use super::sample::Sample;
use super::trial::{Faults, Splice, TrialChecker};
use super::window::{Calls, Window};
use super::word::{Word, brace_nesting, is_type_keyword};
use super::workspace::Workspace;
use crate::base::diagnostic::kinds::semantic::{DifferentKind, NotAssignable, NotInitializable, Undeclared};
use crate::base::diagnostic::{Kind, Report};
use crate::lex::TokenKind;

/// What the searches of one unit share.
pub(super) struct Searcher<'a> {
    weights: &'a Weights,
    calls: Option<Calls>,
    habits: Habits,
    tags: Tags,
    pub checker: TrialChecker,
    /// The position after the last repair. Before it only braces are edited, whose loss shows late.
    pub floor: u32,
    /// The work spent on errors, in the engine's steps.
    pub work: u64,
    pub sample: Sample,
}

/// A candidate that has been through its trial.
pub(super) struct Finalist<'w> {
    pub candidate: Candidate<'w>,
    pub splice: Splice,
    /// Where its trial ended.
    pub reached: u32,
    /// What the checker said of it, if it was asked.
    pub faults: Option<Faults>,
    pub stopped: Option<Stopped>,
}

/// Where a trial has met another error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stopped {
    InStatement,
    Later,
}

/// What a search has found.
pub(super) struct Ranking<'w> {
    /// The best first. There is at least one.
    pub finalists: Vec<Finalist<'w>>,
    /// The cost of the best candidate that parsed, but was too dear to be checked.
    pub cheapest_unchecked: Option<f32>,
    /// For a name or type error, the cost of offering no fix.
    pub cost_of_nothing: Option<f32>,
    /// How many more braces open than close around the error.
    pub surplus: i32,
}

impl<'w> Finalist<'w> {
    fn new(candidate: Candidate<'w>, splice: Splice, reached: u32) -> Finalist<'w> {
        Finalist { candidate, splice, reached, faults: None, stopped: None }
    }

    pub fn cost(&self) -> f32 {
        self.candidate.cost.total
    }

    /// Whether it assigns to a function, or moves a brace so that a name is cut off from its declaration. Nobody
    /// means that, so it is not even a guess.
    pub fn is_absurd(&self) -> bool {
        let Some(faults) = &self.faults else { return false };
        let words = &self.candidate.window.words;
        let assigns_to_function = |step: &RepairStep| {
            let is_about_function = |report: &Report| {
                let is_assigned = report.get::<NotAssignable>().is_some_and(|it| it.subject == "a function")
                    || report.is::<DifferentKind>()
                    || report.is::<NotInitializable>();
                is_assigned
                    && step
                        .left
                        .iter()
                        .chain(&step.inserted)
                        .any(|word| word.token.location == report.span.start)
            };
            step.inserted.iter().any(|word| word.kind() == TokenKind::Assign)
                && faults.reports.iter().any(is_about_function)
        };
        // The declaration is in the block that the new brace closes, and the use is after that.
        let cuts_off = |open: &Word| {
            let inside = words[..self.candidate.range.start]
                .windows(2)
                .skip_while(|pair| pair[0].token.location != open.token.location);
            let mut depth = 0;
            let mut declared = inside.filter(|pair| {
                depth += brace_nesting(pair[0].kind());
                depth == 1 && is_type_keyword(pair[0].kind())
            });
            declared.any(|pair| {
                faults.reports.iter().any(|report| {
                    report.get::<Undeclared>().is_some_and(|it| it.name == pair[1].token.symbol)
                })
            })
        };
        self.candidate.steps.iter().any(assigns_to_function)
            || self.candidate.closed_brace().is_some_and(cuts_off)
    }
}

fn by_cost(a: &Candidate, b: &Candidate) -> Ordering {
    a.cost.total.total_cmp(&b.cost.total)
}

impl<'a> Searcher<'a> {
    pub fn new(weights: &'a Weights) -> Searcher<'a> {
        Searcher {
            weights,
            calls: None,
            habits: Habits::default(),
            tags: Tags::default(),
            checker: TrialChecker::new(),
            floor: 0,
            work: 0,
            sample: Sample::default(),
        }
    }

    /// The words of `positions`, with the macros and the author's habits as they are at `focus`.
    fn window(
        &mut self,
        focus: u32,
        positions: Range<u32>,
        reaches_back: bool,
        workspace: &mut Workspace,
    ) -> Window {
        let Workspace { parser, compilation, directives } = workspace;
        let token = parser.token(focus.min(parser.len().saturating_sub(1)));
        let location = token.map(|token| token.location).unwrap_or_default();
        directives.reexpander.wind_to(location, &compilation.sources);
        self.habits.learn(location, compilation);
        let calls = self.calls.get_or_insert_with(|| Calls::new(&compilation.sources));
        let window = Window::new(positions, calls, self.floor, reaches_back, workspace);
        // A few words may stand for a huge expansion, which is walked too.
        self.work += WORK_PER_WORD * window.words.len().max(window.positions.len()) as u64;
        window
    }

    /// The candidates that add each proposal to `base`, whose words are `view`.
    fn priced<'w>(
        &self,
        base: &Candidate<'w>,
        view: &[Word],
        error: usize,
        proposals: impl IntoIterator<Item = Proposal>,
        kind: Option<&'static Kind>,
        workspace: &Workspace,
    ) -> Vec<Candidate<'w>> {
        let pricer = Pricer { weights: self.weights, habits: &self.habits, names: workspace.names(), kind };
        let candidate = |proposal| {
            let cost = pricer.price(base, view, error, &proposal);
            base.then(view, proposal, cost)
        };
        proposals.into_iter().map(candidate).collect()
    }

    /// A candidate as an edit of the parser's tokens. Expanding its macros again counts as work.
    fn splice(
        &mut self,
        candidate: &Candidate,
        broken_call: Option<usize>,
        workspace: &mut Workspace,
    ) -> Option<Splice> {
        let before = workspace.directives.reexpander.work();
        let splice = Splice::new(candidate, broken_call, workspace);
        self.work += WORK_PER_EXPANDED_TOKEN * (workspace.directives.reexpander.work() - before) as u64;
        splice
    }

    /// Takes finalists cheapest first. Charges each for the faults that it leaves up to `limit`, and sorts
    /// them again. Returns the cost of the first that it drops unchecked.
    fn check(&mut self, finalists: &mut Vec<Finalist>, limit: u32, workspace: &mut Workspace) -> Option<f32> {
        let earliest = finalists.iter().map(|finalist| finalist.splice.position).min()?;
        self.checker.catch_up(earliest, workspace);
        let mut bound = f32::MAX;
        let mut checked = 0;
        while let Some(finalist) = finalists.get_mut(checked).filter(|finalist| finalist.cost() <= bound) {
            let range = earliest.saturating_sub(CHECKED_BEFORE)..limit;
            let faults = finalist.faults.insert(self.checker.faults(&finalist.splice, range, workspace));
            // Such a brace is sure only if all its other places have been ruled out.
            let is_by_scopes =
                finalist.candidate.steps.first().is_some_and(|step| step.has(Evidence::BraceByScopes));
            if faults.is_clean() && !self.weights.is_fitting && !is_by_scopes {
                bound = bound.min(finalist.cost() + FAULTLESS_MARGIN);
            }
            checked += 1;
        }
        let unchecked = finalists.get(checked).map(Finalist::cost);
        finalists.truncate(checked);
        let costs = finalists
            .iter_mut()
            .filter_map(|finalist| Some((finalist.faults.as_ref()?, &mut finalist.candidate.cost)));
        charge_for_faults(costs.collect(), self.weights);
        finalists.sort_by(|a, b| by_cost(&a.candidate, &b.candidate));
        unchecked
    }
}
