//! The targets, as data. Where gcc and clang choose different types, these are clang's.

use super::{Family, Rank, System, Target, VaList};

const X86_64: Target = Target {
    triple: "x86_64-linux-gnu",
    family: Family::X86,
    system: System::Linux,
    word_size: 8,
    is_big_endian: false,
    int_size: 4,
    long_size: 8,
    pointer_size: 8,
    double_size: 8,
    long_double_size: 16,
    long_double_precision: 64,
    char_is_signed: true,
    wchar: Rank::Int.signed(),
    wint: Rank::Int.unsigned(),
    ptrdiff: Rank::Long,
    exact: [Rank::Short, Rank::Int, Rank::Long],
    fast: [Rank::Char; 2],
    has_int128: true,
    has_short_enums: false,
    lock_free_size: 8,
    va_list: VaList::ArrayOfStruct(24),
    wide_align: 8,
    largest_align: 16,
    largest_vector_align: 1 << 28,
    padding_bit_fields_align: false,
    microsoft_bit_fields: false,
    is_like_gcc: false,
    type_names: "__builtin_ms_va_list __builtin_sysv_va_list __float80 __float128",
};

/// `int`, `long` and pointers have 32 bits.
const fn ilp32(triple: &'static str, row: Target) -> Target {
    Target {
        triple,
        word_size: 4,
        long_size: 4,
        pointer_size: 4,
        ptrdiff: Rank::Int,
        exact: [Rank::Short, Rank::Int, Rank::LongLong],
        has_int128: false,
        ..row
    }
}

/// `long double` is the same as `double`.
const fn short_long_double(row: Target) -> Target {
    Target { long_double_size: 8, long_double_precision: 53, ..row }
}

const fn bare(triple: &'static str, row: Target) -> Target {
    Target { triple, system: System::Bare, ..row }
}

const fn mingw(triple: &'static str, row: Target) -> Target {
    Target {
        triple,
        system: System::Mingw,
        long_size: 4,
        char_is_signed: true,
        wchar: Rank::Short.unsigned(),
        wint: Rank::Short.unsigned(),
        ptrdiff: if row.pointer_size == 8 { Rank::LongLong } else { Rank::Int },
        exact: [Rank::Short, Rank::Int, Rank::LongLong],
        va_list: VaList::CharPointer,
        wide_align: 8,
        microsoft_bit_fields: true,
        ..row
    }
}

const fn msvc(triple: &'static str, row: Target) -> Target {
    Target { system: System::Msvc, ..short_long_double(mingw(triple, row)) }
}

const fn macos(triple: &'static str, row: Target) -> Target {
    Target {
        triple,
        system: System::MacOs,
        char_is_signed: true,
        wchar: Rank::Int.signed(),
        wint: Rank::Int.signed(),
        exact: [Rank::Short, Rank::Int, Rank::LongLong],
        padding_bit_fields_align: false,
        largest_vector_align: 16,
        ..row
    }
}

