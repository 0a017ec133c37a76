//! A function that can end without the value that it promises.

use crate::flow::Graph;
use crate::lints::prelude::*;
use crate::toolchain::options::Standard;

kinds! {
    MissingReturn { name: Symbol, ty } = "missing-return", Optional("return-type" in All) [NEEDS_ALL_CODE, RANKED_LIGHTLY], "`{name}` can reach its end without returning {ty}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Flow(function)],
    explanation: Explanation {
        meaning: "A path through the function reaches the closing brace without a `return`. \
            A caller that uses the result then gets an unpredictable value.",
        wrong: "int sign(int n) {\n    if (n < 0) return -1;\n    if (n > 0) return 1;\n}",
        right: "int sign(int n) {\n    if (n < 0) return -1;\n    if (n > 0) return 1;\n    return 0;\n}",
    },
};

fn function(cx: &Context, &Function { name, result, body, .. }: &Function, graph: &Graph) {
    let needs_value = !result.is_error() && cx.types.is_complete(result);
    // C17 5.1.2.2.3.
    let returns_zero = cx.text(name) == "main" && cx.unit.options.dialect.standard >= Standard::C99;
    if graph[graph.end()].is_reachable && needs_value && !returns_zero {
        let brace = TokenRange::at(cx.tree[body].range.end - 1);
        cx.report(brace, MissingReturn { name: name.symbol, ty: cx.quote(result) });
    }
}

#[test]
fn cases() {
    check(
        "-Wreturn-type",
        "
        _Noreturn void stop(void);
        int a(int i) { if (i) return 1; } //~ missing-return
        int b(int i) { if (i) return 1; else return 2; }
        int c(void) { for (;;) ; }
        int d(int i) { while (1) if (i) break; } //~ missing-return
        int e(int i) { i ? stop() : stop(); }
        int f(int i) { i && (stop(), 1); } //~ missing-return
        int g(int i) { switch (i) { case 1: return 1; default: return 2; } }
        int h(int i) { switch (i) { case 1: return 1; } } //~ missing-return
        int j(void) { do { return 1; } while (0); }
        int k(int i) { do { if (i) continue; return 1; } while (0); } //~ missing-return
        int l(void) { ({ return 1; }); }
        int m(void) { (void) sizeof(stop(), 1); } //~ missing-return
        int main(void) {}",
    );
}
