//! An address that cannot be null is tested.

use crate::ast::BinaryOperator::*;
use crate::lints::prelude::*;

kinds! {
    AddressNeverNull { name } = "address-never-null", Optional("address" in All), "`{name}` has an address here, which is never null";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Condition(tested), Rule::Expression(On::Comparison, comparison)],
    explanation: Explanation {
        meaning: "The name of a function or an array stands for its address, which is never null. So this test \
            always has the same result. Perhaps the function was to be called, or the first element to \
            be tested.",
        wrong: "int is_ready(void);\nint check(void) { return is_ready ? 1 : 2; }",
        right: "int is_ready(void);\nint check(void) { return is_ready() ? 1 : 2; }",
    },
};

fn comparison(cx: &Context, id: Id<Expr>) {
    if let Some((operand, Equal | NotEqual, 0)) = cx.operation(id).and_then(|it| cx.against_constant(it))
        && cx.is_pointer(operand)
    {
        let mut address = cx.tree.unparenthesized(operand);
        while let ExprKind::Cast { operand, .. } = cx.tree[address].kind
            && cx.is_pointer(operand)
        {
            address = cx.tree.unparenthesized(operand);
        }
        let is_sum = matches!(cx.tree[address].kind, ExprKind::Binary { operator: Add, right, .. } if cx.value_of(right) != Some(0));
        if let Some(object) = object_at(cx, address).or(is_sum.then_some(address)) {
            report(cx, cx.focus(id), address, object);
        }
    }
}

fn tested(cx: &Context, id: Id<Expr>) {
    if let Some(object) = object_at(cx, id) {
        report(cx, cx.tree[id].range, id, object);
    }
}

/// What an expression is the address of, if that surely exists.
fn object_at(cx: &Context, id: Id<Expr>) -> Option<Id<Expr>> {
    let object = match cx.types.kind(cx.type_of(id)) {
        TypeKind::Array(..) | TypeKind::Function(_) => id,
        TypeKind::Pointer(_)
            if let ExprKind::Unary { operator: UnaryOperator::Address, operand } = cx.form(id) =>
        {
            operand
        }
        _ => return None,
    };
    let exists = match cx.form(object) {
        ExprKind::Identifier(_) => cx.entity_id(object).is_some_and(|it| !cx.marks(it).contains(Marks::WEAK)),
        ExprKind::Member { .. } | ExprKind::Subscript { .. } => true,
        _ => false,
    };
    exists.then_some(object)
}

fn report(cx: &Context, place: TokenRange, address: Id<Expr>, object: Id<Expr>) {
    if !cx.is_from_macro(place) {
        let is_callable = cx.types.signature(cx.type_of(address)).is_some_and(|it| it.count == 0);
        let call = if is_callable { cx.insert_after(address, "()") } else { None };
        cx.report(place, AddressNeverNull { name: cx.show(object) }).guess("call the function", [call]);
    }
}

#[test]
fn cases() {
    check(
        "-Waddress",
        "
        #define IS_SET(p) ((p) != 0)
        int g(void), weak(void) __attribute__((weak));
        struct s { char name[8]; };
        void f(int i, struct s *s, int p[]) {
            if (g) {} //~ address-never-null
            if (&i == 0) {} //~ address-never-null
            if (!s->name) {} //~ address-never-null
            if ((char *) (s + 1) != 0) {} //~ address-never-null
            if (weak || p || IS_SET(g)) {}
        }",
    );
}
