//! Joins the declarations of one name, or reports that they conflict (C17 6.2.2, 6.7p3 and p4).

use super::pass::Pass;
use crate::ast::Id;
use crate::base::diagnostic::kinds::semantic::GnuExtension;
use crate::lex::Symbol;
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Meaning, Traits};
use crate::sema::model::types::{Form, Type};
use crate::toolchain::options::{Feature, Standard};

impl Pass<'_> {
    /// A name without linkage is declared once in its scope.
    #[inline]
    pub fn declare_unlinked(&mut self, entity: Entity) -> Id<Entity> {
        if let Some((earlier, _)) = self.scopes.ordinary_here(entity.name.symbol) {
            self.redeclared(earlier, &entity);
        } else if let Some((outer, _)) = self.scopes.ordinary(entity.name.symbol)
            && (!self.in_prototype || self.body.is_listing_parameters)
        {
            let inner = Id::from_index(self.scopes.entities.len());
            self.facts.observations.push(Observation::Hiding { inner, outer });
        }
        self.scopes.declare(entity)
    }

    #[cold]
    fn redeclared(&mut self, id: Id<Entity>, new: &Entity) {
        let old = self.scopes.entities[id];
        let is_shown = match (old.kind, new.kind) {
            _ if old.traits.contains(Traits::BUILTIN)
                && (old.kind != EntityKind::Typedef || new.kind == old.kind) =>
            {
                false
            }
            (a, b) if a == b => reported!(self, new.name, Redeclaration { name: new.name }),
            (EntityKind::Parameter, EntityKind::Variable) => {
                reported!(self, new.name, Redeclaration { name: new.name })
            }
            (a, b) => {
                reported!(self, new.name, DifferentKind { name: new.name, new: b.noun(), old: a.noun() })
            }
        };
        if is_shown {
            self.relate_entity(id);
        }
        self.scopes.add_traits(id, Traits::MENTIONED);
    }

    pub fn declare_typedef(&mut self, new: Entity) -> Id<Entity> {
        let is_typedef = |(id, _): &(Id<Entity>, Type)| {
            let old = &self.scopes.entities[*id];
            old.kind == EntityKind::Typedef && !old.traits.contains(Traits::BUILTIN)
        };
        let Some((id, old)) = self.scopes.ordinary_here(new.name.symbol).filter(is_typedef) else {
            return self.declare_unlinked(new);
        };
        if !self.types.same(old, new.ty) {
            self.conflicting_types(id, old, &new);
            return self.scopes.declare(new);
        } else if self.types.is_variably_modified(old) {
            self.redeclared(id, &new);
        } else if !self.is_from_system(id) {
            self.needs(Standard::C11, new.name, "repeating a typedef");
        }
        id
    }

    fn conflicting_types(&mut self, id: Id<Entity>, old: Type, new: &Entity) {
        let is_typedef = new.kind == EntityKind::Typedef;
        let [old, new_type] =
            [old, new.ty].map(|ty| if is_typedef { self.types.alias(ty, Symbol::NONE) } else { ty });
        if reported!(self, new.name, ConflictingTypes { name: new.name, new: new_type, old }) {
            self.relate_entity(id);
        }
    }

    /// All declarations of a name with linkage denote one entity, even where they are hidden.
    pub fn declare_linked(&mut self, mut new: Entity) -> Id<Entity> {
        let symbol = new.name.symbol;
        if let Some((here, _)) = self.scopes.ordinary_here(symbol)
            && self.scopes.entities[here].linkage == Linkage::None
        {
            self.redeclared(here, &new);
            return self.scopes.declare(new);
        }
        let visible =
            self.scopes.ordinary(symbol).filter(|&(id, _)| self.scopes.entities[id].linkage != Linkage::None);
        let Some(id) = visible.map(|(id, _)| id).or(self.scopes.linked(symbol)) else {
            return self.scopes.declare(new);
        };
        let old = self.scopes.entities[id];
        // A program may have its own `round`, though an earlier call was taken to mean the library's.
        let was_wrong_guess = old.traits.contains(Traits::IMPLICIT)
            && (new.linkage != old.linkage || !self.types.compatible(old.ty, new.ty))
            && self.library_type(self.text(new.name)).is_some();
        if was_wrong_guess || old.traits.contains(Traits::BUILTIN) || old.ty.is_error() || new.ty.is_error() {
            return self.supersede(id, new);
        } else if old.kind != new.kind {
            self.redeclared(id, &new);
            return self.supersede(id, new);
        }
        new.ty = self.with_earlier_convention(new.ty, old.ty);
        let Some(ty) = self.joint_type(id, &old, &new) else {
            self.conflicting_types(id, old.ty, &new);
            return self.supersede(id, new);
        };
        self.check_agreement(id, &old, &new);

        let is_new_definition = new.traits.contains(Traits::DEFINED);
        let entity = self.scopes.entities.change(id);
        if is_new_definition || old.traits.contains(Traits::IMPLICIT) {
            entity.name = new.name;
        }
        entity.traits = (old.traits | new.traits) - Traits::IMPLICIT;
        if is_new_definition && old.traits.contains(Traits::DEFINED) || new.linkage == Linkage::Internal {
            entity.traits.set(Traits::REPLACEABLE, new.traits.contains(Traits::REPLACEABLE));
        }
        entity.ty = ty;
        entity.number = old.number.max(new.number);
        entity.format = new.format.or(old.format);
        if new.linkage == Linkage::Internal {
            entity.linkage = Linkage::Internal;
        }
        // 6.2.7p4: only a visible declaration adds to the type in this scope.
        let seen = match visible {
            Some((_, earlier)) if earlier == old.ty => ty,
            Some((_, earlier)) if self.types.compatible(earlier, new.ty) => {
                self.types.composite(new.ty, earlier)
            }
            _ => new.ty,
        };
        self.scopes.bind(symbol, Meaning::Ordinary(id, seen));
        id
    }

    /// After a conflict, the new declaration holds.
    fn supersede(&mut self, old: Id<Entity>, new: Entity) -> Id<Entity> {
        self.scopes.add_traits(old, Traits::MENTIONED | Traits::ALIAS);
        self.scopes.declare(Entity { traits: new.traits | Traits::MENTIONED, ..new })
    }

    /// Whether one of two compatible functions takes a union where the other does not.
    fn agree_through_union(&self, a: Type, b: Type) -> bool {
        let Some((a, b)) = self.types.signature(a).zip(self.types.signature(b)) else { return false };
        let mut pairs = self.types.parameters(a).iter().zip(self.types.parameters(b));
        pairs.any(|(&a, &b)| {
            !self.types.compatible(a, b) && (self.types.is_record(a) || self.types.is_record(b))
        })
    }

    /// The composite type, unless the two conflict.
    fn joint_type(&mut self, id: Id<Entity>, old: &Entity, new: &Entity) -> Option<Type> {
        if self.types.compatible(old.ty, new.ty) {
            if self.wants(GnuExtension::KIND) && self.agree_through_union(old.ty, new.ty) {
                self.gnu(new.name, "a transparent union to agree with the type of its member");
            }
            return Some(self.types.composite(new.ty, old.ty));
        }
        let earlier = self.types.signature(old.ty)?;
        let later = self.types.signature(new.ty)?;
        if old.traits.contains(Traits::IMPLICIT)
            && !self.allows(Feature::CLANG)
            && earlier.result == Type::INT
            && self.types.is_void(later.result)
        {
            if reported!(self, new.name, ImplicitlyInt { name: new.name }) {
                self.relate_entity(id);
            }
            return Some(new.ty);
        }
        // gcc lets an old-style definition follow a prototype that has its unpromoted types.
        let ours = self.types.parameters(earlier);
        let theirs = self.types.parameters(later);
        let agree = |(&a, &b)| {
            self.types.compatible(a, b) || self.types.compatible(a, self.types.promoted_argument(b))
        };
        let is_tolerated = earlier.is_prototype()
            && later.form == Form::OldDefinition
            && self.types.compatible(earlier.result, later.result)
            && ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(agree);
        let differs = |(&a, &b)| !self.types.compatible(a, self.types.promoted_argument(b));
        if is_tolerated && ours.iter().zip(theirs).any(differs) {
            self.gnu(new.name, "an old-style definition whose promoted types differ from the prototype");
        }
        is_tolerated.then_some(old.ty)
    }

    /// 6.2.2p7, 6.7.1p3, 6.9p3 and p5.
    fn check_agreement(&mut self, id: Id<Entity>, old: &Entity, new: &Entity) {
        let is_replaced =
            old.traits.contains(Traits::REPLACEABLE) && !new.traits.contains(Traits::REPLACEABLE);
        let is_defined =
            |entity: &Entity| entity.traits.intersects(Traits::DEFINED | Traits::DEFINED_AS_ALIAS);
        let is_only_inline = old.traits & (Traits::INLINE | Traits::EXTERNAL_DEFINITION) == Traits::INLINE;
        let is_made_static = new.linkage == Linkage::Internal && self.allows(Feature::MICROSOFT);
        let describe =
            |entity: &Entity| if entity.linkage == Linkage::Internal { "`static`" } else { "not `static`" };
        let locality = |entity: &Entity| {
            if entity.traits.contains(Traits::THREAD_LOCAL) { "thread-local" } else { "not thread-local" }
        };
        let is_shown = if is_defined(old) && is_defined(new) && !is_replaced {
            reported!(self, new.name, Redefinition { name: new.name })
        } else if old.linkage != new.linkage && !is_replaced && !is_only_inline && !is_made_static {
            reported!(
                self,
                new.name,
                ConflictingStorage { name: new.name, new: describe(new), old: describe(old) }
            )
        } else if (old.traits ^ new.traits).contains(Traits::THREAD_LOCAL) {
            reported!(
                self,
                new.name,
                ConflictingStorage { name: new.name, new: locality(new), old: locality(old) }
            )
        } else {
            false
        };
        if is_shown {
            self.relate_entity(id);
        }
    }
}
