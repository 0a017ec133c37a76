//! Tells how the records of a corpus differ from those of its baseline.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use cfront::unstable::harmless;
use serde_json::{Value, json};
use similar::{Algorithm, ChangeTag};

use super::baseline::Sections;
use crate::Status;
use crate::report::{Console, count};
use crate::stored::unquoted;

/// The text names so many declarations of one file.
const MOST_NAMED: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Unchanged,
    /// Only the numbers of lines and columns differ.
    Moved,
    Changed,
    Appeared,
    Vanished,
}

impl Change {
    const ALL: [Change; 5] =
        [Change::Unchanged, Change::Moved, Change::Changed, Change::Appeared, Change::Vanished];

    fn word(self) -> &'static str {
        match self {
            Change::Unchanged => "unchanged",
            Change::Moved => "moved",
            Change::Changed => "changed",
            Change::Appeared => "appeared",
            Change::Vanished => "vanished",
        }
    }
}

/// A declaration, by the quoted name of its header if it is in one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Declared<'a> {
    header: Option<&'a str>,
    name: &'a str,
}

/// A diagnostic, or a layout.
#[derive(Default)]
struct Item<'a> {
    lines: Vec<&'a str>,
    anchor: &'a str,
}

/// A file's section, together with those of its headers.
#[derive(Default)]
struct Record<'a> {
    verdict: Option<&'a str>,
    tree: Option<&'a str>,
    /// Each with its digest.
    declarations: Vec<(Declared<'a>, &'a str)>,
    layouts: Vec<Item<'a>>,
    diagnostics: Vec<Item<'a>>,
}

impl<'a> Record<'a> {
    fn read(&mut self, section: &'a str, header: Option<&'a str>, headers: &'a Sections) {
        for line in section.lines() {
            let (word, rest) = line.split_once(' ').unwrap_or_default();
            match (word, self.diagnostics.last_mut()) {
                ("verdict", _) => self.verdict = Some(line),
                ("tree", _) => self.tree = Some(line),
                ("header", _) => {
                    let name = rest.rsplit_once(' ').map(|(name, _)| name);
                    self.read(headers.get(rest).map_or("", String::as_str), name, headers);
                }
                ("declaration", _) => {
                    let (digest, name) = rest.split_once(' ').unwrap_or_default();
                    self.declarations.push((Declared { header, name }, digest));
                }
                ("layout", _) => self.layouts.push(Item { lines: vec![line], anchor: "" }),
                ("repair", Some(diagnostic)) => diagnostic.lines.push(line),
                ("anchor", Some(diagnostic)) => diagnostic.anchor = rest,
                _ => self.diagnostics.push(Item { lines: vec![line], anchor: "" }),
            }
        }
    }

    fn of(section: Option<&'a str>, headers: &'a Sections) -> Record<'a> {
        let mut record = Record::default();
        record.read(section.unwrap_or_default(), None, headers);
        record
    }

    fn digests(&self) -> BTreeMap<Declared<'a>, Vec<&'a str>> {
        let mut digests = BTreeMap::<_, Vec<_>>::new();
        self.declarations
            .iter()
            .for_each(|&(declared, digest)| digests.entry(declared).or_default().push(digest));
        digests
    }
}

/// A line without its places, and without the numbers of the lines that its message names.
fn without_places(line: &str) -> String {
    let mut previous = "";
    let words = line.split(' ').map(|word| {
        let is_line_number = std::mem::replace(&mut previous, word) == "line";
        let is_place = word.contains(':') && word.ends_with(|last: char| last.is_ascii_digit());
        if is_line_number || is_place {
            word.trim_end_matches(|it: char| it.is_ascii_digit() || ":,;".contains(it))
        } else {
            word
        }
    });
    Vec::from_iter(words).join(" ")
}

/// How a declaration differs.
struct Declaration {
    change: &'static str,
    name: String,
    header: Option<String>,
}

struct Difference {
    change: Change,
    declarations: Vec<Declaration>,
    /// The lines that the record has lost and gained, in order.
    lines: Vec<(ChangeTag, String)>,
}

impl Difference {
    /// A baseline of version 1 has only the digest of the whole tree, and no anchors.
    fn between(old: &Record, new: &Record, is_old_version: bool) -> Difference {
        let mut difference =
            Difference { change: Change::Changed, declarations: Vec::new(), lines: Vec::new() };
        difference.compare_line(old.verdict, new.verdict);
        let has_trees = old.tree.is_some() && new.tree.is_some();
        if has_trees && is_old_version {
            difference.compare_line(old.tree, new.tree);
        } else if has_trees {
            difference.compare_declarations(old, new);
            difference.compare_items(&old.layouts, &new.layouts, |item| item.lines.concat());
        }
        difference.compare_items(&old.diagnostics, &new.diagnostics, |item| {
            let anchor = if is_old_version { "" } else { item.anchor };
            item.lines.iter().map(|line| without_places(line)).chain([anchor.into()]).collect()
        });

        if old.verdict.is_none() {
            difference.change = Change::Appeared;
        } else if new.verdict.is_none() {
            difference.change = Change::Vanished;
        } else if difference.lines.is_empty() && difference.declarations.is_empty() {
            let has_same_places =
                old.diagnostics.iter().zip(&new.diagnostics).all(|(old, new)| old.lines == new.lines);
            difference.change =
                if has_same_places && old.tree == new.tree { Change::Unchanged } else { Change::Moved };
        }
        difference
    }

