//! Adds the steps of expressions to the graph, and the branches of `&&`, `||` and `?:`.

use super::Step;
use super::build::{Builder, JumpTarget};
use crate::ast::BinaryOperator::{And, Comma, Or};
use crate::ast::UnaryOperator::*;
use crate::ast::{Expr, ExprKind, Id, List};
use crate::sema::model::scope::{Entity, Traits};

impl Builder<'_> {
    /// Evaluates an expression whose value is used.
    #[inline]
    pub fn value(&mut self, id: Id<Expr>) {
        if let Some(variable) = self.object(id) {
            let decays = self.model.types.is_array(self.model.type_of(id));
            self.steps.push(if decays { Step::Escape(variable, id) } else { Step::Read(variable, id) });
        }
    }

    /// Evaluates an expression whose value is not used.
    pub fn discard(&mut self, id: Id<Expr>) {
        match self.model.tree[id].kind {
            ExprKind::Binary { operator, left, right }
                if !matches!(operator, And | Or) && self.model.types.is_integer(self.model.type_of(left)) =>
            {
                self.nested(|builder| [left, right].into_iter().for_each(|operand| builder.discard(operand)))
            }
            _ => _ = self.object(id),
        }
    }

    /// Evaluates an operand whose address is taken, or with which anything may be done.
    pub fn hand_over(&mut self, id: Id<Expr>) {
        let variable = self.object(id);
        self.steps.extend(variable.map(|variable| Step::Escape(variable, id)));
    }

    /// Evaluates an expression, but does not read what it designates. Returns the variable that this lies in.
    #[inline]
    fn object(&mut self, id: Id<Expr>) -> Option<Id<Entity>> {
        match self.model.tree[id].kind {
            ExprKind::Identifier(_) => self.model.named(id).filter(|&it| self.model.is_automatic(it)),
            ExprKind::Number(_) | ExprKind::Character | ExprKind::String => None,
            _ => self.nested(|builder| builder.compound_object(id)),
        }
    }

    fn compound_object(&mut self, id: Id<Expr>) -> Option<Id<Entity>> {
        match self.model.tree[id].kind {
            ExprKind::Parenthesized(inner)
            | ExprKind::Unary { operator: Extension | Real | Imaginary, operand: inner }
            | ExprKind::Member { base: inner, through_pointer: false, .. } => self.object(inner),
            ExprKind::Unary { operator: Dereference, operand: base } | ExprKind::Member { base, .. } => {
                self.pointee(base)
            }
            ExprKind::Subscript { base, index } => {
                let variable = self.pointee(base);
                self.value(index);
                variable
            }
            _ => {
                self.operation(id);
                None
            }
        }
    }

    fn pointee(&mut self, base: Id<Expr>) -> Option<Id<Entity>> {
        let variable = self.object(base)?;
        if self.model.types.pointee(self.model.type_of(base)).is_none() {
            return Some(variable);
        }
        self.steps.push(Step::Read(variable, base));
        None
    }

    fn operation(&mut self, id: Id<Expr>) {
        let tree = self.model.tree;
        match tree[id].kind {
            ExprKind::Unary { operator: Sizeof | Alignof | Countof, .. } => {}
            ExprKind::Unary { operator: Address, operand } | ExprKind::VaArg { list: operand, .. } => {
                self.hand_over(operand)
            }
            ExprKind::Unary {
                operator: PreIncrement | PreDecrement | PostIncrement | PostDecrement,
                operand,
            } => self.store(operand, true),
            ExprKind::Cast { operand, .. } if self.model.types.is_void(self.model.type_of(id)) => {
                self.discard(operand)
            }
            ExprKind::Unary { operand: inner, .. }
            | ExprKind::Cast { operand: inner, .. }
            | ExprKind::CompoundLiteral { initializer: inner, .. }
            | ExprKind::Designated { value: inner, .. }
            | ExprKind::BitCast { operand: inner, .. }
            | ExprKind::ConvertVector { vector: inner, .. } => self.value(inner),
            ExprKind::Binary { operator: And | Or, .. } => {
                let after = self.target();
                self.branch(id, after, after);
                self.start(after);
            }
            ExprKind::Binary { operator, left, right } => {
                if operator == Comma {
                    self.discard(left)
                } else {
                    self.value(left)
                }
                self.value(right);
            }
            ExprKind::Assignment { operator, target, value } => {
                self.value(value);
                self.store(target, operator.is_some());
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise)
            }
            ExprKind::Call { callee, arguments } => self.call(id, callee, arguments),
            ExprKind::Generic { associations, .. } | ExprKind::GenericOfType { associations, .. } => {
                tree.list(associations).for_each(|arm| self.hand_over_if_evaluated(tree[arm].value))
            }
            ExprKind::InitializerList(items) => tree.list(items).for_each(|item| self.value(item)),
            ExprKind::Statement(block) => self.statement(block),
            ExprKind::LabelAddress(name) => self.addressed.push(name),
            _ => {}
        }
    }

    fn hand_over_if_evaluated(&mut self, id: Id<Expr>) {
        if self.model.is_evaluated(id) {
            self.hand_over(id);
        }
    }

    fn store(&mut self, target: Id<Expr>, reads_first: bool) {
        if let Some(variable) = self.object(target) {
            self.steps.push(if reads_first {
                Step::Update(variable, target)
            } else {
                Step::Write(variable, target)
            });
        }
    }

    fn conditional(&mut self, condition: Id<Expr>, then: Option<Id<Expr>>, otherwise: Id<Expr>) {
        let [holds, fails, after] = [(); 3].map(|()| self.target());
        self.branch(condition, holds, fails);
        self.start(holds);
        then.into_iter().for_each(|then| self.value(then));
        self.edge(after);
        self.start(fails);
        self.value(otherwise);
        self.fall_into(after);
    }

    fn call(&mut self, id: Id<Expr>, callee: Id<Expr>, arguments: List<Expr>) {
        let arguments = self.model.tree.list(arguments);
        // A builtin without a prototype, such as `va_start`, may write to an argument.
        if self.model.type_of(callee).is_error() {
            return arguments.for_each(|argument| self.hand_over_if_evaluated(argument));
        }
        self.value(callee);
        arguments.for_each(|argument| self.value(argument));
        self.steps.push(Step::Call(id));
        let has_failed = self.model.type_of(id).is_error();
        if !has_failed && self.model.entity(callee).is_some_and(|it| it.traits.contains(Traits::NORETURN)) {
            self.start_block();
        }
    }

    /// Evaluates a condition, and ends the present block. The caller starts the next.
    pub fn branch(&mut self, condition: Id<Expr>, holds: JumpTarget, fails: JumpTarget) {
        let tree = self.model.tree;
        let truth = self.model.truth(condition);
        self.nested(|builder| match (tree[tree.unparenthesized(condition)].kind, truth) {
            (_, Some(truth)) => builder.edge(if truth { holds } else { fails }),
            (ExprKind::Unary { operator: Not, operand }, _) => builder.branch(operand, fails, holds),
            (ExprKind::Binary { operator: operator @ (And | Or), left, right }, _) => {
                let second = builder.target();
                let (left_holds, left_fails) =
                    if operator == And { (second, fails) } else { (holds, second) };
                builder.branch(left, left_holds, left_fails);
                builder.start(second);
                builder.branch(right, holds, fails);
            }
            _ => {
                builder.value(condition);
                builder.end_in_test(condition, holds, fails);
            }
        })
    }
}
