//! What a baseline holds of one file. None of it depends on where the corpus lies.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};

use cfront::unstable::{harmless, physical, true_path, whole};
use cfront::{Diagnostic, Entity, Node, Place, Syntax, TagKind, Unit};
use sha2::{Digest, Sha256};

use super::baseline::Sections;
use crate::stored::{self, anchor, digest, quoted};

/// The quoted path of a file from the corpus's absolute path. A database may reach the corpus through a link.
pub(super) fn name(path: &Path, folder: &Path) -> String {
    let path = whole(path);
    if path.starts_with(folder) {
        stored::name(&path, folder)
    } else {
        stored::name(&true_path(&path), &true_path(folder))
    }
}

pub(super) fn is_inside(name: &str) -> bool {
    !name.starts_with("\"…/")
}

/// The lines of the unit's own section, and the sections of its headers. `folder` is the corpus's absolute path.
pub(super) fn of(unit: &Unit, folder: &Path) -> (String, Sections) {
    let mut tree = Sha256::new();
    let mut own = String::new();
    let mut by_header = BTreeMap::<_, String>::new();
    for node in unit.declarations().filter(|node| !node.is_in_system_header()) {
        let printed = format!("{}\n", node.to_string().trim_end());
        tree.update(&printed);
        let lines = if node.is_in_main_file() {
            &mut own
        } else {
            by_header.entry(node.place().true_path().to_path_buf()).or_default()
        };
        add_declaration(node, printed, lines);
    }

    let verdict = if unit.has_errors() { "failed" } else { "passed" };
    let mut record = format!("verdict {verdict}\ntree {:x}\n", tree.finalize());
    let key =
        |(path, lines): (PathBuf, String)| (format!("{} {}", name(&path, folder), digest(&[&lines])), lines);
    let sections = Sections::from_iter(by_header.into_iter().map(key));
    record.extend(sections.keys().map(|key| format!("header {key}\n")));
    record += &own;
    for diagnostic in unit.diagnostics() {
        add_diagnostic(diagnostic, unit, folder, &mut record);
    }
    record.shrink_to_fit();
    (record, sections)
}

/// Adds the digest of an external declaration, and the layout of each type that it defines.
fn add_declaration(node: Node, mut printed: String, lines: &mut String) {
    let title = harmless(&title(node)).into_owned();
    let mut layouts = String::new();
    let mut line_numbers = BTreeSet::new();
    for part in node.descendants() {
        match part.syntax() {
            Syntax::Number { .. } if is_line_number(part) => _ = line_numbers.insert(part.to_string()),
            // Nothing has the type of an enum that only lists constants.
            Syntax::Tag { keyword: TagKind::Enum, name: None, .. } if title.starts_with("enum {") => {}
            Syntax::Tag { keyword, name, body: Some(_), .. } => {
                let name = name.map_or_else(|| format!("in {title}"), |name| harmless(name).into_owned());
                let layout = part.entity().and_then(layout);
                layouts
                    .extend(layout.map(|layout| format!("layout {} {name}: {layout}\n", keyword.spelling())));
            }
            _ => {}
        }
    }
    // `assert` would otherwise change a function whenever it moves.
    if !line_numbers.is_empty() {
        let ends_word = |next: char| !next.is_alphanumeric() && next != '_';
        let pieces = printed.split_inclusive(ends_word);
        printed = String::from_iter(pieces.map(|piece| {
            let word = piece.trim_end_matches(ends_word);
            if line_numbers.contains(word) { piece.replace(word, "__LINE__") } else { piece.into() }
        }));
    }
    let _ = write!(lines, "declaration {} {title}\n{layouts}", digest(&[&printed]));
}

fn is_line_number(number: Node) -> bool {
    let place = number.expansions().next().map_or_else(|| number.place(), |expansion| expansion.spelled_at);
    place.file_text()[place.text_offsets().start..].starts_with("__LINE__")
}

/// What a person would call a declaration.
fn title(node: Node) -> String {
    let declarators = node.children().filter(|child| matches!(child.syntax(), Syntax::InitDeclarator { .. }));
    let names = Vec::from_iter(node.name().into_iter().chain(declarators.filter_map(Node::name)));
    if node.is_function() && !names.is_empty() {
        return names[0].into();
    }
    if !names.is_empty() {
        return names.join(", ");
    }
    let of_tag = |child: Node| match child.syntax() {
        Syntax::Tag { keyword, name: Some(name), .. } => Some(format!("{} {name}", keyword.spelling())),
        Syntax::Tag { keyword, body: Some(mut body), .. } => {
            Some(format!("{} {{ {} }}", keyword.spelling(), body.next()?.name()?))
        }
        _ => None,
    };
    node.children().find_map(of_tag).unwrap_or_else(|| format!("({})", node.syntax().kind()))
}

/// Such as `size 8, alignment 4, offsets 0 4 4+3`, where `+3` counts bits.
fn layout(tag: Entity) -> Option<String> {
    let ty = tag.ty()?;
    let mut text = format!("size {}, alignment {}", ty.size()?, ty.alignment()?);
    for (index, bits) in ty.members().filter_map(Entity::bit_offset).enumerate() {
        let _ = write!(text, "{} {}", if index == 0 { ", offsets" } else { "" }, bits / 8);
        if bits % 8 > 0 {
            let _ = write!(text, "+{}", bits % 8);
        }
    }
    Some(text)
}

/// Adds a diagnostic with its best repair, and the anchor by which it is known after it has moved.
fn add_diagnostic(diagnostic: &Diagnostic, unit: &Unit, folder: &Path, lines: &mut String) {
    let start = |place: &Place| {
        let place = physical(place);
        let file = if place.path() == unit.path() { String::new() } else { name(place.path(), folder) + ":" };
        format!("{file}{}:{}", place.line(), place.column())
    };
    let line = format!(
        "{} {} {}: {diagnostic}",
        diagnostic.severity(),
        start(diagnostic.place()),
        diagnostic.code()
    );
    let _ = writeln!(lines, "{}", line.trim_end());
    if let Some(fix) = diagnostic.fixes().first() {
        *lines += "repair";
        for step in &fix.replacements {
            let [old, new] =
                [step.place.text(), &step.text].map(|text| quoted(text.replace('\r', "").as_bytes()));
            let _ = write!(lines, " {} {old} -> {new}", start(&step.place));
        }
        *lines += "\n";
    }
    let _ = writeln!(lines, "anchor {}", anchor(diagnostic.place()));
}
