//! Turns what the flags say into options: first the compiler and the target, then all that depends on them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::driver::{self, Answer, Name};
use super::{Dialect, Feature, FlagError, MICROSOFT_FEATURES, Options, Request, Standard, implied};
use crate::base::diagnostic::DefaultError;
use crate::toolchain::compilers::{Compiler, Vendor};
use crate::toolchain::target::{Family, Rank, Refusal, System, Target, Triple, known_triples};

fn refused(refusal: Refusal, target: &Target) -> FlagError {
    FlagError(match refusal {
        Refusal::UnknownValue { flag, value } => format!(
            "unknown `{flag}` value `{value}` for {}; `--query-driver` lets cfront ask the compiler",
            target.triple
        ),
        Refusal::Abi(flag) => format!("`{flag}` is not supported for {}", target.triple),
    })
}

impl Request {
    /// The options. `answer` is what the compiler has said of itself, if it was asked.
    pub fn settle(mut self, answer: Option<Arc<Answer>>) -> Result<Options, FlagError> {
        let name = self.identify_compiler(answer.as_deref())?;
        let triple = self.choose_triple(name.as_ref())?;
        let system = triple.target.system;
        let vendor = match name.as_ref().map(|name| name.vendor) {
            None if system == System::Msvc => Vendor::Msvc,
            None if system == System::MacOs || triple.target.family == Family::Wasm => Vendor::Clang,
            // Apple's `cc` and `gcc` are clang.
            Some(_) if system == System::MacOs && answer.is_none() => Vendor::Clang,
            vendor => vendor.unwrap_or(Vendor::Gcc),
        };
        // A triple is clang's way to name a machine. On bare metal, no library says otherwise.
        let follows_gcc = vendor == Vendor::Gcc && (name.is_some() || system != System::Bare);
        self.options.search.is_musl = triple.is_musl || name.is_some_and(|name| name.is_musl);
        self.options.answer = answer;
        self.settle_target(triple, follows_gcc)?;
        let (compiler, version) = self.choose_release(vendor)?;
        self.define_version(compiler, version);
        self.settle_dialect(compiler);
        self.settle_paths()?;
        Ok(Options { origins: Arc::new(self.origins), ..self.options })
    }

    pub(super) fn identify_compiler(&mut self, answer: Option<&Answer>) -> Result<Option<Name>, FlagError> {
        let Some((program, folder)) = &self.program else { return Ok(None) };
        let path = driver::locate(program, folder).and_then(|path| path.canonicalize().ok());
        let behind_link = path.as_ref().and_then(|path| Name::read(&path.to_string_lossy()));
        self.options.search.program = path;
        let name = match answer {
            Some(Answer { macros, triple, .. }) => {
                let is_clang = macros.contains("#define __clang__ ");
                let vendor = if is_clang { Vendor::Clang } else { Vendor::Gcc };
                Some(Name { vendor, triple: Some(triple.clone()), is_musl: false })
            }
            None if driver::plain_name(program) == "cc" => behind_link.or(Name::read(program)),
            None => Name::read(program).or(behind_link),
        };
        let advice = "say what it is like with `--compiler`, or let cfront ask it with `--query-driver`";

        name.map(Some).ok_or_else(|| FlagError(format!("unknown compiler `{program}`; {advice}")))
    }

    fn choose_triple(&self, name: Option<&Name>) -> Result<Triple, FlagError> {
        let given = self.triple.as_deref().or(name.and_then(|name| name.triple.as_deref()));
        let is_sparse = |name: &str| matches!(name, "x86" | "riscv" | "powerpc");
        let for_processor = self.processor.as_deref().map(|processor| match processor {
            _ if self.query_flags.iter().any(|flag| flag == "-arch") => format!("{processor}-apple-macos"),
            // Its word size comes as `-m32` or `-m64`.
            _ if is_sparse(processor) => format!("{}64-linux-gnu", processor.replace("x86", "x86_")),
            _ => format!("{processor}-linux-gnu"),
        });
        let Some(name) = for_processor.as_deref().or(given) else { return Ok(Triple::of(Target::HOST)) };
        Triple::named(name)
            .ok_or_else(|| FlagError(format!("unknown target `{name}`; there are {}", known_triples())))
    }

    fn settle_target(&mut self, triple: Triple, follows_gcc: bool) -> Result<(), FlagError> {
        let Triple { target, mut switches, macros: system_macros, version, .. } = triple;
        // A processor that a flag names wins over the architecture in the triple.
        switches.retain(|switch| !switch.starts_with("arch=") || self.switch("cpu=").is_none());
        switches.extend_from_slice(&self.switches);
        let mut target = target.resized(&switches).map_err(|refusal| refused(refusal, &target))?;
        if follows_gcc {
            target.follow_gcc();
        }
        let version = (self.switch("macosx-version-min=").or(self.switch("macos-version-min=")))
            .or(version.as_deref())
            .map(version_number);
        let macros = &mut self.options.machine_macros;
        match target.obey(&switches, macros) {
            Err(Refusal::UnknownValue { .. }) if self.options.answer.is_some() => {}
            result => result.map_err(|refusal| refused(refusal, &target))?,
        }
        macros.add(system_macros);
        if target.system == System::MacOs {
            for stem in ["MAC_OS_X", "OS"] {
                let name = format_args!("__ENVIRONMENT_{stem}_VERSION_MIN_REQUIRED__");
                macros.define(name, version.unwrap_or(11_00_00));
            }
        }
        for flag in &self.others {
            let is_on = !flag.starts_with("-fno-");
            match flag.as_str() {
                "-funsigned-char" | "-fno-signed-char" => target.char_is_signed = false,
                "-fsigned-char" | "-fno-unsigned-char" => target.char_is_signed = true,
                "-fshort-enums" | "-fno-short-enums" => target.has_short_enums = is_on,
                _ => implied::change_macros(flag, macros),
            }
        }
        let wchar = self.others.iter().rfind(|flag| flag.ends_with("short-wchar"));
        if wchar.is_some_and(|flag| flag == "-fshort-wchar") {
            target.wchar = Rank::Short.unsigned();
        }
        self.options.target = target;
        Ok(())
    }

