//! A comparison whose result follows from its form.

use crate::ast::BinaryOperator::*;
use crate::lints::prelude::*;

kinds! {
    Tautology { outcome, reason } = "tautology", Optional("tautological-compare" in All), "this comparison is always {outcome}, because {reason}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Comparison, comparison)],
    explanation: Explanation {
        meaning: "The comparison has the same result for all values. One side is probably not the one that was \
            meant.",
        wrong: "int same(int a, int b) { return a == a && b; }",
        right: "int same(int a, int b) { return a == b; }",
    },
};

fn comparison(cx: &Context, id: Id<Expr>) {
    let Some(operation @ Operation { operator, left, right, at }) = cx.operation(id) else { return };
    let (outcome, reason) = if cx.are_same(left, right) {
        let is_floating = cx.types.is_arithmetic(cx.type_of(left)) && !cx.types.is_integer(cx.type_of(left));
        let has_constant_index = |part: Id<Expr>| matches!(cx.tree[part].kind, ExprKind::Subscript { index, .. } if cx.value_of(index).is_some());
        if is_floating
            || cx.value_of(left).is_some()
            || cx.has_effect(left)
            || cx.parts(left).any(has_constant_index)
        {
            return;
        }
        (matches!(operator, Equal | LessEqual | GreaterEqual), "both sides are the same")
    } else if let Some((masked, Equal | NotEqual, value)) = cx.against_constant(operation)
        && let ExprKind::Binary { operator: bitwise @ (BitAnd | BitOr), left, right } = cx.form(masked)
        && let Some(mask) = cx.value_of(right).or(cx.value_of(left))
        && let Some(bits) = cx.bits(cx.type_of(masked))
        && bits.wrap(if bitwise == BitAnd { value & !mask } else { mask & !value }) != 0
    {
        (operator == NotEqual, "the mask and the constant have different bits")
    } else {
        return;
    };
    if ![at, cx.tree[left].range, cx.tree[right].range].into_iter().any(|place| cx.is_from_macro(place)) {
        cx.report(at, Tautology { outcome: outcome.to_string(), reason: reason.into() });
    }
}

#[test]
fn cases() {
    check(
        "-Wtautological-compare",
        "
        #define SAME(a, b) (a == b)
        void f(int a, double d, int *p) {
            a = p[a] < p[a]; //~ tautology
            a = (a & 4) == 2; //~ tautology
            a = (a | 4) != 2; //~ tautology
            a = d != d || SAME(a, a) || (a & 6) == 2 || 1 == 1 || *p++ == *p++;
        }",
    );
}
