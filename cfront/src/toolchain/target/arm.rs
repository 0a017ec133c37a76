//! The `-m` flags of 32-bit Arm, and the macros of the Arm C Language Extensions.

use super::{MacroList, Refusal, Switches, System, Target, unknown};
use crate::base::words::is_listed;

/// The types that gcc's `<arm_neon.h>` builds on.
pub(super) const TYPE_NAMES: &str = "__fp16 __bf16 __builtin_neon_qi __builtin_neon_hi __builtin_neon_si \
    __builtin_neon_di __builtin_neon_udi __builtin_neon_ti __builtin_neon_uti __builtin_neon_hf __builtin_neon_bf \
    __builtin_neon_sf __builtin_neon_df __builtin_neon_ei __builtin_neon_oi __builtin_neon_ci __builtin_neon_xi \
    __builtin_neon_poly8 __builtin_neon_poly16 __builtin_neon_poly64 __builtin_neon_poly128 __simd64_int8_t \
    __simd64_int16_t __simd64_int32_t __simd64_uint8_t __simd64_uint16_t __simd64_uint32_t __simd64_poly8_t \
    __simd64_poly16_t __simd64_float16_t __simd64_bfloat16_t __simd64_float32_t __simd128_int8_t \
    __simd128_int16_t __simd128_int32_t __simd128_int64_t __simd128_uint8_t __simd128_uint16_t \
    __simd128_uint32_t __simd128_uint64_t __simd128_poly8_t __simd128_poly16_t __simd128_float16_t \
    __simd128_bfloat16_t __simd128_float32_t";

/// The names of an architecture without `armv` and dashes, the stem of its macro, the value of
/// `__ARM_FEATURE_LDREX`, and its features.
#[rustfmt::skip]
const ARCHITECTURES: &[(&str, &str, u8, &str)] = &[
    ("4", "4", 0, "arm"),
    ("4t", "4T", 0, "arm thumb"),
    ("5t 5", "5T", 0, "arm thumb clz"),
    ("5te", "5TE", 0, "arm thumb clz dsp"),
    ("5tej", "5TEJ", 0, "arm thumb clz dsp"),
    ("6", "6", 4, "arm thumb clz dsp sat"),
    ("6j", "6J", 4, "arm thumb clz dsp sat"),
    ("6k", "6K", 15, "arm thumb clz dsp sat"),
    ("6kz 6zk 6z", "6KZ", 15, "arm thumb clz dsp sat"),
    ("6t2", "6T2", 4, "arm thumb2 clz dsp sat"),
    ("6m 6sm", "6M", 0, "thumb"),
    ("7a 7", "7A", 15, "arm thumb2 clz dsp sat"),
    ("7ve", "7A", 15, "arm thumb2 clz dsp sat idiv"),
    ("7r", "7R", 15, "arm thumb2 clz dsp sat"),
    ("7m", "7M", 7, "thumb2 clz sat idiv"),
    ("7em", "7EM", 7, "thumb2 clz dsp sat idiv"),
    ("8a 8 8.1a 8.2a 8.3a 8.4a 8.5a 8.6a", "8A", 15, "arm thumb2 clz dsp sat idiv"),
    ("8r", "8R", 15, "arm thumb2 clz dsp sat idiv"),
    ("8m.base", "8M_BASE", 7, "thumb idiv cmse"),
    ("8m.main 8.1m.main", "8M_MAIN", 7, "thumb2 clz sat idiv cmse"),
];

/// The names of processors, their architecture with its extensions, and their floating-point unit.
#[rustfmt::skip]
const PROCESSORS: &[(&str, &str, &str)] = &[
    ("strongarm arm8 arm810 fa526", "4", ""),
    ("arm7tdmi arm7tdmi-s arm710t arm720t arm9 arm9tdmi arm920 arm920t arm922t arm940t", "4t", ""),
    ("arm9e arm946e-s arm966e-s arm968e-s arm10e arm1020e arm1022e xscale", "5te", "vfpv2"),
    ("arm926ej-s arm1026ej-s", "5tej", "vfpv2"),
    ("arm1136j-s arm1136jf-s", "6j", "vfpv2"),
    ("mpcore mpcorenovfp", "6k", "vfpv2"),
    ("arm1176jz-s arm1176jzf-s", "6kz", "vfpv2"),
    ("arm1156t2-s arm1156t2f-s", "6t2", "vfpv2"),
    ("cortex-m0 cortex-m0plus cortex-m1 sc000", "6m", ""),
    ("cortex-m3 sc300", "7m", ""),
    ("cortex-m4", "7em", "fpv4-sp-d16"),
    ("cortex-m7", "7em", "fpv5-d16"),
    ("cortex-m23", "8m.base", ""),
    ("cortex-m33 cortex-m35p star-mc1", "8m.main+dsp", "fpv5-sp-d16"),
    ("cortex-m52 cortex-m55 cortex-m85", "8.1m.main+mve.fp", "fpv5-d16"),
    ("cortex-r4 cortex-r4f", "7r", "vfpv3-d16"),
    ("cortex-r5 cortex-r7 cortex-r8", "7r+idiv", "vfpv3-d16"),
    ("cortex-r52 cortex-r52plus", "8r+crc", "neon-fp-armv8"),
    ("cortex-a8", "7a", "neon"),
    ("cortex-a5 cortex-a9", "7a", "neon-fp16"),
    ("cortex-a7 cortex-a12 cortex-a15 cortex-a17", "7ve", "neon-vfpv4"),
    ("cortex-a32 cortex-a35 cortex-a53 cortex-a55 cortex-a57 cortex-a72 cortex-a73 cortex-a75 cortex-a76",
        "8a+crc", "neon-fp-armv8"),
];

