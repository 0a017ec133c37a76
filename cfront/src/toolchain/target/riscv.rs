//! The `-m` flags of RISC-V. `-march` lists the extensions, and each has a macro with its version.

use super::macros::FeatureSet;
use super::{MacroList, Refusal, Switches, System, Target, unknown};

const IMPLICATIONS: &[(&str, &str)] = &[
    ("g", "i m a d zifencei"),
    ("f", "zicsr"),
    ("d", "f"),
    ("q", "d"),
    ("v", "d"),
    ("b", "zba zbb zbs"),
    ("zfh", "f"),
];

/// The size of a register, if the flags say it.
pub(super) fn word_size(switches: Switches) -> Option<u8> {
    let by_architecture = switches.value("arch").map(|name| name.starts_with("rv64"));
    let is_64_bit = by_architecture.or(switches.value("abi").map(|name| name.starts_with("lp64")))?;
    Some(if is_64_bit { 8 } else { 4 })
}

/// The extensions in a name such as `rv32imac_zicsr` or `rv64i2p1_m2p0`.
fn extensions(name: &str) -> Option<FeatureSet> {
    let list = name.strip_prefix("rv32").or(name.strip_prefix("rv64"))?;
    let is_name = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'_';
    if !list.starts_with(['i', 'e', 'g']) || !list.bytes().all(is_name) {
        return None;
    }
    let mut features = FeatureSet::new(IMPLICATIONS);
    for part in list.split('_') {
        let (letters, long) = part.split_at(part.find(['z', 'x', 's']).unwrap_or(part.len()));
        for letter in letters.matches(|c: char| c.is_ascii_lowercase() && c != 'p') {
            features.enable(letter);
        }
        let digit = |c: char| c.is_ascii_digit();
        let versioned = long.trim_end_matches(digit).strip_suffix('p').filter(|rest| rest.ends_with(digit));
        features.enable(versioned.map_or(long, |rest| rest.trim_end_matches(digit)));
    }
    Some(features)
}

pub(super) fn obey(target: &mut Target, switches: Switches, macros: &mut MacroList) -> Result<(), Refusal> {
    let default = if target.system == System::Linux { "rv64gc" } else { "rv64imac" };
    let name = switches.value("arch").unwrap_or(default);
    let features = extensions(name).ok_or_else(|| unknown("-march", name))?;
    for name in features.enabled.iter().filter(|name| *name != "g") {
        let version = match name.as_str() {
            "i" | "a" => 2_001_000,
            "f" | "d" | "q" => 2_002_000,
            "e" | "m" | "c" | "zicsr" | "zifencei" => 2_000_000,
            _ => 1_000_000,
        };
        macros.define(format_args!("__riscv_{name}"), version);
    }
    macros.add(&format!("__riscv __riscv_arch_test __riscv_xlen={}", 8 * target.word_size));
    macros.add_if(features.has("m"), "__riscv_mul __riscv_div __riscv_muldiv");
    macros.add_if(features.has("a"), "__riscv_atomic");
    macros.add_if(features.has("c"), "__riscv_compressed");
    macros.add_if(features.has("v"), "__riscv_vector");
    macros.add_if(features.has("e"), "__riscv_32e");
    macros.add_if(features.has("f"), "__riscv_fdiv __riscv_fsqrt __FP_FAST_FMAF");
    macros.add_if(features.has("f") && !features.has("d"), "__riscv_flen=32");
    macros.add_if(features.has("d"), "__riscv_flen=64 __FP_FAST_FMA");
    let model = if target.system == System::Linux { "medany" } else { "medlow" };
    macros.define(format_args!("__riscv_cmodel_{}", switches.value("cmodel").unwrap_or(model)), 1);
    target.lock_free_size = if features.has("a") { target.word_size } else { 0 };

    let prefix = if target.word_size == 8 { "lp64" } else { "ilp32" };
    let given = switches.value("abi");
    macros.add(
        match given.map_or(Some(if features.has("d") { "d" } else { "" }), |abi| abi.strip_prefix(prefix)) {
            Some("") => "__riscv_float_abi_soft",
            Some("e") => "__riscv_float_abi_soft __riscv_abi_rve",
            Some("f") => "__riscv_float_abi_single",
            Some("d") => "__riscv_float_abi_double",
            _ => return Err(Refusal::Abi(format!("-mabi={}", given.unwrap_or_default()))),
        },
    );
    Ok(())
}
