//! A cast that takes `const` or `volatile` from what a pointer points to.

use crate::lints::prelude::*;

kinds! {
    CastDropsQualifiers { qualifiers, ty } = "cast-drops-qualifiers", Optional("cast-qual"), "this cast drops `{qualifiers}` from {ty}";
    CastAddsInnerConst { ty } = "cast-adds-inner-const", Optional("cast-qual"), "a pointer to `const` could be stored through this {ty}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Cast, cast)],
    explanation: Explanation {
        meaning: "After this cast, nothing stops the program from changing an object that is declared `const`, \
            which is undefined. If nothing is changed, keep the `const` in the new type.",
        wrong: "int first(const void *p) { return *(int *) p; }",
        right: "int first(const void *p) { return *(const int *) p; }",
    },
};

fn cast(cx: &Context, id: Id<Expr>) {
    let ExprKind::Cast { operand, .. } = cx.tree[id].kind else { return };
    let whole_from = cx.value_type(operand);
    let whole_to = cx.type_of(id);
    let mut from = whole_from;
    let mut to = whole_to;
    let mut lost = Qualifiers::empty();
    let mut is_unsafe = false;
    let mut are_all_const = true;
    while let Some(pointees) = cx.types.pointee(from).zip(cx.types.pointee(to)) {
        (from, to) = pointees;
        lost |= (from.qualifiers() - to.qualifiers()) & (Qualifiers::CONST | Qualifiers::VOLATILE);
        is_unsafe |= !are_all_const && !from.qualifiers().contains(to.qualifiers());
        are_all_const &= to.has(Qualifiers::CONST);
    }
    if !lost.is_empty() {
        cx.report(id, CastDropsQualifiers { qualifiers: lost.to_string(), ty: cx.quote(whole_from) });
    } else if is_unsafe && cx.types.compatible(from.unqualified(), to.unqualified()) {
        cx.report(id, CastAddsInnerConst { ty: cx.quote(whole_to) });
    }
}

#[test]
fn cases() {
    check(
        "-Wcast-qual",
        "
        void f(const char *c, char **v) {
            (void) (char *) c; //~ cast-drops-qualifiers
            (void) (const char **) v; //~ cast-adds-inner-const
            (void) (const char *const *) v, (void) (const void *) c, (void) (long) c;
        }",
    );
}
