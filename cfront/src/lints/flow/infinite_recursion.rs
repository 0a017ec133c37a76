//! A function that calls itself on every path.

use crate::flow::{Graph, Solver, Step};
use crate::lints::prelude::*;

kinds! {
    InfiniteRecursion { name: Symbol } = "infinite-recursion", Optional("infinite-recursion" in All) [NEEDS_ALL_CODE], "`{name}` calls itself on every path, so it never returns";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Flow(function)],
    explanation: Explanation {
        meaning: "Each call of this function makes another call of it, until the stack is full and the program \
            crashes. A recursive function needs a case in which it returns without calling itself.",
        wrong: "int factorial(int n) {\n    return n * factorial(n - 1);\n}",
        right: "int factorial(int n) {\n    if (n <= 1) return 1;\n    return n * factorial(n - 1);\n}",
    },
};

fn function(cx: &Context, function: &Function, graph: &Graph) {
    let own_call = |block| {
        graph.steps(block).iter().find_map(|step| match *step {
            Step::Call(call) if let ExprKind::Call { callee, .. } = cx.tree[call].kind => {
                (cx.entity_id(callee) == Some(function.entity)).then_some(call)
            }
            _ => None,
        })
    };
    let traits = cx.entities[function.entity].traits;
    if !traits.contains(Traits::EVALUATED) || traits.contains(Traits::REPLACEABLE) {
        return;
    }
    let Some(call) = graph.blocks().filter(|&block| graph[block].is_reachable).find_map(own_call) else {
        return;
    };
    let mut paths = Solver::new(graph);
    paths.solve([graph.entry()], |block, _| own_call(block).is_none().into());
    let is_way_out = |block| {
        (block == graph.entry() || paths.at_start(block) != 0)
            && graph.successors(block).is_empty()
            && own_call(block).is_none()
    };
    if !graph.blocks().any(is_way_out) {
        cx.report(function.name, InfiniteRecursion { name: function.name.symbol })
            .related(call, "it calls itself here");
    }
}

#[test]
fn cases() {
    check(
        "-Winfinite-recursion",
        "
        _Noreturn void stop(void);
        int a(int i) { return i ? a(i - 1) : a(i + 1); } //~ infinite-recursion
        int b(int i) { return i ? b(i - 1) : 0; }
        void c(int i) { if (!i) stop(); c(i - 1); }
        void d(int i) { while (i--) d(i); }
        void e(void) { for (;;) ; }",
    );
}
