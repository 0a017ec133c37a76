//! `abs` or one of its kin, for a type that it does not take.

use crate::lints::prelude::*;
use crate::sema::model::types::Floating;

kinds! {
    WrongAbsolute { function, ty, right } = "wrong-absolute", Optional("absolute-value" in Extra), "`{function}` is not for {ty}; `{right}` is";
    UnsignedAbsolute { ty } = "unsigned-absolute", Optional("absolute-value" in Extra), "{ty} is never negative, so its absolute value is no other";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Call, call)],
    explanation: Explanation {
        meaning: "`abs` takes an `int`, so it drops the fraction of a `double` and the high bits of a `long`. \
            `fabs` from `<math.h>` is for `double`, and `labs` for `long`.",
        wrong: "#include <stdlib.h>\ndouble distance(double a, double b) { return abs(a - b); }",
        right: "#include <math.h>\ndouble distance(double a, double b) { return fabs(a - b); }",
    },
};

fn call(cx: &Context, id: Id<Expr>) {
    let ExprKind::Call { callee, arguments } = cx.tree[id].kind else { return };
    let Some(function @ ("abs" | "labs" | "llabs" | "fabs" | "fabsf" | "fabsl")) =
        cx.library_function(callee)
    else {
        return;
    };
    let Some(argument) = cx.tree.list(arguments).next() else { return };
    let parameters = cx.types.signature(cx.type_of(callee)).map_or(&[][..], |it| cx.types.parameters(it));
    let wanted = parameters.first().copied().unwrap_or(Type::INT);
    let given = cx.value_type(argument);
    let right = match cx.types.kind(cx.types.promoted(given)) {
        _ if cx.types.is_integer(wanted) && cx.bits(given).is_some_and(|it| !it.is_signed) => {
            cx.report(callee, UnsignedAbsolute { ty: cx.quote(given) });
            return;
        }
        TypeKind::Integer(Integer::Int | Integer::UnsignedInt) => "abs",
        TypeKind::Integer(Integer::Long | Integer::UnsignedLong) => "labs",
        TypeKind::Integer(_) => "llabs",
        TypeKind::Floating(Floating::LongDouble) => "fabsl",
        TypeKind::Floating(_) => "fabs",
        _ => return,
    };
    if cx.types.is_integer(given) != cx.types.is_integer(wanted)
        || cx.types.size(given) > cx.types.size(wanted)
    {
        cx.report(
            callee,
            WrongAbsolute { function: function.into(), ty: cx.quote(given), right: right.into() },
        )
        .guess(format!("call `{right}`"), [cx.replace(callee, right)]);
    }
}

#[test]
fn cases() {
    check(
        "-Wabsolute-value",
        "
        #include <math.h>
        #include <stdlib.h>
        void f(int i, long l, unsigned u, float x) {
            i = abs(l); //~ wrong-absolute
            i = fabs(i); //~ wrong-absolute
            i = abs(u); //~ unsigned-absolute
            i = labs(i) + fabs(x);
        }",
    );
}
