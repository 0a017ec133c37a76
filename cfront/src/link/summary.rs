//! What one unit leaves for the link: the external names that it defines or uses.

use std::sync::Arc;

use bitflags::bitflags;
use rustc_hash::FxHashMap;

use super::shape::{POINTERS_FOLLOWED, Shape, Shapes};
use super::uses::{self, all, is_exported};
use crate::ast::*;
use crate::base::source::{FileId, Place, Span};
use crate::lex::TokenKind;
use crate::preprocess::Directives;
use crate::sema::Context;
use crate::sema::model::Model;
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Traits};
use crate::sema::model::types::Form;

bitflags! {
    #[derive(Clone, Copy, Debug, Default)]
    pub(super) struct Facts: u16 {
        /// The object file defines it.
        const DEFINED = 1;
        /// That definition has no initializer.
        const TENTATIVE = 1 << 1;
        /// It may be defined several times, or not at all.
        const WEAK = 1 << 2;
        /// The linker merges its tentative definitions.
        const COMMON = 1 << 3;
        /// The unit has an `inline` body for it, which is no external definition.
        const INLINE_ONLY = 1 << 4;
        const THREAD_LOCAL = 1 << 5;
        const FUNCTION = 1 << 6;
        /// Only a call declares it.
        const IMPLICIT = 1 << 7;
        /// An expression names it, perhaps in code that is not emitted.
        const MENTIONED = 1 << 8;
        /// An attribute says that something else than C code uses it.
        const KEPT = 1 << 9;
        /// An attribute says that no call of it is left in the end.
        const NEVER_CALLED = 1 << 10;
        /// It is another name for something that may have another type.
        const RENAMED = 1 << 11;
        const IN_SYSTEM_HEADER = 1 << 12;
    }
}

/// What the attributes of these names say.
const ATTRIBUTES: [(&[&str], Facts); 4] = [
    (&["weak", "weakref", "weak_import", "selectany"], Facts::WEAK),
    (&["common"], Facts::COMMON),
    (
        &[
            "used",
            "unused",
            "maybe_unused",
            "retain",
            "constructor",
            "destructor",
            "visibility",
            "dllexport",
            "section",
            "externally_visible",
            "interrupt",
            "signal",
        ],
        Facts::KEPT,
    ),
    (&["always_inline", "error", "warning", "dllimport"], Facts::NEVER_CALLED),
];

pub(super) struct Symbol {
    /// As the linker sees it: its `asm` label, if it has one.
    pub name: Box<str>,
    pub facts: Facts,
    pub shape: Arc<Shape>,
    /// The name in its definition, or else in its first declaration.
    pub place: Place,
    /// Where a storage class would go, if it has one declaration and that declares nothing else.
    pub start: Option<usize>,
    /// The first use that is emitted.
    pub used_at: Option<Place>,
    /// For a function without a prototype, the arguments of a call.
    pub arguments: Option<Vec<Arc<Shape>>>,
}

pub(crate) struct Summary {
    pub(super) symbols: Vec<Symbol>,
    /// The names that its own file defines as `static`.
    pub(super) statics: Vec<Place>,
    /// The texts of its `asm` declarations and `#pragma weak` lines, which may define any name in them.
    pub(super) assembly: String,
    /// The groups that `#if` has skipped in its own file.
    pub(super) skipped: Vec<Place>,
}

/// What the declarations of an entity say besides its type.
#[derive(Default)]
struct Declared {
    facts: Facts,
    label: Option<String>,
    count: usize,
    /// The position of the first token of the latest, if it declares nothing else and is no `extern`.
    start: Option<u32>,
    /// The position of the name in a tentative definition.
    tentative: Option<u32>,
}

