//! The definitions of enums (C17 6.7.2.2), and C23's enums with a fixed type (6.7.3.3).

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::attributes::Attributes;
use super::pass::Pass;
use crate::ast::{Enumerator, Id, List, TagSpecifier, TokenRange};
use crate::lex::TokenKind;
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::{Entity, EntityKind};
use crate::sema::model::types::{Integer, Progress, Tag, Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};
use crate::toolchain::target::System;

/// The value and the type of an enumerator.
type Value = (i128, Integer);

impl Pass<'_> {
    /// Obeys the `: type` of an enum. All its declarations must have the same.
    pub fn fix_enum_type(&mut self, id: Id<Tag>, specifier: TagSpecifier) {
        let tag = self.types.tags[id];
        let Some(base) = specifier.base else {
            if tag.is_fixed {
                report!(
                    self,
                    tag.name,
                    ConflictingTypes { name: tag.name, new: "`enum`", old: tag.underlying.ty() }
                );
            }
            return;
        };
        self.needs(Standard::C23, base, "an enum with a fixed type");
        let ty = self.type_name(base);
        match self.types.kind(ty) {
            TypeKind::Integer(kind) if tag.size.is_some() && (tag.underlying != kind || !tag.is_fixed) => {
                report!(self, base, ConflictingTypes { name: tag.name, new: ty, old: tag.underlying.ty() });
            }
            TypeKind::Integer(kind) if kind <= Integer::UnsignedInt128 => {
                self.set_underlying(id, kind);
                self.types.tags.tags.change(id).is_fixed = true;
            }
            _ => report!(self, base, NotInteger { subject: "the type of an enum", ty }),
        }
    }

    fn set_underlying(&mut self, id: Id<Tag>, kind: Integer) {
        let size = self.types.size(kind.ty());
        let align = self.types.align(kind.ty());
        let tag = self.types.tags.tags.change(id);
        tag.underlying = kind;
        tag.size = size;
        tag.align = align;
    }

    /// `repeated` is an earlier definition, whose enumerators this one may declare again.
    pub fn define_enum(
        &mut self,
        id: Id<Tag>,
        list: List<Enumerator>,
        attributes: &Attributes,
        range: TokenRange,
        repeated: Option<Id<Tag>>,
    ) {
        let Tag { is_fixed, underlying, ty, .. } = self.types.tags[id];
        // It is `None` after an enumerator that is wrong.
        let mut last = Some((-1, if is_fixed { underlying } else { Integer::Int }));
        let mut least = 0;
        let mut most = 0;
        let mut wide = Vec::new();
        let mut hash = 0u64;
        for enumerator in self.tree.list(list).map(|id| self.tree[id]) {
            let Enumerator { name, attributes, .. } = enumerator;
            last = self.enumerator_value(enumerator, last, is_fixed.then_some(underlying));
            self.opens_attributes(name.position + 1);
            let mut own = Attributes::default();
            self.attributes(attributes, &mut own);
            let mut entity =
                Entity { traits: own.traits, ..Entity::new(name, EntityKind::Enumerator, Type::ERROR) };
            if let Some((value, kind)) = last {
                least = least.min(value);
                most = most.max(value);
                entity.ty = if is_fixed { ty } else { kind.ty() };
                hash =
                    hash.wrapping_add(FxBuildHasher.hash_one((name.symbol, value)).rotate_left(value as u32));
            }
            entity.number = self.facts.store(last.map_or(0, |(value, _)| value));
            let declared =
                if repeated.is_some() { self.scopes.declare(entity) } else { self.declare_unlinked(entity) };
            self.facts.observations.push(Observation::Enumerator { entity: declared, of: id });
            if last.is_some_and(|(_, kind)| kind != Integer::Int) {
                wide.push(declared);
            }
        }
        if self.tokens[range.end as usize - 2].kind == TokenKind::Comma {
            self.needs(Standard::C99, TokenRange::at(range.end - 2), "a comma at the end of an enum");
        }
        if !is_fixed {
            let kind = self.type_for_values(id, [least, most], attributes);
            self.set_underlying(id, kind);
        }
        let tag = self.types.tags.tags.change(id);
        tag.enumerators = hash;
        tag.progress = Progress::Defined;
        for entity in wide {
            self.scopes.entities.change(entity).ty = ty;
        }
    }

    fn enumerator_value(
        &mut self,
        enumerator: Enumerator,
        last: Option<Value>,
        fixed: Option<Integer>,
    ) -> Option<Value> {
        let name = enumerator.name;
        let place = enumerator.value.map_or(enumerator.name.range(), |it| self.tree[it].range);
        let (value, mut kind) = match enumerator.value {
            Some(value) => {
                let value = self.integer_constant(value, "the value of an enumerator")?;
                (value.bits, fixed.or(self.types.integer(value.ty))?)
            }
            None => last.map(|(value, kind)| (value.saturating_add(1), kind))?,
        };
        // For MSVC, each enumerator is an `int`.
        if self.target.system == System::Msvc && (fixed.is_none() || enumerator.value.is_some()) {
            let kind = fixed.unwrap_or(Integer::Int);
            return Some((self.types.wrap(value, kind), kind));
        }
        if fixed.is_none() && self.allows(Feature::FIXED_ENUMS) && !self.types.fits(value, kind) {
            kind = kind.and_wider().find(|&wider| self.types.fits(value, wider)).unwrap_or(kind);
        }
        if !self.types.fits(value, kind) {
            report!(self, name, EnumeratorOverflow { name, ty: kind.ty() });
            return None;
        }
        if fixed.is_none() && self.types.fits(value, Integer::Int) {
            kind = Integer::Int;
        } else if fixed.is_none() {
            self.gnu_before_c23(place, "an enumerator outside the range of `int`");
        }
        Some((value, kind))
    }

    fn type_for_values(&mut self, id: Id<Tag>, [least, most]: [i128; 2], attributes: &Attributes) -> Integer {
        let is_short = attributes.packed || self.target.has_short_enums;
        if self.target.system == System::Msvc {
            return Integer::Int;
        }
        let smallest =
            self.mode_size(attributes).unwrap_or(if is_short { 1 } else { self.target.int_size.into() });
        let kinds =
            [1, 2, 4, 8, 16].into_iter().filter(|&size| size >= smallest && (size < 16 || smallest == 16));
        let underlying = (kinds.filter_map(|size| self.types.integer_of_size(size)))
            .map(|kind| if least < 0 { kind } else { kind.unsigned() })
            .find(|&kind| self.types.fits(least, kind) && self.types.fits(most, kind));
        if underlying.is_none() {
            report!(self, self.types.tags[id].name, IntegerTooLarge { ty: "the widest type of an enum" });
        }
        underlying.unwrap_or(Integer::LongLong)
    }
}
