//! What the checker sees on its way, and lints could find only by doing its work again.

use super::scope::Entity;
use super::types::{Field, Tag, Type};
use crate::ast::{Expr, Id, Name};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Observation {
    /// A number is converted to another arithmetic type, as if by assignment.
    Conversion {
        value: Id<Expr>,
        to: Type,
    },
    /// A pointer or an integer is stored in a type that does not take it. That has been reported.
    Mismatch {
        value: Id<Expr>,
        to: Type,
    },
    Enumerator {
        entity: Id<Entity>,
        of: Id<Tag>,
    },
    /// A declaration hides one of an outer scope.
    Hiding {
        inner: Id<Entity>,
        outer: Id<Entity>,
    },
    /// An item of `list` starts an inner aggregate without braces. `whole` is the outermost list.
    OmittedBraces {
        whole: Id<Expr>,
        list: Id<Expr>,
        item: Id<Expr>,
    },
    /// A list ends before this member of a struct.
    OmittedField {
        list: Id<Expr>,
        field: Id<Field>,
    },
    /// A function of the standard library is declared with another type than its own, `library`.
    LibraryMismatch {
        name: Name,
        ty: Type,
        library: Type,
    },
    /// An attribute has the name of what it stands for in the string at `target`. So many entities were declared.
    Alias {
        target: u32,
        entities: u32,
    },
    /// A call declares a function, or relies on an earlier call that did.
    ImplicitCall,
    /// A call declares a function of the standard library whose type is not `int ()`.
    ImplicitLibraryCall {
        name: Name,
        library: Type,
    },
}
