//! The implicit conversions of C17 6.3. They are no nodes of the tree, so they are worked out from where a value stands.

use super::key::Key;
use super::{Node, Type};
use crate::ast::BinaryOperator::{And, Comma, Or, ShiftLeft, ShiftRight};
use crate::ast::{BinaryOperator, Expr, ExprKind, Id, StmtKind, UnaryOperator};
use crate::sema::model::types::{self, TypeKind};
use crate::sema::{self, Context, Model};

impl<'u> Node<'u> {
    /// The type that an expression's value is converted to where it stands: as an operand, an argument, a result
    /// or an initializer. An array becomes a pointer. Where nothing is converted, it is the node's own type.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let source = "struct { int n; double d; } pair = { 'a', 2 };\nlong f(char c) { return c + 1u; }";
    /// let unit = Unit::from_source("a.c", source, &Options::default());
    /// let converted = |text| {
    ///     let node = unit.nodes().find(|node| node.is_expression() && node.to_string() == text).unwrap();
    ///     node.converted_type().unwrap().to_string()
    /// };
    /// assert_eq!(["2", "c", "c + 1u"].map(converted), ["double", "unsigned int", "long"]);
    /// ```
    pub fn converted_type(self) -> Option<Type<'u>> {
        let Key::Expr(id) = self.key else { return None };
        let model = self.unit.analysis.semantics.model(self.tree());
        let assigned = || self.assigned_type(id);
        let converted = match self.parent().map(|parent| parent.key) {
            Some(Key::Expr(parent)) => in_expression(id, parent, model, assigned),
            Some(Key::Stmt(parent)) => match self.tree()[parent].kind {
                StmtKind::Switch { .. } => Some(model.types.promoted(model.value_type(id))),
                StmtKind::Return(_) => assigned(),
                _ => Some(model.value_type(id)),
            },
            _ => assigned(),
        };
        converted.and_then(|ty| Type::new(self.unit, ty)).or_else(|| self.ty())
    }

    fn assigned_type(self, id: Id<Expr>) -> Option<types::Type> {
        let unit = self.unit;
        let analysis = &self.unit.analysis;
        let all = unit.index.assigned.get_or_init(|| {
            let options = &unit.options;
            let pragmas = &analysis.directives.pragmas;
            let tree = &analysis.tree;
            let tokens = &analysis.tokens;
            let names = &analysis.names;
            let sources = &analysis.sources;
            let policies = &analysis.directives.policies(options);
            let unknown_from = analysis.directives.unknown_from;
            sema::assigned_types(Context {
                tree,
                tokens,
                names,
                sources,
                options,
                policies,
                pragmas,
                unknown_from,
            })
            .into_iter()
            .collect()
        });
        all.get(&id).copied()
    }
}

fn in_expression(
    id: Id<Expr>,
    parent: Id<Expr>,
    model: Model,
    assigned: impl Fn() -> Option<types::Type>,
) -> Option<types::Type> {
    let value = model.value_type(id);
    match model.tree[parent].kind {
        ExprKind::Binary { operator, left, right } => Some(as_operand(id, operator, [left, right], model)),
        ExprKind::Assignment { target, .. } if target == id => None,
        ExprKind::Assignment { operator: Some(operator), target, .. } => {
            Some(as_operand(id, operator, [target, id], model))
        }
        ExprKind::Unary { operator, .. } => match operator {
            UnaryOperator::Plus | UnaryOperator::Minus | UnaryOperator::Complement => {
                Some(model.types.promoted(value))
            }
            UnaryOperator::Not | UnaryOperator::Dereference => Some(value),
            _ => None,
        },
        ExprKind::Conditional { condition, then, .. } if condition != id || then.is_none() => {
            Some(model.type_of(parent))
        }
        ExprKind::Call { callee, .. } if callee != id => {
            assigned().or(Some(model.types.promoted_argument(value)))
        }
        ExprKind::Call { .. }
        | ExprKind::Conditional { .. }
        | ExprKind::Cast { .. }
        | ExprKind::Subscript { .. }
        | ExprKind::Member { through_pointer: true, .. } => Some(value),
        _ => assigned(),
    }
}

fn as_operand(
    id: Id<Expr>,
    operator: BinaryOperator,
    [left, right]: [Id<Expr>; 2],
    model: Model,
) -> types::Type {
    let types = model.types;
    let own = model.value_type(id);
    let other = model.value_type(if id == left { right } else { left });
    let is_void_pointer = |ty| types.pointee(ty).is_some_and(|pointee| types.is_void(pointee));
    match (operator, types.kind(own), types.kind(other)) {
        (And | Or | Comma, ..) => own,
        (ShiftLeft | ShiftRight, ..) => types.promoted(own),
        _ if types.is_arithmetic(own) && types.is_arithmetic(other) => {
            types.known_common_arithmetic(own, other)
        }
        // 6.5.9p5.
        (_, _, TypeKind::Pointer(_)) if operator.is_comparison() => {
            let is_null = |id| model.value_of(id) == Some(0);
            let gives_way =
                is_null(id) || !is_null(if id == left { right } else { left }) && is_void_pointer(other);
            if gives_way || types.is_integer(own) { other } else { own }
        }
        _ => own,
    }
}
