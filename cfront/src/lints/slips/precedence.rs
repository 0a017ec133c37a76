//! Operators whose precedence is often misjudged, without parentheses.

use crate::ast::BinaryOperator::*;
use crate::lints::prelude::*;
use crate::toolchain::options::Feature;

kinds! {
    UnclearPrecedence { inner, outer } = "unclear-precedence", Optional("parentheses"), "`{inner}` is done before `{outer}` here";
    ChainedComparison { inner, outer } = "chained-comparison", Optional("parentheses"), "`{outer}` compares the result of `{inner}`, which is 0 or 1";
    OmittedBoolean = "omitted-boolean", Optional("parentheses"), "the operand that `?:` leaves out is always 1 here";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Binary, binary), Rule::Expression(On::Conditional, conditional)],
    explanation: Explanation {
        meaning: "C groups these operators in a way that surprises many readers: `==` goes before `&`, `+` \
            before `<<`, and `&&` before `||`. Comparisons do not chain as in mathematics: `0 < n < 9` \
            is always true, and must be `0 < n && n < 9`.",
        wrong: "int is_even(int n) { return n & 1 == 0; }",
        right: "int is_even(int n) { return (n & 1) == 0; }",
    },
};

fn binary(cx: &Context, id: Id<Expr>) {
    let ExprKind::Binary { operator: outer, left, right } = cx.tree[id].kind else { return };
    if matches!(outer, Add | Subtract | Multiply | Divide | Remainder | And | Comma) {
        return;
    }
    for operand in [left, right] {
        let ExprKind::Binary { operator: inner, right: middle, .. } = cx.tree[operand].kind else { continue };
        let names = || (inner.to_string(), outer.to_string());
        if outer.is_comparison() && inner.is_comparison() {
            let has_equality = [inner, outer].iter().any(|operator| matches!(operator, Equal | NotEqual));
            if !has_equality && cx.unit.options.dialect.allows(Feature::NO_CHAINED_COMPARISONS) {
                // The checker has reported it.
                continue;
            }
            let (inner, outer) = names();
            let text = if operand == left && !cx.has_effect(middle) { cx.source(middle) } else { None };
            let repeated = text.and_then(|text| cx.insert_after(middle, format!(" && {text}")));
            cx.report(cx.focus(operand), ChainedComparison { inner, outer })
                .guess("compare twice, with `&&`", [repeated]);
        } else if is_unclear(inner, outer) {
            // Programs that mix `&&` and `||` mostly mean what they say.
            let is_sure = inner == And;
            let (inner, outer) = names();
            let reported = cx.report(cx.focus(operand), UnclearPrecedence { inner, outer: outer.clone() });
            if !is_sure {
                reported.guess(format!("do `{outer}` first"), cx.parenthesize(regrouped(cx, id, operand)));
            }
            reported.fix(is_sure, "add parentheses that keep the meaning", cx.parenthesize(operand));
        }
    }
    if let (BitAnd | BitOr, ExprKind::Unary { operator: UnaryOperator::Not, operand }) =
        (outer, cx.tree[left].kind)
        && !cx.is_boolean(right)
        && !matches!(cx.form(right), ExprKind::Binary { operator: BitAnd | BitOr, .. })
        && !matches!(cx.tree[operand].kind, ExprKind::Unary { operator: UnaryOperator::Not, .. })
        && !matches!(cx.value_of(right), Some(0 | 1))
    {
        let rest = TokenRange::new(cx.tree[operand].range.start, cx.tree[id].range.end);
        cx.report(left, UnclearPrecedence { inner: "!".into(), outer: outer.to_string() })
            .guess(format!("do `{outer}` first"), cx.parenthesize(rest));
    }
}

fn is_unclear(inner: BinaryOperator, outer: BinaryOperator) -> bool {
    match (inner, outer) {
        (And, Or) | (BitAnd, BitXor | BitOr) | (BitXor, BitOr) => true,
        (Add | Subtract, ShiftLeft | ShiftRight | BitAnd | BitXor | BitOr) => true,
        (_, BitAnd | BitXor | BitOr) => inner.is_comparison(),
        _ => false,
    }
}

/// The outer operator with the operands that stand next to it.
fn regrouped(cx: &Context, outer: Id<Expr>, inner: Id<Expr>) -> TokenRange {
    let whole = cx.tree[outer].range;
    let part = cx.tree[inner].range;
    let operator = cx.focus(inner);
    if whole.start == part.start {
        TokenRange::new(operator.end, whole.end)
    } else {
        TokenRange::new(whole.start, operator.start)
    }
}

fn conditional(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Conditional { condition, then: None, .. } = cx.tree[id].kind
        && cx.is_boolean(condition)
    {
        cx.report(cx.focus(id), OmittedBoolean);
    }
}

#[test]
fn cases() {
    check(
        "-Wparentheses",
        "
        void f(int a, int b) {
            a = a || a && b; //~ unclear-precedence
            a = 1 << a + b; //~ unclear-precedence
            a = a & b | 1; //~ unclear-precedence
            a = !a & 4; //~ unclear-precedence
            a = 0 < a < 9; //~ chained-comparison
            a = a == b == 1; //~ chained-comparison
            a = a > b ?: 2; //~ omitted-boolean
            a = (a && b) || (a & 1) == 0 || a << 1 | 2 * b || !a & !b;
        }",
    );
    check_fix("-Wall", "int f(int n) { return n & 1 == 0; }", "int f(int n) { return (n & 1) == 0; }");
    check_fix(
        "-Wparentheses",
        "int f(int n) { return 0 < n < 9; }",
        "int f(int n) { return 0 < n && n < 9; }",
    );
}
