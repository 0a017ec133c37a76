//! What cfront must know of a machine and its ABI. `rows` has the data, `triple` reads names, and a
//! file for each family of processors reads its `-m` flags.

mod aarch64;
mod arm;
mod avr;
mod macros;
mod others;
mod riscv;
mod rows;
mod triple;
mod x86;

pub(crate) use macros::MacroList;
pub(crate) use triple::{Triple, known_triples};

/// A family of processors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    X86,
    Aarch64,
    Arm,
    Riscv,
    Avr,
    Wasm,
    PowerPc,
}

/// What the program runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum System {
    Linux,
    /// No operating system.
    Bare,
    Mingw,
    Msvc,
    MacOs,
}

/// The rank of a standard integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Char,
    Short,
    Int,
    Long,
    LongLong,
}

/// A standard integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IntegerType {
    pub rank: Rank,
    pub is_signed: bool,
}

impl Rank {
    pub const fn signed(self) -> IntegerType {
        IntegerType { rank: self, is_signed: true }
    }

    pub const fn unsigned(self) -> IntegerType {
        IntegerType { rank: self, is_signed: false }
    }
}

/// A machine and its ABI. Sizes and alignments are in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    /// Its usual name. For Linux, that is also the name of Debian's folders for it.
    pub triple: &'static str,
    pub family: Family,
    pub system: System,
    /// The size of a general register, which may be above that of a pointer.
    pub word_size: u8,
    pub is_big_endian: bool,
    pub int_size: u8,
    pub long_size: u8,
    pub pointer_size: u8,
    pub double_size: u8,
    pub long_double_size: u8,
    /// The bits in the significand of `long double`.
    pub long_double_precision: u8,
    pub char_is_signed: bool,
    pub wchar: IntegerType,
    pub wint: IntegerType,
    /// Also the rank of `size_t` and `intptr_t`.
    pub ptrdiff: Rank,
    /// The ranks of `int16_t`, `int32_t` and `int64_t`.
    pub exact: [Rank; 3],
    /// The least rank of `int_fast8_t`, and of the wider `int_fastN_t`.
    pub fast: [Rank; 2],
    pub has_int128: bool,
    pub has_short_enums: bool,
    /// The size of the widest atomic object that needs no lock.
    pub lock_free_size: u8,
    pub va_list: VaList,
    /// The alignment, as members, of the scalars that have 8 bytes.
    pub wide_align: u8,
    /// No scalar is aligned beyond this, and a bare `aligned` attribute asks for it.
    pub largest_align: u8,
    /// No vector is aligned beyond this.
    pub largest_vector_align: u32,
    /// Whether an unnamed bit-field's type counts towards the alignment of its struct.
    pub padding_bit_fields_align: bool,
    pub microsoft_bit_fields: bool,
    /// Where the two lay a type out differently, it is gcc's way and not clang's.
    pub is_like_gcc: bool,
    /// The typedef names that need no declaration, apart from `__builtin_va_list` and `__int128_t`.
    type_names: &'static str,
}

/// What `va_list` is. A struct has its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VaList {
    CharPointer,
    VoidPointer,
    Struct(u64),
    ArrayOfStruct(u64),
}

/// The `-m` flags of a command, each without its `-m`.
#[derive(Clone, Copy)]
struct Switches<'a>(&'a [String]);

impl<'a> Switches<'a> {
    /// The value of the last `-mNAME=VALUE`.
    fn value(self, name: &str) -> Option<&'a str> {
        self.0.iter().rev().find_map(|switch| switch.strip_prefix(name)?.strip_prefix('='))
    }

    /// Which of several flags that contradict each other comes last.
    fn last_of(self, names: &[&str]) -> Option<&'a str> {
        self.0.iter().rev().map(String::as_str).find(|switch| names.contains(switch))
    }

    fn has(self, name: &str) -> bool {
        self.last_of(&[name]).is_some()
    }
}

/// Why the `-m` flags cannot be obeyed.
pub(crate) enum Refusal {
    /// A value that only decides macros, so the compiler's own macros can make up for it.
    UnknownValue { flag: &'static str, value: String },
    /// A flag that changes the ABI to one that has no row.
    Abi(String),
}

fn unknown(flag: &'static str, value: &str) -> Refusal {
    Refusal::UnknownValue { flag, value: value.to_string() }
}

impl Target {
    /// The row that `-m32`, `-m64` and their kin select in the place of this one.
    pub fn resized(self, switches: &[String]) -> Result<Target, Refusal> {
        let switches = Switches(switches);
        let (flag, word, pointer) = match (switches.last_of(&["16", "32", "x32", "64"]), self.family) {
            (_, Family::Riscv) if let Some(size) = riscv::word_size(switches) => ("arch", size, size),
            (Some(flag @ ("16" | "32")), _) => (flag, 4, 4),
            (Some("x32"), _) => ("x32", 8, 4),
            (Some(flag), _) => (flag, 8, 8),
            (None, _) => return Ok(self),
        };
        let wanted = (self.family, self.system, word, pointer);
        let fits = |row: &Target| (row.family, row.system, row.word_size, row.pointer_size) == wanted;
        let row = [self].into_iter().chain(rows::ALL.iter().copied()).find(fits);
        row.ok_or_else(|| Refusal::Abi(format!("-m{flag}")))
    }

