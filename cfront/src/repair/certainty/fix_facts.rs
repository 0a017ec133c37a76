//! What is known for and against a fix at the moment when it is chosen.

use std::ops::Range;

use super::{Sign, Stage, rules};
use crate::base::diagnostic::kinds::semantic::{DeclaresNothing, ImplicitInt, NoSpecifiers, ParameterNames};
use crate::base::diagnostic::{Detail, Level, Report};
use crate::base::source::{Location, Span};
use crate::lex::Symbol;
use crate::lex::TokenKind::*;
use crate::repair::candidate::{Action, RepairStep};
use crate::repair::rank::constants::MARGIN;
use crate::repair::rank::{Evidence, Fault, Feature, Shape, WordClass, enclosure};
use crate::repair::search::{Finalist, Ranking, Stopped, is_unknown_name};
use crate::repair::trial::Faults;
use crate::repair::word::{Word, line_of, nesting, opener};
use crate::repair::workspace::Workspace;

#[derive(Clone, Debug)]
pub(in crate::repair) struct FixFacts {
    pub basis: Basis,
    /// Those of a fix that the general search found. A known mistake has none.
    pub features: Option<(Stage, Vec<(Feature, f32)>)>,
    /// The unknown name that the fix replaces or explains, and the position of the error.
    pub name: Option<Symbol>,
    pub position: u32,
    /// The fix gives that name up for another word.
    pub replaces_name: bool,
    /// The repair goes on by taking that name for a type.
    pub takes_for_type: bool,
    /// The edit and the name beside it, by which the same error is known in another place.
    pub fingerprint: Option<(Shape, Symbol)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::repair) enum Basis {
    /// No rule speaks against it.
    Open,
    /// It is sure only if the unit has no other unknown name.
    Alone,
    /// It is never sure.
    Barred,
    /// It is not even a guess.
    Wrong,
}

/// What a trial leaves on the lines of an edit.
#[derive(Default)]
pub(in crate::repair) struct LineFaults {
    /// An error, an unknown name, a pointless phrase, or a declaration that only old rules allow.
    pub is_grave: bool,
    violations: usize,
    warnings: usize,
    remarks: usize,
    errors_elsewhere: usize,
    warnings_elsewhere: usize,
    remarks_elsewhere: usize,
    pointless_elsewhere: usize,
}

impl LineFaults {
    /// `lines` are the words of those lines as the edit leaves them.
    pub fn new(faults: &Faults, lines: &[Word], workspace: &Workspace) -> LineFaults {
        let Some((first, last)) = lines.first().zip(lines.last()) else { return LineFaults::default() };
        let span = Span::new(first.token.location, last.token.end());
        let is_here = |at: Location| (span.start..=span.end).contains(&workspace.sources().in_file(at));
        let mut found = LineFaults::default();
        for report in &faults.reports {
            // A name of the library has only lost its `#include`.
            let is_unknown =
                is_unknown_name(report) && !report.notes.iter().any(|note| matches!(note, Detail::Header(_)));
            // The checker reports an unknown name only where it first stands.
            let is_used_here = is_unknown
                && lines.iter().any(|word| Some(word.token.symbol) == super::unit_facts::name_in(report));
            if !is_here(report.span.start) && !is_used_here {
                match Fault::of(report) {
                    Some(Fault::Error) => found.errors_elsewhere += 1,
                    Some(Fault::Remark) => found.remarks_elsewhere += 1,
                    _ => found.warnings_elsewhere += 1,
                }
            } else if is_unknown || report.kind().level == Level::Error || is_obsolete(report) {
                found.is_grave = true;
            } else if !is_unknown_name(report) {
                found.violations += usize::from(Fault::of(report) == Some(Fault::Violation));
                found.warnings += usize::from(Fault::of(report) == Some(Fault::Warning));
                found.remarks += usize::from(Fault::of(report) == Some(Fault::Remark));
            }
        }
        found.is_grave |= faults.pointless.iter().any(|&at| is_here(at));
        found.pointless_elsewhere = faults.pointless.iter().filter(|&&at| !is_here(at)).count();
        found
    }
}

/// Almost any words make a declaration under these rules, so one that needs them proves nothing.
fn is_obsolete(report: &Report) -> bool {
    [NoSpecifiers::KIND, ImplicitInt::KIND, DeclaresNothing::KIND, ParameterNames::KIND]
        .contains(&report.kind())
}

fn is_operator(word: &Word) -> bool {
    let is_separator = matches!(word.kind(), Semicolon | Comma | Colon) || nesting(word.kind()) != 0;
    !word.kind().spelling().is_empty() && !word.kind().is_keyword() && !is_separator
}

