//! Makes the candidates for one syntax error: has edits proposed, filtered and priced, and chains those
//! that get only part of the way.

use rustc_hash::FxHashMap;

use super::syntax::ErrorContext;
use super::{Searcher, by_cost};
use crate::lex::TokenKind;
use crate::repair::candidate::{Action, Candidate, RepairStep};
use crate::repair::propose::{Proposal, characters, edits, quotes};
use crate::repair::rank::constants::{
    BEAMS, LAST_RESORT, MARGIN, STALLED_MARGIN, UNDO, WORK_PER_PRICE, WORK_PER_PROPOSAL,
};
use crate::repair::trial::Progress;
use crate::repair::word::{Word, brace_nesting, line_of};
use crate::repair::workspace::Workspace;

/// A candidate that has stopped again, and that a further step may complete.
struct Seed<'w> {
    candidate: Candidate<'w>,
    /// The words of the window that it leaves unparsed.
    remaining: usize,
    /// Its last step got the parser further.
    has_moved: bool,
}

/// A step that may not be part of a chain, because two wild guesses together explain anything.
fn is_wild(step: &RepairStep) -> bool {
    step.action != Action::Insert && !step.is_writable()
        || step.action == Action::Delete && step.removed.iter().any(|word| word.kind().is_keyword())
}

impl Searcher<'_> {
    /// Edits anywhere from a macro's name to the end of its statement.
    pub(super) fn call_candidates<'w>(
        &mut self,
        context: &'w ErrorContext,
        workspace: &mut Workspace,
    ) -> Vec<Candidate<'w>> {
        let words = &context.near.words;
        let name = context.error;
        let ends = |index: &usize| {
            matches!(words[*index].kind(), TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::Stray)
        };
        let furthest = words.len().min(name + 3 * UNDO);
        let end = (name..furthest).find(ends).unwrap_or(furthest);
        workspace.go_to(context.position);
        let mut proposals = edits::propose(words, name + 1..end + 1, Some(end), &self.habits, workspace);
        proposals.extend(quotes::propose(words, name + 1, end, workspace));
        self.work += (WORK_PER_PROPOSAL + WORK_PER_PRICE) * proposals.len() as u64;
        self.priced(&Candidate::empty(&context.near), words, end, proposals, None, workspace)
    }

    /// Edits of the words behind the error, alone and in chains.
    pub(super) fn near_candidates<'w>(
        &mut self,
        context: &'w ErrorContext,
        workspace: &mut Workspace,
    ) -> Vec<Candidate<'w>> {
        let words = &context.near.words;
        let error = context.error;
        let empty = Candidate::empty(&context.near);
        // A further mistake counts as part of this one up to the start of the next line.
        let line = line_of(words, error);
        let chain_end = if line.start == error { error + 1 } else { line.end.min(error + UNDO) };
        let mut all = self.priced(&empty, words, error, last_resorts(words, error), None, workspace);
        let mut seeds = vec![Seed { candidate: empty, remaining: words.len() - error, has_moved: false }];
        // How many words each single step leaves unparsed. A chain must do better than its last step alone.
        let mut alone = FxHashMap::default();
        let mut best = f32::MAX;
        for depth in 0..=BEAMS.len() {
            let mut stopped = Vec::new();
            for seed in seeds.into_iter().filter(|seed| !seed.candidate.steps.iter().any(is_wild)) {
                for (candidate, progress) in self.extend(context, &seed, workspace) {
                    let step = &candidate.steps[depth];
                    let remaining = progress.remaining();
                    let has_moved = remaining < seed.remaining;
                    if depth == 0 {
                        alone.insert(step.identity(), remaining);
                    } else if is_wild(step)
                        || has_moved
                            && alone.get(&step.identity()).is_some_and(|&without| without <= remaining)
                    {
                        continue;
                    }
                    let stops = matches!(progress, Progress::Stops { .. });
                    if stops && remaining + chain_end >= words.len() {
                        stopped.push(Seed { candidate: candidate.clone(), remaining, has_moved });
                    }
                    if progress == Progress::Survives {
                        best = best.min(candidate.cost.total);
                    }
                    if has_moved || !stops {
                        all.push(candidate);
                    }
                }
            }
            let Some(&beam) = BEAMS.get(depth) else { break };
            seeds = self.best_seeds(stopped, self.weights.widen(beam), best);
        }
        all
    }

    /// An edit that got further is the likelier start of a chain, so such edits have half the beam.
    fn best_seeds<'w>(&self, mut seeds: Vec<Seed<'w>>, beam: usize, best: f32) -> Vec<Seed<'w>> {
        let margin = |seed: &Seed| self.weights.widen(if seed.has_moved { MARGIN } else { STALLED_MARGIN });
        seeds.retain(|seed| seed.candidate.cost.total < best + margin(seed) as f32);
        seeds.sort_by(|a, b| by_cost(&a.candidate, &b.candidate));
        let (moved, stalled): (Vec<_>, Vec<_>) = seeds.into_iter().partition(|seed| seed.has_moved);
        moved.into_iter().take(beam / 2).chain(stalled.into_iter().take(beam / 2)).collect()
    }

    /// The candidates that add one step to `seed`, and get at least as far as it does.
    fn extend<'w>(
        &mut self,
        context: &'w ErrorContext,
        seed: &Seed<'w>,
        workspace: &mut Workspace,
    ) -> Vec<(Candidate<'w>, Progress)> {
        let base = &seed.candidate;
        let view = seed.candidate.view();
        let error = view.len() - seed.remaining;
        let proposals = self.next_steps(context, base, &view, error, workspace);
        let horizon = line_of(&view, error).end.min(error + UNDO).max(error + 2) + 2;
        self.work += WORK_PER_PROPOSAL * proposals.len() as u64;
        let progress = context.filter.progress(&view, &proposals, horizon, workspace);

        // A step that gets no further is of use only if another may follow.
        let is_last = base.steps.len() == BEAMS.len();
        let is_promising = |(proposal, progress): &(Proposal, Progress)| match *progress {
            Progress::Stops { remaining } => {
                remaining + usize::from(is_last) <= seed.remaining && proposal.action != Action::Remove
            }
            Progress::Survives => true,
            // Without the filter, only the edits likeliest to matter are worth a trial.
            Progress::Unknown => {
                let line = view[proposal.range.start.min(view.len() - 1)].line;
                base.steps.is_empty() && view.get(error).is_none_or(|found| found.line <= line + 2)
            }
        };
        let file = base.steps.first().and_then(|step| step.words().next()).map(|word| word.file);
        let is_in_file = |proposal: &Proposal| {
            file.is_none_or(|file| proposal.touched(&view).all(|word| word.file == file))
        };
        let fitting = proposals
            .into_iter()
            .zip(progress)
            .filter_map(|(proposal, progress)| Some((proposal, progress?)));
        let (proposals, progress): (Vec<_>, Vec<_>) =
            fitting.filter(is_promising).filter(|(proposal, _)| is_in_file(proposal)).unzip();
        self.work += WORK_PER_PRICE * proposals.len() as u64;
        self.priced(base, &view, error, proposals, None, workspace).into_iter().zip(progress).collect()
    }

    /// The edits that may follow `base`, whose words are `view` and which stops at `view[error]`.
    fn next_steps(
        &self,
        context: &ErrorContext,
        base: &Candidate,
        view: &[Word],
        error: usize,
        workspace: &mut Workspace,
    ) -> Vec<Proposal> {
        let first = base.open_from().max(error.saturating_sub(UNDO));
        // An error in a macro's expansion can come from any of its arguments.
        let arguments = view.iter().skip(error + 1).take(2 * UNDO).take_while(|word| word.in_call).count();
        workspace.go_to(context.position);
        let mut proposals =
            edits::propose(view, first..error + arguments + 1, Some(error), &self.habits, workspace);
        if base.steps.is_empty() {
            proposals.extend(quotes::propose(view, first.saturating_sub(UNDO), error, workspace));
            proposals.extend(characters::open_comments(view, error, workspace));
        }
        if context.stretch.surplus.abs() == 1 {
            let line = base.steps.last().and_then(|step| step.words().next()).map(|word| word.line);
            let is_on_line = |proposal: &Proposal| proposal.touched(view).all(|word| Some(word.line) == line);
            proposals.retain(|proposal| !is_lone_brace(view, proposal) || is_on_line(proposal));
        }
        proposals.retain(|proposal| !parts_macro_from_arguments(view, proposal));
        proposals
    }
}

