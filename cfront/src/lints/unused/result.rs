//! A call whose result is dropped, though its function asks that it be used.

use crate::lints::prelude::*;

kinds! {
    UnusedResult { name: Symbol } = "unused-result", Warning("unused-result"), "the result of `{name}` must be used";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Discarded(discarded)],
    explanation: Explanation {
        meaning: "The function is marked `warn_unused_result` or `[[nodiscard]]`. Its result usually tells \
            whether it has failed, or is memory that would be lost. As in gcc, a cast to `void` is \
            enough only for `[[nodiscard]]`.",
        wrong: "__attribute__((warn_unused_result)) int save(void);\nint finish(void) {\n    save();\
            \n    return 0;\n}",
        right: "__attribute__((warn_unused_result)) int save(void);\nint finish(void) {\
            \n    return save();\n}",
    },
};

fn discarded(cx: &Context, id: Id<Expr>) {
    let call = cx.uncast(id);
    let ExprKind::Call { callee, .. } = cx.tree[call].kind else { return };
    let Some(function) = cx.entity_id(callee) else { return };
    if cx.types.is_void(cx.type_of(call)) {
        return;
    }
    let marks = if call == cx.tree.unparenthesized(id) {
        Marks::MUST_USE | Marks::NO_DISCARD
    } else {
        Marks::MUST_USE
    };
    if cx.marks(function).intersects(marks) {
        let name = cx.entities[function].name;
        cx.report(call, UnusedResult { name: name.symbol }).declared(name);
    }
}

#[test]
fn cases() {
    check(
        "",
        "
        int a(void) __attribute__((warn_unused_result));
        [[nodiscard]] int b(void);
        void f(void) {
            (void) a(); //~ unused-result
            b(); //~ unused-result
            (void) b();
            if (a()) {}
        }",
    );
}
