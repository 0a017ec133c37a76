//! A function type that says nothing of its parameters.

use crate::base::diagnostic::Change;
use crate::lints::prelude::*;
use crate::toolchain::options::Standard;
use rustc_hash::FxHashSet;

kinds! {
    NotAPrototype = "not-a-prototype", Optional("strict-prototypes") [NEEDS_DECLARATIONS], "this gives no types for the parameters, so calls are not checked";
    OldStyleDefinition { name: Symbol } = "old-style-definition", Optional("old-style-definition") [NEEDS_DECLARATIONS], "`{name}` is defined without a prototype";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Declared(declared), Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "Before C23, `()` does not mean that a function takes no arguments. It means that any \
            arguments are accepted unchecked. `(void)` says that there are none.",
        wrong: "int answer();",
        right: "int answer(void);",
    },
};

fn declared(cx: &Context, declared: &Declared) {
    let Some(own) = definition(cx, declared.declaration) else { return };
    let DeclaratorKind::OldFunction(names) = cx.tree[own].kind else { return };
    if names.is_empty() && is_c23(cx) {
        return;
    }
    let name = cx.name_in(declared);
    let has_prototype =
        matches!(declared.previous.and_then(|it| cx.derivation(it)), Some(DeclaratorKind::Prototype { .. }));
    let void = || [if names.is_empty() { insert_void(cx, own) } else { None }];
    if !has_prototype && cx.level("strict-prototypes", name) > 0 {
        cx.report(name, NotAPrototype).fix(true, "write `(void)`", void());
        cx.report(name, OldStyleDefinition { name: name.symbol });
    } else {
        cx.report(name, OldStyleDefinition { name: name.symbol }).fix(true, "write `(void)`", void());
    }
}

/// There `()` is `(void)`.
fn is_c23(cx: &Context) -> bool {
    cx.unit.options.dialect.standard >= Standard::C23
}

/// The declarator with the parameters of a function's definition.
fn definition(cx: &Context, id: Id<Declaration>) -> Option<Id<Declarator>> {
    let DeclarationKind::Function { declarator, .. } = cx.tree[id].kind else { return None };
    cx.tree.innermost_derivation(declarator)
}

fn insert_void(cx: &Context, id: Id<Declarator>) -> Option<Change> {
    cx.insert_before(TokenRange::at(cx.tree[id].range.end - 1), "void")
}

fn unit(cx: &Context) {
    let defined = FxHashSet::from_iter(cx.in_runs::<Declaration>().filter_map(|id| definition(cx, id)));
    for id in cx.in_runs::<Declarator>() {
        if cx.tree[id].kind == DeclaratorKind::OldFunction(List::EMPTY)
            && !defined.contains(&id)
            && !is_c23(cx)
        {
            cx.report(id, NotAPrototype)
                .guess("write `(void)`, if it takes no arguments", [insert_void(cx, id)]);
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wstrict-prototypes -Wold-style-definition",
        "
        struct s { int (*call)(); }; //~ not-a-prototype
        int a() { return 0; } //~ not-a-prototype old-style-definition
        int b(int);
        int b(i) int i; { return i; } //~ old-style-definition
        int c(void) { return 0; }",
    );
    check("-std=c23 -Wstrict-prototypes -Wold-style-definition", "int a(); int b() { return 0; }");
    check_fix("-Wstrict-prototypes", "void f() {}", "void f(void) {}");
}
