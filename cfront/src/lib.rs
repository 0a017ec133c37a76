//! A C front end that says what the author meant, repairs it, and carries on.
//!
//! One call takes a file to a [`Unit`], which always has a tree and its [`Diagnostic`]s. Each [`Node`]
//! of the tree tells its [`Syntax`], its [`Place`], its [`Type`], its [`Value`] and the [`Entity`]
//! that it names. Go through the nodes with iterators, or with a [`Visitor`].
//!
//! ```
//! use cfront::{Options, Syntax, Unit};
//!
//! let source = "#include <stdio.h>\nint main(void) { puts(\"hello\") }";
//! let unit = Unit::from_source("hello.c", source, &Options::from_flags(["-std=c99"])?);
//! assert_eq!(unit.diagnostics()[0].fixes()[0].description, "insert `;`");
//!
//! for node in unit.nodes().filter(|node| node.is_in_main_file()) {
//!     if let Syntax::Call { callee, .. } = node.syntax() {
//!         let declaration = callee.entity().and_then(|function| function.declaration());
//!         assert!(declaration.unwrap().place().path().ends_with("stdio.h"));
//!     }
//! }
//! # Ok::<(), cfront::FlagError>(())
//! ```
//!
//! A [`Project`] checks many files, and [`Edits`] changes them.
//!
//! With `default-features = false`, the command line and its dependencies are not built.

mod api;
mod ast;
mod base;
mod catalogue;
mod compilation;
#[cfg(all(feature = "cli", feature = "tuning"))]
mod exercise;
mod flow;
mod lex;
mod link;
mod lints;
mod parse;
mod pipeline;
mod preprocess;
mod print;
mod project;
mod repair;
mod sema;
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub mod timing;
mod toolchain;
mod unit;
#[doc(hidden)]
pub mod unstable;

pub use api::explain::explain;
pub use api::{
    Attribute, BasicBlock, Comment, Entity, EntityKind, Expansion, FlowGraph, Fragment, Identity, Include,
    Linkage, Macro, MacroUse, Node, Nodes, Pragma, Role, SourceFile, Step, Syntax, Token, TokenClass, Type,
    TypeKind, Undef, Value, Visitor,
};
pub use ast::{BinaryOperator, Keyword, TagKind, UnaryOperator};
pub use base::diagnostic::{Certainty, Diagnostic, Fix, Note, Replacement, Severity};
pub use base::source::Place;
pub use project::{AppliedFix, Diagnosis, Draft, Edits, Error, Header, LinkGaps, Project, Settings, Shard};
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub use repair::tuning;
pub use toolchain::options::{FlagError, Options};
pub use unit::Unit;

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryManual;
