//! `sizeof` of a pointer, where the size of an array was meant.

use crate::lints::prelude::*;

kinds! {
    SizeofArrayParameter { name: Symbol } = "sizeof-array-parameter", Warning("sizeof-array-argument"), "the parameter `{name}` is a pointer, so this is not the size of the array";
    SizeofPointerDivision = "sizeof-pointer-division", Optional("sizeof-pointer-div" in All), "this divides the size of a pointer, so it is not the number of elements";
    SizeofArrayDivision { ty } = "sizeof-array-division", Optional("sizeof-array-div" in All), "this does not divide by the size of an element, which is {ty}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Unary, unary), Rule::Expression(On::Division, division)],
    explanation: Explanation {
        meaning: "A pointer does not know how many elements it points to, and `sizeof` gives only the size of \
            the pointer itself. A parameter that is written as an array is a pointer too. Pass the \
            length as another parameter.",
        wrong: "int last(int a[]) { return a[sizeof a / sizeof a[0] - 1]; }",
        right: "int last(int a[], int length) { return a[length - 1]; }",
    },
};

fn array_parameter<'a>(cx: &Context<'a>, id: Id<Expr>) -> Option<&'a Entity> {
    let ExprKind::Unary { operator: UnaryOperator::Sizeof, operand } = cx.form(id) else { return None };
    cx.entity(operand).filter(|entity| cx.is_array_parameter(entity))
}

fn unary(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Unary { operator: UnaryOperator::Sizeof, .. } = cx.tree[id].kind
        && let Some(&Entity { name, .. }) = array_parameter(cx, id)
    {
        cx.report(id, SizeofArrayParameter { name: name.symbol }).declared(name);
    }
}

fn division(cx: &Context, id: Id<Expr>) {
    let ExprKind::Binary { operator: BinaryOperator::Divide, left, right } = cx.tree[id].kind else { return };
    let ExprKind::Unary { operator: UnaryOperator::Sizeof, operand } = cx.form(left) else { return };
    let Some(divisor) = cx.measured_type(right).filter(|ty| !ty.is_error()) else { return };
    let ty = cx.type_of(operand);
    if let Some(pointee) = cx.types.pointee(ty) {
        if cx.types.compatible(pointee.unqualified(), divisor.unqualified())
            && array_parameter(cx, left).is_none()
        {
            cx.report(cx.focus(id), SizeofPointerDivision);
        }
    } else if let Some(element) = cx.types.element(ty).filter(|&it| !cx.types.is_array(it))
        && ![Some(1), cx.types.size(divisor)].contains(&cx.types.size(element))
        && cx.types.size(divisor) != Some(1)
        && cx.tree.unparenthesized(right) == right
    {
        cx.report(cx.focus(id), SizeofArrayDivision { ty: cx.quote(element) });
    }
}

#[test]
fn cases() {
    check(
        "-Wall",
        "
        int v[4];
        int a(int p[4]) { return sizeof(p); } //~ sizeof-array-parameter
        int b(int *p) { return sizeof p / sizeof(int); } //~ sizeof-pointer-division
        int c(void) { return sizeof v / sizeof(short); } //~ sizeof-array-division
        int d(int p[]) { return sizeof v / sizeof *v + sizeof *p + sizeof v / (sizeof(short)); }",
    );
}
