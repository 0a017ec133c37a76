//! Makes the candidates for one syntax error: proposes edits, sifts and prices them, and chains those
//! that get only part of the way.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::features::Pricer;
use super::search::{MARGIN, Scene, UNDO, by_cost};
use super::sieve::Fate;
use super::step::{Action, Candidate, Proposal, Step};
use super::trial::go_to;
use super::window::{Word, line_of};
use super::{Parser, Repairer, braces, characters, edits, quotes};
use crate::lex::TokenKind;

/// For each further step of a chain, how many candidates are carried on.
const BEAMS: [usize; 2] = [8, 4];
/// The work of making a proposal, and of pricing it, in the engine's steps.
const PROPOSING_STEPS: u64 = 4;
const PRICING_STEPS: u64 = 40;

/// A step that may not be part of a chain, because two wild guesses together explain anything.
fn is_wild(step: &Step) -> bool {
    step.action != Action::Insert && !step.is_writable()
        || step.action == Action::Delete && step.removed.iter().any(|word| word.kind().is_keyword())
}

impl Repairer<'_> {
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
    pub(super) fn call_candidates<'w>(
        &mut self,
        scene: &'w Scene,
        parser: &mut Parser,
    ) -> Vec<Candidate<'w>> {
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

    /// Edits of the words behind the error, alone and in chains.
    pub(super) fn near_candidates<'w>(
        &mut self,
        scene: &'w Scene,
        parser: &mut Parser,
    ) -> Vec<Candidate<'w>> {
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
