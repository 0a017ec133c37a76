//! An implicit conversion that may change a value.

use crate::ast::BinaryOperator::*;
use crate::lints::integers::{Bits, DEPTH, overflows};
use crate::lints::prelude::*;

kinds! {
    Narrowing { from, to } = "narrowing", Optional("conversion"), "converting {from} to {to} may change the value";
    SignConversion { from, to } = "sign-conversion", Optional("sign-conversion" in Conversion), "converting {from} to {to} may change the sign";
    FloatConversion { from, to } = "float-conversion", Optional("float-conversion" in Conversion), "converting {from} to {to} may lose digits";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[
        Rule::Conversion(conversion),
        Rule::Expression(On::Binary, operands),
        Rule::Expression(On::Assignment, assignment),
        Rule::Expression(On::Conditional, conditional),
    ],
    explanation: Explanation {
        meaning: "C converts between its arithmetic types without being asked, also when the new type cannot \
            hold every value of the old. Large numbers then wrap round, negative ones become huge, and \
            fractions are cut off. A cast says that the value is known to fit.",
        wrong: "int to_int(long n) { return n; }",
        right: "int to_int(long n) { return (int) n; }",
    },
};

#[derive(Clone, Copy, PartialEq)]
enum Loss {
    Sign,
    Value,
    Digits,
}

/// A type, or a bit-field of it.
#[derive(Clone, Copy)]
struct Destination {
    ty: Type,
    bits: Option<Bits>,
}

impl Destination {
    fn new(cx: &Context, ty: Type) -> Destination {
        Destination { ty, bits: cx.bits(ty) }
    }
}

fn conversion(cx: &Context, id: Id<Expr>, to: Type) {
    // What does not fit at all is `-Woverflow`'s.
    if cx.value_of(id).zip(cx.bits(to)).is_some_and(|(value, bits)| overflows(bits, value)) {
        return;
    }
    report(cx, cx.focus(id), id, to, loss(cx, id, Destination::new(cx, to), DEPTH));
}

/// The usual arithmetic conversions.
fn operands(cx: &Context, id: Id<Expr>) {
    let Some(Operation { operator, left, right, at }) = cx.operation(id) else { return };
    if !matches!(operator, ShiftLeft | ShiftRight | And | Or | Comma)
        && let Some(ty) =
            common_type(cx, left, right).filter(|&ty| !(operator.is_comparison() && cx.types.is_integer(ty)))
    {
        for operand in [left, right] {
            report(cx, at, operand, ty, loss(cx, operand, Destination::new(cx, ty), DEPTH));
        }
    }
}

fn common_type(cx: &Context, left: Id<Expr>, right: Id<Expr>) -> Option<Type> {
    let floating =
        |id| if let TypeKind::Floating(kind) = cx.types.kind(cx.type_of(id)) { Some(kind) } else { None };
    cx.common_integer(left, right)
        .map(Integer::ty)
        .or_else(|| Some(floating(left).max(floating(right))?.ty()))
}

fn conditional(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Conditional { then: Some(then), otherwise, .. } = cx.tree[id].kind {
        let ty = cx.type_of(id);
        for side in [then, otherwise] {
            report(cx, cx.focus(id), side, ty, loss(cx, side, Destination::new(cx, ty), DEPTH));
        }
    }
}

/// The result of `+=` and its kin, and what is stored in a bit-field.
fn assignment(cx: &Context, id: Id<Expr>) {
    let ExprKind::Assignment { operator, target: object, value } = cx.tree[id].kind else { return };
    let ty = cx.type_of(object).unqualified();
    if cx.types.integer(ty) == Some(Integer::Bool) {
        return;
    }
    let target = Destination { ty, bits: cx.own_bits(object) };
    let found = match operator {
        None if target.bits != cx.bits(ty) => loss(cx, value, target, DEPTH),
        None | Some(ShiftLeft | ShiftRight) => None,
        Some(operator) => {
            operands(cx, id);
            let Some(common) = common_type(cx, object, value) else { return };
            let of_result = type_loss(cx, common, cx.bits(common), target);
            let of_operands = of_result.and(operation_loss(cx, operator, [object, value], target, DEPTH));
            if matches!(operator, BitAnd | BitOr | BitXor) { of_operands } else { of_operands.and(of_result) }
        }
    };
    report(cx, cx.focus(value), value, ty, found);
}

fn report(cx: &Context, place: TokenRange, id: Id<Expr>, to: Type, loss: Option<Loss>) {
    let Some(loss) = loss else { return };
    if !cx.is_evaluated(id) {
        return;
    }
    let (from, to) = (cx.quote(cx.type_of(id).unqualified()), cx.quote(to));
    match loss {
        Loss::Sign => cx.report_use(place, SignConversion { from, to }),
        Loss::Value => cx.report_use(place, Narrowing { from, to }),
        Loss::Digits => cx.report_use(place, FloatConversion { from, to }),
    };
}

/// As in gcc, an operation whose operands all fit is taken to fit too.
fn loss(cx: &Context, id: Id<Expr>, to: Destination, depth: u32) -> Option<Loss> {
    if let ExprKind::Binary { operator: operator @ (BitAnd | BitOr | BitXor), left, right } = cx.form(id)
        && cx.types.integer(to.ty) != Some(Integer::Bool)
        && depth > 0
        && cx.value_of(id).is_none()
        && cx.own_bits(id).is_some_and(|bits| Some(bits) != to.bits)
    {
        return operation_loss(cx, operator, [left, right], to, depth - 1);
    }
    let own = plain_loss(cx, id, to)?;
    if depth == 0 || cx.value_of(id).is_some() {
        return Some(own);
    }
    let depth = depth - 1;
    match cx.form(id) {
        ExprKind::Binary { operator: Comma, right, .. } => loss(cx, right, to, depth),
        ExprKind::Binary { operator, left, right } => {
            operation_loss(cx, operator, [left, right], to, depth).and(Some(own))
        }
        ExprKind::Unary {
            operator: UnaryOperator::Minus | UnaryOperator::Complement | UnaryOperator::Plus,
            operand,
        } => plain_loss(cx, operand, to).and(Some(own)),
        ExprKind::Conditional { condition, then, otherwise } => {
            loss(cx, then.unwrap_or(condition), to, depth).or_else(|| loss(cx, otherwise, to, depth))
        }
        _ => Some(own),
    }
}

