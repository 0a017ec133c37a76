//! Function calls (C17 6.5.2.2).

use super::conversion::Purpose;
use super::pass::Pass;
use crate::ast::{Expr, ExprKind, Id, List};
use crate::sema::constants::operand::Operand;
use crate::sema::model::scope::Traits;
use crate::sema::model::types::{Form, Signature, TypeKind};
use crate::toolchain::options::Feature;

impl Pass<'_> {
    pub fn call(&mut self, id: Id<Expr>, callee: Id<Expr>, arguments: List<Expr>) -> Operand {
        if let ExprKind::Identifier(name) = self.tree[callee].kind
            && self.scopes.ordinary(name.symbol).is_none()
        {
            if let Some(result) = self.generic_builtin(id, name, arguments) {
                return result;
            }
            if !self.declare_builtin(name) {
                if self.context.lacks_header(name.position) {
                    return self.unknown_call(callee, arguments);
                }
                self.declare_implicitly(name);
            }
        }
        if self.allows(Feature::CLANG)
            && let ExprKind::Identifier(name) = self.tree[self.tree.unparenthesized(callee)].kind
            && self.is_overloaded(name)
        {
            return self.overloaded_call(callee, name, arguments);
        }
        if self.is_call_of_variable(callee) {
            return self.unknown_call(callee, arguments);
        }
        let callee_type = self.expression(callee).ty;
        let function = self.types.pointee(callee_type).unwrap_or(callee_type);
        let Some(signature) = self.types.signature(function) else {
            let entity = self.facts.entity(self.tree, callee);
            if reported!(self, callee, NotCallable { ty: callee_type })
                && let Some(entity) = entity
            {
                self.relate_entity(entity);
            }
            self.tree.list(arguments).for_each(|argument| _ = self.value(argument));
            return Operand::ERROR;
        };

        let (first, are_constant) = self.arguments(callee, signature, arguments);
        let mut result = Operand::of(signature.result.unqualified());
        if !self.has_argument_count(id, callee, signature, arguments) {
            result = Operand::ERROR;
        } else if let Some(entity) = self.facts.entity(self.tree, callee) {
            let entity = self.scopes.entities[entity];

            if entity.traits.contains(Traits::BUILTIN) {
                self.check_constant_arguments(entity.name, arguments);
            }
            if entity.traits.contains(Traits::BUILTIN) || are_constant && self.in_constant {
                result = self.fold_call(&entity, result, first, are_constant, id);
            }
        }
        if let TypeKind::Record(_) | TypeKind::Enum(_) = self.types.kind(result.ty)
            && !self.types.is_complete(result.ty)
        {
            report!(self, id, IncompleteType { subject: "the result of this call", ty: result.ty });
            return Operand::ERROR;
        }
        result
    }

    /// Checks the arguments. Returns the first, and whether all are constant.
    #[inline]
    fn arguments(
        &mut self,
        callee: Id<Expr>,
        signature: Signature,
        arguments: List<Expr>,
    ) -> (Operand, bool) {
        let mut first = Operand::ERROR;
        let mut are_constant = true;
        let declared = if signature.is_prototype() { signature.count } else { 0 };
        for (index, argument) in (0..).zip(self.tree.list(arguments)) {
            let value = self.value(argument);
            let purpose = Purpose::Argument(index + 1, callee);
            if index < declared {
                let parameter = self.types.parameters(signature)[index as usize].unqualified();
                if self.types.is_complete(parameter) {
                    self.assign(parameter, &value, argument, purpose);
                } else if !value.ty.is_error() {
                    report!(
                        self,
                        argument,
                        IncompleteType { subject: "the parameter for this argument", ty: parameter }
                    );
                }
            } else if self.types.is_void(value.ty) {
                report!(self, argument, VoidValue { place: purpose });
            }
            are_constant &= value.is_constant();
            if index == 0 {
                first = value;
            }
        }
        (first, are_constant)
    }

    #[inline]
    fn has_argument_count(
        &mut self,
        id: Id<Expr>,
        callee: Id<Expr>,
        signature: Signature,
        arguments: List<Expr>,
    ) -> bool {
        let given = self.tree.list(arguments).len() as u32;
        let bound = match signature.form {
            Form::Prototype if given != signature.count => "",
            Form::Variadic if given < signature.count => "at least ",
            _ => return true,
        };
        let plural = if signature.count == 1 { "" } else { "s" };
        let name = self.callee_name(callee);
        let wanted = format!("{bound}{} argument{plural}", signature.count);
        if reported!(self, id, ArgumentCount { function: &*name, wanted: &*wanted, given })
            && let Some(entity) = self.facts.entity(self.tree, callee)
        {
            self.relate_entity(entity);
        }
        false
    }

    /// How a message names the function that is called.
    pub fn callee_name(&self, callee: Id<Expr>) -> String {
        match self.tree[self.tree.unparenthesized(callee)].kind {
            ExprKind::Identifier(name) | ExprKind::Member { name, .. } => format!("`{}`", self.text(name)),
            _ => "the function".to_owned(),
        }
    }
}