impl FixFacts {
    /// For a known mistake, or a fix that no search has ranked.
    pub fn known(basis: Basis, name: Option<Symbol>, position: u32) -> FixFacts {
        FixFacts {
            basis,
            features: None,
            name,
            position,
            replaces_name: false,
            takes_for_type: false,
            fingerprint: None,
        }
    }

    /// For the winner of a search at `position`. `report` is the checker's, if the error is one of its.
    pub fn of_winner(
        ranking: &Ranking,
        position: u32,
        report: Option<&Report>,
        workspace: &Workspace,
    ) -> FixFacts {
        let winner = &ranking.finalists[0];
        let steps = &winner.candidate.steps;
        let view = winner.candidate.view();
        let lines = &view[edited_lines(winner, &view)];
        let faults = winner.faults.as_ref().map(|faults| LineFaults::new(faults, lines, workspace));
        let is_barred = rules::bar(winner, &view, report, workspace)
            || faults.as_ref().is_some_and(|faults| faults.is_grave);
        if steps[0].has(Evidence::BraceByScopes) {
            let is_sure = !is_barred && rules::is_only_place(ranking, workspace);
            return FixFacts::known(if is_sure { Basis::Open } else { Basis::Barred }, None, position);
        }
        let renamed = steps
            .iter()
            .find(|step| matches!(step.action, Action::Respell | Action::Rename | Action::AssumeType));
        let name =
            report.and_then(super::unit_facts::name_in).or(renamed.map(|step| step.removed[0].token.symbol));
        let mut signs = ranking_signs(ranking, workspace);
        signs.extend(trial_signs(winner, faults.as_ref()));
        signs.extend(edit_signs(winner, lines, name, position, workspace));

        let stage = if report.is_some() { Stage::Meaning } else { Stage::Syntax };
        let mut features: Vec<_> =
            signs.into_iter().map(|(sign, amount)| (Feature::Sign(stage, sign), amount)).collect();
        let shape =
            |step: &RepairStep| Shape::new(step.action, &step.removed, &step.inserted, workspace.names());
        for step in steps {
            features
                .extend(step_features(step, shape(step), report).into_iter().map(|feature| (feature, 1.0)));
            features.extend(
                step.evidence
                    .iter()
                    .map(|&(evidence, amount)| (Feature::Evidence(step.action, evidence), amount)),
            );
        }
        let around = enclosure(&view, opener(&view, winner.candidate.range.start));
        features.push((Feature::In(shape(&steps[0]), around), 1.0));
        let is_warned = faults.is_some_and(|faults| faults.violations + faults.warnings > 0);
        features.push((Feature::Warned(shape(&steps[0])), is_warned.into()));
        let beside = steps[0].left.iter().chain(&steps[0].right).find(|word| word.is_name());
        FixFacts {
            basis: if steps.iter().any(|step| rules::drops_real_type(step, workspace)) {
                Basis::Wrong
            } else if is_barred {
                Basis::Barred
            } else {
                Basis::Open
            },
            features: Some((stage, features)),
            name,
            position,
            replaces_name: renamed.is_some(),
            takes_for_type: steps.iter().any(|step| step.action == Action::AssumeType),
            fingerprint: beside.map(|word| (shape(&steps[0]), word.token.symbol)),
        }
    }
}

/// The words of `view` from the line on which the winner's edit starts to that on which it ends.
fn edited_lines(winner: &Finalist, view: &[Word]) -> Range<usize> {
    let start = winner.candidate.range.start;
    let length = winner.candidate.words.len();
    let last = view.len().saturating_sub(1);
    let (first, last) =
        if length == 0 { (start.saturating_sub(1), start.min(last)) } else { (start, start + length - 1) };
    line_of(view, first).start..line_of(view, last).end
}

fn step_features(step: &RepairStep, shape: Shape, report: Option<&Report>) -> Vec<Feature> {
    let (left, right) = (WordClass::of(step.left.as_ref()), WordClass::of(step.right.as_ref()));
    let mut features =
        vec![Feature::Action(step.action), Feature::After(shape, left), Feature::Before(shape, right)];
    features.extend(shape.has_words().then_some(Feature::Edit(shape)));
    features.extend(report.map(|report| Feature::For(report.kind(), shape)));
    if step.action.depends_on_neighbours() {
        let ends_line =
            step.right.as_ref().is_none_or(|right| step.words().all(|word| word.line != right.line));
        let is_twin = |other: &Word| step.removed.len() == 1 && step.removed[0].is_like(other);
        features.push(Feature::Between(shape, left, right));
        features.extend(ends_line.then_some(Feature::EndsLine(shape)));
        features.extend(
            step.left.iter().chain(&step.right).any(is_twin).then_some(Feature::Doubled(step.action)),
        );
    }
    features
}

