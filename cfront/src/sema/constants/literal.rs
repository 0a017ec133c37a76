//! The types and values of constants and string literals (C17 6.4.4, 6.4.5).

use rustc_apfloat::Float as _;

use super::float::Format;
use super::operand::{Marks, Operand};
use crate::ast::{Spelling, TokenRange};
use crate::lex::literal::{self, EscapeFault, NotInteger, Prefix, Width};
use crate::sema::check::pass::Pass;
use crate::sema::model::types::{Bits, Floating, Integer, Length, Type};
use crate::toolchain::options::{Feature, Standard};

/// A floating constant taken apart.
struct Float<'a> {
    /// Those before the point, and those after it.
    digits: [&'a str; 2],
    exponent: i64,
    is_zero: bool,
    is_hexadecimal: bool,
    suffix: &'a str,
}

fn float(spelling: &str) -> Result<Float<'_>, &'static str> {
    let is_hexadecimal = matches!(spelling.as_bytes(), [b'0', b'x' | b'X', ..]);
    let (radix, markers, text) =
        if is_hexadecimal { (16, ['p', 'P'], &spelling[2..]) } else { (10, ['e', 'E'], spelling) };
    let (digits, mut suffix) =
        text.split_at(text.find(|c: char| !c.is_digit(radix) && c != '.').unwrap_or(text.len()));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if fraction.contains('.') {
        return Err("it has two decimal points");
    } else if digits == "." {
        return Err("it has no digits");
    }
    let mut exponent = 0.0_f64;
    if let Some(signed) = suffix.strip_prefix(markers) {
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        suffix = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
        exponent = signed[..signed.len() - suffix.len()].parse().map_err(|_| "its exponent has no digits")?;
    } else if is_hexadecimal {
        return Err("a hexadecimal floating constant needs an exponent");
    }
    Ok(Float {
        digits: [whole, fraction],
        exponent: exponent as i64,
        is_zero: digits.bytes().all(|byte| matches!(byte, b'0' | b'.')),
        is_hexadecimal,
        suffix,
    })
}

fn floating_of_suffix(suffix: &str) -> Option<Floating> {
    Some(match suffix {
        "" | "d" | "D" => Floating::Double,
        "f" | "F" => Floating::Float,
        "l" | "L" | "w" | "W" => Floating::LongDouble,
        "bf16" | "BF16" => Floating::BFloat16,
        "f16" | "F16" => Floating::Float16,
        "f32" | "F32" => Floating::Float32,
        "f64" | "F64" => Floating::Float64,
        "f128" | "F128" | "q" | "Q" => Floating::Float128,
        "f32x" | "F32x" => Floating::Float32x,
        "f64x" | "F64x" => Floating::Float64x,
        "df" | "DF" | "d32" | "D32" => Floating::Decimal32,
        "dd" | "DD" | "d64" | "D64" => Floating::Decimal64,
        "dl" | "DL" | "d128" | "D128" | "d64x" | "D64x" => Floating::Decimal128,
        _ => return None,
    })
}

