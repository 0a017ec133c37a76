//! Types (C17 6.2.5): 32-bit handles into a table, with the qualifiers in the handle.

mod alignment;
mod arithmetic;
mod compatible;
mod spelling;
mod tags;

use rustc_hash::FxHashMap;

pub(crate) use arithmetic::{Bits, Floating, Integer};
pub(crate) use tags::{Field, Progress, Tag};

use crate::ast::Id;
use crate::lex::Symbol;
use crate::toolchain::options::{Dialect, Feature};
use crate::toolchain::target::Target;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Qualifiers: u32 {
        const CONST = 1;
        const VOLATILE = 2;
        const RESTRICT = 4;
        const ATOMIC = 8;
    }
}

/// A qualified type. The qualifiers of an array's elements are kept on the array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type(u32);

impl Type {
    /// The type of what is already reported or cannot be known. It is compatible with every type.
    pub(crate) const ERROR: Type = Type::at(0);
    pub(crate) const VOID: Type = Type::at(1);
    pub(crate) const BOOL: Type = Integer::Bool.ty();
    pub(crate) const CHAR: Type = Integer::Char.ty();
    pub(crate) const INT: Type = Integer::Int.ty();
    pub(crate) const DOUBLE: Type = Floating::Double.ty();

    const fn at(index: usize) -> Type {
        Type((index as u32) << 4)
    }

    fn index(self) -> usize {
        (self.0 >> 4) as usize
    }

    pub(crate) fn qualifiers(self) -> Qualifiers {
        Qualifiers::from_bits_truncate(self.0)
    }

    pub(crate) fn has(self, qualifiers: Qualifiers) -> bool {
        self.qualifiers().intersects(qualifiers)
    }

    pub(crate) fn with(self, qualifiers: Qualifiers) -> Type {
        Type(self.0 | qualifiers.bits())
    }

    pub(crate) fn unqualified(self) -> Type {
        Type(self.0 & !15)
    }

    /// `_Atomic` makes another type, and stays where other qualifiers are dropped.
    pub(in crate::sema) fn only_atomic(self) -> Type {
        Type(self.0 & !7)
    }

    /// The qualifiers that an object passes on to its members.
    pub(in crate::sema) fn inherited_qualifiers(self) -> Qualifiers {
        self.qualifiers() & (Qualifiers::CONST | Qualifiers::VOLATILE)
    }

    pub(crate) fn is_error(self) -> bool {
        self.index() == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub(crate) enum TypeKind {
    Error,
    Void,
    Integer(Integer),
    Enum(Id<Tag>),
    Floating(Floating),
    Complex(Type),
    Pointer(Type),
    Array(Type, Length),
    Vector(Type, u32),
    Function(Signature),
    Record(Id<Tag>),
    NullPointer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Length {
    Unknown,
    Fixed(u64),
    Variable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub result: Type,
    pub form: Form,
    pub convention: Convention,
    pub count: u32,
    first: u32,
}

/// What a function type says of its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Prototype,
    Variadic,
    Unspecified,
    /// From an old-style definition: calls are not checked, but a prototype must agree.
    OldDefinition,
}

/// How a function is called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Convention {
    #[default]
    Unstated,
    /// The target's own, named by an attribute.
    Usual,
    Microsoft,
    SystemV,
    Stdcall,
    Fastcall,
    Thiscall,
}

impl Convention {
    /// The attribute that names it, unless it is the target's own.
    pub fn attribute(self) -> Option<&'static str> {
        match self {
            Convention::Unstated | Convention::Usual => None,
            Convention::Microsoft => Some("ms_abi"),
            Convention::SystemV => Some("sysv_abi"),
            Convention::Stdcall => Some("stdcall"),
            Convention::Fastcall => Some("fastcall"),
            Convention::Thiscall => Some("thiscall"),
        }
    }
}

impl Signature {
    pub fn is_prototype(self) -> bool {
        matches!(self.form, Form::Prototype | Form::Variadic)
    }
}

/// A typedef gets an entry of its own with the same kind, so that messages can use its name.
#[derive(Clone, Copy, Debug)]
struct Entry {
    kind: TypeKind,
    /// `None` if it is incomplete or variable. A tag's size is in the tag.
    size: Option<u64>,
    /// What an array of any rank is made of.
    innermost: Option<Type>,
    /// 0 for that of the tag.
    align: u32,
    alias: Symbol,
    /// The type that the alias was declared with.
    aliased: Type,
    /// The qualifiers that the alias already says.
    implied: Qualifiers,
    variably_modified: bool,
    aligned_by_user: bool,
    /// It is a vector with clang's `ext_vector_type`.
    is_extended: bool,
}

