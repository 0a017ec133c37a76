//! The walk over one external declaration: what it borrows, and how it reports.

use super::function::InlineFault;
use super::initializer::Level as InitializerLevel;
use super::jumps::Body;
use crate::ast::{Expr, Id, Name, Tree};
use crate::base::diagnostic::Report;
use crate::base::stack::with_stack;
use crate::lex::{Symbol, Token};
use crate::sema::model::facts::Facts;
use crate::sema::model::scope::{Binding, Entity, Scopes};
use crate::sema::model::types::{Field, Type, Types};
use crate::sema::{Checker, Context};
use crate::toolchain::options::{Feature, Standard};
use crate::toolchain::target::Target;

pub(in crate::sema) struct Pass<'a> {
    pub tree: &'a Tree,
    pub tokens: &'a [Token],
    pub context: Context<'a>,
    pub target: &'a Target,
    pub standard: Standard,
    pub types: &'a mut Types,
    pub scopes: &'a mut Scopes,
    pub facts: &'a mut Facts,
    pub unknown: &'a mut Vec<(Symbol, Option<Type>)>,
    pub inline_faults: &'a mut Vec<InlineFault>,
    pub named_constants: &'a mut super::constexpr::Values,
    pub scratch: &'a mut Scratch,
    pub packs: &'a [usize],
    pub va_list: Type,
    pub reports: &'a mut Vec<Report>,
    pub body: Body,
    pub skips_bodies: bool,
    /// Statements that end by this position, and declare nothing, are passed over.
    pub skips_before: u32,
    /// Inside `__extension__`.
    pub extension: bool,
    /// Inside an operand that is not evaluated.
    pub unevaluated: bool,
    /// Inside a parameter list.
    pub in_prototype: bool,
    /// Inside an initializer that must be constant.
    pub in_constant: bool,
    /// Inside the arguments of a name that a missing header may define.
    pub in_unknown_call: bool,
    depth: u32,
}

/// Stacks that nested constructs share, so that they do not allocate.
#[derive(Default)]
pub(in crate::sema) struct Scratch {
    pub parameters: Vec<Type>,
    /// What the parameter list of the function being defined declares.
    pub parameter_scope: Vec<Binding>,
    pub fields: Vec<crate::sema::model::layout::Member>,
    pub levels: Vec<InitializerLevel>,
    pub spine: Vec<Id<Expr>>,
    pub members: Vec<Id<Field>>,
    /// The names that `counted_by` gives in the structs that are being defined.
    pub counts: Vec<Name>,
}

impl<'a> Pass<'a> {
    pub fn new(checker: &'a mut Checker, context: Context<'a>) -> Pass<'a> {
        checker.scopes.make_room(context.names.len());
        Pass {
            tree: context.tree,
            tokens: context.tokens,
            context,
            target: &context.options.target,
            standard: context.options.dialect.standard,
            types: &mut checker.types,
            scopes: &mut checker.scopes,
            facts: &mut checker.facts,
            unknown: &mut checker.state.unknown,
            inline_faults: &mut checker.state.inline_faults,
            named_constants: &mut checker.state.named_constants,
            scratch: &mut checker.state.scratch,
            packs: &checker.state.packs,
            va_list: checker.state.va_list,
            reports: &mut checker.state.reports,
            body: Body::default(),
            skips_bodies: false,
            skips_before: 0,
            extension: false,
            unevaluated: false,
            in_prototype: false,
            in_constant: false,
            in_unknown_call: false,
            depth: 0,
        }
    }

    /// Every cycle of the walk goes through here, so that no nesting overflows the stack.
    #[inline(always)]
    pub fn nested<R>(&mut self, step: impl FnOnce(&mut Self) -> R) -> R {
        #[cold]
        #[inline(never)]
        fn checked<'a, R>(pass: &mut Pass<'a>, step: impl FnOnce(&mut Pass<'a>) -> R) -> R {
            with_stack(|| step(pass))
        }
        self.depth += 1;
        let result = if self.depth.is_multiple_of(32) { checked(self, step) } else { step(self) };
        self.depth -= 1;
        result
    }

    /// Checks an operand with `check`. If `skipped`, it is not evaluated.
    #[inline]
    pub fn unevaluated_if<R>(
        &mut self,
        skipped: bool,
        id: Id<Expr>,
        check: impl FnOnce(&mut Self, Id<Expr>) -> R,
    ) -> R {
        let outer = self.unevaluated;
        if skipped && !outer {
            self.facts.unevaluated.insert(self.tree[id].range);
        }
        self.unevaluated |= skipped;
        let result = check(self, id);
        self.unevaluated = outer;
        result
    }

    #[inline]
    pub fn extension_if<R>(&mut self, marked: bool, step: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.extension;
        self.extension |= marked;
        let result = step(self);
        self.extension = outer;
        result
    }

    #[inline]
    pub fn allows(&self, feature: Feature) -> bool {
        self.context.options.dialect.allows(feature)
    }

    pub fn text(&self, name: Name) -> &'a str {
        self.context.names.resolve(name.symbol)
    }

    pub fn spelling(&self, position: u32) -> &'a str {
        self.tokens[position as usize].spelling(self.context.names)
    }

    pub fn is_placeholder(&self, position: u32) -> bool {
        self.tokens[position as usize].is_unknown()
    }

    /// Whether a system header declares it.
    pub fn is_from_system(&self, id: Id<Entity>) -> bool {
        self.context.sources.is_system(self.tokens[self.scopes.entities[id].name.position as usize].location)
    }
}
