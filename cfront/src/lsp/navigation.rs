//! Definitions, references, highlights and the search for symbols.

use lsp_server::ResponseError;
use lsp_types::{DocumentHighlightKind, Range, ReferenceParams, TextDocumentPositionParams};
use serde_json::{Value, json};

use super::completion::closeness;
use super::index::key_for;
use super::occurrences::{self, Role};
use super::positions::{Spot, canonical};
use super::target::{Target, name_place};
use super::workspace::Workspace;
use crate::{Entity, EntityKind, Type, TypeKind};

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
    fn locations(&self, mut spots: Vec<Spot>) -> Value {
        spots.sort_by_key(Spot::order);
        spots.dedup();
        spots.iter().map(|spot| self.documents.location(spot)).collect()
    }

    pub fn go_to(
        &mut self,
        goal: Goal,
        params: &TextDocumentPositionParams,
    ) -> Result<Option<Value>, ResponseError> {
        let cursor = self.cursor(params)?;
        let mut spots = self.spots();
        let entity = match Target::at(&cursor.unit, cursor.offset).map(|(target, _)| target) {
            Some(Target::Entity(entity)) if goal == Goal::Type => {
                entity.ty().and_then(|ty| named_type(ty, entity))
            }
            Some(Target::Entity(entity)) => Some(entity),
            Some(Target::Macro(definition)) if goal != Goal::Type => {
                return Ok(Some(self.locations(Vec::from_iter(spots.of(&definition.name_place())))));
            }
            Some(Target::Header(include)) if !include.path.starts_with("<bundled>") => {
                return Ok(Some(self.locations(vec![Spot {
                    path: canonical(include.path).into(),
                    range: Range::default(),
                }])));
            }
            _ => None,
        };
        let Some(entity) = entity else { return Ok(Some(json!([]))) };
        let first = entity.declarations().next();
        let mut found = Vec::new();
        if goal != Goal::Declaration && !entity.is_defined() {
            let key = key_for(&entity.identity());
            let definitions =
                self.index.entries().filter(|entry| entry.key == key && entry.role == Role::Definition);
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

    pub fn references(&mut self, params: &ReferenceParams) -> Result<Option<Value>, ResponseError> {
        let cursor = self.cursor(&params.text_document_position)?;
        let mut spots = self.spots();
        let Some((target, _)) = Target::at(&cursor.unit, cursor.offset) else { return Ok(Some(json!([]))) };
        let with_declarations = params.context.include_declaration;
        let found = match (&target, target.identity().as_ref().map(key_for)) {
            (Target::Entity(entity), _) if target.is_local() => {
                let nodes = entity.declarations().filter(|_| with_declarations).chain(entity.uses());
                nodes.filter_map(|node| spots.of(&name_place(node))).collect()
            }
            (_, Some(_)) if !self.index.is_whole() => return Ok(None),
            (_, key) => {
                let entries = self.index.entries().filter(|entry| Some(entry.key) == key);
                entries
                    .filter(|entry| with_declarations || entry.role > Role::Declaration)
                    .map(|entry| entry.spot.clone())
                    .collect()
            }
        };
        Ok(Some(self.locations(found)))
    }

    pub fn highlights(&mut self, params: &TextDocumentPositionParams) -> Result<Value, ResponseError> {
        let cursor = self.cursor(params)?;
        let mut spots = self.spots();
        let Some((target, name)) = Target::at(&cursor.unit, cursor.offset) else { return Ok(json!([])) };
        let mut found = occurrences::in_main_file(&cursor.unit);
        found.retain(|it| it.place.text() == name.text() && it.target.identity() == target.identity());
        found.dedup_by(|a, b| a.place == b.place);
        let kind = |role| match role {
            Role::Read => DocumentHighlightKind::READ,
            Role::Write => DocumentHighlightKind::WRITE,
            _ => DocumentHighlightKind::TEXT,
        };
        Ok(found
            .iter()
            .filter_map(|it| Some(json!({ "range": spots.of(&it.place)?.range, "kind": kind(it.role) })))
            .collect())
    }

    /// The project's symbols whose names are like the query, the closest first.
    pub fn symbols(&self, query: &str) -> Option<Value> {
        let entries = self.index.is_whole().then(|| self.index.entries())?;
        let declared = entries.filter_map(|entry| Some((entry, entry.symbol.as_deref()?)));
        let mut found: Vec<_> = declared
            .filter_map(|(entry, symbol)| Some((closeness(query, &symbol.name)?, entry, symbol)))
            .collect();
        found.sort_by_key(|&(closeness, entry, symbol)| {
            (closeness, symbol.name.len(), &symbol.name, entry.key, entry.role, entry.spot.order())
        });
        found.dedup_by_key(|(_, entry, _)| entry.key);
        let shown = found.iter().take(MOST_SYMBOLS).map(|(_, entry, symbol)| {
            json!({ "name": symbol.name, "kind": symbol.kind, "location": self.documents.location(&entry.spot) })
        });
        Some(shown.collect())
    }
}
