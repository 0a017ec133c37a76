//! Headers that are checked by name, the manual's commit hook, and the rules for make.

use crate::common::Folder;

const NONE: [&str; 0] = [];
const PART: &str = "#ifndef ALL_H\n#error include all.h\n#endif\nstruct part { handle first; };\n";

fn project() -> Folder {
    Folder::with(&[
        ("include/all.h", "#define ALL_H\ntypedef int handle;\n#include \"lib/part.h\"\n"),
        ("include/lib/part.h", PART),
        ("cfront.toml", "flags = ['-Iinclude']"),
        ("src/a.c", "#if 0\n#include <all.h>\n#endif\n"),
        ("src/b.c", "#include <all.h>\nvoid f(void) { int own; }\n"),
    ])
}

#[test]
fn a_header_is_checked_as_its_includer_sees_it() {
    let folder = project();
    let run = folder.run("check -Wall include/lib/part.h");
    assert_eq!(
        run.stderr,
        "cfront: checking include/lib/part.h as src/b.c sees it\ninclude/lib/part.h: passed\n"
    );

    let fixed = format!("{PART}extern handle second;\nextern handle third;\n");
    folder.write("include/lib/part.h", fixed.replace("second;", "second"));
    assert_eq!(folder.findings("-Wall include/lib/part.h"), ["include/lib/part.h:5 missing-token"]);
    assert_eq!(folder.run("fix --write include/lib/part.h").status, 0);
    assert_eq!(folder.text("include/lib/part.h"), fixed);
    assert_eq!(folder.findings("include/lib/part.h include/all.h"), NONE);
}

#[test]
fn an_includer_that_may_hide_a_fault_is_not_used() {
    let folder = project();
    let alone = ["include/lib/part.h:2 error-directive", "include/lib/part.h:4 unknown-type"];
    for includer in ["#include <lost.h>\n#include <all.h>\n", "#include <all.h>\nint b = lost;\n", ""] {
        folder.write("src/b.c", includer);
        assert_eq!(folder.findings("include/lib/part.h"), alone, "{includer}");
    }
}

#[test]
#[cfg(unix)]
fn the_manuals_hook_checks_what_is_staged() {
    use std::process::Command;

    let manual = include_str!("../../docs/adopting.md");
    let script = manual.split("```sh\n#!/bin/sh\n").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    let folder = Folder::with(&[("cfront.toml", "exclude = ['vendor/']"), ("vendor/v.c", "broken")]);
    let run = |program: &str, arguments: &[&str]| {
        let programs = std::path::Path::new(crate::common::PROGRAM).parent().unwrap();
        let mut command = Command::new(program);
        command.args(arguments).current_dir(folder.path("")).env_clear();
        command.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
        command.output().map(|output| output.status.success())
    };
    if run("git", &["init"]).is_err() {
        return eprintln!("git is not installed");
    }
    let passes = |staged: [&str; 2], working: [&str; 2]| {
        let write = |texts: [&str; 2]| {
            ["a b.c", "h.h"].iter().zip(texts).for_each(|(name, text)| folder.write(name, text))
        };
        write(staged);
        assert!(run("git", &["add", "."]).unwrap());
        write(working);
        run("sh", &["-c", script]).unwrap()
    };
    let good = ["#include \"h.h\"\nint a = H;\n", "#define H 1\n"];
    for broken in [["int a = 1\n", good[1]], [good[0], "#define H 1 +\n"]] {
        assert!(!passes(broken, good));
        assert!(passes(good, broken));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn rules_quote_odd_names_as_gcc_does() {
    use std::os::unix::ffi::OsStrExt;

    let names =
        [("a b.h", r"a\ b.h"), (r"c\ d.h", r"c\\\ d.h"), ("e\tf.h", "e\\\tf.h"), ("g#$:.h", r"g\#$$:.h")];
    let folder = Folder::with(&names.map(|(name, _)| (name, "")));
    let source = std::ffi::OsStr::from_bytes(b"\xe9.c");
    let text = String::from_iter(names.map(|(name, _)| format!("#include \"{name}\"\n")));
    std::fs::write(folder.path("").join(source), text).unwrap();
    assert!(folder.command("check -q -MMD -MF rule").arg(source).status().unwrap().success());
    let headers = String::from_iter(names.map(|(_, quoted)| format!(" \\\n  {quoted}")));
    assert_eq!(folder.read("rule"), [b"\xe9.o: \\\n  \xe9.c", headers.as_bytes(), b"\n"].concat());
}
