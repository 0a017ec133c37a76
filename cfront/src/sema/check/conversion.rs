//! Conversions as if by assignment (C17 6.5.16.1), and casts (6.5.4).

use super::pass::Pass;
use crate::ast::{Expr, Id, TagKind, TypeName};
use crate::sema::constants::operand::{Known, Marks, Operand};
use crate::sema::model::observation::Observation;
use crate::sema::model::types::{Integer, Qualifiers, Type, TypeKind};
use crate::toolchain::options::Feature;

/// Why a value is converted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::sema) enum Purpose {
    Assignment,
    Initialization,
    Return,
    /// Its number from 1, and the callee.
    Argument(u32, Id<Expr>),
}

impl Pass<'_> {
    /// 6.3.2.3p3.
    #[inline]
    pub fn is_null(&self, value: &Operand) -> bool {
        value.as_integer() == Some(0) && value.is(Marks::STRICT | Marks::NULL)
            || matches!(self.types.kind(value.ty), TypeKind::NullPointer)
    }

    /// Vectors that differ at most in the signedness or the name of their integer lanes, or that
    /// the dialect converts because they have one size.
    pub fn are_alike_vectors(&self, a: Type, b: Type) -> bool {
        let (TypeKind::Vector(x, m), TypeKind::Vector(y, n)) = (self.types.kind(a), self.types.kind(b))
        else {
            return false;
        };
        let is_same_class = self.types.is_integer(x) == self.types.is_integer(y);
        let is_lax = self.allows(Feature::LAX_VECTORS) && (is_same_class || self.allows(Feature::CLANG));
        self.types.size(a) == self.types.size(b) && (m == n && is_same_class || is_lax)
    }

    /// Checks that a value may be stored in the unqualified type `to`.
    #[inline]
    pub fn assign(&mut self, to: Type, value: &Operand, id: Id<Expr>, purpose: Purpose) {
        self.check_decay(value, id);
        if let Some(assigned) = &mut self.facts.assigned {
            assigned.push((id, to));
        }
        let is_plain = to == value.ty && to != Type::VOID
            || self.types.is_arithmetic(to) && self.types.is_arithmetic(value.ty);
        if !is_plain {
            self.assign_other(to, value, id, purpose);
        } else if to != value.ty {
            self.facts.observations.push(Observation::Conversion { value: id, to });
        }
    }

    fn assign_other(&mut self, to: Type, value: &Operand, id: Id<Expr>, purpose: Purpose) {
        use TypeKind::{Enum, Error, NullPointer, Pointer, Record, Void};
        let from = value.ty;
        let is_shown = match (self.types.kind(to), self.types.kind(from)) {
            (Error, _) | (_, Error) | (TypeKind::Integer(Integer::Bool), Pointer(_) | NullPointer) => return,
            (Pointer(_), TypeKind::Integer(Integer::Bool) | Enum(_)) | (Enum(_), Pointer(_))
                if !self.allows(Feature::ANY_INTEGER_POINTERS) =>
            {
                reported!(self, id, IncompatibleTypes { place: purpose, wanted: to, given: from })
            }
            (Pointer(_) | NullPointer, _) if self.is_null(value) => return,
            (Pointer(x), Pointer(y)) => self.assign_pointer([to, from], [x, y], id, purpose),
            (_, Void) => reported!(self, id, VoidValue { place: purpose }),
            (Pointer(_), TypeKind::Integer(_) | Enum(_)) => {
                reported!(
                    self,
                    id,
                    IntConversion {
                        place: purpose,
                        kind: "a pointer",
                        wanted: to,
                        other: "an integer",
                        given: from
                    }
                )
            }
            (TypeKind::Integer(_) | Enum(_), Pointer(_)) => {
                reported!(
                    self,
                    id,
                    IntConversion {
                        place: purpose,
                        kind: "an integer",
                        wanted: to,
                        other: "a pointer",
                        given: from
                    }
                )
            }
            (Record(_), Record(_)) if self.types.compatible(to, from) => return,
            _ if self.types.is_extended_vector(to) && self.types.is_real(from) => return,
            (Record(_), _)
                if let Purpose::Argument(_, callee) = purpose
                    && self.fits_transparent(to, value) =>
            {
                if !self.facts.entity(self.tree, callee).is_some_and(|it| self.is_from_system(it)) {
                    self.gnu(id, "passing a member's type for a union");
                }
                return;
            }
            _ if self.are_alike_vectors(to, from) => return,
            _ => reported!(self, id, IncompatibleTypes { place: purpose, wanted: to, given: from }),
        };
        if is_shown {
            self.facts.observations.push(Observation::Mismatch { value: id, to });
        }
        if is_shown
            && let Purpose::Argument(_, callee) = purpose
            && let Some(entity) = self.facts.entity(self.tree, callee)
        {
            self.relate_entity(entity);
        }
    }

    /// Returns whether it has reported.
    fn assign_pointer(
        &mut self,
        [to, from]: [Type; 2],
        [x, y]: [Type; 2],
        id: Id<Expr>,
        purpose: Purpose,
    ) -> bool {
        let types = &*self.types;
        let is_void = |ty: Type| types.is_void(ty) && !ty.has(Qualifiers::ATOMIC);
        if is_void(x) || is_void(y) {
            if types.is_function(x) || types.is_function(y) {
                self.gnu(self.users_part(id), "converting between a function pointer and `void *`");
                return false;
            }
        } else if !types.compatible(x.only_atomic(), y.only_atomic()) {
            let unsigned =
                |ty: Type| types.integer(ty).map(|kind| (kind.unsigned(), ty.has(Qualifiers::ATOMIC)));
            let are_enums = matches!((types.kind(x), types.kind(y)), (TypeKind::Enum(_), TypeKind::Enum(_)));
            return match unsigned(x) {
                Some(kind) if unsigned(y) == Some(kind) && !are_enums => {
                    reported!(self, id, PointerSign { place: purpose, wanted: to, given: from })
                }
                _ if self.are_alike_vectors(x, y) || self.is_plan9_member(x, y) => false,
                _ if types.is_function(x)
                    && types.is_function(y)
                    && self.allows(Feature::FUNCTION_POINTER_WARNING) =>
                {
                    reported!(self, id, IncompatibleFunction { place: purpose, wanted: to, given: from })
                }
                _ if self.allows(Feature::FUNCTION_POINTER_WARNING)
                    && self.differ_in_inner_qualifiers(x, y) =>
                {
                    reported!(self, id, NestedQualifiers { place: purpose, wanted: to, given: from })
                }
                _ => reported!(self, id, IncompatiblePointer { place: purpose, wanted: to, given: from }),
            };
        } else if types.is_array(x) && x.qualifiers() != y.qualifiers() {
            self.gnu_before_c23(id, "converting between pointers to arrays with different qualifiers");
        }
        let lost = y.qualifiers() - x.qualifiers() - Qualifiers::ATOMIC;
        match self.types.kind(y) {
            _ if lost.is_empty() => false,
            TypeKind::Function(_) => false,
            TypeKind::Array(..) => {
                reported!(
                    self,
                    id,
                    DiscardedArrayQualifiers { place: purpose, qualifiers: &*lost.to_string(), ty: from }
                )
            }
            _ => reported!(
                self,
                id,
                DiscardedQualifiers { place: purpose, qualifiers: &*lost.to_string(), ty: from }
            ),
        }
    }

    /// As `const char *` and `char *` do.
    fn differ_in_inner_qualifiers(&self, mut a: Type, mut b: Type) -> bool {
        while let Some(inner) = self.types.pointee(a).zip(self.types.pointee(b)) {
            (a, b) = inner;
        }
        self.types.compatible(a.unqualified(), b.unqualified())
    }

    fn is_plan9_member(&self, inner: Type, outer: Type) -> bool {
        let (TypeKind::Record(inner), TypeKind::Record(outer)) =
            (self.types.kind(inner), self.types.kind(outer))
        else {
            return false;
        };
        self.allows(Feature::PLAN9) && self.types.tags.embeds(outer, inner)
    }

    /// Whether `union` has the attribute `transparent_union`, and a member that takes the value.
    fn fits_transparent(&self, union: Type, value: &Operand) -> bool {
        let types = &*self.types;
        let takes = |member: Type| match (types.pointee(member), types.pointee(value.ty)) {
            (Some(_), _) if self.is_null(value) => true,
            (Some(x), Some(y)) => {
                types.is_void(x) || types.is_void(y) || types.compatible(x.unqualified(), y.unqualified())
            }
            _ => types.compatible(member.unqualified(), value.ty),
        };
        (types.record(union).filter(|tag| tag.is_transparent))
            .is_some_and(|tag| types.tags.fields[tag.fields()].iter().any(|field| takes(field.ty)))
    }

    pub fn cast(&mut self, id: Id<Expr>, type_name: Id<TypeName>, inner: Id<Expr>) -> Operand {
        use TypeKind::{Enum, Error, Integer, NullPointer, Pointer, Record, Vector, Void};
        let to = self.type_name(type_name).unqualified();
        let value = self.value(inner);
        let from = value.ty;
        let same_size = self.types.size(to) == self.types.size(from);
        match (self.types.kind(to), self.types.kind(from)) {
            (Void, _) => return Operand::of(to),
            (Error, _) | (_, Error) => return Operand::ERROR,
            (Enum(_) | Record(_), _) if !self.types.is_complete(to) => {
                report!(self, type_name, IncompleteType { subject: "the cast", ty: to });
                return Operand::ERROR;
            }
            (Pointer(x), Pointer(y)) => {
                if self.types.is_function(x) != self.types.is_function(y) && !self.is_null(&value) {
                    self.gnu(id, "casting between a function pointer and an object pointer");
                }
            }
            (Pointer(_), Integer(_) | Enum(_)) | (Integer(_) | Enum(_), Pointer(_)) => {}
            _ if self.types.is_arithmetic(to) && self.types.is_arithmetic(from) => {}
            (Pointer(_) | NullPointer, _) if self.is_null(&value) => {}
            (_, NullPointer) if self.types.same(to, Type::BOOL) => {}
            _ if self.types.is_extended_vector(to) && self.types.is_real(from) => {}
            (Vector(..), Vector(..) | Integer(_) | Enum(_)) | (Integer(_), Vector(..)) if same_size => {}
            (Record(x), Record(y)) if x == y => self.gnu(id, "casting a struct or union to its own type"),
            (Record(_), _) if self.is_member_type(to, from) => self.gnu(id, "casting to a union"),
            _ => {
                report!(self, id, InvalidCast { given: from, wanted: to });
                return Operand::ERROR;
            }
        }
        let mut result = self.converted(value, to);
        if result.known == Known::Nothing && value.is_constant() && self.types.is_record(to) {
            result.known = Known::Opaque;
        }
        let is_void_pointer =
            self.types.pointee(to).is_some_and(|x| self.types.is_void(x) && x == x.unqualified());
        result.marks.set(Marks::NULL, is_void_pointer && self.types.is_integer(from) && self.is_null(&value));
        result
            .marks
            .set(Marks::STRICT, self.types.is_integer(to) && value.is(Marks::STRICT | Marks::FLOAT_LITERAL));
        result
    }

    fn is_member_type(&self, union: Type, ty: Type) -> bool {
        let tag = self.types.record(union).filter(|tag| tag.kind == TagKind::Union);
        let mut fields = tag.into_iter().flat_map(|tag| &self.types.tags.fields[tag.fields()]);
        fields.any(|field| self.types.compatible(field.ty.unqualified(), ty))
    }
}
