//! A cast between a pointer and an integer of another size.

use crate::lints::prelude::*;

kinds! {
    PointerToIntegerCast { given, wanted } = "pointer-to-integer-cast", Warning("pointer-to-int-cast") [RANKED], "{given} is cast to {wanted}, which has another size";
    IntegerToPointerCast { given, wanted } = "integer-to-pointer-cast", Warning("int-to-pointer-cast") [RANKED], "{given} is cast to {wanted}, which has another size";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Cast, cast)],
    explanation: Explanation {
        meaning: "A pointer and this integer type have different sizes, so a part of an address may be \
            lost. `uintptr_t` from `<stdint.h>` can hold any pointer.",
        wrong: "short number(int *p) { return (short) p; }",
        right: "#include <stdint.h>\nuintptr_t number(int *p) { return (uintptr_t) p; }",
    },
};

fn cast(cx: &Context, id: Id<Expr>) {
    let ExprKind::Cast { operand, .. } = cx.tree[id].kind else { return };
    let (from, to) = (cx.value_type(operand), cx.type_of(id));
    let is_constant = || {
        cx.value_of(operand).is_some()
            || cx.entity(operand).is_some_and(|it| it.traits.contains(Traits::FROZEN))
    };
    match (cx.types.kind(from), cx.types.kind(to)) {
        (TypeKind::Integer(Integer::Bool), _) | (_, TypeKind::Integer(Integer::Bool)) => {}
        _ if cx.types.size(from) == cx.types.size(to) => {}
        (TypeKind::Integer(_), TypeKind::Pointer(_)) if !is_constant() => {
            cx.report(id, IntegerToPointerCast { given: cx.quote(from), wanted: cx.quote(to) });
        }
        (TypeKind::Pointer(_), TypeKind::Integer(_)) => {
            cx.report(id, PointerToIntegerCast { given: cx.quote(from), wanted: cx.quote(to) });
        }
        _ => {}
    }
}

#[test]
fn cases() {
    check(
        "",
        "
        void f(int i, long l, int *p) {
            i = (int) p; //~ pointer-to-integer-cast
            p = (int *) i; //~ integer-to-pointer-cast
            p = (int *) 1, p = (int *) l, l = (long) p, i = (_Bool) p;
        }",
    );
}
