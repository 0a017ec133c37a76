//! The `-m` flags of AVR. A device's name gives its macro, its core and the size of its flash.

use super::{MacroList, Refusal, Switches, Target, unknown};
use crate::base::words::is_listed;

/// The values of `__AVR_ARCH__` for some cores, and the stems of the macros that they all have.
const CORES: &[(&[u8], &str)] = &[
    (&[1], "ASM_ONLY"),
    (&[25, 35, 4, 5, 51, 6, 102, 103, 104, 105, 106, 107], "HAVE_MOVW HAVE_LPMX"),
    (&[4, 5, 51, 6, 102, 103, 104, 105, 106, 107], "ENHANCED HAVE_MUL"),
    (&[3, 31, 35, 5, 51, 6, 102, 103, 104, 105, 106, 107], "MEGA HAVE_JMP_CALL"),
    (&[31, 51, 6, 104, 105, 106, 107], "HAVE_ELPM HAVE_RAMPZ"),
    (&[51, 6, 104, 105, 106, 107], "HAVE_ELPMX"),
    (&[6, 106, 107], "HAVE_EIJMP_EICALL 3_BYTE_PC"),
    (&[1, 2, 25, 3, 31, 35, 4, 5, 51, 100, 102, 103, 104, 105], "2_BYTE_PC"),
    (&[102, 103, 104, 105, 106, 107], "XMEGA"),
    (&[105, 107], "HAVE_RAMPD HAVE_RAMPX HAVE_RAMPY"),
    (&[100], "TINY"),
];

/// The devices whose core does not follow from their series and their flash.
const EXCEPTIONS: &[(u8, &str)] = &[
    (1, "at90s1200 attiny11 attiny12 attiny15 attiny28"),
    (2, "attiny22 attiny26 at90c8534"),
    (25, "at86rf401 ata5272 ata6616c"),
    (3, "at43usb355 at76c711"),
    (31, "atmega103 at43usb320"),
    (
        35,
        "at90usb82 at90usb162 atmega8u2 atmega16u2 atmega32u2 attiny167 attiny1634 ata5505 ata6617c ata664251",
    ),
    (4, "at90pwm1 at90pwm2 at90pwm2b at90pwm3 at90pwm3b at90pwm81 ata6285 ata6286 ata6289 ata6612c"),
    (5, "atmega406 at94k m3000"),
    (100, "attiny4 attiny5 attiny9 attiny10 attiny20 attiny40 attiny102 attiny104"),
    (103, "atmega808 atmega809 atmega1608 atmega1609 atmega3208 atmega3209 atmega4808 atmega4809"),
    (105, "atxmega64a1 atxmega64a1u"),
    (107, "atxmega128a1 atxmega128a1u atxmega128a4u"),
];

/// The core of a device, and its flash in units of 64 KiB.
fn device(name: &str) -> Option<(u8, u8)> {
    let series = name.trim_start_matches("at90").trim_start_matches(|c: char| c.is_ascii_lowercase());
    let sizes = [("128", 2), ("192", 3), ("256", 4), ("384", 6)];
    let segments = sizes.into_iter().find(|size| series.starts_with(size.0)).map_or(1, |size| size.1);
    // In the newer tinyAVR series, the size of the flash is followed by two digits.
    let is_new_tiny = ["2", "4", "8", "16", "32"]
        .into_iter()
        .filter_map(|size| series.strip_prefix(size))
        .any(|rest| matches!(rest.as_bytes(), [b'0'..=b'2', b'2' | b'4' | b'6' | b'7']));
    let core = match &name[..name.len() - series.len()] {
        _ if let Some(row) = EXCEPTIONS.iter().find(|row| is_listed(row.1, name)) => return Some((row.0, 1)),
        _ if !name.bytes().all(|byte| byte.is_ascii_alphanumeric()) => return None,
        "at90s" => 2,
        "attiny" if is_new_tiny => 103,
        "attiny" => 25,
        "atmega" if series.starts_with(['4', '8']) => 4,
        "atmega" | "ata" | "at90can" | "at90usb" | "at90pwm" | "at90scr" => [5, 51, 6][(segments / 2).min(2)],
        "atxmega" if segments > 1 => 106,
        "atxmega" if series.starts_with("64") => 104,
        "atxmega" => 102,
        "avr" if segments > 1 => 104,
        "avr" if series.starts_with("64") => 102,
        "avr" => 103,
        _ => return None,
    };
    Some((core, segments as u8))
}

/// The core that a name such as `avr5` or `avrxmega2` stands for.
fn core(name: &str) -> Option<u8> {
    let number = match name.strip_prefix("avr")? {
        "tiny" => 100,
        rest if let Some(number) = rest.strip_prefix("xmega") => {
            number.parse::<u8>().ok()?.checked_add(100)?
        }
        number => number.parse().ok()?,
    };
    CORES.iter().any(|row| row.0.contains(&number)).then_some(number)
}

pub(super) fn obey(target: &mut Target, switches: Switches, macros: &mut MacroList) -> Result<(), Refusal> {
    if switches.has("int8") {
        return Err(Refusal::Abi("-mint8".into()));
    }
    if switches.value("double") == Some("64") {
        target.double_size = 8;
    }
    if target.double_size == 8 || switches.value("long-double") == Some("64") {
        target.long_double_size = 8;
        target.long_double_precision = 53;
    }
    let name = switches.value("mcu").unwrap_or("avr2");
    let (number, segments) =
        core(name).map(|core| (core, 1)).or(device(name)).ok_or_else(|| unknown("-mmcu", name))?;
    if core(name).is_none() {
        let upper =
            name.to_uppercase().replace("XMEGA", "xmega").replace("MEGA", "mega").replace("TINY", "tiny");
        macros.add(&format!("__AVR_{upper}__ __AVR_DEVICE_NAME__={name}"));
    }
    macros.add(&format!("__AVR __AVR__ __WITH_AVRLIBC__ __AVR_ARCH__={number}"));
    macros.define("__AVR_SFR_OFFSET__", if number >= 100 { "0x0" } else { "0x20" });
    for stem in CORES.iter().filter(|row| row.0.contains(&number)).flat_map(|row| row.1.split(' ')) {
        macros.define(format_args!("__AVR_{stem}__"), 1);
    }
    macros.add("__INT24_MAX__=8388607L __INT24_MIN__=(-__INT24_MAX__-1) __UINT24_MAX__=16777215UL");
    macros.add_if(number != 100, "__FLASH __MEMX");
    macros.add_if(number == 100, "__AVR_TINY_PM_BASE_ADDRESS__=0x4000");
    (1..segments).for_each(|segment| macros.define(format_args!("__FLASH{segment}"), 1));
    Ok(())
}
