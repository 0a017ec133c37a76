//! Folders, compilation databases, shards, and rules for make.

use crate::common::Folder;

const GOOD: &str = "int one(void) { return 1; }\n";
const BROKEN: &str = "int one(void) { return 1 }\n";

/// The path and verdict of each file that `check` takes.
fn verdicts(folder: &Folder, arguments: &str) -> Vec<String> {
    let document = folder.run(&format!("check --format json {arguments}")).json();
    let line = |file: &serde_json::Value| format!("{} {}", file["path"], file["verdict"]).replace('"', "");
    document["files"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn a_folder_gives_its_c_files_in_order_whatever_their_sizes() {
    let big = format!("{BROKEN}/*{}*/\n", " ".repeat(10_000));
    let folder = Folder::with(&[
        ("z.c", &big),
        ("a/b.c", BROKEN),
        ("m.c", GOOD),
        (".git/x.c", BROKEN),
        ("n.cpp", "?"),
    ]);
    for jobs in [1, 4] {
        let run = folder.run(&format!("check --format gcc -j{jobs} ."));
        let lines: Vec<_> = run
            .stderr
            .lines()
            .filter(|line| !line.contains("note:"))
            .map(|line| line.split(':').next().unwrap())
            .collect();
        assert_eq!((run.status, lines), (1, vec!["a/b.c", "z.c", "3 files"]));
        assert!(run.stderr.ends_with("3 files: 1 passed, 2 failed; 2 errors\n"), "{}", run.stderr);
    }
}

#[test]
fn a_bad_file_does_not_stop_the_rest() {
    let folder = Folder::with(&[("a.c", GOOD), ("empty/notes.txt", "")]);
    assert_eq!(
        verdicts(&folder, "lost.c empty a.c ./a.c"),
        ["lost.c unchecked", "empty unchecked", "a.c passed"]
    );
    assert_eq!(folder.run("check lost.c a.c").status, 2);
}

#[test]
fn a_headers_error_is_reported_once_and_fails_each_includer() {
    let folder =
        Folder::with(&[("h.h", BROKEN), ("a.c", "#include \"h.h\"\n"), ("sub/b.c", "#include \"../h.h\"\n")]);
    let run = folder.run("check --format gcc .");
    assert_eq!(run.stderr.matches("error:").count(), 1, "{}", run.stderr);
    assert!(run.stderr.ends_with("2 files: 0 passed, 2 failed; 1 error\n"));
}

#[test]
fn files_that_share_a_header_get_what_each_gets_alone() {
    let header = "extern char buffer[SIZE];\nstatic inline int share(int n) { return n / (int)(sizeof buffer - 3); }\n\
        _Static_assert(sizeof buffer < 5, \"too large\");\n";
    let folder = Folder::with(&[("h.h", header)]);
    let sizes = [2, 2, 2, 3, 2, 4, 5, 2, 2, 4];
    for (number, size) in sizes.iter().enumerate() {
        folder.write(&format!("{number}.c"), format!("#define SIZE {size}\n#include \"h.h\"\n"));
    }
    let alone = |number| folder.run(&format!("check --format json {number}.c")).json()["files"][0].clone();
    let alone = Vec::from_iter((0..sizes.len()).map(alone));
    let counts = alone.iter().map(|file| file["diagnostics"].as_array().unwrap().len());
    assert_eq!(Vec::from_iter(counts), [0, 0, 0, 1, 0, 0, 1, 0, 0, 0]);
    for jobs in [1, 2] {
        assert_eq!(
            folder.run(&format!("check --format json -j{jobs} .")).json()["files"].as_array(),
            Some(&alone)
        );
    }
}

fn project() -> Folder {
    let database = r#"[
        {"directory": ".", "file": "../src/b.c", "arguments": ["ccache", "cc", "@flags.rsp", "--weird", "-c", "../src/b.c"]},
        {"directory": "..", "file": "src/a.c", "command": "cc -I inc '-DNAME=\"a b\"' -MD -MF a.d -o a.o -c src/a.c"},
        {"directory": "..", "file": "src/c.c", "command": "cc -std=c3000 -c src/c.c"},
        {"directory": "..", "file": "src/d.cpp", "command": "c++ -c src/d.cpp"},
        {"directory": "..", "file": "src/e.c", "command": "cc -x c++ -c src/e.c"}
    ]"#;
    let source = "#include <h.h>\n_Static_assert(sizeof NAME == 4, \"\");\n";
    Folder::with(&[
        ("build/compile_commands.json", &format!("\u{feff}{database}")),
        ("build/flags.rsp", "-I../inc\r\n-DNAME=\\\"abc\\\"\r\n"),
        ("inc/h.h", GOOD),
        ("src/a.c", source),
        ("src/b.c", source),
        ("src/c.c", GOOD),
    ])
}

#[test]
fn a_database_gives_each_c_file_its_own_flags() {
    let folder = project();
    let expected = ["src/a.c passed", "src/b.c passed", "src/c.c unchecked"];
    assert_eq!(verdicts(&folder, "-p build"), expected);
    assert_eq!(verdicts(&folder, "-p build/compile_commands.json src"), expected);
    assert_eq!(verdicts(&folder, "-p build src/b.c -UNAME"), ["src/b.c failed"]);
    assert!(!folder.path("a.d").exists(), "the build's own files are left alone");
}

#[test]
fn shards_cover_each_file_once() {
    let folder = project();
    let mut parts: Vec<_> =
        (1..=4).flat_map(|part| verdicts(&folder, &format!("-p build --shard {part}/4"))).collect();
    parts.sort();
    assert_eq!(parts, verdicts(&folder, "-p build"));
}

#[test]
fn wrong_usage_gets_its_reason() {
    let folder = project();
    folder.write("cut.json", "[{\"file\": ");
    folder.write("none.json", "[]");
    folder.write("loop", "@loop");
    for (arguments, reason) in [
        ("-p cut.json", "it is not a compilation database"),
        ("-p none.json", "`none.json` lists no C file"),
        ("-p build inc", "lists no C file at `inc`"),
        ("-p src", "cannot read `src/compile_commands.json`"),
        ("--shard 0/3 src", "I from 1 to N"),
        ("-j0 src", "invalid value"),
        ("--recovery penalty src", "possible values"),
        ("@loop", "over the limit"),
        ("-MD -MF src/c.c src/c.c", "would overwrite the input"),
    ] {
        let run = folder.run(&format!("check {arguments}"));
        assert!(run.status == 2 && run.stderr.contains(reason), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn rules_for_make_name_the_headers() {
    let source = "#include <stdio.h>\n#include <s.h>\n#include \"my $h.h\"\n#include \"my $h.h\"\n";
    let folder = Folder::with(&[("a.c", source), ("my $h.h", ""), ("system/s.h", "")]);
    assert_eq!(folder.run("check -isystem system -MD a.c").status, 0);
    assert_eq!(folder.text("a.d"), "a.o: \\\n  a.c \\\n  system/s.h \\\n  my\\ $$h.h\n");
    folder.run("check -isystem system -MMD -MP -MF rules -MT a.ok a.c");
    assert_eq!(folder.text("rules"), "a.ok: \\\n  a.c \\\n  my\\ $$h.h\nmy\\ $$h.h:\n");
}

#[test]
fn the_bundled_headers_serve_a_machine_without_any() {
    let source = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <math.h>\n\
        int main(void) { printf(\"%f %zu\\n\", sqrt(2.0), strlen(\"\")); return EXIT_SUCCESS; }\n";
    let run = Folder::with(&[("a.c", source)]).run("check -Wall a.c");
    assert_eq!((run.status, run.stderr.as_str()), (0, "a.c: passed\n"));
}

#[test]
fn each_classic_strategy_reports_and_goes_on() {
    let folder = Folder::with(&[("a.c", "int f(void) {\n  return 1\n}\nint g(void) { return lost; }\n")]);
    for name in ["cfront", "yayacc", "forward-move", "valid-pair", "panic"] {
        let run = folder.run(&format!("check --format gcc --recovery {name} a.c"));
        assert!(run.status == 1 && run.stderr.contains("`lost` is not declared"), "{name}: {}", run.stderr);
    }
    assert!(folder.run("fix --guess --stdout --recovery yayacc a.c").stdout.contains("  return 1;\n}"));
}
