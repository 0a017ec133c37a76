//! Finds cheap sequences of insertions and deletions, after CPCT+ (Diekmann and Tratt, "Don't Panic! Better,
//! Fewer, Syntax Errors for LR Parsers", 2020). Where that has a time limit, this keeps a beam of fixed width.

use std::collections::{HashMap, HashSet};

use super::cost::{ANOTHER_ERROR, Context, Costs, LONGER_SLIP, SLIP};
use crate::recovery::REACH;
use crate::{Fix, Host, Language, Parser, Settings, Simulator, Terminal};

/// How many tokens before the error a sequence may start.
pub(super) const MAX_BACK: u32 = 3;
/// The paper's `N_shifts`: a sequence is complete once this many tokens can be shifted after it.
const SHIFTS: u32 = 3;
/// How many configurations get a second edit, a third, and so on.
const BEAM: [usize; 4] = [192, 64, 32, 16];
/// A search that has got this far tries no third edit: what stops it then is likely another error.
const FAR_ENOUGH: u32 = 12;
/// How many sequences are returned.
const BEST: usize = 3;

/// Inserts a terminal before the token at `position`, or with `None` deletes that token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TokenEdit {
    pub position: u32,
    pub insert: Option<Terminal>,
}

pub(super) struct Sequence {
    pub steps: Vec<TokenEdit>,
    pub cost: f32,
    /// The parse distance, as far as the states alone can tell.
    distance: u32,
}

/// The best single edit, which a sequence must be better than.
pub(super) struct Rival {
    pub distance: u32,
    pub cost: f32,
}

/// The parser after some edits.
#[derive(Clone)]
struct Configuration<'a> {
    simulator: Simulator<'a>,
    position: u32,
    context: Context,
    steps: Vec<TokenEdit>,
    /// Of the edits and the text up to `position`.
    cost: f32,
    /// How many tokens have been shifted since the last edit, and how many from the error on.
    since_edit: u32,
    distance: u32,
}

pub(super) struct SequenceSearch<'a, L: Language<A>, A: Host> {
    parser: &'a Parser<L, A>,
    settings: &'a Settings,
    costs: &'a Costs,
    error: u32,
    rival: Rival,
    insertable: Vec<Terminal>,
    deletable: HashSet<Terminal>,
    /// For a position and a stack, how many more tokens can be shifted.
    known: HashMap<(u32, u64), u32>,
    found: Vec<Sequence>,
}

impl<'a, L: Language<A>, A: Host> SequenceSearch<'a, L, A> {
    /// The parser is where the earliest edit may be. Only edits of the `local-fix` list are used.
    pub fn new(
        parser: &'a Parser<L, A>,
        settings: &'a Settings,
        costs: &'a Costs,
        error: u32,
        rival: Rival,
    ) -> Self {
        let mut insertable = Vec::new();
        let mut deletable = HashSet::new();
        for &fix in &settings.local_fixes {
            match fix {
                Fix::Insertion(terminal) => insertable.push(terminal),
                Fix::Deletion(terminal) => _ = deletable.insert(terminal),
                Fix::Misspelling(_) | Fix::Substitution(_) => {}
            }
        }
        let known = HashMap::new();
        let found = Vec::new();
        Self { parser, settings, costs, error, rival, insertable, deletable, known, found }
    }

    /// The best sequences of two edits or more.
    pub fn run(mut self) -> Vec<Sequence> {
        let position = self.parser.position();
        let start = Configuration {
            simulator: self.parser.simulator(),
            position,
            context: self.costs.context(position),
            steps: Vec::new(),
            cost: 0.0,
            since_edit: 1,
            distance: 0,
        };
        let mut beam: Vec<_> = std::iter::successors(Some(start), |it| self.shift(it.clone())).collect();
        if let Some(at_error) = beam.last() {
            self.close_phrases(at_error.clone());
        }
        for edits in 1..=self.settings.max_edits.min(BEAM.len() as u32 + 1) {
            beam = self.edit_each(&beam);
            let furthest = self.found.iter().map(|it| it.distance).fold(self.rival.distance, u32::max);
            if edits >= 2 && furthest >= FAR_ENOUGH.min(self.settings.check_max) {
                break;
            }
            beam = self.narrow(beam, BEAM.get(edits as usize - 1).copied().unwrap_or(0));
        }
        self.found.sort_by(|a, b| b.distance.cmp(&a.distance).then(a.cost.total_cmp(&b.cost)));
        self.found.dedup_by(|a, b| a.steps == b.steps);
        self.found.truncate(BEST);
        self.found
    }

    /// Many missing closers are beyond the beam, but they are the start of a shortest completion.
    fn close_phrases(&mut self, mut configuration: Configuration<'a>) {
        let floor = configuration.simulator.depth().saturating_sub(REACH);
        let route = configuration.simulator.route(floor).unwrap_or_default();
        for &terminal in route.iter().take(self.settings.max_edits as usize) {
            let Some(next) = self.insert(&configuration, terminal) else { return };
            if !self.insertable.contains(&terminal) {
                return;
            }
            self.follow(next.clone(), &mut Vec::new());
            configuration = next;
        }
    }

