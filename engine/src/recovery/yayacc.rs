//! Local, then global repair, after Yamane, Yamazaki and Abe, "Yayacc: A Parser Generator with Automatic
//! Error Recovery" (2008), sections 3 and 4.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use super::last_resort::escape;
use super::{Recovery, make_tokens};
use crate::{Edit, Event, Fix, Host, Language, Parser, RepairKind, Settings, Symbol, Tables, Terminal};

/// What a candidate does to the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// An edit of one token.
    Local(Fix),
    /// The deletion of a run of tokens around the error.
    Deletion,
    /// The same, with a shortest phrase of this nonterminal in its place.
    Phrase(Symbol),
}

/// A repair that has been tried: the paper's `LFixResult` and `GFixResult`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate<T> {
    /// What it does.
    pub operation: Operation,
    /// For a local fix its index in the `local-fix` list; for a global one the number of tokens edited.
    pub priority: usize,
    /// Where the edit starts.
    pub position: u32,
    /// How many tokens before the error that is.
    pub back: u32,
    /// How many tokens it removes.
    pub remove: u32,
    /// The tokens that it inserts.
    pub insert: Vec<T>,
    /// How many tokens were parsed from the error on, up to the `parse-check` maximum. Acceptance counts
    /// as the maximum, and tokens that a global repair deletes do not count.
    pub parse_distance: u32,
}

impl<T> Candidate<T> {
    fn edit(&self) -> Edit<'_, T> {
        Edit { position: self.position, remove: self.remove, insert: &self.insert }
    }
}

/// Which candidates pass, and which is best. The provided methods are the paper's.
pub trait Ranking<A: Host> {
    /// The paper's `lfsuccess`: the parse distance is at least the `parse-check` minimum.
    fn succeeds(&self, candidate: &Candidate<A::Token>, settings: &Settings, actions: &A) -> bool {
        let _ = actions;
        candidate.parse_distance >= settings.check_min
    }

    /// `Greater` if `first` is better: by parse distance, then priority, then nearness to the error.
    fn compare(&self, first: &Candidate<A::Token>, second: &Candidate<A::Token>, actions: &A) -> Ordering {
        let _ = actions;
        (first.parse_distance, second.priority, second.back).cmp(&(
            second.parse_distance,
            first.priority,
            first.back,
        ))
    }
}

/// The paper's ranking and success test.
#[derive(Clone, Copy, Debug, Default)]
pub struct PaperRanking;

impl<A: Host> Ranking<A> for PaperRanking {}

/// The paper's strategy, and the default.
#[derive(Clone, Debug, Default)]
pub struct Yayacc<R = PaperRanking> {
    /// Read from the tables at the first error, unless they were given.
    settings: Option<Settings>,
    ranking: R,
}

impl Yayacc {
    /// The strategy with the grammar's settings and the paper's ranking.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<R> Yayacc<R> {
    /// Uses these settings instead of the grammar's.
    #[must_use]
    pub fn with_settings(self, settings: Settings) -> Self {
        Self { settings: Some(settings), ..self }
    }

    /// Uses another ranking and success test.
    pub fn with_ranking<Other>(self, ranking: Other) -> Yayacc<Other> {
        Yayacc { settings: self.settings, ranking }
    }
}

impl<L: Language<A>, A: Host, R: Ranking<A>> Recovery<L, A> for Yayacc<R> {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let error = parser.diagnose();
        let settings = self.settings.get_or_insert_with(|| parser.tables().settings());
        let mut search =
            Search { parser, settings, ranking: &self.ranking, error: error.position, passed: Vec::new() };
        search.local_repair();
        if search.passed.is_empty() {
            search.global_repair();
        }
        let Some(winner) = search.select_best() else {
            parser.advance(error.position);
            return escape(parser, error);
        };
        let kind = match winner.operation {
            Operation::Local(Fix::Misspelling(_)) => RepairKind::Misspelling,
            Operation::Local(_) => RepairKind::Correction,
            Operation::Deletion | Operation::Phrase(_) => RepairKind::Recovery,
        };
        parser.commit(error, kind, &[winner.edit()]);
        ControlFlow::Continue(())
    }
}

