//! The `-m` flags of x86: processors, and the features that each has.

use super::macros::FeatureSet;
use super::{MacroList, Refusal, Switches, System, Target, unknown};
use crate::base::words::is_listed;

/// The features that imply others, and cannot do without them.
const IMPLICATIONS: &[(&str, &str)] = &[
    ("sse2", "sse"),
    ("sse3", "sse2"),
    ("ssse3", "sse3"),
    ("sse4.1", "ssse3"),
    ("sse4.2", "sse4.1"),
    ("sse4a", "sse3"),
    ("avx", "sse4.2 xsave"),
    ("avx2", "avx"),
    ("fma", "avx"),
    ("f16c", "avx"),
    ("fma4", "avx sse4a"),
    ("xop", "fma4"),
    ("avxvnni", "avx2"),
    ("avx512f", "avx2"),
    ("avx512cd", "avx512f"),
    ("avx512vl", "avx512f"),
    ("avx512bw", "avx512f"),
    ("avx512dq", "avx512f"),
    ("avx512er", "avx512f"),
    ("avx512pf", "avx512f"),
    ("avx512ifma", "avx512f"),
    ("avx512vnni", "avx512f"),
    ("avx512vbmi2", "avx512f"),
    ("avx512bitalg", "avx512f"),
    ("avx512vpopcntdq", "avx512f"),
    ("avx5124fmaps", "avx512f"),
    ("avx5124vnniw", "avx512f"),
    ("avx512vbmi", "avx512bw"),
    ("avx512bf16", "avx512bw"),
    ("avx512fp16", "avx512bw"),
    ("avx512vp2intersect", "avx512dq"),
    ("aes", "sse2"),
    ("pclmul", "sse2"),
    ("sha", "sse2"),
    ("kl", "sse2"),
    ("widekl", "kl"),
    ("avxifma", "avx2"),
    ("avxneconvert", "avx2"),
    ("avxvnniint8", "avx2"),
    ("avxvnniint16", "avx2"),
    ("sha512", "avx2"),
    ("sm3", "avx"),
    ("sm4", "avx2"),
    ("avx512bmm", "avx512bw"),
    (
        "avx10.1",
        "avx512bf16 avx512bitalg avx512cd avx512dq avx512fp16 avx512ifma avx512vbmi avx512vbmi2 avx512vl avx512vnni avx512vpopcntdq",
    ),
    ("avx10.2", "avx10.1"),
    ("3dnow", "mmx"),
    ("3dnowa", "3dnow"),
    ("xsaveopt", "xsave"),
    ("xsavec", "xsave"),
    ("xsaves", "xsave"),
];

/// The features that imply no other.
const PLAIN: &str = "mmx sse fxsr xsave popcnt crc32 lzcnt abm bmi bmi2 tbm lwp movbe sahf cx16 adx rdrnd rdseed \
    rdpid fsgsbase prfchw prefetchwt1 clflushopt clwb clzero cldemote mwaitx sgx pku gfni vaes vpclmulqdq rtm \
    shstk pconfig wbnoinvd movdiri movdir64b enqcmd ptwrite serialize tsxldtrk uintr waitpkg hreset amx-tile \
    amx-int8 amx-bf16 amx-fp16 amx-complex amx-avx512 amx-fp8 amx-movrs amx-tf32 apxf cmpccxadd movrs prefetchi \
    raoint usermsr";

/// A feature, and those that come with it unless a flag turns them off.
const COMPANIONS: &[(&str, &str)] = &[("sse", "mmx"), ("sse4.2", "popcnt crc32"), ("abm", "lzcnt popcnt")];