fn ranking_signs(ranking: &Ranking, workspace: &Workspace) -> Vec<(Sign, f32)> {
    let winner = &ranking.finalists[0];
    let others = &ranking.finalists[1..];
    let rivals = others.iter().filter(|other| !other.splice.gives_the_same(&winner.splice, workspace.parser));
    // Of `str1` and `str2`, neither is the evident meaning of `str`.
    let likeness = |finalist: &Finalist| {
        let step = finalist.candidate.steps.first().filter(|step| step.action == Action::Rename)?;
        let &(likeness, _) = step.evidence.first()?;
        Some((likeness, step.removed[0].token.symbol))
    };
    let has_alike =
        likeness(winner).is_some() && rivals.clone().any(|other| likeness(other) == likeness(winner));
    let margins: Vec<f32> = rivals
        .map(Finalist::cost)
        .chain(ranking.cheapest_unchecked)
        .map(|cost| cost - winner.cost())
        .collect();
    let margin = margins.iter().copied().fold(MARGIN as f32, f32::min).max(0.0);
    let cost = winner.cost().clamp(-15.0, 15.0) / 5.0;
    vec![
        (Sign::Always, 1.0),
        (Sign::Margin1, margin.min(1.0)),
        (Sign::Margin2, margin.min(2.0)),
        (Sign::Margin3, margin.min(3.0)),
        (Sign::Margin5, margin),
        (
            Sign::MarginOverNothing,
            ranking.cost_of_nothing.map_or(0.0, |cost| (cost - winner.cost()).min(12.0) / 3.0),
        ),
        (Sign::Rivals, (margins.iter().filter(|&&margin| margin < 3.0).count() as f32).ln_1p()),
        (Sign::AlikeRivals, has_alike.into()),
        (Sign::Cost, cost),
        (Sign::PositiveCost, cost.max(0.0)),
        (Sign::FurtherSteps, (winner.candidate.steps.len() - 1) as f32),
        (Sign::UnmatchedBrace, f32::from(ranking.surplus + winner.candidate.opens_braces() != 0)),
    ]
}

fn trial_signs(winner: &Finalist, faults: Option<&LineFaults>) -> Vec<(Sign, f32)> {
    let any = |count: fn(&LineFaults) -> usize| f32::from(faults.is_some_and(|faults| count(faults) > 0));
    vec![
        (Sign::StopsInStatement, f32::from(winner.stopped == Some(Stopped::InStatement))),
        (Sign::StopsLater, f32::from(winner.stopped == Some(Stopped::Later))),
        (Sign::Unchecked, f32::from(faults.is_none())),
        (Sign::ViolationOnLine, any(|faults| faults.violations)),
        (Sign::WarningOnLine, any(|faults| faults.warnings)),
        (Sign::RemarkOnLine, any(|faults| faults.remarks)),
        (Sign::ErrorsElsewhere, any(|faults| faults.errors_elsewhere)),
        (Sign::WarningsElsewhere, any(|faults| faults.warnings_elsewhere)),
        (Sign::RemarksElsewhere, any(|faults| faults.remarks_elsewhere)),
        (Sign::PointlessElsewhere, any(|faults| faults.pointless_elsewhere)),
    ]
}

fn edit_signs(
    winner: &Finalist,
    lines: &[Word],
    name: Option<Symbol>,
    position: u32,
    workspace: &Workspace,
) -> Vec<(Sign, f32)> {
    let steps = &winner.candidate.steps;
    let window = winner.candidate.window;
    let small = || steps.iter().filter(|step| step.action.depends_on_neighbours());
    let error_line = window.words.get(window.word_at(position, workspace.parser)).map(|word| word.line);
    let name = name.map_or("", |name| workspace.names().resolve(name));
    let makes_macro = |step: &RepairStep| step.inserted.first().is_some_and(|word| word.is_macro);
    vec![
        (Sign::InMacroCall, f32::from(steps.iter().flat_map(|step| &step.right).any(|word| word.in_call))),
        (Sign::ChangesOperator, f32::from(small().flat_map(RepairStep::words).any(is_operator))),
        (Sign::OnOtherLine, f32::from(!lines.iter().any(|word| Some(word.line) == error_line))),
        (Sign::ShortLine, f32::from(lines.len() <= 3)),
        (Sign::LogLineLength, (lines.len().min(60) as f32 / 10.0).ln_1p()),
        (Sign::NameInCapitals, f32::from(name.len() > 2 && !name.contains(char::is_lowercase))),
        (Sign::ShortName, f32::from((1..=2).contains(&name.len()))),
        (Sign::MakesMacro, f32::from(steps.iter().any(makes_macro))),
    ]
}