    fn compare_line(&mut self, old: Option<&str>, new: Option<&str>) {
        if old != new {
            self.lines.extend(old.map(|line| (ChangeTag::Delete, line.into())));
            self.lines.extend(new.map(|line| (ChangeTag::Insert, line.into())));
        }
    }

    fn compare_items(&mut self, old: &[Item], new: &[Item], key: impl Fn(&Item) -> String) {
        let [old_keys, new_keys] = [old, new].map(|items| Vec::from_iter(items.iter().map(&key)));
        for step in similar::capture_diff_slices(Algorithm::Myers, &old_keys, &new_keys) {
            if step.tag() != similar::DiffTag::Equal {
                for (tag, items) in
                    [(ChangeTag::Delete, &old[step.old_range()]), (ChangeTag::Insert, &new[step.new_range()])]
                {
                    self.lines.extend(
                        items.iter().flat_map(|item| &item.lines).map(|line| (tag, line.to_string())),
                    );
                }
            }
        }
    }

    fn compare_declarations(&mut self, old: &Record, new: &Record) {
        let mut add = |change, Declared { header, name }| {
            self.declarations.push(Declaration {
                change,
                name: name.into(),
                header: header.map(String::from),
            });
        };
        let [before, after] = [old, new].map(Record::digests);
        if before == after {
            let mut pairs = old.declarations.iter().zip(&new.declarations);
            if let Some((_, &(declared, _))) = pairs.find(|(old, new)| old != new) {
                add("reordered", declared);
            }
        }
        for &declared in BTreeSet::from_iter(before.keys().chain(after.keys())) {
            match (before.get(&declared), after.get(&declared)) {
                (None, _) => add("added", declared),
                (_, None) => add("removed", declared),
                (old, new) if old != new => add("changed", declared),
                _ => {}
            }
        }
    }
}

pub(super) struct Changes {
    is_old_version: bool,
    /// By quoted name.
    differences: BTreeMap<String, Difference>,
    unchanged: usize,
    /// How many files have errors now.
    failed: usize,
}

impl Changes {
    pub fn new(is_old_version: bool) -> Changes {
        Changes { is_old_version, differences: BTreeMap::new(), unchanged: 0, failed: 0 }
    }

    /// Compares the two sections of a file. Each comes with the sections of its headers.
    pub fn add(
        &mut self,
        name: String,
        old: Option<&str>,
        old_headers: &Sections,
        new: Option<&str>,
        new_headers: &Sections,
    ) {
        self.failed += usize::from(new.is_some_and(|record| record.starts_with("verdict failed")));
        if old != new {
            let [old, new] = [Record::of(old, old_headers), Record::of(new, new_headers)];
            let difference = Difference::between(&old, &new, self.is_old_version);
            if difference.change != Change::Unchanged {
                self.differences.insert(name, difference);
                return;
            }
        }
        self.unchanged += 1;
    }

    fn total(&self, change: Change) -> usize {
        match change {
            Change::Unchanged => self.unchanged,
            _ => self.differences.values().filter(|it| it.change == change).count(),
        }
    }

    pub fn status(&self) -> Status {
        if self.total(Change::Moved) == self.differences.len() { Status::Clean } else { Status::Errors }
    }

    pub fn print(&self, console: &mut Console) {
        let mut text = String::new();
        for (name, Difference { change, declarations, lines }) in &self.differences {
            let _ = writeln!(text, "{} {}", change.word(), harmless(name));
            for Declaration { change, name, header } in declarations.iter().take(MOST_NAMED) {
                let header = header.as_ref().map(|header| format!(" in {header}")).unwrap_or_default();
                let _ = writeln!(text, "  {change} declaration {}", harmless(&format!("{name}{header}")));
            }
            if declarations.len() > MOST_NAMED {
                let _ =
                    writeln!(text, "  and {}", count(declarations.len() - MOST_NAMED, "more declaration"));
            }
            for (tag, line) in lines {
                let _ = writeln!(text, "  {tag} {}", harmless(line));
            }
        }
        console.out(text.as_bytes());
        let totals = Change::ALL.into_iter().filter(|&change| self.total(change) > 0);
        let totals = Vec::from_iter(totals.map(|change| format!("{} {}", self.total(change), change.word())));
        let files = count(self.unchanged + self.differences.len(), "file");
        console.say(if totals.is_empty() { files } else { format!("{files}: {}", totals.join(", ")) });
    }

    pub fn to_json(&self) -> Value {
        let files = self.differences.iter().map(|(name, Difference { change, declarations, lines })| {
            let declarations = declarations.iter().map(|Declaration { change, name, header }| {
                json!({ "name": name, "change": change, "header": header.as_deref().and_then(unquoted) })
            });
            let with = |wanted| {
                Value::from_iter(
                    lines.iter().filter(|(tag, _)| *tag == wanted).map(|(_, line)| line.as_str()),
                )
            };
            json!({
                "path": unquoted(name),
                "change": change.word(),
                "declarations": Value::from_iter(declarations),
                "removed": with(ChangeTag::Delete),
                "added": with(ChangeTag::Insert),
            })
        });
        let mut summary = json!({ "files": self.unchanged + self.differences.len(), "failed": self.failed });
        for change in Change::ALL {
            summary[change.word()] = self.total(change).into();
        }
        json!({ "format_version": 1, "files": Value::from_iter(files), "summary": summary })
    }
}
