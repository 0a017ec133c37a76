//! What a library user sees of a unit: small handles that borrow it. The arenas and the checker's
//! tables stay private behind them, and all that they need beyond those is worked out on demand.

mod assumed;
mod attributes;
mod conversions;
mod convert;
mod directives;
mod documentation;
mod entity;
pub(crate) mod explain;
mod extent;
mod file;
mod flow;
mod fragment;
mod identity;
mod index;
mod key;
mod macros;
mod node;
mod origin;
mod scope;
mod syntax;
mod tokens;
mod types;
mod walk;

pub use assumed::Role;
pub use attributes::Attribute;
pub use directives::{Comment, Include, Pragma};
pub use entity::{Entity, EntityKind, Linkage};
pub use file::SourceFile;
pub use flow::{BasicBlock, FlowGraph, Step};
pub use fragment::Fragment;
pub use identity::Identity;
pub(crate) use index::Index;
pub(crate) use key::Key;
pub use macros::{Macro, MacroUse, Undef};
pub use node::{Node, Value};
pub use origin::Expansion;
pub(crate) use syntax::Part;
pub use syntax::Syntax;
pub use tokens::{Token, TokenClass};
pub use types::{Type, TypeKind};
pub use walk::{Nodes, Visitor};
