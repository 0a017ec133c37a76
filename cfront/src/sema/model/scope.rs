//! What is declared, and which declaration each name means at present (C17 6.2.1 to 6.2.3).

use bitflags::bitflags;

use super::journal::{self, Journal};
use super::types::{Tag, Type};
use crate::ast::{Id, Name};
use crate::lex::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntityKind {
    Variable,
    Parameter,
    Function,
    Typedef,
    Enumerator,
}

impl EntityKind {
    pub fn noun(self) -> &'static str {
        match self {
            EntityKind::Variable => "a variable",
            EntityKind::Parameter => "a parameter",
            EntityKind::Function => "a function",
            EntityKind::Typedef => "a type",
            EntityKind::Enumerator => "an enumerator",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Linkage {
    None,
    Internal,
    External,
}

bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Traits: u32 {
        /// It has a body or an initializer.
        const DEFINED = 1;
        const TENTATIVE = 1 << 1;
        const STATIC_STORAGE = 1 << 2;
        const THREAD_LOCAL = 1 << 3;
        const REGISTER = 1 << 4;
        /// An expression names it, or an attribute excuses it from that.
        const MENTIONED = 1 << 5;
        /// An expression that is evaluated names it.
        const EVALUATED = 1 << 6;
        /// So far only a call has declared it.
        const IMPLICIT = 1 << 7;
        const BUILTIN = 1 << 8;
        const NORETURN = 1 << 9;
        const INLINE = 1 << 10;
        /// Some declaration at file scope is not plain `inline` (6.7.4p7).
        const EXTERNAL_DEFINITION = 1 << 11;
        /// Its body is GNU `extern inline`, which another definition may replace.
        const REPLACEABLE = 1 << 12;
        /// It is const and has a constant initializer, so gcc lets other initializers read it.
        const FROZEN = 1 << 13;
        const DEPRECATED = 1 << 14;
        /// An attribute makes it another name for something else, which counts as a definition.
        const ALIAS = 1 << 15;
        const UNAVAILABLE = 1 << 16;
        /// That attribute is `alias` or `ifunc`, so nothing else may define it.
        const DEFINED_AS_ALIAS = 1 << 17;
        /// It has `__block`, so a block may change it.
        const SHARED = 1 << 27;
        /// The values of its scalars are known. It is `constexpr`, or for clang a `const` integer.
        const CONSTEXPR = 1 << 28;
        /// Other functions may have its name.
        const OVERLOADED = 1 << 29;
        /// A nested function or a block names it.
        const CAPTURED = 1 << 30;
        const DISCOURAGED = Self::DEPRECATED.bits() | Self::UNAVAILABLE.bits();
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Printf,
    Scanf,
}

/// gcc's `format` attribute. Arguments count from 1, and `first` is 0 if they come in a `va_list`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Format {
    pub family: Family,
    pub string: u8,
    pub first: u8,
}

/// A variable, function, typedef or enumerator. All declarations of one thing share it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entity {
    /// Its definition, or else its first declaration.
    pub name: Name,
    pub kind: EntityKind,
    pub ty: Type,
    pub linkage: Linkage,
    pub traits: Traits,
    /// For an enumerator its stored value; otherwise the alignment that was asked for, or 0.
    pub number: u32,
    pub format: Option<Format>,
}

impl Entity {
    pub fn new(name: Name, kind: EntityKind, ty: Type) -> Entity {
        Entity { name, kind, ty, linkage: Linkage::None, traits: Traits::empty(), number: 0, format: None }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::sema) enum Meaning {
    /// With the type that the declarations visible here give it.
    Ordinary(Id<Entity>, Type),
    Tag(Id<Tag>),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Binding {
    pub symbol: Symbol,
    pub meaning: Meaning,
    hidden: Option<Id<Binding>>,
}

/// All that is known of one spelling.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    ordinary: Option<Id<Binding>>,
    tag: Option<Id<Binding>>,
    /// The entity with linkage that has this name, whether or not it is visible.
    linked: Option<Id<Entity>>,
}

impl Slot {
    fn head(&mut self, meaning: Meaning) -> &mut Option<Id<Binding>> {
        match meaning {
            Meaning::Ordinary(..) => &mut self.ordinary,
            Meaning::Tag(_) => &mut self.tag,
        }
    }
}

#[derive(Debug, Default)]
pub(in crate::sema) struct Scopes {
    pub entities: Journal<Entity>,
    /// By symbol.
    slots: Vec<Slot>,
    /// Those of all open scopes, outermost first.
    bindings: Vec<Binding>,
    /// Where the innermost scope's bindings start.
    start: usize,
    depth: u32,
}

/// What it takes to close a scope.
#[must_use]
pub(in crate::sema) struct Outer(usize);

#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Mark {
    entities: journal::Mark,
    bindings: usize,
}

