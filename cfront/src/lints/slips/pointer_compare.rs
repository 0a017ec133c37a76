//! A pointer that is compared with `'\0'`.

use crate::ast::BinaryOperator::*;
use crate::lints::prelude::*;

kinds! {
    PointerAndCharacter = "pointer-and-character", Warning("pointer-compare"), "this compares the pointer itself with the null character";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Comparison, comparison)],
    explanation: Explanation {
        meaning: "`'\\0'` is also a null pointer, so this tests whether the pointer is null. To test for the \
            end of a string, look at what it points to.",
        wrong: "int is_empty(const char *text) { return text == '\\0'; }",
        right: "int is_empty(const char *text) { return *text == '\\0'; }",
    },
};

fn comparison(cx: &Context, id: Id<Expr>) {
    let Some(Operation { operator: Equal | NotEqual, left, right, at }) = cx.operation(id) else { return };
    for (pointer, zero) in [(left, right), (right, left)] {
        if cx.form(zero) == ExprKind::Character
            && cx.value_of(zero) == Some(0)
            && cx.types.pointee(cx.type_of(pointer)).is_some()
        {
            let is_simple = !matches!(cx.tree[pointer].kind, ExprKind::Binary { .. });
            let star = if is_simple { cx.insert_before(pointer, "*") } else { None };
            cx.report(at, PointerAndCharacter).guess("compare the character that it points to", [star]);
        }
    }
}

#[test]
fn cases() {
    check(
        "",
        r#"
        int f(char *p) { return '\0' != p; } //~ pointer-and-character
        int g(char *p) { return p == 0 || *p == '\0'; }"#,
    );
}
