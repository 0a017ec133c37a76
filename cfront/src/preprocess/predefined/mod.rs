//! The predefined macros: those of the compiler, the system and the dialect, then those of the flags.

mod numbers;

use std::fmt::Write;
use std::path::PathBuf;

use crate::toolchain::compilers::Vendor;
use crate::toolchain::options::{Feature, Options, Standard};
use crate::toolchain::target::{Family, MacroList, System};

const EVERYWHERE: &str = "__CHAR_BIT__=8 __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 \
    __ORDER_PDP_ENDIAN__=3412 __FLOAT_WORD_ORDER__=__BYTE_ORDER__ __ATOMIC_RELAXED=0 __ATOMIC_CONSUME=1 \
    __ATOMIC_ACQUIRE=2 __ATOMIC_RELEASE=3 __ATOMIC_ACQ_REL=4 __ATOMIC_SEQ_CST=5 __GCC_ATOMIC_TEST_AND_SET_TRUEVAL \
    __FINITE_MATH_ONLY__=0 __FLT_RADIX__=2 __DECIMAL_DIG__=__LDBL_DECIMAL_DIG__ __NO_INLINE__ __REGISTER_PREFIX__= \
    __PRAGMA_REDEFINE_EXTNAME __FLT_EVAL_METHOD__=0 __FLT_EVAL_METHOD_TS_18661_3__=0";

const CLANG: &str =
    "__clang__ __llvm__ __clang_literal_encoding__=\"UTF-8\" __OBJC_BOOL_IS_BOOL=0 __CONSTANT_CFSTRINGS__";

/// clang passes for an old gcc, except where it passes for MSVC.
const CLANG_AS_GCC: &str = "__GNUC__=4 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=1 __GXX_ABI_VERSION=1002";

const LINUX: &str =
    "__linux __linux__ __gnu_linux__ __unix __unix__ __ELF__ __PIC__=2 __pic__=2 __PIE__=2 __pie__=2";

const MINGW: &str = "__MINGW32__ __MSVCRT__ __WIN32 __WIN32__ __WINNT __WINNT__";

const MSVC: &str = "_MSC_VER=1933 _MSC_FULL_VER=193300000 _MSC_BUILD _MSC_EXTENSIONS _M_FP_PRECISE \
    _MSVC_EXECUTION_CHARACTER_SET=65001 __STDC_NO_THREADS__";

const MACOS: &str = "__APPLE__ __APPLE_CC__=6000 __MACH__ __DYNAMIC__ __PIC__=2 __pic__=2 __STDC_NO_THREADS__ \
    __NO_MATH_ERRNO__ __nonnull=_Nonnull __nullable=_Nullable __null_unspecified=_Null_unspecified __strong= \
    __unsafe_unretained= __weak=__attribute__((objc_gc(weak))) TARGET_OS_MAC TARGET_OS_OSX \
    TARGET_IPHONE_SIMULATOR=0";

/// The stems of Apple's `TARGET_OS_` macros that are 0 on macOS.
const NOT_MACOS: &str = "DRIVERKIT EMBEDDED IOS IPHONE LINUX MACCATALYST NANO SIMULATOR TV UIKITFORMAC UNIX VISION \
    WATCH WIN32 WINDOWS";

pub(super) fn from_target(options: &Options) -> String {
    let mut out = MacroList::default();
    out.add("__cfront__");
    // The bundled headers ask for this.
    out.add_if(options.dialect.allows(Feature::C23_KEYWORDS), "__cfront_c23_keywords__");
    if let Some(answer) = &options.answer {
        return [out.as_str(), &answer.macros].concat();
    }
    standard(&mut out, options);
    out.add_if(
        options.dialect.allows(Feature::EMBED),
        "__STDC_EMBED_NOT_FOUND__=0 __STDC_EMBED_FOUND__=1 __STDC_EMBED_EMPTY__=2",
    );
    if !options.has_target_macros {
        return out.as_str().to_string();
    }
    compiler(&mut out, options);
    system(&mut out, options);
    numbers::define(&mut out, &options.target, options.dialect);
    [out.as_str(), options.machine_macros.as_str()].concat()
}

fn standard(out: &mut MacroList, options: &Options) {
    let dialect = options.dialect;
    out.add("__STDC_HOSTED__");
    out.add_if(options.target.system != System::Msvc, "__STDC__");
    if let Some(version) = options.standard_version {
        out.define("__STDC_VERSION__", version);
    }
    let has_unicode = dialect.standard >= if dialect.gnu { Standard::C99 } else { Standard::C11 };
    out.add_if(has_unicode, "__STDC_UTF_16__ __STDC_UTF_32__");
}

