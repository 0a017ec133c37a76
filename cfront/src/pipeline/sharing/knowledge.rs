//! Runs the stages on the pieces that a plan keeps, and learns from the result.

use std::ops::Range;

use rustc_hash::FxHashSet;
use yayacc::Outcome;
use yayacc::recovery::NoRecovery;

use super::keys::Keys;
use super::plan::{Plan, Record};
use super::summary::{Reader, Summary, Watched, is_private};
use crate::ast::{Id, TokenRange, Tree};
use crate::base::diagnostic::{Diagnostic, Level, Report};
use crate::compilation::Compilation;
use crate::lex::{Flags, TokenKind};
use crate::lints::{Lints, runs_of};
use crate::pipeline::conclude;
use crate::preprocess::{Directives, Extent, Memo, Outline, Pragma};
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::Traits;
use crate::{parse, sema};

/// How often a unit is checked with more of its pieces, before it is checked whole.
const MOST_ROUNDS: usize = 3;

/// All that earlier units have taught.
#[derive(Default)]
pub(super) struct Knowledge {
    pub memo: Memo,
    keys: Keys,
    /// By `PieceId`.
    records: Vec<Option<Record>>,
    /// How many tokens were parsed for the last unit.
    #[cfg(test)]
    pub parsed: usize,
}

/// Where the pieces stand among the tokens of those that are kept. One that is left out is empty.
struct Places<'a> {
    outline: &'a Outline,
    ranges: Vec<TokenRange>,
}

impl<'a> Places<'a> {
    fn new(outline: &'a Outline, extents: &[Extent]) -> Places<'a> {
        let mut end = 0;
        let ranges = outline.pieces.iter().zip(extents).map(|(piece, &extent)| {
            let start = end;
            end += piece.length(extent);
            TokenRange::new(start, end)
        });
        Places { outline, ranges: ranges.collect() }
    }

    /// For a position among all the tokens of the unit.
    fn moved(&self, position: u32) -> u32 {
        let pieces = &self.outline.pieces;
        let Some(index) = pieces.partition_point(|it| it.positions.start <= position).checked_sub(1) else {
            return 0;
        };
        self.ranges[index].end.min(self.ranges[index].start + position - pieces[index].positions.start)
    }

    fn piece_at(&self, position: u32) -> usize {
        self.ranges.partition_point(|range| range.end <= position)
    }

    /// The runs of the external declarations that may give a report.
    fn not_quiet(&self, plan: &Plan, tree: &Tree) -> Vec<Range<usize>> {
        let externals = tree.external_declarations().iter().enumerate();
        runs_of(
            externals.filter(|&(_, &id)| !plan.is_quiet[self.piece_at(tree[id].range.start)]).map(|it| it.0),
        )
    }

    /// Whether the parser agrees that each piece starts an external declaration.
    fn agree_with(&self, tree: &Tree) -> bool {
        let mut ends = tree.external_declarations().iter().map(|&id| tree[id].range.end);
        let mut kept = self.ranges.iter().filter(|range| range.start < range.end);
        kept.all(|range| ends.find(|&end| end >= range.end) == Some(range.end))
    }
}

impl Knowledge {
    /// Gives nothing if the unit must be checked alone.
    pub fn diagnose(
        &mut self,
        outline: &Outline,
        compilation: &mut Compilation,
        directives: &mut Directives,
    ) -> Option<Vec<Diagnostic>> {
        let pragmas = directives.pragmas.clone();
        let mut own = self.guess(outline)?;
        let mut plan = self.plan(outline, &pragmas, &own, vec![Extent::Nothing; own.len()]);
        for _ in 0..MOST_ROUNDS {
            let places = Places::new(outline, &plan.extents);
            let tokens = outline.expand(&plan.extents, compilation, directives, &mut self.memo);
            for (moved, pragma) in directives.pragmas.iter_mut().zip(&pragmas) {
                moved.position = places.moved(pragma.position);
            }

            #[cfg(test)]
            (self.parsed = tokens.len());
            let mut parser = parse::start(compilation, tokens);
            parser.set_checkpoints(false);
            let yayacc::Parsed { outcome, actions, tokens, .. } = parser.parse(&mut NoRecovery);
            let tree = actions.tree();
            (outcome == Outcome::Accepted && places.agree_with(tree)).then_some(())?;

            let policies = directives.policies(compilation.options);
            let context = sema::Context::new(compilation, directives, tree, &tokens, &policies);
            let (mut semantics, mut reports) = sema::check(context);
            let model = semantics.model(tree);
            let needs_repair = reports.iter().any(|report| report.kind().level == Level::Error)
                || model.observations().iter().any(|it| matches!(it, Observation::ImplicitCall));
            (!needs_repair).then_some(())?;

            let reader = Reader::new(context, model);
            let checked = plan.extents.clone();
            plan = self.learn(plan, &reader, &places, &pragmas, &mut own)?;
            if plan.extents != checked {
                continue;
            }
            self.has_unique_counted_names(outline).then_some(())?;
            let watched = reader.watched(&self.keys);
            self.add_mentions(outline, &plan, &mut semantics);
            let lints = Lints::chosen(|kind| policies.wants(kind));
            reports.extend(lints.run_in(&places.not_quiet(&plan, tree), context, semantics.model(tree)));
            self.note_quiet(&plan, &places, &reports, &watched);
            compilation.reports.iter_mut().for_each(|report| report.position = places.moved(report.position));
            return Some(conclude(compilation, reports, &policies));
        }
        None
    }