/// The names of a floating-point unit, the value of `__ARM_FP`, and its features.
const UNITS: &[(&str, u8, &str)] = &[
    ("vfp vfpv2 vfpv3 vfpv3-d16", 12, ""),
    ("vfpv3-fp16 vfpv3-d16-fp16", 14, ""),
    ("vfpv3xd", 4, ""),
    ("vfpv3xd-fp16", 6, ""),
    ("vfpv4 vfpv4-d16 fpv5-d16 fp-armv8", 14, "fma"),
    ("fpv4-sp-d16 fpv5-sp-d16", 4, "fma"),
    ("neon neon-vfpv3", 12, "neon"),
    ("neon-fp16", 14, "neon"),
    ("neon-vfpv4 neon-fp-armv8", 14, "neon fma"),
    ("crypto-neon-fp-armv8", 14, "neon fma crypto"),
];

/// The core that the flags select.
struct Core {
    stem: &'static str,
    exclusives: u8,
    features: Vec<&'static str>,
    unit: &'static str,
}

impl Core {
    fn new(target: &Target, switches: Switches) -> Result<Core, Refusal> {
        let (processor, processor_extensions) = split(switches.value("cpu").unwrap_or(""));
        let (mut architecture, unit) = match PROCESSORS.iter().find(|row| is_listed(row.0, processor)) {
            Some(&(_, architecture, unit)) => (architecture.to_string(), unit),
            None if !processor.is_empty() => return Err(unknown("-mcpu", processor)),
            None if target.system == System::Bare => ("4t".to_string(), "vfpv3-d16"),
            None if switches.value("float-abi") == Some("soft") => ("5te".to_string(), ""),
            None => ("7a".to_string(), "vfpv3-d16"),
        };
        let given = switches.value("arch");
        if let Some(name) = given {
            architecture = name.trim_start_matches("armv").to_string();
        }
        let (name, extensions) = split(&architecture);
        let row = ARCHITECTURES.iter().find(|row| is_listed(row.0, &name.replace('-', "")));
        let &(_, stem, exclusives, features) = row.ok_or_else(|| unknown("-march", given.unwrap_or(name)))?;
        let mut core = Core { stem, exclusives, features: features.split(' ').collect(), unit };
        if processor.is_empty() && stem.contains('M') {
            core.unit = "fpv4-sp-d16";
        }
        for extension in extensions.chain(processor_extensions) {
            core.extend(extension).ok_or_else(|| unknown("-march", &format!("+{extension}")))?;
        }
        Ok(core)
    }

    /// Obeys one `+extension`, if it is known.
    fn extend(&mut self, extension: &str) -> Option<()> {
        let is_small = self.stem.contains('M');
        match extension {
            "dsp" => self.features.push("dsp"),
            "idiv" => self.features.push("idiv"),
            "crc" => self.features.push("crc"),
            "mve" => self.features.extend(["dsp", "mve"]),
            "mve.fp" => self.features.extend(["dsp", "mve", "mve.fp"]),
            "nodsp" => self.features.retain(|it| !matches!(*it, "dsp" | "mve" | "mve.fp")),
            "nomve" | "nomve.fp" => self.features.retain(|it| !it.starts_with(&extension[2..])),
            "nofp" => self.unit = "",
            "fp" | "fpv5" | "nofp.dp" if is_small => self.unit = "fpv5-sp-d16",
            "fp" | "nosimd" => self.unit = "vfpv3-d16",
            "fp.sp" | "nofp.dp" => self.unit = "vfpv3xd",
            "fp.dp" => self.unit = "fpv5-d16",
            "simd" if self.stem.starts_with('8') => self.unit = "neon-fp-armv8",
            "simd" => self.unit = "neon",
            "crypto" => self.unit = "crypto-neon-fp-armv8",
            "mp" | "sec" | "pacbti" | "nopacbti" => {}
            _ => self.unit = UNITS.iter().flat_map(|row| row.0.split(' ')).find(|&name| name == extension)?,
        }
        Some(())
    }

    fn has(&self, feature: &str) -> bool {
        self.features.contains(&feature)
    }
}

/// The name before the first `+`, and the extensions after it.
pub(super) fn split(value: &str) -> (&str, std::str::Split<'_, char>) {
    let mut parts = value.split('+');
    (parts.next().unwrap_or_default(), parts)
}

