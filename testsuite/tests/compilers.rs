//! The verdict of each release of gcc and clang, and how cfront learns which one the user has.
//!
//! A line of cases/compilers/*.txt has three parts with `|` between: the releases that accept the program, its flags,
//! and the program, in which `⏎` is a line break. The first line of a file names the releases that were asked.

use std::io::Write;
use std::process::{Command, Stdio};

use cfront::{Options, Unit};

use crate::common::{Folder, PROGRAM};

const TABLES: [&str; 2] =
    [include_str!("../cases/compilers/versions.txt"), include_str!("../cases/compilers/rare.txt")];

/// The names that `gcc 9-11, clang 14` stands for: `gcc-9`, `gcc-10` and so on.
fn releases(list: &str) -> Vec<String> {
    let ranges = list.split(',').filter_map(|range| range.trim().split_once(' '));
    let expand = |(vendor, range): (&str, &str)| {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        Vec::from_iter(
            (first.parse::<u32>().unwrap()..=last.parse().unwrap()).map(|major| format!("{vendor}-{major}")),
        )
    };
    ranges.flat_map(expand).collect()
}

/// Visits each program with each release that was asked, its flags, and whether that release accepts it.
fn each_case(mut visit: impl FnMut(&str, &str, &str, bool)) {
    for table in TABLES {
        let (asked, lines) = table.split_once('\n').unwrap();
        let asked = releases(asked.strip_prefix("# ").unwrap());
        for line in lines.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let [accepting, flags, program] = Vec::from_iter(line.splitn(3, '|'))[..] else {
                panic!("{line}")
            };
            let accepting = releases(accepting);
            let program = program.trim().replace('⏎', "\n") + "\n";
            asked.iter().for_each(|release| visit(release, flags, &program, accepting.contains(release)));
        }
    }
}

fn cfront_accepts(release: &str, flags: &str, program: &str) -> bool {
    let fixed = ["--compiler", release, "--target=x86_64-linux-gnu", "--sysroot=nowhere"];
    let options = Options::from_flags(fixed.into_iter().chain(flags.split_whitespace()));
    options.is_ok_and(|options| !Unit::from_source("case.c", program, &options).has_errors())
}

#[test]
fn each_release_gets_its_own_verdict() {
    let mut wrong = Vec::new();
    each_case(|release, flags, program, is_valid| {
        if cfront_accepts(release, flags, program) != is_valid {
            wrong.push(format!("{release}{flags}: {program}"));
        }
    });
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn gcc_accepts(flags: &str, program: &[u8]) -> bool {
    let mut command = Command::new("gcc");
    command.args(["-fsyntax-only", "-xc", "-"]).args(flags.split_whitespace());
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    // It may refuse the flags before it reads.
    let _ = child.stdin.take().unwrap().write_all(program);
    child.wait().unwrap().success()
}

/// The installed gcc, such as `gcc-12`, if it is a real one for x86-64 Linux.
fn installed_gcc() -> Option<String> {
    let ask = |flag| String::from_utf8(Command::new("gcc").arg(flag).output().ok()?.stdout).ok();
    let machine = ask("-dumpmachine")?;
    let is_real =
        machine.starts_with("x86_64") && machine.contains("linux") && !ask("--version")?.contains("clang");
    let version = ask("-dumpversion")?;
    is_real.then(|| format!("gcc-{}", version.trim().split('.').next().unwrap_or_default()))
}

#[test]
fn the_installed_gcc_gives_the_same_verdicts() {
    let Some(gcc) = installed_gcc() else { return eprintln!("skipped, because no gcc is installed") };
    each_case(|release, flags, program, _| {
        if release == gcc {
            assert_eq!(
                cfront_accepts(&gcc, flags, program),
                gcc_accepts(flags, program.as_bytes()),
                "{flags}: {program}"
            );
        }
    });
}

/// What `cfront check -v` says of an empty file, with this `$CC` and with `PATH` as the folder's `bin`.
fn verbose(folder: &Folder, variable: &str, flags: &[&str]) -> String {
    folder.write("a.c", "int a;\n");
    let mut command = Command::new(PROGRAM);
    command.args(["check", "-v", "a.c"]).args(flags).current_dir(folder.path(""));
    let output = command.env("CC", variable).env("PATH", folder.path("bin")).output().unwrap();
    String::from_utf8(output.stderr).unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{text}");
}

#[test]
fn the_compiler_comes_from_a_flag_or_else_from_the_environment() {
    let folder = Folder::with(&[]);
    let from_variable =
        ["gcc 15 (`gcc-15`, from `$CC`; the version is in its name)", "gnu23 (the compiler's default)"];
    assert_has(&verbose(&folder, "ccache gcc-15", &[]), &from_variable);
    let flags = ["--compiler=clang-16", "-std=c11", "-Iinclude"];
    assert_has(
        &verbose(&folder, "gcc-15", &flags),
        &["clang 16", "c11 (from the command line)", "include (-I)"],
    );
    assert_has(
        &verbose(&folder, "gcc-15", &["--target=wasm32-wasi"]),
        &["clang 19 (none is named or found)"],
    );
    assert_has(&verbose(&folder, "sdcc", &[]), &["cfront: the compiler in `$CC` is unknown", "a.c: passed"]);
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn the_cc_on_the_path_is_read_from_its_installation() {
    let folder = Folder::with(&[("bin/cc", ""), ("lib/gcc/x86_64-linux-gnu/14/include/stddef.h", "")]);
    assert_has(&verbose(&folder, "", &[]), &["gcc 14 (`cc`, from `PATH`", "14/include (the installation)"]);
}

#[test]
fn a_version_beyond_the_rows_gets_one_line() {
    let run = Folder::with(&[("a.c", "bool b;"), ("b.c", "int n;")]).run("check --compiler gcc-99 a.c b.c");
    assert_eq!(
        (run.status, run.stderr.matches("gcc 99 is newer than any that cfront knows").count()),
        (0, 1)
    );
}

#[test]
fn an_error_by_default_names_its_cause_and_the_way_back() {
    let folder = Folder::with(&[("old.c", "void f();\nmain() { f(1); }\nvoid f(int n) {}\n")]);
    let run = folder.run("check --format gcc --compiler gcc-15 old.c");
    assert_has(
        &run.stderr,
        &[
            "gcc 14 and later make this an error",
            "`-fpermissive`",
            "gcc 15 reads C23 by default; `-std=gnu17`",
        ],
    );
    assert_eq!(folder.run("check --compiler gcc-15 -std=gnu17 -fpermissive old.c").status, 0);
    let fixed = folder.run("fix --stdout --compiler gcc-15 old.c");
    assert_eq!(
        (fixed.status, fixed.stdout.as_str()),
        (0, "void f(int);\nint main() { f(1); }\nvoid f(int n) {}\n")
    );
}
