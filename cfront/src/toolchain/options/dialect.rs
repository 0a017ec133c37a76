//! A dialect is a standard, a compiler, and the row of features that those two and the flags give.

/// An edition of ISO C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standard {
    C90,
    C99,
    C11,
    C17,
    C23,
}

/// Whose macros and extensions a file gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Compiler {
    Gcc,
    Clang,
    Msvc,
}

bitflags::bitflags! {
    /// What only some dialects have. Other dialects do not read it at all, even without `-pedantic`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Feature: u32 {
        /// The keywords that are spelled without underscores.
        const ASM = 1;
        const TYPEOF = 1 << 1;
        const INLINE = 1 << 2;
        const RESTRICT = 1 << 3;
        /// `bool`, `constexpr`, `nullptr` and the other keywords that C23 adds.
        const C23_KEYWORDS = 1 << 4;
        const DIGIT_SEPARATORS = 1 << 5;
        /// `enum e : short`.
        const FIXED_ENUMS = 1 << 6;
        const BIT_INT = 1 << 7;
        const EMBED = 1 << 8;
        /// `{}` initializes a scalar or an array of variable length.
        const EMPTY_INITIALIZERS = 1 << 9;
        /// The `::` in `[[gnu::packed]]`, and `#elifdef`.
        const C23_SYNTAX = 1 << 10;
        /// `_Float32`, `_Decimal32` and their kin. Without it, glibc makes some of them typedefs.
        const FLOAT_N = 1 << 11;
        const NESTED_FUNCTIONS = 1 << 12;
        const GNU89_INLINE = 1 << 13;
        /// A library function has its type even if it is not declared.
        const LIBRARY_BUILTINS = 1 << 14;
        /// Vectors of one size convert to each other.
        const LAX_VECTORS = 1 << 15;
        /// An unnamed member may have a tag or a typedef name.
        const EMBEDDED_MEMBERS = 1 << 16;
        /// A pointer to a struct converts to a pointer to such a member, which has its typedef's name.
        const PLAN9 = 1 << 17;
        /// `__int64`, `1i64`, calling conventions, `__try`, `__pragma` and the like.
        const MICROSOFT = 1 << 18;
        const DECLSPEC = 1 << 19;
        /// Nullability, `overloadable`, `ext_vector_type`, `__has_feature` and the like.
        const CLANG = 1 << 20;
        const BLOCKS = 1 << 21;
        /// `__seg_fs` and `__seg_gs`.
        const SEGMENTS = 1 << 22;
        /// `__flash` and `__memx`.
        const FLASH = 1 << 23;
        /// A floating constant without a suffix is a `float`.
        const SINGLE_CONSTANTS = 1 << 24;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub standard: Standard,
    pub gnu: bool,
    pub compiler: Compiler,
    pub features: Feature,
}

impl Dialect {
    pub fn new(standard: Standard, gnu: bool, compiler: Compiler) -> Dialect {
        use Feature as F;
        let early = F::FIXED_ENUMS | F::BIT_INT | F::EMBED | F::EMPTY_INITIALIZERS | F::C23_SYNTAX;
        let rows = [
            (true, F::LIBRARY_BUILTINS),
            (gnu, F::INLINE | F::C23_SYNTAX),
            (gnu && compiler != Compiler::Msvc, F::ASM | F::TYPEOF),
            (standard == Standard::C90, F::GNU89_INLINE),
            (standard >= Standard::C99, F::INLINE | F::RESTRICT),
            (standard >= Standard::C23, early | F::TYPEOF | F::C23_KEYWORDS | F::DIGIT_SEPARATORS),
            (compiler == Compiler::Gcc, F::FLOAT_N | F::NESTED_FUNCTIONS),
            (compiler == Compiler::Gcc && gnu, F::SEGMENTS),
            (compiler == Compiler::Clang, early | F::CLANG | F::LAX_VECTORS | F::SEGMENTS),
        ];
        let features = rows.into_iter().filter(|row| row.0).map(|row| row.1).collect();
        Dialect { standard, gnu, compiler, features }
    }

    #[inline]
    pub fn allows(self, feature: Feature) -> bool {
        self.features.contains(feature)
    }
}

/// The standard that a value of `-std=` names, and whether it has the GNU extensions.
pub(super) fn standard_named(name: &str) -> Option<(Standard, bool)> {
    let year = ["gnu", "c", "iso9899:"].into_iter().find_map(|prefix| name.strip_prefix(prefix))?;
    let standard = match year {
        "89" | "90" | "1990" | "199409" => Standard::C90,
        "99" | "9x" | "1999" | "199x" => Standard::C99,
        "11" | "1x" | "2011" => Standard::C11,
        "17" | "18" | "2017" | "2018" => Standard::C17,
        "23" | "2x" | "2024" => Standard::C23,
        _ => return None,
    };
    Some((standard, name.starts_with("gnu")))
}
