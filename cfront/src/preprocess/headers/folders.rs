//! Finds the headers of a compiler and of its C library on the disk, without running anything.

use std::path::{Path, PathBuf};

use crate::toolchain::compilers::Vendor;
use crate::toolchain::options::Options;
use crate::toolchain::target::{Family, System, Target, Triple};

/// Apple's frameworks that hold further frameworks.
const UMBRELLAS: [&str; 4] = ["CoreServices", "ApplicationServices", "Carbon", "Accelerate"];

/// The standard folders for one compiler and target.
#[derive(Debug, Default)]
pub(in crate::preprocess) struct Toolchain {
    /// The compiler's own headers. If there are none, the bundled ones stand in their place.
    pub own: Vec<PathBuf>,
    pub library: Vec<PathBuf>,
    pub frameworks: Vec<PathBuf>,
}

/// What a folder holds, sorted by name.
fn listing(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().into_iter().flatten().flatten().map(|it| it.path()).collect();
    paths.sort();
    paths
}

fn name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

fn major_version(path: &Path) -> u32 {
    name(path).split(|c: char| !c.is_ascii_digit()).next().and_then(|it| it.parse().ok()).unwrap_or(0)
}

fn rooted(options: &Options, path: &str) -> PathBuf {
    options.search.root.as_deref().unwrap_or(Path::new("/")).join(path)
}

/// The folder above the compiler's `bin`.
fn program_prefix(options: &Options) -> Option<&Path> {
    options.search.program.as_deref()?.parent()?.parent()
}

/// Where a gcc for the target and its library are installed.
fn gcc_prefix(options: &Options) -> PathBuf {
    let own = if options.dialect.compiler.vendor == Vendor::Gcc { program_prefix(options) } else { None };
    options.search.gcc_prefix.as_deref().or(own).map_or_else(|| rooted(options, "usr"), Path::to_path_buf)
}

/// The folder of the gcc for the target, such as `lib/gcc/avr/5.4.0`. Of several, it takes the one
/// nearest to the version whose macros are predefined.
pub(in crate::preprocess) fn gcc_folder(options: &Options) -> Option<PathBuf> {
    let prefix = gcc_prefix(options);
    let target = &options.target;
    let program = options.search.program.as_deref().map_or("", name);
    let wanted = options.dialect.compiler.release().major;
    let machines =
        ["lib/gcc", "lib64/gcc", "lib/gcc-cross"].into_iter().flat_map(|it| listing(&prefix.join(it)));
    let ranked = machines.filter_map(|folder| {
        let other = Triple::named(name(&folder))?.target;
        let rank = (!program.starts_with(name(&folder)), other.triple != target.triple);
        other.is_like(target).then_some((rank, folder))
    });
    let versions = ranked.flat_map(|(rank, folder)| listing(&folder).into_iter().map(move |it| (rank, it)));
    let usable = versions.filter(|(_, folder)| folder.join("include/stddef.h").is_file());
    usable.min_by_key(|(rank, folder)| (*rank, major_version(folder).abs_diff(wanted))).map(|best| best.1)
}

fn clang_folder(options: &Options) -> Option<PathBuf> {
    let prefix = program_prefix(options)?;
    let versions = ["lib/clang", "lib64/clang"].into_iter().flat_map(|it| listing(&prefix.join(it)));
    versions.filter(|folder| folder.join("include/stddef.h").is_file()).max_by_key(|it| major_version(it))
}

impl Toolchain {
    pub fn find(options: &Options) -> Toolchain {
        let target = &options.target;
        let is_native = target.is_like(&Target::HOST);
        let compiler = options.dialect.compiler;
        let gcc = if !is_native || target.system == System::Mingw {
            gcc_folder(options)
        } else if compiler.vendor == Vendor::Gcc && compiler != Vendor::Gcc.usual_release() {
            // The bundled headers stand for those of the usual release, and for one that is not installed.
            gcc_folder(options).filter(|folder| Vendor::Gcc.release(major_version(folder)) == compiler)
        } else {
            None
        };
        let own = match compiler.vendor {
            Vendor::Gcc => gcc.clone(),
            Vendor::Clang => clang_folder(options),
            Vendor::Msvc => None,
        };
        let own = own.iter().flat_map(|folder| ["include", "include-fixed"].map(|part| folder.join(part)));
        let mut toolchain = Toolchain { own: own.filter(|it| it.is_dir()).collect(), ..Toolchain::default() };
        let machine = gcc.as_deref().and_then(Path::parent).map_or(target.triple, name);
        match target.system {
            System::Linux if let Some(musl) = musl_folder(options) => toolchain.own.insert(0, musl),
            System::Linux => toolchain.library = linux_folders(options, machine),
            System::Bare | System::Mingw => toolchain.library = cross_folders(options, machine),
            System::Msvc => toolchain.library = msvc_folders(options),
            System::MacOs => toolchain.add_sdk(options),
        }
        toolchain
    }

    fn add_sdk(&mut self, options: &Options) {
        let usual = [
            "/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk",
            "/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk",
        ];
        let given = options.search.root.clone().or_else(|| std::env::var_os("SDKROOT").map(PathBuf::from));
        let Some(sdk) = given.or_else(|| usual.into_iter().map(PathBuf::from).find(|it| it.is_dir())) else {
            return;
        };
        let local =
            (cfg!(target_os = "macos") && options.search.root.is_none()).then(|| "/usr/local/include".into());
        self.library = local.into_iter().chain([sdk.join("usr/include")]).collect();
        let frameworks = sdk.join("System/Library/Frameworks");
        let inner = UMBRELLAS.map(|name| frameworks.join(format!("{name}.framework/Frameworks")));
        self.frameworks = [frameworks].into_iter().chain(inner).collect();
    }
}