/// The names of a processor, the one that it extends, its further features, and the stems of its macros.
#[rustfmt::skip]
const PROCESSORS: &[(&str, &str, &str, &str)] = &[
    ("i386", "", "", ""),
    ("i486", "", "", "i486"),
    ("i586 pentium lakemont", "", "", "i586 pentium"),
    ("pentium-mmx", "", "mmx", "i586 pentium pentium_mmx"),
    ("i686 pentiumpro", "", "", "i686 pentiumpro"),
    ("pentium2", "", "mmx fxsr", "i686 pentiumpro"),
    ("pentium3 pentium3m", "pentium2", "sse", "i686 pentiumpro"),
    ("pentium-m", "pentium3", "sse2", "i686 pentiumpro"),
    ("pentium4 pentium4m", "pentium-m", "", "pentium4"),
    ("prescott", "pentium4", "sse3", "nocona"),
    ("k6", "", "mmx", "k6"),
    ("geode", "", "3dnowa", "geode"),
    ("athlon athlon-tbird", "", "3dnowa", "athlon"),
    ("athlon-4 athlon-xp athlon-mp", "athlon", "sse fxsr", "athlon"),
    ("x86-64", "", "mmx sse2 fxsr", "k8"),
    ("x86-64-v2", "x86-64", "sse4.2 sahf cx16", "k8"),
    ("x86-64-v3", "x86-64-v2", "avx2 bmi bmi2 f16c fma lzcnt movbe", "k8"),
    ("x86-64-v4", "x86-64-v3", "avx512bw avx512cd avx512dq avx512vl", "k8"),
    ("nocona", "x86-64", "sse3 cx16", "nocona"),
    ("core2", "nocona", "ssse3 sahf", "core2"),
    ("penryn", "core2", "sse4.1", "core2"),
    ("nehalem corei7", "core2", "sse4.2", "corei7 nehalem"),
    ("westmere", "nehalem", "pclmul", "corei7 nehalem"),
    ("sandybridge corei7-avx", "westmere", "avx xsaveopt", "corei7_avx sandybridge"),
    ("ivybridge core-avx-i", "sandybridge", "f16c fsgsbase rdrnd", "corei7_avx sandybridge"),
    ("haswell core-avx2", "ivybridge", "avx2 bmi bmi2 fma lzcnt movbe", "core_avx2 haswell"),
    ("broadwell", "haswell", "adx prfchw rdseed", "core_avx2 haswell"),
    ("skylake", "broadwell", "aes clflushopt sgx xsavec xsaves", "skylake"),
    ("skylake-avx512 skx", "skylake", "avx512bw avx512cd avx512dq avx512vl clwb pku", "skylake_avx512"),
    ("cascadelake", "skylake-avx512", "avx512vnni", "cascadelake"),
    ("cooperlake", "cascadelake", "avx512bf16", "cooperlake"),
    ("cannonlake", "skylake", "avx512cd avx512dq avx512ifma avx512vbmi avx512vl pku sha", "cannonlake"),
    ("icelake-client", "cannonlake",
        "avx512bitalg avx512vbmi2 avx512vnni avx512vpopcntdq gfni rdpid vaes vpclmulqdq", "icelake_client"),
    ("rocketlake", "icelake-client", "no-sgx", "rocketlake"),
    ("icelake-server", "icelake-client", "clwb pconfig wbnoinvd", "icelake_server"),
    ("tigerlake", "icelake-client", "avx512vp2intersect clwb movdir64b movdiri widekl", "tigerlake"),
    ("sapphirerapids emeraldrapids", "icelake-server",
        "amx-bf16 amx-int8 amx-tile avx512bf16 avx512fp16 avx512vp2intersect avxvnni cldemote enqcmd \
         movdir64b movdiri ptwrite serialize tsxldtrk uintr waitpkg", "sapphirerapids"),
    ("alderlake raptorlake meteorlake gracemont", "skylake",
        "avxvnni cldemote clwb gfni hreset movdir64b movdiri pconfig pku ptwrite rdpid serialize sha vaes \
         vpclmulqdq waitpkg widekl", "alderlake"),
    ("graniterapids", "sapphirerapids", "amx-fp16 avx10.1 prefetchi", "graniterapids"),
    ("graniterapids-d", "graniterapids", "amx-complex", "graniterapids_d"),
    ("diamondrapids", "graniterapids-d",
        "amx-avx512 amx-fp8 amx-movrs apxf avx10.2 avxifma avxneconvert avxvnniint16 avxvnniint8 cmpccxadd movrs \
         sha512 sm3 sm4", "diamondrapids"),
    ("sierraforest", "alderlake", "avxifma avxneconvert avxvnniint8 cmpccxadd enqcmd uintr", "sierraforest"),
    ("grandridge", "sierraforest", "", "grandridge"),
    ("arrowlake", "sierraforest", "no-cldemote no-enqcmd", "arrowlake"),
    ("arrowlake-s lunarlake", "arrowlake", "avxvnniint16 sha512 sm3 sm4", "arrowlake_s"),
    ("pantherlake wildcatlake", "arrowlake-s", "no-kl", "pantherlake"),
    ("clearwaterforest", "pantherlake", "cldemote enqcmd prefetchi usermsr", "clearwaterforest"),
    ("novalake", "pantherlake", "apxf avx10.2 movrs prefetchi", "novalake"),
    ("bonnell atom", "core2", "movbe", "atom bonnell"),
    ("silvermont slm", "westmere", "movbe prfchw rdrnd", "silvermont slm"),
    ("goldmont", "silvermont", "aes clflushopt fsgsbase rdseed sha xsavec xsaveopt xsaves", "goldmont"),
    ("goldmont-plus", "goldmont", "ptwrite rdpid sgx", "goldmont_plus"),
    ("tremont", "goldmont-plus", "cldemote clwb gfni movdir64b movdiri waitpkg", "tremont"),
    ("knl", "broadwell", "avx512cd avx512er avx512pf prefetchwt1", "knl"),
    ("knm", "knl", "avx5124fmaps avx5124vnniw avx512vpopcntdq", "knm"),
    ("eden-x2", "x86-64", "sahf sse3", "k8"),
    ("nano nano-1000 nano-2000", "core2", "", "k8"),
    ("nano-3000 nano-x2 nano-x4 eden-x4", "penryn", "", "k8"),
    ("lujiazui", "x86-64-v2", "abm adx aes bmi bmi2 fsgsbase movbe pclmul prfchw rdrnd rdseed xsaveopt", "lujiazui"),
    ("yongfeng", "lujiazui", "avx2 f16c fma sha", "yongfeng"),
    ("shijidadao", "yongfeng", "", "shijidadao"),
    ("k8 opteron athlon64 athlon-fx", "x86-64", "3dnowa", "k8"),
    ("k8-sse3 opteron-sse3 athlon64-sse3", "k8", "sse3", "k8"),
    ("amdfam10 barcelona", "k8", "abm sahf cx16 prfchw sse4a", "amdfam10"),
    ("btver1", "core2", "abm prfchw sse4a xsave", "btver1"),
    ("btver2", "btver1", "aes avx bmi f16c movbe pclmul xsaveopt", "btver2"),
    ("bdver1", "btver1", "aes lwp pclmul xop", "bdver1"),
    ("bdver2", "bdver1", "bmi f16c fma tbm", "bdver2"),
    ("bdver3", "bdver2", "fsgsbase xsaveopt", "bdver3"),
    ("bdver4", "bdver3", "avx2 bmi2 movbe mwaitx rdrnd", "bdver4"),
    ("znver1", "broadwell", "abm aes clflushopt clzero mwaitx sha sse4a xsavec xsaves", "znver1"),
    ("znver2", "znver1", "clwb rdpid wbnoinvd", "znver2"),
    ("znver3", "znver2", "pku vaes vpclmulqdq", "znver3"),
    ("znver4", "znver3",
        "avx512bf16 avx512bitalg avx512cd avx512dq avx512ifma avx512vbmi avx512vbmi2 avx512vl avx512vnni \
         avx512vpopcntdq gfni", "znver4"),
    ("znver5", "znver4", "avx512vp2intersect avxvnni movdir64b movdiri prefetchi", "znver5"),
    ("znver6", "znver5", "avx512bmm avx512fp16 avxifma avxneconvert avxvnniint8", "znver6"),
    ("c86-4g-m4 c86-4g-m6", "znver1", "", "c86_4g_m4"),
    ("c86-4g-m7 c86-4g-m8", "znver4", "avx512vp2intersect avxvnni no-pku no-rdpid", "c86_4g_m7"),
];

