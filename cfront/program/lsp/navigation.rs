//! Definitions, references, highlights and the search for symbols.

use cfront::{Entity, EntityKind, Type, TypeKind};
use lsp_server::ResponseError;
use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, Location, Range, ReferenceParams, SymbolInformation,
    TextDocumentPositionParams,
};

use super::completion::closeness;
use super::index::key_for;
use super::occurrences::{self, Access};
use super::positions::{Spot, canonical};
use super::referent::{Referent, name_place};
use super::workspace::Workspace;

const MOST_SYMBOLS: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Definition,
    Declaration,
    Type,
}

/// The typedef or the tag that a type is made of, behind any pointers, arrays and functions.
fn named_type<'u>(mut ty: Type<'u>, entity: Entity<'u>) -> Option<Entity<'u>> {
    if entity.kind() == EntityKind::Typedef {
        ty = ty.aliased()?;
    }
    loop {
        if let Some(name) = ty.typedef_name() {
            let unit = entity.declaration()?.unit();
            let named =
                unit.nodes().filter(|node| node.name() == Some(name)).filter_map(|node| node.entity());
            return named
                .filter(|it| it.kind() == EntityKind::Typedef)
                .find(|it| it.ty().map(Type::unqualified) == Some(ty.unqualified()));
        }
        ty = match ty.kind() {
            TypeKind::Struct { tag, .. } | TypeKind::Union { tag, .. } | TypeKind::Enum { tag, .. } => {
                return Some(tag);
            }
            TypeKind::Pointer { pointee: inner, .. }
            | TypeKind::Array { element: inner, .. }
            | TypeKind::Function { result: inner, .. } => inner,
            _ => return None,
        };
    }
}

impl Workspace {
    fn locations(&self, mut spots: Vec<Spot>) -> Vec<Location> {
        spots.sort_by_key(Spot::order);
        spots.dedup();
        spots.iter().map(|spot| self.documents.location(spot)).collect()
    }

    pub fn go_to(
        &mut self,
        goal: Goal,
        params: &TextDocumentPositionParams,
    ) -> Result<Option<Vec<Location>>, ResponseError> {
        let cursor = self.cursor(params)?;
        let mut spots = self.spots();
        let entity = match Referent::at(&cursor.unit, cursor.offset).map(|(referent, _)| referent) {
            Some(Referent::Entity(entity)) if goal == Goal::Type => {
                entity.ty().and_then(|ty| named_type(ty, entity))
            }
            Some(Referent::Entity(entity)) => Some(entity),
            Some(Referent::Macro(definition)) if goal != Goal::Type => {
                return Ok(Some(self.locations(Vec::from_iter(spots.of(&definition.name_place())))));
            }
            Some(Referent::Header(include)) if !include.path.starts_with("<bundled>") => {
                return Ok(Some(self.locations(vec![Spot {
                    path: canonical(include.path).into(),
                    range: Range::default(),
                }])));
            }
            _ => None,
        };
        let Some(entity) = entity else { return Ok(Some(Vec::new())) };
        let first = entity.declarations().next();
        let mut found = Vec::new();
        if goal != Goal::Declaration && !entity.is_defined() {
            let key = key_for(&entity.identity());
            let definitions =
                self.index.entries().filter(|entry| entry.key == key && entry.access == Access::Definition);
            found.extend(definitions.map(|entry| entry.spot.clone()));
            if found.is_empty()
                && !self.index.is_whole()
                && !first.is_some_and(|node| node.is_in_system_header())
            {
                return Ok(None);
            }
        }
        if found.is_empty() {
            let node = if goal == Goal::Declaration { first } else { entity.declaration() };
            found.extend(node.and_then(|node| spots.of(&name_place(node))));
        }
        Ok(Some(self.locations(found)))
    }

    pub fn references(&mut self, params: &ReferenceParams) -> Result<Option<Vec<Location>>, ResponseError> {
        let cursor = self.cursor(&params.text_document_position)?;
        let mut spots = self.spots();
        let Some((referent, _)) = Referent::at(&cursor.unit, cursor.offset) else {
            return Ok(Some(Vec::new()));
        };
        let with_declarations = params.context.include_declaration;
        let found = match (&referent, referent.identity().as_ref().map(key_for)) {
            (Referent::Entity(entity), _) if referent.is_local() => {
                let mut nodes = Vec::from_iter(entity.uses());
                if with_declarations {
                    nodes.extend(entity.declarations());
                }
                nodes.into_iter().filter_map(|node| spots.of(&name_place(node))).collect()
            }
            (_, Some(_)) if !self.index.is_whole() => return Ok(None),
            (_, key) => {
                let entries = self.index.entries().filter(|entry| Some(entry.key) == key);
                entries
                    .filter(|entry| with_declarations || entry.access > Access::Declaration)
                    .map(|entry| entry.spot.clone())
                    .collect()
            }
        };
        Ok(Some(self.locations(found)))
    }

    pub fn highlights(
        &mut self,
        params: &TextDocumentPositionParams,
    ) -> Result<Vec<DocumentHighlight>, ResponseError> {
        let cursor = self.cursor(params)?;
        let mut spots = self.spots();
        let Some((referent, name)) = Referent::at(&cursor.unit, cursor.offset) else { return Ok(Vec::new()) };
        let mut found = occurrences::in_main_file(&cursor.unit);
        found.retain(|it| it.place.text() == name.text() && it.referent.identity() == referent.identity());
        found.dedup_by(|a, b| a.place == b.place);
        let kind = |access| match access {
            Access::Read => DocumentHighlightKind::READ,
            Access::Write => DocumentHighlightKind::WRITE,
            _ => DocumentHighlightKind::TEXT,
        };
        Ok(found
            .iter()
            .filter_map(|it| {
                Some(DocumentHighlight { range: spots.of(&it.place)?.range, kind: Some(kind(it.access)) })
            })
            .collect())
    }

    /// The project's symbols whose names are like the query, the closest first.
    pub fn symbols(&self, query: &str) -> Option<Vec<SymbolInformation>> {
        if !self.index.is_whole() {
            return None;
        }
        let declared = self.index.entries().filter_map(|entry| Some((entry, entry.symbol.as_deref()?)));
        let mut found: Vec<_> = declared
            .filter_map(|(entry, symbol)| Some((closeness(query, &symbol.name)?, entry, symbol)))
            .collect();
        found.sort_by_key(|&(closeness, entry, symbol)| {
            (closeness, symbol.name.len(), &symbol.name, entry.key, entry.access, entry.spot.order())
        });
        found.dedup_by_key(|(_, entry, _)| entry.key);
        let shown = found
            .iter()
            .take(MOST_SYMBOLS)
            .map(|(_, entry, symbol)| self.documents.symbol(&symbol.name, symbol.kind, &entry.spot, None));
        Some(shown.collect())
    }
}
