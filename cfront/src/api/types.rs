//! Types, as users take them apart.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::Entity;
use crate::Unit;
use crate::ast::{Id, TagKind};
use crate::lex::Symbol;
use crate::sema::Referent;
use crate::sema::model::types::{self, Form, Integer, Length, Qualifiers, TypeKind as Inner, Types};

/// A type with its qualifiers, laid out for the unit's target.
///
/// It displays as C spells it. With `{:#}`, typedef names give way to what they stand for. Two types of one
/// unit are equal if they are the same type with the same qualifiers, whatever typedef names they were written with.
///
/// ```
/// use cfront::{Options, TypeKind, Unit};
///
/// let source = "typedef struct point { char tag; int x; } Point; const Point *p;";
/// let unit = Unit::from_source("a.c", source, &Options::default());
/// let ty = unit.nodes().last().unwrap().ty().unwrap();
/// assert_eq!(format!("{ty} is {ty:#}"), "const Point * is const struct point *");
///
/// let TypeKind::Pointer { pointee, .. } = ty.kind() else { panic!() };
/// assert_eq!(pointee.size(), Some(8));
/// let offsets: Vec<_> = pointee.members().filter_map(|member| member.offset()).collect();
/// assert_eq!(offsets, [0, 4]);
/// ```
#[derive(Clone, Copy)]
pub struct Type<'u> {
    unit: &'u Unit,
    ty: types::Type,
}

