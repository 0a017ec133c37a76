//! Which names are keywords in a dialect.

use super::TokenKind::*;
use super::{Names, Symbol, Token, TokenKind};
use crate::toolchain::options::{Dialect, Feature};

/// The keywords that GNU C17 lacks, by the feature that brings them.
#[rustfmt::skip]
const EXTENSIONS: &[(Feature, &[(&str, TokenKind)])] = &[
    (Feature::BOOL_KEYWORDS, &[("bool", Bool), ("false", False), ("true", True)]),
    (Feature::C23_KEYWORDS, &[
        ("alignas", Alignas), ("alignof", Alignof), ("nullptr", Nullptr), ("static_assert", StaticAssert),
        ("thread_local", ThreadLocal), ("typeof_unqual", TypeofUnqual),
    ]),
    (Feature::CONSTEXPR, &[("constexpr", Constexpr)]),
    (Feature::GNU_TYPEOF_UNQUAL, &[("__typeof_unqual __typeof_unqual__", TypeofUnqual)]),
    (Feature::COUNTOF, &[("_Countof", Countof)]),
    (Feature::MAXOF, &[("_Maxof", Maxof), ("_Minof", Minof)]),
    (Feature::BIT_INT, &[("_BitInt", BitInt)]),
    (Feature::DECLSPEC, &[("__declspec", Declspec)]),
    (Feature::MICROSOFT, &[
        ("__cdecl _cdecl __stdcall _stdcall __fastcall _fastcall __thiscall __vectorcall", Convention),
        ("__int8 _int8", Char), ("__int16 _int16", Short), ("__int32 _int32", Int), ("__int64 _int64", Int64),
        ("__forceinline _inline", Inline), ("_alignof __builtin_alignof", GnuAlignof), ("_declspec", Declspec),
        ("__try", Try), ("__except", Except), ("__finally", Finally), ("__leave", Leave),
        ("__unaligned", Unaligned), ("__ptr32", Ptr32), ("__ptr64", Ptr64), ("__sptr", Sptr), ("__uptr", Uptr),
        ("__w64", W64), ("static_assert", StaticAssert),
    ]),
    (Feature::CLANG, &[
        ("__cdecl __stdcall __fastcall __thiscall __vectorcall __regcall __pascal", Convention),
        ("_Nonnull", Nonnull), ("_Nullable _Nullable_result", Nullable), ("_Null_unspecified", NullUnspecified),
        ("__builtin_available", BuiltinAvailable), ("__builtin_bit_cast", BuiltinBitCast),
        ("_ExtInt", BitInt), ("__private_extern__", Extern),
    ]),
    (Feature::FLASH, &[("__flash __flash1 __flash2 __flash3 __flash4 __flash5", Flash), ("__memx", Memx)]),
];

/// What a dialect must have to reserve a spelling from `TokenKind::KEYWORDS`.
fn needed_for(spelling: &str) -> Feature {
    match spelling {
        "asm" => Feature::ASM,
        "typeof" => Feature::TYPEOF,
        "inline" => Feature::INLINE,
        "restrict" => Feature::RESTRICT,
        "__seg_fs" | "__seg_gs" => Feature::SEGMENTS,
        "_Float16" => Feature::empty(),
        _ if spelling.starts_with("_Float") || spelling.starts_with("_Decimal") => Feature::FLOAT_N,
        _ => Feature::empty(),
    }
}

/// The keywords of a dialect, each with its spellings.
fn rows(dialect: Dialect) -> impl Iterator<Item = &'static (&'static str, TokenKind)> {
    let usual =
        TokenKind::KEYWORDS.iter().filter(move |&&(spellings, _)| dialect.allows(needed_for(spellings)));
    let others = EXTENSIONS.iter().filter(move |&&(feature, _)| dialect.allows(feature));
    usual.chain(others.flat_map(|&(_, keywords)| keywords))
}

/// The kind of each of the first symbols, which are the keywords.
#[derive(Clone, Debug)]
pub(crate) struct Keywords(Vec<TokenKind>);

impl Keywords {
    /// `names` must not hold any name yet.
    pub fn intern(dialect: Dialect, names: &mut Names) -> Keywords {
        let mut kinds = vec![TokenKind::Identifier];
        for &(spellings, kind) in rows(dialect) {
            for spelling in spellings.split(' ') {
                if names.intern(spelling).index() == kinds.len() {
                    kinds.push(kind);
                }
            }
        }
        Keywords(kinds)
    }

    pub fn reserves(dialect: Dialect, word: &str) -> bool {
        rows(dialect).any(|&(spellings, _)| crate::base::words::is_listed(spellings, word))
    }

    /// Translation phase 7: a name that is a keyword becomes one.
    #[inline(always)]
    pub fn convert(&self, mut token: Token) -> Token {
        if token.kind == TokenKind::Identifier
            && let Some(&kind) = self.0.get(token.symbol.index())
        {
            token.kind = kind;
        }
        token
    }

    pub fn iter(&self) -> impl Iterator<Item = (Symbol, TokenKind)> {
        self.0.iter().enumerate().skip(1).map(|(index, &kind)| (Symbol::from_index(index), kind))
    }
}
