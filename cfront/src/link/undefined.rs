//! Reports a name that is used and defined nowhere, and says why.

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::{Mention, Program};
use super::summary::Facts;
use crate::base::diagnostic::Problem;
use crate::base::diagnostic::kinds::linking as kinds;
use crate::base::source::Place;
use crate::base::spelling;

/// The cause is searched for among all names and skipped lines for so many names.
const MOST_EXPLAINED: usize = 50;

/// The names that linkers define themselves. Those that start with `_` are the implementation's anyway.
const FROM_LINKER: [&str; 4] = ["end", "etext", "edata", "environ"];

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphanumeric() && next != '_').filter(|word| !word.is_empty())
}

/// Where a text seems to define a name: on a line that starts in the first column, and is no prototype.
pub(crate) fn find_definition(text: &str, name: &str) -> Option<usize> {
    let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
    text.match_indices(name).map(|(start, _)| start).find(|&start| {
        let (before, rest) = text.split_at(start);
        let head = before.rsplit('\n').next().unwrap_or_default();
        let after = &rest[name.len()..];
        let is_word = !head.ends_with(is_in_name) && !after.starts_with(is_in_name);
        let is_head = head.is_empty() || head.starts_with(is_in_name) && !head.contains(['(', '=']);
        let has_body = after.find(['{', ';']).is_some_and(|end| after[end..].starts_with('{'));
        let is_hidden = words(head).any(|word| word == "extern" || word == "static");
        is_word && is_head && !is_hidden && (has_body || !after.trim_start().starts_with('('))
    })
}

#[derive(Default)]
pub(super) struct Reporter<'a> {
    /// Each name is reported once for a target.
    told: FxHashSet<(Option<&'a str>, &'a str)>,
    statics: Option<FxHashMap<&'a str, &'a Place>>,
}

/// Why a name has no definition.
struct Cause {
    reason: &'static str,
    note: Option<(Option<Place>, String)>,
}

impl<'a> Reporter<'a> {
    pub fn report(&mut self, used: Mention<'a>, program: &mut Program<'a>) {
        let symbol = used.symbol;
        let name = &*symbol.name;
        let options = &program.objects[used.object].options;
        let is_inlined = symbol.facts.contains(Facts::INLINE_ONLY) && options.policy.optimizes();
        let needs_none = symbol
            .facts
            .intersects(Facts::WEAK | Facts::IN_SYSTEM_HEADER | Facts::NEVER_CALLED | Facts::RENAMED);
        let is_provided =
            name.starts_with('_') || FROM_LINKER.contains(&name) || program.assembled.contains(name);
        if needs_none || is_inlined || is_provided || program.surroundings.is_incomplete() {
            return;
        }
        if !self.told.insert((program.target(used), name))
            || program.surroundings.is_in_library(name, symbol.place.true_path(), options)
        {
            return;
        }

        let Cause { reason, note } = self.cause(used, program);
        let is_sure =
            program.is_whole_program(used) && !program.surroundings.may_define(symbol.place.true_path());
        let problem: &dyn Problem = if is_sure {
            &kinds::UndefinedName { name: name.into(), reason: reason.into() }
        } else {
            &kinds::UnresolvedName { name: name.into(), reason: reason.into() }
        };
        let used_at = symbol.used_at.as_ref().unwrap_or(&symbol.place);
        let Some(diagnostic) = program.report(used, used_at, problem) else { return };
        if symbol.facts.contains(Facts::INLINE_ONLY) {
            diagnostic.note(
                Some(&symbol.place),
                "a call that is not inlined needs one; add `static`, or declare it `extern` in one `.c` file",
            );
            if let Some(start) = symbol.start {
                diagnostic.guess("make it `static inline`", &symbol.place.moved_to(start..start), "static ");
            }
        } else if let Some((place, words)) = note {
            diagnostic.note(place.as_ref(), &words);
        } else if !symbol.facts.contains(Facts::IMPLICIT) {
            diagnostic.note(Some(&symbol.place), "it is declared here");
        }
    }

    fn cause(&mut self, used: Mention<'a>, program: &Program<'a>) -> Cause {
        let name = &*used.symbol.name;
        let cause =
            |reason, place: Option<Place>, words: String| Cause { reason, note: Some((place, words)) };
        if used.symbol.facts.contains(Facts::INLINE_ONLY) {
            return Cause { reason: "it is `inline`, and has no external definition", note: None };
        }
        let objects = program.objects;
        let all_statics =
            || objects.iter().rev().flat_map(|it| &it.summary.statics).map(|it| (it.text(), it)).collect();
        if let Some(&place) = self.statics.get_or_insert_with(all_statics).get(name) {
            return cause(
                "its definition is `static`",
                Some(place.clone()),
                "no other file can use this one".into(),
            );
        }
        let unknown = Cause { reason: "no file defines it", note: None };
        if self.told.len() > MOST_EXPLAINED {
            return unknown;
        }
        for group in objects.iter().flat_map(|it| &it.summary.skipped) {
            if let Some(start) = find_definition(group.text(), name).map(|it| group.text_offsets().start + it)
            {
                let before = &group.file_text()[..group.text_offsets().start];
                let words =
                    format!("`{}` skips it", before.trim_end().lines().last().unwrap_or_default().trim());
                return cause(
                    "its definition is not compiled",
                    Some(group.moved_to(start..start + name.len())),
                    words,
                );
            }
        }
        if let Some(path) = program.surroundings.file_with(name) {
            return cause(
                "no file that was given defines it",
                None,
                format!("{} seems to define it", path.display()),
            );
        }
        let is_function = used.symbol.facts.contains(Facts::FUNCTION);
        let alike = program
            .definitions
            .iter()
            .filter(|(_, all)| all[0].symbol.facts.contains(Facts::FUNCTION) == is_function);
        match spelling::nearest(name, alike.map(|(&other, _)| other))
            .filter(|other| name.len().min(other.len()) > 3)
        {
            Some(other) => {
                let place = program.definitions[other][0].symbol.place.clone();
                cause(unknown.reason, Some(place), format!("`{other}` is spelled much like it"))
            }
            None => unknown,
        }
    }
}
