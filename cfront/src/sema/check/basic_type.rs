//! The type that keywords such as `unsigned long` name together (C17 6.7.2).

use super::pass::Pass;
use super::specifiers::keywords;
use crate::ast::{Expr, Id, Keyword, Specifier};
use crate::sema::model::types::{Bits, Floating, Integer, Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};
use crate::toolchain::target::Family;

/// 6.7.2p2: the type keywords that may stand beside one.
fn companions(keyword: Keyword) -> u64 {
    use Keyword::*;
    match keyword {
        Char | Int128 => keywords!(Signed Unsigned Complex),
        Short => keywords!(Signed Unsigned Complex Int),
        Int => keywords!(Signed Unsigned Complex Short Long Int64),
        Int64 => keywords!(Signed Unsigned Int),
        BitInt => keywords!(Signed Unsigned),
        Long => keywords!(Signed Unsigned Complex Int Long Double),
        Signed | Unsigned => keywords!(Complex Char Short Int Long Int128 Int64 BitInt),
        Double => keywords!(Complex Long),
        Complex => !keywords!(Complex BitInt Int64 Decimal32 Decimal64 Decimal128),
        Decimal32 | Decimal64 | Decimal128 => 0,
        _ => keywords!(Complex),
    }
}

/// The type keywords read so far.
#[derive(Default)]
pub(in crate::sema) struct BasicType {
    pub seen: u64,
    longs: u8,
    /// The keyword that is not a size, a sign or `_Complex`.
    main: Option<Keyword>,
    /// Where `_Complex`, or else the main keyword, stands.
    place: Option<Id<Specifier>>,
    is_faulty: bool,
    /// The width of a `_BitInt`.
    pub width: Option<Id<Expr>>,
}

impl Pass<'_> {
    #[inline]
    pub fn type_keyword(&mut self, basic: &mut BasicType, keyword: Keyword, id: Id<Specifier>) {
        use Keyword::*;
        if basic.seen != 0 {
            let mut clashes = basic.seen & !companions(keyword);
            if basic.longs == 2 && matches!(keyword, Long | Double) {
                clashes |= keywords!(Long);
            } else if basic.longs == 1 && keyword == Long {
                clashes |= basic.seen & keywords!(Double);
            }
            if clashes != 0 {
                return self.clashing_keyword(basic, keyword, clashes, id);
            }
        }
        basic.seen |= 1 << keyword as u64;
        match keyword {
            Long => basic.longs += 1,
            Short | Signed | Unsigned => {}
            Complex => basic.place = Some(id),
            _ => (basic.main, basic.place) = (Some(keyword), basic.place.or(Some(id))),
        }
    }

    #[cold]
    fn clashing_keyword(&mut self, basic: &mut BasicType, keyword: Keyword, clashes: u64, id: Id<Specifier>) {
        if !std::mem::replace(&mut basic.is_faulty, true) {
            let other = match Keyword::ALL[clashes.trailing_zeros() as usize] {
                Keyword::Long if basic.longs == 2 => "long long",
                Keyword::Double if basic.longs == 1 => "long double",
                other => other.spelling(),
            };
            if other == keyword.spelling() {
                report!(self, id, DuplicateSpecifier { keyword: other })
            } else {
                report!(self, id, ConflictingSpecifiers { keyword: keyword.spelling(), other })
            }
        }
    }

    #[inline]
    pub fn basic_type(&mut self, basic: &BasicType, at: Id<Specifier>) -> Type {
        match basic.seen {
            _ if basic.is_faulty => Type::ERROR,
            seen if seen == keywords!(Int) => Type::INT,
            seen if seen == keywords!(Void) => Type::VOID,
            seen if seen == keywords!(Char) => Type::CHAR,
            _ => self.other_basic_type(basic, basic.place.unwrap_or(at)),
        }
    }

    fn other_basic_type(&mut self, basic: &BasicType, at: Id<Specifier>) -> Type {
        let has = |keywords: u64| basic.seen & keywords != 0;
        let integer = |kind: Integer| match kind {
            _ if has(keywords!(Unsigned)) => kind.unsigned().ty(),
            _ if has(keywords!(Signed)) => kind.signed().ty(),
            _ => kind.ty(),
        };
        let ty = match basic.main {
            Some(Keyword::AutoType) => Type::ERROR,
            Some(Keyword::Bool) => Type::BOOL,
            Some(Keyword::BitInt) => return self.bit_int(basic, has(keywords!(Unsigned)), at),
            _ if has(keywords!(Int64)) => return integer(Integer::LongLong),
            Some(Keyword::Char) => integer(Integer::Char),
            Some(Keyword::Int128) => integer(Integer::Int128),
            Some(Keyword::Double) if basic.longs == 1 => Floating::LongDouble.ty(),
            None if basic.seen == keywords!(Complex) => Type::DOUBLE,
            None | Some(Keyword::Int) if has(keywords!(Short)) => integer(Integer::Short),
            None | Some(Keyword::Int) => {
                integer([Integer::Int, Integer::Long, Integer::LongLong][usize::from(basic.longs)])
            }
            Some(keyword) => {
                let named = Floating::ALL.into_iter().find(|kind| kind.spelling() == keyword.spelling());
                named.map_or(Type::ERROR, Floating::ty)
            }
        };
        match basic.main {
            Some(Keyword::Bool) => self.needs(Standard::C99, at, "`_Bool`"),
            Some(Keyword::Int128) if !self.target.has_int128 => {
                report!(self, at, UnsupportedType { ty })
            }
            Some(Keyword::Float16)
                if self.target.family == Family::X86 && !self.allows(Feature::X86_FLOAT16) =>
            {
                report!(self, at, UnsupportedType { ty })
            }
            None
            | Some(Keyword::Char | Keyword::Int | Keyword::Float | Keyword::Double | Keyword::AutoType) => {}
            Some(_) => self.gnu(at, "this type"),
        }
        if basic.longs == 2 && self.standard == Standard::C90 {
            report!(self, at, LongLong);
        }
        if !has(keywords!(Complex)) {
            return ty;
        }
        self.needs(Standard::C99, at, "`_Complex`");
        if basic.main.is_none() || !matches!(self.types.kind(ty), TypeKind::Floating(_)) {
            self.gnu(at, "`_Complex` without a floating type");
        }
        self.types.complex(ty)
    }

    /// C23 6.7.3.1p4. One that is too wide for a handle becomes the error type.
    #[cold]
    fn bit_int(&mut self, basic: &BasicType, is_unsigned: bool, at: Id<Specifier>) -> Type {
        self.needs(Standard::C23, at, "`_BitInt`");
        let width = basic.width.and_then(|width| self.integer_constant(width, "the width of a `_BitInt`"));
        let Some(width) = width.map(|width| width.bits) else { return Type::ERROR };
        let (least, most) = (2 - u32::from(is_unsigned), self.target.widest_bit_int());
        if !(least.into()..=most.into()).contains(&width) {
            report!(self, at, BitIntWidth { width, least, most });
        } else if width <= Bits::WIDEST.into() {
            return Integer::Precise(Bits { width: width as u16, is_unsigned }).ty();
        }
        Type::ERROR
    }
}
