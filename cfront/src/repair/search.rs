//! Finds the best repairs for one syntax error: proposes edits, sifts them, chains those that get
//! only part of the way, and tries the cheapest for real.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::braces::{self, Stretch};
use super::features::Pricer;
use super::sieve::{Fate, Sieve};
use super::step::{Action, Candidate, Proposal, Step};
use super::trial::{Splice, go_to};
use super::window::{Window, Word, line_of};
use super::{Parser, Repairer, characters, edits, quotes};
use crate::diagnostic::{Level, Report};
use crate::lex::TokenKind;

/// The paper's `undo` and `parse-check`: the words behind an error at which edits are tried, and
/// the tokens after it that a trial parses.
pub(super) const UNDO: usize = 40;
const PARSE_CHECK: u32 = 200;
/// For each further step of a chain, how many candidates are carried on.
const BEAMS: [usize; 2] = [8, 4];
/// A candidate that costs this much more than the best cannot win on names and types.
const MARGIN: usize = 5;
const MOST_TRIALS: usize = 200;
const MOST_PROBES: usize = 8;
/// The work of making a proposal, and of pricing it, in the engine's steps.
const PROPOSING_STEPS: u64 = 4;
const PRICING_STEPS: u64 = 40;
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
    pub reports: Vec<Report>,
}

/// The words around a syntax error.
pub(super) struct Scene {
    pub position: u32,
    pub near: Window,
    /// The index of the word at which parsing stopped.
    pub error: usize,
    /// That word is the name of a macro whose call is broken.
    is_broken_call: bool,
    sieve: Sieve,
    stretch: Stretch,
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

/// A step that may not be part of a chain, because two wild guesses together explain anything.
fn is_wild(step: &Step) -> bool {
    step.action != Action::Insert && !step.is_writable()
        || step.action == Action::Delete && step.removed.iter().any(|word| word.kind().is_keyword())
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
            finalists.push(Finalist { candidate, splice, reached: trial.reached, reports: Vec::new() });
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
            finalist.reports =
                self.probe.reports(parser, &finalist.splice, earliest.saturating_sub(CHECKED_BEFORE)..limit);
            if finalist.reports.iter().all(|report| report.kind.level == Level::WarningInAll)
                && !self.weights.is_fitting
            {
                bound = bound.min(finalist.candidate.cost.total + 3.0);
            }
            checked += 1;
        }
        finalists.truncate(checked);
        let levels = [
            (Level::Error, "error"),
            (Level::Tolerated, "violation"),
            (Level::Warning, "warning"),
            (Level::WarningInAll, "remark"),
        ];
        for (level, name) in levels {
            let count = |finalist: &Finalist| {
                finalist.reports.iter().filter(|report| report.kind.level == level).count()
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

    pub(super) fn priced<'w>(
        &self,
        base: &Candidate<'w>,
        view: &[Word],
        error: usize,
        proposals: impl IntoIterator<Item = Proposal>,
        code: &'static str,
        parser: &Parser,
    ) -> Vec<Candidate<'w>> {
        let pricer = Pricer {
            weights: self.weights,
            habits: &self.habits,
            names: &parser.actions().preprocessor.names,
            code,
        };
        let candidate = |proposal| {
            let cost = pricer.price(base, view, error, &proposal);
            base.then(view, proposal, cost)
        };
        proposals.into_iter().map(candidate).collect()
    }