impl Summary {
    pub fn of(unit: Context, model: Model, directives: &Directives) -> Summary {
        let Context { tokens, sources, names, .. } = unit;
        let place = |position: u32| Place::new(tokens[position as usize].span(), sources);
        let emitted = uses::emitted(model);
        let is_defined =
            |entity: &Entity| entity.traits.intersects(Traits::DEFINED | Traits::TENTATIVE | Traits::ALIAS);
        let is_wanted = |entity: &Entity| {
            entity.linkage == Linkage::External
                && !entity.traits.intersects(Traits::BUILTIN | Traits::OVERLOADED | Traits::REGISTER)
                && (is_defined(entity) && is_exported(entity) || entity.traits.contains(Traits::MENTIONED))
        };
        let mut declared = declarations(unit, model, is_wanted);
        let mut calls = calls_without_prototype(model);
        let mut shapes = Shapes::new(unit, model);
        let mut summary = Summary {
            symbols: Vec::new(),
            statics: Vec::new(),
            assembly: assembly(unit),
            skipped: Vec::new(),
        };

        for (index, entity) in model.entities.all().iter().enumerate() {
            let id = Id::from_index(index);
            if entity.linkage == Linkage::Internal && is_defined(entity) {
                let location = sources.in_file(tokens[entity.name.position as usize].location);
                if sources.file_id(location) == FileId::MAIN {
                    summary.statics.push(place(entity.name.position));
                }
            }
            if !is_wanted(entity) {
                continue;
            }
            let Declared { mut facts, label, count, start, tentative } =
                declared.remove(&id).unwrap_or_default();
            let traits = entity.traits;
            let is_tentative = traits & (Traits::DEFINED | Traits::TENTATIVE) == Traits::TENTATIVE;
            let name_place =
                place(if is_tentative { tentative } else { None }.unwrap_or(entity.name.position));
            facts.set(Facts::DEFINED, is_defined(entity) && is_exported(entity));
            facts.set(Facts::TENTATIVE, is_tentative);
            facts.set(Facts::INLINE_ONLY, traits.contains(Traits::DEFINED) && !is_exported(entity));
            facts.set(Facts::THREAD_LOCAL, traits.contains(Traits::THREAD_LOCAL));
            facts.set(Facts::FUNCTION, entity.kind == EntityKind::Function);
            facts.set(Facts::IMPLICIT, traits.contains(Traits::IMPLICIT));
            facts.set(Facts::MENTIONED, traits.contains(Traits::MENTIONED));
            facts.set(Facts::RENAMED, label.is_some());
            facts.set(Facts::IN_SYSTEM_HEADER, name_place.is_in_system_header());
            // What a system header declares is a library's, and is compared with nothing.
            if facts.contains(Facts::IN_SYSTEM_HEADER)
                && !emitted.contains_key(&id)
                && !facts.contains(Facts::DEFINED)
            {
                continue;
            }
            let start =
                start.map(|position| tokens[position as usize].location).filter(|it| !it.is_in_macro());
            let pointers = if facts.contains(Facts::IN_SYSTEM_HEADER) { 0 } else { POINTERS_FOLLOWED + 1 };
            let arguments = calls
                .remove(&id)
                .map(|list| model.tree.list(list).map(|it| shapes.of(model.value_type(it), 0)).collect());
            summary.symbols.push(Symbol {
                name: label.map_or_else(|| names.resolve(entity.name.symbol).into(), Into::into),
                facts,
                shape: shapes.of(entity.ty, pointers),
                place: name_place,
                start: if count == 1 { start.map(|it| it.since(sources.file_at(it).start)) } else { None },
                used_at: emitted.get(&id).map(|&expression| place(model.tree[expression].range.start)),
                arguments,
            });
        }
        let is_own = |group: &&Span| sources.file_id(group.start) == FileId::MAIN;
        summary.skipped =
            directives.skipped.iter().filter(is_own).map(|&group| Place::new(group, sources)).collect();
        summary
    }
}

