//! A declaration that hides another with the same name.

use crate::lints::prelude::*;

kinds! {
    Shadow { name: Symbol, outer } = "shadow", Optional("shadow"), "this `{name}` hides {outer} with the same name";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "Inside its block the name means the new declaration, and the outer one cannot be reached. A \
            value that is stored here is lost when the block ends. Rename one, or leave out the type if \
            an assignment was meant.",
        wrong: "int sign(int n) {\n    int result = 1;\n    if (n < 0) { int result = -1; }\
            \n    return result;\n}",
        right: "int sign(int n) {\n    int result = 1;\n    if (n < 0) { result = -1; }\
            \n    return result;\n}",
    },
};

fn unit(cx: &Context) {
    for &observation in cx.observations() {
        let Observation::Hiding { inner, outer } = observation else { continue };
        let is_local = cx.is_automatic(outer);
        let inner = &cx.entities[inner];
        let outer = &cx.entities[outer];
        let is_callable = cx.types.pointee(inner.ty).is_some_and(|it| cx.types.is_function(it));
        let is_wanted = match cx.level("shadow", inner.name) {
            1 => is_local && cx.types.compatible(inner.ty, outer.ty),
            2 => is_local,
            _ => outer.kind != EntityKind::Function || is_callable,
        };
        if is_wanted && !outer.traits.contains(Traits::BUILTIN) {
            cx.report(inner.name, Shadow { name: inner.name.symbol, outer: outer.kind.noun().into() })
                .declared(outer.name);
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wshadow",
        "
        int a, b(int a);
        void f(int a) { //~ shadow
            int b;
            { int b; } //~ shadow
            { int c; } { int c; }
        }",
    );
    check("-Wshadow=local", "int a; void f(int a) {}");
}
