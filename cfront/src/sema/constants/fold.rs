//! Works out constants (C17 6.6), and checks the places that require them.

use rustc_apfloat::{Float, Status};

use super::float::Format;
use super::operand::{Known, Marks, Operand};
use crate::ast::{BinaryOperator, Expr, Id, TokenRange};
use crate::sema::check::pass::Pass;
use crate::sema::model::types::{Integer, Type, TypeKind};
use crate::toolchain::options::Standard;

/// The result of a comparison, or `None` for any other operator.
fn compare<T: PartialOrd>(operator: BinaryOperator, a: T, b: T) -> Option<bool> {
    Some(match operator {
        BinaryOperator::Less => a < b,
        BinaryOperator::Greater => a > b,
        BinaryOperator::LessEqual => a <= b,
        BinaryOperator::GreaterEqual => a >= b,
        BinaryOperator::Equal => a == b,
        BinaryOperator::NotEqual => a != b,
        _ => return None,
    })
}

impl Pass<'_> {
    /// A value in another scalar type. It keeps only its taints and its strictness.
    #[inline]
    pub fn converted(&self, value: Operand, to: Type) -> Operand {
        let plain = Operand { marks: value.marks & (Marks::TAINTS | Marks::STRICT), ..Operand::of(to) };
        if value.is_constant() { self.converted_constant(value, plain) } else { plain }
    }

    fn converted_constant(&self, value: Operand, plain: Operand) -> Operand {
        let to = plain.ty;
        let integer = |bits| Operand { bits, known: Known::Integer, ..plain };
        match (value.known, self.types.kind(to), self.types.integer(to)) {
            (Known::Integer, _, Some(kind)) => integer(self.types.wrap(value.bits, kind)),
            (Known::Integer, TypeKind::Pointer(_) | TypeKind::NullPointer, _) => {
                integer(self.types.wrap(value.bits, self.types.size_type()))
            }
            (Known::Float | Known::Address, _, Some(Integer::Bool)) => {
                integer((value.truth() == Some(true)).into())
            }
            (Known::Float, _, Some(kind)) => {
                // As in gcc, a value that does not fit gives the nearest that does.
                let float = value.as_float();
                let width = self.types.width(kind) as usize;
                let whole = if self.types.is_signed(kind) {
                    float.to_i128(width)
                } else {
                    float.to_u128(width).map(|bits| bits as i128)
                };
                let is_out = whole.status.contains(Status::INVALID_OP);
                integer(whole.value).marked(if is_out { Marks::OVERFLOWED } else { Marks::empty() })
            }
            (Known::Integer | Known::Float, TypeKind::Floating(kind), _) => {
                let format = Format::of(kind, self.target);
                let rounded = match self.types.integer(value.ty) {
                    Some(from) => format.of_integer(value.bits, self.types.is_signed(from)),
                    None => format.rounded(value.as_float()),
                };
                Operand::float(to, rounded).marked(value.marks & Marks::TAINTS)
            }
            // The linker can fill in an address only at its full width.
            (Known::Address, ..) if self.types.size(to) == Some(self.target.pointer_size.into()) => {
                Operand { bits: value.bits, known: Known::Address, ..plain }
            }
            (Known::Address, ..) => plain,
            _ => Operand { known: Known::Opaque, ..plain },
        }
    }

    /// Applies an operator in the arithmetic type `common`, giving a value of the type `result`.
    #[inline]
    pub fn fold(
        &mut self,
        operator: BinaryOperator,
        [left, right]: [&Operand; 2],
        [common, result]: [Type; 2],
        at: TokenRange,
    ) -> Operand {
        let plain = Operand { marks: left.joint_marks(right), ..Operand::of(result) };
        if !right.is_constant() {
            return plain;
        }
        self.fold_constants(operator, [left, right], common, plain, at)
    }

    fn fold_constants(
        &mut self,
        operator: BinaryOperator,
        [left, right]: [&Operand; 2],
        common: Type,
        plain: Operand,
        at: TokenRange,
    ) -> Operand {
        use BinaryOperator::*;
        let is_shift = matches!(operator, ShiftLeft | ShiftRight);
        if let Some(amount) = right.as_integer() {
            let width = self.types.integer(common).map(|kind| self.types.width(kind));
            match width {
                Some(_) if matches!(operator, Divide | Remainder) && amount == 0 => return plain,
                Some(width) if is_shift && !(0..width.into()).contains(&amount) => {
                    let known =
                        if left.is_constant() && amount > 0 { Known::Integer } else { Known::Nothing };
                    return self.undefined(Operand { known, ..plain });
                }
                _ => {}
            }
        }
        if !left.is_constant() {
            return plain;
        }
        let (a, b) = (self.converted(*left, common), self.converted(*right, common));
        let truth = |holds: bool| Operand { bits: holds.into(), known: Known::Integer, ..plain };
        match (a.known, b.known, self.types.integer(common)) {
            (Known::Integer, Known::Integer, Some(kind)) => {
                let ordered = |bits: i128| if !self.types.is_signed(kind) { bits ^ i128::MIN } else { bits };
                if let Some(holds) = compare(operator, ordered(a.bits), ordered(b.bits)) {
                    return truth(holds);
                }
                let (exact, overflowed) = calculate(operator, a.bits, b.bits, self.types.is_signed(kind));
                // 6.5.7p4.
                let is_undefined = operator == ShiftLeft
                    && self.types.is_signed(kind)
                    && (a.bits < 0 || !self.types.fits(exact, kind))
                    && self.standard > Standard::C90;
                let plain = if is_undefined { self.undefined(plain) } else { plain };
                let overflowed = overflowed
                    || operator == Remainder && b.bits == -1 && !self.types.fits(a.bits.wrapping_neg(), kind);
                self.fitted(
                    Operand { bits: exact, known: Known::Integer, ..plain },
                    overflowed,
                    !is_shift,
                    at,
                )
            }
            (Known::Float, Known::Float, _) if let TypeKind::Floating(kind) = self.types.kind(common) => {
                let (a, b) = (a.as_float(), b.as_float());
                let result = || Format::of(kind, self.target).calculate(operator, a, b);
                let float = || Operand::float(common, result()).marked(plain.marks & Marks::TAINTS);
                compare(operator, a, b).map_or_else(float, truth)
            }
            (Known::Address, Known::Integer, _) if operator == Add => a.offset_by(b.bits),
            (Known::Address, Known::Integer, _) if operator == Subtract => a.offset_by(b.bits.wrapping_neg()),
            (Known::Address, Known::Integer, _)
                if matches!(
                    (operator, b.bits),
                    (Multiply | Divide, 1) | (BitOr | BitXor | ShiftLeft | ShiftRight, 0)
                ) =>
            {
                a
            }
            (Known::Integer, Known::Address, _) if operator == Add => b.offset_by(a.bits),
            (Known::Address, Known::Address, _) if operator == Subtract && a.bits >> 64 == b.bits >> 64 => {
                let difference = (a.bits as i64).wrapping_sub(b.bits as i64);
                self.converted(Operand { bits: difference.into(), known: Known::Integer, ..plain }, common)
            }
            (Known::Address | Known::Nothing, ..) | (_, Known::Address | Known::Nothing, _) => plain,
            _ => Operand { known: Known::Opaque, ..plain },
        }
    }

    /// A result that the standard leaves undefined is constant only as an extension.
    fn undefined(&self, result: Operand) -> Operand {
        let marks = (result.marks - Marks::STRICT) | Marks::LENIENT;
        if self.unevaluated { result } else { Operand { marks, ..result } }
    }

    /// Brings an exact integer result into its type, and reports if a signed one does not fit.
    pub fn fitted(&mut self, exact: Operand, overflowed: bool, must_fit: bool, at: TokenRange) -> Operand {
        let Some(kind) = self.types.integer(exact.ty) else { return exact };
        let result = Operand { bits: self.types.wrap(exact.bits, kind), ..exact };
        if !(must_fit && self.types.is_signed(kind) && (overflowed || result.bits != exact.bits)) {
            return result;
        }
        if !self.unevaluated && !exact.is(Marks::OVERFLOWED) {
            report!(self, at, Overflow { ty: exact.ty, value: result.bits });
        }
        result.marked(Marks::OVERFLOWED)
    }

    /// Compares two pointers, if both are constant.
    pub fn fold_pointer_comparison(&self, operator: BinaryOperator, a: &Operand, b: &Operand) -> Operand {
        let is_exact = |side: &Operand| matches!(side.known, Known::Integer | Known::Address);
        let is_equality = matches!(operator, BinaryOperator::Equal | BinaryOperator::NotEqual);
        match compare(operator, a.bits, b.bits) {
            Some(holds) if is_exact(a) && is_exact(b) && (is_equality || a.bits >> 64 == b.bits >> 64) => {
                Operand { marks: Marks::empty(), ..Operand::integer(Type::INT, holds.into()) }
            }
            _ if a.is_constant() && b.is_constant() => Operand::opaque(Type::INT),
            _ => Operand::of(Type::INT),
        }
    }

    /// Checks an expression that must be an integer constant expression. `what` is its role.
    pub fn integer_constant(&mut self, id: Id<Expr>, what: &str) -> Option<Operand> {
        let value = self.value(id);
        if !self.types.is_integer(value.ty) {
            report!(self, id, NotInteger { subject: what, ty: value.ty });
            return None;
        }
        if value.known != Known::Integer {
            report!(self, id, NotConstant { subject: what });
            return None;
        }
        self.check_strictness(&value, id, what);
        Some(value)
    }

    pub fn check_strictness(&mut self, value: &Operand, id: Id<Expr>, what: &str) {
        if !value.is(Marks::STRICT) {
            report!(self, id, FoldedConstant { subject: what });
        } else if value.is(Marks::OVERFLOWED) {
            report!(self, self.users_part(id), ConstantOverflow { subject: what });
        }
    }
}

/// The result in 128 bits, and whether even those overflowed.
fn calculate(operator: BinaryOperator, a: i128, b: i128, signed: bool) -> (i128, bool) {
    use BinaryOperator::*;
    match operator {
        Add => a.overflowing_add(b),
        Subtract => a.overflowing_sub(b),
        Multiply => a.overflowing_mul(b),
        Divide | Remainder if b == 0 => (0, false),
        Divide if signed => a.overflowing_div(b),
        Remainder if signed => a.overflowing_rem(b),
        Divide => ((a as u128 / b as u128) as i128, false),
        Remainder => ((a as u128 % b as u128) as i128, false),
        ShiftLeft => (a.wrapping_shl(b as u32), false),
        ShiftRight if signed => (a.wrapping_shr(b as u32), false),
        ShiftRight => ((a as u128).wrapping_shr(b as u32) as i128, false),
        BitAnd => (a & b, false),
        BitXor => (a ^ b, false),
        _ => (a | b, false),
    }
}
