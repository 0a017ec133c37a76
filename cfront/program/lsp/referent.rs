//! What the name under the cursor stands for.

use cfront::{
    Entity, EntityKind, Identity, Include, Macro, Node, Place, SourceFile, Token, TokenClass, TypeKind, Unit,
};
use lsp_types::SymbolKind;

#[derive(Clone)]
pub(super) enum Referent<'u> {
    Entity(Entity<'u>),
    Macro(Macro<'u>),
    Header(Include<'u>),
}

impl<'u> Referent<'u> {
    /// What the name at or just before `offset` in the unit's own file stands for, and the place of that name.
    pub fn at(unit: &'u Unit, offset: usize) -> Option<(Referent<'u>, Place)> {
        let file = unit.main_file();
        let is_name = |token: &Token| {
            matches!(token.class, TokenClass::Identifier | TokenClass::Keyword | TokenClass::HeaderName)
        };
        let near = file
            .tokens()
            .take_while(|token| token.range.start <= offset)
            .filter(|token| offset <= token.range.end);
        let token = near.filter(is_name).last()?;
        let place = file.place(token.range.clone());
        if token.class == TokenClass::HeaderName {
            return unit
                .includes()
                .find(|include| include.place == place)
                .map(|include| (Referent::Header(include), place));
        }
        let is_spelled_here =
            |node: &Node| node.name() == Some(token.text) && node.name_spelling().as_ref() == Some(&place);
        // The name may be in a `#define`, or in an argument that has become a part of a larger node.
        let node = file.node_at(token.range.start).filter(is_spelled_here);
        let entity = || {
            node.and_then(Node::entity)
                .or_else(|| unit.nodes().filter(is_spelled_here).find_map(Node::entity))
        };
        let is_called_here = |call: &cfront::MacroUse| {
            call.name() == token.text && call.name_spelling().as_ref() == Some(&place)
        };
        let called = || unit.macro_uses().find(is_called_here)?.definition();
        // `#define`, `#ifdef` and `#undef` name a macro without calling it, and so does a skipped line.
        let named = || file.macro_at(token.text, token.range.start + 1).filter(|it| it.name_place() == place);
        let in_force = || tested_macro(file, token.text, token.range.start);
        let referent =
            named().or_else(called).map(Referent::Macro).or_else(|| entity().map(Referent::Entity));
        Some((referent.or_else(|| in_force().map(Referent::Macro))?, place))
    }

    pub fn identity(&self) -> Option<Identity> {
        match self {
            Referent::Entity(entity) => Some(entity.identity()),
            Referent::Macro(definition) => Some(definition.identity()),
            Referent::Header(_) => None,
        }
    }

    pub fn symbol_kind(&self) -> SymbolKind {
        let Referent::Entity(entity) = self else { return SymbolKind::CONSTANT };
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

    /// Whether no other unit can name it.
    pub fn is_local(&self) -> bool {
        matches!(self, Referent::Entity(entity) if is_local(*entity))
    }
}

/// The macro that a name at `offset` would call. An include guard is tested before its own file defines it.
pub(super) fn tested_macro<'u>(file: SourceFile<'u>, name: &str, offset: usize) -> Option<Macro<'u>> {
    let later = || file.macro_at(name, file.text().len()).filter(|it| it.place.true_path() == file.path());
    file.macro_at(name, offset.saturating_sub(1)).or_else(later)
}

fn is_local(entity: Entity) -> bool {
    match entity.kind() {
        EntityKind::Variable => entity.linkage().is_none(),
        kind => matches!(kind, EntityKind::Parameter | EntityKind::Label),
    }
}

/// Where a node's name is, or else the macro call that made it, or else the node.
pub(super) fn name_place(node: Node) -> Place {
    node.name_spelling().or_else(|| node.name_place()).unwrap_or_else(|| node.place())
}
