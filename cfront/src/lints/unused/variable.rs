//! A variable that nothing names.

use crate::lints::prelude::*;

kinds! {
    UnusedVariable { name: Symbol } = "unused-variable", Optional("unused-variable") [NEEDS_ALL_CODE, RANKED_LIGHTLY], "the variable `{name}` is never used";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Entity(entity)],
    explanation: Explanation {
        meaning: "The variable is declared, but nothing uses it. Either it is left over and can go, \
            or another name stands where this one was meant.",
        wrong: "int area(int side) {\n    int result;\n    return side * side;\n}",
        right: "int area(int side) {\n    return side * side;\n}",
    },
};

fn entity(cx: &Context, entity @ &Entity { name, kind, linkage, traits, ty, .. }: &Entity) {
    let is_private = match linkage {
        Linkage::None => true,
        Linkage::Internal => !ty.has(Qualifiers::CONST | Qualifiers::VOLATILE) && cx.types.is_complete(ty),
        Linkage::External => false,
    };
    if kind == EntityKind::Variable
        && is_private
        && !traits.contains(Traits::MENTIONED)
        && !cx.is_named_by_pragma(entity)
    {
        cx.report(name, UnusedVariable { name: name.symbol });
    }
}

#[test]
fn cases() {
    check(
        "-Wunused-variable",
        "
        static int lonely; //~ unused-variable
        int shared;
        int f(void) {
            int a; //~ unused-variable
            int b __attribute__((unused)), c;
            int threads = 2;
            #pragma omp parallel num_threads(threads)
            return sizeof c;
        }",
    );
}
