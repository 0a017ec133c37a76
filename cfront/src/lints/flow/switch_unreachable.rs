//! A statement between `switch` and its first label.

use crate::lints::prelude::*;

kinds! {
    SwitchUnreachable = "switch-unreachable", Warning("switch-unreachable") [NEEDS_ALL_CODE], "this never runs, because it stands before the first `case`";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Statement(statement)],
    explanation: Explanation {
        meaning: "A `switch` jumps straight to one of its labels. What stands before the first label is passed \
            over, and a variable that is declared there does not get its initial value.",
        wrong: "int f(int n) {\n    switch (n) {\n        n = n * 2;\n    case 2: return 1;\n    }\
            \n    return 0;\n}",
        right: "int f(int n) {\n    n = n * 2;\n    switch (n) {\n    case 2: return 1;\n    }\
            \n    return 0;\n}",
    },
};

fn statement(cx: &Context, id: Id<Stmt>) {
    let StmtKind::Switch { body, .. } = cx.tree[id].kind else { return };
    let mut pending = vec![body];
    while let Some(id) = pending.pop() {
        let place = match cx.tree[id].kind {
            StmtKind::Block(items) => {
                pending.extend(cx.tree.list(items).rev());
                None
            }
            StmtKind::Declaration(declaration) => initialized(cx, declaration),
            StmtKind::Null(_) | StmtKind::LocalLabels(_) => None,
            StmtKind::Expression(value) => cx.has_effect(value).then_some(cx.tree[id].range),
            StmtKind::If { .. } | StmtKind::Return(_) | StmtKind::Switch { .. } => {
                Some(TokenRange::at(cx.tree[id].range.start))
            }
            // A loop may hold labels, and a jump does no harm.
            _ => return,
        };
        if let Some(place) = place {
            cx.report(place, SwitchUnreachable);
            return;
        }
    }
}

fn initialized(cx: &Context, id: Id<Declaration>) -> Option<TokenRange> {
    let DeclarationKind::Ordinary { declarators, .. } = cx.tree[id].kind else { return None };
    let mut parts = cx.tree.list(declarators).map(|id| cx.tree[id]);
    let part = parts.find(|it| {
        it.initializer.is_some() && cx.declared(it.declarator).is_some_and(|it| cx.is_automatic(it))
    })?;
    Some(part.range)
}

#[test]
fn cases() {
    check(
        "",
        "
        void f(int i) {
            switch (i) { i++; case 1: ; } //~ switch-unreachable
            switch (i) { int a = 1; case 1: i = a; } //~ switch-unreachable
            switch (i) { int a; static int b = 1; case 1: a = b; }
            switch (i) { do { case 1: i--; } while (i); }
        }",
    );
}
