//! Warnings about valid C. A lint reads the checked model, and changes nothing.
//! Each has a file with its kinds, its rules, its fixes, its explanation and its tests.

mod comments;
mod context;
mod declarations;
mod edits;
mod flow;
mod format;
mod integers;
pub(crate) mod porting;
mod queries;
mod run;
mod slips;
mod tables;
#[cfg(test)]
mod testing;
mod unused;
mod values;

use crate::ast::{Declaration, Declarator, Expr, Id, List, Name, Specifier, Stmt};
use crate::base::diagnostic::{Explanation, Kind, Properties, Report};
use crate::flow::Graph;
use crate::sema::model::scope::Entity;
use crate::sema::model::types::Type;
use context::Context;
pub(crate) use run::{Lints, runs_of};

/// What the file of a lint imports.
mod prelude {
    pub(super) use super::context::{Context, Operation};
    pub(super) use super::tables::Marks;
    #[cfg(test)]
    pub(super) use super::testing::*;
    pub(super) use super::{Declared, Function, Lint, On, Rule};
    pub(super) use crate::ast::*;
    pub(super) use crate::base::diagnostic::Explanation;
    pub(super) use crate::base::diagnostic::kinds::kinds;
    pub(super) use crate::base::names::Symbol;
    pub(super) use crate::lex::TokenKind;
    pub(super) use crate::sema::model::observation::Observation;
    pub(super) use crate::sema::model::scope::{Entity, EntityKind, Linkage, Traits};
    pub(super) use crate::sema::model::types::{Integer, Length, Qualifiers, Type, TypeKind};
}

pub(crate) struct Lint {
    pub kinds: &'static [&'static Kind],
    rules: &'static [Rule],
    pub explanation: Explanation,
}

pub(crate) fn all() -> impl Iterator<Item = &'static Lint> {
    [flow::LINTS, unused::LINTS, slips::LINTS, values::LINTS, declarations::LINTS, format::LINTS]
        .into_iter()
        .flatten()
}

/// Whether a report may have kept its lint from making the same one in a later declaration.
pub(crate) fn is_told_once(report: &Report) -> bool {
    report.kind().properties.contains(Properties::TOLD_ONCE)
}

/// A function that looks for a mistake, and the things that it is called for.
#[derive(Clone, Copy)]
enum Rule {
    Expression(On, fn(&Context, Id<Expr>)),
    /// Each expression that is tested for truth.
    Condition(fn(&Context, Id<Expr>)),
    /// Each expression that stands as a statement, or as the step of a `for`. Its value is dropped.
    Discarded(fn(&Context, Id<Expr>)),
    /// Each number that is converted to another arithmetic type as if by assignment, with that type.
    Conversion(fn(&Context, Id<Expr>, Type)),
    Statement(fn(&Context, Id<Stmt>)),
    /// Each declarator of a variable, function or typedef.
    Declared(fn(&Context, &Declared)),
    /// Each function definition, with its graph.
    Flow(fn(&Context, &Function, &Graph)),
    /// Each variable, parameter, function, typedef and enumerator, when all its uses are known.
    Entity(fn(&Context, &Entity)),
    /// Once, for a rule that makes its own way through the unit.
    Unit(fn(&Context)),
}

/// The expressions that a rule is called for.
#[derive(Clone, Copy)]
enum On {
    /// Any operator with two operands, but no assignment.
    Binary,
    /// `=`, `+=` and so on.
    Assignment,
    /// `==`, `<` and so on.
    Comparison,
    /// `/`, `%` and their assignments.
    Division,
    /// `<<`, `>>` and their assignments.
    Shift,
    Unary,
    Conditional,
    Subscript,
    InitializerList,
    Call,
    Cast,
    VaArg,
}

/// A function definition.
struct Function {
    entity: Id<Entity>,
    name: Name,
    result: Type,
    body: Id<Stmt>,
}

/// One declarator of a declaration or of a function definition.
struct Declared {
    declaration: Id<Declaration>,
    specifiers: List<Specifier>,
    declarator: Id<Declarator>,
    entity: Id<Entity>,
    /// It has a body or an initializer.
    is_definition: bool,
    /// The declarator that last declared the same entity.
    previous: Option<Id<Declarator>>,
}