/// Reads the attributes and the `asm` labels of the entities that are wanted.
fn declarations(
    unit: Context,
    model: Model,
    is_wanted: impl Fn(&Entity) -> bool,
) -> FxHashMap<Id<Entity>, Declared> {
    let tree = model.tree;
    let mut found = FxHashMap::<_, Declared>::default();
    let wanted = |declarator| model.declared(declarator).filter(|&id| is_wanted(&model.entities[id]));
    for declaration in all::<Declaration>(tree).map(|id| &tree[id]) {
        let start = declaration.range.start;
        match declaration.kind {
            DeclarationKind::Function { declarator, body, .. } => {
                let Some(entity) = wanted(declarator) else { continue };
                let declared = found.entry(entity).or_default();
                declared.facts |= attributes(unit, start, tree[body].range.start);
                declared.count += 1;
                declared.start = Some(start);
            }
            DeclarationKind::Ordinary { declarators, specifiers } => {
                for own in tree.list(declarators).map(|id| &tree[id]) {
                    let Some(entity) = wanted(own.declarator) else { continue };
                    let declared = found.entry(entity).or_default();
                    let common_end = tree.list(specifiers).last().map_or(start, |id| tree[id].range.end);
                    let own_end = own.initializer.map_or(own.range.end, |id| tree[id].range.start);
                    declared.facts |=
                        attributes(unit, start, common_end) | attributes(unit, own.range.start, own_end);
                    declared.label =
                        own.asm_label.map(|id| string(unit, tree[id].range)).or(declared.label.take());
                    declared.count += 1;
                    if !tree
                        .list(specifiers)
                        .any(|id| tree[id].kind == SpecifierKind::Keyword(Keyword::Extern))
                    {
                        declared.start = tree.list(declarators).nth(1).is_none().then_some(start);
                        let symbol = model.entities[entity].name.symbol;
                        declared.tentative = (own.range.start..own.range.end)
                            .find(|&at| unit.tokens[at as usize].symbol == symbol);
                    }
                }
            }
            _ => {}
        }
    }
    found
}

/// What the attributes among some tokens say.
fn attributes(unit: Context, start: u32, end: u32) -> Facts {
    let tokens = &unit.tokens[start as usize..end as usize];
    let is_opener = |pair: &[crate::lex::Token]| {
        pair[0].kind == TokenKind::LeftBracket && pair[1].kind == TokenKind::LeftBracket
            || matches!(pair[0].spelling(unit.names), "__attribute__" | "__attribute" | "__declspec")
    };
    let Some(first) = tokens.windows(2).position(is_opener) else { return Facts::empty() };
    let mut facts = Facts::empty();
    for word in tokens[first..].iter().map(|token| token.spelling(unit.names).trim_matches('_')) {
        facts.extend(ATTRIBUTES.iter().filter(|(names, _)| names.contains(&word)).map(|&(_, said)| said));
    }
    facts
}

/// The contents of adjacent string literals, with their escapes as they are written.
fn string(unit: Context, range: TokenRange) -> String {
    let tokens = &unit.tokens[range.start as usize..range.end as usize];
    tokens.iter().map(|token| token.spelling(unit.names).trim_matches('"')).collect()
}

fn assembly(unit: Context) -> String {
    let mut text = String::new();
    for &id in unit.tree.external_declarations() {
        if let DeclarationKind::Asm(template) = unit.tree[id].kind {
            text += &string(unit, unit.tree[template].range).replace("\\n", " ").replace("\\t", " ");
            text.push('\n');
        }
    }
    for pragma in unit
        .pragmas
        .iter()
        .filter(|it| it.text.starts_with("weak") || it.text.starts_with("redefine_extname"))
    {
        text.extend([&pragma.text, "\n"]);
    }
    text
}

/// For each function without a prototype, the arguments of its first call.
fn calls_without_prototype(model: Model) -> FxHashMap<Id<Entity>, List<Expr>> {
    let mut calls = FxHashMap::default();
    for id in all::<Expr>(model.tree) {
        if let ExprKind::Call { callee, arguments } = model.tree[id].kind
            && let Some(entity) = model.named(callee)
            && model.types.signature(model.entities[entity].ty).is_some_and(|it| it.form == Form::Unspecified)
        {
            calls.entry(entity).or_insert(arguments);
        }
    }
    calls
}