#[derive(Debug)]
pub(crate) struct Types {
    target: Target,
    /// C23 6.2.7p1: two definitions with the same tag and content are compatible.
    merges_tags: bool,
    entries: Vec<Entry>,
    derived: FxHashMap<TypeKind, Type>,
    parameters: Vec<Type>,
    pub tags: tags::Tags,
    /// Where `va_list` is an array, the struct that it holds. C has no name for it.
    pub va_element: Option<TypeKind>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    entries: usize,
    parameters: usize,
    tags: tags::Mark,
}

impl Types {
    pub fn new(target: Target, dialect: Dialect, tokens: usize) -> Types {
        let mut types = Types {
            merges_tags: dialect.allows(Feature::TAG_REDEFINITION),
            target,
            entries: Vec::with_capacity(512 + tokens / 16),
            derived: FxHashMap::default(),
            parameters: Vec::new(),
            tags: tags::Tags::default(),
            va_element: None,
        };
        types.add(TypeKind::Error);
        types.add(TypeKind::Void);
        for kind in
            Integer::ALL.map(TypeKind::Integer).into_iter().chain(Floating::ALL.map(TypeKind::Floating))
        {
            types.add(kind);
        }
        if dialect.allows(Feature::BIT_INT) {
            Bits::all().for_each(|bits| _ = types.add(TypeKind::Integer(Integer::Precise(bits))));
        }
        types
    }

    pub fn mark(&self) -> Mark {
        Mark { entries: self.entries.len(), parameters: self.parameters.len(), tags: self.tags.mark() }
    }

    pub fn rollback(&mut self, mark: Mark) {
        for entry in self.entries.drain(mark.entries..) {
            if self.derived.get(&entry.kind).is_some_and(|ty| ty.index() >= mark.entries) {
                self.derived.remove(&entry.kind);
            }
        }
        self.parameters.truncate(mark.parameters);
        self.tags.rollback(mark.tags);
    }

    fn add(&mut self, kind: TypeKind) -> Type {
        let scalar = |size: u8| (Some(size.into()), self.target.scalar_align(size));
        let (size, align) = match kind {
            TypeKind::Error => (Some(1), 1),
            TypeKind::Void | TypeKind::Function(_) => (None, 1),
            TypeKind::Enum(_) | TypeKind::Record(_) => (None, 0),
            TypeKind::Integer(Integer::Precise(bits)) => {
                let (size, align) = self.target.bit_int_layout(bits.width);
                (Some(size.into()), align)
            }
            TypeKind::Integer(Integer::Short | Integer::UnsignedShort) => {
                (Some(2), self.target.short_align())
            }
            TypeKind::Integer(integer) => scalar(integer.size(&self.target)),
            TypeKind::Floating(Floating::Decimal64) => (Some(8), 8),
            TypeKind::Floating(floating) => scalar(floating.size(&self.target)),
            TypeKind::Pointer(_) | TypeKind::NullPointer => scalar(self.target.pointer_size),
            TypeKind::Complex(part) => (self.size(part).map(|size| 2 * size), self.align(part)),
            TypeKind::Array(element, Length::Fixed(length)) => {
                (self.size(element).map(|size| size.saturating_mul(length)), self.align(element))
            }
            TypeKind::Array(element, _) => (None, self.align(element)),
            TypeKind::Vector(element, count) => {
                let size = self.size(element).unwrap_or(1) * u64::from(count).next_power_of_two();
                (Some(size), self.target.vector_align(size, self.integer(element).is_some()))
            }
        };
        let variably_modified = match kind {
            TypeKind::Array(_, Length::Variable) => true,
            TypeKind::Array(inner, _) | TypeKind::Pointer(inner) => self.is_variably_modified(inner),
            TypeKind::Function(signature) => self.is_variably_modified(signature.result),
            _ => false,
        };
        let alias = Symbol::NONE;
        let implied = Qualifiers::empty();
        let element = if let TypeKind::Array(element, _) = kind { Some(element) } else { None };
        let aligned_by_user = element.is_some_and(|element| self.is_aligned_by_user(element));
        let innermost = element.map(|element| self.innermost_element(element));
        self.push(Entry {
            kind,
            size,
            innermost,
            align,
            alias,
            aliased: Type::ERROR,
            implied,
            variably_modified,
            aligned_by_user,
            is_extended: false,
        })
    }

