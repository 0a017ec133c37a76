//! A comparison whose result follows from the range of a type.

use crate::ast::BinaryOperator::{GreaterEqual, Less};
use crate::lints::integers::fixed_result;
use crate::lints::prelude::*;

kinds! {
    TypeLimits { outcome, least: i128, most: i128 } = "type-limits", Optional("type-limits" in Extra), "this comparison is always {outcome}, because one side is always from {least} to {most}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Comparison, comparison)],
    explanation: Explanation {
        meaning: "The type cannot hold a value that would change the result. An unsigned number is never below \
            zero: it wraps round to a huge one, so a loop that counts down to `i >= 0` never ends.",
        wrong: "void clear(int *a) {\n    for (unsigned i = 9; i >= 0; i--) a[i] = 0;\n}",
        right: "void clear(int *a) {\n    for (int i = 9; i >= 0; i--) a[i] = 0;\n}",
    },
};

fn comparison(cx: &Context, id: Id<Expr>) {
    let Some(operation @ Operation { left, right, at, .. }) = cx.operation(id) else { return };
    let Some((operand, operator, value)) = cx.against_constant(operation) else { return };
    // Every type has 0 and 1, and only these two operators test the sign.
    if matches!(value, 0 | 1)
        && !matches!(operator, Less | GreaterEqual)
        && cx.field(operand).is_none_or(|it| it.width.is_none())
    {
        return;
    }
    let Some(common) = cx.common_integer(left, right).and_then(|it| cx.bits(it.ty())) else { return };
    let is_operation = matches!(cx.form(operand), ExprKind::Binary { .. });
    let Some(bits) = (if is_operation { cx.own_bits(operand) } else { cx.narrow_bits(operand) }) else {
        return;
    };
    let is_zero_test = value == 0 && matches!(operator, Less | GreaterEqual) && !common.is_signed;
    if bits.width >= common.width && !is_zero_test {
        return;
    }
    let range = if bits.is_signed && !common.is_signed { common.range() } else { bits.range() };
    if let Some(outcome) = fixed_result(range.clone(), operator, common.wrap(value))
        && !cx.is_boolean(operand)
        && cx.enum_of(left).or(cx.enum_of(right)).is_none_or(|_| !is_zero_test)
        && cx.is_evaluated(id)
    {
        cx.report(at, TypeLimits { outcome: outcome.to_string(), least: *range.start(), most: *range.end() });
    }
}

#[test]
fn cases() {
    check(
        "-Wtype-limits",
        "
        enum e { A };
        void f(int i, unsigned u, unsigned char c, enum e e) {
            i = u < 0; //~ type-limits
            i = 256 > c; //~ type-limits
            i = c == -1; //~ type-limits
            i = u > 0 || c < 255 || i <= 0x7fffffff || e >= 0;
        }",
    );
}