/// Turns on a processor's features, and returns the stems of its macros.
fn enable_processor(name: &str, features: &mut FeatureSet) -> Option<&'static str> {
    let &(_, base, own, stems) = PROCESSORS.iter().find(|row| is_listed(row.0, name))?;
    enable_processor(base, features);
    own.split_ascii_whitespace().for_each(|switch| toggle(switch, features));
    Some(stems)
}

/// Obeys `-mFEATURE` or `-mno-FEATURE`. Any other flag changes nothing.
fn toggle(switch: &str, features: &mut FeatureSet) {
    match (switch, switch.strip_prefix("no-")) {
        ("sse4", _) => features.enable("sse4.2"),
        ("no-sse4", _) => features.disable("sse4.1"),
        ("general-regs-only", _) => ["mmx", "sse"].into_iter().for_each(|name| features.disable(name)),
        (_, Some(name)) => features.disable(name),
        _ if is_listed(PLAIN, switch) || IMPLICATIONS.iter().any(|row| row.0 == switch) => {
            features.enable(switch)
        }
        _ => {}
    }
}

/// The features of the processor that cfront runs on, if that is an x86.
fn native_features() -> Option<Vec<&'static str>> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        macro_rules! detected {
            ($($name:tt)*) => { [$(($name, std::arch::is_x86_feature_detected!($name))),*] };
        }
        let all = detected!(
            "mmx" "fxsr" "sse" "sse2" "sse3" "ssse3" "sse4.1" "sse4.2" "sse4a" "avx" "avx2" "fma" "f16c" "aes"
            "sha" "pclmulqdq" "rdrand" "rdseed" "adx" "bmi1" "bmi2" "lzcnt" "abm" "tbm" "popcnt" "movbe" "rtm"
            "cmpxchg16b" "xsave" "xsaveopt" "xsavec" "xsaves" "gfni" "vaes" "vpclmulqdq" "avx512f" "avx512cd"
            "avx512vl" "avx512bw" "avx512dq" "avx512ifma" "avx512vbmi" "avx512vbmi2" "avx512vnni"
            "avx512bitalg" "avx512vpopcntdq" "avx512bf16" "avx512fp16" "avxvnni"
        );
        let gcc_name = |name| match name {
            "pclmulqdq" => "pclmul",
            "rdrand" => "rdrnd",
            "bmi1" => "bmi",
            "cmpxchg16b" => "cx16",
            _ => name,
        };
        Some(all.into_iter().filter(|feature| feature.1).map(|feature| gcc_name(feature.0)).collect())
    }
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    None
}

