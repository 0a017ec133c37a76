//! A dialect is a standard, a compiler, and the features that those two and the flags give.

use std::fmt;

use crate::toolchain::compilers::{Compiler, Vendor, features};

/// An edition of ISO C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standard {
    C90,
    C99,
    C11,
    C17,
    C23,
    /// The draft of the next.
    C2y,
}

impl fmt::Display for Standard {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self, formatter)
    }
}

bitflags::bitflags! {
    /// What only some dialects have. Other dialects do not read it at all, even without `-pedantic`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Feature: u128 {
        /// The keywords that are spelled without underscores.
        const ASM = 1;
        const TYPEOF = 1 << 1;
        const INLINE = 1 << 2;
        const RESTRICT = 1 << 3;
        /// `bool`, `true` and `false`.
        const BOOL_KEYWORDS = 1 << 4;
        /// `nullptr`, `alignas`, `static_assert` and their kin.
        const C23_KEYWORDS = 1 << 5;
        const CONSTEXPR = 1 << 6;
        /// `__typeof_unqual__`.
        const GNU_TYPEOF_UNQUAL = 1 << 7;
        /// `_Countof`.
        const COUNTOF = 1 << 8;
        /// `_Maxof` and `_Minof`.
        const MAXOF = 1 << 9;
        const DIGIT_SEPARATORS = 1 << 10;
        /// `0o17`.
        const OCTAL_PREFIX = 1 << 11;
        /// `\x{41}`.
        const DELIMITED_ESCAPES = 1 << 12;
        /// A `u8` string holds `unsigned char`.
        const CHAR8 = 1 << 13;
        /// Even the strict dialects have none.
        const NO_TRIGRAPHS = 1 << 14;
        const EMBED = 1 << 15;
        const ELIFDEF = 1 << 16;
        /// The preprocessor's `__has_builtin`, and so on.
        const HAS_BUILTIN = 1 << 17;
        const HAS_C_ATTRIBUTE = 1 << 18;
        const HAS_FEATURE = 1 << 19;
        /// `enum e : short`, and enumerators that outgrow `int`.
        const FIXED_ENUMS = 1 << 20;
        const BIT_INT = 1 << 21;
        /// `_Float32`, `_Decimal32` and their kin. Without it, glibc makes some of them typedefs.
        const FLOAT_N = 1 << 22;
        /// x86 has `_Float16`.
        const X86_FLOAT16 = 1 << 23;
        /// `__bf16`.
        const BFLOAT16 = 1 << 24;
        /// `{}` initializes a scalar or an array of variable length.
        const EMPTY_INITIALIZERS = 1 << 25;
        /// `()` means `(void)`.
        const EMPTY_PROTOTYPES = 1 << 26;
        /// `int f(...)`.
        const ONLY_ELLIPSIS = 1 << 27;
        /// No flag brings back old-style definitions, implicit `int` or implicit declarations.
        const NO_OLD_STYLE = 1 << 28;
        /// `int f(a, b);` is only a warning.
        const PARAMETER_NAMES = 1 << 29;
        /// A definition may leave out a parameter's name.
        const UNNAMED_PARAMETERS = 1 << 30;
        /// `auto x = 1.5`.
        const DEDUCED_AUTO = 1 << 31;
        /// A deduced type goes with `*`, and with several names.
        const DEDUCED_DECLARATORS = 1 << 32;
        /// A tag may be defined again with the same content.
        const TAG_REDEFINITION = 1 << 33;
        /// A flexible array member may stand in a union, or alone.
        const LONE_FLEXIBLE_MEMBERS = 1 << 34;
        /// `counted_by` applies to a pointer too.
        const COUNTED_POINTERS = 1 << 35;
        /// `(static int){1}`.
        const LITERAL_STORAGE = 1 << 36;
        /// `_Generic(int, ...)`.
        const GENERIC_OF_TYPE = 1 << 37;
        /// `_Generic(x, void: ...)`.
        const INCOMPLETE_ASSOCIATIONS = 1 << 38;
        /// `_Alignof(int[])`.
        const INCOMPLETE_ALIGNOF = 1 << 39;
        /// A label may stand before a declaration.
        const LABELED_DECLARATIONS = 1 << 40;
        /// A label may stand before a `}`.
        const FINAL_LABELS = 1 << 41;
        /// A `for` may declare a static variable or a type.
        const ANY_FOR_DECLARATION = 1 << 42;
        const TAGS_IN_FOR = 1 << 43;
        /// `if (int n = f())`, and the same for `switch`.
        const IF_DECLARATIONS = 1 << 44;
        /// `break outer;`.
        const NAMED_LOOPS = 1 << 45;
        /// `[[...]]`.
        const STANDARD_ATTRIBUTES = 1 << 46;
        /// The `::` in `[[gnu::packed]]`.
        const ATTRIBUTE_PREFIXES = 1 << 47;
        /// `__attribute__` before any statement.
        const STATEMENT_ATTRIBUTES = 1 << 48;
        /// `__attribute__` before a `return`.
        const RETURN_ATTRIBUTES = 1 << 49;
        /// A calling convention is part of a function's type.
        const CONVENTIONS = 1 << 50;
        /// Each declaration of a function must name its convention.
        const REDECLARED_CONVENTIONS = 1 << 51;
        /// `-fpermissive` makes warnings of the errors by default.
        const PERMISSIVE = 1 << 52;
        /// A `return` that does not suit its function has a flag of its own.
        const RETURN_MISMATCH = 1 << 53;
        /// So has a pointer to a function of the wrong type.
        const FUNCTION_POINTER_WARNING = 1 << 54;
        /// A `_Bool` or an enum converts to and from a pointer as other integers do.
        const ANY_INTEGER_POINTERS = 1 << 55;
        /// The flags for conversions also govern the sides of `?:`.
        const CONDITIONAL_CONVERSIONS = 1 << 56;
        /// An unknown builtin is an error, and so is a variable where one needs a constant.
        const STRICT_BUILTINS = 1 << 57;
        /// A `const` integer with a constant value is a constant.
        const FOLDED_CONST = 1 << 58;
        /// `-pedantic` reports a `()` that is no prototype.
        const PEDANTIC_PROTOTYPES = 1 << 59;
        /// `a < b < c` is reported by default.
        const NO_CHAINED_COMPARISONS = 1 << 60;
        const NESTED_FUNCTIONS = 1 << 61;
        const GNU89_INLINE = 1 << 62;
        /// A library function has its type even if it is not declared.
        const LIBRARY_BUILTINS = 1 << 63;
        /// Vectors of one size convert to each other.
        const LAX_VECTORS = 1 << 64;
        /// An unnamed member may have a tag or a typedef name.
        const EMBEDDED_MEMBERS = 1 << 65;
        /// A pointer to a struct converts to a pointer to such a member, which has its typedef's name.
        const PLAN9 = 1 << 66;
        /// `__int64`, `1i64`, calling conventions as keywords, `__try`, `__pragma` and the like.
        const MICROSOFT = 1 << 67;
        const DECLSPEC = 1 << 68;
        /// Nullability, `overloadable`, `ext_vector_type`, `__has_warning` and the like.
        const CLANG = 1 << 69;
        const BLOCKS = 1 << 70;
        /// `__seg_fs` and `__seg_gs`.
        const SEGMENTS = 1 << 71;
        /// `__flash` and `__memx`.
        const FLASH = 1 << 72;
        /// A floating constant without a suffix is a `float`.
        const SINGLE_CONSTANTS = 1 << 73;
        /// `-fcommon`: the linker merges the tentative definitions of one name.
        const COMMON_SYMBOLS = 1 << 74;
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
        let mut features = compiler.features(standard, gnu) | features!(LIBRARY_BUILTINS CONVENTIONS);
        features |=
            if standard == Standard::C90 { Feature::GNU89_INLINE } else { features!(INLINE RESTRICT) };
        if gnu {
            features |=
                if compiler.vendor == Vendor::Msvc { Feature::INLINE } else { features!(INLINE ASM TYPEOF) };
        }
        Dialect { standard, gnu, compiler, features }
    }

    #[inline]
    pub fn allows(self, feature: Feature) -> bool {
        self.features.contains(feature)
    }

    /// Its value of `-std=`.
    pub fn name(self) -> String {
        format!("{}{}", if self.gnu { "gnu" } else { "c" }, &self.standard.to_string()[1..])
    }

    /// For a message about code that only C23 refuses.
    pub fn way_back_from_c23(self) -> String {
        let old = Dialect { standard: Standard::C17, ..self }.name();
        let is_default = self.compiler.default_standard() >= Standard::C23;
        let cause =
            if is_default { format!("{} reads C23 by default; ", self.compiler) } else { String::new() };
        format!("{cause}`-std={old}` brings back the old rule")
    }

    /// The nearest dialect that has a feature, in words: another standard, a later release, or the other vendor.
    pub fn nearest_with(self, feature: Feature) -> String {
        let has = |compiler: Compiler, standard| Dialect::new(standard, self.gnu, compiler).allows(feature);
        let later = [Standard::C23, Standard::C2y].into_iter().filter(|&standard| standard > self.standard);
        if let Some(standard) = later.clone().find(|&standard| has(self.compiler, standard)) {
            return standard.to_string();
        }
        let others =
            [Vendor::Gcc, Vendor::Clang].into_iter().filter(|&vendor| vendor != self.compiler.vendor);
        for compiler in self.compiler.and_later().chain(others.flat_map(Vendor::compilers)) {
            let is_first = compiler.vendor.compilers().next() == Some(compiler);
            let name = if is_first { compiler.vendor.to_string() } else { format!("{compiler} or later") };
            if has(compiler, self.standard) {
                return name;
            } else if let Some(standard) = later.clone().find(|&standard| has(compiler, standard)) {
                return format!("{name}, in {standard},");
            }
        }
        "another compiler".into()
    }
}

/// A value of `-std=`.
#[derive(Clone, Debug)]
pub(super) struct StandardName {
    pub standard: Standard,
    pub gnu: bool,
    /// The part after `c` or `gnu`, such as `2x`.
    pub year: String,
}

impl StandardName {
    pub fn read(name: &str) -> Option<StandardName> {
        let year = ["gnu", "c", "iso9899:"].into_iter().find_map(|prefix| name.strip_prefix(prefix))?;
        let standard = match year {
            "89" | "90" | "1990" | "199409" => Standard::C90,
            "99" | "9x" | "1999" | "199x" => Standard::C99,
            "11" | "1x" | "2011" => Standard::C11,
            "17" | "18" | "2017" | "2018" => Standard::C17,
            "23" | "2x" | "2024" => Standard::C23,
            "2y" => Standard::C2y,
            _ => return None,
        };
        Some(StandardName { standard, gnu: name.starts_with("gnu"), year: year.replace("2024", "23") })
    }
}
