//! A left shift of a negative constant, or one whose result does not fit (C17 6.5.7p4).

use crate::lints::prelude::*;

kinds! {
    ShiftOverflow { needed: i128, ty } = "shift-overflow", Warning("shift-overflow"), "the result needs {needed} bits, more than {ty} has";
    ShiftsNegative = "shifts-negative", Optional("shift-negative-value" in Extra), "this shifts a negative value to the left";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Shift, shift)],
    explanation: Explanation {
        meaning: "A left shift of a signed number is undefined if the number is negative, or if bits fall off \
            the top. Shift an unsigned or a wider number.",
        wrong: "long long big(void) { return 1000 << 30; }",
        right: "long long big(void) { return 1000LL << 30; }",
    },
};

fn shift(cx: &Context, id: Id<Expr>) {
    let Some(Operation { operator: BinaryOperator::ShiftLeft, left, right, at }) = cx.operation(id) else {
        return;
    };
    let Some(value) = cx.value_of(left) else { return };
    let Some(bits) = cx.bits(cx.type_of(id)) else { return };
    if !bits.is_signed || !cx.is_evaluated(id) {
        return;
    }
    if value < 0 && !cx.is_c90() {
        cx.report(at, ShiftsNegative);
    }
    let width = i128::from(bits.width);
    if let Some(count) = cx.value_of(right).filter(|count| (0..width).contains(count)) {
        let needed = i128::from(129 - value.max(!value).leading_zeros()) + count;
        // Only `-Wshift-overflow=2` minds a 1 that comes to the sign bit.
        let spare = i128::from(value >= 0 && cx.level("shift-overflow", id) < 2);
        if needed > width + spare {
            cx.report(at, ShiftOverflow { needed, ty: cx.quote(cx.type_of(id)) });
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wextra",
        "
        int a = 3 << 31; //~ shift-overflow
        int b = -1 << 2; //~ shifts-negative
        int c = 1 << 31, d = 3u << 31;",
    );
}
