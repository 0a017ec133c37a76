//! The `-m` flags of AArch64, and the macros of the Arm C Language Extensions.

use super::arm::split;
use super::macros::FeatureSet;
use super::{MacroList, Refusal, Switches, System, Target, unknown};
use crate::base::words::is_listed;

/// The types that gcc's `<arm_neon.h>` builds on.
pub(super) const TYPE_NAMES: &str = "__fp16 __bf16 __Int8x8_t __Int16x4_t __Int32x2_t __Int64x1_t __Int8x16_t \
    __Int16x8_t __Int32x4_t __Int64x2_t __Uint8x8_t __Uint16x4_t __Uint32x2_t __Uint64x1_t __Uint8x16_t \
    __Uint16x8_t __Uint32x4_t __Uint64x2_t __Poly8_t __Poly16_t __Poly64_t __Poly128_t __Poly8x8_t __Poly16x4_t \
    __Poly64x1_t __Poly8x16_t __Poly16x8_t __Poly64x2_t __Float16x4_t __Float32x2_t __Float64x1_t __Float16x8_t \
    __Float32x4_t __Float64x2_t __Bfloat16x4_t __Bfloat16x8_t __builtin_aarch64_simd_qi \
    __builtin_aarch64_simd_hi __builtin_aarch64_simd_si __builtin_aarch64_simd_di __builtin_aarch64_simd_hf \
    __builtin_aarch64_simd_bf __builtin_aarch64_simd_sf __builtin_aarch64_simd_df";

const IMPLICATIONS: &[(&str, &str)] = &[
    ("simd", "fp"),
    ("fp16", "fp"),
    ("fp16fml", "fp16"),
    ("rdma", "simd"),
    ("dotprod", "simd"),
    ("i8mm", "simd"),
    ("bf16", "simd"),
    ("aes", "simd"),
    ("sha2", "simd"),
    ("sm4", "simd"),
    ("sha3", "sha2"),
    ("crypto", "aes sha2"),
    ("sve", "simd fp16"),
    ("sve2", "sve"),
];

/// Each extension, and its macros after `__ARM_FEATURE_`.
const MACROS: &[(&str, &str)] = &[
    ("fp", "FMA"),
    ("simd", "NUMERIC_MAXMIN"),
    ("crc", "CRC32"),
    ("lse", "ATOMICS"),
    ("rdma", "QRDMX"),
    ("fp16", "FP16_SCALAR_ARITHMETIC FP16_VECTOR_ARITHMETIC"),
    ("fp16fml", "FP16_FML"),
    ("jscvt", "JCVT"),
    ("fcma", "COMPLEX"),
    ("dotprod", "DOTPROD"),
    ("frintts", "FRINT"),
    ("i8mm", "MATMUL_INT8"),
    ("bf16", "BF16_SCALAR_ARITHMETIC BF16_VECTOR_ARITHMETIC"),
    ("crypto", "CRYPTO"),
    ("aes", "AES"),
    ("sha2", "SHA2"),
    ("sha3", "SHA3 SHA512"),
    ("sm4", "SM3 SM4"),
    ("sve", "SVE"),
    ("sve2", "SVE2"),
    ("rng", "RNG"),
    ("memtag", "MEMORY_TAGGING"),
    ("tme", "TME"),
    ("ls64", "LS64"),
];

/// Extensions that have no macro.
const SILENT: &str = "rcpc profile sb ssbs predres flagm pauth mops ras";

/// What Armv8.0 has, and what each later version adds.
const VERSIONS: [&str; 7] = ["simd", "crc lse rdma", "", "jscvt fcma", "dotprod", "frintts", "i8mm bf16"];

const PROCESSORS: &[(&str, &str)] = &[
    ("generic", "armv8-a"),
    ("cortex-a34 cortex-a35 cortex-a53 cortex-a57 cortex-a72 cortex-a73", "armv8-a+crc"),
    ("cortex-a55 cortex-a65 cortex-a75 cortex-a76 cortex-a77 cortex-a78", "armv8.2-a+fp16+dotprod"),
    ("cortex-x1 neoverse-e1 neoverse-n1", "armv8.2-a+fp16+dotprod"),
    ("neoverse-v1", "armv8.4-a+sve+fp16fml+i8mm+bf16+rng"),
    ("cortex-a510 cortex-a710 cortex-x2 neoverse-n2 neoverse-v2", "armv9-a+i8mm+bf16+memtag"),
    ("apple-m1 apple-a14", "armv8.4-a+crypto+sha3+fp16fml"),
    ("apple-m2 apple-m3 apple-m4 apple-a15 apple-a16", "armv8.6-a+crypto+sha3+fp16fml"),
];

