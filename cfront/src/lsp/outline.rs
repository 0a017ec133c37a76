//! The symbols of one document.

use lsp_types::SymbolKind;
use serde_json::{Value, json};

use super::positions::Spots;
use super::target::Target;
use super::workspace::Workspace;
use crate::{EntityKind, Node, Place, Syntax, TypeKind, Unit};

/// Structs within structs are followed so deep.
const DEEPEST: usize = 16;

pub(super) fn symbol_kind(target: &Target) -> SymbolKind {
    let Target::Entity(entity) = target else { return SymbolKind::CONSTANT };
    match (entity.kind(), entity.ty().map(|ty| ty.kind())) {
        (EntityKind::Function, _) => SymbolKind::FUNCTION,
        (EntityKind::Member, _) => SymbolKind::FIELD,
        (EntityKind::Enumerator, _) => SymbolKind::ENUM_MEMBER,
        (EntityKind::Tag, Some(TypeKind::Enum { .. })) => SymbolKind::ENUM,
        (EntityKind::Tag, _) => SymbolKind::STRUCT,
        (EntityKind::Typedef, _) => SymbolKind::CLASS,
        _ => SymbolKind::VARIABLE,
    }
}

struct Symbol {
    name: String,
    kind: SymbolKind,
    detail: Option<String>,
    whole: Place,
    name_place: Place,
    children: Vec<Symbol>,
}

/// Adds what a declaration, or a part of one, declares.
fn add(node: Node, depth: usize, symbols: &mut Vec<Symbol>) {
    let mut children = Vec::new();
    match node.syntax() {
        _ if depth > DEEPEST || !node.is_in_main_file() || node.is_made_by_repair() => return,
        Syntax::Declaration { .. } => return node.children().for_each(|child| add(child, depth, symbols)),
        Syntax::Tag { body: Some(body), .. } => body.for_each(|member| add(member, depth + 1, &mut children)),
        Syntax::Function { .. }
        | Syntax::InitDeclarator { .. }
        | Syntax::MemberDeclarator { .. }
        | Syntax::Enumerator { .. } => {}
        _ => return,
    }
    let Some(entity) = node.entity() else { return };
    let whole = node.place();
    let detail = entity.ty().filter(|_| entity.kind() != EntityKind::Tag);
    let detail = detail
        .map(|ty| ty.aliased().filter(|_| entity.kind() == EntityKind::Typedef).unwrap_or(ty).to_string());
    let name_place = node.name_place().filter(|name| whole.contains(name)).unwrap_or_else(|| whole.clone());
    symbols.push(Symbol {
        name: entity.to_string(),
        kind: symbol_kind(&Target::Entity(entity)),
        detail,
        whole,
        name_place,
        children,
    });
}

fn nested(symbol: &Symbol, spots: &mut Spots) -> Option<Value> {
    let children: Vec<_> = symbol.children.iter().filter_map(|child| nested(child, spots)).collect();
    Some(json!({
        "name": symbol.name, "kind": symbol.kind, "detail": symbol.detail.as_deref().unwrap_or_default(), "children": children,
        "range": spots.of(&symbol.whole)?.range, "selectionRange": spots.of(&symbol.name_place)?.range,
    }))
}

pub(super) fn symbols(unit: &Unit, workspace: &Workspace) -> Value {
    let mut symbols = Vec::new();
    let spots = &mut workspace.spots();
    unit.declarations().for_each(|node| add(node, 0, &mut symbols));
    for definition in unit.macros().filter(|definition| definition.place.is_in_main_file()) {
        let name = definition.name.into();
        let whole = definition.place.clone();
        let name_place = definition.name_place();
        symbols.push(Symbol {
            name,
            kind: SymbolKind::CONSTANT,
            detail: None,
            whole,
            name_place,
            children: Vec::new(),
        });
    }
    symbols.sort_by_key(|symbol| symbol.whole.text_offsets().start);
    if workspace.client.can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") {
        return symbols.iter().filter_map(|symbol| nested(symbol, spots)).collect();
    }
    let all = symbols.iter().flat_map(|symbol| {
        [(symbol, "")].into_iter().chain(symbol.children.iter().map(|child| (child, &*symbol.name)))
    });
    let flat = all.filter_map(|(symbol, container)| {
        let location = workspace.documents.location(&spots.of(&symbol.whole)?);
        Some(json!({ "name": symbol.name, "kind": symbol.kind, "location": location, "containerName": container }))
    });
    flat.collect()
}
