//! The symbols of one document.

use cfront::{EntityKind, Node, Place, Syntax, Unit};
use lsp_types::{DocumentSymbol, DocumentSymbolResponse, SymbolKind};

use super::positions::Spots;
use super::referent::Referent;
use super::workspace::Workspace;

/// Structs within structs are followed so deep.
const DEEPEST: usize = 16;

struct Item {
    name: String,
    kind: SymbolKind,
    detail: String,
    whole: Place,
    name_place: Place,
    children: Vec<Item>,
}

/// Adds what a declaration, or a part of one, declares.
fn add(node: Node, depth: usize, symbols: &mut Vec<Item>) {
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
    let ty = match entity.kind() {
        EntityKind::Tag => None,
        EntityKind::Typedef => entity.ty().map(|ty| ty.aliased().unwrap_or(ty)),
        _ => entity.ty(),
    };
    let detail = ty.map(|ty| ty.to_string()).unwrap_or_default();
    let name_place = node.name_place().filter(|name| whole.contains(name)).unwrap_or_else(|| whole.clone());
    symbols.push(Item {
        name: entity.to_string(),
        kind: Referent::Entity(entity).symbol_kind(),
        detail,
        whole,
        name_place,
        children,
    });
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn nested(symbol: &Item, spots: &mut Spots) -> Option<DocumentSymbol> {
    Some(DocumentSymbol {
        name: symbol.name.clone(),
        kind: symbol.kind,
        detail: Some(symbol.detail.clone()),
        children: Some(symbol.children.iter().filter_map(|child| nested(child, spots)).collect()),
        range: spots.of(&symbol.whole)?.range,
        selection_range: spots.of(&symbol.name_place)?.range,
        tags: None,
        deprecated: None,
    })
}

pub(super) fn symbols(unit: &Unit, workspace: &Workspace) -> DocumentSymbolResponse {
    let mut symbols = Vec::new();
    let spots = &mut workspace.spots();
    unit.declarations().for_each(|node| add(node, 0, &mut symbols));
    for definition in unit.macros().filter(|definition| definition.place.is_in_main_file()) {
        let name = definition.name.into();
        let whole = definition.place.clone();
        let name_place = definition.name_place();
        symbols.push(Item {
            name,
            kind: SymbolKind::CONSTANT,
            detail: String::new(),
            whole,
            name_place,
            children: Vec::new(),
        });
    }
    symbols.sort_by_key(|symbol| symbol.whole.text_offsets().start);
    if workspace.client.can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") {
        return DocumentSymbolResponse::Nested(
            symbols.iter().filter_map(|symbol| nested(symbol, spots)).collect(),
        );
    }
    let all = symbols.iter().flat_map(|symbol| {
        [(symbol, "")].into_iter().chain(symbol.children.iter().map(|child| (child, &*symbol.name)))
    });
    let flat = all.filter_map(|(symbol, container)| {
        let spot = spots.of(&symbol.whole)?;
        Some(workspace.documents.symbol(&symbol.name, symbol.kind, &spot, Some(container)))
    });
    DocumentSymbolResponse::Flat(flat.collect())
}
