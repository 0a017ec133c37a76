//! An index of the type `char`.

use crate::lints::prelude::*;

kinds! {
    CharSubscript = "char-subscript", Optional("char-subscripts" in All), "this index is a `char`, which may be negative";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Subscript, subscript)],
    explanation: Explanation {
        meaning: "On most machines `char` is signed, so a byte above 127, as in `é`, gives a negative index \
            and reaches outside the array. Convert it to `unsigned char` first.",
        wrong: "int counts[256];\nvoid count(char c) { counts[c]++; }",
        right: "int counts[256];\nvoid count(char c) { counts[(unsigned char) c]++; }",
    },
};

fn subscript(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Subscript { index, .. } = cx.tree[id].kind
        && cx.types.kind(cx.type_of(index)) == TypeKind::Integer(Integer::Char)
        && cx.value_of(index).is_none()
    {
        let is_simple = !matches!(cx.tree[index].kind, ExprKind::Assignment { .. } | ExprKind::Binary { .. });
        let cast = if is_simple { cx.insert_before(index, "(unsigned char) ") } else { None };
        cx.report(index, CharSubscript).guess("convert it to `unsigned char`", [cast]);
    }
}

#[test]
fn cases() {
    check(
        "-Wchar-subscripts",
        "
        int f(int *p, char *s) { return p[*s]; } //~ char-subscript
        int g(int *p, char c, signed char d) { return p[c - 'a'] + p['a'] + p[d]; }",
    );
}
