//! Finds the best repairs for one syntax error: tries the cheapest candidates for real, and weighs
//! the faults that they leave.

use super::braces::{self, Stretch};
use super::sieve::Sieve;
use super::step::{Action, Candidate, Step};
use super::trial::{Faults, Splice};
use super::window::Window;
use super::{Parser, Repairer};
use crate::diagnostic::Level;
use crate::lex::TokenKind;

/// The paper's `undo` and `parse-check`: the words behind an error at which edits are tried, and
/// the tokens after it that a trial parses.
pub(super) const UNDO: usize = 40;
const PARSE_CHECK: u32 = 200;
/// A candidate that costs this much more than the best cannot win on names and types.
pub(super) const MARGIN: usize = 5;
const MOST_TRIALS: usize = 200;
const MOST_PROBES: usize = 8;
/// The tokens before the earliest edit whose statements are checked again. Those further back are the
/// same for every candidate, and in a long function they would be nearly all the work.
const CHECKED_BEFORE: u32 = 1_000;

/// A candidate that has been through its trial.
pub(super) struct Finalist<'w> {
    pub candidate: Candidate<'w>,
    pub splice: Splice,
    /// Where its trial ended.
    pub reached: u32,
    /// What the checker said of it, if it was asked.
    pub faults: Faults,
}

/// The words around a syntax error.
pub(super) struct Scene {
    pub position: u32,
    pub near: Window,
    /// The index of the word at which parsing stopped.
    pub error: usize,
    /// That word is the name of a macro whose call is broken.
    is_broken_call: bool,
    pub sieve: Sieve,
    pub stretch: Stretch,
    /// All the words of the stretch, if its braces do not match.
    wide: Option<Window>,
}

impl Scene {
    /// The position of the innermost `{` of the stretch that is open at the error, or else 0.
    fn block_start(&self, parser: &Parser) -> u32 {
        let mut depth = 0;
        let opens = |&at: &u32| {
            depth += parser.token(at).map_or(0, |token| braces::step(token.kind));
            depth > 0
        };
        self.wide.as_ref().and_then(|wide| (wide.positions.start..self.position).rfind(opens)).unwrap_or(0)
    }
}

/// The cost of stopping again so many tokens after the error. It falls off, because a mistake
/// that far on, or in a later statement, is probably another one.
fn stopping_cost(distance: usize) -> f32 {
    7.0 + 12.0 / (1.0 + distance as f32 / 3.0)
}

/// A repair that cannot be written helps less, so it has to be clearly likelier than one that can.
fn reluctance(step: &Step) -> f32 {
    match step.action {
        _ if step.is_writable() => 0.0,
        Action::AssumeType => 2.0,
        Action::Insert => 0.0,
        _ => 4.0,
    }
}

pub(super) fn by_cost(a: &Candidate, b: &Candidate) -> std::cmp::Ordering {
    a.cost.total.total_cmp(&b.cost.total)
}

