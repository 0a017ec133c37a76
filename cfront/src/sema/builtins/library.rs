//! What gcc knows of library functions and builtins without a declaration, as tables.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::base::words::is_listed;
use crate::sema::check::pass::Pass;
use crate::sema::model::scope::{Family, Format, Traits};
use crate::sema::model::types::{Floating, Form, Integer, Qualifiers, Type};
use crate::toolchain::options::Feature;
use crate::toolchain::options::Standard::{self, C11, C90, C99};

/// Functions that share a header, a first standard and a type. `None` stands for GNU modes alone.
///
/// A type is the result and then the parameters: `v`oid, `b`ool, `i`nt, `l`ong, `L`ong long,
/// `u`nsigned, `U`nsigned long, unsigned long long `W`, 16 bits `h`, 32 bits `w`, 64 bits `q`, si`z`e_t, `d`ouble,
/// `p` and `P` for `void *` and its const form, `s` and `S` likewise for `char *`, `a` for `va_list`,
/// `*` after a letter for a pointer to it, and `.` for an ellipsis. In a function of math.h, `r` and
/// `x` are the real and the complex type that the name's suffix selects.
type Row = (&'static str, Option<Standard>, &'static str, &'static str);

const LIBRARY: &[Row] = &[
    ("stdio.h", Some(C90), "iS.", "printf scanf"),
    ("stdio.h", Some(C90), "iPS.", "fprintf fscanf"),
    ("stdio.h", Some(C90), "isS.", "sprintf"),
    ("stdio.h", Some(C90), "iSS.", "sscanf"),
    ("stdio.h", Some(C99), "iszS.", "snprintf"),
    ("stdio.h", Some(C90), "iSa", "vprintf"),
    ("stdio.h", Some(C90), "iPSa", "vfprintf"),
    ("stdio.h", Some(C90), "isSa", "vsprintf"),
    ("stdio.h", Some(C99), "iszSa", "vsnprintf"),
    ("stdio.h", Some(C90), "iS", "puts"),
    ("stdio.h", Some(C90), "ii", "putchar"),
    ("stdio.h", Some(C90), "iiP", "fputc putc"),
    ("stdio.h", Some(C90), "iSP", "fputs"),
    ("stdio.h", Some(C90), "zPzzP", "fwrite"),
    ("stdlib.h", Some(C90), "pz", "malloc"),
    ("stdlib.h", Some(C90), "pzz", "calloc"),
    ("stdlib.h", Some(C11), "pzz", "aligned_alloc"),
    ("stdlib.h", Some(C90), "ppz", "realloc"),
    ("stdlib.h", Some(C90), "vp", "free"),
    ("stdlib.h", Some(C90), "v", "abort"),
    ("stdlib.h", Some(C90), "vi", "exit"),
    ("stdlib.h", Some(C99), "vi", "_Exit"),
    ("stdlib.h", Some(C90), "ii", "abs"),
    ("stdlib.h", Some(C90), "ll", "labs"),
    ("stdlib.h", Some(C99), "LL", "llabs"),
    ("alloca.h", None, "pz", "alloca"),
    ("unistd.h", None, "vi", "_exit"),
    ("string.h", Some(C90), "zS", "strlen"),
    ("string.h", Some(C90), "ssS", "strcpy strcat"),
    ("string.h", Some(C90), "ssSz", "strncpy strncat"),
    ("string.h", Some(C90), "iSS", "strcmp"),
    ("string.h", Some(C90), "iSSz", "strncmp"),
    ("string.h", Some(C90), "sSi", "strchr strrchr"),
    ("string.h", Some(C90), "sSS", "strstr strpbrk"),
    ("string.h", Some(C90), "zSS", "strspn strcspn"),
    ("string.h", Some(C90), "ppPz", "memcpy memmove"),
    ("string.h", Some(C90), "ppiz", "memset"),
    ("string.h", Some(C90), "iPPz", "memcmp"),
    ("string.h", Some(C90), "pPiz", "memchr"),
    ("string.h", None, "sS", "strdup"),
    ("string.h", None, "sSz", "strndup"),
    ("string.h", None, "zSz", "strnlen"),
    ("string.h", None, "ssS", "stpcpy"),
    ("string.h", None, "ppPz", "mempcpy"),
    ("strings.h", None, "vpz", "bzero"),
    ("strings.h", None, "iSS", "strcasecmp"),
    ("strings.h", None, "ii", "ffs"),
    ("ctype.h", Some(C90), "ii", "isalnum isalpha iscntrl isdigit isgraph islower isprint ispunct"),
    ("ctype.h", Some(C90), "ii", "isspace isupper isxdigit tolower toupper"),
    (
        "math.h",
        Some(C90),
        "rr",
        "acos asin atan ceil cos cosh exp fabs floor log log10 sin sinh sqrt tan tanh",
    ),
    ("math.h", Some(C90), "rrr", "atan2 fmod pow"),
    ("math.h", Some(C90), "rri", "ldexp"),
    ("math.h", Some(C90), "rri*", "frexp"),
    ("math.h", Some(C90), "rrr*", "modf"),
    ("math.h", Some(C99), "rr", "acosh asinh atanh cbrt erf erfc exp2 expm1 lgamma log1p log2 logb"),
    ("math.h", Some(C99), "rr", "nearbyint rint round tgamma trunc"),
    ("math.h", Some(C99), "rrr", "copysign fdim fmax fmin hypot nextafter remainder"),
    ("math.h", Some(C99), "rrrr", "fma"),
    ("math.h", Some(C99), "lr", "lrint lround"),
    ("math.h", Some(C99), "Lr", "llrint llround"),
    ("math.h", Some(C99), "rS", "nan"),
    ("complex.h", Some(C99), "rx", "cabs carg cimag creal"),
    ("complex.h", Some(C99), "xx", "conj cexp clog csqrt csin ccos"),
];

/// What exists only after `__builtin_`.
const BUILTINS: &[(&str, &str)] = &[
    ("lll", "expect"),
    ("llld", "expect_with_probability"),
    ("v", "trap unreachable cpu_init"),
    ("iS", "cpu_is cpu_supports"),
    ("iu", "clz ctz popcount parity"),
    ("iU", "clzl ctzl popcountl parityl"),
    ("iW", "clzll ctzll popcountll parityll"),
    ("ii", "clrsb"),
    ("il", "ffsl clrsbl"),
    ("iL", "ffsll clrsbll"),
    ("hh", "bswap16"),
    ("ww", "bswap32"),
    ("qq", "bswap64"),
    ("zPi", "object_size dynamic_object_size"),
    ("pu", "return_address frame_address"),
    ("pp", "extract_return_addr"),
    ("pzz", "alloca_with_align"),
    ("biii*", "sadd_overflow ssub_overflow smul_overflow"),
    ("blll*", "saddl_overflow ssubl_overflow smull_overflow"),
    ("bLLL*", "saddll_overflow ssubll_overflow smulll_overflow"),
    ("buuu*", "uadd_overflow usub_overflow umul_overflow"),
    ("bUUU*", "uaddl_overflow usubl_overflow umull_overflow"),
    ("bWWW*", "uaddll_overflow usubll_overflow umulll_overflow"),
    ("uuuuu*", "addc subc"),
    ("UUUUU*", "addcl subcl"),
    ("WWWWW*", "addcll subcll"),
    ("ip", "setjmp"),
    ("vpi", "longjmp"),
    ("v", "unwind_init debugtrap"),
    ("p", "stack_address dwarf_cfa"),
    ("ir", "signbit"),
    ("vP.", "prefetch"),
    ("i", "LINE va_arg_pack va_arg_pack_len"),
    ("S", "FILE FUNCTION"),
    ("r", "inf huge_val"),
    ("rS", "nans"),
    ("rri", "powi"),
];

/// The same, for those that call a function of the library, or of the compiler's own.
const CALLED_BUILTINS: &[(&str, &str)] = &[
    ("vpp", "__clear_cache"),
    ("ppPzz", "__memcpy_chk __memmove_chk __mempcpy_chk"),
    ("ppizz", "__memset_chk"),
    ("ssSz", "__strcpy_chk __stpcpy_chk __strcat_chk"),
    ("ssSzz", "__strncpy_chk __stpncpy_chk __strncat_chk"),
    ("isizS.", "__sprintf_chk"),
    ("iszizS.", "__snprintf_chk"),
    ("isizSa", "__vsprintf_chk"),
    ("iszizSa", "__vsnprintf_chk"),
];

/// Whether the compiler has nothing to call for `__builtin_` and then `name`.
pub(in crate::sema) fn has_no_code(name: &str) -> bool {
    BUILTINS.iter().any(|(_, names)| is_listed(names, name))
}

/// Other well-known names, to say which header is missing.
const HEADERS: &[(&str, &str)] = &[
    ("stdio.h", "FILE EOF stdin stdout stderr getchar getc fgetc fgets fopen fclose fread fflush perror"),
    (
        "stdlib.h",
        "EXIT_SUCCESS EXIT_FAILURE RAND_MAX atoi atol atof strtol strtod rand srand qsort system getenv",
    ),
    ("stddef.h", "NULL size_t ptrdiff_t offsetof"),
    ("stdbool.h", "bool true false"),
    ("stdint.h", "int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t uintptr_t SIZE_MAX"),
    ("limits.h", "CHAR_BIT CHAR_MIN CHAR_MAX UCHAR_MAX SHRT_MIN SHRT_MAX INT_MIN INT_MAX UINT_MAX"),
    ("limits.h", "LONG_MIN LONG_MAX ULONG_MAX LLONG_MIN LLONG_MAX ULLONG_MAX"),
    ("math.h", "HUGE_VAL INFINITY NAN M_PI M_E"),
    ("stdarg.h", "va_list va_start va_arg va_end"),
    ("float.h", "FLT_MAX FLT_MIN FLT_DIG FLT_EPSILON DBL_MAX DBL_MIN DBL_DIG DBL_EPSILON"),
    ("string.h", "strtok strerror"),
    ("errno.h", "errno"),
    ("assert.h", "assert"),
    ("time.h", "time clock time_t clock_t CLOCKS_PER_SEC"),
];

const SUFFIXES: [(&str, Floating); 9] = [
    ("", Floating::Double),
    ("f", Floating::Float),
    ("l", Floating::LongDouble),
    ("f16", Floating::Float16),
    ("f32", Floating::Float32),
    ("f64", Floating::Float64),
    ("f128", Floating::Float128),
    ("f32x", Floating::Float32x),
    ("f64x", Floating::Float64x),
];

/// The rows of a table by name. It is built when a unit first needs it.
type Index<R> = LazyLock<FxHashMap<&'static str, &'static R>>;

fn index<R>(rows: &'static [R], names: fn(&R) -> &'static str) -> FxHashMap<&'static str, &'static R> {
    rows.iter().flat_map(|row| names(row).split(' ').map(move |name| (name, row))).collect()
}

/// The row of `name`, and the floating type that its suffix selects.
fn find<R>(name: &str, rows: &Index<R>, code: fn(&R) -> &str) -> Option<(&'static R, Floating)> {
    SUFFIXES.iter().find_map(|&(suffix, real)| {
        let row = *rows.get(name.strip_suffix(suffix)?)?;
        (suffix.is_empty() || code(row).contains(['r', 'x'])).then_some((row, real))
    })
}

fn find_in_library(name: &str) -> Option<(&'static Row, Floating)> {
    static ROWS: Index<Row> = LazyLock::new(|| index(LIBRARY, |&(.., names)| names));
    find(name, &ROWS, |&(_, _, code, _)| code)
}

pub(crate) fn header_of(name: &str) -> Option<&'static str> {
    static ROWS: Index<(&str, &str)> = LazyLock::new(|| index(HEADERS, |&(_, names)| names));
    if let Some((&(header, ..), _)) = find_in_library(name) {
        return Some(header);
    }
    ROWS.get(name).map(|&&(header, _)| header)
}

