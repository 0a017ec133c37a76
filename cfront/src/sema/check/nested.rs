//! Functions inside functions: gcc's nested functions, and clang's blocks.

use std::mem::{replace, take};

use super::declarator::Site;
use super::jumps::Body;
use super::pass::Pass;
use super::specifiers::FollowedBy;
use crate::ast::{Expr, Id, Stmt, TokenRange, TypeName};
use crate::lex::TokenKind;
use crate::sema::constants::operand::Operand;
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Meaning, Traits};
use crate::sema::model::types::{Form, Type};

impl Pass<'_> {
    /// A nested function has no linkage. A declaration with `auto` may come before its definition.
    #[cold]
    pub fn declare_nested(&mut self, new: Entity) -> Id<Entity> {
        self.gnu(new.name, "nested functions");
        self.body.has_nested = true;
        let announced = self.scopes.ordinary_here(new.name.symbol).filter(|&(id, ty)| {
            let Entity { kind, linkage, traits, .. } = self.scopes.entities[id];
            (kind, linkage) == (EntityKind::Function, Linkage::None)
                && !(traits & new.traits).contains(Traits::DEFINED)
                && self.types.compatible(ty, new.ty)
        });
        let Some((id, _)) = announced else {
            return self.declare_unlinked(Entity { linkage: Linkage::None, ..new });
        };
        self.scopes.add_traits(id, new.traits);
        id
    }

    /// At the end of a block, each function that `auto` has announced in it must be defined.
    #[cold]
    pub fn check_announced(&mut self) {
        for index in 0..self.scopes.innermost().len() {
            if let Meaning::Ordinary(id, _) = self.scopes.innermost()[index].meaning
                && let Entity { name, kind: EntityKind::Function, linkage: Linkage::None, traits, .. } =
                    self.scopes.entities[id]
                && !traits.contains(Traits::DEFINED)
            {
                report!(
                    self,
                    name,
                    MisplacedSpecifier { keyword: "auto", subject: "a function that is never defined" }
                );
            }
        }
    }

    /// Checks a body inside another, and returns the type of its result.
    #[cold]
    pub fn inner_body(&mut self, mut inner: Body, block: Id<Stmt>) -> Type {
        if !self.body.is_inner {
            self.note_captures(self.tree[block].range);
        }
        inner.is_inner = true;
        let outer = replace(&mut self.body, inner);
        let flags = [&mut self.in_prototype, &mut self.in_constant, &mut self.unevaluated].map(take);
        self.nested(|pass| pass.body_items(block));
        [self.in_prototype, self.in_constant, self.unevaluated] = flags;
        let mut inner = replace(&mut self.body, outer);
        self.body.adopt_jumps(&mut inner);
        let outer = replace(&mut self.body, inner);
        self.check_jumps();
        let inner = replace(&mut self.body, outer);
        if inner.infers_result { Type::VOID } else { inner.result }
    }

    /// Marks each local variable whose name stands in an inner body, or among instructions.
    pub fn note_captures(&mut self, range: TokenRange) {
        for token in &self.tokens[range.positions()] {
            if matches!(token.kind, TokenKind::Identifier | TokenKind::Ignored)
                && token.symbol.index() < self.context.names.len()
                && let Some((id, _)) = self.scopes.ordinary(token.symbol)
                && let Entity {
                    kind: EntityKind::Variable | EntityKind::Parameter,
                    linkage: Linkage::None,
                    ..
                } = self.scopes.entities[id]
            {
                let mention =
                    if token.kind == TokenKind::Ignored { Traits::MENTIONED } else { Traits::empty() };
                self.scopes.add_traits(id, Traits::CAPTURED | mention);
            }
        }
    }

    /// A block is taken for a pointer to a function. Without a written result, its first `return` gives one.
    pub fn block_literal(
        &mut self,
        id: Id<Expr>,
        signature: Option<Id<TypeName>>,
        block: Id<Stmt>,
    ) -> Operand {
        let outer_parameters = take(&mut self.scratch.parameter_scope);
        let mut ty = Type::VOID;
        let mut infers_result = true;
        if let Some(TypeName { specifiers, declarator, .. }) = signature.map(|id| self.tree[id]) {
            let mut specified = self.specifiers(specifiers, FollowedBy::Declarators);
            let site = Site::Definition(declarator.and_then(|id| self.tree.innermost_derivation(id)));
            (ty, _) = self.derive(specified.ty, declarator, site, &mut specified.attributes);
            infers_result = !specified.has_type;
        }
        let (result, parameters, is_variadic) = match self.types.signature(ty) {
            Some(it) => (it.result, self.types.parameters(it).to_vec(), it.form == Form::Variadic),
            None => (ty, Vec::new(), false),
        };
        let mut body = Body::of(self.body.function, result.unqualified(), is_variadic);
        body.infers_result = infers_result;
        body.copies_before = self.tree[id].range.start;
        let result = self.inner_body(body, block);
        self.scratch.parameter_scope = outer_parameters;
        let function = self.types.function(
            result,
            &parameters,
            if is_variadic { Form::Variadic } else { Form::Prototype },
        );
        let ty = if result.is_error() { result } else { self.types.pointer(function) };
        Operand { marks: Operand::ERROR.marks, ..Operand::unnamed(ty, self.tree[id].range.start) }
    }
}
