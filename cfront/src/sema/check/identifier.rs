//! Resolves a name in an expression (C17 6.5.1), and deals with one that is not declared.

use super::pass::Pass;
use crate::ast::{BinaryOperator, Expr, ExprKind, Id, Name};
use crate::base::diagnostic::Detail;
use crate::base::spelling;
use crate::lex::Symbol;
use crate::sema::builtins::library;
use crate::sema::constants::operand::{Marks, Operand};
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Meaning, Traits};
use crate::sema::model::types::{Form, Length, Qualifiers, Type};
use crate::toolchain::compilers::Compiler;
use crate::toolchain::options::{Feature, Standard};

/// For how many of a unit's first reports a similar name is sought. Each search reads all visible names.
pub(in crate::sema) const SUGGESTIONS: usize = 50;

impl Pass<'_> {
    #[inline]
    pub fn identifier(&mut self, id: Id<Expr>, name: Name) -> Operand {
        let Some((entity, ty)) = self.scopes.ordinary(name.symbol) else { return self.undeclared(id, name) };
        let Entity { kind, traits, .. } = self.scopes.entities[entity];
        let is_plain = matches!(kind, EntityKind::Variable | EntityKind::Parameter)
            && traits - Traits::DEFINED == Traits::MENTIONED | Traits::EVALUATED;
        let operand =
            if is_plain { Operand::of(ty).marked(Marks::LVALUE) } else { self.reference(entity, ty, name) };
        self.facts.set_referent(id, operand.ty, entity);
        operand
    }

    fn reference(&mut self, id: Id<Entity>, ty: Type, name: Name) -> Operand {
        let evaluated = if self.unevaluated { Traits::empty() } else { Traits::EVALUATED };
        let mentioned = if self.body.function == Some(id) { Traits::empty() } else { Traits::MENTIONED };
        self.scopes.add_traits(id, mentioned | evaluated);
        let entity = self.scopes.entities[id];
        if entity.traits.intersects(Traits::DISCOURAGED) && self.discouraged(name, entity.traits) {
            self.relate_entity(id);
        }
        if entity.linkage == Linkage::Internal {
            self.note_inline_fault(name, "uses the static name");
        }
        let mut operand = match entity.kind {
            EntityKind::Enumerator => return Operand::integer(entity.ty, self.facts.load(entity.number)),
            EntityKind::Typedef => return Operand::ERROR,
            _ if entity.traits.contains(Traits::CONSTEXPR) => {
                Operand::fixed(ty, id.index() as u64 + 1).marked(Marks::NAMED_CONSTANT)
            }
            _ if entity.traits & (Traits::STATIC_STORAGE | Traits::THREAD_LOCAL)
                == Traits::STATIC_STORAGE =>
            {
                Operand::fixed(ty, id.index() as u64 + 1)
            }
            _ if entity.name.position < self.body.copies_before
                && !entity.traits.intersects(Traits::SHARED | Traits::STATIC_STORAGE) =>
            {
                Operand::of(ty.with(Qualifiers::CONST)).marked(Marks::LVALUE)
            }
            _ => Operand::of(ty).marked(Marks::LVALUE),
        };
        operand.marks.set(Marks::REGISTER, entity.traits.contains(Traits::REGISTER));
        operand.marks.set(Marks::FROZEN, entity.traits.contains(Traits::FROZEN));
        operand
    }

    #[cold]
    fn undeclared(&mut self, id: Id<Expr>, name: Name) -> Operand {
        let text = self.text(name);
        if matches!(text, "__func__" | "__FUNCTION__" | "__PRETTY_FUNCTION__")
            || matches!(text, "__FUNCSIG__" | "__FUNCDNAME__") && self.allows(Feature::MICROSOFT)
        {
            return self.function_name(id, name);
        }
        if self.declare_builtin(name) {
            return self.identifier(id, name);
        }
        if !self.may_be_from_header(name)
            && !self.is_builtin(name)
            && self.is_newly_unknown(name, None)
            && reported!(self, name, Undeclared { name })
        {
            self.suggest(name);
        }
        Operand::ERROR
    }

    /// Whether a name, or a member of `owner`, is found missing for the first time.
    pub fn is_newly_unknown(&mut self, name: Name, owner: Option<Type>) -> bool {
        // Past the limit on errors nothing more is shown, and the search below would be quadratic.
        let is_new = name.symbol != Symbol::NONE
            && self.unknown.len() <= self.context.options.max_errors.max(crate::base::limits::ERRORS)
            && !self.unknown.contains(&(name.symbol, owner));
        self.unknown.extend(is_new.then_some((name.symbol, owner)));
        is_new
    }

    fn suggest(&mut self, name: Name) {
        let text = self.text(name);
        let names = self.context.names;
        if let Some(header) = library::header_of(text) {
            self.note(Detail::Header(header));
        } else if Compiler::looks_like_builtin(text) {
            self.suggest_builtin(name);
        } else if self.reports.len() <= SUGGESTIONS {
            let visible =
                self.scopes.all().iter().rev().filter(|it| matches!(it.meaning, Meaning::Ordinary(..)));
            if let Some(other) =
                spelling::near_name(name.symbol, visible.map(|binding| binding.symbol), names)
            {
                self.note(Detail::NearName(other));
            }
        }
    }

    /// 6.4.2.2.
    fn function_name(&mut self, id: Id<Expr>, name: Name) -> Operand {
        let function =
            self.body.function.map_or("", |function| self.text(self.scopes.entities[function].name));
        if self.body.function.is_none() {
            report!(self, name, FunctionNameOutside { name });
        } else if self.text(name) == "__func__" {
            self.needs(Standard::C99, name, "`__func__`");
        } else {
            self.gnu(name, "this name for `__func__`");
        }
        let ty =
            self.types.array(Type::CHAR.with(Qualifiers::CONST), Length::Fixed(function.len() as u64 + 1));
        self.facts.set_value(id, ty, None);
        Operand::unnamed(ty, name.position).marked(Marks::FROZEN)
    }

    /// C90 6.3.2.2: a call declares an unknown function, as `int name()`. As in gcc, a function of the
    /// standard library gets its true type.
    #[cold]
    pub fn declare_implicitly(&mut self, name: Name) {
        let text = self.text(name);
        if name.symbol == Symbol::NONE || self.is_builtin(name) || self.unknown.contains(&(name.symbol, None))
        {
            return;
        }
        // Where there is no such declaration, the caller finds the name undeclared.
        let is_gone = self.allows(Feature::NO_OLD_STYLE) && self.library_type(text).is_none();
        if is_gone || self.allows(Feature::STRICT_BUILTINS) && Compiler::looks_like_builtin(text) {
            return;
        }
        self.facts.observations.push(Observation::ImplicitCall);
        let earlier = self.scopes.linked(name.symbol);
        if earlier.is_none_or(|id| !self.scopes.entities[id].traits.contains(Traits::IMPLICIT)) {
            let is_shown = match self.standard {
                Standard::C90 => reported!(self, name, ImplicitFunctionInC90 { name }),
                _ => reported!(self, name, ImplicitFunction { name }),
            };
            if is_shown {
                self.suggest(name);
            }
        }
        if let Some(id) = earlier.filter(|&id| self.scopes.entities[id].kind == EntityKind::Function) {
            let Entity { ty, traits, .. } = self.scopes.entities[id];
            if traits.contains(Traits::IMPLICIT)
                && self.types.signature(ty).is_some_and(|it| it.is_prototype())
            {
                self.facts.observations.push(Observation::ImplicitLibraryCall { name, library: ty });
            }
            return self.scopes.bind(name.symbol, Meaning::Ordinary(id, ty));
        }
        let plain = self.types.function(Type::INT, &[], Form::Unspecified);
        let ty = self.library_type(text).filter(|&ty| !self.types.compatible(ty, plain)).unwrap_or(plain);
        if ty != plain
            && self.standard == Standard::C90
            && reported!(self, name, ImplicitLibraryFunction { name, ty })
        {
            self.suggest(name);
        }
        if ty != plain && self.standard != Standard::C90 {
            self.facts.observations.push(Observation::ImplicitLibraryCall { name, library: ty });
        }
        let traits = Traits::IMPLICIT | Traits::STATIC_STORAGE | library::traits_of(text);
        let linkage = Linkage::External;
        let format = library::format_of(text);
        self.scopes.declare(Entity {
            linkage,
            traits,
            format,
            ..Entity::new(name, EntityKind::Function, ty)
        });
    }

    /// Recognizes `unknown *name;`, which is a declaration whose type is not declared.
    #[inline]
    pub fn is_mistaken_declaration(&mut self, mut id: Id<Expr>) -> bool {
        if let ExprKind::Assignment { operator: None, target, .. } = self.tree[id].kind {
            id = target;
        }
        let ExprKind::Binary { operator: BinaryOperator::Multiply, left, right } = self.tree[id].kind else {
            return false;
        };
        let (ExprKind::Identifier(ty), ExprKind::Identifier(name)) =
            (self.tree[left].kind, self.tree[right].kind)
        else {
            return false;
        };
        if self.context.lacks_header(ty.position)
            || self.scopes.ordinary(ty.symbol).is_some()
            || self.scopes.ordinary_here(name.symbol).is_some()
        {
            return false;
        }
        if self.is_newly_unknown(ty, None) && reported!(self, ty, UnknownType { name: ty }) {
            self.suggest(ty);
        }
        self.scopes.declare(Entity {
            traits: Traits::MENTIONED,
            ..Entity::new(name, EntityKind::Variable, Type::ERROR)
        });
        true
    }
}
