//! The arithmetic types, their ranks, and the conversions between them (C17 6.3.1).

use super::{Type, TypeKind, Types};
use crate::toolchain::target::{IntegerType, Target};

/// Defines an enum of basic types, whose handles are consecutive from `$first`. After `;` comes one more
/// variant, whose field is its number.
macro_rules! basic_types {
    (
        $(#[$doc:meta])* $name:ident from $first:expr; $($variant:ident = $spelling:literal,)*
        $(; $(#[$more_doc:meta])* $more:ident($field:ty))?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum $name {
            $($variant,)*
            $($(#[$more_doc])* $more($field),)?
        }

        impl $name {
            pub const ALL: [$name; [$($spelling),*].len()] = [$(Self::$variant),*];

            #[inline]
            const fn index(self) -> usize {
                enum Plain {
                    $($variant,)*
                }
                match self {
                    $(Self::$variant => Plain::$variant as usize,)*
                    $(Self::$more(field) => field.index(),)?
                }
            }

            #[inline]
            pub const fn ty(self) -> Type {
                Type::at($first + self.index())
            }

            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$variant => $spelling,)*
                    $(Self::$more(field) => field.spelling(),)?
                }
            }
        }
    };
}

/// The width and the sign of a `_BitInt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bits {
    pub width: u16,
    pub is_unsigned: bool,
}

impl Bits {
    /// Each `_BitInt` up to this width has a handle of its own.
    pub const WIDEST: u16 = 1024;

    pub fn all() -> impl Iterator<Item = Bits> {
        (1..=Bits::WIDEST).flat_map(|width| [false, true].map(|is_unsigned| Bits { width, is_unsigned }))
    }

    /// They follow the floating types, and a signed one has an even number.
    const fn index(self) -> usize {
        Integer::ALL.len() + Floating::ALL.len() + 2 * (self.width as usize - 1) + self.is_unsigned as usize
    }

    fn spelling(self) -> &'static str {
        if self.is_unsigned { "unsigned _BitInt" } else { "_BitInt" }
    }
}

basic_types! {
    /// By rank. From `SignedChar` on, each signed type is followed by its unsigned one.
    Integer from 2;
    Bool = "_Bool",
    Char = "char",
    SignedChar = "signed char",
    UnsignedChar = "unsigned char",
    Short = "short",
    UnsignedShort = "unsigned short",
    Int = "int",
    UnsignedInt = "unsigned int",
    Int24 = "__int24",
    UnsignedInt24 = "__uint24",
    Long = "long",
    UnsignedLong = "unsigned long",
    LongLong = "long long",
    UnsignedLongLong = "unsigned long long",
    Int128 = "__int128",
    UnsignedInt128 = "unsigned __int128",
    ;
    /// Its rank follows from its width, and it is never promoted.
    Precise(Bits)
}

basic_types! {
    /// Of two operands, the later type is the common one.
    Floating from 2 + Integer::ALL.len();
    BFloat16 = "__bf16",
    Float16 = "_Float16",
    Float = "float",
    Float32 = "_Float32",
    Float32x = "_Float32x",
    Double = "double",
    Float64 = "_Float64",
    Float64x = "_Float64x",
    LongDouble = "long double",
    Float128 = "_Float128",
    Decimal32 = "_Decimal32",
    Decimal64 = "_Decimal64",
    Decimal128 = "_Decimal128",
}

impl Integer {
    #[inline]
    pub fn size(self, target: &Target) -> u8 {
        match self.unsigned() {
            Integer::UnsignedLong => target.long_size,
            Integer::UnsignedInt => target.int_size,
            Integer::Precise(bits) => {
                let (size, _) = target.bit_int_layout(bits.width);
                size
            }
            _ => [1, 1, 2, 0, 3, 0, 8, 16][self.index() / 2],
        }
    }

    pub fn of(standard: IntegerType) -> Integer {
        use Integer::{Int, Long, LongLong, Short, SignedChar};
        let signed = [SignedChar, Short, Int, Long, LongLong][standard.rank as usize];
        if standard.is_signed { signed } else { signed.unsigned() }
    }

    /// The standard integer types from this one up, by rank.
    pub fn and_wider(self) -> impl Iterator<Item = Integer> {
        let all = Integer::ALL.into_iter();
        all.filter(move |it| (self..Integer::Int128).contains(it) && it.signed() != Integer::Int24)
    }

    #[inline]
    pub fn unsigned(self) -> Integer {
        match self {
            Integer::Bool => self,
            Integer::Precise(bits) => Integer::Precise(Bits { is_unsigned: true, ..bits }),
            _ => Integer::ALL[self.index().max(2) | 1],
        }
    }

    pub fn signed(self) -> Integer {
        match self {
            Integer::Precise(bits) => Integer::Precise(Bits { is_unsigned: false, ..bits }),
            _ => Integer::ALL[self.index().max(2) & !1],
        }
    }
}

impl Floating {
    pub fn size(self, target: &Target) -> u8 {
        match self {
            Floating::BFloat16 | Floating::Float16 => 2,
            Floating::Float | Floating::Float32 | Floating::Decimal32 => 4,
            Floating::Double => target.double_size,
            Floating::Float32x | Floating::Float64 | Floating::Decimal64 => 8,
            Floating::Float64x | Floating::LongDouble => target.long_double_size,
            Floating::Float128 | Floating::Decimal128 => 16,
        }
    }
}

