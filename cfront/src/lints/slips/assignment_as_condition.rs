//! `if (a = b)`.

use crate::lints::prelude::*;

kinds! {
    AssignmentAsCondition = "assignment-as-condition", Optional("parentheses") [RANKED_LIGHTLY], "this condition assigns with `=`";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Condition(condition)],
    explanation: Explanation {
        meaning: "`=` stores a value, and `==` compares. This condition changes the variable, and then \
            holds whenever the new value is not zero. If that is meant, put the assignment in another \
            pair of parentheses.",
        wrong: "int is_ten(int n) {\n    if (n = 10) return 1;\n    return 0;\n}",
        right: "int is_ten(int n) {\n    if (n == 10) return 1;\n    return 0;\n}",
    },
};

fn condition(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Assignment { operator: None, value, .. } = cx.tree[id].kind {
        let is_constant = cx.value_of(value).is_some();
        cx.report(cx.focus(id), AssignmentAsCondition)
            .fix(is_constant, "write `==` to compare", [cx.replace(cx.focus(id), "==")])
            .guess("put the assignment in another pair of parentheses", cx.parenthesize(id));
    }
}

#[test]
fn cases() {
    check(
        "-Wparentheses",
        "
        void f(int a) {
            if (a = 1) {} //~ assignment-as-condition
            for (; a = 0;) {} //~ assignment-as-condition
            while ((a = 0)) {}
            if (a += 1) {}
        }",
    );
    check_fix("-Wall", "void f(int a) { if (a = 1) {} }", "void f(int a) { if (a == 1) {} }");
}
