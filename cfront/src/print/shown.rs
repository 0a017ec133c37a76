//! What the outline and the JSON say of a node. Each fact is shown once, at the node that it is most about.

use crate::{Node, Syntax, Type, Value};

pub(super) fn is_declarator(node: Node) -> bool {
    matches!(
        node.syntax(),
        Syntax::NameDeclarator { .. }
            | Syntax::PointerDeclarator { .. }
            | Syntax::ArrayDeclarator { .. }
            | Syntax::FunctionDeclarator { .. }
            | Syntax::ParenthesizedDeclarator { .. }
            | Syntax::AttributedDeclarator { .. }
    )
}

pub(super) fn shown_type(node: Node) -> Option<Type> {
    let says_it_all = matches!(node.syntax(), Syntax::Tag { .. } | Syntax::TypedefName { .. });
    if says_it_all || is_declarator(node) { None } else { node.ty() }
}

pub(super) fn shown_value(node: Node) -> Option<Value> {
    match node.syntax() {
        Syntax::Parenthesized { .. } | Syntax::Unary { operator: crate::UnaryOperator::Extension, .. } => {
            None
        }
        _ => node.value(),
    }
}

/// Whether a repair made one of the node's own tokens, and not only those of its children.
pub(super) fn is_repaired(node: Node) -> bool {
    let own = node.repaired_tokens();
    own > 0 && own > node.children().map(Node::repaired_tokens).sum()
}