impl Types {
    /// An integer type, or the one that an enum is compatible with.
    #[inline]
    pub fn integer(&self, ty: Type) -> Option<Integer> {
        match self.kind(ty) {
            TypeKind::Integer(integer) => Some(integer),
            TypeKind::Enum(tag) => Some(self.tags[tag].underlying),
            _ => None,
        }
    }

    #[inline]
    pub fn is_integer(&self, ty: Type) -> bool {
        matches!(self.kind(ty), TypeKind::Integer(_) | TypeKind::Enum(_))
    }

    #[inline]
    pub fn is_signed(&self, integer: Integer) -> bool {
        match integer {
            Integer::Bool => false,
            Integer::Char => self.target.char_is_signed,
            Integer::Precise(bits) => !bits.is_unsigned,
            _ => integer.index() & 1 == 0,
        }
    }

    #[inline]
    pub fn width(&self, integer: Integer) -> u32 {
        match integer {
            Integer::Bool => 1,
            Integer::Precise(bits) => bits.width.into(),
            _ => 8 * u32::from(integer.size(&self.target)),
        }
    }

    /// A value converted to an integer type. Those of `unsigned __int128` keep their bits.
    #[inline]
    pub fn wrap(&self, value: i128, integer: Integer) -> i128 {
        let spare = 128u32.saturating_sub(self.width(integer));
        match integer {
            Integer::Bool => (value != 0).into(),
            _ if self.is_signed(integer) => value << spare >> spare,
            _ => ((value as u128) << spare >> spare) as i128,
        }
    }

    pub fn fits(&self, value: i128, integer: Integer) -> bool {
        self.wrap(value, integer) == value
    }

    /// The signed type of a size: `int` if that has it, or else the lowest in rank.
    pub fn integer_of_size(&self, size: u64) -> Option<Integer> {
        let is_int = size == u64::from(self.target.int_size);
        let mut all = Integer::ALL[2..].iter().copied();
        all.find(|&integer| {
            u64::from(integer.size(&self.target)) == size && (!is_int || integer == Integer::Int)
        })
    }

    pub fn ptrdiff(&self) -> Integer {
        Integer::of(self.target.ptrdiff.signed())
    }

    pub fn size_type(&self) -> Integer {
        self.ptrdiff().unsigned()
    }

    pub fn wchar(&self) -> Integer {
        Integer::of(self.target.wchar)
    }

    /// 6.3.1.1p2.
    #[inline]
    pub fn promoted(&self, ty: Type) -> Type {
        match self.kind(ty) {
            TypeKind::Integer(integer) if integer < Integer::Int => self.promoted_integer(integer).ty(),
            TypeKind::Enum(tag) => self.promoted_integer(self.tags[tag].underlying).ty(),
            _ => ty,
        }
    }

    #[inline]
    fn promoted_integer(&self, integer: Integer) -> Integer {
        match integer {
            Integer::UnsignedShort if self.target.int_size == 2 => Integer::UnsignedInt,
            _ => integer.max(Integer::Int),
        }
    }

    /// 6.5.2.2p6.
    pub fn promoted_argument(&self, ty: Type) -> Type {
        if self.kind(ty) == TypeKind::Floating(Floating::Float) { Type::DOUBLE } else { self.promoted(ty) }
    }

    /// 6.3.1.8, for two integer types.
    #[inline]
    pub fn common_integer(&self, left: Integer, right: Integer) -> Integer {
        let (left, right) = (self.promoted_integer(left), self.promoted_integer(right));
        let (mut low, mut high) = (left.min(right), left.max(right));
        // C23 6.3.1.1p1: a standard type outranks a `_BitInt` that is no wider.
        if let Integer::Precise(bits) = high
            && low <= Integer::UnsignedInt128
            && self.width(low) >= bits.width.into()
        {
            (low, high) = (high, low);
        }
        let needs_unsigned = !self.is_signed(low) && self.width(low) == self.width(high);
        if needs_unsigned { high.unsigned() } else { high }
    }

    /// 6.3.1.8, for two arithmetic types.
    pub fn common_arithmetic(&mut self, left: Type, right: Type) -> Type {
        let (real, is_complex) = self.common_real(left, right);
        if is_complex { self.complex(real) } else { real }
    }

    /// The same for two operands that have been checked, so that the unit has made the type.
    pub fn known_common_arithmetic(&self, left: Type, right: Type) -> Type {
        let (real, is_complex) = self.common_real(left, right);
        if is_complex {
            self.derived.get(&TypeKind::Complex(real)).copied().unwrap_or(Type::ERROR)
        } else {
            real
        }
    }

    /// The common real type, and whether either operand is complex.
    fn common_real(&self, left: Type, right: Type) -> (Type, bool) {
        let part = |ty| if let TypeKind::Complex(part) = self.kind(ty) { part } else { ty };
        let (a, b) = (part(left), part(right));
        let real = match (self.kind(a), self.kind(b), self.integer(a).zip(self.integer(b))) {
            (_, _, Some((a, b))) => self.common_integer(a, b).ty(),
            (TypeKind::Floating(a), TypeKind::Floating(b), _) => a.max(b).ty(),
            (TypeKind::Floating(floating), ..) | (_, TypeKind::Floating(floating), _) => floating.ty(),
            _ => Type::ERROR,
        };
        (real, (a, b) != (left, right))
    }
}