    /// All configurations that are one more edit away, and then too few shifts to be complete.
    fn edit_each(&mut self, beam: &[Configuration<'a>]) -> Vec<Configuration<'a>> {
        let mut next = Vec::new();
        for configuration in beam {
            if self.parser.is_out_of_steps() {
                break;
            }
            let inserted = self.insertable.iter().filter_map(|&it| self.insert(configuration, it));
            for edited in self.delete(configuration).into_iter().chain(inserted).collect::<Vec<_>>() {
                self.follow(edited, &mut next);
            }
        }
        next
    }

    /// The cheapest `width`. Of those that are bound to parse alike, one is enough.
    fn narrow(&self, all: Vec<Configuration<'a>>, width: usize) -> Vec<Configuration<'a>> {
        let mut ranked: Vec<_> = all.iter().map(|it| (self.total_cost(it), it)).collect();
        ranked.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        let mut seen = HashSet::new();
        let distinct = ranked.into_iter().filter(|(_, it)| seen.insert((it.position, it.simulator.digest())));
        distinct.take(width).map(|(_, it)| it.clone()).collect()
    }

    fn total_cost(&self, configuration: &Configuration<'a>) -> f32 {
        configuration.cost + self.costs.rejoin(configuration.context, configuration.position)
    }

    fn edit(&self, from: &Configuration<'a>, insert: Option<Terminal>) -> Configuration<'a> {
        let mut next = from.clone();
        next.cost += if from.since_edit == 0 { LONGER_SLIP } else { SLIP };
        next.since_edit = 0;
        next.steps.push(TokenEdit { position: from.position, insert });
        next
    }

    /// As in the paper, no insertion follows a deletion: the other order gives the same text.
    fn insert(&self, from: &Configuration<'a>, terminal: Terminal) -> Option<Configuration<'a>> {
        let after_deletion = from.since_edit == 0 && from.steps.last().is_some_and(|it| it.insert.is_none());
        if after_deletion || !from.simulator.can_shift(terminal) {
            return None;
        }
        let mut next = self.edit(from, Some(terminal));
        next.simulator.shift(terminal);
        next.cost += self.costs.write(&mut next.context, terminal);
        Some(next)
    }

    fn delete(&self, from: &Configuration<'a>) -> Option<Configuration<'a>> {
        self.deletable.contains(&self.parser.terminal(from.position)).then(|| {
            let mut next = self.edit(from, None);
            next.cost += self.costs.remove(from.position);
            next.position += 1;
            next
        })
    }

    fn shift(&self, mut it: Configuration<'a>) -> Option<Configuration<'a>> {
        let terminal = self.parser.terminal(it.position);
        (terminal != Terminal::END && it.simulator.shift(terminal)).then(|| {
            it.cost += self.costs.keep(&mut it.context, it.position);
            it.distance += u32::from(it.position >= self.error);
            it.since_edit += 1;
            it.position += 1;
            it
        })
    }

    /// Shifts on after an edit. Each place on the way may get another edit, until the sequence is complete.
    fn follow(&mut self, mut it: Configuration<'a>, open: &mut Vec<Configuration<'a>>) {
        loop {
            let accepts = it.position == self.parser.len() && it.simulator.can_shift(Terminal::END);
            if accepts || it.since_edit.min(it.distance) >= SHIFTS {
                return self.complete(it);
            }
            open.push(it.clone());
            let Some(next) = self.shift(it) else { return };
            it = next;
        }
    }

    fn complete(&mut self, it: Configuration<'a>) {
        let edits = it.steps.len() as u32;
        let most = self.settings.check_max;
        if edits < 2 || is_substitution(&it.steps) {
            return;
        }
        let further = *self.known.entry((it.position, it.simulator.digest())).or_insert_with(|| {
            let mut simulator = it.simulator.clone();
            // The end of the input can be "shifted" again and again, so acceptance counts as the most.
            (0..most).take_while(|ahead| simulator.shift(self.parser.terminal(it.position + ahead))).count()
                as u32
        });
        let distance = most.min(it.distance + further);
        // More edits can always get a little further, so each must pay for itself with `SHIFTS` tokens.
        let gets_further = distance == most || distance >= self.rival.distance + SHIFTS * (edits - 1);
        // A single edit that gets some way may well be right, with another error behind it. A run of
        // insertions at one place cannot be hiding such an error.
        let is_run =
            it.steps.iter().all(|step| step.insert.is_some() && step.position == it.steps[0].position);
        let cost = self.total_cost(&it);
        if gets_further && (is_run || self.rival.distance <= SHIFTS || cost < self.rival.cost + ANOTHER_ERROR)
        {
            self.found.push(Sequence { cost, steps: it.steps, distance });
        }
    }
}

/// That is a single edit, which local repair has tried if the `local-fix` list allows it.
fn is_substitution(steps: &[TokenEdit]) -> bool {
    matches!(steps, [TokenEdit { position, insert: Some(_) }, deletion] if *deletion == TokenEdit { position: *position, insert: None })
}
