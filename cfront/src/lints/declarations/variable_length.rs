//! An array whose length is not constant.

use crate::lints::prelude::*;

kinds! {
    VariableLengthArray = "variable-length-array", Optional("vla"), "the length of this array is not constant";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "Such an array lies on the stack, and a large length crashes the program with no way to test \
            for that. Some compilers do not have them. Use a constant length, or `malloc`. In C, a \
            `const` variable is not a constant.",
        wrong: "int f(int n) {\n    int a[n];\n    return a[0] = 1;\n}",
        right: "int f(void) {\n    int a[100];\n    return a[0] = 1;\n}",
    },
};

/// In C90, the checker reports it as an extension.
fn unit(cx: &Context) {
    if cx.is_c90() {
        return;
    }
    for id in cx.in_runs::<Declarator>() {
        if let DeclaratorKind::Array { length: Some(length), .. } = cx.tree[id].kind
            && cx.value_of(length).is_none()
            && cx.types.is_integer(cx.type_of(length))
        {
            cx.report(id, VariableLengthArray);
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wvla",
        "
        enum { N = 2 };
        void f(int n) {
            int a[n]; //~ variable-length-array
            int b[N + sizeof n];
        }",
    );
}
