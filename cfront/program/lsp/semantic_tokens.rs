//! Colours for names, by what they stand for. The editor's own grammar colours the rest.

use cfront::{EntityKind, Linkage, TypeKind, Unit};
use lsp_types::{SemanticToken, SemanticTokens, SemanticTokensLegend};

use super::occurrences::{self, Access, Occurrence};
use super::positions::{Encoding, Lines};
use super::referent::Referent;

/// A skipped line is a `comment`, which every editor dims.
const TYPES: [&str; 10] = [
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
const MODIFIERS: [&str; 4] = ["declaration", "readonly", "static", "defaultLibrary"];

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(Into::into).into(),
        token_modifiers: MODIFIERS.map(Into::into).into(),
    }
}

/// Its type, and whether it has each of the `MODIFIERS`.
fn classify(occurrence: &Occurrence) -> Option<(&'static str, [bool; 4])> {
    let declares = occurrence.access <= Access::Declaration;
    let entity = match &occurrence.referent {
        Referent::Entity(entity) => *entity,
        Referent::Macro(definition) => {
            return Some(("macro", [declares, false, false, definition.place.is_in_system_header()]));
        }
        Referent::Header(_) => return None,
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

pub(super) fn all(unit: &Unit, encoding: Encoding) -> SemanticTokens {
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
        data.push(SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: column,
            length: encoding.width(&text[range]),
            token_type: number,
            token_modifiers_bitset: bits,
        });
        previous = start;
    }
    SemanticTokens { result_id: None, data }
}