/// Whether gcc works out a call of this function when the arguments are constant.
pub(in crate::sema) fn is_pure(name: &str) -> bool {
    matches!(name, "abs" | "labs" | "llabs" | "strlen" | "strcmp" | "strncmp" | "memcmp" | "ffs")
        || matches!(header_of(name), Some("math.h" | "complex.h"))
}

pub(in crate::sema) fn traits_of(name: &str) -> Traits {
    match name {
        "abort" | "exit" | "_Exit" | "_exit" | "trap" | "unreachable" => Traits::NORETURN,
        _ => Traits::empty(),
    }
}

pub(in crate::sema) fn format_of(name: &str) -> Option<Format> {
    let (family, string) = match name {
        "printf" => (Family::Printf, 1),
        "fprintf" | "sprintf" => (Family::Printf, 2),
        "snprintf" => (Family::Printf, 3),
        "scanf" => (Family::Scanf, 1),
        "fscanf" | "sscanf" => (Family::Scanf, 2),
        _ => return None,
    };
    Some(Format { family, string, first: string + 1 })
}

impl Pass<'_> {
    /// The type of a library function, if the dialect reserves its name.
    pub fn library_type(&mut self, name: &str) -> Option<Type> {
        let (&(_, since, code, _), real) = find_in_library(name)?;
        let since = if real == Floating::Double { since } else { since.map(|since| since.max(C99)) };
        let is_reserved =
            self.context.options.dialect.gnu || since.is_some_and(|since| since <= self.standard);
        (is_reserved && self.allows(Feature::LIBRARY_BUILTINS)).then(|| self.decode(code, real))
    }

    /// The type of `__builtin_` and then `name`.
    pub fn builtin_type(&mut self, name: &str) -> Option<Type> {
        static ROWS: Index<(&str, &str)> = LazyLock::new(|| {
            [BUILTINS, CALLED_BUILTINS]
                .into_iter()
                .flat_map(|rows| index(rows, |&(_, names)| names))
                .collect()
        });
        if let Some((&(code, _), real)) = find(name, &ROWS, |&(code, _)| code) {
            return Some(self.decode(code, real));
        }
        let (&(_, _, code, _), real) = find_in_library(name)?;
        Some(self.decode(code, real))
    }

    fn decode(&mut self, code: &str, real: Floating) -> Type {
        let mut parts: Vec<Type> = Vec::new();
        for letter in code.trim_end_matches('.').chars() {
            let constant = if letter.is_uppercase() { Qualifiers::CONST } else { Qualifiers::empty() };
            let part = match letter {
                'v' => Type::VOID,
                'b' => Type::BOOL,
                'i' => Type::INT,
                'l' => Integer::Long.ty(),
                'L' => Integer::LongLong.ty(),
                'u' => Integer::UnsignedInt.ty(),
                'U' => Integer::UnsignedLong.ty(),
                'W' => Integer::UnsignedLongLong.ty(),
                'h' => Integer::UnsignedShort.ty(),
                'q' => Integer::of(self.target.exact[2].unsigned()).ty(),
                'w' => Integer::of(self.target.exact[1].unsigned()).ty(),
                'z' => self.types.size_type().ty(),
                'd' => Type::DOUBLE,
                'r' => real.ty(),
                'x' => self.types.complex(real.ty()),
                'p' | 'P' => self.types.pointer(Type::VOID.with(constant)),
                's' | 'S' => self.types.pointer(Type::CHAR.with(constant)),
                'a' => self.types.decayed(self.va_list),
                _ => parts.pop().map_or(Type::ERROR, |pointee| self.types.pointer(pointee)),
            };
            parts.push(part);
        }
        self.types.function(
            parts[0],
            &parts[1..],
            if code.ends_with('.') { Form::Variadic } else { Form::Prototype },
        )
    }
}
