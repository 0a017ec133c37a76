//! Declarations of variables (C17 6.7): their storage, their deduced types and their initializers.

use super::pass::Pass;
use super::specifiers::Specified;
use crate::ast::*;
use crate::sema::constants::operand::{Marks, Operand};
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Meaning, Traits};
use crate::sema::model::types::{Qualifiers, Type};
use crate::toolchain::options::Feature;

impl Pass<'_> {
    /// `__auto_type name = value`, or the same with C23's `auto`. clang also takes `*` and several names.
    pub fn deduced_variable(
        &mut self,
        specified: &Specified,
        name: Name,
        part: InitDeclarator,
        index: usize,
    ) -> Id<Entity> {
        let kinds = self.tree.declarator_chain(part.declarator).map(|id| self.tree[id].kind);
        let stars = kinds.clone().filter(|kind| matches!(kind, DeclaratorKind::Pointer(_))).count();
        let is_plain = if self.allows(Feature::DEDUCED_DECLARATORS) {
            !kinds.clone().any(|kind| matches!(kind, DeclaratorKind::Array { .. }))
        } else {
            index == 0 && self.tree.innermost_derivation(part.declarator).is_none()
        };
        let value = part
            .initializer
            .filter(|&it| is_plain && !matches!(self.tree[it].kind, ExprKind::InitializerList(_)));
        let is_constexpr = specified.has(Keyword::Constexpr);
        let is_static =
            self.scopes.at_file_scope() || specified.storage == Some(Keyword::Static) || is_constexpr;
        let outer = std::mem::replace(&mut self.in_constant, is_static);
        let deduced = value.map_or(Operand::ERROR, |value| {
            let operand = self.expression(value);
            if operand.is(Marks::BIT_FIELD)
                && matches!(self.tree[self.tree.unparenthesized(value)].kind, ExprKind::Member { .. })
            {
                report!(self, value, BitFieldOperand { operator: "__auto_type" });
            }
            let operand = self.rvalue(operand, value);
            if is_static && !operand.is_constant() && !operand.ty.is_error() {
                report!(self, value, NotConstant { subject: "the initializer of a static object" });
            }
            let depth = std::iter::successors(Some(operand.ty), |&ty| self.types.pointee(ty)).count() - 1;
            if depth < stars {
                report!(self, value, NotAPointer { ty: operand.ty });
            }
            operand
        });
        self.in_constant = outer;
        if value.is_none() {
            report!(self, name, AutoType);
        }
        let qualifiers = specified.ty.qualifiers();
        let ty = match self.types.pointee(deduced.ty) {
            Some(pointee) if stars == 1 => self.types.pointer(pointee.with(qualifiers)),
            _ if stars > 0 => deduced.ty,
            _ => deduced.ty.with(qualifiers),
        };
        let id = self.variable(specified, name, ty, InitDeclarator { initializer: None, ..part });
        if is_constexpr && self.types.is_scalar(ty) {
            self.named_constants.insert((id, 0), deduced);
            self.scopes.add_traits(id, Traits::CONSTEXPR | Traits::FROZEN);
        }
        id
    }

    pub fn variable(
        &mut self,
        specified: &Specified,
        name: Name,
        ty: Type,
        part: InitDeclarator,
    ) -> Id<Entity> {
        let is_constexpr = specified.has(Keyword::Constexpr);
        let ty = if is_constexpr { self.constexpr_type(specified, name, ty, part) } else { ty };
        let mut entity = self.new_variable(specified, name, ty, part);
        if is_constexpr && entity.linkage == Linkage::External {
            entity.linkage = Linkage::Internal;
            entity.traits |= Traits::MENTIONED;
        }
        let is_static = entity.traits.contains(Traits::STATIC_STORAGE);
        let is_deferred = match part.initializer {
            Some(_) => self.types.is_unsized_array(entity.ty),
            None => entity.linkage != Linkage::None,
        };
        if !is_deferred && !self.types.is_complete(entity.ty) {
            report!(
                self,
                name,
                IncompleteType { subject: &*format!("`{}`", self.text(name)), ty: entity.ty }
            );
            entity.ty = Type::ERROR;
        }
        let id = if entity.linkage == Linkage::None {
            self.declare_unlinked(entity)
        } else {
            self.declare_linked(entity)
        };
        let mut ty = self.scopes.entities[id].ty;
        if entity.linkage == Linkage::Internal
            && entity.traits.contains(Traits::TENTATIVE)
            && self.types.is_unsized_array(ty)
        {
            self.gnu(name, "a static array without a length");
        }
        if is_static && entity.linkage == Linkage::None && !ty.has(Qualifiers::CONST) {
            self.note_inline_fault(name, "defines the modifiable static variable");
        }
        let Some(initializer) = part.initializer else { return id };

        if specified.storage == Some(Keyword::Extern) {
            if !self.scopes.at_file_scope() {
                report!(self, name, NotInitializable { name, kind: "`extern` in a block" });
                ty = Type::ERROR;
            } else if !ty.has(Qualifiers::CONST) {
                report!(self, name, InitializedExtern { name });
            }
        } else if self.types.has_variable_size(ty) && !self.is_empty_initializer(initializer) {
            report!(self, name, InitializedVariableLength);
            ty = Type::ERROR;
        }
        let is_folded = ty.qualifiers() == Qualifiers::CONST
            && self.allows(Feature::FOLDED_CONST)
            && self.types.is_integer(ty);
        let (completed, is_constant) = if is_constexpr || is_folded {
            self.remembered_initializer(id, ty, initializer, is_constexpr)
        } else {
            self.initializer(ty, initializer, is_static, is_static)
        };
        if completed != ty {
            self.scopes.entities.change(id).ty = completed;
            self.scopes.bind(name.symbol, Meaning::Ordinary(id, completed));
        }
        if is_constant && ty.has(Qualifiers::CONST) {
            self.scopes.add_traits(id, Traits::FROZEN);
        }
        id
    }

    /// 6.2.2, 6.2.4, 6.7.1p3 and 6.9p2.
    #[inline]
    fn new_variable(&mut self, specified: &Specified, name: Name, ty: Type, part: InitDeclarator) -> Entity {
        let at_file_scope = self.scopes.at_file_scope();
        let is_thread_local = specified.has(Keyword::ThreadLocal);
        let (linkage, is_static) = match specified.storage {
            Some(Keyword::Extern) => (self.inherited_linkage(name), true),
            Some(Keyword::Static) => (if at_file_scope { Linkage::Internal } else { Linkage::None }, true),
            _ => (if at_file_scope { Linkage::External } else { Linkage::None }, at_file_scope),
        };
        match specified.storage {
            Some(Keyword::Register) if at_file_scope && part.asm_label.is_some() => {
                self.gnu(name, "a `register` variable at file scope");
            }
            Some(storage @ (Keyword::Auto | Keyword::Register)) if at_file_scope => {
                report!(
                    self,
                    name,
                    MisplacedSpecifier {
                        keyword: storage.spelling(),
                        subject: "a declaration at file scope"
                    }
                );
            }
            None if is_thread_local && !at_file_scope => {
                report!(
                    self,
                    name,
                    MisplacedSpecifier {
                        keyword: "_Thread_local",
                        subject: "a local that is not `static` or `extern`"
                    }
                );
            }
            _ => {}
        }
        if linkage == Linkage::External && self.text(name) == "main" {
            report!(self, name, MainSignature { rule: "be a function" });
        }
        let obstacle = match linkage {
            Linkage::None => (is_static && self.types.has_variable_size(ty)).then_some("is `static`"),
            _ => Some("is `extern`"),
        };
        let ty = self.check_object_type(specified, name, ty, obstacle);
        let is_register = specified.storage == Some(Keyword::Register);
        let number = self.declared_alignment(specified, ty, is_register.then_some("a `register` variable"));

        let mut traits = specified.attributes.traits
            & (Traits::MENTIONED | Traits::DISCOURAGED | Traits::ALIAS | Traits::SHARED);
        traits.set(Traits::STATIC_STORAGE, is_static);
        traits.set(Traits::THREAD_LOCAL, is_thread_local);
        traits.set(Traits::REGISTER, is_register);
        traits
            .set(Traits::DEFINED, part.initializer.is_some() && (at_file_scope || linkage == Linkage::None));
        let is_bare = part.initializer.is_none() && specified.storage != Some(Keyword::Extern);
        traits.set(Traits::TENTATIVE, at_file_scope && is_bare);
        Entity { name, kind: EntityKind::Variable, ty, linkage, traits, number, format: None }
    }
}