struct Search<'a, L: Language<A>, A: Host, R> {
    parser: &'a mut Parser<L, A>,
    settings: &'a Settings,
    ranking: &'a R,
    error: u32,
    passed: Vec<Candidate<A::Token>>,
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

    fn local_repair(&mut self) {
        self.at_each_snapshot(self.settings.undo, |search, position| {
            let present = search.parser.terminal(position);
            let has_token = position < search.parser.len();
            for (priority, &fix) in search.settings.local_fixes.iter().enumerate() {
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
                    search.try_edit(Operation::Local(fix), priority, position, remove, insert.as_slice());
                }
            }
        });
    }

    fn global_repair(&mut self) {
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
            let (mut phrase, mut simulator) = (Vec::new(), self.parser.simulator());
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
        let mut candidate =
            Candidate { operation, priority, position, back, remove, insert, parse_distance: 0 };
        let origin = if matches!(operation, Operation::Local(_)) { self.error } else { position + remove };
        let trial = self.parser.trial(&[candidate.edit()], origin.saturating_add(self.settings.check_max));
        candidate.parse_distance =
            if trial.accepted() { self.settings.check_max } else { trial.distance_from(origin) };
        // Whatever the ranking says, a repair that does not get past the error would be made for ever.
        let progresses = trial.accepted() || trial.reached > self.error;
        if progresses && self.ranking.succeeds(&candidate, self.settings, self.parser.actions()) {
            self.passed.push(candidate);
        }
    }

    fn is_misspelt(&self, position: u32, terminal: Terminal) -> bool {
        let (Some(token), Some(word)) = (self.parser.token(position), self.parser.tables().literal(terminal))
        else {
            return false;
        };
        let spelling = self.parser.actions().spelling(&token);
        let (written, meant) = (spelling.chars().count(), word.chars().count());
        let allowed = (self.settings.misspelling_rate * written.max(meant) as f32 + 1e-4) as usize;
        written.abs_diff(meant) <= allowed && edit_distance(&spelling, word) <= allowed
    }

    fn take_best(&mut self) -> Option<Candidate<A::Token>> {
        let is_better = |a: usize, b: usize| {
            self.ranking.compare(&self.passed[a], &self.passed[b], self.parser.actions()).is_gt()
        };
        let best =
            (0..self.passed.len()).reduce(|best, next| if is_better(next, best) { next } else { best })?;
        Some(self.passed.remove(best))
    }

    fn select_best(&mut self) -> Option<Candidate<A::Token>> {
        let passed = self.passed.len();
        let winner = self.take_best()?;
        let reason = match self.take_best() {
            None => "no other candidate passed",
            Some(second) if winner.parse_distance > second.parse_distance => {
                "it has the longest parse distance"
            }
            Some(second) if winner.priority < second.priority => match winner.operation {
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
        Some(winner)
    }
}

/// Levenshtein distance in which swapping two neighbours is one edit (Lowrance and Wagner).
fn edit_distance(first: &str, second: &str) -> usize {
    let (first, second): (Vec<char>, Vec<char>) = (first.chars().collect(), second.chars().collect());
    let mut rows = [0; 3].map(|_| (0..=second.len()).collect::<Vec<_>>());
    for i in 0..first.len() {
        rows.rotate_left(1);
        let [older, previous, row] = &mut rows;
        row[0] = i + 1;
        for j in 0..second.len() {
            row[j + 1] =
                (previous[j] + usize::from(first[i] != second[j])).min(previous[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && first[i] == second[j - 1] && first[i - 1] == second[j] {
                row[j + 1] = row[j + 1].min(older[j - 1] + 1);
            }
        }
    }
    rows[2][second.len()]
}

#[cfg(test)]
mod tests {
    #[test]
    fn edit_distance_counts_a_swap_once() {
        let cases = [("chara", "char", 1), ("retrun", "return", 1), ("", "if", 2), ("kitten", "sitting", 3)];
        for (first, second, distance) in cases {
            assert_eq!(super::edit_distance(first, second), distance, "{first} {second}");
        }
    }
}
