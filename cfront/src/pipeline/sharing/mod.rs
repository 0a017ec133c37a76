//! Finds the diagnostics of many units, and checks what their headers declare only once.
//!
//! A unit is read as a list of pieces. A piece is left out if an earlier unit had it, all that it uses meant the
//! same there, it gave no report, and nothing that must be checked here names what it declares. The stages run on
//! the rest, and find what they would find in the whole unit. Repair needs the whole unit, so one with an error is
//! checked again alone. docs/internals.md has the rules.

mod excerpt;
mod keys;
mod knowledge;
mod plan;
mod reader;
mod summary;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use super::{analyse, overlap};
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::digest;
use crate::base::source::Text;
use crate::compilation::{Compilation, first_names};
use crate::lex::{Keywords, Names};
use crate::preprocess::{Directives, Files, Outline};
use crate::repair::Repairer;
use crate::toolchain::options::{Options, Search};
use knowledge::Knowledge;

/// For how many sets of options something is remembered at once.
const MOST_STORES: usize = 4;
/// So much a store may always take.
const SPARE_BYTES: usize = 512 << 10;
/// After failures in a row, at most so many units are checked alone before the next try.
const LONGEST_PAUSE: usize = 32;

/// All that is wanted of a unit when nobody will ask for its tree.
pub(crate) struct Findings {
    pub diagnostics: Vec<Diagnostic>,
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
    /// About how much memory it takes, and the most that one unit has added to that.
    bytes: usize,
    largest_growth: usize,
}

impl Store {
    fn new(text: &Text, options: &Options) -> Store {
        let (names, keywords) = first_names(text.as_str(), options);
        Store { names, keywords, knowledge: Knowledge::default(), bytes: 0, largest_growth: 0 }
    }

    /// Weighs it after a unit, and gives nothing if most of it is likely to be of no use to other units.
    fn unless_cluttered(self) -> Option<Store> {
        let [names, literals] = self.names.counts();
        let bytes = 64 * names + 16 * literals + self.knowledge.bytes();
        let largest_growth = self.largest_growth.max(bytes.saturating_sub(self.bytes));
        let allowed = 4 * self.knowledge.memo.header_bytes() + 2 * largest_growth + SPARE_BYTES;
        (bytes <= allowed).then_some(Store { bytes, largest_growth, ..self })
    }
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
            let oldest = self.stores.first().map(|it| it.0);
            let findings = self.try_to_share(path, text.clone(), options, files);
            // With too many sets of options, all is forgotten before it is used.
            let has_room =
                self.stores.len() < MOST_STORES || self.stores.iter().any(|it| Some(it.0) == oldest);
            self.failures = if findings.is_some() && has_room { 0 } else { self.failures + 1 };
            self.pause = (2usize.saturating_pow(self.failures.saturating_sub(1)) - 1).min(LONGEST_PAUSE);
            if let Some(findings) = findings {
                return findings;
            }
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
        let known = self.stores.iter().position(|it| it.0 == kind).map(|index| self.stores.remove(index).1);
        let Store { names, keywords, mut knowledge, bytes, largest_growth } =
            known.unwrap_or_else(|| Store::new(&text, options));
        let mut compilation = Compilation::with_names(path, text, options, names, keywords);
        let (outline, mut directives) = Outline::read(&mut compilation, files, &mut knowledge.memo);
        let outline = outline.filter(|_| directives.unknown_from.is_none());
        let diagnostics =
            outline.and_then(|outline| knowledge.diagnose(&outline, &mut compilation, &mut directives));

        knowledge.memo.end_unit(&mut directives);
        let Compilation { names, keywords, .. } = compilation;
        if let Some(store) = (Store { names, keywords, knowledge, bytes, largest_growth }).unless_cluttered()
        {
            self.stores.drain(..(self.stores.len() + 1).saturating_sub(MOST_STORES));
            self.stores.push((kind, store));
        }
        Some(Findings { diagnostics: diagnostics?, directives })
    }
}