    /// Obeys the other `-m` flags, and adds the macros that name the processor and its features.
    pub fn obey(&mut self, switches: &[String], macros: &mut MacroList) -> Result<(), Refusal> {
        let switches = Switches(switches);
        if let Some(order) = switches.last_of(&["big-endian", "big", "little-endian", "little"]) {
            self.is_big_endian = order.starts_with("big");
            if self.is_big_endian && matches!(self.family, Family::X86 | Family::Avr | Family::Wasm) {
                return Err(Refusal::Abi(format!("-m{order}")));
            }
        }
        if let Some(layout) = switches.last_of(&["ms-bitfields", "no-ms-bitfields"]) {
            self.microsoft_bit_fields = layout == "ms-bitfields";
        }
        let obey = match self.family {
            Family::X86 => x86::obey,
            Family::Aarch64 => aarch64::obey,
            Family::Arm => arm::obey,
            Family::Riscv => riscv::obey,
            Family::Avr => avr::obey,
            Family::Wasm => others::obey_wasm,
            Family::PowerPc => others::obey_power_pc,
        };
        obey(self, switches, macros)
    }

    /// The rows have clang's choices of types. This makes them gcc's.
    pub fn follow_gcc(&mut self) {
        self.is_like_gcc = true;
        match (self.system, self.family) {
            (System::Linux, _) => {
                self.fast[1] = self.ptrdiff;
                if self.family == Family::X86 && self.pointer_size == 4 {
                    self.wchar = Rank::Long.signed();
                }
            }
            (System::Bare, Family::Avr | Family::Wasm) => {}
            (System::Bare, _) => {
                self.fast = [Rank::Int; 2];
                self.wint = Rank::Int.unsigned();
                self.has_short_enums = self.family == Family::Arm;
                if self.long_size == 4 {
                    self.exact[1] = Rank::Long;
                }
            }
            _ => {}
        }
    }

    /// The typedef names that need no declaration.
    pub fn builtin_type_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let wide = if self.has_int128 { "__int128_t __uint128_t" } else { "" };
        let halves =
            if self.is_like_gcc || self.type_names.contains("__bf16") { "" } else { "__fp16 __bf16" };
        let character = if self.system == System::Msvc { "__wchar_t" } else { "" };
        ["__builtin_va_list", wide, halves, character, self.type_names]
            .into_iter()
            .flat_map(str::split_ascii_whitespace)
    }

    pub fn size_of(&self, rank: Rank) -> u8 {
        [1, 2, self.int_size, self.long_size, 8][rank as usize]
    }

    /// The alignment of a scalar of this size, as a member.
    pub fn scalar_align(&self, size: u8) -> u32 {
        let natural = match size {
            8 => self.wide_align,
            12 => 4,
            _ => size,
        };
        natural.min(self.largest_align).into()
    }

    /// clang aligns it even on AVR.
    pub fn short_align(&self) -> u32 {
        if self.is_like_gcc { self.scalar_align(2) } else { 2 }
    }

    /// Without MMX, gcc for i386 treats a small vector of integers as one integer.
    pub fn vector_align(&self, size: u64, has_integers: bool) -> u32 {
        match size {
            8 if has_integers && self.is_like_gcc && self.family == Family::X86 => self.wide_align.into(),
            _ => (1u64 << size.trailing_zeros().min(31)).min(self.largest_vector_align.into()) as u32,
        }
    }

    /// The size of the largest object, which is `PTRDIFF_MAX`.
    pub fn largest_object(&self) -> u64 {
        u64::MAX >> (65 - 8 * self.pointer_size)
    }

    /// The most bits that a `_BitInt` may have.
    pub fn widest_bit_int(&self) -> u32 {
        match self.family {
            _ if self.is_like_gcc => 65_535,
            Family::X86 => 1 << 23,
            _ => 128,
        }
    }

    /// The size and the alignment of a `_BitInt`.
    pub fn bit_int_layout(&self, width: u16) -> (u8, u32) {
        let chunk = if self.family == Family::Aarch64 { 16 } else { 8 };
        let bytes = width.div_ceil(8) as u8;
        let align = self.scalar_align(bytes.next_power_of_two().min(chunk));
        (bytes.next_multiple_of(align as u8), align)
    }

    /// Whether one installation of a compiler serves both, perhaps with `-m32`.
    pub fn is_like(&self, other: &Target) -> bool {
        (self.family, self.system) == (other.family, other.system)
    }

    /// Whether a name is like those of the builtins that only this processor has. They are too many to list.
    pub fn may_have_builtin(&self, name: &str) -> bool {
        let prefixes = match self.family {
            Family::X86 => "ia32_",
            Family::Aarch64 => "aarch64_ arm_ neon_ sve_ sme_ sponentry",
            Family::Arm => "arm_ neon_ mve_ crypto_ sponentry",
            Family::Riscv => "riscv_ rvv_ th_ frflags fsflags",
            Family::Avr => "avr_",
            Family::Wasm => "wasm_",
            Family::PowerPc => "",
        };
        name.strip_prefix("__builtin_")
            .is_some_and(|stem| prefixes.split(' ').any(|prefix| stem.starts_with(prefix)))
    }

    pub fn is_windows(&self) -> bool {
        matches!(self.system, System::Mingw | System::Msvc)
    }
}
