//! What was assumed about the names that a missing header would have declared.

use std::fmt;

use super::Node;
use super::key::Key;
use crate::Unit;
use crate::ast::{DeclarationKind, ExprKind, SpecifierKind, StmtKind};
use crate::lex::TokenKind;

/// The role that an unknown name was given after a missing header. It displays as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A `TypedefName`, such as `T` or `STACK_OF(T)`. Its name is empty if a macro gives both type and declarator.
    Type,
    /// An `Identifier` that is not called.
    Value,
    /// An `Identifier` that is called. It may be a function or a macro.
    Function,
    /// An `Attribute` that is one word or call, such as `API` or `ALIGNED(8)`.
    Attribute,
    /// A `While` whose condition is the macro's call, as in `for_each(p, list) { … }`.
    Loop,
    /// A statement that is a macro without a `;`.
    Statement,
    /// A declaration or a function whose head is a macro's call, as in `DEFINE_LOCK(x);`.
    Declaration,
    /// A `String` with a piece such as `PRIu64`. It has no value.
    String,
    /// An `Identifier` that stands for any tokens, such as the argument `struct s`. They are its name.
    Tokens,
}

impl fmt::Display for Role {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl Unit {
    /// Whether it was read without a header that it needs, so that its tree may hold assumptions.
    pub fn lacks_headers(&self) -> bool {
        self.analysis.directives.unknown_from.is_some()
    }
}

impl Node<'_> {
    /// The role that was assumed for it, if it rests on a name that a missing header would have declared.
    ///
    /// ```
    /// use cfront::{Options, Role, Unit};
    ///
    /// let source = "#include \"absent.h\"\nAPI int f(T x) { return x; }";
    /// let unit = Unit::from_source("a.c", source, &Options::default());
    /// let roles: Vec<Role> = unit.nodes().filter_map(|node| node.assumed_role()).collect();
    /// assert_eq!(roles, [Role::Attribute, Role::Type]);
    /// ```
    pub fn assumed_role(self) -> Option<Role> {
        let analysis = &self.unit.analysis;
        let range = self.range();
        let tree = self.tree();
        analysis.directives.unknown_from.filter(|&from| from < range.end)?;
        let tokens = &analysis.tokens[range.positions()];
        let (first, last) = (tokens.first()?, tokens.last()?);
        let (role, holds) = match self.key {
            Key::Specifier(id) => {
                (Role::Type, matches!(tree[id].kind, SpecifierKind::TypedefName(_)) && first.is_assumed())
            }
            Key::Attribute(_) => (Role::Attribute, first.is_assumed()),
            Key::Stmt(id) => match tree[id].kind {
                StmtKind::While { .. } => (Role::Loop, first.is_assumed()),
                StmtKind::Expression(_) => (Role::Statement, last.is_assumed()),
                _ => return None,
            },
            Key::Declaration(id) => {
                let head = tokens.iter().position(|token| !token.kind.is_keyword())?;
                let is_type = tokens[head].is_assumed() && tokens[head].kind == TokenKind::MadeUpType;
                let is_whole = tokens[head].length == 0
                    || !matches!(tree[id].kind, DeclarationKind::Function { .. }) && head + 2 == tokens.len();
                (Role::Declaration, is_type && is_whole)
            }
            Key::Expr(id) => match tree[id].kind {
                ExprKind::String => (Role::String, tokens.iter().any(|token| token.is_assumed())),
                ExprKind::Identifier(_) if first.is_assumed() => (Role::Tokens, true),
                ExprKind::Identifier(_) => {
                    let next = analysis.tokens.get(range.end as usize);
                    let is_called = next.is_some_and(|next| next.kind == TokenKind::LeftParen);
                    let is_unknown =
                        self.entity().is_none() && self.ty().is_none() && !self.contains_repair();
                    (if is_called { Role::Function } else { Role::Value }, is_unknown)
                }
                _ => return None,
            },
            _ => return None,
        };
        holds.then_some(role)
    }
}
