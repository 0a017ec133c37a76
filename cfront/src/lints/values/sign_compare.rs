//! A signed value that is made unsigned by the value beside it.

use crate::ast::BinaryOperator::{Equal, NotEqual};
use crate::lints::prelude::*;

kinds! {
    SignCompare { signed, unsigned } = "sign-compare", Optional("sign-compare" in Extra), "this compares {signed} with {unsigned}, so a negative value counts as a huge one";
    SignChoice { signed, unsigned } = "sign-choice", Optional("sign-compare" in Extra), "the other side of `?:` turns this {signed} into {unsigned}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Comparison, comparison), Rule::Expression(On::Conditional, conditional)],
    explanation: Explanation {
        meaning: "When a signed and an unsigned number meet, the signed one is converted to unsigned. So `-1 < \
            1u` is false. `sizeof` and `strlen` give the unsigned type `size_t`; use that type for what \
            is compared with them.",
        wrong: "#include <string.h>\nvoid hide(char *s) {\
            \n    for (int i = 0; i < strlen(s); i++) s[i] = '*';\n}",
        right: "#include <string.h>\nvoid hide(char *s) {\
            \n    for (size_t i = 0; i < strlen(s); i++) s[i] = '*';\n}",
    },
};

/// The operand that may be negative and the other one, if their common type is unsigned.
fn mixed(cx: &Context, a: Id<Expr>, b: Id<Expr>) -> Option<(Id<Expr>, Id<Expr>)> {
    cx.common_integer(a, b).filter(|&common| !cx.types.is_signed(common))?;
    [(a, b), (b, a)].into_iter().find(|&(signed, _)| {
        cx.bits(cx.value_type(signed)).is_some_and(|bits| bits.is_signed) && !cx.is_never_negative(signed)
    })
}

fn comparison(cx: &Context, id: Id<Expr>) {
    let Some(Operation { operator, left, right, at }) = cx.operation(id) else { return };
    if cx.type_of(left) == Type::INT && cx.type_of(right) == Type::INT {
        return;
    }
    let Some((signed, unsigned)) = mixed(cx, left, right) else { return };
    // A small constant is equal to no negative value, whatever the conversion.
    let is_small = |value| cx.own_bits(unsigned).is_some_and(|bits| bits.with_sign(true).fits(value));
    let is_safe = matches!(operator, Equal | NotEqual) && cx.value_of(unsigned).is_some_and(is_small);
    if !is_safe && cx.is_evaluated(id) {
        let reported =
            cx.report_use(at, SignCompare { signed: quote(cx, signed), unsigned: quote(cx, unsigned) });
        if let Some(entity) = cx.entity(signed) {
            reported.declared(entity.name);
        }
    }
}

fn conditional(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Conditional { condition, then, otherwise } = cx.tree[id].kind
        && let Some((signed, unsigned)) = mixed(cx, then.unwrap_or(condition), otherwise)
        && cx.is_evaluated(signed)
    {
        cx.report(signed, SignChoice { signed: quote(cx, signed), unsigned: quote(cx, unsigned) });
    }
}

fn quote(cx: &Context, id: Id<Expr>) -> String {
    cx.quote(cx.value_type(id))
}

#[test]
fn cases() {
    check(
        "-Wsign-compare",
        "
        void f(int i, unsigned u, unsigned char c, long l) {
            i = i < u; //~ sign-compare
            i = u == -1; //~ sign-compare
            i = i < sizeof i; //~ sign-compare
            u = i ? -1 : u; //~ sign-choice
            i = u < 1 || c < u || l < u || (i & 7) < u || i == sizeof i || c + 1 < u || (i < 0) < u;
        }",
    );
}