    /// Edits anywhere from a macro's name to the end of its statement.
    fn call_candidates<'w>(&mut self, scene: &'w Scene, parser: &mut Parser) -> Vec<Candidate<'w>> {
        let words = &scene.near.words;
        let ends = |index: &usize| {
            matches!(words[*index].kind(), TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::Stray)
        };
        let end = (scene.error..words.len())
            .take(3 * UNDO)
            .find(ends)
            .unwrap_or(words.len().min(scene.error + 3 * UNDO));
        go_to(parser, scene.position);
        let mut proposals = edits::propose(
            words,
            scene.error + 1..words.len().min(end + 1) + usize::from(end == words.len()),
            Some(end),
            &self.habits,
            parser,
        );
        proposals.extend(quotes::propose(words, scene.error + 1, end, parser));
        self.priced(&Candidate::empty(&scene.near), words, end, proposals, "", parser)
    }

    fn near_candidates<'w>(&mut self, scene: &'w Scene, parser: &mut Parser) -> Vec<Candidate<'w>> {
        let words = &scene.near.words;
        let empty = Candidate::empty(&scene.near);
        // A further mistake counts as part of this one up to the start of the next line.
        let line = line_of(words, scene.error);
        let chain_end =
            if line.start == scene.error { scene.error + 1 } else { line.end.min(scene.error + UNDO) };
        let mut all = self.priced(&empty, words, scene.error, last_resorts(words, scene.error), "", parser);
        let mut seeds = vec![(empty, words.len() - scene.error)];
        // How many words each single step leaves unparsed. A chain must do better than its last step alone.
        let (mut alone, mut best) = (FxHashMap::default(), f32::MAX);
        for depth in 0..=BEAMS.len() {
            let mut stopped = Vec::new();
            for (seed, remaining) in seeds.into_iter().filter(|(seed, _)| !seed.steps.iter().any(is_wild)) {
                for (candidate, fate) in self.extend(scene, &seed, remaining, parser) {
                    let unparsed = if let Fate::Stops { remaining } = fate { remaining } else { 0 };
                    let key = candidate.steps[depth].identity();
                    if depth > 0 && is_wild(&candidate.steps[depth]) {
                        continue;
                    }
                    if depth == 0 {
                        alone.insert(key, unparsed);
                    } else if alone
                        .get(&key)
                        .is_some_and(|&without| without <= unparsed && unparsed < remaining)
                    {
                        continue;
                    }
                    if let Fate::Stops { remaining: left } = fate {
                        if left + chain_end >= words.len() {
                            stopped.push((candidate.clone(), left, left < remaining));
                        }
                        if left >= remaining {
                            continue;
                        }
                    }
                    if fate == Fate::Survives {
                        best = best.min(candidate.cost.total);
                    }
                    all.push(candidate);
                }
            }
            let Some(beam) = BEAMS.get(depth).map(|&beam| self.weights.widen(beam)) else { break };
            // An edit that got further is the likelier start of a chain, so it has half the beam.
            stopped.retain(|(seed, _, has_moved)| {
                seed.cost.total < best + self.weights.widen(if *has_moved { MARGIN } else { 2 }) as f32
            });
            stopped.sort_by(|a, b| by_cost(&a.0, &b.0));
            let (moved, stalled): (Vec<_>, Vec<_>) = stopped.into_iter().partition(|seed| seed.2);
            seeds = moved
                .into_iter()
                .take(beam / 2)
                .chain(stalled.into_iter().take(beam / 2))
                .map(|seed| (seed.0, seed.1))
                .collect();
        }
        all
    }

    /// The candidates that add one step to `seed`, and get at least as far as it does.
    fn extend<'w>(
        &mut self,
        scene: &'w Scene,
        seed: &Candidate<'w>,
        remaining: usize,
        parser: &mut Parser,
    ) -> Vec<(Candidate<'w>, Fate)> {
        let view = seed.view();
        let error = view.len() - remaining;
        let first = seed.open_from().max(error.saturating_sub(UNDO));
        // An error in a macro's expansion can come from any of its arguments.
        let last = (error + 1..view.len())
            .take(2 * UNDO)
            .take_while(|&index| view[index].in_call)
            .last()
            .unwrap_or(error);
        let sites: Range<usize> = first..last + 1;
        go_to(parser, scene.position);
        let mut proposals = edits::propose(&view, sites, Some(error), &self.habits, parser);
        if seed.steps.is_empty() {
            proposals.extend(quotes::propose(&view, first.saturating_sub(UNDO), error, parser));
            proposals.extend(characters::open_comments(&view, error, parser));
        }
        if scene.stretch.surplus.abs() == 1 {
            let line = seed
                .steps
                .last()
                .and_then(|step| step.removed.iter().chain(&step.inserted).next())
                .map(|word| word.line);
            let is_on_line = |proposal: &Proposal| {
                proposal.words.iter().chain(&view[proposal.range.clone()]).all(|word| Some(word.line) == line)
            };
            proposals.retain(|proposal| !is_lone_brace(&view, proposal) || is_on_line(proposal));
        }
        let file = seed
            .steps
            .first()
            .and_then(|step| step.inserted.iter().chain(&step.removed).next())
            .map(|word| word.file);
        let is_in_file = |proposal: &Proposal| {
            proposal
                .words
                .iter()
                .chain(&view[proposal.range.clone()])
                .all(|word| file.is_none_or(|file| word.file == file))
        };

        // Parting a macro's name from its arguments would only hide what is wrong in its body.
        proposals.retain(|proposal| {
            let is_call_start =
                |index: usize| view.get(index).is_some_and(|word| word.in_call) && !view[index - 1].in_call;
            !is_call_start(proposal.range.start) && !is_call_start(proposal.range.end)
                || view[proposal.range.start].kind()
                    == view.get(proposal.range.end).map_or(TokenKind::End, Word::kind)
                    && !proposal.range.is_empty()
        });
        let horizon = line_of(&view, error).end.min(error + UNDO).max(error + 2) + 2;
        self.work += PROPOSING_STEPS * proposals.len() as u64;
        let fates = scene.sieve.fates(&view, &proposals, horizon, parser);
        // A step that gets no further is of use only if another may follow.
        let is_last = seed.steps.len() == BEAMS.len();
        let is_promising = |(proposal, fate): &(Proposal, Fate)| match *fate {
            Fate::Stops { remaining: left } => {
                left + usize::from(is_last) <= remaining && proposal.action != Action::Remove
            }
            Fate::Survives => true,
            // Without the sieve, only the edits likeliest to matter are worth a trial.
            Fate::Unknown => {
                seed.steps.is_empty()
                    && view.get(error).is_none_or(|found| {
                        found.line <= view[proposal.range.start.min(view.len() - 1)].line + 2
                    })
            }
        };
        let sifted = proposals.into_iter().zip(fates).filter_map(|(proposal, fate)| Some((proposal, fate?)));
        let (proposals, fates): (Vec<_>, Vec<_>) =
            sifted.filter(is_promising).filter(|(proposal, _)| is_in_file(proposal)).unzip();
        self.work += PRICING_STEPS * proposals.len() as u64;
        self.priced(seed, &view, error, proposals, "", parser).into_iter().zip(fates).collect()
    }
}

/// Whether it only adds or removes one brace, which `braces` judges better.
fn is_lone_brace(words: &[Word], proposal: &Proposal) -> bool {
    matches!((&words[proposal.range.clone()], &proposal.words[..]), ([word], []) | ([], [word]) if braces::step(word.kind()) != 0)
}

/// Dropping the error's line, or its statement.
fn last_resorts(words: &[Word], error: usize) -> impl Iterator<Item = Proposal> {
    let is_boundary = |word: &Word| {
        matches!(word.kind(), TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::RightBrace)
    };
    let start = words[..error].iter().rposition(is_boundary).map_or(0, |index| index + 1);
    let end = words[error..].iter().position(is_boundary).map_or(words.len(), |count| error + count);
    let line = line_of(words, error);
    [line.clone(), start..line.end, start..end, start..error, error..end]
        .into_iter()
        .filter(|range| range.len() > 2)
        .filter_map(|range| edits::removal(words, range))
        .map(|removal| Proposal { bias: removal.bias + 5.0, ..removal })
}
