//! A variable that is read before it has a value.

use super::unset::{self, Cause, UnsetRead};
use crate::flow::Graph;
use crate::lints::prelude::*;

kinds! {
    Uninitialized { name: Symbol } = "uninitialized", Optional("uninitialized") [NEEDS_ALL_CODE], "`{name}` is read before it has a value";
    MaybeUninitialized { name: Symbol } = "maybe-uninitialized", Optional("maybe-uninitialized" in Uninitialized) [NEEDS_ALL_CODE], "`{name}` has no value yet if control comes here";
    UninitializedInLoop { name: Symbol } = "uninitialized-in-loop", Optimized("maybe-uninitialized" in Uninitialized) [NEEDS_ALL_CODE], "this loop updates `{name}`, which has no first value";
    UninitializedOnPath { name: Symbol, outcome } = "uninitialized-on-path", Optimized("maybe-uninitialized" in Uninitialized) [NEEDS_ALL_CODE], "`{name}` is read without a value whenever this condition is {outcome}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Flow(function)],
    explanation: Explanation {
        meaning: "A local variable starts with no value, and not with zero. Reading it gives whatever was left \
            in its memory, so the program may work on one run and fail on the next. Give it a value on \
            every path before it is read.",
        wrong: "int total(int a, int b) {\n    int sum;\n    sum += a + b;\n    return sum;\n}",
        right: "int total(int a, int b) {\n    int sum = 0;\n    sum += a + b;\n    return sum;\n}",
    },
};

fn function(cx: &Context, function: &Function, graph: &Graph) {
    let reads = unset::reads(cx, graph);
    if reads.is_empty() || may_share_variables(cx, function) {
        return;
    }
    for UnsetRead { variable, read, cause } in reads {
        let entity = &cx.entities[variable];
        if cx.is_named_by_pragma(entity) {
            continue;
        }
        let name = entity.name.symbol;
        let reported = match cause {
            Cause::Always => cx.report(read, Uninitialized { name }),
            Cause::InLoop => cx.report(read, UninitializedInLoop { name }),
            Cause::Conditionally => cx.report(read, MaybeUninitialized { name }),
            Cause::Branch(test, holds) => {
                let outcome = holds.to_string();
                cx.report(test, UninitializedOnPath { name, outcome }).related(read, "it is read here")
            }
        };
        let ends_declarator =
            matches!(cx.token_kind(entity.name.position + 1), TokenKind::Comma | TokenKind::Semicolon);
        let start = if ends_declarator && cx.types.is_scalar(entity.ty) {
            cx.insert_after(entity.name, " = 0")
        } else {
            None
        };
        reported.related(entity.name, "it is declared here, with no value").guess("start it at 0", [start]);
    }
}

/// Whether it has a nested function or a block, whose accesses are not in the graph.
fn may_share_variables(cx: &Context, function: &Function) -> bool {
    let range = cx.tree[function.body].range;
    let is_function = |id: Id<Stmt>| matches!(cx.tree[id].kind, StmtKind::Declaration(it) if matches!(cx.tree[it].kind, DeclarationKind::Function { .. }));
    cx.tree.within(range).any(is_function)
        || cx.tree.within::<Expr>(range).any(|id| matches!(cx.tree[id].kind, ExprKind::Block { .. }))
}

#[test]
fn cases() {
    check(
        "-Wuninitialized",
        "
        int get(int *), see(const int *);
        struct point { int x, y; };
        int a(void) { int n; return n; } //~ uninitialized
        int b(int c) { int n; if (c) return n; return n + 1; } //~ maybe-uninitialized
        int c(int c) { int n; while (c--) n += c; return n; } //~ uninitialized-in-loop
        int d(int c) { int n; if (c) n = 1; return n; } //~ uninitialized-on-path
        int e(int c) { int n; if (c) n = 1; else n = 2; return n; }
        int f(int c) { int n; if (c) n = 1; return c ? n : 0; }
        int g(void) { int n; get(&n); return n; }
        int h(void) { int n; return see(&n); } //~ maybe-uninitialized
        int i(void) { int n; int v[n]; get(v); return *v; } //~ uninitialized
        int j(void) { struct point p; return p.x; } //~ uninitialized
        int k(void) { int n = n; (void) n; return sizeof n; }
        int l(int c) { int n; for (int i = 0; i < c; i++) { if (i) c -= n; n = i; } return c; }
        int m(void) { int n; goto set; use: return n; set: n = 1; goto use; }
        int n(void) { int n; if (0) return n; return 0; }
        int q(void) { int c; while (c != 1) c = get(0); return c; } //~ uninitialized
        int r(int i) { int v[4]; return v[i]; } //~ uninitialized
        int s(int i) { int v[4]; get(0); return v[i]; }
        int t(void) { int n; void set(void) { n = 1; } set(); return n; }
        void die(void) { for (;;) ; }
        int u(int c) { int n; if (c) n = 1; else die(); return n; }
        int v(void) { int n; while (n < 2) get(&n); return n; }
        int o(void) { static int n; return n; }
        int p(void) { struct {} e, f; f = e; return sizeof f; }",
    );
    check_fix("-Wuninitialized", "int f(void) { int n; return n; }", "int f(void) { int n = 0; return n; }");
}