impl Pass<'_> {
    #[inline]
    pub fn number(&mut self, spelling: Spelling, at: TokenRange) -> Operand {
        let spelling = self.context.names.resolve(spelling.0);
        match *spelling.as_bytes() {
            [digit @ b'0'..=b'9'] => Operand::integer(Type::INT, (digit - b'0').into()),
            // A placeholder.
            [] => Operand::ERROR,
            _ => self.longer_number(spelling, at),
        }
    }

    fn longer_number(&mut self, spelling: &str, at: TokenRange) -> Operand {
        if self.allows(Feature::DIGIT_SEPARATORS) && spelling.contains('\'') {
            let Some(plain) = literal::without_separators(spelling) else {
                report!(
                    self,
                    at,
                    MalformedNumber { text: spelling, reason: "a `'` must stand between two digits" }
                );
                return Operand::ERROR;
            };
            return self.longer_number(&plain, at);
        }
        match literal::integer(spelling, self.context.options.dialect) {
            Ok(integer) if integer.width != Width::Unsaid => return self.sized_literal(integer),
            Ok(integer) => return self.integer_literal(integer, at),
            Err(NotInteger::Floating) => return self.floating_literal(spelling, at),
            Err(NotInteger::Suffix(suffix)) => report!(self, at, NumberSuffix { suffix, kind: "an integer" }),
            Err(NotInteger::Digit { digit, radix }) => {
                let base = if radix == 8 { "an octal" } else { "a binary" };
                let reason = format!("`{digit}` is not {base} digit");
                report!(self, at, MalformedNumber { text: spelling, reason: &*reason })
            }
        }
        Operand::ERROR
    }

    /// One with `wb`, or with a suffix such as `i64`. A value beyond 64 bits is not worked out.
    fn sized_literal(&self, literal: literal::Integer) -> Operand {
        let kind = match literal.width {
            _ if literal.overflowed => return Operand::ERROR,
            Width::Bytes(1) if !literal.unsigned => Integer::Char,
            Width::Bytes(8) => Integer::LongLong,
            Width::Bytes(size) => self.types.integer_of_size(size.into()).unwrap_or(Integer::Int),
            Width::Least | Width::Unsaid => {
                let width = (64 - literal.value.leading_zeros()).max(1) as u16 + u16::from(!literal.unsigned);
                Integer::Precise(Bits { width, is_unsigned: false })
            }
        };
        let kind = if literal.unsigned { kind.unsigned() } else { kind };
        Operand::integer(kind.ty(), self.types.wrap(literal.value.into(), kind))
    }

    /// 6.4.4.1p5: the first type of its list that holds it.
    fn integer_literal(&mut self, literal: literal::Integer, at: TokenRange) -> Operand {
        let value = i128::from(literal.value);
        let from = [Integer::Int, Integer::Long, Integer::LongLong][usize::from(literal.longs)];
        let is_allowed = |kind: Integer| {
            if self.types.is_signed(kind) {
                return !literal.unsigned;
            }
            literal.unsigned || literal.radix != 10 || self.standard == Standard::C90 && kind >= Integer::Long
        };
        let holds = |&kind: &Integer| is_allowed(kind) && self.types.fits(value, kind);
        // The first type nearly always does, and then the list need not be made.
        let found = Some(from).filter(holds).or_else(|| from.and_wider().find(holds));
        if literal.overflowed {
            report!(self, at, IntegerTooLarge { ty: "any integer type" });
        } else if found.is_none() {
            report!(self, at, IntegerTooLarge { ty: "`long long`" });
        }
        let widest = if self.target.has_int128 { Integer::Int128 } else { Integer::UnsignedLongLong };
        let kind = found.unwrap_or(widest);
        if kind >= Integer::LongLong && self.standard == Standard::C90 {
            report!(self, at, LongLong);
        }
        if literal.radix == 2 {
            self.gnu_before_c23(at, "binary constants");
        }
        if literal.radix == 8 && self.spelling(at.start).contains(['o', 'O']) {
            self.needs(Standard::C2y, at, "the prefix `0o`");
        }
        if literal.imaginary {
            return self.imaginary(kind.ty(), at);
        }
        Operand::integer(kind.ty(), value)
    }

    fn imaginary(&mut self, part: Type, at: TokenRange) -> Operand {
        self.gnu_before_c2y(at, "imaginary constants");
        Operand::opaque(self.types.complex(part))
    }

    fn floating_literal(&mut self, spelling: &str, at: TokenRange) -> Operand {
        const IMAGINARY: [char; 4] = ['i', 'I', 'j', 'J'];
        let Ok(float) =
            float(spelling).map_err(|reason| report!(self, at, MalformedNumber { text: spelling, reason }))
        else {
            return Operand::ERROR;
        };
        let real = float.suffix.strip_prefix(IMAGINARY).or(float.suffix.strip_suffix(IMAGINARY));
        let suffix = real.unwrap_or(float.suffix);
        let suffix = if suffix.is_empty() && self.allows(Feature::SINGLE_CONSTANTS) { "f" } else { suffix };
        let Some(kind) = floating_of_suffix(suffix) else {
            report!(self, at, NumberSuffix { suffix: float.suffix, kind: "a floating" });
            return Operand::ERROR;
        };
        if float.is_hexadecimal {
            self.needs(Standard::C99, at, "hexadecimal floating constants");
        }
        if !matches!(suffix, "" | "f" | "F" | "l" | "L") {
            self.gnu(at, "this suffix on a constant");
        }
        if real.is_some() {
            return self.imaginary(kind.ty(), at);
        }
        let value =
            Format::of(kind, self.target).of_digits(float.digits, float.exponent, float.is_hexadecimal);
        if value.is_infinite() || value.is_zero() && !float.is_zero {
            report!(self, at, FloatRange { ty: kind.ty() });
        }
        Operand::float(kind.ty(), value).marked(Marks::FLOAT_LITERAL)
    }

    fn element_type(&self, prefix: Prefix) -> Type {
        match prefix {
            Prefix::Utf8 if self.allows(Feature::CHAR8) => Integer::UnsignedChar.ty(),
            Prefix::None | Prefix::Utf8 => Type::CHAR,
            Prefix::Utf16 => Integer::of(self.target.exact[0].unsigned()).ty(),
            Prefix::Utf32 => Integer::of(self.target.exact[1].unsigned()).ty(),
            Prefix::Wide => self.types.wchar().ty(),
        }
    }

    pub fn character(&mut self, at: TokenRange) -> Operand {
        if self.is_placeholder(at.start) {
            return Operand::ERROR;
        }
        let character = literal::character(self.spelling(at.start), self.target);
        let is_plain = character.prefix == Prefix::None;
        match (character.fault, character.elements) {
            (Some(fault), _) => self.escape_fault(fault, at),
            (_, 0) => report!(self, at, EmptyCharacter),
            (_, 1) => {}
            _ if !is_plain && self.standard >= Standard::C23 && character.prefix != Prefix::Wide => {
                report!(self, at, MalformedEscape { reason: "this constant must hold one code unit" })
            }
            (_, count) if is_plain && count <= self.target.int_size.into() => {
                report!(self, at, Multicharacter)
            }
            _ => report!(self, at, CharacterTooLong),
        }
        let ty = if is_plain { Type::INT } else { self.element_type(character.prefix) };
        if character.elements == 0 { Operand::ERROR } else { Operand::integer(ty, character.value.into()) }
    }

    pub fn string(&mut self, range: TokenRange) -> Operand {
        let mut prefix = Prefix::None;
        for position in range.start..range.end {
            let (written, _) = literal::split_quoted(self.spelling(position));
            match written {
                _ if self.is_placeholder(position) => return Operand::ERROR,
                Prefix::None => {}
                own if prefix == Prefix::None || prefix == own => prefix = own,
                _ => {
                    report!(self, range, MixedStrings);
                    return Operand::ERROR;
                }
            }
        }
        let width = prefix.width(self.target);
        let mut length = 1;
        for position in range.start..range.end {
            let (_, body) = literal::split_quoted(self.spelling(position));
            if width == 1 && !body.contains('\\') {
                length += body.len() as u64;
            } else if let Some(fault) = literal::decode(body, width, |_| length += 1) {
                self.escape_fault(fault, TokenRange::at(position));
            }
        }
        let limit: u64 = if self.standard == Standard::C90 { 509 } else { 4095 };
        if length - 1 > limit {
            report!(self, range, LongString { count: length - 1, limit });
        }
        let mut ty = self.types.array(self.element_type(prefix), Length::Fixed(length));
        if self.context.policies.at(0).level("write-strings") > 0 {
            ty = ty.with(crate::sema::model::types::Qualifiers::CONST);
        }
        Operand::unnamed(ty, range.start).marked(Marks::FROZEN)
    }

    fn escape_fault(&mut self, fault: EscapeFault, at: TokenRange) {
        match fault {
            EscapeFault::Unknown('(' | '[' | '{' | '%') | EscapeFault::NonStandard(_) => {
                self.gnu(at, "this escape sequence")
            }
            EscapeFault::Unknown(letter) => report!(self, at, UnknownEscape { letter: &*letter.to_string() }),
            EscapeFault::OutOfRange => report!(self, at, EscapeRange),
            EscapeFault::Delimited => self.needs_feature(
                Feature::DELIMITED_ESCAPES,
                Standard::C2y,
                at,
                "an escape sequence with braces",
            ),
            EscapeFault::NoHexDigits => {
                report!(self, at, MalformedEscape { reason: "`\\x` has no hexadecimal digits after it" })
            }
            EscapeFault::IncompleteUniversal => {
                report!(
                    self,
                    at,
                    MalformedEscape { reason: "`\\u` needs four hexadecimal digits, and `\\U` eight" }
                )
            }
            EscapeFault::InvalidUniversal(code) => {
                report!(
                    self,
                    at,
                    MalformedEscape { reason: &*format!("U+{code:04X} may not be written this way") }
                )
            }
        }
    }
}
