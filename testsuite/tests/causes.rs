//! Errors whose cause is in a header or in the flags.

use crate::common::Folder;

/// The errors of `main.c`, one on each line.
fn errors(folder: &Folder, flags: &str) -> String {
    let printed = folder.run(format!("check --format gcc main.c {flags}").trim_end()).stderr;
    printed.lines().filter(|line| line.contains(": error: ")).collect::<Vec<_>>().join("\n")
}

/// Checks the one error of some files, and what `fix` makes of the header that it is in.
#[track_caller]
fn check(files: &[(&str, &str)], error: &str, flags: &str, mended: &str) {
    let folder = Folder::with(files);
    assert_eq!(errors(&folder, ""), error);
    let (header, _) = error.split_once(':').unwrap();
    let run = folder.run(&format!("fix --write{flags} {header} main.c"));
    assert_eq!(folder.text(header), mended, "{}", run.stderr);
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert!(files.contains(&("main.c", &folder.text("main.c"))));
}

const TWICE: (&str, &str) = ("main.c", "#include \"point.h\"\n#include \"point.h\"\nPoint origin;\n");

#[test]
fn a_header_without_a_guard() {
    check(
        &[TWICE, ("point.h", "/* Points. */\ntypedef struct point { int x; } Point;\nenum axis { X };\n")],
        "point.h:2:1: error: `point.h` is included twice, and has no include guard [missing-guard]",
        "",
        "/* Points. */\n#ifndef POINT_H\n#define POINT_H\n\ntypedef struct point { int x; } Point;\nenum axis { X };\n\n#endif\n",
    );
}

#[test]
fn a_header_that_includes_itself_for_ever() {
    let folder = Folder::with(&[
        ("main.c", "#include \"a.h\"\n"),
        ("a.h", "#include \"b.h\"\n"),
        ("b.h", "#include \"a.h\"\n"),
    ]);
    assert!(errors(&folder, "").ends_with("is over the limit of 200 [limit]"));
    assert!(folder.run("check --format gcc main.c").stderr.contains("and has no include guard"));
}

#[test]
fn a_guard_that_defines_another_name() {
    check(
        &[
            TWICE,
            ("point.h", "#ifndef POINT_H\n#define PIONT_H\ntypedef struct point { int x; } Point;\n#endif\n"),
        ],
        "point.h:2:9: error: this include guard tests `POINT_H`, but defines `PIONT_H` [guard-mismatch]",
        "",
        "#ifndef POINT_H\n#define POINT_H\ntypedef struct point { int x; } Point;\n#endif\n",
    );
}

#[test]
fn two_headers_with_one_guard() {
    check(
        &[
            (
                "main.c",
                "#include \"list.h\"\n#include \"tree.h\"\nList list;\nTree tree;\nint depth = DEEPEST;\n",
            ),
            ("list.h", "#ifndef LIST_H\n#define LIST_H\ntypedef int List;\n#endif\n"),
            ("tree.h", "#ifndef LIST_H\n#define LIST_H\ntypedef int Tree;\nenum { DEEPEST };\n#endif\n"),
        ],
        "tree.h:1:9: error: `tree.h` is skipped, because `list.h` has the same include guard, `LIST_H` [shared-guard]",
        "",
        "#ifndef TREE_H\n#define TREE_H\ntypedef int Tree;\nenum { DEEPEST };\n#endif\n",
    );
}

#[test]
fn headers_that_include_each_other() {
    let room = "#pragma once\n#include \"door.h\"\ntypedef struct room { Door *door; } Room;\n";
    let door = "#pragma once\n#include \"room.h\"\ntypedef struct door { Room *from; Room *to; } Door;\n";
    check(
        &[("main.c", "#include \"room.h\"\nRoom hall;\n"), ("room.h", room), ("door.h", door)],
        "door.h:3:23: error: `Room` is not declared yet, because `room.h` and `door.h` include each other [include-cycle]",
        " --guess",
        &door.replace("typedef", "typedef struct room Room;\ntypedef"),
    );
}

const BROKEN_MACRO: [(&str, &str); 2] =
    [("main.c", "#include \"size.h\"\nint a[SIZE];\nint b[SIZE];\n"), ("size.h", "#define SIZE (2 * 4))\n")];