impl Repairer<'_> {
    pub(super) fn scene(&mut self, parser: &mut Parser) -> Scene {
        let position = parser.position();
        let found = parser.token(position);
        let is_broken_call = found.is_some_and(|token| {
            token.kind == TokenKind::Stray && parser.actions().preprocessor.is_broken_call(&token)
        });
        let stretch = Stretch::around(parser, position);
        let reach = if is_broken_call { 400 } else { 2 * UNDO as u32 };
        let mut near = self.window(
            parser,
            position,
            position.saturating_sub(reach)..parser.len().min(position + reach),
            false,
        );
        let wide =
            (stretch.surplus != 0).then(|| self.window(parser, position, stretch.positions.clone(), true));
        let sieve = Sieve::new(&mut near, parser, position);
        Scene { position, error: near.word_at(position, parser), near, is_broken_call, sieve, stretch, wide }
    }

    /// The repairs that get past the error, the best first.
    pub(super) fn search<'w>(&mut self, scene: &'w Scene, parser: &mut Parser) -> Vec<Finalist<'w>> {
        let mut candidates = if scene.is_broken_call {
            self.call_candidates(scene, parser)
        } else {
            self.near_candidates(scene, parser)
        };
        if let Some(wide) = &scene.wide {
            let error = wide.word_at(scene.position, parser);
            let proposals = braces::propose(&wide.words, scene.stretch.surplus, error, parser);
            candidates.extend(self.priced(
                &Candidate::empty(wide),
                &wide.words,
                error,
                proposals,
                "",
                parser,
            ));
        }
        let surplus = scene.stretch.surplus;
        for candidate in &mut candidates {
            let left = (surplus + candidate.opens_braces()).abs() - (surplus.abs() - 1).max(0);
            self.weights.charge(
                &mut candidate.cost,
                &[&["leaves", "unmatched-brace"]],
                left.clamp(0, 2) as f32,
            );
        }
        candidates.sort_by(by_cost);
        candidates.truncate(MOST_TRIALS);
        #[cfg(feature = "tuning")]
        self.sample.keep_candidates(&candidates, self.weights, parser);

        let (mut finalists, mut best) = (Vec::new(), f32::MAX);
        let (margin, most_probes) = (self.weights.widen(MARGIN) as f32, self.weights.widen(MOST_PROBES));
        // Once a brace before the error's own block has made no difference, no other there will.
        let (block, mut is_local) = (scene.block_start(parser), false);
        for mut candidate in candidates {
            // A trial can only add to a cost.
            let is_ahead = |finalist: &&Finalist| finalist.candidate.cost.total <= candidate.cost.total;
            if candidate.cost.total > best + margin
                || finalists.iter().filter(is_ahead).count() >= most_probes
            {
                break;
            }
            let reluctance = candidate.steps.iter().map(reluctance).fold(0.0, f32::max);
            if candidate.cost.total + reluctance > best + margin {
                continue;
            }
            let is_near = std::ptr::eq(candidate.window, &scene.near);
            let Some(splice) = Splice::new(
                &candidate,
                Some(scene.error).filter(|_| scene.is_broken_call && is_near),
                parser,
            ) else {
                continue;
            };
            let is_outside = !is_near && block > 0 && splice.position + splice.remove <= block;
            if is_outside && is_local {
                continue;
            }
            let limit = (scene.position + PARSE_CHECK).max(splice.position + splice.remove + 20);
            let trial = splice.parse(parser, limit);
            let distance = trial.distance_from(scene.position);
            // With two braces lost, the first to be put back gets the parser no further.
            let is_one_of_several = !is_near && surplus.abs() > 1 && trial.reached >= scene.position;
            if trial.stop == yayacc::Stop::Error && !is_one_of_several {
                if distance == 0 {
                    is_local |= is_outside && trial.reached == scene.position;
                    continue;
                }
                let shifted =
                    (distance as usize + candidate.words.len()).saturating_sub(candidate.range.len());
                let passed = (scene.position.max(splice.position + splice.remove)..trial.reached)
                    .filter_map(|at| parser.token(at));
                let retyped = candidate
                    .words
                    .iter()
                    .filter(|_| candidate.steps[0].action == Action::Quote)
                    .map(|word| word.token);
                let ends_statement = passed
                    .chain(retyped)
                    .any(|token| matches!(token.kind, TokenKind::Semicolon | TokenKind::RightBrace));
                candidate.cost.add_fixed(stopping_cost(shifted + if ends_statement { 20 } else { 0 }));
            }
            candidate.cost.total += reluctance;
            best = best.min(candidate.cost.total);
            finalists.push(Finalist { candidate, splice, reached: trial.reached, faults: Faults::default() });
        }

        finalists.sort_by(|a, b| by_cost(&a.candidate, &b.candidate));
        finalists.retain(|finalist| finalist.candidate.cost.total <= best + margin);
        finalists.truncate(most_probes);
        let declaration = scene.position - scene.stretch.positions.start + PARSE_CHECK;
        let allowed = self.probe.allowance(declaration, parser.len()).min(finalists.len());
        if allowed > 1 {
            finalists.truncate(allowed);
            // All are checked up to the same place, so that their counts can be compared.
            let limit = finalists[0].reached.min(scene.position + PARSE_CHECK);
            self.weigh_reports(&mut finalists, limit, parser);
        }
        finalists
    }

    /// Takes finalists cheapest first. Charges each for the name and type errors that it leaves, and sorts them again.
    pub(super) fn weigh_reports(&mut self, finalists: &mut Vec<Finalist>, limit: u32, parser: &mut Parser) {
        let Some(earliest) = finalists.iter().map(|finalist| finalist.splice.position).min() else { return };
        self.probe.catch_up(parser, earliest);
        // Once one is free of faults, those that cost clearly more cannot beat it.
        let (mut bound, mut checked) = (f32::MAX, 0);
        while let Some(finalist) =
            finalists.get_mut(checked).filter(|finalist| finalist.candidate.cost.total <= bound)
        {
            finalist.faults =
                self.probe.faults(parser, &finalist.splice, earliest.saturating_sub(CHECKED_BEFORE)..limit);
            if finalist.faults.reports.iter().all(|report| report.kind.level == Level::WarningInAll)
                && finalist.faults.pointless == 0
                && !self.weights.is_fitting
            {
                bound = bound.min(finalist.candidate.cost.total + 3.0);
            }
            checked += 1;
        }
        finalists.truncate(checked);
        let levels = [
            (Some(Level::Error), "error"),
            (Some(Level::Tolerated), "violation"),
            (Some(Level::Warning), "warning"),
            (Some(Level::WarningInAll), "remark"),
            (None, "pointless"),
        ];
        for (level, name) in levels {
            let count = |Finalist { faults, .. }: &Finalist| match level {
                Some(level) => faults.reports.iter().filter(|report| report.kind.level == level).count(),
                None => faults.pointless,
            };
            let fewest = finalists.iter().map(count).min().unwrap_or(0);
            for finalist in finalists.iter_mut() {
                let more = count(finalist) - fewest;
                self.weights.charge(
                    &mut finalist.candidate.cost,
                    &[&["leaves", name]],
                    (1.0 + more as f32).log2(),
                );
            }
        }
        finalists.sort_by(|a, b| by_cost(&a.candidate, &b.candidate));
    }
}
