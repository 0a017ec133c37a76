//! A constant that does not fit where it is stored.

use crate::lints::integers::{Bits, overflows};
use crate::lints::prelude::*;

kinds! {
    ConstantChanges { from, ty, to } = "constant-changes", Warning("overflow"), "{from} does not fit {ty}, and becomes {to}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Conversion(conversion), Rule::Expression(On::Assignment, bit_field)],
    explanation: Explanation {
        meaning: "The type is too small for this value, so the high bits are lost and another number is \
            stored. A `char` holds one character, and an `int` mostly numbers up to about two thousand \
            million.",
        wrong: "char limit = 1000;",
        right: "int limit = 1000;",
    },
};

fn conversion(cx: &Context, id: Id<Expr>, ty: Type) {
    if let Some(bits) = cx.bits(ty)
        && cx.types.integer(ty) != Some(Integer::Bool)
    {
        stored(cx, id, bits, || cx.quote(ty));
    }
}

fn bit_field(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Assignment { operator: None, target, value } = cx.tree[id].kind
        && let Some(constant) = cx.value_of(value)
        && let Some(width) = cx.field(target).and_then(|field| field.width)
        && let Some((whole, bits)) = cx.bits(cx.type_of(target)).zip(cx.own_bits(target))
        && bits != whole
        && !overflows(whole, constant)
    {
        stored(cx, value, bits, || format!("a bit-field of width {width}"));
    }
}

fn stored(cx: &Context, id: Id<Expr>, bits: Bits, ty: impl Fn() -> String) {
    let (from, to) = if let Some(value) = cx.value_of(id) {
        let narrows = || cx.bits(cx.type_of(id)).is_some_and(|from| from.width != bits.width);
        let is_strict = || bits.is_signed && narrows() && cx.level("pedantic", id) > 0;
        if bits.fits(value) || !overflows(bits, value) && !is_strict() {
            return;
        }
        (value.to_string(), bits.wrap(value).to_string())
    } else if !cx.types.is_integer(cx.type_of(id))
        && let Some(value) = cx.float_value(id).filter(|&value| !bits.fits(value as i128))
    {
        (format!("{value:e}"), "an undefined value".to_owned())
    } else {
        return;
    };
    if cx.is_evaluated(id) {
        cx.report(id, ConstantChanges { from, ty: ty(), to });
    }
}

#[test]
fn cases() {
    check(
        "",
        "
        struct s { unsigned two : 2; };
        char f(struct s *s) {
            unsigned char a = 256; //~ constant-changes
            int b = 1e10; //~ constant-changes
            s->two = 4; //~ constant-changes
            s->two = -1, a = -1, a = (char) 1000, b = 0xffffffff, b = 2.5, a &= ~0x100;
            _Bool c = 256;
            return 0xff;
        }",
    );
}
