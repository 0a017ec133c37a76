//! Reads the summaries of pieces from a checked unit.
//!
//! All that the checker or a lint can learn about a piece from other pieces must be reached through its uses.
//! To list too much only costs time.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::keys::{Aspect, Key, Keys};
use super::summary::{Lists, Mention, Summary};
use crate::ast::*;
use crate::base::digest::Digest;
use crate::lex::{Flags, Symbol, TokenKind};
use crate::link;
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Traits};
use crate::sema::model::types::{Type, TypeKind};
use crate::sema::{self, Model};
use crate::toolchain::attributes::without_underscores;

/// Whether an entity may get a warning for being unused, or for being used.
pub(super) fn is_private(entity: &Entity) -> bool {
    entity.linkage == Linkage::Internal && !entity.traits.contains(Traits::INLINE | Traits::DEFINED)
}

/// The keys that make a piece one that must be checked each time, because of what it does to the rest of the unit or
/// the rest to it.
#[derive(Default)]
pub(super) struct Uncacheable {
    declared: FxHashSet<Key>,
    used: FxHashSet<Key>,
}

impl Uncacheable {
    pub fn concerns(&self, summary: &Summary, keys: &Keys) -> bool {
        let mut declared = summary.declared_in_head(keys).iter().chain(summary.declared_in_body(keys));
        declared.any(|key| self.declared.contains(key))
            || summary.used(keys).iter().any(|key| self.used.contains(key))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    File,
    /// Parameters, and blocks outside any function.
    Inner,
    Body,
}

/// Where a piece lies in a parsed unit.
pub(super) struct Bounds {
    pub tokens: TokenRange,
    pub nodes: Range<Mark>,
}

/// A checked unit, from which summaries are read.
pub(super) struct Reader<'a> {
    unit: sema::Context<'a>,
    model: Model<'a>,
    /// By position.
    scopes: Vec<Scope>,
    typedefs: FxHashMap<Symbol, Type>,
    builtin_line: Option<Symbol>,
}

