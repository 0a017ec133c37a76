//! A C front end that says what the author meant, repairs it, and carries on.

mod api;
mod ast;
#[cfg(feature = "cli")]
mod cli;
mod cpp;
mod diagnostic;
mod lex;
mod limits;
mod memory;
mod options;
mod parse;
mod pipeline;
mod preprocess;
mod print;
mod repair;
mod sema;
mod source;
mod spelling;
mod target;
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub mod timing;
mod unit;

pub use api::{
    Comment, Entity, EntityKind, Expansion, Include, Linkage, Macro, Node, Nodes, Pragma, Syntax, Type,
    TypeKind, Value, Visitor,
};
pub use ast::{BinaryOperator, Keyword, TagKind, UnaryOperator};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use diagnostic::{Diagnostic, Fix, Note, Replacement, Severity};
pub use options::{FlagError, Options};
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub use repair::tuning;
pub use source::Place;
pub use unit::Unit;
