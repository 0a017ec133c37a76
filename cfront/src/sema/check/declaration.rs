//! Declarations (C17 6.7), at file scope and in blocks, and the functions and typedefs that they declare.

use super::attribute_rules::Special;
use super::declarator::Site;
use super::pass::Pass;
use super::specifiers::{FollowedBy, Specified};
use crate::ast::*;
use crate::sema::builtins::library;
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Traits};
use crate::sema::model::types::{Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};

impl Pass<'_> {
    /// `in_for` is for the first clause of a `for`.
    pub fn declaration(&mut self, id: Id<Declaration>, in_for: bool) {
        self.check_leading_attributes(id);
        self.extension_if(self.tree[id].extension, |pass| match pass.tree[id].kind {
            DeclarationKind::Ordinary { specifiers, declarators } if declarators.is_empty() => {
                pass.bare_declaration(id, specifiers);
            }
            DeclarationKind::Ordinary { specifiers, declarators } => {
                pass.declarators(specifiers, declarators, in_for)
            }
            DeclarationKind::Function { specifiers, declarator, old_parameters, body } => {
                pass.function_definition(specifiers, declarator, old_parameters, body);
            }
            _ => pass.other_declaration(id),
        });
    }

    pub fn other_declaration(&mut self, id: Id<Declaration>) {
        match self.tree[id].kind {
            DeclarationKind::StaticAssertion { condition, message } => {
                self.static_assertion(id, condition, message)
            }
            DeclarationKind::Asm(text) => self.asm_string(text),
            _ => self.gnu(id, "an extra `;`"),
        }
    }

    /// 6.7.10.
    fn static_assertion(&mut self, id: Id<Declaration>, condition: Id<Expr>, message: Option<Id<Expr>>) {
        self.needs(Standard::C11, id, "`_Static_assert`");
        match message {
            Some(message) => _ = self.expression(message),
            None => self.gnu_before_c23(id, "`_Static_assert` without a message"),
        }
        if self
            .integer_constant(condition, "the condition of `_Static_assert`")
            .is_some_and(|it| it.bits == 0)
        {
            let range = message.map_or(TokenRange::new(0, 0), |message| self.tree[message].range);
            let text: String =
                (range.start..range.end).flat_map(|position| [" ", self.spelling(position)]).collect();
            report!(
                self,
                condition,
                StaticAssertion { message: &*if text.is_empty() { text } else { format!(":{text}") } }
            );
        }
    }

    /// 6.7p2: a declaration without declarators must declare a tag or enumerators.
    pub fn bare_declaration(&mut self, id: Id<Declaration>, specifiers: List<Specifier>) {
        let bindings = self.scopes.all().len();
        let specified = self.specifiers(specifiers, FollowedBy::Nothing);
        let is_alone = self.tree.list(specifiers).len() == 1;
        let is_attributes =
            |id: Id<Specifier>| matches!(self.tree[id].kind, SpecifierKind::StandardAttributes(_));
        if self.tree.list(specifiers).all(is_attributes) {
            return;
        }
        let declares = specified.tag.map(|tag| self.tree[tag]).is_some_and(|tag| match tag.body {
            Some(_) => tag.name.is_some() || tag.kind == TagKind::Enum,
            None if self.scopes.all().len() > bindings => true,
            None => is_alone || tag.base.is_some(),
        });
        let is_automatic = matches!(specified.storage, Some(Keyword::Auto | Keyword::Register));
        if let Some(keyword) = specified.function_specifier() {
            report!(
                self,
                id,
                MisplacedSpecifier { keyword: keyword.spelling(), subject: "a declaration without a name" }
            );
        } else if is_automatic
            && self.scopes.at_file_scope()
            && let Some(storage) = specified.storage
        {
            report!(
                self,
                id,
                MisplacedSpecifier { keyword: storage.spelling(), subject: "a declaration at file scope" }
            );
        } else if !declares && !specified.ty.is_error() {
            report!(self, id, DeclaresNothing);
        } else if let Some(storage) = specified.storage {
            report!(self, id, UselessStorageClass { keyword: storage.spelling() });
        }
    }

    fn declarators(&mut self, specifiers: List<Specifier>, declarators: List<InitDeclarator>, in_for: bool) {
        let mut specified = self.specifiers(specifiers, FollowedBy::Declarators);
        if self.allows(Feature::DEDUCED_AUTO) {
            specified.deduce_if_auto();
        }
        for (index, id) in self.tree.list(declarators).enumerate() {
            let InitDeclarator { declarator, asm_label, attributes, initializer, .. } = self.tree[id];
            match index {
                0 if specifiers.is_empty() && !self.allows(Feature::NO_OLD_STYLE) => {
                    if self.standard == Standard::C90 {
                        report!(self, declarator, NoSpecifiers)
                    } else {
                        report!(self, declarator, NoSpecifiersSinceC99)
                    }
                }
                0 => self.check_has_type(&specified, declarator),
                _ => {}
            }
            let mut specified = specified;
            self.attributes(attributes, &mut specified.attributes);
            if let Some(label) = asm_label {
                self.asm_string(label);
            }
            let (ty, Some(name)) =
                self.derive(specified.ty, Some(declarator), Site::Declaration, &mut specified.attributes)
            else {
                continue;
            };
            if specified.has(Keyword::Constexpr)
                && (specified.storage == Some(Keyword::Typedef) || self.types.is_function(ty))
            {
                report!(
                    self,
                    name,
                    MisplacedSpecifier { keyword: "constexpr", subject: "a function or a typedef" }
                );
            }
            let entity = if specified.storage == Some(Keyword::Typedef) {
                self.typedef(&specified, name, ty)
            } else if self.types.is_function(ty) {
                self.function_declaration(&specified, name, ty, false)
            } else if specified.has(Keyword::AutoType) {
                self.deduced_variable(&specified, name, self.tree[id], index)
            } else {
                self.variable(&specified, name, ty, self.tree[id])
            };
            self.facts.set_declared(declarator, entity);

            let Entity { kind, traits, .. } = self.scopes.entities[entity];
            let found = &specified.attributes;
            if !found.special.is_empty() || found.cleanup.is_some() || found.counted_by.is_some() {
                self.check_special_attributes(
                    found,
                    entity,
                    name,
                    specified.storage == Some(Keyword::Extern),
                );
            }
            if let Some(initializer) = initializer
                && matches!(kind, EntityKind::Typedef | EntityKind::Function)
            {
                report!(self, name, NotInitializable { name, kind: kind.noun() });
                self.initializer(Type::ERROR, initializer, false, false);
            }
            if in_for && (kind != EntityKind::Variable || traits.contains(Traits::STATIC_STORAGE)) {
                if self.allows(Feature::ANY_FOR_DECLARATION) {
                    self.needs(Standard::C23, name, "a `for` that declares more than automatic variables");
                } else {
                    report!(self, name, ForDeclaration { name });
                }
            }
        }
    }

    /// 6.7.4p1 and 6.7.6.2p2, for what is not a function. `obstacle` is what rules out a variably
    /// modified type.
    #[inline]
    pub fn check_object_type(
        &mut self,
        specified: &Specified,
        name: Name,
        ty: Type,
        obstacle: Option<&str>,
    ) -> Type {
        if let Some(keyword) = specified.function_specifier() {
            report!(
                self,
                name,
                FunctionSpecifier {
                    keyword: keyword.spelling(),
                    subject: "something that is not a function"
                }
            );
        }
        if !self.types.is_variably_modified(ty) {
            return ty;
        }
        if let Some(obstacle) = self.scopes.at_file_scope().then_some("is at file scope").or(obstacle) {
            report!(self, name, VariablyModified { name, reason: obstacle });
            return Type::ERROR;
        }
        self.body.enter_variable_scope(name);
        ty
    }

    fn typedef(&mut self, specified: &Specified, name: Name, ty: Type) -> Id<Entity> {
        let mut ty = self.check_object_type(specified, name, ty, None);
        if specified.has(Keyword::AutoType) {
            report!(self, name, AutoType);
        }
        if let align @ 1.. = self.declared_alignment(specified, ty, Some("a typedef")) {
            ty = self.types.aligned(ty, align);
        }
        if specified.attributes.transparent
            && let TypeKind::Record(tag) = self.types.kind(ty)
        {
            self.types.tags.tags.change(tag).is_transparent = true;
        }
        let entity = Entity::new(name, EntityKind::Typedef, self.types.alias(ty, name.symbol));
        self.declare_typedef(Entity { traits: specified.attributes.traits, ..entity })
    }

    /// 6.7.1p4 and p7.
    pub fn function_declaration(
        &mut self,
        specified: &Specified,
        name: Name,
        ty: Type,
        is_defined: bool,
    ) -> Id<Entity> {
        let at_file_scope = self.scopes.at_file_scope();
        let is_nested = !at_file_scope
            && (is_defined
                || specified.storage == Some(Keyword::Auto) && self.allows(Feature::NESTED_FUNCTIONS));
        let misplaced = match specified.storage {
            _ if specified.has(Keyword::Constexpr) && is_defined => Some(Keyword::Constexpr),
            storage if is_nested => storage.filter(|&storage| storage != Keyword::Auto),
            _ if specified.has(Keyword::ThreadLocal) => Some(Keyword::ThreadLocal),
            Some(Keyword::Static) if at_file_scope => None,
            storage => storage.filter(|&storage| storage != Keyword::Extern),
        };
        if misplaced == Some(Keyword::Auto) && is_defined {
            report!(self, name, FunctionSpecifier { keyword: "auto", subject: "a function" });
        } else if let Some(keyword) = misplaced {
            let what = if at_file_scope { "a function" } else { "a function that is declared in a block" };
            report!(self, name, MisplacedSpecifier { keyword: keyword.spelling(), subject: what });
        } else if specified.has(Keyword::AutoType) {
            report!(self, name, AutoType);
        } else if self.types.is_variably_modified(ty) && !is_nested {
            report!(self, name, VariablyModified { name, reason: "is a function" });
        }
        let number = self.declared_alignment(specified, ty, Some("a function"));
        let text = self.text(name);
        let is_inline = specified.has(Keyword::Inline);
        if text == "main"
            && let Some(keyword) = specified.function_specifier()
        {
            report!(self, name, FunctionSpecifier { keyword: keyword.spelling(), subject: "`main`" });
        }

        let is_extern = specified.storage == Some(Keyword::Extern);
        let is_gnu_inline = specified.attributes.gnu_inline || self.allows(Feature::GNU89_INLINE);
        let mut traits = Traits::STATIC_STORAGE | specified.attributes.traits;
        traits.set(Traits::DEFINED, is_defined);
        traits.set(
            Traits::DEFINED_AS_ALIAS,
            !is_defined && specified.attributes.special.contains(Special::ALIAS),
        );
        traits.set(Traits::INLINE, is_inline);
        traits.set(Traits::REPLACEABLE, is_inline && is_extern && is_gnu_inline);
        traits.set(Traits::EXTERNAL_DEFINITION, at_file_scope && (!is_inline || is_extern != is_gnu_inline));
        if specified.has(Keyword::Noreturn) {
            traits |= Traits::NORETURN;
        }
        let linkage = match specified.storage {
            Some(Keyword::Static) if at_file_scope => Linkage::Internal,
            _ => self.inherited_linkage(name),
        };
        let mut format = specified.attributes.format;
        self.check_function_attributes(&specified.attributes, ty, name);
        if linkage == Linkage::External && !is_defined && self.allows(Feature::LIBRARY_BUILTINS) {
            traits |= library::traits_of(text);
            format = format.or(library::format_of(text));
        }
        let entity = Entity { name, kind: EntityKind::Function, ty, linkage, traits, number, format };
        if is_nested {
            self.declare_nested(entity)
        } else if self.allows(Feature::CLANG)
            && (traits.contains(Traits::OVERLOADED) || self.is_overloaded(name))
        {
            self.declare_overload(entity)
        } else {
            self.declare_linked(entity)
        }
    }

    /// 6.2.2p4.
    pub fn inherited_linkage(&self, name: Name) -> Linkage {
        match self.scopes.ordinary(name.symbol).map(|(id, _)| self.scopes.entities[id].linkage) {
            Some(Linkage::Internal) => Linkage::Internal,
            _ => Linkage::External,
        }
    }
}