#[test]
fn a_macro_in_a_header() {
    let error = "size.h:1:21: error: the definition of `SIZE` has an extra `)` [define-slip]";
    check(&BROKEN_MACRO, error, "", "#define SIZE (2 * 4)\n");
    // A header that is not named is not changed, and neither are the calls.
    assert_eq!(Folder::with(&BROKEN_MACRO).run("fix --guess main.c").stdout, "");
}

#[test]
fn a_macro_in_a_system_header() {
    let folder = Folder::with(&[BROKEN_MACRO[0], ("system/size.h", "#define SIZE (2 * 4))\n")]);
    assert!(errors(&folder, "-isystem system").starts_with("system/size.h:1:"));
    assert_eq!(folder.run("fix --guess main.c -isystem system").stdout, "");
}

#[test]
fn a_header_gets_the_flags_of_a_file_that_includes_it() {
    let database = r#"[{"directory": "..", "file": "other.c", "arguments": ["cc", "other.c"]},
        {"directory": "..", "file": "main.c", "arguments": ["cc", "-DWORD=int", "-Iinclude", "main.c"]}]"#;
    let folder = Folder::with(&[
        ("build/compile_commands.json", database),
        ("other.c", "int other;\n"),
        ("main.c", "#include <all.h>\n"),
        ("include/all.h", "#include \"a.h\"\n"),
        ("include/a.h", "WORD first(void)\nWORD second(void);\n"),
        ("unused.h", ""),
    ]);
    let run = folder.run("fix -p build --write include/a.h");
    assert_eq!(folder.text("include/a.h"), "WORD first(void);\nWORD second(void);\n", "{}", run.stderr);
    assert!(folder.run("fix -p build unused.h").stderr.contains("1 file: nothing to repair"));
}

#[test]
fn an_error_that_is_mended_in_a_header_is_not_left_in_its_includer() {
    let folder = Folder::with(&[
        ("u.c", "#include \"s.h\"\nstruct s one;\n"),
        ("s.h", "struct s { int a, b };\nint f(void)\nint g(void);\n"),
    ]);
    for line in ["fix s.h u.c", "fix --write u.c s.h"] {
        let run = folder.run(line);
        assert!(run.status == 0 && run.stderr.ends_with("no errors left\n"), "{}", run.stderr);
    }
}

#[test]
fn a_name_that_a_feature_macro_hides() {
    let header = "typedef unsigned long count_t;\n#if defined _POSIX_C_SOURCE || defined _GNU_SOURCE\n\
        typedef long scount_t;\nint count_lines(void);\n#endif\n#ifdef _GNU_SOURCE\nenum { ALL_LINES };\n#endif\n";
    let source = "/* Counts. */\n#include <count.h>\nint f(void) {\n    scount_t n = count_lines();\n    return n;\n}\n";
    let folder = Folder::with(&[("system/count.h", header), ("main.c", source)]);
    assert_eq!(
        errors(&folder, "-std=c99 -isystem system"),
        "main.c:4:5: error: the system's headers declare `scount_t` only if `_POSIX_C_SOURCE` is defined [hidden-name]"
    );
    assert_eq!(folder.run("fix main.c -std=c99 -isystem system").stdout, "");
    let guessed = folder.run("fix --guess --stdout main.c -std=c99 -isystem system").stdout;
    assert_eq!(guessed, source.replace("#include", "#define _POSIX_C_SOURCE 200809L\n#include"));

    folder.write("main.c", "#include <count.h>\nint all = ALL_LINES;\n");
    assert!(errors(&folder, "-isystem system").ends_with("only if `_GNU_SOURCE` is defined [hidden-name]"));
}

#[test]
fn a_cause_hides_no_error_that_it_does_not_explain() {
    let header = "#ifdef _GNU_SOURCE\nint count_lines(void);\n#endif\n";
    // The error is reported at the lost brace, far above the place where parsing stops.
    let function = "int g(int n) {\n    if (n) {\n        n++;\n\n    n--;\n    return n;\n}\n";
    for first in ["int f(void) { return count_lines(); }\n", "enum e : char { A };\n"] {
        let source = format!("#include <count.h>\n{first}{function}");
        let folder = Folder::with(&[("system/count.h", header), ("main.c", &source)]);
        assert!(errors(&folder, "-isystem system").contains("`}`"), "{source}");
    }
}
