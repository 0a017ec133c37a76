//! Values of two different enums that meet.

use crate::lints::prelude::*;

kinds! {
    EnumComparison { left, right } = "enum-comparison", Optional("enum-compare" in All), "this compares {left} with {right}";
    EnumConversion { from, to } = "enum-conversion", Optional("enum-conversion" in Extra), "{from} is converted to {to}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Comparison, comparison), Rule::Conversion(conversion)],
    explanation: Explanation {
        meaning: "To C, the values of all enums are just numbers. Mixing two enums compiles, but the result \
            depends only on the order in which their names are listed.",
        wrong: "enum fruit { APPLE, ORANGE };\nenum colour { RED, AMBER };\
            \nint is_orange(enum fruit f) { return f == AMBER; }",
        right: "enum fruit { APPLE, ORANGE };\nenum colour { RED, AMBER };\
            \nint is_orange(enum fruit f) { return f == ORANGE; }",
    },
};

fn comparison(cx: &Context, id: Id<Expr>) {
    if let Some(Operation { left, right, at, .. }) = cx.operation(id)
        && let Some(left) = cx.enum_of(left)
        && let Some(right) = cx.enum_of(right).filter(|&right| right != left)
    {
        let [left, right] = [left, right].map(|tag| cx.quote(cx.types.tags[tag].ty));
        cx.report(at, EnumComparison { left, right });
    }
}

fn conversion(cx: &Context, id: Id<Expr>, to: Type) {
    if let TypeKind::Enum(wanted) = cx.types.kind(to)
        && let Some(given) = cx.enum_of(id).filter(|&given| given != wanted)
    {
        cx.report(id, EnumConversion { from: cx.quote(cx.types.tags[given].ty), to: cx.quote(to) });
    }
}

#[test]
fn cases() {
    check(
        "-Wall -Wextra",
        "
        enum a { A }; enum b { B };
        int f(enum a a, enum b b) {
            a = B; //~ enum-conversion
            a = A, a = 0, a = (enum a) b;
            return a == A || a == b; //~ enum-comparison
        }",
    );
}