impl Scopes {
    pub fn new(symbol_count: usize, tokens: usize) -> Scopes {
        Scopes {
            entities: Journal::with_capacity(tokens / 8),
            slots: vec![Slot::default(); symbol_count],
            bindings: Vec::with_capacity(tokens / 12),
            ..Scopes::default()
        }
    }

    /// A repair may bring in new spellings.
    pub fn make_room(&mut self, symbol_count: usize) {
        self.slots.resize(symbol_count.max(self.slots.len()), Slot::default());
    }

    /// Only at file scope.
    pub fn mark(&self) -> Mark {
        Mark { entities: self.entities.mark(), bindings: self.bindings.len() }
    }

    pub fn rollback(&mut self, mark: Mark) {
        self.unbind(mark.bindings);
        for entity in self.entities.added_since(mark.entities) {
            let slot = &mut self.slots[entity.name.symbol.index()];
            slot.linked = slot.linked.filter(|id| id.index() < mark.entities.len());
        }
        self.entities.rollback(mark.entities);
    }

    pub fn at_file_scope(&self) -> bool {
        self.depth == 0
    }

    #[inline]
    pub fn open(&mut self) -> Outer {
        self.depth += 1;
        Outer(std::mem::replace(&mut self.start, self.bindings.len()))
    }

    #[inline]
    pub fn close(&mut self, outer: Outer) {
        self.unbind(self.start);
        self.depth -= 1;
        self.start = outer.0;
    }

    #[inline]
    fn unbind(&mut self, length: usize) {
        while self.bindings.len() > length
            && let Some(binding) = self.bindings.pop()
        {
            *self.slots[binding.symbol.index()].head(binding.meaning) = binding.hidden;
        }
    }

    /// The bindings of the innermost scope.
    pub fn innermost(&self) -> &[Binding] {
        &self.bindings[self.start..]
    }

    pub fn all(&self) -> &[Binding] {
        &self.bindings
    }

    /// A name that repair made up has no symbol, and is bound to nothing.
    #[inline]
    pub fn bind(&mut self, symbol: Symbol, meaning: Meaning) {
        if symbol != Symbol::NONE {
            let id = Id::from_index(self.bindings.len());
            let hidden = self.slots[symbol.index()].head(meaning).replace(id);
            self.bindings.push(Binding { symbol, meaning, hidden });
        }
    }

    #[inline]
    pub fn ordinary(&self, symbol: Symbol) -> Option<(Id<Entity>, Type)> {
        match self.bindings[self.slots[symbol.index()].ordinary?.index()].meaning {
            Meaning::Ordinary(entity, ty) => Some((entity, ty)),
            Meaning::Tag(_) => None,
        }
    }

    /// The entities that a name means or hides, the innermost first.
    pub fn meanings(&self, symbol: Symbol) -> impl Iterator<Item = Id<Entity>> {
        let ids =
            std::iter::successors(self.slots[symbol.index()].ordinary, |id| self.bindings[id.index()].hidden);
        ids.filter_map(|id| match self.bindings[id.index()].meaning {
            Meaning::Ordinary(entity, _) => Some(entity),
            Meaning::Tag(_) => None,
        })
    }

    pub fn tag(&self, symbol: Symbol) -> Option<Id<Tag>> {
        match self.bindings[self.slots[symbol.index()].tag?.index()].meaning {
            Meaning::Tag(tag) => Some(tag),
            Meaning::Ordinary(..) => None,
        }
    }

    /// As `ordinary`, in the innermost scope alone.
    #[inline]
    pub fn ordinary_here(&self, symbol: Symbol) -> Option<(Id<Entity>, Type)> {
        self.slots[symbol.index()].ordinary.filter(|id| id.index() >= self.start)?;
        self.ordinary(symbol)
    }

    pub fn tag_here(&self, symbol: Symbol) -> Option<Id<Tag>> {
        self.slots[symbol.index()].tag.filter(|id| id.index() >= self.start)?;
        self.tag(symbol)
    }

    pub fn linked(&self, symbol: Symbol) -> Option<Id<Entity>> {
        self.slots[symbol.index()].linked
    }

    /// Adds an entity without making it visible.
    #[inline]
    pub fn add(&mut self, entity: Entity) -> Id<Entity> {
        let id = self.entities.push(entity);
        if entity.linkage != Linkage::None && entity.name.symbol != Symbol::NONE {
            self.slots[entity.name.symbol.index()].linked.get_or_insert(id);
        }
        id
    }

    #[inline]
    pub fn declare(&mut self, entity: Entity) -> Id<Entity> {
        let id = self.add(entity);
        self.bind(entity.name.symbol, Meaning::Ordinary(id, entity.ty));
        id
    }

    #[inline]
    pub fn add_traits(&mut self, id: Id<Entity>, traits: Traits) {
        if !self.entities[id].traits.contains(traits) {
            self.entities.change(id).traits |= traits;
        }
    }
}