pub(super) fn obey(target: &mut Target, switches: Switches, macros: &mut MacroList) -> Result<(), Refusal> {
    let is_64_bit = target.word_size == 8;
    obey_layout(target, switches);
    macros.add(if is_64_bit { "__x86_64 __x86_64__ __amd64 __amd64__" } else { "__i386 __i386__" });
    let model = switches.value("cmodel").unwrap_or(if is_64_bit { "small" } else { "32" });
    macros.define(format_args!("__code_model_{model}__"), 1);
    macros.add("__SEG_FS __SEG_GS");
    let has_quadruple = target.is_like_gcc || matches!(target.system, System::Linux | System::Mingw);
    macros.add_if(has_quadruple, "__SIZEOF_FLOAT128__=16");
    macros.add_if(has_quadruple && !target.is_like_gcc, "__FLOAT128__");
    macros.add_if(
        target.is_like_gcc,
        if is_64_bit { "__SIZEOF_FLOAT80__=16" } else { "__SIZEOF_FLOAT80__=12" },
    );

    let default = match target.system {
        System::MacOs => "core2",
        _ if is_64_bit => "x86-64",
        _ => "i686",
    };
    let mut features = FeatureSet::new(IMPLICATIONS);
    match switches.value("arch").unwrap_or(default) {
        "native" => features.enable(&native_features().ok_or_else(|| unknown("-march", "native"))?.join(" ")),
        name => {
            let stems = enable_processor(name, &mut features).ok_or_else(|| unknown("-march", name))?;
            stems.split_ascii_whitespace().for_each(|stem| macros.add(&format!("__{stem} __{stem}__")));
        }
    }
    switches.0.iter().for_each(|switch| toggle(switch, &mut features));
    for &(feature, companions) in COMPANIONS {
        for name in companions.split(' ') {
            if features.has(feature) && !switches.has(&format!("no-{name}")) {
                features.enable(name);
            }
        }
    }

    for name in &features.enabled {
        match name.as_str() {
            "3dnow" => macros.add("__3dNOW__"),
            "3dnowa" => macros.add("__3dNOW_A__"),
            "apxf" => macros.add("__APX_F__"),
            "usermsr" => macros.add("__USER_MSR__"),
            "sahf" => macros.add("__LAHF_SAHF__"),
            "cx16" => macros.add_if(is_64_bit, "__GCC_HAVE_SYNC_COMPARE_AND_SWAP_16"),
            _ => macros.define(format_args!("__{}__", name.to_uppercase().replace(['.', '-'], "_")), 1),
        }
    }
    if target.system == System::Msvc && !is_64_bit {
        macros.define("_M_IX86_FP", u8::from(features.has("sse")) + u8::from(features.has("sse2")));
    }
    let uses_sse = switches.value("fpmath").map_or(is_64_bit, |unit| unit.contains("sse"));
    macros.add_if(uses_sse && features.has("sse"), "__SSE_MATH__");
    macros.add_if(uses_sse && features.has("sse2"), "__SSE2_MATH__");
    macros.add_if(is_64_bit && features.has("sse2"), "__MMX_WITH_SSE__");
    macros.add_if(features.has("fma") || features.has("fma4"), "__FP_FAST_FMA __FP_FAST_FMAF");
    macros.add_if(switches.has("no-80387") || switches.has("soft-float"), "_SOFT_FLOAT");
    if !(uses_sse && features.has("sse")) && target.system != System::Msvc {
        macros.remove("__FLT_EVAL_METHOD__ __FLT_EVAL_METHOD_TS_18661_3__");
        macros.add("__FLT_EVAL_METHOD__=2 __FLT_EVAL_METHOD_TS_18661_3__=2");
    }
    Ok(())
}

fn obey_layout(target: &mut Target, switches: Switches) {
    if switches.last_of(&["align-double", "no-align-double"]) == Some("align-double") {
        target.wide_align = 8;
    }
    if switches.has("128bit-long-double") {
        target.long_double_size = 16;
    }
    match switches.last_of(&["long-double-64", "long-double-80", "long-double-128"]) {
        Some("long-double-64") => (target.long_double_size, target.long_double_precision) = (8, 53),
        Some("long-double-128") => (target.long_double_size, target.long_double_precision) = (16, 113),
        _ => {}
    }
}