impl<'a> Reader<'a> {
    pub fn new(unit: sema::Context<'a>, model: Model<'a>) -> Reader<'a> {
        let tree = unit.tree;
        let mut scopes = vec![Scope::File; unit.tokens.len()];
        let mut enclose = |range: TokenRange, scope| {
            if scopes.get(range.start as usize) == Some(&Scope::File) {
                scopes[range.positions()].fill(scope);
            }
        };
        for &id in tree.external_declarations() {
            if let DeclarationKind::Function { body, old_parameters, .. } = tree[id].kind {
                enclose(tree[body].range, Scope::Body);
                tree.list(old_parameters).for_each(|id| enclose(tree[id].range, Scope::Inner));
            }
        }
        // Backwards, each node comes before those within it.
        Parameter::all(tree).iter().rev().for_each(|it| enclose(it.range, Scope::Inner));
        Stmt::all(tree).iter().rev().for_each(|it| enclose(it.range, Scope::Inner));
        let typedefs = model.entities.all().iter().filter(|it| {
            it.kind == EntityKind::Typedef && scopes.get(it.name.position as usize) == Some(&Scope::File)
        });
        Reader {
            unit,
            model,
            typedefs: typedefs.map(|it| (it.name.symbol, it.ty)).collect(),
            scopes,
            builtin_line: unit.names.find("__builtin_LINE"),
        }
    }

    pub fn uncacheable(&self, keys: &Keys) -> Uncacheable {
        let mut uncacheable = Uncacheable::default();
        for entity @ &Entity { name, kind, linkage, traits, .. } in self.model.entities.all() {
            if linkage == Linkage::None || traits.contains(Traits::BUILTIN) {
                continue;
            }
            let is_linked = self.unit.options.is_summarized
                && traits.intersects(Traits::DEFINED | Traits::TENTATIVE)
                && link::is_exported(entity);
            if is_private(entity) || traits.contains(Traits::ALIAS) || is_linked {
                uncacheable.declared.extend(keys.of(name.symbol));
            }
            let is_undefined = kind == EntityKind::Function && !traits.contains(Traits::DEFINED);
            if is_private(entity) && (is_undefined || traits.contains(Traits::OVERLOADED))
                || self.unit.names.resolve(name.symbol).starts_with("__builtin_")
            {
                uncacheable.used.extend(keys.of(name.symbol));
            }
        }
        uncacheable
    }

    /// Gives nothing for a piece that acts on others in a way that no summary can say. For the main file's own
    /// text, which is always checked, the uses are left out.
    pub fn read(&self, piece: &Bounds, with_uses: bool, keys: &mut Keys) -> Option<Summary> {
        let mut lists = Lists::default();
        self.add_declared(piece, &mut lists, keys);
        self.add_tags(piece, &mut lists, keys);
        if self.changes_other_union(piece) {
            return None;
        }
        self.add_attributed_tags(piece, &mut lists);
        if !with_uses {
            return Some(Summary::of(0, Lists { used: Default::default(), ..lists }, keys));
        }
        let head = self.add_names(piece, &mut lists, keys);
        self.add_contents(piece, &mut lists, keys);
        let named = self.model.tree.between(&piece.nodes).filter_map(|id| self.model.named(id));
        let private =
            named.map(|id| &self.model.entities[id]).filter(|it| is_private(it) && !self.is_counted(it.name));
        lists.private.extend(private.map(|it| it.name.symbol));
        Some(Summary::of(head, lists, keys))
    }

    /// The index into `Lists` for a position.
    fn part(&self, position: u32) -> usize {
        (self.scopes[position as usize] == Scope::Body).into()
    }

    fn is_at_file_scope(&self, position: u32) -> bool {
        self.scopes[position as usize] == Scope::File
    }

    fn is_counted(&self, name: Name) -> bool {
        self.unit.tokens[name.position as usize].flags.contains(Flags::COUNTED)
    }

    fn add_declared(&self, piece: &Bounds, lists: &mut Lists, keys: &mut Keys) {
        let tree = self.model.tree;
        let declarators = tree.between::<Declarator>(&piece.nodes).filter_map(|id| {
            let has_linkage = self.model.entities[self.model.declared(id)?].linkage != Linkage::None;
            Some((tree.declared_name(id)?, has_linkage))
        });
        let enumerators = tree.between::<Enumerator>(&piece.nodes).map(|id| (tree[id].name, false));
        for (name, has_linkage) in declarators.chain(enumerators) {
            if (has_linkage || self.is_at_file_scope(name.position)) && !self.is_counted(name) {
                lists.declared[self.part(name.position)].push(keys.key(name.symbol, Aspect::Ordinary));
            }
        }
    }

    fn add_tags(&self, piece: &Bounds, lists: &mut Lists, keys: &mut Keys) {
        let tree = self.model.tree;
        let mut tags: Vec<_> = tree.between::<TagSpecifier>(&piece.nodes).map(|id| tree[id]).collect();
        tags.sort_unstable_by_key(|tag| tag.range.start);
        let mut mentioned = FxHashMap::<Symbol, usize>::default();
        for TagSpecifier { kind, name, base, body, range: own, .. } in tags {
            let Some(name) = name.filter(|&name| !self.is_counted(name)) else { continue };
            let key = keys.key(name.symbol, Aspect::Tag);
            let part = self.part(name.position);
            let defines = body.is_some() || base.is_some();
            let is_outermost = self.is_at_file_scope(name.position);
            // `const struct s;` declares nothing if the tag is known.
            let ends_declaration =
                self.unit.tokens.get(own.end as usize).is_some_and(|it| it.kind == TokenKind::Semicolon);
            let is_forward =
                !defines && ends_declaration && piece.tokens != TokenRange::new(own.start, own.end + 1);
            if is_forward || !is_outermost && !mentioned.contains_key(&name.symbol) {
                lists.used[part].push(key);
            }
            if defines || kind == TagKind::Enum {
                lists.used[part].push(keys.key(name.symbol, Aspect::Content));
            }
            if is_outermost {
                let index = *mentioned.entry(name.symbol).or_insert(lists.tags.len());
                if index == lists.tags.len() {
                    let enum_content =
                        (kind == TagKind::Enum).then(|| keys.key(name.symbol, Aspect::Content));
                    lists.tags.push(Mention { key, kind, defines, enum_content });
                }
                lists.tags[index].defines |= defines;
                lists.declared[0].extend(defines.then(|| keys.key(name.symbol, Aspect::Content)));
            }
        }
    }

    fn has_attribute(&self, piece: &Bounds, names: &[&str]) -> bool {
        let tree = self.model.tree;
        tree.between::<Attribute>(&piece.nodes).any(|id| {
            let name = self.unit.tokens[tree[id].name.position as usize].spelling(self.unit.names);
            names.contains(&without_underscores(name))
        })
    }

    fn add_attributed_tags(&self, piece: &Bounds, lists: &mut Lists) {
        let defined = || lists.tags.iter().filter(|tag| tag.defines).map(|tag| tag.key);
        // It must be read again in a unit that has mentioned its tag before.
        if self.has_attribute(piece, &["transparent_union"]) {
            lists.used[0].extend(defined());
        }
        // Each later mention of a deprecated tag gets a warning, even one that needs no members.
        if self.has_attribute(piece, &["deprecated", "unavailable", "availability"]) {
            lists.declared[0].extend(defined());
        }
    }

    /// Whether it makes a union transparent that an earlier piece has named. That changes the function types there.
    fn changes_other_union(&self, piece: &Bounds) -> bool {
        let names_other_union = |id: Id<Declarator>| {
            let entity = self.model.declared(id).map(|id| &self.model.entities[id]);
            let union = entity
                .filter(|it| it.kind == EntityKind::Typedef)
                .and_then(|it| self.model.types.record(it.ty));
            union.is_some_and(|it| {
                it.is_transparent && !piece.tokens.positions().contains(&(it.name.position as usize))
            })
        };
        let tree = self.model.tree;
        let tag_name = |id: Id<TagSpecifier>| tree[id].name.map(|name| name.symbol);
        let is_named_before = |name| {
            let mut earlier =
                TagSpecifier::all(tree).iter().filter(|tag| tag.range.end <= piece.tokens.start);
            earlier.any(|tag| tag.name.is_some_and(|it| it.symbol == name))
        };
        let unions = tree.between::<TagSpecifier>(&piece.nodes).filter(|&id| tree[id].kind == TagKind::Union);
        self.has_attribute(piece, &["transparent_union"])
            && (tree.between(&piece.nodes).any(names_other_union)
                || unions.filter_map(tag_name).any(is_named_before))
    }

    /// Adds each word that may be an ordinary name, and returns the digest of the head.
    fn add_names(&self, piece: &Bounds, lists: &mut Lists, keys: &mut Keys) -> u64 {
        use TokenKind::{Arrow, Character, Dot, Enum, Identifier, Number, String, Struct, Union};
        let mut head = Digest::new();
        let mut previous = TokenKind::End;
        for (position, token) in (piece.tokens.start..).zip(&self.unit.tokens[piece.tokens.positions()]) {
            let part = self.part(position);
            let is_counted = token.flags.contains(Flags::COUNTED);
            if token.kind == Identifier && !is_counted {
                // Each word gets a key, so that a counted name can be seen to clash with it.
                let key = keys.key(token.symbol, Aspect::Ordinary);
                lists.used[part]
                    .extend((!matches!(previous, Dot | Arrow | Struct | Union | Enum)).then_some(key));
            }
            if part == 0 {
                match token.kind {
                    Identifier if is_counted => head.add(token.kind),
                    Identifier if Some(token.symbol) == self.builtin_line => {
                        let at = self.unit.sources.in_file(token.location);
                        let (_, line, _) = self.unit.sources.file_at(at).presumed(at);
                        head.add(line)
                    }
                    Number | Character | String => head.add(token.spelling(self.unit.names)),
                    _ => head.add((token.kind, token.symbol)),
                }
            }
            previous = token.kind;
        }
        for id in self.model.tree.between::<Declarator>(&piece.nodes) {
            if let DeclaratorKind::Name(name) = self.model.tree[id].kind
                && self.is_at_file_scope(name.position)
            {
                head.add(self.unit.sources.is_system(self.unit.tokens[name.position as usize].location));
            }
        }
        head.finish()
    }

    /// Adds the tags whose members or size may have mattered. A pointer alone needs neither.
    fn add_contents(&self, piece: &Bounds, lists: &mut Lists, keys: &mut Keys) {
        let tree = self.model.tree;
        let types = self.model.types;
        let mut pending: Vec<(Type, usize)> = Vec::new();
        for id in tree.between::<Expr>(&piece.nodes) {
            let ty = self.model.type_of(id);
            if !types.is_arithmetic(ty) || matches!(types.kind(ty), TypeKind::Enum(_)) {
                pending.push((types.pointee(ty).unwrap_or(ty), self.part(tree[id].range.start)));
            }
        }
        let mut add = |specifiers: List<Specifier>, declarator: Option<Id<Declarator>>| {
            use DeclaratorKind::{Attributed, Parenthesized, Pointer, StandardAttributed};
            let mut steps =
                declarator.into_iter().flat_map(|id| tree.declarator_chain(id)).map(|id| tree[id].kind);
            let first = steps.find(|it| !matches!(it, Parenthesized | Attributed(_) | StandardAttributed(_)));
            let is_atomic =
                || tree.list(specifiers).any(|id| tree[id].kind == SpecifierKind::Keyword(Keyword::Atomic));
            if matches!(first, Some(Pointer(_))) && !is_atomic() {
                return;
            }
            for Specifier { kind, range } in tree.list(specifiers).map(|id| tree[id]) {
                let part = self.part(range.start);
                match kind {
                    SpecifierKind::TypedefName(name) => {
                        pending.extend(self.typedefs.get(&name.symbol).map(|&ty| (ty, part)))
                    }
                    SpecifierKind::Tag(tag)
                        if let Some(name) = tree[tag].name.filter(|&it| !self.is_counted(it)) =>
                    {
                        lists.used[part].push(keys.key(name.symbol, Aspect::Content))
                    }
                    _ => {}
                }
            }
        };
        for id in tree.between::<Declaration>(&piece.nodes) {
            match tree[id].kind {
                DeclarationKind::Ordinary { specifiers, declarators } => {
                    tree.list(declarators).for_each(|id| add(specifiers, Some(tree[id].declarator)))
                }
                DeclarationKind::Members { specifiers, declarators } if declarators.is_empty() => {
                    add(specifiers, None)
                }
                DeclarationKind::Members { specifiers, declarators } => {
                    tree.list(declarators).for_each(|id| add(specifiers, tree[id].declarator))
                }
                DeclarationKind::Function { specifiers, declarator, .. } => add(specifiers, Some(declarator)),
                _ => {}
            }
        }
        tree.between::<Parameter>(&piece.nodes).for_each(|id| add(tree[id].specifiers, tree[id].declarator));
        tree.between::<TypeName>(&piece.nodes).for_each(|id| add(tree[id].specifiers, tree[id].declarator));

        while let Some((ty, part)) = pending.pop() {
            match types.kind(ty) {
                TypeKind::Record(tag) | TypeKind::Enum(tag) => {
                    let name = Some(types.tags[tag].name)
                        .filter(|&it| it.symbol != Symbol::NONE && !self.is_counted(it));
                    lists.used[part].extend(name.map(|name| keys.key(name.symbol, Aspect::Content)));
                }
                TypeKind::Array(..) => pending.push((types.innermost_element(ty), part)),
                TypeKind::Function(signature) => {
                    let parts = types.parameters(signature).iter().chain([&signature.result]);
                    pending.extend(parts.map(|&ty| (ty, part)));
                }
                _ => {}
            }
        }
    }
}
