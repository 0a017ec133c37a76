//! `va_arg` with a type that no argument can have (C17 7.16.1.1p2).

use crate::lints::prelude::*;

kinds! {
    VaArgPromoted { ty, promoted } = "va-arg-promoted", Warning [RANKED], "no argument has the type {ty}, which is passed as {promoted}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::VaArg, va_arg)],
    explanation: Explanation {
        meaning: "An argument that matches `...` is widened: `char` and `short` to `int`, and `float` to \
            `double`. `va_arg` must ask for the wider type.",
        wrong: "#include <stdarg.h>\nfloat next(va_list list) { return va_arg(list, float); }",
        right: "#include <stdarg.h>\nfloat next(va_list list) { return va_arg(list, double); }",
    },
};

fn va_arg(cx: &Context, id: Id<Expr>) {
    let ExprKind::VaArg { type_name, .. } = cx.tree[id].kind else { return };
    let ty = cx.type_of(id);
    let promoted = cx.types.promoted_argument(cx.type_of(id));
    if cx.types.size(promoted) != cx.types.size(ty) {
        cx.report(type_name, VaArgPromoted { ty: cx.quote(ty), promoted: cx.quote(promoted) });
    }
}

#[test]
fn cases() {
    check(
        "",
        "
        int f(__builtin_va_list list) { return __builtin_va_arg(list, char); } //~ va-arg-promoted
        int g(__builtin_va_list list) { return __builtin_va_arg(list, unsigned); }",
    );
}
