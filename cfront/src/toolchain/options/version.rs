//! Decides which release of a compiler is meant, without running it.

use std::path::Path;

use super::driver::Answer;
use super::{FlagError, Request, Standard};
use crate::toolchain::compilers::{Compiler, Vendor};
use crate::toolchain::target::{Family, Target, Triple};

/// Where each part of the options came from, for `cfront check -v`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origins {
    /// The compiler as it was named, and what named it.
    pub program: Option<(String, &'static str)>,
    pub version: Evidence,
    pub standard: Option<&'static str>,
    pub target: Option<&'static str>,
    /// One line for the user, if the verdict is not that of the very release that was found.
    pub notice: Option<String>,
}

/// What tells a compiler's version.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Evidence {
    Query,
    Name,
    Installation,
    /// A flag that no earlier release takes.
    Flag,
    #[default]
    None,
}

/// The numbers at the start of a text such as `15.2.0`.
fn numbers(text: &str) -> Vec<u32> {
    let end = text.find(|next: char| !next.is_ascii_digit() && next != '.').unwrap_or(text.len());
    text[..end].split('.').map_while(|part| part.parse().ok()).take(3).collect()
}

/// The version in a name such as `gcc13`, `clang-19` or `arm-none-eabi-gcc-12.2.1`.
fn in_name(program: &str) -> Option<Vec<u32>> {
    let name = program.rsplit(['/', '\\']).next()?;
    let (_, rest) = name.rsplit_once("gcc").or(name.rsplit_once("clang"))?;
    rest.split('-').map(numbers).find(|version| !version.is_empty())
}

fn in_answer(answer: &Answer, vendor: Vendor) -> Option<Vec<u32>> {
    let names = match vendor {
        Vendor::Clang => ["__clang_major__", "__clang_minor__", "__clang_patchlevel__"],
        _ => ["__GNUC__", "__GNUC_MINOR__", "__GNUC_PATCHLEVEL__"],
    };
    let value = |name| {
        answer
            .macros
            .lines()
            .find_map(|line| line.strip_prefix("#define ")?.strip_prefix(name)?.trim().parse().ok())
    };
    names.into_iter().map(value).collect()
}

/// The latest version whose own folder lies beside a program, such as `lib/gcc/TRIPLE/15` or `lib/clang/21`.
fn installed(program: &Path, vendor: Vendor, target: &Target) -> Option<Vec<u32>> {
    let prefix = program.parent()?.parent()?;
    let entries = |folder: &Path| folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let is_for_target =
        |folder: &_| Triple::named(&name(folder)).is_some_and(|triple| triple.target.is_like(target));
    let holders: Vec<_> = match vendor {
        Vendor::Gcc => {
            let machines = ["lib/gcc", "lib64/gcc", "lib/gcc-cross"]
                .into_iter()
                .flat_map(|it| entries(&prefix.join(it)));
            machines.filter(|folder| is_for_target(folder.as_path())).collect()
        }
        Vendor::Clang => vec![prefix.join("lib/clang"), prefix.join("lib64/clang")],
        Vendor::Msvc => return None,
    };
    let versions = holders.iter().flat_map(|holder| entries(holder));
    let whole = versions.filter(|folder| folder.join("include/stddef.h").is_file());
    whole.map(|folder| numbers(&name(&folder))).filter(|version| !version.is_empty()).max()
}

impl Request {
    /// The release that is meant, and its version as the macros give it.
    pub(super) fn choose_release(&mut self, vendor: Vendor) -> Result<(Compiler, [u32; 3]), FlagError> {
        let (evidence, mut version) = self.find_version(vendor).unwrap_or_default();
        self.origins.version = evidence;
        let mut compiler = version.first().map_or(vendor.usual_release(), |&major| vendor.release(major));
        if let Some(&major) = version.first().filter(|&&major| major != compiler.release().major) {
            let age = if major > compiler.release().major { "newer" } else { "older" };
            self.origins.notice = Some(format!(
                "{vendor} {major} is {age} than any that cfront knows, so it is read as {compiler}"
            ));
        }
        if let Some(flag) = self.flag_unknown_to(compiler) {
            // Unless the version is certain, the flag shows that the build has a later one.
            let is_certain = matches!(evidence, Evidence::Query | Evidence::Name);
            let later = compiler
                .and_later()
                .find(|&later| self.flag_unknown_to(later).is_none() && self.has_whole_standard(later));
            match later {
                Some(later) if !is_certain => {
                    if evidence != Evidence::None {
                        self.origins.notice =
                            Some(format!("{compiler} does not take `{flag}`, so cfront answers for {later}"));
                    }
                    self.origins.version = Evidence::Flag;
                    compiler = later;
                    version.clear();
                }
                _ => return Err(FlagError(format!("{compiler} does not take `{flag}`"))),
            }
        }
        if version.is_empty() || version == [compiler.release().major] {
            version = numbers(compiler.release().version);
        }
        version.resize(3, 0);
        Ok((compiler, [version[0], version[1], version[2]]))
    }

    fn find_version(&self, vendor: Vendor) -> Option<(Evidence, Vec<u32>)> {
        if let Some(answer) = &self.options.answer {
            return Some((Evidence::Query, in_answer(answer, vendor)?));
        }
        let (program, _) = self.program.as_ref()?;
        if let Some(version) = in_name(program) {
            return Some((Evidence::Name, version));
        }
        let path = self.options.search.program.as_deref()?;
        let version =
            in_name(&path.to_string_lossy()).or_else(|| installed(path, vendor, &self.options.target))?;
        Some((Evidence::Installation, version))
    }

    /// A flag that the release does not take.
    fn flag_unknown_to(&self, compiler: Compiler) -> Option<String> {
        if let Some(name) = self.standard.as_ref().filter(|name| name.standard >= Standard::C23) {
            // If no version is known, `c2x` means all of C23.
            let is_partial = self.origins.version == Evidence::None && !self.has_whole_standard(compiler);
            if compiler.standard_version(&name.year).is_none() || is_partial {
                return Some(format!("-std={}{}", if name.gnu { "gnu" } else { "c" }, name.year));
            }
        }
        let processor = self.switch("arch=")?;
        let is_unknown = self.options.target.family == Family::X86 && !compiler.knows_processor(processor);
        is_unknown.then(|| format!("-march={processor}"))
    }

    /// Whether the release has the chosen standard in the same state as the latest release has.
    fn has_whole_standard(&self, compiler: Compiler) -> bool {
        let version = |compiler: Compiler| compiler.standard_version(&self.standard.as_ref()?.year);
        version(compiler) == compiler.and_later().last().and_then(version)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_its_version() {
        assert_eq!(in_name("/opt/gcc-9/bin/gcc"), None);
        assert_eq!(in_name("gcc13"), Some(vec![13]));
        assert_eq!(in_name("clang-cl-19.exe"), Some(vec![19]));
        assert_eq!(in_name("arm-none-eabi-gcc-12.2.1"), Some(vec![12, 2, 1]));
        assert_eq!(in_name("x86_64-w64-mingw32-gcc-win32"), None);
        assert_eq!(in_name("aarch64-linux-android21-clang"), None);
    }
}
