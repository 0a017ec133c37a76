//! `==` and its kin between a string literal and anything, or between two arrays.

use crate::lints::prelude::*;

kinds! {
    ComparesLiteral { operator } = "compares-literal", Optional("address" in All), "`{operator}` compares the address of this string, and not its text";
    ComparesArrays { operator } = "compares-arrays", Optional("array-compare" in All), "`{operator}` compares the addresses of these arrays, and not their contents";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Comparison, comparison)],
    explanation: Explanation {
        meaning: "A string or an array stands for the address of its first element. Two strings with the same \
            text mostly have different addresses, so `==` is false. `strcmp` from `<string.h>` compares \
            the text, and gives 0 if it is the same.",
        wrong: "int agrees(const char *answer) { return answer == \"yes\"; }",
        right: "#include <string.h>\
            \nint agrees(const char *answer) { return strcmp(answer, \"yes\") == 0; }",
    },
};

fn comparison(cx: &Context, id: Id<Expr>) {
    let Some(Operation { operator, left, right, at }) = cx.operation(id) else { return };
    let is_literal = |id, other| cx.form(id) == ExprKind::String && cx.value_of(other) != Some(0);
    let reported = if is_literal(left, right) || is_literal(right, left) {
        cx.report(at, ComparesLiteral { operator: operator.to_string() })
    } else if [left, right].iter().all(|&id| cx.types.is_array(cx.type_of(id)) && cx.entity(id).is_some()) {
        cx.report(at, ComparesArrays { operator: operator.to_string() })
    } else {
        return;
    };
    let is_text =
        |&id: &Id<Expr>| cx.types.pointee(cx.value_type(id)).is_some_and(|it| it.unqualified() == Type::CHAR);
    if [left, right].iter().all(is_text)
        && let Some((left, right)) = cx.source(left).zip(cx.source(right))
    {
        let call = cx.replace(id, format!("strcmp({left}, {right}) {operator} 0"));
        reported.guess("compare the text with `strcmp`, from `<string.h>`", [call]);
    }
}

#[test]
fn cases() {
    check(
        "-Wall",
        r#"
        int a[2], b[2];
        int f(char *s) { return s != "no"; } //~ compares-literal
        int g(void) { return a == b; } //~ compares-arrays
        int h(int *p) { return p == a || &a[0] == &b[0]; }"#,
    );
    check_fix(
        "-Wall",
        "int f(char *s) { return s != \"no\"; }",
        "int f(char *s) { return strcmp(s, \"no\") != 0; }",
    );
}
