//! An array parameter whose length differs between declarations.

use crate::lints::prelude::*;

kinds! {
    ArrayParameter { new, old } = "array-parameter", Optional("array-parameter" in All), "this parameter is `{new}` here, but was `{old}` before";
    VlaParameter { new, old } = "vla-parameter", Optional("vla-parameter" in All), "this parameter is `{new}` here, but was `{old}` before";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Declared(declared)],
    explanation: Explanation {
        meaning: "The length in an array parameter tells callers how many elements the function needs. Two \
            declarations that disagree cannot both be right.",
        wrong: "int sum(int a[3]);\nint sum(int a[4]) { return a[3]; }",
        right: "int sum(int a[4]);\nint sum(int a[4]) { return a[3]; }",
    },
};

#[derive(PartialEq)]
enum Bound {
    /// A pointer, or `[]`.
    None,
    Fixed(i128),
    Variable,
}

fn declared(cx: &Context, declared: &Declared) {
    let list = |declarator| match cx.derivation(declarator) {
        Some(DeclaratorKind::Prototype { parameters, .. }) => cx.tree.list(parameters),
        _ => cx.tree.list(List::EMPTY),
    };
    let Some(previous) = declared.previous else { return };
    for (own, earlier) in list(declared.declarator).zip(list(previous)) {
        let bounds = [own, earlier].map(|id| bound(cx, id));
        if bounds[0] != bounds[1]
            && [own, earlier]
                .iter()
                .all(|&id| cx.tree[id].declarator.and_then(|it| cx.derivation(it)).is_some())
        {
            let new = cx.show(own);
            let old = cx.show(earlier);
            let reported = if bounds.contains(&Bound::Variable) {
                cx.report(own, VlaParameter { new, old })
            } else {
                cx.report(own, ArrayParameter { new, old })
            };
            reported.related(earlier, "it is declared here");
        }
    }
}

fn bound(cx: &Context, id: Id<Parameter>) -> Bound {
    match cx.tree[id].declarator.and_then(|declarator| cx.derivation(declarator)) {
        Some(DeclaratorKind::Array { length: Some(length), .. }) => {
            cx.value_of(length).map_or(Bound::Variable, Bound::Fixed)
        }
        Some(DeclaratorKind::Array { star: true, .. }) => Bound::Variable,
        _ => Bound::None,
    }
}

#[test]
fn cases() {
    check(
        "-Wall",
        "
        void a(int *p), b(int n, int p[n]), c(int p[], int q[2]);
        void a(int p[2]); //~ array-parameter
        void b(int n, int *p); //~ vla-parameter
        void c(int *p, int q[1 + 1]);",
    );
}