/// The major and the minor version in a name such as `armv8.2-a`.
fn version(name: &str) -> Option<(u8, usize)> {
    let number = name.strip_prefix("armv")?.strip_suffix('a')?.trim_end_matches('-');
    let (major, minor) = number.split_once('.').unwrap_or((number, "0"));
    Some((major.parse().ok().filter(|major| matches!(major, 8 | 9))?, minor.parse::<u8>().ok()?.into()))
}

pub(super) fn obey(target: &mut Target, switches: Switches, macros: &mut MacroList) -> Result<(), Refusal> {
    if let Some(abi) = switches.value("abi").filter(|abi| !matches!(*abi, "lp64" | "aapcs" | "darwinpcs")) {
        return Err(Refusal::Abi(format!("-mabi={abi}")));
    }
    let default = if target.system == System::MacOs { "apple-m1" } else { "generic" };
    let (processor, processor_extensions) = split(switches.value("cpu").unwrap_or(default));
    let row = PROCESSORS.iter().find(|row| is_listed(row.0, processor));
    let architecture = switches.value("arch").or(row.map(|row| row.1));
    let (name, extensions) = split(architecture.ok_or_else(|| unknown("-mcpu", processor))?);
    let (major, minor) = version(name).ok_or_else(|| unknown("-march", name))?;

    let mut features = FeatureSet::new(IMPLICATIONS);
    VERSIONS.iter().take(minor + if major == 9 { 6 } else { 1 }).for_each(|list| features.enable(list));
    features.enable(if major == 9 { "sve2 fp16fml" } else { "" });
    for extension in extensions.chain(processor_extensions) {
        let name = extension.strip_prefix("no").unwrap_or(extension);
        if !is_listed(SILENT, name) && MACROS.iter().all(|row| row.0 != name) {
            return Err(unknown("-march", &format!("+{extension}")));
        }
        if name == extension { features.enable(name) } else { features.disable(name) }
    }
    if switches.has("general-regs-only") {
        features.disable("fp");
    }

    macros.add("__aarch64__ __ARM_64BIT_STATE __ARM_ARCH_ISA_A64 __ARM_ARCH_8A __ARM_ARCH_PROFILE=65");
    macros.add("__ARM_PCS_AAPCS64 __ARM_ALIGN_MAX_STACK_PWR=16 __ARM_FEATURE_CLZ __ARM_FEATURE_IDIV");
    macros.add(if target.is_big_endian { "__AARCH64EB__ __ARM_BIG_ENDIAN" } else { "__AARCH64EL__" });
    macros.define("__ARM_ARCH", major);
    macros.add("__GCC_HAVE_SYNC_COMPARE_AND_SWAP_16");
    macros.add_if(!target.is_like_gcc, "__ARM_ACLE=200 __ARM_FEATURE_DIV __ARM_FEATURE_LDREX=15");
    macros.add_if(!target.is_like_gcc, "__ARM_FEATURE_DIRECTED_ROUNDING");
    macros.add_if(!target.is_like_gcc && features.has("simd"), "__ARM_NEON_FP=14");
    macros.add_if(!switches.has("strict-align"), "__ARM_FEATURE_UNALIGNED");
    macros.add_if(features.has("simd"), "__ARM_NEON");
    macros.add_if(features.has("fp"), "__ARM_FP=14 __ARM_FP16_ARGS __ARM_FP16_FORMAT_IEEE");
    macros.add_if(features.has("fp"), "__FP_FAST_FMA __FP_FAST_FMAF");
    macros.add_if(target.system == System::MacOs, "__arm64 __arm64__ __ARM_NEON__ __ARM64_ARCH_8__");
    for stem in MACROS.iter().filter(|row| features.has(row.0)).flat_map(|row| row.1.split(' ')) {
        macros.define(format_args!("__ARM_FEATURE_{stem}"), 1);
    }
    Ok(())
}
