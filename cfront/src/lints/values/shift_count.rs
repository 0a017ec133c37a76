//! A shift by a constant that is negative, or as large as the width of the type (C17 6.5.7p3).

use crate::lints::prelude::*;

kinds! {
    ShiftTooFar { count: i128, ty, width: i128 } = "shift-too-far", Warning("shift-count-overflow") [RANKED], "the shift count is {count}, but {ty} has only {width} bits";
    NegativeShift { count: i128 } = "negative-shift", Warning("shift-count-negative") [RANKED], "the shift count {count} is negative";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Shift, shift)],
    explanation: Explanation {
        meaning: "A shift count must be at least zero, and less than the number of bits in the left \
            operand. Any other count gives an undefined result. The type that receives the result does \
            not matter.",
        wrong: "long long bit(void) { return 1 << 40; }",
        right: "long long bit(void) { return 1LL << 40; }",
    },
};

fn shift(cx: &Context, id: Id<Expr>) {
    let Some(Operation { left, right, at, .. }) = cx.operation(id) else { return };
    let Some(count) = cx.value_of(right) else { return };
    let Some(kind) = cx.types.integer(cx.value_type(left)) else { return };
    let kind = kind.max(Integer::Int);
    let width = cx.types.width(kind).into();
    if count < 0 && cx.is_evaluated(id) {
        cx.report(at, NegativeShift { count });
    } else if count >= width && cx.is_evaluated(id) {
        cx.report(at, ShiftTooFar { count, ty: cx.quote(kind.ty()), width });
    }
}

#[test]
fn cases() {
    check(
        "",
        "
        void f(int i, char c, long l) {
            i <<= 32; //~ shift-too-far
            i = i >> -1; //~ negative-shift
            l = (c << 20) + (l << 32) + (sizeof i > 4 ? i << 32 : 0);
        }",
    );
}
