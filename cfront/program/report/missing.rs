//! Reports each missing header once for a run, with the number of files that want it.

use std::cmp::Reverse;

use cfront::{Certainty, Diagnostic};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Console, count};

/// With the other last lines of a run, so many fit on a screen of 24.
const MOST_SHOWN: usize = 15;

/// By its message, the first report of each header and the number of files that have one.
#[derive(Default)]
pub(crate) struct Missing(FxHashMap<String, (Diagnostic, usize)>);

impl Missing {
    /// Whether a diagnostic waits for the end of the run. A slip in a header's name is shown in its place.
    pub fn takes(diagnostic: &Diagnostic) -> bool {
        let is_slip = diagnostic.fixes().first().is_some_and(|fix| fix.certainty == Certainty::Sure);
        diagnostic.code() == "header-not-found" && !is_slip
    }

    /// Counts the missing headers of one file.
    pub fn add(&mut self, diagnostics: &[Diagnostic]) {
        let mut counted = FxHashSet::default();
        for diagnostic in diagnostics.iter().filter(|it| Missing::takes(it) && counted.insert(it.message())) {
            let (_, files) =
                self.0.entry(diagnostic.message().into()).or_insert_with(|| (diagnostic.clone(), 0));
            *files += 1;
        }
    }

    /// Prints a line in gcc's form for each of the most wanted.
    pub fn tell(&self, console: &mut Console, with_advice: bool) {
        let mut all: Vec<_> = self.0.values().collect();
        all.sort_by_key(|(diagnostic, files)| (Reverse(*files), diagnostic.message()));
        for (diagnostic, files) in all.iter().take(MOST_SHOWN) {
            let place = diagnostic.place();
            let severity = diagnostic.severity();
            let code = diagnostic.code();
            console.say(format_args!(
                "{place}: {severity}: {diagnostic}, wanted by {} [{code}]",
                count(*files, "file")
            ));
        }
        if all.len() > MOST_SHOWN {
            let rest = count(all.len() - MOST_SHOWN, "more header");
            console.say(format_args!("cfront: cannot find {rest}; `--format json` lists all"));
        }
        if with_advice && !all.is_empty() {
            console.remark(
                "cfront: name the folders of missing headers with `-I`, or a build's database with `-p`",
            );
        }
    }
}