/// The headers of a musl that is installed beside another C library. They hide the compiler's.
fn musl_folder(options: &Options) -> Option<PathBuf> {
    if !options.search.is_musl {
        return None;
    }
    let specific = format!("usr/include/{}", options.target.triple.replace("gnu", "musl"));
    let places = [&specific, "usr/lib/musl/include", "usr/local/musl/include"];
    places.into_iter().map(|it| rooted(options, it)).find(|it| it.is_dir())
}

/// The C library that a compiler brings along although it builds for this machine, as conda's do.
fn own_library(options: &Options) -> Option<PathBuf> {
    let prefix = program_prefix(options).filter(|prefix| !prefix.starts_with("/usr"))?;
    let is_for_target = |folder: &PathBuf| {
        Triple::named(name(folder)).is_some_and(|it| it.target.triple == options.target.triple)
    };
    let roots = listing(prefix).into_iter().filter(is_for_target);
    roots.map(|folder| folder.join("sysroot/usr/include")).find(|folder| folder.join("stdio.h").is_file())
}

fn linux_folders(options: &Options, machine: &str) -> Vec<PathBuf> {
    if options.search.root.is_none()
        && let Some(library) = own_library(options)
    {
        return vec![library];
    }
    let target = &options.target;
    let usual =
        |specific| vec![rooted(options, "usr/local/include"), specific, rooted(options, "usr/include")];
    let specific = rooted(options, &format!("usr/include/{}", target.triple));
    if target.triple == Target::HOST.triple || options.search.root.is_some() {
        return usual(specific);
    }
    let mut folders = cross_folders(options, machine);
    if folders.is_empty() && specific.is_dir() {
        return usual(specific);
    }
    if folders.is_empty() && target.family == Family::X86 {
        // glibc's x86-64 headers serve i386 and x32 too, once their 32-bit part is installed.
        let wide = rooted(options, "usr/include/x86_64-linux-gnu");
        let stubs = if target.word_size == 8 { "gnu/stubs-x32.h" } else { "gnu/stubs-32.h" };
        if wide.join(stubs).is_file() || rooted(options, "usr/include").join(stubs).is_file() {
            return usual(wide);
        }
    }
    // A distribution's cross compiler shares the headers of libraries with the native one.
    if !folders.is_empty() && program_prefix(options).is_some_and(|prefix| prefix.starts_with("/usr")) {
        folders.extend([specific, rooted(options, "usr/include")]);
    }
    folders
}

/// The C library of a cross compiler. `machine` is the name that its folders have.
fn cross_folders(options: &Options, machine: &str) -> Vec<PathBuf> {
    let prefix = gcc_prefix(options);
    let specs = options.search.specs.as_deref();
    let mut places = match &options.search.root {
        Some(root) => vec![root.join("include/wasm32-wasi"), root.join("include"), root.join("usr/include")],
        None => [
            "M/include",
            "lib/M/include",
            "M/libc/usr/include",
            "M/sysroot/usr/include",
            "sysroot/usr/include",
        ]
        .into_iter()
        .chain(["M/sys-root/mingw/include"])
        .map(|place| prefix.join(place.replace('M', machine)))
        .collect(),
    };
    if specs == Some("picolibc.specs") {
        places.insert(0, prefix.join(format!("lib/picolibc/{machine}/include")));
    }
    match (options.target.system, options.target.family) {
        // A MinGW that runs on Windows has its headers at the top.
        (System::Mingw, _) if prefix.join("include/_mingw.h").is_file() => {
            places.push(prefix.join("include"))
        }
        (_, Family::Wasm) => places.push(prefix.join("include/wasm32-wasi")),
        _ => {}
    }
    let Some(library) = places.into_iter().find(|place| place.join("stdio.h").is_file()) else {
        return Vec::new();
    };
    let nano = ["newlib-nano", "nano"].map(|part| library.join(part));
    nano.into_iter().filter(|it| specs == Some("nano.specs") && it.is_dir()).chain([library]).collect()
}

/// The folders in `INCLUDE`, or else those of the compiler and of the latest Windows SDK.
fn msvc_folders(options: &Options) -> Vec<PathBuf> {
    if let Some(root) = &options.search.root {
        return vec![root.join("include")];
    }
    if let Ok(folders) = std::env::var("INCLUDE") {
        return folders.split(';').filter(|it| !it.is_empty()).map(PathBuf::from).collect();
    }
    let programs = |variable| std::env::var_os(variable).map(PathBuf::from);
    let beside =
        options.search.program.iter().flat_map(|program| program.ancestors().take(5).map(PathBuf::from));
    let studios = programs("ProgramFiles").map(|it| listing(&it.join("Microsoft Visual Studio")));
    let editions = studios.into_iter().flatten().flat_map(|year| listing(&year));
    let installed = editions.flat_map(|edition| listing(&edition.join("VC/Tools/MSVC"))).rev();
    let mut runtimes = beside.chain(installed).map(|folder| folder.join("include"));
    let Some(runtime) = runtimes.find(|folder| folder.join("vcruntime.h").is_file()) else {
        return Vec::new();
    };
    let kit = programs("ProgramFiles(x86)").and_then(|it| listing(&it.join("Windows Kits/10/Include")).pop());
    let parts = kit.iter().flat_map(|kit| ["ucrt", "shared", "um", "winrt"].map(|part| kit.join(part)));
    [runtime].into_iter().chain(parts).collect()
}