    /// The rest of the last `-m` flag that starts in this way.
    pub(super) fn switch(&self, start: &str) -> Option<&str> {
        self.switches.iter().rev().find_map(|switch| switch.strip_prefix(start))
    }

    fn define_version(&mut self, compiler: Compiler, [major, minor, patch]: [u32; 3]) {
        let macros = &mut self.options.machine_macros;
        let text = format!("\"{major}.{minor}.{patch}\"");
        macros.add(&match compiler.vendor {
            Vendor::Gcc => format!("__GNUC__={major} __GNUC_MINOR__={minor} __GNUC_PATCHLEVEL__={patch}"),
            Vendor::Clang => format!("__clang_major__={major} __clang_minor__={minor} __clang_patchlevel__={patch} __clang_version__={text}"),
            Vendor::Msvc => return,
        });
        macros.define("__VERSION__", text);
    }

    fn settle_dialect(&mut self, compiler: Compiler) {
        let options = &mut self.options;
        let name = self.standard.as_ref();
        let standard = name.map_or(compiler.default_standard(), |name| name.standard);
        let gnu = name.is_none_or(|name| name.gnu);
        options.standard_version = match standard {
            Standard::C90 => name.filter(|name| name.year == "199409").map(|_| "199409L"),
            Standard::C99 => Some("199901L"),
            Standard::C11 => Some("201112L"),
            Standard::C17 => Some("201710L"),
            Standard::C23 => compiler.standard_version("2x"),
            Standard::C2y => compiler.standard_version("2y"),
        };
        let mut dialect = Dialect::new(standard, gnu, compiler);
        dialect.features |= match options.target.system {
            System::Msvc => MICROSOFT_FEATURES,
            System::Mingw if compiler.vendor == Vendor::Gcc => Feature::EMBEDDED_MEMBERS,
            System::MacOs => Feature::BLOCKS,
            _ if options.target.family == Family::Avr && gnu => Feature::FLASH,
            _ => Feature::empty(),
        };
        let is_permissive = dialect.allows(Feature::PERMISSIVE)
            && self
                .others
                .iter()
                .rfind(|flag| flag.ends_with("permissive"))
                .is_some_and(|flag| flag == "-fpermissive");
        let errors = compiler.errors(standard).map(|(flag, first)| {
            let since = if first.vendor.compilers().next() == Some(first) {
                format!("{} makes", first.vendor)
            } else {
                format!("{first} and later make")
            };
            let all = if dialect.allows(Feature::PERMISSIVE) { " or `-fpermissive`" } else { "" };
            DefaultError {
                flag,
                note: format!("{since} this an error; with `-Wno-error={flag}`{all} it is a warning"),
            }
        });
        options.policy.follow_compiler(errors.collect(), compiler.groups().collect(), is_permissive);
        for flag in &self.others {
            if let Some(names) = flag.strip_prefix("-fsanitize=") {
                options.sanitizers.extend(names.split(',').map(|name| name.replace("kernel-", "")));
            } else if let Some(names) = flag.strip_prefix("-fno-sanitize=") {
                options.sanitizers.retain(|it| !names.split(',').any(|name| name == "all" || name == it));
            } else if !options.policy.obey(flag) {
                implied::change_features(flag, &mut dialect);
            }
        }
        if dialect.allows(Feature::PLAN9) {
            dialect.features |= Feature::EMBEDDED_MEMBERS;
        }
        options.dialect = dialect;
    }

    fn settle_paths(&mut self) -> Result<(), FlagError> {
        let search = &mut self.options.search;
        search.root = self.header_root.take().or(search.root.take());
        let root = search.root.as_deref().unwrap_or(Path::new("/"));
        let lists = [&mut search.quote, &mut search.user, &mut search.system, &mut search.last];
        for folder in lists.into_iter().flatten() {
            if let Ok(rest) = folder.strip_prefix("=") {
                *folder = root.join(rest);
            }
        }
        let Some(precompiled) = &self.precompiled_header else { return Ok(()) };
        let (header, forced): (PathBuf, _) =
            (precompiled.with_extension(""), &mut self.options.forced_includes);
        if header.is_file() && forced.iter().all(|other| other.file_name() != header.file_name()) {
            forced.insert(0, header);
        } else if forced.is_empty() {
            let name = precompiled.display();
            return Err(FlagError(format!("`{name}` is precompiled; name its header with `-include`")));
        }
        Ok(())
    }
}

/// `130100` for macOS 13.1, and `1090` for 10.9.
fn version_number(version: &str) -> u32 {
    let mut parts = version.split('.').map(|part| part.parse::<u8>().map_or(0, u32::from));
    let [major, minor, patch] = [(); 3].map(|()| parts.next().unwrap_or(0));
    if (major, minor) < (10, 10) {
        major * 100 + minor * 10 + patch
    } else {
        major * 10_000 + minor * 100 + patch
    }
}