    /// By piece, a record for this unit only, if no other is known.
    fn guess(&mut self, outline: &Outline) -> Option<Vec<Option<Box<Record>>>> {
        let mut own = Vec::with_capacity(outline.pieces.len());
        for piece in &outline.pieces {
            let is_known = piece.id.is_some_and(|id| matches!(self.records.get(id.index()), Some(Some(_))));
            own.push(match is_known {
                true => None,
                false => Some(Box::new(Record::new(
                    Summary::guess(outline.tokens_of(piece)?, &mut self.keys),
                    false,
                ))),
            });
        }
        Some(own)
    }

    fn plan(
        &self,
        outline: &Outline,
        pragmas: &[Pragma],
        own: &[Option<Box<Record>>],
        kept: Vec<Extent>,
    ) -> Plan {
        let records =
            outline.pieces.iter().zip(own).filter_map(|(piece, own)| {
                own.as_deref().or_else(|| self.records[piece.id?.index()].as_ref())
            });
        Plan::new(outline, pragmas, &records.collect::<Vec<_>>(), &self.keys, kept)
    }

    /// Reads the summary of each piece that was checked and is not known to be quiet, and plans again with those.
    fn learn(
        &mut self,
        mut plan: Plan,
        reader: &Reader,
        places: &Places,
        pragmas: &[Pragma],
        own: &mut [Option<Box<Record>>],
    ) -> Option<Plan> {
        let mut is_unread = Vec::from_iter(plan.extents.iter().map(|&extent| extent == Extent::Whole));
        let mut read = FxHashSet::default();
        loop {
            let mut has_news = false;
            for (index, piece) in places.outline.pieces.iter().enumerate() {
                if plan.is_quiet[index] || !std::mem::take(&mut is_unread[index]) {
                    continue;
                }
                let summary = reader.read(places.ranges[index], piece.id.is_some(), &mut self.keys)?;
                let Some(id) = piece.id else {
                    (own[index], has_news) = (Some(Box::new(Record::new(summary, false))), true);
                    continue;
                };
                self.records.resize_with(self.records.len().max(id.index() + 1), || None);
                let known = &mut self.records[id.index()];
                self.memo.set_known(id);
                has_news |= own[index].take().is_some();
                let is_first = read.insert(id.index());
                if known.as_ref().is_none_or(|known| known.summary != summary) {
                    // A header that is included twice may give one piece two summaries.
                    is_first.then_some(())?;
                    (*known, has_news) = (Some(Record::new(summary, true)), true);
                }
            }
            if !has_news {
                return Some(plan);
            }
            plan = self.plan(places.outline, pragmas, own, plan.extents);
        }
    }

    fn has_unique_counted_names(&self, outline: &Outline) -> bool {
        let counted = FxHashSet::from_iter(&outline.counted);
        let own =
            outline.pieces.iter().filter(|piece| piece.id.is_none()).filter_map(|it| outline.tokens_of(it));
        let mut words =
            own.flatten().filter(|it| it.kind == TokenKind::Identifier && !it.flags.contains(Flags::COUNTED));
        counted.is_empty()
            || counted.iter().all(|&&name| self.keys.of(name).next().is_none())
                && !words.any(|word| counted.contains(&word.symbol))
    }

    /// Marks the private entities as used that only the pieces that were left out use.
    fn add_mentions(&self, outline: &Outline, plan: &Plan, semantics: &mut sema::Semantics) {
        let left_out = outline.pieces.iter().zip(&plan.extents).filter(|pair| *pair.1 != Extent::Whole);
        let records = left_out.filter_map(|(piece, _)| self.records[piece.id?.index()].as_ref());
        let names = FxHashSet::from_iter(records.flat_map(|record| &record.summary.private));
        for id in (0..semantics.entities.len()).map(Id::from_index) {
            if is_private(&semantics.entities[id]) && names.contains(&semantics.entities[id].name.symbol) {
                semantics.entities.change(id).traits |= Traits::MENTIONED;
            }
        }
    }

    fn note_quiet(&mut self, plan: &Plan, places: &Places, reports: &[Report], watched: &Watched) {
        let loud = FxHashSet::from_iter(reports.iter().map(|report| places.piece_at(report.position)));
        for (index, piece) in places.outline.pieces.iter().enumerate() {
            if let (Some(id), Some(context), false) = (piece.id, plan.contexts[index], plan.is_quiet[index])
                && let Some(record) = &mut self.records[id.index()]
                && !loud.contains(&index)
                && !watched.concerns(&record.summary)
            {
                record.add_quiet(context);
            }
        }
    }
}