fn compiler(out: &mut MacroList, options: &Options) {
    let target = &options.target;
    let dialect = options.dialect;
    let is_gcc = dialect.compiler.vendor == Vendor::Gcc;
    let is_clang = dialect.compiler.vendor == Vendor::Clang;
    let is_like_gcc = target.system != System::Msvc || is_gcc;
    let inline =
        if dialect.allows(Feature::GNU89_INLINE) { "__GNUC_GNU_INLINE__" } else { "__GNUC_STDC_INLINE__" };
    let has_flag_outputs = matches!(target.family, Family::X86 | Family::Aarch64 | Family::Arm);
    let sanitizes = |name: &str| !is_clang && options.sanitizers.iter().any(|it| it == name);
    let lists = [
        (true, EVERYWHERE),
        (is_clang, CLANG),
        (is_clang && is_like_gcc, CLANG_AS_GCC),
        (is_like_gcc, inline),
        (is_like_gcc && has_flag_outputs, "__GCC_ASM_FLAG_OUTPUTS__"),
        (is_like_gcc && !dialect.gnu, "__STRICT_ANSI__"),
        (target.is_big_endian, "__BYTE_ORDER__=__ORDER_BIG_ENDIAN__"),
        (!target.is_big_endian, "__BYTE_ORDER__=__ORDER_LITTLE_ENDIAN__"),
        (is_clang, if target.is_big_endian { "__BIG_ENDIAN__" } else { "__LITTLE_ENDIAN__" }),
        (dialect.allows(Feature::BLOCKS), "__BLOCKS__ __block=__attribute__((__blocks__(byref)))"),
        (sanitizes("address"), "__SANITIZE_ADDRESS__"),
        (sanitizes("hwaddress"), "__SANITIZE_HWADDRESS__"),
        (sanitizes("thread"), "__SANITIZE_THREAD__"),
    ];
    lists.into_iter().for_each(|(applies, list)| out.add_if(applies, list));
    dialect.compiler.macros().into_iter().for_each(|entry| out.add(entry));
    out.add_if(
        dialect.allows(Feature::CHAR8),
        "__GCC_ATOMIC_CHAR8_T_LOCK_FREE=2 __CLANG_ATOMIC_CHAR8_T_LOCK_FREE=2",
    );
    if dialect.allows(Feature::CHAR8) {
        out.define("__CHAR8_TYPE__", "unsigned char");
    }
    if dialect.allows(Feature::BIT_INT) {
        out.define("__BITINT_MAXWIDTH__", target.widest_bit_int());
    }
}

fn system(out: &mut MacroList, options: &Options) {
    let target = &options.target;
    let gnu = options.dialect.gnu;
    let system = target.system;
    let is_64_bit = target.word_size == 8;
    let is_i386 = target.family == Family::X86 && !is_64_bit;
    let lists = [
        (system == System::Linux, LINUX),
        (system == System::Linux && gnu, "linux unix"),
        (system == System::Bare && target.family != Family::Wasm, "__ELF__"),
        (is_i386 && gnu && options.dialect.compiler.vendor != Vendor::Msvc, "i386"),
        (target.family == Family::Avr && gnu, "AVR"),
        (target.is_windows(), "_WIN32 _INTEGRAL_MAX_BITS=64"),
        (target.is_windows() && is_64_bit, "_WIN64"),
        (system == System::Mingw, MINGW),
        (system == System::Mingw && gnu, if is_64_bit { "WIN32 WINNT WIN64" } else { "WIN32 WINNT" }),
        (system == System::Mingw, if is_64_bit { "__MINGW64__ __WIN64 __WIN64__ __SEH__" } else { "_X86_" }),
        (system == System::Msvc, MSVC),
        (system == System::Msvc && is_i386, "_M_IX86=600"),
        (system == System::Msvc && target.family == Family::X86 && is_64_bit, "_M_X64=100 _M_AMD64=100"),
        (system == System::Msvc && target.family == Family::Aarch64, "_M_ARM64"),
        (system == System::MacOs, MACOS),
    ];
    lists.into_iter().for_each(|(applies, list)| out.add_if(applies, list));
    let has_underscore = system == System::MacOs || target.is_windows() && is_i386;
    out.define("__USER_LABEL_PREFIX__", if has_underscore { "_" } else { "" });
    if system == System::MacOs {
        NOT_MACOS.split(' ').for_each(|stem| out.define(format_args!("TARGET_OS_{stem}"), 0));
    }
    // MinGW's compilers have macros where MSVC has keywords.
    if system == System::Mingw && !options.dialect.allows(Feature::MICROSOFT) {
        out.add("__declspec(x)=__attribute__((x))");
        for name in ["cdecl", "stdcall", "fastcall", "thiscall"] {
            out.add(&format!("__{name}=__attribute__((__{name}__)) _{name}=__attribute__((__{name}__))"));
        }
    }
}

/// The macros of `-D` and `-U`, and the files of `-imacros`.
pub(super) fn from_flags(options: &Options) -> String {
    let mut text = options.macros.clone();
    if options.dialect.compiler.vendor == Vendor::Gcc {
        text += "#if __STDC_HOSTED__ && __has_include(<stdc-predef.h>)\n#include <stdc-predef.h>\n#endif\n";
    }
    text + &including(&options.macro_includes)
}

pub(super) fn including(paths: &[PathBuf]) -> String {
    let mut text = String::new();
    for path in paths {
        let _ = writeln!(text, "#include \"{}\"", path.display());
    }
    text
}
