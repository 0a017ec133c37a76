//! Runs the stages on the pieces that a plan keeps, and learns from the result.

use rustc_hash::FxHashSet;

use super::excerpt::Excerpt;
use super::keys::Keys;
use super::plan::{Plan, Record};
use super::reader::{Reader, Watched, is_private};
use super::summary::Summary;
use crate::ast::Id;
use crate::base::diagnostic::{Diagnostic, Level, Report};
use crate::compilation::Compilation;
use crate::lex::{Flags, TokenKind};
use crate::lints::{Lints, is_told_once};
use crate::pipeline::conclude;
use crate::preprocess::{Directives, Extent, Memo, Outline, Pragma};
use crate::sema;
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::Traits;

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

impl Knowledge {
    /// About how much memory it takes between two units.
    pub fn bytes(&self) -> usize {
        self.memo.bytes() + size_of_val(&self.records[..]) + size_of_val(&self.keys.lists[..])
    }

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
            let tokens = outline.expand(&plan.extents, compilation, directives, &mut self.memo);
            #[cfg(test)]
            (self.parsed = tokens.len());
            let excerpt = Excerpt::parse(outline, &plan.extents, tokens, compilation)?;
            for (moved, pragma) in directives.pragmas.iter_mut().zip(&pragmas) {
                moved.position = excerpt.moved(pragma.position);
            }

            let tree = excerpt.tree();
            let policies = directives.policies(compilation.options);
            let context = sema::Context::new(compilation, directives, tree, &excerpt.tokens, &policies);
            let (mut semantics, mut reports) = sema::check(context);
            let model = semantics.model(tree);
            let needs_repair = reports.iter().any(|report| report.kind().level == Level::Error)
                || model.observations().iter().any(|it| matches!(it, Observation::ImplicitCall));
            (!needs_repair).then_some(())?;

            let reader = Reader::new(context, model);
            let checked = plan.extents.clone();
            plan = self.learn(plan, &reader, &excerpt, &pragmas, &mut own)?;
            if plan.extents != checked {
                continue;
            }
            self.has_unique_counted_names(outline).then_some(())?;
            let watched = reader.watched(&self.keys);
            self.add_mentions(outline, &plan, &mut semantics);
            let lints = Lints::chosen(|kind| policies.wants(kind));
            reports.extend(lints.run_in(
                &excerpt.runs(|piece| !plan.is_quiet[piece]),
                context,
                semantics.model(tree),
            ));
            if !reports.iter().any(is_told_once) {
                self.note_quiet(&plan, &excerpt, &reports, &watched);
            }
            compilation
                .reports
                .iter_mut()
                .for_each(|report| report.position = excerpt.moved(report.position));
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
        excerpt: &Excerpt,
        pragmas: &[Pragma],
        own: &mut [Option<Box<Record>>],
    ) -> Option<Plan> {
        let mut is_unread = Vec::from_iter(plan.extents.iter().map(|&extent| extent == Extent::Whole));
        let mut read = FxHashSet::default();
        loop {
            let mut has_news = false;
            for (number, index) in excerpt.pieces().enumerate() {
                let piece = &excerpt.outline.pieces[index];
                if plan.is_quiet[index] || !std::mem::take(&mut is_unread[index]) {
                    continue;
                }
                let summary = reader.read(&excerpt.place(number), piece.id.is_some(), &mut self.keys)?;
                let Some(id) = piece.id else {
                    own[index] = Some(Box::new(Record::new(summary, false)));
                    has_news = true;
                    continue;
                };
                self.records.resize_with(self.records.len().max(id.index() + 1), || None);
                let known = &mut self.records[id.index()];
                self.memo.set_known(id);
                has_news |= own[index].take().is_some();
                let is_first = read.insert(id.index());
                let news = match known {
                    Some(known) => summary.unless_like(&known.summary, &mut self.keys),
                    None => Some(summary),
                };
                if let Some(summary) = news {
                    // A header that is included twice may give one piece two summaries.
                    is_first.then_some(())?;
                    *known = Some(Record::new(summary, true));
                    has_news = true;
                }
            }
            if !has_news {
                return Some(plan);
            }
            plan = self.plan(excerpt.outline, pragmas, own, plan.extents);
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

    fn note_quiet(&mut self, plan: &Plan, excerpt: &Excerpt, reports: &[Report], watched: &Watched) {
        let loud =
            FxHashSet::from_iter(reports.iter().filter_map(|report| excerpt.piece_at(report.position)));
        for index in excerpt.pieces() {
            if let (Some(id), Some(context), false) =
                (excerpt.outline.pieces[index].id, plan.contexts[index], plan.is_quiet[index])
                && let Some(record) = &mut self.records[id.index()]
                && !loud.contains(&index)
                && !watched.concerns(&record.summary, &self.keys)
            {
                record.add_quiet(context);
            }
        }
    }
}
