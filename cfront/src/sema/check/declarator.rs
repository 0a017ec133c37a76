//! Derives types from declarators (C17 6.7.6), with parameters and type names (6.7.7).

use super::attribute_rules::Special;
use super::attributes::Attributes;
use super::pass::Pass;
use super::specifiers::{FollowedBy, Specified};
use crate::ast::*;
use crate::lex::TokenKind;
use crate::sema::constants::operand::{Known, Marks};
use crate::sema::model::facts::Remark;
use crate::sema::model::scope::{Entity, EntityKind, Traits};
use crate::sema::model::types::{Convention, Form, Length, Qualifiers, Type};
use crate::toolchain::options::{Feature, Standard};

/// What a declarator is part of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::sema) enum Site {
    Declaration,
    Parameter,
    /// A function definition, whose parameters this declarator lists.
    Definition(Option<Id<Declarator>>),
    TypeName,
}

impl Pass<'_> {
    /// The declared type and name. Attributes inside the declarator are added to `attributes`.
    #[inline]
    pub fn derive(
        &mut self,
        mut ty: Type,
        declarator: Option<Id<Declarator>>,
        site: Site,
        attributes: &mut Attributes,
    ) -> (Type, Option<Name>) {
        ty = self.attributed_type(ty, attributes);
        let mut next = declarator;
        while let Some(id) = next {
            let Declarator { kind, inner, .. } = self.tree[id];
            ty = match kind {
                DeclaratorKind::Name(name) => {
                    self.check_type_use(attributes);
                    return (self.with_convention(ty, attributes.convention), Some(name));
                }
                DeclaratorKind::Pointer(qualifiers)
                    if qualifiers.is_empty() && !self.allows(Feature::BLOCKS) =>
                {
                    self.types.pointer(ty)
                }
                DeclaratorKind::StandardAttributed(list) if let Some(inner) = inner => {
                    (ty, next) =
                        self.nested(|pass| pass.attributed_declarator(ty, (inner, list), site, attributes));
                    continue;
                }
                _ => self.nested(|pass| pass.derive_step(ty, id, site, attributes)),
            };
            next = inner;
        }
        self.check_type_use(attributes);
        (self.with_convention(ty, attributes.convention), None)
    }

    pub fn derive_step(
        &mut self,
        ty: Type,
        id: Id<Declarator>,
        site: Site,
        attributes: &mut Attributes,
    ) -> Type {
        match self.tree[id].kind {
            DeclaratorKind::Name(_)
            | DeclaratorKind::Parenthesized
            | DeclaratorKind::StandardAttributed(_) => ty,
            DeclaratorKind::Attributed(list) => {
                // In `int (__stdcall *p)(void)`, the convention is that of the function so far.
                let outer = std::mem::take(&mut attributes.convention);
                self.attributes(list, attributes);
                let ty = self.attributed_type(ty, attributes);
                let is_taken = self.types.is_function(self.types.pointee(ty).unwrap_or(ty));
                let ty = self.with_convention(ty, attributes.convention);
                if is_taken || attributes.convention == Convention::Unstated {
                    attributes.convention = outer;
                }
                ty
            }
            DeclaratorKind::Pointer(list) => {
                let outer = std::mem::take(&mut attributes.align);
                let declared = std::mem::take(&mut attributes.convention);
                let qualifiers = self.qualifier_list(list, attributes);
                let is_for_pointee = self.types.is_function(ty);
                let ty = if is_for_pointee { self.with_convention(ty, attributes.convention) } else { ty };
                if is_for_pointee || attributes.convention == Convention::Unstated {
                    attributes.convention = declared;
                }
                let mut pointer = self.pointer_type(ty, id, list);
                if let align @ 1.. = std::mem::replace(&mut attributes.align, outer) {
                    pointer = self.types.aligned(pointer, align);
                }
                if let Some(Specifier { kind: SpecifierKind::StandardAttributes(list), range }) =
                    self.tree.list(list).next().map(|first| self.tree[first])
                {
                    self.opens_attributes(range.start);
                    pointer = self.type_with_attributes(pointer, list, attributes);
                }
                self.qualified(pointer, qualifiers, id)
            }
            DeclaratorKind::Array { qualifiers, length, star } => {
                let length = match length {
                    Some(length) => self.array_length(length),
                    None if star => self.unspecified_length(id),
                    None => Some(Length::Unknown),
                };
                let array = length.map_or(Type::ERROR, |length| self.array_of(ty, length, id));
                if qualifiers.is_empty() { array } else { self.qualified_array(array, id, site) }
            }
            DeclaratorKind::Prototype { parameters, variadic } => {
                // In clang, the `overloadable` that allows it may still follow.
                if parameters.is_empty() && !self.allows(Feature::CLANG) {
                    self.needs_feature(
                        Feature::ONLY_ELLIPSIS,
                        Standard::C23,
                        id,
                        "`...` without a parameter before it",
                    );
                }
                let result = self.result_type(ty, id);
                self.prototype(result, parameters, variadic, site == Site::Definition(Some(id)))
            }
            DeclaratorKind::OldFunction(names) => {
                if !names.is_empty() {
                    self.check_parameter_names(id, site == Site::Definition(Some(id)));
                }
                let result = self.result_type(ty, id);
                let is_prototype = names.is_empty() && self.allows(Feature::EMPTY_PROTOTYPES);
                // With the flag itself, the lint reports it.
                if self.allows(Feature::PEDANTIC_PROTOTYPES)
                    && names.is_empty()
                    && !is_prototype
                    && self.context.policies.at(self.tree[id].range.start).level("strict-prototypes") == 0
                {
                    report!(self, id, EmptyBrackets);
                }
                let form = if is_prototype { Form::Prototype } else { Form::Unspecified };
                self.types.function(result, &[], form)
            }
        }
    }

    /// A list of parameters that are only names.
    #[cold]
    fn check_parameter_names(&mut self, id: Id<Declarator>, is_definition: bool) {
        if self.allows(Feature::NO_OLD_STYLE) {
            report!(self, id, OtherDialect { dialect: "C before C23", feature: "parameters without types" });
        } else if is_definition {
            if self.standard >= Standard::C23 {
                report!(self, id, OldStyleInC23);
            }
        } else if !self.allows(Feature::PARAMETER_NAMES) {
            report!(self, id, OtherDialect { dialect: "a definition", feature: "parameters without types" });
        } else if self.allows(Feature::PERMISSIVE) {
            report!(self, id, ParameterNamesWithFlag);
        } else {
            report!(self, id, ParameterNames);
        }
    }

    /// A pointer to a block is taken for one to its function.
    fn pointer_type(&mut self, pointee: Type, id: Id<Declarator>, qualifiers: List<Specifier>) -> Type {
        if self.tokens[self.tree[id].range.start as usize].kind == TokenKind::Caret
            && !self.types.is_function(pointee)
        {
            report!(self, id, InvalidDerivation { rule: "`^` can point only to a function", ty: pointee });
        }
        let pointer = self.types.pointer(pointee);
        let size = self.tree.list(qualifiers).find_map(|id| match self.tree[id].kind {
            SpecifierKind::Keyword(Keyword::Ptr32) => Some(4),
            SpecifierKind::Keyword(Keyword::Ptr64) => Some(8),
            _ => None,
        });
        size.map_or(pointer, |size| self.types.resized(pointer, size))
    }

    fn qualifier_list(&mut self, list: List<Specifier>, attributes: &mut Attributes) -> Qualifiers {
        let mut qualifiers = Qualifiers::empty();
        for id in self.tree.list(list) {
            match self.tree[id].kind {
                SpecifierKind::Keyword(keyword) => self.qualifier(&mut qualifiers, keyword, id),
                SpecifierKind::Attributes(list) => self.attributes(list, attributes),
                _ => {}
            }
        }
        qualifiers
    }

    /// 6.7.6.2p1. `None` if it is wrong.
    fn array_length(&mut self, id: Id<Expr>) -> Option<Length> {
        const WHAT: &str = "the length of an array";
        let outer = std::mem::take(&mut self.in_constant);
        let value = self.value(id);
        self.in_constant = outer;
        if !self.types.is_integer(value.ty) {
            report!(self, id, NotInteger { subject: WHAT, ty: value.ty });
            return None;
        }
        // 6.7.6.2p4. gcc folds what is no integer constant expression only where it has to.
        let at_file_scope = self.scopes.at_file_scope();
        let is_folded = at_file_scope || value.is(Marks::STRICT | Marks::LENIENT) || value.bits < 0;
        if value.known != Known::Integer || !is_folded {
            if self.standard == Standard::C90 && !at_file_scope {
                report!(self, self.users_part(id), VariableLength);
            }
            return Some(Length::Variable);
        }
        if at_file_scope || self.standard == Standard::C90 || value.is(Marks::STRICT) {
            self.check_strictness(&value, id, WHAT);
        }
        if value.bits == 0 {
            self.gnu(self.users_part(id), "an array of length 0");
        } else if value.bits < 0 {
            report!(self, id, NegativeLength { value: value.bits });
            return None;
        }
        Some(Length::Fixed(u64::try_from(value.bits).unwrap_or(u64::MAX)))
    }

    /// 6.7.6.2p4.
    fn unspecified_length(&mut self, id: Id<Declarator>) -> Option<Length> {
        self.needs(Standard::C99, id, "`[*]`");
        if !self.in_prototype || self.body.is_listing_parameters {
            report!(self, id, UnspecifiedLength);
            return None;
        }
        Some(Length::Variable)
    }

    fn array_of(&mut self, element: Type, length: Length, id: Id<Declarator>) -> Type {
        if self.types.is_function(element) {
            report!(self, id, InvalidDerivation { rule: "an array cannot hold functions", ty: element });
            return Type::ERROR;
        }
        if !self.types.is_complete(element) {
            report!(self, id, IncompleteType { subject: "an element of this array", ty: element });
            return Type::ERROR;
        }
        if self.types.record(element).is_some_and(|tag| tag.has_flexible_member) {
            self.gnu(id, "an array of structs with a flexible array member");
        }
        if self.types.size(element).is_some_and(|size| size % u64::from(self.types.align(element)) != 0) {
            report!(
                self,
                id,
                InvalidDerivation {
                    rule: "an element's size must be a multiple of its alignment",
                    ty: element
                }
            );
        }
        let array = self.types.array(element, length);
        let count = if let Length::Fixed(count) = length { count } else { 0 };
        if self.types.size(array).unwrap_or(0).max(count) > self.target.largest_object() {
            report!(self, id, TooLarge { subject: "this array" });
            return Type::ERROR;
        }
        array
    }

    /// 6.7.6.2p1 and 6.7.6.3p7: qualifiers in brackets go to the pointer that a parameter becomes.
    fn qualified_array(&mut self, array: Type, id: Id<Declarator>, site: Site) -> Type {
        let Declarator { kind: DeclaratorKind::Array { qualifiers, length, .. }, inner, .. } = self.tree[id]
        else {
            return array;
        };
        self.needs(Standard::C99, id, "`static` or a qualifier in an array declarator");
        let is_outermost = inner.is_none_or(|inner| self.tree.innermost_derivation(inner).is_none());
        let is_static = |&id: &Id<Specifier>| self.tree[id].kind == SpecifierKind::Keyword(Keyword::Static);
        let statics = self.tree.list(qualifiers).filter(is_static).count();
        if site != Site::Parameter || !is_outermost {
            report!(self, id, ArrayQualifiers);
            return array;
        } else if statics > usize::from(length.is_some()) {
            report!(self, id, StaticWithoutLength);
        }
        let qualifiers = self.qualifier_list(qualifiers, &mut Attributes::default());
        self.types.decayed(array).with(qualifiers)
    }

    /// 6.7.6.3p1 and p5.
    fn result_type(&mut self, ty: Type, id: Id<Declarator>) -> Type {
        let fault = match ty {
            _ if self.types.is_array(ty) => "a function cannot return an array",
            _ if self.types.is_function(ty) => "a function cannot return a function",
            _ if self.standard >= Standard::C11 => return ty.only_atomic(),
            _ => return ty,
        };
        report!(self, id, InvalidDerivation { rule: fault, ty });
        Type::ERROR
    }

    fn prototype(
        &mut self,
        result: Type,
        parameters: List<Parameter>,
        variadic: bool,
        is_defined: bool,
    ) -> Type {
        let scope = self.scopes.open();
        let base = self.scratch.parameters.len();
        let outer = (self.in_prototype, self.body.is_listing_parameters);
        self.in_prototype = true;
        self.body.is_listing_parameters = is_defined;
        let is_alone = self.tree.list(parameters).len() == 1 && !variadic;
        for id in self.tree.list(parameters) {
            if let Some(ty) = self.parameter(id, is_alone, is_defined) {
                self.scratch.parameters.push(ty.only_atomic());
            }
        }
        (self.in_prototype, self.body.is_listing_parameters) = outer;
        if is_defined {
            self.scratch.parameter_scope.extend_from_slice(self.scopes.innermost());
        }
        self.scopes.close(scope);
        let form = if variadic { Form::Variadic } else { Form::Prototype };
        let ty = self.types.function(result, &self.scratch.parameters[base..], form);
        self.scratch.parameters.truncate(base);
        ty
    }

    /// The type of a parameter, or `None` for the `void` of `(void)`.
    fn parameter(&mut self, id: Id<Parameter>, is_alone: bool, is_defined: bool) -> Option<Type> {
        let Parameter { specifiers, declarator, attributes, range } = self.tree[id];
        let mut specified = self.specifiers(specifiers, FollowedBy::Declarators);
        self.check_has_type(&specified, id);
        self.attributes(attributes, &mut specified.attributes);
        let (ty, name) = self.derive(specified.ty, declarator, Site::Parameter, &mut specified.attributes);
        if name.is_none() && self.types.is_void(ty) {
            if is_alone && ty.qualifiers().is_empty() && specified.storage.is_none() {
                if let Some(keyword) = specified.function_specifier() {
                    report!(
                        self,
                        range,
                        FunctionSpecifier { keyword: keyword.spelling(), subject: "a parameter" }
                    );
                }
                return None;
            }
            report!(self, id, VoidParameter);
            return Some(Type::ERROR);
        }
        let ty = self.parameter_type(&specified, ty, name, range, is_defined);
        match name.zip(declarator) {
            Some((name, declarator)) => {
                let entity = self.declare_parameter(&specified, ty, name);
                self.facts.set_declared(declarator, entity);
            }
            None if is_defined => self.gnu_feature(
                Feature::UNNAMED_PARAMETERS,
                id,
                "a parameter without a name in a definition",
            ),
            None => {}
        }
        Some(ty)
    }

    /// 6.7.6.3p2, p4, p7 and p8.
    pub fn parameter_type(
        &mut self,
        specified: &Specified,
        ty: Type,
        name: Option<Name>,
        range: TokenRange,
        is_defined: bool,
    ) -> Type {
        let other =
            [Keyword::ThreadLocal, Keyword::Constexpr].into_iter().find(|&keyword| specified.has(keyword));
        if let Some(storage) = specified.storage.filter(|&storage| storage != Keyword::Register).or(other) {
            report!(self, range, MisplacedSpecifier { keyword: storage.spelling(), subject: "a parameter" });
        } else if specified.has(Keyword::AutoType) {
            report!(self, range, AutoType);
        } else if let Some(keyword) = specified.function_specifier() {
            report!(self, range, FunctionSpecifier { keyword: keyword.spelling(), subject: "a parameter" });
        }
        if specified.attributes.special.contains(Special::SECTION) {
            report!(self, range, MisplacedSpecifier { keyword: "section", subject: "a parameter" });
        }
        self.declared_alignment(specified, ty, Some("a parameter"));
        let ty = self.types.decayed(ty);
        if is_defined && !self.types.is_complete(ty) {
            report!(self, name.map_or(range, Name::range), IncompleteType { subject: "this parameter", ty });
            return Type::ERROR;
        } else if self.types.is_void(ty) {
            report!(self, range, NamedVoidParameter);
        }
        ty
    }

    pub fn declare_parameter(&mut self, specified: &Specified, ty: Type, name: Name) -> Id<Entity> {
        let mut traits = specified.attributes.traits & (Traits::MENTIONED | Traits::DISCOURAGED);
        traits.set(Traits::REGISTER, specified.storage == Some(Keyword::Register));
        self.declare_unlinked(Entity { traits, ..Entity::new(name, EntityKind::Parameter, ty) })
    }

    pub fn type_name(&mut self, id: Id<TypeName>) -> Type {
        self.alignable_type_name(id, Some("a type name"))
    }

    /// `obstacle` is `None` in a compound literal, which may have `_Alignas`.
    pub fn alignable_type_name(&mut self, id: Id<TypeName>, obstacle: Option<&str>) -> Type {
        let TypeName { specifiers, declarator, .. } = self.tree[id];
        let mut specified = self.specifiers(specifiers, FollowedBy::Declarators);
        self.check_has_type(&specified, id);
        if specified.has(Keyword::AutoType) {
            report!(self, id, AutoType);
        }
        let (ty, _) = self.derive(specified.ty, declarator, Site::TypeName, &mut specified.attributes);
        self.facts.remarks.push(Remark::TypeName(id, ty));
        match self.declared_alignment(&specified, ty, obstacle) {
            0 => ty,
            align => self.types.aligned(ty, align),
        }
    }
}
