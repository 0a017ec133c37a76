//! A product, a shift or a choice of constants that is tested for truth.

use crate::ast::BinaryOperator::*;
use crate::lints::prelude::*;

kinds! {
    IntegerAsCondition { operator } = "integer-as-condition", Optional("int-in-bool-context" in All), "the result of `{operator}` is only tested for being zero";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Condition(condition)],
    explanation: Explanation {
        meaning: "This operator is seldom meant where a truth value is needed. `*` may stand for `&&`, and \
            `<<` for `<`. In `a < b ? 2 : 3` as a condition, both results are true.",
        wrong: "void count(int n) {\n    for (int i = 0; i << n; i++) {}\n}",
        right: "void count(int n) {\n    for (int i = 0; i < n; i++) {}\n}",
    },
};

fn condition(cx: &Context, id: Id<Expr>) {
    let is_odd = |id| cx.value_of(id).is_some_and(|value| value != 0 && value != 1);
    let operator = match cx.form(id) {
        ExprKind::Binary { operator: Multiply, .. } => "*",
        ExprKind::Binary { operator: ShiftLeft, .. }
            if cx.bits(cx.type_of(id)).is_some_and(|it| it.is_signed) =>
        {
            "<<"
        }
        ExprKind::Conditional { then: Some(then), otherwise, .. } if is_odd(then) || is_odd(otherwise) => {
            "?:"
        }
        _ => return,
    };
    if cx.value_of(id).is_none() && !cx.is_from_macro(cx.focus(id)) {
        cx.report(cx.focus(id), IntegerAsCondition { operator: operator.into() });
    }
}

#[test]
fn cases() {
    check(
        "-Wint-in-bool-context",
        "
        void f(int a, unsigned u) {
            if (a * 2) {} //~ integer-as-condition
            if (a ? 2 : 3) {} //~ integer-as-condition
            if (u << a || a * 2 != 0 || (a ? 0 : 1)) {}
        }",
    );
}