    fn push(&mut self, entry: Entry) -> Type {
        self.entries.push(entry);
        Type::at(self.entries.len() - 1)
    }

    #[inline]
    fn intern(&mut self, kind: TypeKind) -> Type {
        if let Some(&known) = self.derived.get(&kind) {
            return known;
        }
        let ty = self.add(kind);
        self.derived.insert(kind, ty);
        ty
    }

    pub fn pointer(&mut self, pointee: Type) -> Type {
        if pointee.is_error() { Type::ERROR } else { self.intern(TypeKind::Pointer(pointee)) }
    }

    /// The pointer to a type if the unit has made it, as it has wherever that type decays.
    pub fn known_pointer(&self, pointee: Type) -> Type {
        self.derived.get(&TypeKind::Pointer(pointee)).copied().unwrap_or(Type::ERROR)
    }

    pub fn array(&mut self, element: Type, length: Length) -> Type {
        if element.is_error() {
            return Type::ERROR;
        }
        self.intern(TypeKind::Array(element.unqualified(), length)).with(element.qualifiers())
    }

    pub fn complex(&mut self, part: Type) -> Type {
        self.intern(TypeKind::Complex(part))
    }

    pub fn vector(&mut self, element: Type, count: u32) -> Type {
        self.intern(TypeKind::Vector(element.unqualified(), count)).with(element.qualifiers())
    }

    /// A vector whose lanes have names, and to which a scalar converts.
    pub fn extended_vector(&mut self, element: Type, count: u32) -> Type {
        let plain = self.vector(element, count);
        self.push(Entry { is_extended: true, ..self.entries[plain.index()] }).with(plain.qualifiers())
    }

    pub fn is_extended_vector(&self, ty: Type) -> bool {
        self.entries[ty.index()].is_extended
    }

    pub fn null_pointer(&mut self) -> Type {
        self.intern(TypeKind::NullPointer)
    }

    /// A pointer with the size that `__ptr32` or `__ptr64` gives it.
    pub fn resized(&mut self, ty: Type, size: u8) -> Type {
        if self.pointee(ty).is_none() {
            return ty;
        }
        let entry = Entry { size: Some(size.into()), align: size.into(), ..self.entries[ty.index()] };
        self.push(entry).with(ty.qualifiers())
    }

    pub fn function(&mut self, result: Type, parameters: &[Type], form: Form) -> Type {
        let first = self.parameters.len() as u32;
        let count = parameters.len() as u32;
        self.parameters.extend_from_slice(parameters);
        self.add(TypeKind::Function(Signature {
            result,
            form,
            convention: Convention::Unstated,
            count,
            first,
        }))
    }

    /// A function type like `signature`, with another result.
    pub fn returning(&mut self, result: Type, signature: Signature) -> Type {
        self.add(TypeKind::Function(Signature { result, ..signature }))
    }

    /// The same type, with another convention for the function that it is or that it leads to.
    pub fn with_convention(&mut self, ty: Type, convention: Convention) -> Type {
        let mut wrappers = Vec::new();
        let mut inner = ty;
        while let TypeKind::Pointer(next) | TypeKind::Array(next, _) = self.kind(inner) {
            wrappers.push(inner);
            inner = next;
        }
        let Some(signature) = self.signature(inner).filter(|it| it.convention != convention) else {
            return ty;
        };
        let function = self.add(TypeKind::Function(Signature { convention, ..signature }));
        wrappers.into_iter().rfold(function, |inner, wrapper| match self.kind(wrapper) {
            TypeKind::Array(_, length) => self.array(inner, length).with(wrapper.qualifiers()),
            _ => self.pointer(inner).with(wrapper.qualifiers()),
        })
    }

    /// The same type under a typedef's name.
    pub fn alias(&mut self, ty: Type, alias: Symbol) -> Type {
        if ty.is_error() {
            return ty;
        }
        self.push(Entry { alias, aliased: ty, implied: ty.qualifiers(), ..self.entries[ty.index()] })
            .with(ty.qualifiers())
    }

