//! The `-m` flags of WebAssembly and PowerPC, which have few that a front end can see.

use super::{MacroList, Refusal, Switches, Target, unknown};

const WASM_FEATURES: [&str; 9] = [
    "simd128",
    "relaxed-simd",
    "atomics",
    "bulk-memory",
    "nontrapping-fptoint",
    "exception-handling",
    "tail-call",
    "extended-const",
    "multimemory",
];

pub(super) fn obey_wasm(_: &mut Target, switches: Switches, macros: &mut MacroList) -> Result<(), Refusal> {
    macros.add("__wasm __wasm__ __wasm32 __wasm32__ __FLOAT128__");
    match switches.value("cpu").unwrap_or("generic") {
        "mvp" => {}
        "generic" => macros
            .add("__wasm_multivalue__ __wasm_mutable_globals__ __wasm_reference_types__ __wasm_sign_ext__"),
        name => return Err(unknown("-mcpu", name)),
    }
    for name in WASM_FEATURES {
        if switches.last_of(&[name, &format!("no-{name}")]) == Some(name) {
            macros.define(format_args!("__wasm_{}__", name.replace('-', "_")), 1);
        }
    }
    Ok(())
}

/// `__ALTIVEC__` and `__VSX__` are never defined, because the keyword `vector` is not read.
pub(super) fn obey_power_pc(
    target: &mut Target,
    switches: Switches,
    macros: &mut MacroList,
) -> Result<(), Refusal> {
    if let Some(flag) = switches.last_of(&["altivec", "vsx"]) {
        return Err(Refusal::Abi(format!("-m{flag}")));
    }
    macros.add(
        "_ARCH_PPC _ARCH_PPC64 __PPC__ __PPC64__ __powerpc__ __powerpc64__ _CALL_LINUX __NATURAL_ALIGNMENT__",
    );
    macros.add_if(!target.is_like_gcc, "__POWERPC__ __ppc__");
    macros.add(if target.is_big_endian { "_BIG_ENDIAN __BIG_ENDIAN__" } else { "_LITTLE_ENDIAN" });
    let is_first_abi =
        if target.is_big_endian { !switches.has("abi=elfv2") } else { switches.has("abi=elfv1") };
    macros.define("_CALL_ELF", if is_first_abi { 1 } else { 2 });
    if switches.has("long-double-64") {
        target.long_double_size = 8;
        target.long_double_precision = 53;
    } else if switches.has("abi=ieeelongdouble") {
        target.long_double_precision = 113;
        macros.add("__LONG_DOUBLE_128__ __LONG_DOUBLE_IEEE128__");
    } else {
        macros.add("__LONG_DOUBLE_128__ __LONG_DOUBLE_IBM128__");
    }
    let default = if target.is_big_endian { "powerpc64" } else { "power8" };
    let generation = match switches.value("cpu").unwrap_or(default) {
        "powerpc64" | "ppc64" => 0,
        "970" | "G5" => 4,
        "powerpc64le" | "ppc64le" => 8,
        name => (name.strip_prefix("power").or(name.strip_prefix("pwr")))
            .and_then(|number| number.parse().ok().filter(|number| (4..=11).contains(number)))
            .ok_or_else(|| unknown("-mcpu", name))?,
    };
    (4..=generation).for_each(|number| macros.define(format_args!("_ARCH_PWR{number}"), 1));
    Ok(())
}