pub(super) fn obey(target: &mut Target, switches: Switches, macros: &mut MacroList) -> Result<(), Refusal> {
    match switches.value("abi") {
        None | Some("aapcs") => {}
        Some("aapcs-linux") => target.has_short_enums = false,
        Some(other) => return Err(Refusal::Abi(format!("-mabi={other}"))),
    }
    let core = Core::new(target, switches)?;
    let version = core.stem.as_bytes()[0] - b'0';
    let is_thumb = !core.has("arm") || switches.last_of(&["thumb", "arm"]) == Some("thumb");
    let is_full = !is_thumb || core.has("thumb2");
    macros.add("__arm__ __ARM_EABI__ __APCS_32__ __VFP_FP__");
    macros.add(if target.is_big_endian { "__ARMEB__ __ARM_BIG_ENDIAN" } else { "__ARMEL__" });
    macros.add(&format!("__ARM_ARCH={version} __ARM_ARCH_{}__", core.stem));
    if let Some(profile) = core.stem.bytes().find(|letter| b"ARM".contains(letter)) {
        macros.define("__ARM_ARCH_PROFILE", profile);
    }
    let unaligned = switches.last_of(&["unaligned-access", "no-unaligned-access"]);
    let lists = [
        (core.has("arm"), "__ARM_ARCH_ISA_ARM"),
        (core.has("thumb"), "__ARM_ARCH_ISA_THUMB __THUMB_INTERWORK__"),
        (core.has("thumb2"), "__ARM_ARCH_ISA_THUMB=2 __THUMB_INTERWORK__"),
        (is_thumb, if target.is_big_endian { "__thumb__ __THUMBEB__" } else { "__thumb__ __THUMBEL__" }),
        (is_thumb && is_full, "__thumb2__ __ARM_ASM_SYNTAX_UNIFIED__"),
        (is_full, "__ARM_32BIT_STATE"),
        (!target.is_like_gcc, "__arm __ARM_ACLE=200"),
        (is_full && core.has("clz"), "__ARM_FEATURE_CLZ"),
        (is_full && core.has("dsp"), "__ARM_FEATURE_DSP"),
        (is_full && core.has("sat"), "__ARM_FEATURE_SAT"),
        (is_full && (core.has("dsp") || core.has("sat")), "__ARM_FEATURE_QBIT"),
        (is_full && core.has("dsp") && core.has("sat"), "__ARM_FEATURE_SIMD32"),
        (is_full && version >= 6 && unaligned != Some("no-unaligned-access"), "__ARM_FEATURE_UNALIGNED"),
        (core.has("idiv") || is_thumb && core.stem == "7R", "__ARM_FEATURE_IDIV __ARM_ARCH_EXT_IDIV__"),
        (core.has("crc"), "__ARM_FEATURE_CRC32"),
        (core.has("cmse"), if switches.has("cmse") { "__ARM_FEATURE_CMSE=3" } else { "__ARM_FEATURE_CMSE" }),
        (switches.value("fp16-format") == Some("ieee"), "__ARM_FP16_FORMAT_IEEE __ARM_FP16_ARGS"),
    ];
    lists.into_iter().for_each(|(applies, list)| macros.add_if(applies, list));
    let exclusives = if is_full || version == 8 { core.exclusives } else { 0 };
    if exclusives != 0 {
        macros.define("__ARM_FEATURE_LDREX", exclusives);
    }
    target.lock_free_size = [0, 4, 8][usize::from(exclusives > 0) + usize::from(exclusives == 15)];
    obey_floats(&core, target, switches, macros)
}

fn obey_floats(
    core: &Core,
    target: &Target,
    switches: Switches,
    macros: &mut MacroList,
) -> Result<(), Refusal> {
    let default = if target.system == System::Linux || switches.has("hard-float") { "hard" } else { "soft" };
    let abi =
        if switches.has("soft-float") { "soft" } else { switches.value("float-abi").unwrap_or(default) };
    macros.add(if abi == "hard" { "__ARM_PCS_VFP" } else { "__ARM_PCS" });
    let name = switches.value("fpu").filter(|&name| name != "auto").unwrap_or(core.unit);
    if abi == "soft" || matches!(name, "" | "none") {
        macros.add("__SOFTFP__");
        return Ok(());
    }
    let unit = UNITS.iter().find(|row| is_listed(row.0, name));
    let &(_, formats, features) = unit.ok_or_else(|| unknown("-mfpu", name))?;
    macros.define("__ARM_FP", formats);
    macros.add_if(is_listed(features, "fma"), "__ARM_FEATURE_FMA __FP_FAST_FMAF");
    macros.add_if(is_listed(features, "crypto"), "__ARM_FEATURE_CRYPTO");
    macros.add_if(
        is_listed(features, "neon"),
        &format!("__ARM_NEON __ARM_NEON__ __ARM_NEON_FP={}", formats & 6),
    );
    if core.has("mve") {
        macros.define("__ARM_FEATURE_MVE", if core.has("mve.fp") { 3 } else { 1 });
    }
    Ok(())
}
