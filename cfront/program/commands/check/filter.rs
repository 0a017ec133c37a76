//! Hides the warnings that a baseline holds, or that are not on the new lines of a diff.

use std::collections::hash_map::Entry;

use cfront::unstable::{is_standard_input, usage_error};
use cfront::{Diagnostic, Error};
use rustc_hash::FxHashMap;

use super::baseline::{Baseline, NewBaseline};
use super::patch::NewLines;
use crate::arguments::Check;
use crate::report::{Console, Identity, count};

/// Why a warning is hidden.
#[derive(Clone, Copy, PartialEq)]
enum Excuse {
    InBaseline,
    OutsideDiff,
}

pub(super) struct Filter {
    baseline: Option<Baseline>,
    new_baseline: Option<NewBaseline>,
    new_lines: Option<NewLines>,
    /// A header's warning comes once for each file that includes it, and is judged the first time.
    judged: FxHashMap<Identity, Option<Excuse>>,
}

impl Filter {
    pub fn new(arguments: &Check) -> Result<Filter, Error> {
        if arguments.diff.as_deref().is_some_and(is_standard_input)
            && arguments.selection.paths.iter().any(|path| is_standard_input(path))
        {
            return Err(usage_error("standard input cannot be both the diff and a file to check"));
        }
        Ok(Filter {
            baseline: arguments.baseline.as_deref().map(Baseline::read).transpose()?,
            new_baseline: arguments.write_baseline.as_deref().map(NewBaseline::new).transpose()?,
            new_lines: arguments.diff.as_deref().map(NewLines::read).transpose()?,
            judged: FxHashMap::default(),
        })
    }

    /// Takes the hidden warnings out of one unit's diagnostics.
    pub fn apply(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        if self.baseline.is_none() && self.new_baseline.is_none() && self.new_lines.is_none() {
            return;
        }
        let mut unjudged = Vec::new();
        for warning in diagnostics.iter().filter(|it| !it.stops_compiler()) {
            if let Entry::Vacant(slot) = self.judged.entry(Identity::of(warning)) {
                slot.insert(None);
                unjudged.push(warning);
            }
        }
        let is_old = match &mut self.baseline {
            Some(baseline) => baseline.excuse(&unjudged),
            None => vec![false; unjudged.len()],
        };
        for (warning, is_old) in unjudged.into_iter().zip(is_old) {
            let excuse = self.excuse(warning, is_old);
            self.judged.insert(Identity::of(warning), excuse);
        }
        diagnostics.retain(|it| {
            it.stops_compiler() || self.judged.get(&Identity::of(it)).is_none_or(Option::is_none)
        });
    }

    fn excuse(&mut self, warning: &Diagnostic, is_old: bool) -> Option<Excuse> {
        if let Some(baseline) = &mut self.new_baseline {
            baseline.add(warning);
            return Some(Excuse::InBaseline);
        }
        if is_old {
            return Some(Excuse::InBaseline);
        }
        let lines = self.new_lines.as_ref()?;
        let is_new = lines.touch(warning.place()) || warning.macro_places().any(|place| lines.touch(place));
        if is_new { None } else { Some(Excuse::OutsideDiff) }
    }

    /// Saves the new baseline, and says what was hidden.
    pub fn finish(mut self, console: &mut Console) -> Result<(), Error> {
        let hidden = |excuse| self.judged.values().filter(|it| **it == Some(excuse)).count();
        if let Some(baseline) = &mut self.new_baseline {
            if console.is_closed() {
                return Err(usage_error("the run was cut short"));
            }
            baseline.save()?;
            let warnings = count(hidden(Excuse::InBaseline), "warning");
            console.remark(format_args!("cfront: {warnings} recorded in {}", baseline.path.display()));
            return Ok(());
        }
        for (excuse, words) in
            [(Excuse::InBaseline, "of the baseline"), (Excuse::OutsideDiff, "outside the diff")]
        {
            if hidden(excuse) > 0 {
                console
                    .remark(format_args!("cfront: {} {words} not shown", count(hidden(excuse), "warning")));
            }
        }
        Ok(())
    }
}
