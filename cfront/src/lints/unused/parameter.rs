//! A parameter that its function never names.

use crate::lints::prelude::*;

kinds! {
    UnusedParameter { name: Symbol } = "unused-parameter", Optional("unused-parameter" in ExtraAndUnused) [NEEDS_ALL_CODE], "the parameter `{name}` is never used";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Declared(declared)],
    explanation: Explanation {
        meaning: "The function ignores what its callers pass here. Perhaps another name stands where this one \
            was meant. If the function must have this type, write `(void) name;` in its body.",
        wrong: "int area(int width, int height) {\n    return width * width;\n}",
        right: "int area(int width, int height) {\n    return width * height;\n}",
    },
};

fn declared(cx: &Context, declared: &Declared) {
    for entity in cx.parameters(declared.declaration).map(|id| &cx.entities[id]) {
        if !entity.traits.contains(Traits::MENTIONED)
            && !entity.ty.is_error()
            && !cx.is_named_by_pragma(entity)
        {
            cx.report(entity.name, UnusedParameter { name: entity.name.symbol });
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wall -Wextra",
        "
        void a(int i);
        void a(int i) {} //~ unused-parameter
        void b(i) int i; {} //~ unused-parameter
        void c(int i, int j __attribute__((unused)), int f(int k)) { (void) i, (void) f; }",
    );
}
