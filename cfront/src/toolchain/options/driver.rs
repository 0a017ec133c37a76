//! The compiler that a command names: what its name says, and where it is installed. It is never run here.

use std::path::{Path, PathBuf};

use crate::base::words::is_listed;
use crate::toolchain::compilers::Vendor;

/// Programs that hand their arguments to a gcc for the host, and the same for clang.
const LIKE_GCC: &str = "cc c89 c99 cgcc colorgcc mpicc mpigcc h5cc h5pcc tcc icc gcc";
const LIKE_CLANG: &str = "clang icx armclang emcc zig-cc";
/// Words before `-gcc` or `-clang` that name no machine.
const WRAPPERS: &str = "afl hfuzz c89 c99 ccache colored apple llvm cov";

/// Programs that stand before the compiler in a command.
const LAUNCHERS: &str = "ccache sccache distcc icecc buildcache env time nice xcrun";

pub(crate) fn is_launcher(program: &str) -> bool {
    is_listed(LAUNCHERS, &plain_name(program))
}

/// What a compiler's name says.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Name {
    pub vendor: Vendor,
    /// Its machine, unless that is the host's.
    pub triple: Option<String>,
    pub is_musl: bool,
}

/// The name of a program without its folder, its version and `.exe`, in lower case.
pub(crate) fn plain_name(program: &str) -> String {
    let name = program.rsplit(['/', '\\']).next().unwrap_or(program).to_lowercase();
    let mut name = [".exe", ".bat", ".cmd"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
    while let Some((rest, last)) = name.rsplit_once('-')
        && (last.starts_with(|c: char| c.is_ascii_digit()) || is_listed("posix win32 mp fast lto", last))
    {
        name = rest;
    }
    let unversioned = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    if unversioned.ends_with("gcc") || unversioned.ends_with("clang") { unversioned } else { name }
        .to_string()
}

impl Name {
    pub fn read(program: &str) -> Option<Name> {
        let name = plain_name(program);
        let (prefix, tool) = match name.as_str() {
            "cl" | "clang-cl" => {
                let vendor = if name == "cl" { Vendor::Msvc } else { Vendor::Clang };
                return Some(Name { vendor, triple: Some(windows_triple(program)), is_musl: false });
            }
            "emcc" => ("wasm32-emscripten", "clang"),
            "mingw32-gcc" => ("i686-w64-mingw32", "gcc"),
            _ if is_listed(LIKE_CLANG, &name) => ("", "clang"),
            _ => name.rsplit_once('-').unwrap_or(("", &name)),
        };
        let vendor = match tool {
            "clang" | "clang++" => Vendor::Clang,
            _ if is_listed(LIKE_GCC, tool) || is_listed("g++ c++", tool) => Vendor::Gcc,
            _ => return None,
        };
        let is_musl = prefix == "musl";
        let names_machine = !prefix.is_empty() && !is_musl && !is_listed(WRAPPERS, prefix);
        Some(Name { vendor, triple: names_machine.then(|| prefix.to_string()), is_musl })
    }
}

/// MSVC keeps the compiler for each machine in a folder with that machine's name.
fn windows_triple(program: &str) -> String {
    let folder = program.rsplit(['/', '\\']).nth(1).unwrap_or_default().to_lowercase();
    let processor = match folder.as_str() {
        "x86" => "i686",
        "arm64" | "arm" => &folder,
        _ => "x86_64",
    };
    format!("{processor}-pc-windows-msvc")
}

/// The file that a command's first word stands for. A bare name is looked for in the absolute folders of `PATH`.
pub(crate) fn locate(program: &str, folder: &Path) -> Option<PathBuf> {
    if Path::new(program).components().count() > 1 {
        return Some(folder.join(program)).filter(|path| path.is_file());
    }
    let folders = std::env::var_os("PATH")?;
    let names = [program.to_string(), format!("{program}{}", std::env::consts::EXE_SUFFIX)];
    (std::env::split_paths(&folders).filter(|folder| folder.is_absolute()))
        .flat_map(|folder| names.clone().map(|name| folder.join(name)))
        .filter(|path| path.is_file())
        // ccache puts links to itself first on the path, under the names of the compilers.
        .find(|path| !path.read_link().is_ok_and(|target| is_launcher(&target.to_string_lossy())))
}

/// What a compiler has said of itself under one set of flags.
#[derive(Debug, Default)]
pub(crate) struct Answer {
    pub triple: String,
    /// `#define` lines.
    pub macros: String,
    pub folders: Vec<PathBuf>,
    pub framework_folders: Vec<PathBuf>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_the_compiler_and_its_machine() {
        use Vendor::*;
        let names = [
            ("/usr/bin/cc", Some((Gcc, None))),
            ("gcc13", Some((Gcc, None))),
            ("afl-clang-fast", Some((Clang, None))),
            ("clang-19", Some((Clang, None))),
            ("arm-none-eabi-gcc-12.2.1", Some((Gcc, Some("arm-none-eabi")))),
            ("x86_64-w64-mingw32-gcc-12-posix", Some((Gcc, Some("x86_64-w64-mingw32")))),
            ("msp430-gcc", Some((Gcc, Some("msp430")))),
            (r"C:\VC\bin\Hostx64\x86\CL.EXE", Some((Msvc, Some("i686-pc-windows-msvc")))),
            ("iccarm", None),
            ("sdcc", None),
        ];
        for (program, wanted) in names {
            let name = Name::read(program);
            assert_eq!(name.as_ref().map(|name| (name.vendor, name.triple.as_deref())), wanted, "{program}");
        }
    }
}
