//! Runs the pipeline on the pieces that a plan keeps. What a new piece declares and uses is only guessed until it
//! is checked. If the truth shows that the plan needs more pieces, another round follows.

use std::ops::Range;

use super::excerpt::Excerpt;
use super::knowledge::Knowledge;
use super::plan::{Plan, Record};
use super::reader::{Reader, Uncacheable};
use crate::base::diagnostic::{Level, Report};
use crate::compilation::Compilation;
use crate::lints::is_told_once;
use crate::lints::porting;
use crate::pipeline::driver::{Checked, Output, Pipeline, Schedule};
use crate::preprocess::{Directives, Extent, Files, Outline, Pragma};
use crate::repair::Repairer;
use crate::sema::Context;
use crate::sema::model::observation::Observation;

/// How often a unit is checked with more of its pieces, before it is checked whole.
const MOST_ROUNDS: usize = 3;

struct Round<'a> {
    knowledge: &'a mut Knowledge,
    excerpt: Excerpt<'a>,
    /// With their positions in the whole unit.
    pragmas: &'a [Pragma],
    /// By piece, a record that holds for this unit only.
    own: &'a mut [Option<Box<Record>>],
    plan: Plan,
    uncacheable: Uncacheable,
}

enum Stop {
    NeedsMorePieces,
    NeedsWholeUnit,
}

/// Gives nothing if the unit must be checked alone.
pub(super) fn diagnose(
    knowledge: &mut Knowledge,
    outline: &Outline,
    compilation: &mut Compilation,
    directives: &mut Directives,
    files: &Files,
) -> Option<Output> {
    let pragmas = directives.pragmas.clone();
    let reports = compilation.reports.clone();
    let mut own = knowledge.guess(outline)?;
    let mut plan = knowledge.plan(outline, &pragmas, &own, vec![Extent::Nothing; own.len()]);
    for _ in 0..MOST_ROUNDS {
        let tokens = outline.expand(&plan.extents, compilation, directives, &mut knowledge.memo);
        #[cfg(test)]
        (knowledge.parsed = tokens.len());
        let (excerpt, parser) = Excerpt::parse(outline, &plan.extents, tokens, compilation)?;
        for (moved, pragma) in directives.pragmas.iter_mut().zip(&pragmas) {
            moved.position = excerpt.moved(pragma.position);
        }
        for (moved, report) in compilation.reports.iter_mut().zip(&reports) {
            moved.position = excerpt.moved(report.position);
        }
        let mut round = Round {
            knowledge,
            excerpt,
            pragmas: &pragmas,
            own: &mut own,
            plan,
            uncacheable: Uncacheable::default(),
        };
        match Pipeline::new(parser).finish(compilation, directives, &mut Repairer::new(files), &mut round) {
            Ok(output) => return Some(output),
            Err(Stop::NeedsMorePieces) => plan = round.plan,
            Err(Stop::NeedsWholeUnit) => return None,
        }
    }
    None
}

impl Schedule for Round<'_> {
    type Stop = Stop;

    fn lint_scope(
        &mut self,
        Checked { unit, semantics, reports, .. }: Checked,
    ) -> Result<Vec<Range<usize>>, Stop> {
        let Round { knowledge, excerpt, pragmas, own, plan, uncacheable } = self;
        let model = semantics.model(unit.tree);
        let needs_repair = reports
            .iter()
            .any(|report| report.kind().level == Level::Error || porting::concerns(report, unit))
            || model.observations().iter().any(|it| matches!(it, Observation::ImplicitCall));
        if needs_repair {
            return Err(Stop::NeedsWholeUnit);
        }
        let reader = Reader::new(unit, model);
        let checked = plan.extents.clone();
        knowledge.learn(plan, &reader, excerpt, pragmas, own).ok_or(Stop::NeedsWholeUnit)?;
        if plan.extents != checked {
            return Err(Stop::NeedsMorePieces);
        }
        if !knowledge.has_unique_counted_names(excerpt.outline) {
            return Err(Stop::NeedsWholeUnit);
        }
        *uncacheable = reader.uncacheable(&knowledge.keys);
        knowledge.add_mentions(excerpt.outline, plan, semantics);
        Ok(excerpt.runs(unit.tree, |piece| !plan.is_quiet[piece]))
    }

    fn learn(&mut self, _: Context, reports: &[Report]) {
        if !reports.iter().any(is_told_once) {
            self.knowledge.note_quiet(&self.plan, &self.excerpt, reports, &self.uncacheable);
        }
    }
}
