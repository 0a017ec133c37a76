//! What the tree calls the operator or keyword that a token spells.

use crate::ast::{BinaryOperator, Keyword, TagKind, UnaryOperator};
use crate::lex::{Names, Symbol, Token, TokenKind};

/// The operator of a binary expression or of a compound assignment; `None` for `=`.
#[inline]
pub(super) fn binary_operator(kind: TokenKind) -> Option<BinaryOperator> {
    use {BinaryOperator as B, TokenKind as T};
    Some(match kind {
        T::Star | T::StarAssign => B::Multiply,
        T::Slash | T::SlashAssign => B::Divide,
        T::Percent | T::PercentAssign => B::Remainder,
        T::Plus | T::PlusAssign => B::Add,
        T::Minus | T::MinusAssign => B::Subtract,
        T::ShiftLeft | T::ShiftLeftAssign => B::ShiftLeft,
        T::ShiftRight | T::ShiftRightAssign => B::ShiftRight,
        T::Ampersand | T::AmpersandAssign => B::BitAnd,
        T::Caret | T::CaretAssign => B::BitXor,
        T::Bar | T::BarAssign => B::BitOr,
        T::Less => B::Less,
        T::Greater => B::Greater,
        T::LessEqual => B::LessEqual,
        T::GreaterEqual => B::GreaterEqual,
        T::EqualEqual => B::Equal,
        T::NotEqual => B::NotEqual,
        T::AndAnd => B::And,
        T::OrOr => B::Or,
        T::Comma => B::Comma,
        _ => return None,
    })
}

#[inline]
pub(super) fn prefix_operator(kind: TokenKind) -> UnaryOperator {
    use {TokenKind as T, UnaryOperator as U};
    match kind {
        T::Increment => U::PreIncrement,
        T::Decrement => U::PreDecrement,
        T::Ampersand => U::Address,
        T::Star => U::Dereference,
        T::Plus => U::Plus,
        T::Minus => U::Minus,
        T::Tilde => U::Complement,
        T::Bang => U::Not,
        T::Sizeof => U::Sizeof,
        T::Countof => U::Countof,
        T::Maxof => U::Maxof,
        T::Minof => U::Minof,
        T::Alignof | T::GnuAlignof => U::Alignof,
        T::Extension => U::Extension,
        T::Real => U::Real,
        T::Imag => U::Imaginary,
        _ => unreachable!("the grammar has no prefix operator {kind:?}"),
    }
}

pub(super) fn tag_kind(kind: TokenKind) -> TagKind {
    match kind {
        TokenKind::Struct => TagKind::Struct,
        TokenKind::Union => TagKind::Union,
        _ => TagKind::Enum,
    }
}

/// The symbols of the extended floating types, but for the spellings of `_Float128`.
pub(super) fn floats(names: &Names) -> Vec<(Symbol, Keyword)> {
    use Keyword::{Decimal32, Decimal64, Decimal128, Float16, Float32, Float32x, Float64, Float64x};
    let all = [Float16, Float32, Float64, Float32x, Float64x, Decimal32, Decimal64, Decimal128];
    all.into_iter().filter_map(|keyword| Some((names.find(keyword.spelling())?, keyword))).collect()
}

#[inline]
pub(super) fn keyword(token: &Token, floats: &[(Symbol, Keyword)]) -> Keyword {
    macro_rules! alike {
        ($($name:ident)*) => {
            match token.kind {
                $(TokenKind::$name => Keyword::$name,)*
                _ => floats.iter().find(|&&(symbol, _)| symbol == token.symbol).map_or(Keyword::Float128, |&(_, keyword)| keyword),
            }
        };
    }
    alike! {
        Typedef Extern Static Auto Register ThreadLocal Inline Noreturn Const Volatile Restrict Atomic
        SegFs SegGs
        Void Bool Char Short Int Long Float Double Signed Unsigned Complex Int128 AutoType
        Constexpr Int64 Unaligned Ptr32 Ptr64 Sptr Uptr W64 Nonnull Nullable NullUnspecified Flash Memx
    }
}
