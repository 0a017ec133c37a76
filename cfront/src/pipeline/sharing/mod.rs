//! Finds the diagnostics of many units, and checks what their headers declare only once.
//!
//! A unit is read as a list of pieces. A piece is left out if an earlier unit had it, all that it uses meant the
//! same there, it gave no report, and nothing that must be checked here names what it declares. The stages run on
//! the rest, and find what they would find in the whole unit. Repair needs the whole unit, so one with an error is
//! checked again alone. docs/performance.md has the rules.

mod excerpt;
mod keys;
mod knowledge;
mod plan;
mod summary;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use super::{analyse, overlap};
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::digest;
use crate::base::options::{Options, Search};
use crate::base::source::Text;
use crate::compilation::{Compilation, first_names};
use crate::lex::{Keywords, Names};
use crate::preprocess::{Directives, Files, Outline};
use crate::repair::Repairer;
use knowledge::Knowledge;

/// For how many sets of options something is remembered at once.
const MOST_STORES: usize = 4;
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
