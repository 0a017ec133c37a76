//! Every kind of diagnostic, from all stages and lints, and what it means.

mod reading;
mod semantic;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use crate::base::diagnostic::{Explanation, Group, Kind, Level, kinds, name_and_level};
use crate::base::words::is_listed;
use crate::lints;

/// The kinds of the stages, by the title that the manual gives them.
const STAGES: [(&str, &[&Kind]); 5] = [
    ("Characters, tokens and directives", kinds::reading::ALL),
    ("Syntax", kinds::syntax::ALL),
    ("Known mistakes", kinds::mistakes::ALL),
    ("Names, types and constants", kinds::semantic::ALL),
    ("Between files", kinds::linking::ALL),
];

fn of_stages() -> impl Iterator<Item = &'static Kind> {
    STAGES.into_iter().flat_map(|(_, kinds)| kinds).copied()
}

pub(crate) fn all() -> impl Iterator<Item = &'static Kind> {
    of_stages().chain(lints::all().flat_map(|lint| lint.kinds).copied())
}

/// The flags that a flag turns on. None of them has `-W`.
pub(crate) fn implied_flags(flag: &str) -> impl Iterator<Item = &'static str> {
    let (name, level) = name_and_level(flag);
    let mut flags = Vec::new();
    for (group, least) in Group::of_flag(name) {
        // `-Wunused` alone says nothing about parameters.
        if level >= least && (group != Group::ExtraAndUnused || name == "extra") {
            let members = all().filter(|kind| kind.groups.contains(&group)).filter_map(|kind| kind.flag);
            flags.extend(BTreeSet::from_iter(members.chain(group.inner_groups().iter().copied())));
        }
    }
    flags.into_iter()
}

/// An explanation of some of the stages' kinds. A lint has its own.
struct Entry {
    /// The wrong example gets the first.
    codes: &'static str,
    flags: &'static str,
    explanation: Explanation,
}

const fn entry(
    codes: &'static str,
    flags: &'static str,
    meaning: &'static str,
    wrong: &'static str,
    right: &'static str,
) -> Entry {
    Entry { codes, flags, explanation: Explanation { meaning, wrong, right } }
}

/// An explanation, and the kinds that it is for.
pub(crate) struct Topic {
    /// The wrong example gets the first.
    pub kinds: Vec<&'static Kind>,
    /// What the examples are checked with.
    pub flags: String,
    pub explanation: Explanation,
}

pub(crate) fn topics() -> impl Iterator<Item = Topic> {
    let entries =
        reading::ENTRIES.iter().chain(semantic::ENTRIES).map(|&Entry { codes, flags, explanation }| {
            let mut kinds = Vec::from_iter(of_stages().filter(|kind| is_listed(codes, kind.code)));
            kinds.sort_by_key(|kind| codes.split(' ').position(|code| code == kind.code));
            Topic { kinds, flags: flags.into(), explanation }
        });
    entries.chain(lints::all().map(|lint| {
        let flags = match lint.kinds[0] {
            Kind { level: Level::Optional | Level::Optimized, flag: Some(flag), .. } => format!("-W{flag}"),
            _ => String::new(),
        };
        Topic { kinds: lint.kinds.to_vec(), flags, explanation: lint.explanation }
    }))
}

/// A kind's message, with the names of its variable parts in braces.
pub(crate) fn message(kind: &Kind) -> String {
    kind.text.replace("{ty}", "{type}").replace("{{", "{").replace("}}", "}")
}

/// What can be said of a kind that has no explanation.
pub(crate) fn summary(kind: &Kind) -> String {
    let sort = match kind.level {
        Level::Error => "An error",
        Level::Tolerated => "A violation of the standard that gcc lets pass with a warning",
        Level::Pedantic => "An extension to the standard",
        _ => "A warning",
    };
    format!("{sort}: {}.", message(kind))
}

impl Topic {
    /// The two examples, as Markdown that also reads well as plain text.
    pub fn examples(&self) -> String {
        let indented = |code: &str| String::from_iter(code.lines().flat_map(|line| ["    ", line, "\n"]));
        let with = if self.flags.is_empty() { String::new() } else { format!(", with `{}`", self.flags) };
        format!(
            "Wrong{with}:\n\n{}\nRight:\n\n{}",
            indented(self.explanation.wrong),
            indented(self.explanation.right)
        )
    }
}
