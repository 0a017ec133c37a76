//! An integer division by the constant zero.

use crate::lints::prelude::*;

kinds! {
    DivisionByZero = "division-by-zero", Warning("div-by-zero") [RANKED], "division by zero";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Division, division)],
    explanation: Explanation {
        meaning: "The divisor is always zero. An integer division by zero is undefined, and on most \
            machines it ends the program. Note that `1 / 2` is zero too, because both sides are integers.",
        wrong: "int twice(int n) { return n / (1 / 2); }",
        right: "int twice(int n) { return n / (1.0 / 2); }",
    },
};

fn division(cx: &Context, id: Id<Expr>) {
    if let Some(Operation { left, right, at, .. }) = cx.operation(id)
        && cx.value_of(right) == Some(0)
        && cx.types.is_integer(cx.type_of(left))
        && cx.is_evaluated(id)
    {
        cx.report(at, DivisionByZero);
    }
}

#[test]
fn cases() {
    check(
        "",
        "
        void f(int i, double d) {
            i = i / 0; //~ division-by-zero
            i %= 0; //~ division-by-zero
            i = 0 ? 1 / 0 : sizeof(1 / 0);
            d = d / 0.0;
        }",
    );
}
