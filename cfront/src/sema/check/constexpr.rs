//! `constexpr` objects (C23 6.7.2), and the named constants that they make (6.6).

use rustc_hash::FxHashMap;

use super::pass::Pass;
use super::specifiers::Specified;
use crate::ast::{Expr, Id, InitDeclarator, Keyword, Name};
use crate::sema::constants::operand::{Known, Marks, Operand};
use crate::sema::model::scope::Entity;
use crate::sema::model::types::{Qualifiers, Type, TypeKind};

/// The scalars that initializers name, by their object and their offset in it. The others are 0.
pub(in crate::sema) type Values = FxHashMap<(Id<Entity>, u64), Operand>;

impl Pass<'_> {
    /// 6.7.2p4 to p6. Returns the object's type.
    #[cold]
    pub fn constexpr_type(
        &mut self,
        specified: &Specified,
        name: Name,
        ty: Type,
        part: InitDeclarator,
    ) -> Type {
        let forbidden = Qualifiers::VOLATILE | Qualifiers::RESTRICT | Qualifiers::ATOMIC;
        let fields = self.types.record(self.types.innermost_element(ty)).map_or(0..0, |tag| tag.fields());
        let has_forbidden = self.types.tags.fields[fields].iter().any(|field| field.ty.has(forbidden));
        let subject = if specified.storage == Some(Keyword::Extern) {
            "an `extern` name"
        } else if specified.has(Keyword::ThreadLocal) {
            "a thread-local object"
        } else if part.initializer.is_none() && !specified.has(Keyword::AutoType) {
            "an object without an initializer"
        } else if ty.has(forbidden) || has_forbidden {
            "what is `volatile`, `restrict` or `_Atomic`"
        } else if self.types.is_variably_modified(ty) {
            "a type whose lengths are not constant"
        } else {
            return ty.with(Qualifiers::CONST);
        };
        report!(self, name, MisplacedSpecifier { keyword: "constexpr", subject });
        Type::ERROR
    }

    /// 6.7.2p5: the conversion to the object's type must not change a value, and a pointer must be null.
    #[cold]
    pub fn check_exact(&mut self, given: &Operand, stored: &Operand, id: Id<Expr>) {
        let is_exact = match (self.types.kind(stored.ty), given.known) {
            (_, Known::Nothing) => true,
            (TypeKind::Pointer(_), _) => given.as_integer() == Some(0),
            (TypeKind::Integer(_) | TypeKind::Enum(_), _) => {
                self.types.is_integer(given.ty) && given.as_integer() == stored.as_integer()
            }
            (TypeKind::Floating(_), Known::Integer | Known::Float) => {
                self.converted(*stored, given.ty).bits == given.bits
            }
            (TypeKind::Floating(_), _) => self.types.is_real(given.ty),
            _ => true,
        };
        if !is_exact {
            report!(self, id, InexactConstant { ty: stored.ty });
        }
    }

    /// The value of an lvalue with the mark `NAMED_CONSTANT`.
    #[cold]
    pub fn named_constant(&self, object: &Operand) -> Operand {
        let ty = object.ty.unqualified();
        let key = (Id::from_index((object.bits >> 64) as usize - 1), object.bits as u64);
        if !self.types.is_scalar(ty) || object.is(Marks::BIT_FIELD) {
            return Operand::opaque(ty);
        }
        let stored = self.named_constants.get(&key).copied().unwrap_or(Operand::integer(Type::INT, 0));
        let marks = match self.types.kind(ty) {
            _ if stored.is(Marks::LENIENT) => Marks::LENIENT,
            TypeKind::Floating(_) => Marks::FLOAT_LITERAL,
            _ if self.types.is_integer(ty) => Marks::STRICT,
            _ => Marks::empty(),
        };
        Operand { marks, ..self.converted(stored, ty) }
    }
}