fn operation_loss(
    cx: &Context,
    operator: BinaryOperator,
    operands: [Id<Expr>; 2],
    to: Destination,
    depth: u32,
) -> Option<Loss> {
    let [left, right] = operands;
    let is_signed = cx.common_integer(left, right).is_none_or(|common| cx.types.is_signed(common));
    let is_mask = |&id: &Id<Expr>| {
        cx.value_of(id).zip(to.bits).is_some_and(|(value, bits)| {
            value >= 0 && bits.with_sign(bits.is_signed || is_signed).fits(value)
        })
    };
    match operator {
        _ if cx.is_pointer(left) => Some(Loss::Value),
        BitAnd if operands.iter().any(is_mask) => None,
        BitAnd | BitOr | BitXor if to.bits.is_some() => {
            operands.into_iter().find_map(|id| loss(cx, id, to, depth))
        }
        ShiftLeft | ShiftRight => plain_loss(cx, left, to),
        // gcc adds the negated constant, which is huge.
        Subtract if !is_signed && cx.value_of(right) > Some(0) => Some(Loss::Value),
        Add if let Some((value @ ..0, bits)) = cx.value_of(right).zip(to.bits)
            && bits.fits(value.saturating_neg()) =>
        {
            plain_loss(cx, left, to)
        }
        _ => operands.into_iter().find_map(|id| plain_loss(cx, id, to)),
    }
}

/// What an expression may lose, by its value or else by its type.
fn plain_loss(cx: &Context, id: Id<Expr>, to: Destination) -> Option<Loss> {
    let from = cx.type_of(id).unqualified();
    if from == to.ty && to.bits == cx.bits(from)
        || cx.types.integer(to.ty) == Some(Integer::Bool)
        || cx.is_boolean(id)
    {
        return None;
    }
    let by_type = type_loss(cx, from, cx.narrow_bits(id), to)?;
    match (cx.value_of(id), to.bits) {
        (Some(value), Some(bits)) if bits.fits(value) => None,
        (Some(value), Some(bits)) if overflows(bits, value) && value > 0 => Some(Loss::Value),
        (Some(_), Some(bits)) => {
            Some(if cx.own_bits(id)?.is_signed == bits.is_signed { Loss::Value } else { Loss::Sign })
        }
        (Some(value), None) => {
            let digits = (128 - value.unsigned_abs().leading_zeros()).saturating_sub(value.trailing_zeros());
            (digits > precision(cx, to.ty)).then_some(Loss::Digits)
        }
        _ if by_type == Loss::Digits
            && let Some(value) = cx.float_value(id) =>
        {
            let kept = if to.bits.is_some() {
                value.trunc()
            } else if precision(cx, to.ty) < 53 {
                f64::from(value as f32)
            } else {
                value
            };
            (kept != value).then_some(by_type)
        }
        (_, Some(bits))
            if let ExprKind::Binary { operator: BitAnd, left, right } = cx.form(id)
                && [left, right]
                    .iter()
                    .any(|&it| cx.value_of(it).is_some_and(|mask| mask >= 0 && bits.fits(mask))) =>
        {
            None
        }
        _ => Some(by_type),
    }
}

fn type_loss(cx: &Context, ty: Type, bits: Option<Bits>, to: Destination) -> Option<Loss> {
    if !cx.types.is_real(ty) || !cx.types.is_real(to.ty) {
        return None;
    }
    match (bits, to.bits) {
        (Some(from), Some(to)) if to.width < from.width => Some(Loss::Value),
        (Some(from), Some(to)) => (from.is_signed != to.is_signed
            && (from.is_signed || from.width == to.width))
            .then_some(Loss::Sign),
        (Some(from), None) => {
            (from.width - u32::from(from.is_signed) > precision(cx, to.ty)).then_some(Loss::Value)
        }
        (None, Some(_)) => Some(Loss::Digits),
        (None, None) => (precision(cx, to.ty) < precision(cx, ty)).then_some(Loss::Digits),
    }
}

/// The binary digits of a floating type.
fn precision(cx: &Context, ty: Type) -> u32 {
    match cx.types.size(ty) {
        Some(2) => 11,
        Some(4) => 24,
        Some(8) => 53,
        _ => 64,
    }
}

#[test]
fn cases() {
    check(
        "-Wconversion",
        "
        void f(int i, unsigned u, char c, long l, double d, float x) {
            c = i; //~ narrowing
            c += i; //~ narrowing
            d = l; //~ narrowing
            u = i; //~ sign-conversion
            u = u + i; //~ sign-conversion
            u = -1; //~ sign-conversion
            u &= ~1; //~ sign-conversion
            i = d; //~ float-conversion
            x = 0.1; //~ float-conversion
            c = c + 1, c += 1, c = i & 0x7f, c = i < 0, c = i ? 'a' : 'b', c = (char) i;
            l = u, u = 1, x = 0.5, d = i, i = 2.0;
        }",
    );
}
