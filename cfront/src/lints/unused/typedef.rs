//! A typedef in a function that nothing names.

use crate::lints::prelude::*;

kinds! {
    UnusedTypedef { name: Symbol } = "unused-typedef", Optional("unused-local-typedefs" in Unused) [NEEDS_ALL_CODE], "the type `{name}` is never used";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "This type is known only in its block, and nothing there uses it.",
        wrong: "int one(void) {\n    typedef int number;\n    return 1;\n}",
        right: "int one(void) {\n    typedef int number;\n    return (number) 1;\n}",
    },
};

fn unit(cx: &Context) {
    for id in cx.in_runs::<Stmt>() {
        if let StmtKind::Declaration(declaration) = cx.tree[id].kind
            && let DeclarationKind::Ordinary { declarators, .. } = cx.tree[declaration].kind
        {
            for entity in cx.tree.list(declarators).filter_map(|id| cx.declared(cx.tree[id].declarator)) {
                let Entity { name, kind, traits, .. } = cx.entities[entity];
                if kind == EntityKind::Typedef && !traits.contains(Traits::MENTIONED) {
                    cx.report(name, UnusedTypedef { name: name.symbol });
                }
            }
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wunused-local-typedefs",
        "
        typedef int a;
        int f(void) {
            typedef int b; //~ unused-typedef
            typedef int c, d __attribute__((unused));
            return sizeof(c);
        }",
    );
}
