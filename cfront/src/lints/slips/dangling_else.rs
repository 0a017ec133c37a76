//! An `else` that could be taken to belong to either of two `if`s.

use crate::lints::prelude::*;

kinds! {
    DanglingElse = "dangling-else", Optional("dangling-else" in Parentheses), "this `if` has no `else`; the one below belongs to the inner `if`";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Statement(statement)],
    explanation: Explanation {
        meaning: "An `else` belongs to the nearest `if` that has none, however the lines are indented. Braces \
            say which one is meant.",
        wrong: "int f(int a, int b) {\n    if (a)\n        if (b) return 1;\n    else return 2;\
            \n    return 0;\n}",
        right: "int f(int a, int b) {\n    if (a) {\n        if (b) return 1;\n    } else return 2;\
            \n    return 0;\n}",
    },
};

fn statement(cx: &Context, id: Id<Stmt>) {
    let StmtKind::If { then, otherwise: None, condition, .. } = cx.tree[id].kind else { return };
    let mut inner = then;
    while let StmtKind::While { body, .. } | StmtKind::For { body, .. } | StmtKind::Switch { body, .. } =
        cx.tree[inner].kind
    {
        inner = body;
    }
    if let StmtKind::If { then: first, otherwise: Some(_), .. } = cx.tree[inner].kind {
        let open = || cx.insert_after(TokenRange::at(cx.tree[condition].range.end), " {");
        let close = |last| cx.insert_after(last, format!("{}}}", cx.separator(id)));
        cx.report(TokenRange::at(cx.tree[id].range.start), DanglingElse)
            .related(TokenRange::at(cx.tree[first].range.end), "the `else` is here")
            .guess("add braces that keep the meaning", [open(), close(then)])
            .guess("give the `else` to the outer `if`", [open(), close(first)]);
    }
}

#[test]
fn cases() {
    check(
        "-Wparentheses",
        "
        void f(int a) {
            if (a) if (a > 1) a++; else a--; //~ dangling-else
            if (a) while (a) if (a > 1) a++; else a--; //~ dangling-else
            if (a) { if (a > 1) a++; else a--; }
            if (a) if (a > 1) a++; else a--; else a = 1;
        }",
    );
    check_fix(
        "-Wall",
        "void f(int a) { if (a) if (a > 1) a++; else a--; }",
        "void f(int a) { if (a) { if (a > 1) a++; else a--; } }",
    );
}
