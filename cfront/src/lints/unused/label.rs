//! A label that nothing jumps to.

use crate::lints::prelude::*;

kinds! {
    UnusedLabel { name: Symbol } = "unused-label", Optional("unused-label" in Unused) [NEEDS_ALL_CODE, RANKED_LIGHTLY], "the label `{name}` is never used";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Statement(statement)],
    explanation: Explanation {
        meaning: "No `goto` names this label. In a `switch`, it is often a misspelled `default`, \
            or a `case` that has lost its space.",
        wrong: "int f(int n) {\n    switch (n) {\n    case 1: return 5;\n    defualt: return 6;\n    }\n    return 0;\n}",
        right: "int f(int n) {\n    switch (n) {\n    case 1: return 5;\n    default: return 6;\n    }\n}",
    },
};

fn statement(cx: &Context, id: Id<Stmt>) {
    if let StmtKind::Label { name, .. } = cx.tree[id].kind
        && cx.label(name.position).is_some_and(|it| !it.is_used && it.label == name.position)
    {
        cx.report(name, UnusedLabel { name: name.symbol });
    }
}

#[test]
fn cases() {
    check(
        "-Wunused-label",
        "
        void *f(void) {
            a: ; //~ unused-label
            b: goto b;
            { __label__ b; b: ; } //~ unused-label
            c: __attribute__((unused));
            d: return &&d;
        }",
    );
}