    /// The same type with another alignment.
    pub fn aligned(&mut self, ty: Type, align: u32) -> Type {
        if ty.is_error() {
            return ty;
        }
        self.push(Entry { align, aligned_by_user: true, ..self.entries[ty.index()] }).with(ty.qualifiers())
    }

    #[inline]
    pub fn kind(&self, ty: Type) -> TypeKind {
        self.entries[ty.index()].kind
    }

    /// The typedef name that it was written with, or `Symbol::NONE`.
    pub fn alias_of(&self, ty: Type) -> Symbol {
        self.entries[ty.index()].alias
    }

    /// What the typedef name that it was written with stands for, under the qualifiers of both.
    pub fn aliased(&self, ty: Type) -> Option<Type> {
        let entry = &self.entries[ty.index()];
        let kept = |aliased: Type| aliased.unqualified().with(ty.qualifiers());
        (entry.alias != Symbol::NONE).then(|| kept(entry.aliased))
    }

    pub fn parameters(&self, signature: Signature) -> &[Type] {
        &self.parameters[signature.first as usize..][..signature.count as usize]
    }

    /// The size in bytes, unless the type is incomplete or of variable length.
    #[inline]
    pub fn size(&self, ty: Type) -> Option<u64> {
        let entry = &self.entries[ty.index()];
        match entry.kind {
            TypeKind::Enum(tag) | TypeKind::Record(tag) => self.tags[tag].size,
            _ => entry.size,
        }
    }

    /// Whether it is an object type whose size is known, if only at run time.
    #[inline]
    pub fn is_complete(&self, ty: Type) -> bool {
        self.size(ty).is_some()
            || matches!(self.kind(ty), TypeKind::Array(_, length) if length != Length::Unknown)
    }

    /// Whether it is a variable-length array, or an array of those whose length is yet unknown.
    pub fn has_variable_size(&self, ty: Type) -> bool {
        match self.kind(ty) {
            TypeKind::Array(element, Length::Unknown) => self.size(element).is_none(),
            TypeKind::Array(..) => self.size(ty).is_none(),
            _ => false,
        }
    }

    pub fn is_variably_modified(&self, ty: Type) -> bool {
        self.entries[ty.index()].variably_modified
    }

    #[inline]
    pub fn pointee(&self, ty: Type) -> Option<Type> {
        if let TypeKind::Pointer(pointee) = self.kind(ty) { Some(pointee) } else { None }
    }

    /// The element type of an array, with the array's qualifiers.
    pub fn element(&self, ty: Type) -> Option<Type> {
        if let TypeKind::Array(element, _) = self.kind(ty) {
            Some(element.with(ty.qualifiers()))
        } else {
            None
        }
    }

    /// The type itself, or what an array of any rank is made of.
    pub fn innermost_element(&self, ty: Type) -> Type {
        self.entries[ty.index()].innermost.map_or(ty, |element| element.with(ty.qualifiers()))
    }

    pub fn signature(&self, ty: Type) -> Option<Signature> {
        if let TypeKind::Function(signature) = self.kind(ty) { Some(signature) } else { None }
    }

    pub fn record(&self, ty: Type) -> Option<&Tag> {
        if let TypeKind::Record(tag) = self.kind(ty) { Some(&self.tags[tag]) } else { None }
    }

    pub fn is_void(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Void)
    }

    pub fn is_array(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Array(..))
    }

    pub fn is_unsized_array(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Array(_, Length::Unknown))
    }

    pub fn is_function(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Function(_))
    }

    pub fn is_record(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Record(_))
    }

    pub fn is_vector(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Vector(..))
    }

    #[inline]
    pub fn is_real(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Integer(_) | TypeKind::Enum(_) | TypeKind::Floating(_))
    }

    #[inline]
    pub fn is_arithmetic(&self, ty: Type) -> bool {
        self.is_real(ty) || matches!(self.kind(ty), TypeKind::Complex(_))
    }

    #[inline]
    pub fn is_scalar(&self, ty: Type) -> bool {
        self.is_arithmetic(ty) || matches!(self.kind(ty), TypeKind::Pointer(_) | TypeKind::NullPointer)
    }

    /// 6.3.2.1p3 and p4: arrays and functions become pointers.
    pub fn decayed(&mut self, ty: Type) -> Type {
        match self.kind(ty) {
            TypeKind::Array(element, _) => self.pointer(element.with(ty.qualifiers())),
            TypeKind::Function(_) => self.pointer(ty),
            _ => ty,
        }
    }
}
