//! Reads a target's name as clang spells it: a processor, then a vendor, a system and an ABI.

use super::{Family, System, Target, rows};
use crate::base::words::is_listed;

/// Words after the processor that change nothing.
const NEUTRAL: &str = "unknown pc w64 none elf gnu apple redhat suse alpine poky buildroot unknown_elf \
    esp zephyr embed softfloat hardfloat rpi1 rpi2 rpi3 rpi4 raspberrypi conda conda_cos6 conda_cos7 oe \
    openwrt amazon slackware solus generic mageia cros wch";

/// All that a name says.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Triple {
    pub target: Target,
    /// The `-m` flags that it implies, each without its `-m`.
    pub switches: Vec<String>,
    /// The macros of a system that shares a row with another.
    pub macros: &'static str,
    /// The version of macOS.
    pub version: Option<String>,
    pub is_musl: bool,
}

/// The usual names of all targets.
pub(crate) fn known_triples() -> String {
    rows::ALL.iter().map(|row| row.triple).collect::<Vec<_>>().join(", ")
}

/// The family and the size of a word, with the flags that the name implies.
fn processor(name: &str, switches: &mut Vec<String>) -> Option<(Family, u8)> {
    let mut imply = |switch: &str| switches.push(switch.to_string());
    Some(match name {
        "x86_64" | "amd64" => (Family::X86, 8),
        "x86_64h" => {
            imply("arch=haswell");
            (Family::X86, 8)
        }
        "i386" | "i486" | "i586" | "i686" => (Family::X86, 4),
        "aarch64" | "arm64" | "arm64e" => (Family::Aarch64, 8),
        "aarch64_be" => {
            imply("big-endian");
            (Family::Aarch64, 8)
        }
        "riscv32" | "riscv" => (Family::Riscv, 4),
        "riscv64" => (Family::Riscv, 8),
        "avr" => (Family::Avr, 1),
        "wasm32" => (Family::Wasm, 4),
        "powerpc64" | "ppc64" => (Family::PowerPc, 8),
        "powerpc64le" | "ppc64le" => {
            imply("little-endian");
            (Family::PowerPc, 8)
        }
        _ => {
            let rest = name.strip_prefix("arm").or(name.strip_prefix("thumb"))?;
            let version = rest.trim_start_matches("eb").trim_end_matches("eb");
            if version.len() < rest.len() {
                imply("big-endian");
            }
            if name.starts_with("thumb") {
                imply("thumb");
            }
            if !version.is_empty() {
                imply(&format!("arch=armv{}", version.strip_prefix('v')?.trim_end_matches(['l', 'h'])));
            }
            (Family::Arm, 4)
        }
    })
}

impl Triple {
    pub fn of(target: Target) -> Triple {
        Triple { target, switches: Vec::new(), macros: "", version: None, is_musl: false }
    }

    /// What a name such as `thumbv7em-none-eabihf` stands for, if there is a row for it.
    pub fn named(name: &str) -> Option<Triple> {
        let mut triple = Triple::of(Target::HOST);
        let mut parts = name.split('-');
        let (family, word_size) = processor(parts.next()?, &mut triple.switches)?;
        let mut system = None;
        let mut is_x32 = false;
        let mut is_soft = false;
        for (index, part) in parts.enumerate() {
            let word = part.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
            match word {
                "linux" => system = Some(System::Linux),
                "mingw" => system = Some(System::Mingw),
                "windows" | "win" => system = system.or(Some(System::Mingw)),
                "msvc" => system = Some(System::Msvc),
                "darwin" => system = Some(System::MacOs),
                "macos" | "macosx" => {
                    system = Some(System::MacOs);
                    triple.version = Some(part[word.len()..].to_string()).filter(|it| !it.is_empty());
                }
                "wasi" | "wasip" => triple.macros = "__wasi__",
                "emscripten" => triple.macros = "__EMSCRIPTEN__ __unix __unix__",
                "gnux" | "muslx" => is_x32 = true,
                "eabihf" | "gnueabihf" | "musleabihf" => triple.switches.push("float-abi=hard".into()),
                "gnueabi" | "musleabi" => is_soft = true,
                "eabi" | "musl" => {}
                _ if is_listed(NEUTRAL, part) => {}
                // Any vendor may stand before `linux`.
                _ if index == 0 && name.contains("-linux") => {}
                _ => return None,
            }
            triple.is_musl |= word.starts_with("musl");
        }
        if is_soft {
            triple.switches.push("float-abi=soft".into());
        }
        let system = match system {
            // clang takes this for MSVC. Without the vendor, it has always meant MinGW here.
            Some(System::Mingw) if name.ends_with("-pc-windows") || name.ends_with("-win32") => System::Msvc,
            None if !name.contains('-') && !matches!(family, Family::Avr | Family::Wasm) => {
                if matches!(family, Family::Arm | Family::Riscv) { System::Bare } else { System::Linux }
            }
            system => system.unwrap_or(System::Bare),
        };
        let mut rows = rows::ALL.iter().filter(|row| (row.pointer_size < row.word_size) == is_x32);
        triple.target =
            *rows.find(|row| (row.family, row.system, row.word_size) == (family, system, word_size))?;
        Some(triple)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_is_found_by_its_own_name() {
        for row in rows::ALL {
            assert_eq!(Triple::named(row.triple).map(|triple| triple.target), Some(*row));
        }
    }

    #[test]
    fn other_spellings_lead_to_their_rows_or_to_none() {
        let names = [
            ("i686-pc-linux-gnu", Some("i386-linux-gnu")),
            ("x86_64-windows", Some("x86_64-w64-mingw32")),
            ("x86_64-pc-windows-gnu", Some("x86_64-w64-mingw32")),
            ("x86_64-pc-windows-msvc19.33.0", Some("x86_64-pc-windows-msvc")),
            ("thumbv7em-unknown-none-eabihf", Some("arm-none-eabi")),
            ("armv7l-acme-linux-musleabihf", Some("arm-linux-gnueabihf")),
            ("aarch64-apple-darwin23.1.0", Some("arm64-apple-macos")),
            ("wasm32-unknown-wasi", Some("wasm32")),
            ("mips-linux-gnu", None),
            ("x86_64-unknown-freebsd", None),
            ("arm64-apple-ios", None),
            ("arm64_32-apple-macos", None),
            ("aarch64-linux-android21", None),
            ("aarch64-linux-gnu_ilp32", None),
            ("", None),
        ];
        for (name, row) in names {
            assert_eq!(Triple::named(name).map(|triple| triple.target.triple), row, "{name}");
        }
    }
}
