//! Local, then global repair, after Yamane, Yamazaki and Abe, "Yayacc: A Parser Generator with Automatic
//! Error Recovery" (2008), sections 3 and 4. Sequences of edits, and their costs, are additions to it.

mod cost;
mod search;
mod sequence;
mod spelling;

use std::cmp::Ordering;
use std::ops::ControlFlow;

use self::cost::Costs;
use self::search::Search;
use super::Recovery;
use super::last_resort::escape;
use crate::{Edit, Fix, Host, Language, Parser, RepairKind, Settings, Symbol};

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
    /// Several insertions and deletions. The candidate spans them all, with any tokens that stay between.
    Sequence,
}

/// A repair that has been tried: the paper's `LFixResult` and `GFixResult`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate<T> {
    /// What it does.
    pub operation: Operation,
    /// Lower is better. For a local fix it is its index in the `local-fix` list, or with `tie-break cost` its
    /// cost. For a global one it is the number of tokens edited.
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
    /// Of a sequence: the positions of the tokens that stay, each with its index in `insert`.
    kept: Vec<(u32, usize)>,
}

impl<T> Candidate<T> {
    fn edits(&self) -> Vec<Edit<'_, T>> {
        let mut edits = Vec::new();
        let mut position = self.position;
        let mut from = 0;
        for &(end, to) in self.kept.iter().chain([&(self.position + self.remove, self.insert.len())]) {
            if position < end || from < to {
                edits.push(Edit { position, remove: end - position, insert: &self.insert[from..to] });
            }
            position = end + 1;
            from = to + 1;
        }
        edits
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
        let mut error = parser.diagnose();
        let settings = self.settings.get_or_insert_with(|| parser.tables().settings());
        let thrifty = parser.is_short_of_steps().then(|| thrifty(settings));
        let settings = thrifty.as_ref().unwrap_or(settings);
        let tries_sequences = settings.max_edits > 1 && settings.undo > 0;
        let costs = (tries_sequences || settings.ties_by_cost).then(|| Costs::new(parser));
        let ties = if settings.ties_by_cost { costs.as_ref() } else { None };
        let mut search = Search {
            parser,
            settings,
            ties,
            ranking: &self.ranking,
            error: error.position,
            passed: Vec::new(),
        };
        search.local_repair();
        if tries_sequences && let Some(costs) = &costs {
            search.sequence_repair(costs);
        }
        if search.passed.is_empty() {
            search.global_repair();
        }
        let best = search.select_best();
        let Some((winner, others)) = best.split_first() else {
            parser.advance(error.position);
            return escape(parser, error);
        };
        let kind = match winner.operation {
            Operation::Local(Fix::Misspelling(_)) => RepairKind::Misspelling,
            Operation::Local(_) | Operation::Sequence => RepairKind::Correction,
            Operation::Deletion | Operation::Phrase(_) => RepairKind::Recovery,
        };
        let equals = others.iter().filter(|other| other.parse_distance == winner.parse_distance);
        error.alternatives = equals.map(|other| parser.changes(&other.edits())).collect();
        parser.commit(error, kind, &winner.edits());
        ControlFlow::Continue(())
    }
}

/// For an input with hundreds of errors: no more work for each than the paper spends, so that the steps last.
fn thrifty(settings: &Settings) -> Settings {
    let undo = settings.undo.min(5);
    let check_max = settings.check_max.min(settings.check_min.max(10));
    Settings { undo, check_max, max_edits: 1, ties_by_cost: false, ..settings.clone() }
}
