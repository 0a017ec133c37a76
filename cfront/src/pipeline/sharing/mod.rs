//! A project's schedule: finds the diagnostics of many units, and checks what their headers declare only once.
//!
//! Most of a unit is headers that other units have too, and most of those declarations are never used. So the
//! preprocessor gives the unit as a list of *pieces*, mostly one declaration each, and only some are checked:
//!
//! ```text
//! typedef long off_t;             kept: `seek` needs it
//! int seek(int, off_t);           kept: `main` needs it
//! int puts(const char *);         left out: it gave no report in an earlier unit, and nothing here names it
//! int main(void) { seek(0, 0); }  kept: it is the file's own text
//! ```
//!
//! A piece can mean something else in another unit, for example if `off_t` is another type there. So each piece has
//! a *summary* of what it declares and uses (`reader.rs`), and from the summaries follows its *context*: a digest of
//! all that it depends on (`plan.rs`). A piece is *quiet* if it has given no report in that very context before.
//!
//! The pipeline runs on the pieces that are not quiet and on those that they need (`round.rs`). It finds what it
//! would find in the whole unit. Repair needs the whole unit, so a unit with an error is checked again alone.

mod excerpt;
mod keys;
mod knowledge;
mod plan;
mod reader;
mod round;
mod summary;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use super::driver::Output;
use super::{analyse, overlapped};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Text;
use crate::compilation::{Compilation, first_names};
use crate::lex::{Keywords, Names};
use crate::link;
use crate::preprocess::{Directives, Files, Outline};
use crate::repair::Repairer;
use crate::toolchain::options::Options;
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
    pub summary: Option<link::Summary>,
}

impl Findings {
    pub fn alone(path: &Path, text: Arc<Text>, options: &Options, files: &Files) -> Findings {
        let analysis = analyse(Compilation::new(path, text, options), files, &mut Repairer::new(files));
        Findings {
            diagnostics: analysis.diagnostics,
            directives: analysis.directives,
            summary: analysis.summary,
        }
    }
}

/// What one thread carries from unit to unit.
#[derive(Default)]
pub(crate) struct Sharing {
    /// The one that was used last is at the end.
    stores: Vec<Store>,
    /// How many units in a row could not share, and how many more are checked alone for that reason.
    failures: u32,
    pause: usize,
}

/// What is remembered for one set of options.
struct Store {
    options: Options,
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
        Store {
            options: options.clone(),
            names,
            keywords,
            knowledge: Knowledge::default(),
            bytes: 0,
            largest_growth: 0,
        }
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

impl Sharing {
    /// Gives the same as `Findings::alone`.
    pub fn check(&mut self, path: &Path, text: Arc<Text>, options: &Options, files: &Files) -> Findings {
        if self.pause > 0 {
            self.pause -= 1;
        } else if !overlapped::is_large(&text) {
            // With too many sets of options, all is forgotten before it is used.
            let has_room = self.stores.len() < MOST_STORES || self.store_for(options).is_some();
            let findings = self.try_to_share(path, text.clone(), options, files);
            self.failures = if findings.is_some() && has_room { 0 } else { self.failures + 1 };
            self.pause = (2usize.saturating_pow(self.failures.saturating_sub(1)) - 1).min(LONGEST_PAUSE);
            if let Some(findings) = findings {
                return findings;
            }
        }
        Findings::alone(path, text, options, files)
    }

    fn store_for(&self, options: &Options) -> Option<usize> {
        self.stores.iter().position(|store| store.options.differs_only_in_headers(options))
    }

    fn try_to_share(
        &mut self,
        path: &Path,
        text: Arc<Text>,
        options: &Options,
        files: &Files,
    ) -> Option<Findings> {
        let mut store = match self.store_for(options) {
            Some(index) => self.stores.remove(index),
            None => Store::new(&text, options),
        };
        let knowledge = &mut store.knowledge;
        let mut compilation = Compilation::with_names(path, text, options, store.names, store.keywords);
        let (outline, mut directives) = Outline::read(&mut compilation, files, &mut knowledge.memo);
        let output = match outline {
            Some(mut outline) if directives.unknown_from.is_none() => {
                if options.is_summarized {
                    // A link must see what the functions use that the unit calls, so none is cut down to its head.
                    outline.pieces.iter_mut().for_each(|piece| piece.head = None);
                }
                round::diagnose(knowledge, &outline, &mut compilation, &mut directives, files)
            }
            _ => None,
        };

        knowledge.memo.end_unit(&mut directives);
        store.names = compilation.names;
        store.keywords = compilation.keywords;
        if let Some(store) = store.unless_cluttered() {
            self.stores.drain(..(self.stores.len() + 1).saturating_sub(MOST_STORES));
            self.stores.push(store);
        }
        let Output { diagnostics, summary, .. } = output?;
        Some(Findings { diagnostics, directives, summary })
    }
}
