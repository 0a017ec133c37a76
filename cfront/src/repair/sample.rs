//! What fitting is shown of a unit's repairs. Unless the weights are being fitted, nothing is kept.

use super::candidate::Candidate;
use super::certainty::Judge;
use super::rank::{Cost, Weights};
use super::render::changes;
use super::search::Finalist;
use super::workspace::Workspace;
use crate::base::diagnostic::{Change, Level, Report};

/// The candidates of one error that are kept before their trials.
const MOST_UNTRIED: usize = 60;

/// A candidate's cost, and its changes.
pub(super) type Entry = (Cost, Vec<Change>);

#[derive(Default)]
pub(super) struct Sample {
    /// The candidates of the first error, before and after their trials.
    pub untried: Vec<Entry>,
    pub tried: Option<Vec<Entry>>,
    /// The doubt of each error's best fix, its changes, and whether a rule bars it from being sure.
    pub doubts: Vec<(Entry, bool)>,
}

fn entry(candidate: &Candidate, workspace: &Workspace) -> Entry {
    (candidate.cost.clone(), changes::of_steps(&candidate.steps, workspace.compilation))
}

impl Sample {
    pub fn keep_candidates(&mut self, candidates: &[Candidate], weights: &Weights, workspace: &Workspace) {
        if weights.is_fitting && self.tried.is_none() {
            self.untried =
                candidates.iter().take(MOST_UNTRIED).map(|candidate| entry(candidate, workspace)).collect();
        }
    }

    pub fn keep_finalists(&mut self, finalists: &[Finalist], weights: &Weights, workspace: &Workspace) {
        if weights.is_fitting && self.tried.is_none() {
            self.tried =
                Some(finalists.iter().map(|finalist| entry(&finalist.candidate, workspace)).collect());
        }
    }

    /// Takes what the judge has weighed for the first fix of `report`.
    pub fn keep_doubts(&mut self, report: &Report, judge: &mut Judge) {
        for (doubt, is_barred) in judge.doubts.drain(..) {
            if report.kind().level == Level::Error
                && let Some(fix) = report.suggestions.first()
            {
                self.doubts.push(((doubt, fix.changes.clone()), is_barred));
            }
        }
    }
}
