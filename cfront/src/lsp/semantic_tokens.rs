//! Colours for names, by what they stand for. The editor's own grammar colours the rest.

use serde_json::{Value, json};

use super::occurrences::{self, Occurrence, Role};
use super::positions::{Encoding, Lines};
use super::target::Target;
use crate::{EntityKind, Linkage, TypeKind, Unit};

/// A skipped line is a `comment`, which every editor dims.
pub(super) const TYPES: [&str; 10] = [
    "variable",
    "parameter",
    "function",
    "type",
    "struct",
    "enum",
    "enumMember",
    "property",
    "macro",
    "comment",
];
pub(super) const MODIFIERS: [&str; 4] = ["declaration", "readonly", "static", "defaultLibrary"];

/// Its type, and whether it has each of the `MODIFIERS`.
fn classify(occurrence: &Occurrence) -> Option<(&'static str, [bool; 4])> {
    let declares = occurrence.role <= Role::Declaration;
    let entity = match &occurrence.target {
        Target::Entity(entity) => *entity,
        Target::Macro(definition) => {
            return Some(("macro", [declares, false, false, definition.place.is_in_system_header()]));
        }
        Target::Header(_) => return None,
    };
    let name = match (entity.kind(), entity.ty().map(|ty| ty.kind())) {
        (EntityKind::Variable, _) => "variable",
        (EntityKind::Parameter, _) => "parameter",
        (EntityKind::Function, _) => "function",
        (EntityKind::Typedef, _) => "type",
        (EntityKind::Tag, Some(TypeKind::Enum { .. })) => "enum",
        (EntityKind::Tag, _) => "struct",
        (EntityKind::Enumerator, _) => "enumMember",
        (EntityKind::Member, _) => "property",
        _ => return None,
    };
    let is_static =
        entity.linkage().map_or(entity.has_static_storage(), |linkage| linkage == Linkage::Internal);
    let is_system = entity.declaration().is_some_and(|node| node.is_in_system_header());
    Some((name, [declares, entity.ty().is_some_and(|ty| ty.is_const()), is_static, is_system]))
}

pub(super) fn all(unit: &Unit, encoding: Encoding) -> Value {
    let text = unit.main_file().text();
    let mut tokens = Vec::new();
    for skipped in unit.main_file().skipped() {
        let mut start = skipped.text_offsets().start;
        for line in skipped.text().split_inclusive('\n') {
            tokens.push((start..start + line.trim_end().len(), ("comment", [false; 4])));
            start += line.len();
        }
    }
    let names = occurrences::in_main_file(unit);
    tokens.extend(names.iter().filter_map(|name| Some((name.place.text_offsets(), classify(name)?))));
    tokens.retain(|(range, _)| !range.is_empty() && !text[range.clone()].contains('\n'));
    tokens.sort_by_key(|(range, _)| range.start);
    tokens.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);

    let lines = Lines::new(text, encoding);
    let mut previous = lsp_types::Position::default();
    let mut data = Vec::new();
    for (range, (name, modifiers)) in tokens {
        let start = lines.position(range.start, text);
        let column = start.character - if start.line == previous.line { previous.character } else { 0 };
        let number = TYPES.iter().position(|&known| known == name).unwrap_or_default() as u32;
        let bits = modifiers.iter().rev().fold(0, |bits, &has| bits << 1 | u32::from(has));
        data.extend([start.line - previous.line, column, encoding.width(&text[range]), number, bits]);
        previous = start;
    }
    json!({ "data": data })
}
