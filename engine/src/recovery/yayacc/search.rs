//! Tries the candidates for one error, and selects the best.

use super::cost::{self, Costs};
use super::sequence::{self, Rival, Sequence, SequenceSearch};
use super::{Candidate, Operation, Ranking, spelling};
use crate::recovery::make_tokens;
use crate::{Event, Fix, Host, Language, Parser, Settings, Symbol, Tables, Terminal};

/// How many repairs are recorded beside the one that is made.
const RUNNERS_UP: usize = 2;

pub(super) struct Search<'a, L: Language<A>, A: Host, R> {
    pub parser: &'a mut Parser<L, A>,
    pub settings: &'a Settings,
    /// The costs, if they break ties.
    pub ties: Option<&'a Costs>,
    pub ranking: &'a R,
    pub error: u32,
    pub passed: Vec<Candidate<A::Token>>,
}

impl<L: Language<A>, A: Host, R: Ranking<A>> Search<'_, L, A, R> {
    /// Rewinds once, to the oldest of `count` snapshots, and walks forward from there.
    fn at_each_snapshot(&mut self, count: u32, mut visit: impl FnMut(&mut Self, u32)) {
        let oldest = (self.error + 1).saturating_sub(count);
        self.parser.rewind(oldest.min(self.parser.position()));
        for position in oldest..=self.error {
            self.parser.advance(position);
            visit(self, position);
        }
    }

    pub fn local_repair(&mut self) {
        self.at_each_snapshot(self.settings.undo, |search, position| {
            let present = search.parser.terminal(position);
            let has_token = position < search.parser.len();
            for (index, &fix) in search.settings.local_fixes.iter().enumerate() {
                let (remove, insert) = match fix {
                    Fix::Deletion(terminal) if terminal == present => (1, None),
                    Fix::Insertion(terminal) => (0, Some(terminal)),
                    Fix::Substitution(terminal) if has_token && terminal != present => (1, Some(terminal)),
                    Fix::Misspelling(terminal)
                        if terminal != present && search.is_misspelt(position, terminal) =>
                    {
                        (1, Some(terminal))
                    }
                    _ => continue,
                };
                if insert.is_none_or(|terminal| search.parser.simulator().can_shift(terminal)) {
                    search.try_edit(Operation::Local(fix), index, position, remove, insert.as_slice());
                }
            }
        });
    }

    /// The place in the `local-fix` list decides between equal costs.
    fn priority(&self, cost: Option<f32>, index: usize) -> usize {
        let places = self.settings.local_fixes.len() + 1;
        cost.map_or(0, cost::priority).saturating_mul(places).saturating_add(index)
    }

    pub fn sequence_repair(&mut self, costs: &Costs) {
        let distance = self.passed.iter().map(|it| it.parse_distance).max().unwrap_or(0);
        if distance == self.settings.check_max && !self.settings.ties_by_cost {
            return;
        }
        let furthest = self.passed.iter().filter(|it| it.parse_distance == distance);
        let cost_of = |it: &Candidate<A::Token>| match it.operation {
            Operation::Local(fix) => costs.of_fix(fix, it.position),
            _ => f32::INFINITY,
        };
        let rival = Rival { distance, cost: furthest.map(cost_of).fold(f32::INFINITY, f32::min) };
        self.parser.rewind(self.error.saturating_sub(sequence::MAX_BACK.min(self.settings.undo - 1)));
        for sequence in SequenceSearch::new(self.parser, self.settings, costs, self.error, rival).run() {
            self.try_sequence(&sequence);
        }
    }

    /// The search saw only states. The actions may yet change what a token is.
    fn try_sequence(&mut self, sequence: &Sequence) {
        let position = sequence.steps[0].position;
        let mut end = position;
        let mut insert = Vec::new();
        let mut kept = Vec::new();
        let mut deleted = 0;
        for step in &sequence.steps {
            for between in end..step.position {
                kept.push((between, insert.len()));
                insert.extend(self.parser.token(between));
            }
            insert.extend(step.insert.map(|terminal| self.parser.make_token(terminal, step.position)));
            end = step.position + u32::from(step.insert.is_none());
            deleted += u32::from(step.insert.is_none() && step.position >= self.error);
        }
        let cost = self.settings.ties_by_cost.then_some(sequence.cost);
        let candidate = Candidate {
            operation: Operation::Sequence,
            priority: self.priority(cost, self.settings.local_fixes.len()),
            position,
            back: self.error.saturating_sub(position),
            remove: end - position,
            insert,
            parse_distance: 0,
            kept,
        };
        self.try_candidate(candidate, self.error + deleted);
    }

    pub fn global_repair(&mut self) {
        self.at_each_snapshot(self.settings.global_left.saturating_add(1), |search, position| {
            let phrases = if search.settings.phrase_substitution { search.phrases() } else { Vec::new() };
            for right in 0..=search.settings.global_right.min(search.parser.len() - search.error) {
                let remove = search.error - position + right;
                if remove > 0 {
                    search.try_edit(Operation::Deletion, remove as usize, position, remove, &[]);
                }
                for (symbol, phrase) in &phrases {
                    let edited = remove as usize + phrase.len();
                    search.try_edit(Operation::Phrase(*symbol), edited, position, remove, phrase);
                }
            }
        });
    }

    /// The nonterminals whose shortest phrase can come next, each with that phrase.
    fn phrases(&self) -> Vec<(Symbol, Vec<Terminal>)> {
        let tables: &Tables = self.parser.tables();
        let mut phrases: Vec<(Symbol, Vec<Terminal>)> = Vec::new();
        for symbol in
            (tables.terminal_count() + 1..tables.symbol_count()).map(|index| Symbol::new(index as u16))
        {
            let mut phrase = Vec::new();
            let mut simulator = self.parser.simulator();
            if tables.short_phrase(symbol, &mut phrase) && !phrase.is_empty() {
                let is_new = phrases.iter().all(|(_, known)| *known != phrase);
                if is_new && phrase.iter().all(|&terminal| simulator.shift(terminal)) {
                    phrases.push((symbol, phrase));
                }
            }
        }
        phrases
    }

    fn try_edit(
        &mut self,
        operation: Operation,
        priority: usize,
        position: u32,
        remove: u32,
        insert: &[Terminal],
    ) {
        if self.parser.is_out_of_steps() {
            return;
        }
        let insert = make_tokens(self.parser, insert, position);
        let back = self.error - position;
        let candidate = Candidate {
            operation,
            priority,
            position,
            back,
            remove,
            insert,
            parse_distance: 0,
            kept: Vec::new(),
        };
        let origin = if matches!(operation, Operation::Local(_)) { self.error } else { position + remove };
        self.try_candidate(candidate, origin);
    }

    /// The parse distance counts from `origin`.
    fn try_candidate(&mut self, mut candidate: Candidate<A::Token>, origin: u32) {
        let trial = self.parser.trial(&candidate.edits(), origin.saturating_add(self.settings.check_max));
        candidate.parse_distance = if trial.accepted() {
            self.settings.check_max
        } else {
            trial.distance_from(origin).min(self.settings.check_max)
        };
        // Whatever the ranking says, a repair that does not get past the error would be made for ever.
        let progresses = trial.accepted() || trial.reached > self.error;
        if let (true, Some(costs), Operation::Local(fix)) = (progresses, self.ties, candidate.operation) {
            candidate.priority =
                self.priority(Some(costs.of_fix(fix, candidate.position)), candidate.priority);
        }
        if progresses && self.ranking.succeeds(&candidate, self.settings, self.parser.actions()) {
            self.passed.push(candidate);
        }
    }

    fn is_misspelt(&self, position: u32, terminal: Terminal) -> bool {
        let (Some(token), Some(word)) = (self.parser.token(position), self.parser.tables().literal(terminal))
        else {
            return false;
        };
        spelling::is_near(&self.parser.actions().spelling(&token), word, self.settings.misspelling_rate)
    }

    fn take_best(&mut self) -> Option<Candidate<A::Token>> {
        let is_better = |a: usize, b: usize| {
            self.ranking.compare(&self.passed[a], &self.passed[b], self.parser.actions()).is_gt()
        };
        let best =
            (0..self.passed.len()).reduce(|best, next| if is_better(next, best) { next } else { best })?;
        Some(self.passed.remove(best))
    }

    /// The winner, and then the runners-up.
    pub fn select_best(&mut self) -> Vec<Candidate<A::Token>> {
        let passed = self.passed.len();
        let mut best: Vec<Candidate<A::Token>> = Vec::new();
        while best.len() <= RUNNERS_UP
            && let Some(next) = self.take_best()
        {
            // A misspelling is also tried as a substitution.
            let is_repeat = |other: &Candidate<A::Token>| {
                matches!((other.operation, next.operation), (Operation::Local(Fix::Misspelling(a)), Operation::Local(Fix::Substitution(b))) if a == b)
                    && other.position == next.position
            };
            if !best.iter().any(is_repeat) {
                best.push(next);
            }
        }
        let Some(winner) = best.first() else { return best };
        let reason = match best.get(1) {
            None => "no other candidate passed",
            Some(second) if winner.parse_distance > second.parse_distance => {
                "it has the longest parse distance"
            }
            Some(second) if winner.priority < second.priority => match winner.operation {
                Operation::Local(_) | Operation::Sequence if self.settings.ties_by_cost => {
                    "it ties on parse distance, and costs the least"
                }
                Operation::Local(_) => "it ties on parse distance, and comes first in the local-fix list",
                _ => "it ties on parse distance, and edits the fewest tokens",
            },
            Some(second) if winner.back < second.back => {
                "it ties on distance and priority, and is nearest the error"
            }
            Some(_) => "the ranking puts no other before it",
        };
        let Candidate { position, parse_distance, .. } = winner;
        self.parser.actions_mut().trace(Event::Note(format_args!(
            "of {passed} that passed, the edit at {position} wins with parse distance {parse_distance}: {reason}"
        )));
        best
    }
}
