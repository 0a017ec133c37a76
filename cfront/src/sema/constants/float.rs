//! Floating arithmetic in the formats of the target, whatever the host has.
//! Between operations a value is held as a `Quad`, which is exact for every other format.

use rustc_apfloat::ieee::{Double, Half, Quad, Single, X87DoubleExtended};
use rustc_apfloat::ppc::DoubleDouble;
use rustc_apfloat::{Float, FloatConvert};

use crate::ast::BinaryOperator;
use crate::sema::model::types::Floating;
use crate::toolchain::target::Target;

/// The digits after so many, and an exponent beyond this, change the value of no sensible constant.
const MOST_DIGITS: usize = 800;
const LARGEST_EXPONENT: i64 = 20_000;

/// A format, known by the bits of its significand.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::sema) struct Format(u8);

/// Evaluates `$body` with `$float` standing for the type that has the format.
macro_rules! in_format {
    ($format:expr, $float:ident => $body:expr) => {
        in_format!($format, $float, $body, 11 => Half, 24 => Single, 53 => Double, 64 => X87DoubleExtended, 106 => DoubleDouble)
    };
    ($format:expr, $float:ident, $body:expr, $($bits:literal => $type:ty),*) => {
        match $format.0 {
            $($bits => { type $float = $type; $body })*
            _ => { type $float = Quad; $body }
        }
    };
}

/// A format to and from which a `Quad` converts.
trait Narrow: Float {
    fn narrowed(value: Quad) -> Self;
    fn widened(self) -> Quad;
}

impl<S: rustc_apfloat::ieee::Semantics> Narrow for rustc_apfloat::ieee::IeeeFloat<S> {
    fn narrowed(value: Quad) -> Self {
        value.convert(&mut false).value
    }

    fn widened(self) -> Quad {
        self.convert(&mut false).value
    }
}

/// PowerPC's `long double` is the sum of two `double`s.
impl Narrow for DoubleDouble {
    fn narrowed(value: Quad) -> Self {
        let high = Double::narrowed(value);
        let low =
            if high.is_finite() { Double::narrowed((value - high.widened()).value) } else { Double::ZERO };
        DoubleDouble::from_bits(high.to_bits() | low.to_bits() << 64)
    }

    fn widened(self) -> Quad {
        let [high, low] =
            [self.to_bits() as u64, (self.to_bits() >> 64) as u64].map(f64::from_bits).map(from_f64);
        if low.is_zero() { high } else { (high + low).value }
    }
}

pub(in crate::sema) fn from_f64(value: f64) -> Quad {
    Double::from_bits(value.to_bits().into()).widened()
}

pub(in crate::sema) fn to_f64(value: Quad) -> f64 {
    f64::from_bits(Double::narrowed(value).to_bits() as u64)
}

impl Format {
    /// A decimal type is folded in the widest binary format, and `__bf16` as a `float`.
    pub fn of(kind: Floating, target: &Target) -> Format {
        Format(match kind {
            Floating::Float16 => 11,
            Floating::BFloat16 | Floating::Float | Floating::Float32 => 24,
            Floating::Double if target.double_size == 4 => 24,
            Floating::Double | Floating::Float32x | Floating::Float64 => 53,
            Floating::LongDouble | Floating::Float64x => target.long_double_precision,
            _ => 113,
        })
    }

    pub fn rounded(self, value: Quad) -> Quad {
        in_format!(self, F => F::narrowed(value).widened())
    }

    /// The bits of an `unsigned __int128` may look negative.
    pub fn of_integer(self, bits: i128, is_signed: bool) -> Quad {
        in_format!(self, F => if is_signed { F::from_i128(bits) } else { F::from_u128(bits as u128) }.value.widened())
    }

    /// The value of `whole.fraction`, times a power of 2 if the digits are hexadecimal and of 10 if not.
    pub fn of_digits(self, [whole, fraction]: [&str; 2], exponent: i64, is_hexadecimal: bool) -> Quad {
        let all = [whole, fraction].concat();
        let digits = all.trim_start_matches('0');
        let (kept, dropped) = digits.split_at(digits.len().min(MOST_DIGITS));
        let (prefix, marker, scale) = if is_hexadecimal { ("0x", 'p', 4) } else { ("", 'e', 1) };
        let exponent = exponent.saturating_add(scale * (dropped.len() as i64 - fraction.len() as i64));
        let exponent = exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT);
        let sticky = if dropped.contains(|digit| digit != '0') { ".1" } else { "" };
        let text = format!("{prefix}0{kept}{sticky}{marker}{exponent}");
        // The standard library reads the two usual formats many times faster.
        let fast = match self.0 {
            24 => text.parse::<f32>().ok().map(f64::from),
            53 => text.parse().ok(),
            _ => None,
        };
        fast.map_or_else(|| in_format!(self, F => text.parse::<F>().map_or(Quad::ZERO, F::widened)), from_f64)
    }

    pub fn calculate(self, operator: BinaryOperator, a: Quad, b: Quad) -> Quad {
        in_format!(self, F => {
            let (a, b) = (F::narrowed(a), F::narrowed(b));
            match operator {
                BinaryOperator::Multiply => a * b,
                BinaryOperator::Divide => a / b,
                BinaryOperator::Add => a + b,
                _ => a - b,
            }.value.widened()
        })
    }
}
