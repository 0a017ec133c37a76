//! The predefined macros that give the target's types and their limits.

use crate::toolchain::compilers::Vendor;
use crate::toolchain::options::{Dialect, Feature};
use crate::toolchain::target::{Family, IntegerType, MacroList, Rank, System, Target};

/// A floating format: significand bits, `DIG`, `DECIMAL_DIG`, `MAX_EXP`, `MAX_10_EXP`, `MIN_10_EXP`, `MIN_EXP`,
/// then `MAX`, `MIN`, `EPSILON` and `DENORM_MIN`.
type Format = (u8, [i32; 6], [&'static str; 4]);

const FORMATS: [Format; 7] = [
    (
        8,
        [2, 4, 128, 38, -37, -125],
        [
            "3.38953138925153547590e+38",
            "1.17549435082228750797e-38",
            "7.8125e-3",
            "9.18354961579912115601e-41",
        ],
    ),
    (11, [3, 5, 16, 4, -4, -13], ["6.5504e+4", "6.103515625e-5", "9.765625e-4", "5.9604644775390625e-8"]),
    (
        24,
        [6, 9, 128, 38, -37, -125],
        [
            "3.40282346638528859812e+38",
            "1.17549435082228750797e-38",
            "1.1920928955078125e-7",
            "1.40129846432481707092e-45",
        ],
    ),
    (
        53,
        [15, 17, 1024, 308, -307, -1021],
        [
            "1.79769313486231570815e+308",
            "2.22507385850720138309e-308",
            "2.22044604925031308085e-16",
            "4.94065645841246544177e-324",
        ],
    ),
    (
        64,
        [18, 21, 16384, 4932, -4931, -16381],
        [
            "1.18973149535723176502126e+4932",
            "3.36210314311209350626268e-4932",
            "1.08420217248550443400745e-19",
            "3.64519953188247460252841e-4951",
        ],
    ),
    (
        106,
        [31, 33, 1024, 308, -291, -968],
        [
            "1.79769313486231580793728971405301e+308",
            "2.00416836000897277799610805135016e-292",
            "4.94065645841246544176568792868221e-324",
            "4.94065645841246544176568792868221e-324",
        ],
    ),
    (
        113,
        [33, 36, 16384, 4932, -4931, -16381],
        [
            "1.18973149535723176508575932662800702e+4932",
            "3.36210314311209350626267781732175260e-4932",
            "1.92592994438723585305597794258492732e-34",
            "6.47517511943802511092443895822764655e-4966",
        ],
    ),
];

struct Writer<'a> {
    out: &'a mut MacroList,
    target: &'a Target,
    is_clang: bool,
}

pub(super) fn define(out: &mut MacroList, target: &Target, dialect: Dialect) {
    let mut writer = Writer { out, target, is_clang: dialect.compiler.vendor == Vendor::Clang };
    writer.sized_integers();
    writer.named_integers();
    writer.sizes();
    writer.floats(dialect);
}

impl Writer<'_> {
    fn spelling(&self, integer: IntegerType) -> &'static str {
        let spellings = match integer.rank {
            Rank::Char => ["unsigned char", "signed char"],
            Rank::Short if self.is_clang => ["unsigned short", "short"],
            Rank::Short => ["short unsigned int", "short int"],
            Rank::Int => ["unsigned int", "int"],
            Rank::Long => ["long unsigned int", "long int"],
            Rank::LongLong => ["long long unsigned int", "long long int"],
        };
        spellings[usize::from(integer.is_signed)]
    }

    /// The suffix of a constant that has the type after promotion.
    fn suffix(&self, integer: IntegerType) -> &'static str {
        let suffixes = match integer.rank {
            _ if self.target.size_of(integer.rank) < self.target.int_size => ["", ""],
            Rank::Long => ["UL", "L"],
            Rank::LongLong => ["ULL", "LL"],
            _ => ["U", ""],
        };
        suffixes[usize::from(integer.is_signed)]
    }

    fn limits(&mut self, stem: &str, integer: IntegerType) {
        let bits = 8 * self.target.size_of(integer.rank);
        let suffix = self.suffix(integer);
        let largest = u64::MAX >> (64 - bits + u8::from(integer.is_signed));
        let digits = if self.is_clang { format!("{largest}") } else { format!("{largest:#x}") };
        self.out.define(format_args!("__{stem}_MAX__"), format_args!("{digits}{suffix}"));
        self.out.define(format_args!("__{stem}_WIDTH__"), bits);
    }

    fn integer(&mut self, stem: &str, integer: IntegerType) {
        self.out.define(format_args!("__{stem}_TYPE__"), self.spelling(integer));
        self.limits(stem, integer);
        if self.is_clang {
            let length = ["hh", "h", "", "l", "ll"][integer.rank as usize];
            for letter in if integer.is_signed { "di" } else { "ouxX" }.chars() {
                self.out.define(format_args!("__{stem}_FMT{letter}__"), format_args!("\"{length}{letter}\""));
            }
        }
    }

    /// A signed type and its unsigned twin.
    fn pair(&mut self, stem: &str, rank: Rank, has_constants: bool) {
        for (stem, integer) in [(stem, rank.signed()), (&format!("U{stem}"), rank.unsigned())] {
            self.integer(stem, integer);
            let suffix = self.suffix(integer);
            if has_constants {
                let paste = if suffix.is_empty() { "" } else { " ## " };
                self.out.define(format_args!("__{stem}_C(c)"), format_args!("c{paste}{suffix}"));
            }
            if has_constants && self.is_clang {
                self.out.define(format_args!("__{stem}_C_SUFFIX__"), suffix);
            }
        }
    }

    fn sized_integers(&mut self) {
        let Target { exact: [rank16, rank32, rank64], fast, .. } = *self.target;
        for (bits, rank) in [(8, Rank::Char), (16, rank16), (32, rank32), (64, rank64)] {
            let floor = fast[usize::from(bits > 8)];
            let is_floor_enough = floor > Rank::Char && bits < 64 && 8 * self.target.size_of(floor) >= bits;
            self.pair(&format!("INT{bits}"), rank, true);
            self.pair(&format!("INT_LEAST{bits}"), rank, false);
            self.pair(&format!("INT_FAST{bits}"), if is_floor_enough { floor } else { rank }, false);
        }
        self.pair("INTMAX", if self.target.long_size == 8 { Rank::Long } else { Rank::LongLong }, true);
        self.pair("INTPTR", self.target.ptrdiff, false);
    }

    fn named_integers(&mut self) {
        let target = self.target;
        let basic = [Rank::Char, Rank::Short, Rank::Int, Rank::Long, Rank::LongLong];
        for (stem, rank) in ["SCHAR", "SHRT", "INT", "LONG", "LONG_LONG"].into_iter().zip(basic) {
            self.limits(stem, rank.signed());
        }
        let atomic = match target.family {
            Family::Avr => Rank::Char,
            Family::Wasm => Rank::Long,
            _ => Rank::Int,
        };
        let named = [
            ("SIZE", target.ptrdiff.unsigned()),
            ("PTRDIFF", target.ptrdiff.signed()),
            ("WCHAR", target.wchar),
            ("WINT", target.wint),
            ("SIG_ATOMIC", atomic.signed()),
        ];
        for (stem, integer) in named {
            self.integer(stem, integer);
            self.out.define(format_args!("__SIZEOF_{stem}_T__"), target.size_of(integer.rank));
            let least = if integer.is_signed {
                format!("(-__{stem}_MAX__ - 1)")
            } else {
                format!("0{}", self.suffix(integer))
            };
            self.out.define(format_args!("__{stem}_MIN__"), least);
        }
        self.out.define("__CHAR16_TYPE__", self.spelling(target.exact[0].unsigned()));
        self.out.define("__CHAR32_TYPE__", self.spelling(target.exact[1].unsigned()));
        self.out.add_if(!target.char_is_signed, "__CHAR_UNSIGNED__");
        if self.is_clang {
            self.out.add(&format!(
                "__BOOL_WIDTH__=8 __LLONG_WIDTH__=64 __POINTER_WIDTH__={}",
                8 * target.pointer_size
            ));
            self.out.add_if(!target.wchar.is_signed, "__WCHAR_UNSIGNED__");
            self.out.add_if(!target.wint.is_signed, "__WINT_UNSIGNED__");
        }
    }

    fn sizes(&mut self) {
        let Target { int_size, long_size, pointer_size, double_size, long_double_size, .. } = *self.target;
        let sizes = [2, int_size, long_size, 8, pointer_size, 4, double_size, long_double_size];
        for (stem, size) in "SHORT INT LONG LONG_LONG POINTER FLOAT DOUBLE LONG_DOUBLE".split(' ').zip(sizes)
        {
            self.out.define(format_args!("__SIZEOF_{stem}__"), size);
        }
        self.out.add_if(self.target.has_int128, "__SIZEOF_INT128__=16");
        self.out.add_if(long_size == 8, "_LP64 __LP64__");
        let names_ilp32 = self.is_clang || self.target.family == Family::X86;
        self.out.add_if((int_size, pointer_size) == (4, 4) && names_ilp32, "_ILP32 __ILP32__");
        // Apple's Arm aligns `__int128` beyond what this macro says.
        let is_apple_arm = (self.target.system, self.target.family) == (System::MacOs, Family::Aarch64);
        self.out.define("__BIGGEST_ALIGNMENT__", if is_apple_arm { 8 } else { self.target.largest_align });

        let wchar_size = self.target.size_of(self.target.wchar.rank);
        let sizes = [1, 1, 2, 4, wchar_size, 2, int_size, long_size, 8, pointer_size];
        for (stem, size) in
            "BOOL CHAR CHAR16_T CHAR32_T WCHAR_T SHORT INT LONG LLONG POINTER".split(' ').zip(sizes)
        {
            let answer = if size <= self.target.lock_free_size { 2 } else { 1 };
            self.out.define(format_args!("__GCC_ATOMIC_{stem}_LOCK_FREE"), answer);
            if self.is_clang {
                self.out.define(format_args!("__CLANG_ATOMIC_{stem}_LOCK_FREE"), answer);
            }
        }
        for size in [1, 2, 4, 8].into_iter().filter(|&size| size <= self.target.lock_free_size) {
            self.out.define(format_args!("__GCC_HAVE_SYNC_COMPARE_AND_SWAP_{size}"), 1);
        }
        if matches!(self.target.family, Family::Arm | Family::Aarch64) {
            // clang says 4 on Windows, though the type has 2 bytes there.
            self.out.define("__ARM_SIZEOF_WCHAR_T", if self.target.is_windows() { 4 } else { wchar_size });
            self.out.define("__ARM_SIZEOF_MINIMAL_ENUM", if self.target.has_short_enums { 1 } else { 4 });
        }
    }

    fn floats(&mut self, dialect: Dialect) {
        let target = self.target;
        let long = target.long_double_precision;
        let is_x86 = target.family == Family::X86;
        let has_float_n = dialect.allows(Feature::FLOAT_N) && target.double_size == 8;
        let has_quadruple = has_float_n && (is_x86 || long == 113);
        let has_half = match target.family {
            Family::X86 => target.word_size == 8 && dialect.allows(Feature::X86_FLOAT16),
            Family::Arm | Family::Riscv => self.is_clang,
            family => family == Family::Aarch64,
        };
        let types = [
            (true, "FLT", "F", 24),
            (true, "DBL", "", if target.double_size == 8 { 53 } else { 24 }),
            (true, "LDBL", "L", long),
            (has_half, "FLT16", "F16", 11),
            (has_half && !self.is_clang && dialect.allows(Feature::BFLOAT16), "BFLT16", "BF16", 8),
            (has_float_n, "FLT32", "F32", 24),
            (has_float_n, "FLT64", "F64", 53),
            (has_float_n, "FLT32X", "F32x", 53),
            (has_quadruple, "FLT128", "F128", 113),
            (has_quadruple, "FLT64X", "F64x", if is_x86 { 64 } else { 113 }),
        ];
        for (_, stem, suffix, precision) in types.into_iter().filter(|row| row.0) {
            self.floating(stem, suffix, precision);
        }
    }

    fn floating(&mut self, stem: &str, suffix: &str, precision: u8) {
        let Some((_, [digits, decimal, top, top_10, bottom_10, bottom], values)) =
            FORMATS.into_iter().find(|format| format.0 == precision)
        else {
            return;
        };
        let counts = [precision.into(), digits, decimal, top, top_10, 1, 1, 1];
        let names = "MANT_DIG DIG DECIMAL_DIG MAX_EXP MAX_10_EXP HAS_DENORM HAS_INFINITY HAS_QUIET_NAN";
        for (name, count) in names.split(' ').zip(counts) {
            self.out.define(format_args!("__{stem}_{name}__"), count);
        }
        self.out.define(format_args!("__{stem}_MIN_EXP__"), format_args!("({bottom})"));
        self.out.define(format_args!("__{stem}_MIN_10_EXP__"), format_args!("({bottom_10})"));
        // A pair of doubles has its full precision only up to half of its largest value.
        let normal = if precision == 106 { "8.98846567431157953864652595394501e+307" } else { values[0] };
        let names = ["MAX", "MIN", "EPSILON", "DENORM_MIN", "NORM_MAX"];
        for (name, value) in names.into_iter().zip(values.into_iter().chain([normal])) {
            self.out.define(format_args!("__{stem}_{name}__"), format_args!("{value}{suffix}"));
        }
    }
}
