//! A truth value that is treated as a number.

use crate::ast::UnaryOperator::{Complement, Not};
use crate::lints::integers::fixed_result;
use crate::lints::prelude::*;

kinds! {
    BooleanComparison { outcome } = "boolean-comparison", Optional("bool-compare" in All), "one side is 0 or 1, so this comparison is always {outcome}";
    BooleanOperation { operator } = "boolean-operation", Optional("bool-operation" in All), "`{operator}` is applied to a truth value";
    NegatedOperand = "negated-operand", Optional("logical-not-parentheses" in All), "this `!` applies only to the left side of the comparison";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[
        Rule::Expression(On::Comparison, comparison),
        Rule::Expression(On::Comparison, negated),
        Rule::Expression(On::Unary, unary),
    ],
    explanation: Explanation {
        meaning: "A comparison, `!`, `&&` and `||` give 0 or 1. Comparing that with another number, or turning \
            its bits with `~`, seldom does what was meant. `!a == b` means `(!a) == b`.",
        wrong: "int f(int a, int b) { return (a || b) == 5; }",
        right: "int f(int a, int b) { return a == 5 || b == 5; }",
    },
};

fn comparison(cx: &Context, id: Id<Expr>) {
    if let Some((operand, operator, value)) = cx.operation(id).and_then(|it| cx.against_constant(it))
        && cx.is_boolean(operand)
        && let Some(outcome) = fixed_result(0..=1, operator, value)
        && cx.is_evaluated(id)
    {
        cx.report(cx.focus(id), BooleanComparison { outcome: outcome.to_string() });
    }
}

fn negated(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Binary { operator, left, right } = cx.tree[id].kind
        && let ExprKind::Unary { operator: Not, operand } = cx.tree[left].kind
        && !matches!(cx.tree[operand].kind, ExprKind::Unary { operator: Not, .. })
        && cx.type_of(operand).unqualified() != Type::BOOL
        && !cx.is_boolean(right)
        && !(cx.value_of(right) == Some(0)
            && matches!(operator, BinaryOperator::Equal | BinaryOperator::NotEqual))
    {
        let rest = TokenRange::new(cx.tree[operand].range.start, cx.tree[id].range.end);
        cx.report(cx.focus(id), NegatedOperand).guess("negate the whole comparison", cx.parenthesize(rest));
    }
}

fn unary(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Unary { operator, operand } = cx.tree[id].kind
        && (operator == Complement || cx.changed_by(id).is_some())
        && cx.is_boolean(operand)
    {
        let not = if operator == Complement {
            cx.replace(TokenRange::at(cx.tree[id].range.start), "!")
        } else {
            None
        };
        cx.report(id, BooleanOperation { operator: operator.to_string() })
            .guess("write `!` to negate it", [not]);
    }
}

#[test]
fn cases() {
    check(
        "-Wall",
        "
        void f(int a, _Bool b) {
            a = (a < 1) == 2; //~ boolean-comparison
            a = b >= 0; //~ boolean-comparison
            a = ~(a < 1); //~ boolean-operation
            b++; //~ boolean-operation
            a = !a == a; //~ negated-operand
            a = (!a) == a || !a == !b || !a == 0 || b == 1;
        }",
    );
}
