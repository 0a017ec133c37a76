//! Finds the diagnostics of many units, and checks what their headers declare only once.
//!
//! A unit is read as a list of pieces. A piece is left out if an earlier unit had it, all that it uses meant the
//! same there, it gave no report, and nothing that must be checked here names what it declares. The stages run on
//! the rest, and find what they would find in the whole unit. Repair needs the whole unit, so one with an error is
//! checked again alone. docs/performance.md has the rules.

mod keys;
mod plan;
mod summary;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use yayacc::Outcome;
use yayacc::recovery::NoRecovery;

use super::{analyse, conclude, overlap};
use crate::ast::{Id, TokenRange, Tree};
use crate::base::diagnostic::{Diagnostic, Level, Report};
use crate::base::digest::digest;
use crate::base::options::{Options, Search};
use crate::base::source::Text;
use crate::compilation::{Compilation, first_names};
use crate::lex::{Flags, Keywords, Names, TokenKind};
use crate::lints::Lints;
use crate::preprocess::{Directives, Files, Memo, Outline, Pragma};
use crate::repair::Repairer;
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::Traits;
use crate::{parse, sema};
use keys::Keys;
use plan::{Plan, Record};
use summary::{Reader, Summary, Watched, is_private};

/// For how many sets of options something is remembered at once.
const MOST_STORES: usize = 4;
/// How often a unit is checked with more of its pieces, before it is checked whole.
const MOST_ROUNDS: usize = 3;
/// After failures in a row, at most so many units are checked alone before the next try.
const LONGEST_PAUSE: usize = 32;

/// All that is wanted of a unit when nobody will ask for its tree.
pub(crate) struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// Without the macros.
    pub directives: Directives,
}

impl Findings {
    pub fn alone(path: &Path, text: Arc<Text>, options: &Options, files: &Files) -> Findings {
        let analysis = analyse(Compilation::new(path, text, options), files, &mut Repairer::new());
        Findings { diagnostics: analysis.diagnostics, directives: analysis.directives }
    }
}

/// What one thread carries from unit to unit.
#[derive(Default)]
pub(crate) struct Sharing {
    /// Each with the digest of its options, the one that was used last at the end.
    stores: Vec<(u64, Store)>,
    /// How many units in a row could not share, and how many more are checked alone for that reason.
    failures: u32,
    pause: usize,
}

struct Store {
    names: Names,
    keywords: Keywords,
    knowledge: Knowledge,
}

#[derive(Default)]
struct Knowledge {
    memo: Memo,
    keys: Keys,
    /// By `PieceId`.
    records: Vec<Option<Record>>,
    /// How many tokens were parsed for the last unit.
    #[cfg(test)]
    parsed: usize,
}

/// A digest of the options, but for those that only decide which macros and headers there are.
fn digest_of(options: &Options) -> u64 {
    let rest = Options {
        macros: String::new(),
        forced_includes: Vec::new(),
        macro_includes: Vec::new(),
        machine_macros: Default::default(),
        answer: None,
        search: Search { is_musl: options.search.is_musl, ..Search::default() },
        memory_headers: Vec::new(),
        ..options.clone()
    };
    digest(format!("{rest:?}"))
}

impl Sharing {
    /// Gives the same as `Findings::alone`.
    pub fn check(&mut self, path: &Path, text: Arc<Text>, options: &Options, files: &Files) -> Findings {
        if self.pause > 0 {
            self.pause -= 1;
        } else if !overlap::is_large(&text) {
            if let Some(findings) = self.try_to_share(path, text.clone(), options, files) {
                self.failures = 0;
                return findings;
            }
            self.pause = (2usize.saturating_pow(self.failures) - 1).min(LONGEST_PAUSE);
            self.failures += 1;
        }
        Findings::alone(path, text, options, files)
    }

    fn try_to_share(
        &mut self,
        path: &Path,
        text: Arc<Text>,
        options: &Options,
        files: &Files,
    ) -> Option<Findings> {
        let kind = digest_of(options);
        let Store { names, keywords, mut knowledge } = match self.stores.iter().position(|it| it.0 == kind) {
            Some(index) => self.stores.remove(index).1,
            None => {
                let (names, keywords) = first_names(text.as_str(), options);
                Store { names, keywords, knowledge: Knowledge::default() }
            }
        };
        let mut compilation = Compilation::with_names(path, text.clone(), options, names, keywords);
        let (outline, mut directives) = Outline::read(&mut compilation, files, &mut knowledge.memo);
        let outline = outline.filter(|_| directives.unknown_from.is_none());
        let diagnostics =
            outline.and_then(|outline| knowledge.diagnose(&outline, &mut compilation, &mut directives));

        knowledge.memo.end_unit(&mut directives, &text);
        if !knowledge.memo.is_cluttered() {
            self.stores.drain(..(self.stores.len() + 1).saturating_sub(MOST_STORES));
            let Compilation { names, keywords, .. } = compilation;
            self.stores.push((kind, Store { names, keywords, knowledge }));
        }
        Some(Findings { diagnostics: diagnostics?, directives })
    }
}

/// Where the pieces stand among the tokens of those that are kept. One that is left out is empty.
struct Places<'a> {
    outline: &'a Outline,
    ranges: Vec<TokenRange>,
}

impl<'a> Places<'a> {
    fn new(outline: &'a Outline, is_kept: &[bool]) -> Places<'a> {
        let mut end = 0;
        let ranges = outline.pieces.iter().zip(is_kept).map(|(piece, &is_kept)| {
            let start = end;
            end += if is_kept { piece.positions.len() as u32 } else { 0 };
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

    /// Whether the parser agrees that each piece starts an external declaration.
    fn agree_with(&self, tree: &Tree) -> bool {
        let mut ends = tree.external_declarations().iter().map(|&id| tree[id].range.end);
        let mut kept = self.ranges.iter().filter(|range| range.start < range.end);
        kept.all(|range| ends.find(|&end| end >= range.end) == Some(range.end))
    }
}

impl Knowledge {
    /// Gives nothing if the unit must be checked alone.
    fn diagnose(
        &mut self,
        outline: &Outline,
        compilation: &mut Compilation,
        directives: &mut Directives,
    ) -> Option<Vec<Diagnostic>> {
        let pragmas = directives.pragmas.clone();
        let mut own = self.guess(outline)?;
        let mut plan = self.plan(outline, &pragmas, &own, vec![false; own.len()]);
        for _ in 0..MOST_ROUNDS {
            let places = Places::new(outline, &plan.is_kept);
            let kept = outline.pieces.iter().zip(&plan.is_kept).filter(|pair| *pair.1).map(|pair| pair.0);
            let tokens = outline.expand(kept, compilation, directives, &mut self.memo);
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
            let checked = plan.is_kept.clone();
            plan = self.learn(plan, &reader, &places, &pragmas, &mut own)?;
            if plan.is_kept != checked {
                continue;
            }
            self.has_unique_counted_names(outline).then_some(())?;
            let watched = reader.watched(&self.keys);
            self.add_mentions(outline, &plan, &mut semantics);
            reports.extend(Lints::chosen(|kind| policies.wants(kind)).run(context, semantics.model(tree)));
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
        kept: Vec<bool>,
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
        let mut is_unread = plan.is_kept.clone();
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
                if known.as_ref().is_none_or(|known| known.summary != summary) {
                    (*known, has_news) = (Some(Record::new(summary, true)), true);
                }
            }
            if !has_news {
                return Some(plan);
            }
            plan = self.plan(places.outline, pragmas, own, plan.is_kept);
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
        let left_out = outline.pieces.iter().zip(&plan.is_kept).filter(|pair| !pair.1);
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