/// Such an edit would only hide what is wrong in the macro's body. Dropping one of `((` is no such edit.
fn parts_macro_from_arguments(words: &[Word], proposal: &Proposal) -> bool {
    let range = &proposal.range;
    let opens_call =
        |index: usize| words.get(index).is_some_and(|word| word.in_call) && !words[index - 1].in_call;
    let leaves_twin =
        || !range.is_empty() && Some(words[range.start].kind()) == words.get(range.end).map(Word::kind);
    (opens_call(range.start) || opens_call(range.end)) && !leaves_twin()
}

/// Whether it only adds or removes one brace, which `braces` judges better.
fn is_lone_brace(words: &[Word], proposal: &Proposal) -> bool {
    match (&words[proposal.range.clone()], &proposal.words[..]) {
        ([word], []) | ([], [word]) => brace_nesting(word.kind()) != 0,
        _ => false,
    }
}

/// Dropping the error's line, or its statement.
fn last_resorts(words: &[Word], error: usize) -> impl Iterator<Item = Proposal> {
    let start = words[..error].iter().rposition(Word::is_boundary).map_or(0, |index| index + 1);
    let end = words[error..].iter().position(Word::is_boundary).map_or(words.len(), |count| error + count);
    let line = line_of(words, error);
    [line.clone(), start..line.end, start..end, start..error, error..end]
        .into_iter()
        .filter(|range| range.len() > 2)
        .filter_map(|range| edits::removal(words, range))
        .map(|removal| Proposal { bias: removal.bias + LAST_RESORT, ..removal })
}
