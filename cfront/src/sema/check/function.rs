//! Function definitions (C17 6.9.1), and the checks that wait for the end of the unit (6.9.2).

use rustc_hash::FxHashMap;

use super::declarator::Site;
use super::jumps::Body;
use super::pass::Pass;
use super::specifiers::FollowedBy;
use crate::ast::*;
use crate::lex::Symbol;
use crate::sema::model::facts::{Referent, Remark};
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Traits};
use crate::sema::model::types::{Form, Length, Type};
use crate::toolchain::options::{Feature, Standard};

/// Something that 6.7.4p3 forbids in an inline definition.
#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct InlineFault {
    function: Id<Entity>,
    name: Name,
    what: &'static str,
}

impl Pass<'_> {
    pub fn function_definition(
        &mut self,
        specifiers: List<Specifier>,
        declarator: Id<Declarator>,
        old_parameters: List<Declaration>,
        body: Id<Stmt>,
    ) {
        let mut specified = self.specifiers(specifiers, FollowedBy::Declarators);
        let own = self.tree.innermost_derivation(declarator);
        self.scratch.parameter_scope.clear();
        let (mut ty, name) =
            self.derive(specified.ty, Some(declarator), Site::Definition(own), &mut specified.attributes);
        let (Some(name), Some(mut signature)) = (name, self.types.signature(ty)) else {
            return report!(
                self,
                declarator,
                InvalidDerivation { rule: "only a function can have a body", ty }
            );
        };
        self.check_has_type(&specified, name);

        if self.types.is_void(signature.result) {
            if !signature.result.qualifiers().is_empty() {
                report!(self, name, QualifiedVoidResult);
            }
        } else if !self.types.is_complete(signature.result) {
            report!(
                self,
                name,
                IncompleteType { subject: "the result of this function", ty: signature.result }
            );
            signature.result = Type::ERROR;
        }
        if let Some(DeclaratorKind::OldFunction(names)) = own.map(|own| self.tree[own].kind) {
            let parameters = self.old_parameters(names, old_parameters);
            let is_empty_prototype = names.is_empty() && self.allows(Feature::EMPTY_PROTOTYPES);
            let form = if is_empty_prototype { Form::Prototype } else { Form::OldDefinition };
            ty = self.types.function(signature.result, &parameters, form);
            ty = self.with_convention(ty, signature.convention);
        }
        let function = self.function_declaration(&specified, name, ty, true);
        self.facts.set_declared(declarator, function);
        let Entity { traits, linkage, .. } = self.scopes.entities[function];
        if self.text(name) == "main" && linkage != Linkage::None {
            self.check_main(name, ty, linkage);
        }

        if self.skips_bodies {
            return;
        }
        // An old-style definition may follow a prototype that has the `...`.
        let joint = self.types.signature(self.scopes.entities[function].ty).unwrap_or(signature);
        let is_variadic = signature.form == Form::Variadic || joint.form == Form::Variadic;
        let state = Body::of(Some(function), signature.result.unqualified(), is_variadic);
        if linkage == Linkage::None {
            self.inner_body(state, body);
            return;
        }
        self.body = state;
        self.body.is_inline = linkage == Linkage::External
            && !traits.intersects(Traits::EXTERNAL_DEFINITION | Traits::REPLACEABLE);
        let first_label = self.facts.labels.len();
        self.body_items(body);
        self.check_jumps();
        self.facts.labels[first_label..].sort_by_key(|mention| mention.position);
    }

    /// Checks a body in the scope of the parameters that were read last.
    pub fn body_items(&mut self, body: Id<Stmt>) {
        let scope = self.scopes.open();
        for binding in self.scratch.parameter_scope.drain(..) {
            self.scopes.bind(binding.symbol, binding.meaning);
        }
        self.block_items(body);
        self.scopes.close(scope);
    }

    /// 5.1.2.2.1.
    fn check_main(&mut self, name: Name, ty: Type, linkage: Linkage) {
        let Some(signature) = self.types.signature(ty) else { return };
        let plain = |ty: Type| self.types.pointee(ty).map(Type::unqualified);
        let is_strings =
            |&ty: &Type| plain(ty).and_then(plain).is_some_and(|ty| self.types.compatible(ty, Type::CHAR));
        let fault = match self.types.parameters(signature) {
            _ if !self.types.compatible(signature.result.unqualified(), Type::INT) => "return `int`",
            _ if linkage != Linkage::External => "not be `static`",
            [] => return,
            parameters if parameters.iter().any(|ty| ty.is_error()) => return,
            [count, rest @ ..]
                if self.types.compatible(*count, Type::INT)
                    && matches!(rest.len(), 1 | 2)
                    && signature.form != Form::Variadic
                    && rest.iter().all(is_strings) =>
            {
                return;
            }
            _ => "take no parameters, or an `int` and a `char **`",
        };
        report!(self, name, MainSignature { rule: fault });
    }

    /// 6.9.1p6. Leaves the parameters in `scratch.parameter_scope`, and returns their types.
    fn old_parameters(&mut self, names: List<Name>, declarations: List<Declaration>) -> Vec<Type> {
        let mut listed: FxHashMap<Symbol, Name> = FxHashMap::default();
        for name in self.tree.list(names).map(|id| self.tree[id]) {
            if let Some(first) = listed.insert(name.symbol, name)
                && reported!(self, name, Redeclaration { name })
            {
                self.relate(first, "the first is here");
            }
        }
        let scope = self.scopes.open();
        for id in self.tree.list(declarations) {
            match self.tree[id].kind {
                DeclarationKind::Ordinary { specifiers, declarators } if !declarators.is_empty() => {
                    self.old_declaration(specifiers, declarators, &listed);
                }
                DeclarationKind::Ordinary { specifiers, .. } => {
                    self.specifiers(specifiers, FollowedBy::Nothing);
                    report!(self, id, DeclaresNothing);
                }
                _ => self.other_declaration(id),
            }
        }
        let tree = self.tree;
        let parameter = |id: Id<Name>| {
            let name = tree[id];
            self.scopes.ordinary_here(name.symbol).map(|(_, ty)| ty.only_atomic()).unwrap_or_else(|| {
                if self.standard != Standard::C90 && !self.allows(Feature::NO_OLD_STYLE) {
                    report!(self, name, ImplicitInt);
                }
                self.scopes.declare(Entity::new(name, EntityKind::Parameter, Type::INT));
                Type::INT
            })
        };
        let types = tree.list(names).map(parameter).collect();
        for name in tree.list(names).map(|id| tree[id]) {
            let entity = self.scopes.ordinary_here(name.symbol).map(|(entity, _)| Referent::Entity(entity));
            self.facts.remarks.extend(entity.map(|entity| Remark::Name(name.position, entity)));
        }
        self.scratch.parameter_scope.extend_from_slice(self.scopes.innermost());
        self.scopes.close(scope);
        types
    }

    fn old_declaration(
        &mut self,
        specifiers: List<Specifier>,
        declarators: List<InitDeclarator>,
        listed: &FxHashMap<Symbol, Name>,
    ) {
        let specified = self.specifiers(specifiers, FollowedBy::Declarators);
        for part in self.tree.list(declarators).map(|id| self.tree[id]) {
            let mut specified = specified;
            self.attributes(part.attributes, &mut specified.attributes);
            let (ty, Some(name)) =
                self.derive(specified.ty, Some(part.declarator), Site::Parameter, &mut specified.attributes)
            else {
                continue;
            };
            self.check_has_type(&specified, name);
            if !listed.contains_key(&name.symbol) && !listed.contains_key(&Symbol::NONE) {
                report!(self, name, UnlistedParameter { name });
            } else if part.initializer.is_some() {
                report!(self, name, NotInitializable { name, kind: "a parameter" });
            }
            let ty = self.parameter_type(&specified, ty, Some(name), part.range, true);
            let entity = self.declare_parameter(&specified, ty, name);
            self.facts.set_declared(part.declarator, entity);
        }
    }

    #[inline]
    pub fn note_inline_fault(&mut self, name: Name, what: &'static str) {
        if self.body.is_inline
            && let Some(function) = self.body.function
        {
            self.inline_faults.push(InlineFault { function, name, what });
        }
    }

    pub fn end_of_unit(&mut self) {
        if self.tokens.is_empty() {
            self.gnu(TokenRange::new(0, 0), "a file without declarations");
        }
        for observation in &self.facts.observations {
            if let Observation::Alias { target, entities } = *observation
                && let Some(name) = self.context.names.find(self.spelling(target).trim_matches('"'))
                && let Some(id) = self.scopes.linked(name).filter(|id| id.index() < entities as usize)
            {
                self.scopes.add_traits(id, Traits::MENTIONED);
            }
        }
        for InlineFault { function, name, what } in self.inline_faults.clone() {
            let function = self.scopes.entities[function];
            if !function.traits.contains(Traits::EXTERNAL_DEFINITION) {
                report!(self, name, InlineDefinition { function: function.name, fault: what, name });
            }
        }
        for id in (0..self.scopes.entities.len()).map(Id::<Entity>::from_index) {
            if self.scopes.entities[id].linkage != Linkage::None {
                self.finish_entity(id);
            }
        }
    }

    /// 6.7.4p7, 6.9p3 and 6.9.2.
    fn finish_entity(&mut self, id: Id<Entity>) {
        let Entity { name, kind, ty, linkage, traits, .. } = self.scopes.entities[id];
        let is_defined = traits.intersects(Traits::DEFINED | Traits::ALIAS);
        if linkage == Linkage::External
            && !traits.intersects(Traits::IMPLICIT | Traits::BUILTIN)
            && !self.is_from_system(id)
            && let Some(library) = self.library_type(self.text(name))
            && !self.types.compatible(ty, library)
        {
            self.facts.observations.push(Observation::LibraryMismatch { name, ty, library });
        }
        if traits.contains(Traits::TENTATIVE) && !is_defined && !self.types.is_complete(ty) {
            if let Some(element) = self.types.element(ty) {
                report!(self, name, AssumedLength { name });
                self.scopes.entities.change(id).ty = self.types.array(element, Length::Fixed(1));
            } else {
                report!(self, name, IncompleteType { subject: &*format!("`{}`", self.text(name)), ty });
            }
        } else if kind == EntityKind::Function
            && !is_defined
            && linkage == Linkage::Internal
            && traits.contains(Traits::EVALUATED)
        {
            report!(self, name, NeverDefined { name, reason: "is `static` and is used" });
        } else if linkage == Linkage::External
            && traits & (Traits::INLINE | Traits::REPLACEABLE) == Traits::INLINE
            && !is_defined
            && self.standard >= Standard::C99
        {
            report!(self, name, NeverDefined { name, reason: "is `inline`" });
        }
    }
}
