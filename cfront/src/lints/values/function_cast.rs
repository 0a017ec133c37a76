//! A cast between pointers to functions that are called in different ways.

use crate::lints::prelude::*;
use crate::sema::model::types::{Form, Signature};

kinds! {
    FunctionCast { from, to } = "function-cast", Optional("cast-function-type" in Extra), "{from} is cast to the incompatible {to}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Cast, cast)],
    explanation: Explanation {
        meaning: "A call through the new pointer passes other arguments, or expects another result, than the \
            function has. That is undefined. Give the function the right type. `void (*)(void)` is \
            accepted as a pointer to any function.",
        wrong: "int work(void *job);\nvoid *(*start)(void *) = (void *(*)(void *)) work;",
        right: "void *work(void *job);\nvoid *(*start)(void *) = work;",
    },
};

fn cast(cx: &Context, id: Id<Expr>) {
    let ExprKind::Cast { operand, .. } = cx.tree[id].kind else { return };
    let signature = |ty| cx.types.signature(cx.types.pointee(ty)?);
    let Some(to) = signature(cx.type_of(id)) else { return };
    let Some(from) = signature(cx.value_type(operand)) else { return };
    let is_generic =
        |it: Signature| cx.types.is_void(it.result) && it.form == Form::Prototype && it.count == 0;
    if !is_generic(from) && !is_generic(to) && !are_alike(cx, from, to) {
        cx.report(id, FunctionCast { from: cx.quote(cx.value_type(operand)), to: cx.quote(cx.type_of(id)) });
    }
}

fn are_alike(cx: &Context, a: Signature, b: Signature) -> bool {
    let is_alike = |(&a, &b): (&Type, &Type)| match (cx.bits(a), cx.bits(b)) {
        (Some(a), Some(b)) => {
            a == b || a.width == b.width && cx.bits(Type::INT).is_some_and(|int| a.width >= int.width)
        }
        _ => {
            cx.types.pointee(a).and(cx.types.pointee(b)).is_some()
                || cx.types.compatible(a.unqualified(), b.unqualified())
        }
    };
    let lacks_one =
        |short: Signature, long: Signature| short.form == Form::Prototype && short.count < long.count;
    let do_parameters_match = || {
        !lacks_one(a, b)
            && !lacks_one(b, a)
            && cx.types.parameters(a).iter().zip(cx.types.parameters(b)).all(is_alike)
    };
    is_alike((&a.result, &b.result)) && (!a.is_prototype() || !b.is_prototype() || do_parameters_match())
}

#[test]
fn cases() {
    check(
        "-Wextra",
        "
        int g(char *, int);
        void f(void) {
            (void) (int (*)(char *)) g; //~ function-cast
            (void) (long (*)(char *, int)) g; //~ function-cast
            (void) (int (*)(void *, unsigned)) g, (void) (void (*)(void)) g, (void) (int (*)()) g;
        }",
    );
}
