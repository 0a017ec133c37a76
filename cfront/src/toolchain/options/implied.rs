//! The flags that only turn features on and off, or predefine macros.

use super::{Dialect, Feature};
use crate::base::words::is_listed;
use crate::toolchain::compilers::Vendor;
use crate::toolchain::target::MacroList;

const OPTIMIZING: &str = "__NO_INLINE__ __OPTIMIZE__ __OPTIMIZE_SIZE__";
const POSITION: &str = "__PIC__ __pic__ __PIE__ __pie__";
const PROTECTOR: &str = "__SSP__ __SSP_ALL__ __SSP_STRONG__ __SSP_EXPLICIT__";
const FAST_MATH: &str = "__FAST_MATH__ __FINITE_MATH_ONLY__ __NO_MATH_ERRNO__ __NO_SIGNED_ZEROS__ \
    __NO_TRAPPING_MATH__ __ASSOCIATIVE_MATH__ __RECIPROCAL_MATH__";

/// Some flags, the macros that they remove, and those that they then define.
const MACROS: &[(&str, &str, &str)] = &[
    ("-O0", OPTIMIZING, "__NO_INLINE__"),
    ("-O -O1 -O2 -O3 -O4 -Og -Ofast", OPTIMIZING, "__OPTIMIZE__"),
    ("-Os -Oz", OPTIMIZING, "__OPTIMIZE__ __OPTIMIZE_SIZE__"),
    ("-ffast-math -Ofast", "__FINITE_MATH_ONLY__", FAST_MATH),
    ("-fno-fast-math", FAST_MATH, "__FINITE_MATH_ONLY__=0"),
    ("-ffinite-math-only", "__FINITE_MATH_ONLY__", "__FINITE_MATH_ONLY__"),
    ("-fno-finite-math-only", "__FINITE_MATH_ONLY__ __FAST_MATH__", "__FINITE_MATH_ONLY__=0"),
    ("-fno-math-errno", "", "__NO_MATH_ERRNO__"),
    ("-fmath-errno", "__NO_MATH_ERRNO__ __FAST_MATH__", ""),
    ("-fno-signed-zeros", "", "__NO_SIGNED_ZEROS__"),
    ("-fno-trapping-math", "", "__NO_TRAPPING_MATH__"),
    ("-frounding-math", "", "__ROUNDING_MATH__"),
    ("-fsignaling-nans", "", "__SUPPORT_SNAN__"),
    ("-fno-inline", "", "__NO_INLINE__"),
    ("-pthread", "", "_REENTRANT"),
    ("-fopenmp -fopenmp=libomp -fopenmp=libgomp", "", "_REENTRANT _OPENMP=201511"),
    ("-fno-openmp", "_OPENMP", ""),
    ("-fopenacc", "", "_REENTRANT _OPENACC=201711"),
    ("-fPIC", POSITION, "__PIC__=2 __pic__=2"),
    ("-fpic", POSITION, "__PIC__ __pic__"),
    ("-fPIE", POSITION, "__PIC__=2 __pic__=2 __PIE__=2 __pie__=2"),
    ("-fpie", POSITION, "__PIC__ __pic__ __PIE__ __pie__"),
    ("-fno-pic -fno-PIC -fno-pie -fno-PIE", POSITION, ""),
    ("-ffreestanding -fno-hosted", "__STDC_HOSTED__", "__STDC_HOSTED__=0"),
    ("-fhosted -fno-freestanding", "__STDC_HOSTED__", "__STDC_HOSTED__"),
    ("-fstack-protector", PROTECTOR, "__SSP__"),
    ("-fstack-protector-all", PROTECTOR, "__SSP_ALL__=2"),
    ("-fstack-protector-strong", PROTECTOR, "__SSP_STRONG__=3"),
    ("-fstack-protector-explicit", PROTECTOR, "__SSP_EXPLICIT__=4"),
    ("-fno-stack-protector", PROTECTOR, ""),
    ("-fexceptions -fnon-call-exceptions", "", "__EXCEPTIONS"),
    ("-fno-exceptions", "__EXCEPTIONS", ""),
    ("-fcf-protection -fcf-protection=full", "__CET__", "__CET__=3"),
    ("-fcf-protection=branch", "__CET__", "__CET__=1"),
    ("-fcf-protection=return", "__CET__", "__CET__=2"),
    ("-fcf-protection=none", "__CET__", ""),
    ("-fleading-underscore", "__USER_LABEL_PREFIX__", "__USER_LABEL_PREFIX__=_"),
    ("-municode", "", "UNICODE"),
    ("-mthreads", "", "_MT"),
];

/// The names after `-f` or `-fno-`, and the features that they turn on or off.
const FEATURES: &[(&str, Feature)] = &[
    ("gnu89-inline", Feature::GNU89_INLINE),
    ("builtin hosted", Feature::LIBRARY_BUILTINS),
    ("lax-vector-conversions", Feature::LAX_VECTORS),
    ("ms-extensions", Feature::EMBEDDED_MEMBERS),
    ("plan9-extensions", Feature::PLAN9),
    ("declspec", Feature::DECLSPEC),
    ("blocks", Feature::BLOCKS),
    ("common", Feature::COMMON_SYMBOLS),
    ("single-precision-constant", Feature::SINGLE_CONSTANTS),
];

/// Whether a flag is in the tables here.
pub(super) fn is_known(flag: &str) -> bool {
    MACROS.iter().any(|row| is_listed(row.0, flag))
        || toggle(flag).is_some_and(|(name, _)| FEATURES.iter().any(|row| is_listed(row.0, name)))
}

/// The name after `-f` or `-fno-`, and which of the two it is.
fn toggle(flag: &str) -> Option<(&str, bool)> {
    let name = flag.strip_prefix("-f")?;
    Some(name.strip_prefix("no-").map_or((name, true), |name| (name, false)))
}

pub(super) fn change_macros(flag: &str, macros: &mut MacroList) {
    for (_, removed, defined) in MACROS.iter().filter(|row| is_listed(row.0, flag)) {
        macros.remove(removed);
        macros.add(defined);
    }
}

pub(super) fn change_features(flag: &str, dialect: &mut Dialect) {
    // These change the convention of a function that names none.
    if ["-mrtd", "-mabi=", "-mregparm"].iter().any(|start| flag.starts_with(start)) {
        dialect.features -= Feature::CONVENTIONS;
    }
    let Some((name, is_on)) = toggle(flag) else { return };
    let usual = Dialect::new(dialect.standard, false, dialect.compiler).features;
    let gnu_keywords = (Feature::ASM | Feature::TYPEOF | Feature::INLINE) - usual;
    let (features, is_on) = match name {
        "asm" | "gnu-keywords" => (gnu_keywords, is_on),
        "freestanding" => (Feature::LIBRARY_BUILTINS, !is_on),
        "lax-vector-conversions=none" => (Feature::LAX_VECTORS, false),
        "ms-extensions" if dialect.compiler.vendor != Vendor::Gcc => (super::MICROSOFT_FEATURES, is_on),
        _ => (FEATURES.iter().filter(|row| is_listed(row.0, name)).map(|row| row.1).collect(), is_on),
    };
    dialect.features.set(features, is_on);
}
