//! What earlier units have taught about the pieces of headers, and how a checked unit adds to it.

use rustc_hash::FxHashSet;

use super::excerpt::Excerpt;
use super::keys::Keys;
use super::plan::{Plan, Record};
use super::reader::{Reader, Uncacheable, is_private};
use super::summary::Summary;
use crate::ast::Id;
use crate::base::diagnostic::Report;
use crate::lex::{Flags, TokenKind};
use crate::preprocess::{Extent, Memo, Outline, Pragma};
use crate::sema;
use crate::sema::model::scope::Traits;

/// All that earlier units have taught.
#[derive(Default)]
pub(super) struct Knowledge {
    pub memo: Memo,
    pub keys: Keys,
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

    /// By piece, a record for this unit only, if no other is known.
    pub fn guess(&mut self, outline: &Outline) -> Option<Vec<Option<Box<Record>>>> {
        let mut own = Vec::with_capacity(outline.pieces.len());
        for piece in &outline.pieces {
            let is_known = piece.id.is_some_and(|id| matches!(self.records.get(id.index()), Some(Some(_))));
            if is_known {
                own.push(None);
            } else {
                let summary = Summary::guess(outline.tokens_of(piece)?, &mut self.keys);
                own.push(Some(Box::new(Record::new(summary, false))));
            }
        }
        Some(own)
    }

    pub fn plan(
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
    /// Gives nothing if a piece has no summary that holds.
    pub fn learn(
        &mut self,
        plan: &mut Plan,
        reader: &Reader,
        excerpt: &Excerpt,
        pragmas: &[Pragma],
        own: &mut [Option<Box<Record>>],
    ) -> Option<()> {
        let mut is_unread = Vec::from_iter(plan.extents.iter().map(|&extent| extent == Extent::Whole));
        let mut read = FxHashSet::default();
        loop {
            let mut has_changed = false;
            for (number, index) in excerpt.pieces().enumerate() {
                let piece = &excerpt.outline.pieces[index];
                if plan.is_quiet[index] || !std::mem::take(&mut is_unread[index]) {
                    continue;
                }
                let summary = reader.read(&excerpt.bounds(number), piece.id.is_some(), &mut self.keys)?;
                let Some(id) = piece.id else {
                    own[index] = Some(Box::new(Record::new(summary, false)));
                    has_changed = true;
                    continue;
                };
                self.records.resize_with(self.records.len().max(id.index() + 1), || None);
                let known = &mut self.records[id.index()];
                self.memo.set_known(id);
                has_changed |= own[index].take().is_some();
                let is_first = read.insert(id.index());
                let changed = match known {
                    Some(known) => summary.unless_like(&known.summary, &mut self.keys),
                    None => Some(summary),
                };
                if let Some(summary) = changed {
                    // A header that is included twice may give one piece two summaries.
                    if !is_first {
                        return None;
                    }
                    *known = Some(Record::new(summary, true));
                    has_changed = true;
                }
            }
            if !has_changed {
                return Some(());
            }
            *plan = self.plan(excerpt.outline, pragmas, own, std::mem::take(&mut plan.extents));
        }
    }

    pub fn has_unique_counted_names(&self, outline: &Outline) -> bool {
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
    pub fn add_mentions(&self, outline: &Outline, plan: &Plan, semantics: &mut sema::Semantics) {
        let left_out =
            outline.pieces.iter().zip(&plan.extents).filter(|&(_, &extent)| extent != Extent::Whole);
        let records = left_out.filter_map(|(piece, _)| self.records[piece.id?.index()].as_ref());
        let names = FxHashSet::from_iter(records.flat_map(|record| &record.summary.private));
        for id in (0..semantics.entities.len()).map(Id::from_index) {
            if is_private(&semantics.entities[id]) && names.contains(&semantics.entities[id].name.symbol) {
                semantics.entities.change(id).traits |= Traits::MENTIONED;
            }
        }
    }

    pub fn note_quiet(
        &mut self,
        plan: &Plan,
        excerpt: &Excerpt,
        reports: &[Report],
        uncacheable: &Uncacheable,
    ) {
        let loud =
            FxHashSet::from_iter(reports.iter().filter_map(|report| excerpt.piece_at(report.position)));
        for index in excerpt.pieces() {
            if let (Some(id), Some(context), false) =
                (excerpt.outline.pieces[index].id, plan.contexts[index], plan.is_quiet[index])
                && let Some(record) = &mut self.records[id.index()]
                && !loud.contains(&index)
                && !uncacheable.concerns(&record.summary, &self.keys)
            {
                record.add_quiet(context);
            }
        }
    }
}
