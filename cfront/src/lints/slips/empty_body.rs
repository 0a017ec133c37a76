//! A `;` that is the whole body of an `if`, `else` or `do`.

use crate::lints::prelude::*;

kinds! {
    EmptyBody { keyword } = "empty-body", Optional("empty-body" in Extra), "this `;` is the whole body of the `{keyword}`";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Statement(statement)],
    explanation: Explanation {
        meaning: "A `;` alone is a statement that does nothing. Here it ends the `if` or `else`, so the lines \
            after it run whatever the condition is. Write `{}` for a body that is meant to be empty.",
        wrong: "int positive(int n) {\n    if (n < 0);\n        n = 0;\n    return n;\n}",
        right: "int positive(int n) {\n    if (n < 0)\n        n = 0;\n    return n;\n}",
    },
};

fn statement(cx: &Context, id: Id<Stmt>) {
    let (keyword, body) = match cx.tree[id].kind {
        StmtKind::If { then, otherwise: None, .. } => ("if", then),
        StmtKind::If { otherwise: Some(otherwise), .. } => ("else", otherwise),
        StmtKind::Do { body, .. } => ("do", body),
        _ => return,
    };
    if cx.tree[body].kind == StmtKind::Null(List::EMPTY) {
        let reported = cx.report(body, EmptyBody { keyword: keyword.into() });
        let next = cx.token_kind(cx.tree[id].range.end);
        if keyword != "do" && next != TokenKind::RightBrace {
            reported.fix(next == TokenKind::LeftBrace, "delete `;`", [cx.replace(body, "")]);
        }
        reported.guess("write `{}` for an empty body", [cx.replace(body, "{}")]);
    }
}

#[test]
fn cases() {
    check(
        "-Wempty-body",
        "
        void f(int a) {
            if (a); //~ empty-body
            if (a) a++; else; //~ empty-body
            do; while (a--); //~ empty-body
            if (a); else a++;
            while (a--);
        }",
    );
    check_fix("-Wextra", "void f(int a) { if (a); { a++; } }", "void f(int a) { if (a) { a++; } }");
}
