//! An expression whose value is dropped, though it does nothing else.

use crate::ast::BinaryOperator::*;
use crate::lints::prelude::*;

kinds! {
    NoEffect { what } = "no-effect", Optional("unused-value" in Unused) [NEEDS_ALL_CODE], "{what} has no effect";
    UnusedValue = "unused-value", Optional("unused-value" in Unused) [NEEDS_ALL_CODE], "this value is worked out, and then dropped";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Discarded(discarded), Rule::Expression(On::Binary, comma)],
    explanation: Explanation {
        meaning: "This expression changes nothing, and nothing takes its value. Often `==` stands for `=`, `+` \
            for `+=`, or a call has lost its parentheses. A cast to `void` says that a value is dropped \
            on purpose.",
        wrong: "int next(int n) {\n    n + 1;\n    return n;\n}",
        right: "int next(int n) {\n    n += 1;\n    return n;\n}",
    },
};

fn discarded(cx: &Context, id: Id<Expr>) {
    dropped(cx, id, "this statement");
}

fn comma(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Binary { operator: Comma, left, .. } = cx.tree[id].kind
        && cx.is_evaluated(id)
        && !matches!(cx.form(last_operand(cx, left)), ExprKind::Cast { .. })
    {
        dropped(cx, left, "the left side of this comma");
    }
}

fn last_operand(cx: &Context, mut id: Id<Expr>) -> Id<Expr> {
    while let ExprKind::Binary { operator: Comma, right, .. } = cx.form(id) {
        id = right;
    }
    cx.tree.unparenthesized(id)
}

fn dropped(cx: &Context, whole: Id<Expr>, what: &str) {
    let id = last_operand(cx, whole);
    let ty = cx.type_of(id);
    if cx.changed_by(id).is_some() || cx.types.is_void(ty) || ty.is_error() {
        return;
    }
    if cx.has_effect(id) {
        if let Some(unused) = computed_in_vain(cx, id).filter(|&it| !cx.is_from_macro(cx.focus(it))) {
            let reported = cx.report(cx.focus(unused), UnusedValue);
            if let ExprKind::Unary { operator: UnaryOperator::Dereference, operand } = cx.form(unused)
                && let Some(pointer) = cx
                    .changed_by(operand)
                    .filter(|&it| cx.tree[it].range.start == cx.tree[operand].range.start)
            {
                let place = TokenRange::new(cx.tree[pointer].range.start - 1, cx.tree[pointer].range.end);
                reported.guess("change what the pointer points to", cx.parenthesize(place));
            }
        }
        return;
    }
    let is_last = id != cx.tree.unparenthesized(whole);
    if is_last && matches!(cx.form(id), ExprKind::Cast { .. }) {
        return;
    }
    let what = if is_last { "the right side of this comma" } else { what }.to_owned();
    let reported = cx.report(id, NoEffect { what });
    match cx.form(id) {
        ExprKind::Binary {
            operator: operator @ (Equal | Add | Subtract | Multiply | Divide | Remainder),
            left,
            ..
        } if matches!(
            cx.form(left),
            ExprKind::Identifier(_) | ExprKind::Subscript { .. } | ExprKind::Member { .. }
        ) =>
        {
            let meant = if operator == Equal { "=".to_owned() } else { format!("{operator}=") };
            reported.guess(format!("write `{meant}` to store the value"), [cx.replace(cx.focus(id), &meant)]);
        }
        ExprKind::Identifier(_) if cx.types.signature(ty).is_some_and(|it| it.count == 0) => {
            reported.guess("call the function", [cx.insert_after(id, "()")]);
        }
        _ => {}
    }
}

/// The operation whose result is lost, in an expression that has an effect.
fn computed_in_vain(cx: &Context, mut id: Id<Expr>) -> Option<Id<Expr>> {
    loop {
        id = match cx.form(id) {
            ExprKind::Binary { operator: And | Or | Comma, right, .. } if cx.value_of(right).is_none() => {
                right
            }
            ExprKind::Binary { operator: And | Or | Comma, .. } => return None,
            ExprKind::Cast { operand, .. } if cx.types.compatible(cx.type_of(id), cx.value_type(operand)) => {
                operand
            }
            _ if cx.changed_by(cx.tree.unparenthesized(id)).is_some()
                || cx.type_of(id).has(Qualifiers::VOLATILE) =>
            {
                return None;
            }
            ExprKind::Binary { .. }
            | ExprKind::Unary { .. }
            | ExprKind::Subscript { .. }
            | ExprKind::Member { .. }
            | ExprKind::Cast { .. } => {
                return (!cx.types.is_void(cx.type_of(id))).then_some(id);
            }
            _ => return None,
        };
    }
}

#[test]
fn cases() {
    check(
        "-Wunused-value",
        "
        int g(void), pure(int) __attribute__((const));
        void f(int i, int *p, volatile int *v) {
            i == 1; //~ no-effect
            g; //~ no-effect
            pure(i); //~ no-effect
            *p++; //~ unused-value
            g() + 1; //~ unused-value
            i = (1, 2); //~ no-effect
            for (i; i < 2; i++) ; //~ no-effect
            (void) i, *v, g(), i && g(), i ? g() : 0;
            i = ({ 1; });
        }",
    );
    check_fix("-Wall", "void f(int *p) { *p++; }", "void f(int *p) { (*p)++; }");
    check_fix("-Wall", "void f(int i) { i == 1; }", "void f(int i) { i = 1; }");
}