const X32: Target = Target {
    word_size: 8,
    has_int128: true,
    va_list: VaList::ArrayOfStruct(16),
    ..ilp32("x86_64-linux-gnux32", X86_64)
};
const I386: Target = Target {
    long_double_size: 12,
    va_list: VaList::CharPointer,
    wide_align: 4,
    type_names: "__float80 __float128",
    ..ilp32("i386-linux-gnu", X86_64)
};
const RISCV64: Target = Target {
    triple: "riscv64-linux-gnu",
    family: Family::Riscv,
    long_double_precision: 113,
    char_is_signed: false,
    va_list: VaList::VoidPointer,
    type_names: "",
    ..X86_64
};
const RISCV32: Target = Target { lock_free_size: 4, ..ilp32("riscv32-linux-gnu", RISCV64) };
const AARCH64: Target = Target {
    triple: "aarch64-linux-gnu",
    family: Family::Aarch64,
    wchar: Rank::Int.unsigned(),
    va_list: VaList::Struct(32),
    largest_vector_align: 16,
    padding_bit_fields_align: true,
    type_names: super::aarch64::TYPE_NAMES,
    ..RISCV64
};
const ARM: Target = Target {
    family: Family::Arm,
    va_list: VaList::Struct(4),
    largest_align: 8,
    largest_vector_align: 8,
    type_names: super::arm::TYPE_NAMES,
    ..short_long_double(ilp32("arm-linux-gnueabihf", AARCH64))
};
const AVR: Target = Target {
    family: Family::Avr,
    word_size: 1,
    int_size: 2,
    pointer_size: 2,
    double_size: 4,
    long_double_size: 4,
    long_double_precision: 24,
    char_is_signed: true,
    wint: Rank::Int.signed(),
    exact: [Rank::Int, Rank::Long, Rank::LongLong],
    lock_free_size: 0,
    wide_align: 1,
    largest_align: 1,
    type_names: "__int24 __uint24",
    ..bare("avr", RISCV32)
};
const WASM32: Target = Target {
    family: Family::Wasm,
    char_is_signed: true,
    wint: Rank::Int.signed(),
    ptrdiff: Rank::Long,
    has_int128: true,
    lock_free_size: 8,
    type_names: "__float128",
    ..bare("wasm32", RISCV32)
};
const POWERPC64: Target = Target {
    triple: "powerpc64-linux-gnu",
    family: Family::PowerPc,
    is_big_endian: true,
    long_double_precision: 106,
    va_list: VaList::CharPointer,
    ..RISCV64
};
const MINGW64: Target = mingw("x86_64-w64-mingw32", X86_64);
const MSVC64: Target = msvc("x86_64-pc-windows-msvc", X86_64);
const MSVC32: Target = msvc("i686-pc-windows-msvc", I386);
const MSVC_ARM64: Target = msvc("aarch64-pc-windows-msvc", AARCH64);
const MACOS_X86: Target = macos("x86_64-apple-macos", X86_64);
const MACOS_ARM: Target =
    Target { va_list: VaList::CharPointer, ..short_long_double(macos("arm64-apple-macos", AARCH64)) };

pub(super) const ALL: &[Target] = &[
    X86_64,
    X32,
    I386,
    bare("x86_64-elf", Target { wint: Rank::Int.signed(), ..X86_64 }),
    bare("i686-elf", Target { wint: Rank::Int.signed(), ..I386 }),
    AARCH64,
    bare("aarch64-none-elf", Target { wint: Rank::Int.signed(), ..AARCH64 }),
    ARM,
    bare("arm-none-eabi", Target { wint: Rank::Int.signed(), ..ARM }),
    RISCV64,
    RISCV32,
    bare("riscv64-unknown-elf", RISCV64),
    bare("riscv32-unknown-elf", RISCV32),
    AVR,
    WASM32,
    POWERPC64,
    MINGW64,
    mingw("i686-w64-mingw32", I386),
    MSVC64,
    MSVC32,
    MSVC_ARM64,
    MACOS_X86,
    MACOS_ARM,
];

impl Target {
    /// The target of the machine that cfront runs on, or the nearest one.
    pub const HOST: Target = {
        let is_arm64 = cfg!(target_arch = "aarch64");
        let is_i386 = cfg!(target_arch = "x86");
        if cfg!(target_os = "macos") && is_arm64 {
            MACOS_ARM
        } else if cfg!(target_os = "macos") {
            MACOS_X86
        } else if cfg!(windows) && is_arm64 {
            MSVC_ARM64
        } else if cfg!(target_env = "msvc") && is_i386 {
            MSVC32
        } else if cfg!(target_env = "msvc") {
            MSVC64
        } else if cfg!(windows) {
            MINGW64
        } else if is_arm64 {
            AARCH64
        } else if is_i386 {
            I386
        } else if cfg!(target_arch = "arm") {
            ARM
        } else if cfg!(target_arch = "riscv64") {
            RISCV64
        } else {
            X86_64
        }
    };
}