/// The form of a [`Type`], behind any typedef names.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum TypeKind<'u> {
    /// `void`
    Void,
    /// `_Bool`
    Bool,
    /// Any other integer type but an enum. Its `name` is the usual one, such as `"unsigned long"`.
    #[non_exhaustive]
    Integer { name: &'static str, signed: bool },
    /// A real floating type, with a `name` such as `"double"`.
    #[non_exhaustive]
    Floating { name: &'static str },
    /// `part _Complex`
    #[non_exhaustive]
    Complex { part: Type<'u> },
    /// `pointee *`
    #[non_exhaustive]
    Pointer { pointee: Type<'u> },
    /// `element[length]`. The length is `None` if it is left out, or `variable`.
    #[non_exhaustive]
    Array { element: Type<'u>, length: Option<u64>, variable: bool },
    /// A GNU vector of `length` elements.
    #[non_exhaustive]
    Vector { element: Type<'u>, length: u64 },
    /// `result (parameters)` or `result (parameters, ...)`. Without a `prototype` it lists no parameters.
    #[non_exhaustive]
    Function { result: Type<'u>, parameters: Vec<Type<'u>>, variadic: bool, prototype: bool },
    /// `struct tag`
    #[non_exhaustive]
    Struct { tag: Entity<'u> },
    /// `union tag`
    #[non_exhaustive]
    Union { tag: Entity<'u> },
    /// `enum tag`, which is compatible with the `underlying` integer type.
    #[non_exhaustive]
    Enum { tag: Entity<'u>, underlying: Type<'u> },
    /// A part of a type that an error has left unknown.
    Unknown,
    /// `nullptr_t`
    NullPointer,
}

impl<'u> Type<'u> {
    pub(super) fn new(unit: &'u Unit, ty: types::Type) -> Option<Type<'u>> {
        (!ty.is_error()).then_some(Type { unit, ty })
    }

    fn types(self) -> &'u Types {
        &self.unit.analysis.semantics.types
    }

    fn entity(self, referent: Referent) -> Entity<'u> {
        Entity { unit: self.unit, subject: referent.into() }
    }

    pub(super) fn tag(self) -> Option<Entity<'u>> {
        let (Inner::Record(tag) | Inner::Enum(tag)) = self.types().kind(self.ty) else { return None };
        Some(self.entity(Referent::Tag(tag)))
    }

    /// Its form and its parts.
    pub fn kind(self) -> TypeKind<'u> {
        let types = self.types();
        let other = |ty| Type { ty, ..self };
        match types.kind(self.ty) {
            Inner::Error => TypeKind::Unknown,
            Inner::Void => TypeKind::Void,
            Inner::NullPointer => TypeKind::NullPointer,
            Inner::Integer(Integer::Bool) => TypeKind::Bool,
            Inner::Integer(integer) => {
                TypeKind::Integer { name: integer.spelling(), signed: types.is_signed(integer) }
            }
            Inner::Floating(floating) => TypeKind::Floating { name: floating.spelling() },
            Inner::Complex(part) => TypeKind::Complex { part: other(part) },
            Inner::Pointer(pointee) => TypeKind::Pointer { pointee: other(pointee) },
            Inner::Array(element, length) => TypeKind::Array {
                element: other(types.element(self.ty).unwrap_or(element)),
                length: if let Length::Fixed(length) = length { Some(length) } else { None },
                variable: length == Length::Variable,
            },
            Inner::Vector(element, length) => {
                TypeKind::Vector { element: other(element), length: length.into() }
            }
            Inner::Function(signature) => {
                let prototype = signature.is_prototype();
                let parameters = if prototype { types.parameters(signature) } else { &[] };
                TypeKind::Function {
                    result: other(signature.result),
                    parameters: parameters.iter().copied().map(other).collect(),
                    variadic: signature.form == Form::Variadic,
                    prototype,
                }
            }
            Inner::Record(id) | Inner::Enum(id) => {
                let tag = self.entity(Referent::Tag(id));
                match types.tags[id].kind {
                    TagKind::Struct => TypeKind::Struct { tag },
                    TagKind::Union => TypeKind::Union { tag },
                    TagKind::Enum => {
                        TypeKind::Enum { tag, underlying: other(types.tags[id].underlying.ty()) }
                    }
                }
            }
        }
    }

    /// The typedef name that it was written with.
    pub fn typedef_name(self) -> Option<&'u str> {
        let symbol = self.types().alias_of(self.ty);
        (symbol != Symbol::NONE).then(|| self.unit.analysis.names.resolve(symbol))
    }

    /// One step along a chain of typedefs: the type that its [`typedef_name`](Type::typedef_name) was declared with.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let unit = Unit::from_source("a.c", "typedef long word; typedef word cell; cell c;", &Options::default());
    /// let chain = std::iter::successors(unit.nodes().last().unwrap().ty(), |ty| ty.aliased());
    /// assert_eq!(chain.map(|ty| ty.to_string()).collect::<Vec<_>>(), ["cell", "word", "long"]);
    /// ```
    pub fn aliased(self) -> Option<Type<'u>> {
        Type::new(self.unit, self.types().aliased(self.ty)?)
    }

    /// The members that `.` can name, with those of anonymous members, in order. Each comes with its offset in
    /// bits from the start of this type.
    pub fn named_members(self) -> impl Iterator<Item = (Entity<'u>, u64)> {
        let mut pending: Vec<_> = self.members().rev().map(|member| (member, 0_u64)).collect();
        std::iter::from_fn(move || {
            loop {
                let (member, base) = pending.pop()?;
                let offset = base.saturating_add(member.bit_offset().unwrap_or(u64::MAX));
                if member.name().is_some() {
                    return Some((member, offset));
                }
                pending.extend(
                    member.ty().into_iter().flat_map(Type::members).rev().map(|inner| (inner, offset)),
                );
            }
        })
    }

    /// What `offsetof` gives for a member, which may be in an anonymous member. It is rounded down for a bit-field.
    pub fn offset_of(self, name: &str) -> Option<u64> {
        self.named_members().find(|(member, _)| member.name() == Some(name)).map(|(_, bits)| bits / 8)
    }

    /// The members of a struct or union, in order. Any other type has none.
    pub fn members(self) -> impl DoubleEndedIterator<Item = Entity<'u>> + ExactSizeIterator {
        let fields = self.types().record(self.ty).map_or(0..0, |tag| tag.fields());
        fields.map(move |index| self.entity(Referent::Field(Id::from_index(index))))
    }

    /// What `sizeof` gives, unless the type is incomplete, a function or of variable length.
    pub fn size(self) -> Option<u64> {
        self.types().size(self.ty)
    }

    /// What `_Alignof` gives, unless the type is incomplete or a function.
    pub fn alignment(self) -> Option<u64> {
        self.types().is_complete(self.ty).then(|| self.types().minimum_align(self.ty).into())
    }

    /// Whether it is `const`.
    pub fn is_const(self) -> bool {
        self.ty.has(Qualifiers::CONST)
    }

    /// Whether it is `volatile`.
    pub fn is_volatile(self) -> bool {
        self.ty.has(Qualifiers::VOLATILE)
    }

    /// Whether it is `restrict`.
    pub fn is_restrict(self) -> bool {
        self.ty.has(Qualifiers::RESTRICT)
    }

    /// Whether it is `_Atomic`.
    pub fn is_atomic(self) -> bool {
        self.ty.has(Qualifiers::ATOMIC)
    }

    /// The same type without its qualifiers.
    pub fn unqualified(self) -> Type<'u> {
        Type { ty: self.ty.unqualified(), ..self }
    }

    /// Whether the two are compatible (C17 6.2.7). The types of different units never are.
    pub fn is_compatible_with(self, other: Type) -> bool {
        std::ptr::eq(self.unit, other.unit) && self.types().compatible(self.ty, other.ty) || self == other
    }
}

impl PartialEq for Type<'_> {
    fn eq(&self, other: &Self) -> bool {
        if std::ptr::eq(self.unit, other.unit) {
            return self.ty.is_error() == other.ty.is_error() && self.types().same(self.ty, other.ty);
        }
        // The type of a macro is in a table of its own.
        self.unit.serial == other.unit.serial
            && self.tag() == other.tag()
            && format!("{self:#}") == format!("{other:#}")
    }
}

impl Eq for Type<'_> {}

impl Hash for Type<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let inner = |ty: &types::Type| self.types().pointee(*ty).or(self.types().element(*ty));
        for ty in std::iter::successors(Some(self.ty), inner).take(4) {
            (ty.qualifiers().bits(), std::mem::discriminant(&self.types().kind(ty))).hash(state);
            (self.types().integer(ty), Type { ty, ..*self }.tag().and_then(Entity::name)).hash(state);
        }
    }
}

impl fmt::Display for Type<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&self.types().spell(self.ty, &self.unit.analysis.names, !formatter.alternate()))
    }
}

impl fmt::Debug for Type<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "`{self}`")
    }
}
