//! `cfront check --link`.

use crate::common::Folder;

const NONE: [&str; 0] = [];

/// The diagnostics in gcc's format for `a.c` and `main.c`, whose `main` has this body.
fn linked(a: &str, declarations: &str, body: &str, flags: &str) -> String {
    let main = format!("{declarations}\nint main(void) {{ {body}; return 0; }}\n");
    let folder = Folder::with(&[("a.c", &format!("{a}\n")), ("main.c", &main)]);
    folder.run(format!("check -q --link --format gcc a.c main.c {flags}").trim()).stderr
}

#[test]
fn each_fault_is_named_with_its_cause() {
    for (a, declarations, body, expected) in [
        ("int a;", "void lost(void);", "lost()", "error: `lost` is used, but no file defines it"),
        ("static int n; int *p = &n;", "extern int n;", "n = 1", "but its definition is `static`"),
        (
            "void reset(void) {}",
            "void rest(void);",
            "rest()",
            "a.c:1:6: note: `reset` is spelled much like it",
        ),
        (
            "int a;\n#ifdef T\nvoid t(void) {}\n#endif",
            "void t(void);",
            "t()",
            "a.c:3:6: note: `#ifdef T` skips it",
        ),
        ("int a;", "inline void f(void) {}", "f()", "it is `inline`, and has no external definition"),
        ("int a;", "void g(void); static inline void f(void) { g(); }", "f()", "`g` is used, but"),
        ("int n;", "int n;", "", "error: `n` is defined in more than one file"),
        ("int n;", "int n;", "", "main.c:1:1: note: perhaps make it `extern`"),
        (
            "int f(void) { return 0; }",
            "int g(void) __asm__(\"f\"); int g(void) { return 1; }",
            "",
            "`f` is defined in more",
        ),
        ("char s[] = \"\";", "extern char *s;", "s = 0", "its type is `char *` here, and `char[1]` there"),
        ("int v[2];", "extern int v[3];", "v[0] = 0", "error: `v` does not match its definition"),
        ("const int c = 1;", "extern int c;", "c = 2", "its type is `int` here, and `const int` there"),
        ("_Thread_local int t;", "extern int t;", "t = 1", "it is thread-local only there"),
        ("int f;", "void f(void);", "f()", "its type is `void (void)` here, and `int` there"),
        ("void f(long n) {}", "void f(int);", "f(1)", "parameter 1 is `int` here, and `long` there"),
        ("void f(int a, int b) {}", "void f();", "f(1)", "it is called with 1 argument, and needs 2"),
        ("void f(double d) {}", "void f();", "f(1)", "argument 1 is not passed as `double`"),
        ("double f(void) { return 1; }", "", "f()", "its result is `int` here, and `double` there"),
        ("int (*const t[2])(int, ...);", "extern int t;", "t = 1", "and `int (*const [2])(int, ...)` there"),
        ("unsigned u;", "extern int u;", "u = 1", "warning: `u` differs from its definition"),
        (
            "struct s { int x, y; } v;",
            "extern struct s { int y, x; } v;",
            "v.x = 1",
            "error: `struct s` has two layouts, and `v` passes it between them: `y` is at offset 0 here, and at offset 4 there",
        ),
    ] {
        let said = linked(a, declarations, body, "");
        assert!(said.contains(expected), "{expected}:\n{said}");
    }
}

#[test]
fn what_a_linker_accepts_is_quiet() {
    for (a, declarations, body, flags) in [
        ("int a;", "#include <stdio.h>\nint abs(int);", "puts(\"\"); abs(1)", ""),
        ("int a;", "void w(void) __attribute__((weak));", "if (w) w()", ""),
        ("int a;", "#pragma weak w\nvoid w(void);", "w()", ""),
        ("__attribute__((weak)) void f(void) {}", "void f(void) {}", "f()", ""),
        ("int n;", "int n;", "n = 1", "-fcommon"),
        ("int n = 1;", "int n;", "n = 1", "--compiler=gcc-9"),
        ("void f(void) {} void g(void) __attribute__((alias(\"f\")));", "void g(void);", "g()", ""),
        ("void f(void) {}", "void g(void) __asm__(\"f\");", "g()", ""),
        ("__asm__(\".globl f\\nf: ret\");", "void f(void);", "f()", ""),
        (
            "int a;",
            "int d(void); static inline void idle(void) { d(); }",
            "if (0 && main()) d(); (void)sizeof d()",
            "",
        ),
        ("int a;", "void d(void);", "if (sizeof(int)) return 1; d()", ""),
        ("inline void f(void) {} extern void f(void);", "inline void f(void) {}", "f()", ""),
        ("int a;", "inline void f(void) {}", "f()", "-O2"),
        ("int v[2]; enum e { E } e;", "extern int v[]; extern unsigned e;", "v[0] = e", ""),
        ("int f(c) char c; { return c; }", "int f(int);", "f(1)", ""),
        ("struct s { int x; }; void f(struct s *s) {}", "struct s; void f(struct s *);", "f(0)", ""),
        ("struct own { int x; } a;", "struct own { char c; } b;", "b.c = 1", ""),
        ("int a;", "void f(void);", "\nf(); // cfront-ignore: unresolved-reference\n", "-lother"),
    ] {
        assert_eq!(linked(a, declarations, body, flags), "", "{a} | {declarations}");
    }
}

#[test]
fn a_layout_is_traced_to_its_macro_condition_or_pragma() {
    let header = "#ifndef N\n#define N 2\n#endif\nstruct s {\n  char name[N];\n#ifdef DEBUG\n  long line;\n#endif\n  long id;\n};\nvoid f(struct s *);\n";
    for (first_line, cause) in [
        ("#define N 30", "main.c:1:9: note: `N` is `30` here"),
        ("#define DEBUG\n#define N 2", "h.h:6:1: note: `line` depends on `#ifdef DEBUG`"),
        ("#pragma pack(1)", "note: this `#pragma pack` is in force only here"),
    ] {
        let main = format!("{first_line}\n#include \"h.h\"\nint main(void) {{ f(0); }}\n");
        let a = "#include \"h.h\"\nvoid f(struct s *s) {}\n";
        let said = Folder::with(&[("h.h", header), ("a.c", a), ("main.c", &main)])
            .run("check --link --format gcc .")
            .stderr;
        assert!(said.contains("`struct s` has two layouts") && said.contains(cause), "{said}");
    }
}

#[test]
fn sharing_headers_hides_no_definition_and_no_use() {
    let header = "int twice;\nvoid lost(void);\nstatic inline void call(void) { lost(); }\n";
    let folder = Folder::with(&[("h.h", header), ("z.c", "#include \"h.h\"\nint main(void) { call(); }\n")]);
    for name in ["a", "b", "c", "d", "e"] {
        folder.write(&format!("{name}.c"), format!("#define twice {name}\n#include \"h.h\"\n"));
    }
    folder.write("y.c", "#include \"h.h\"\n");
    assert_eq!(folder.findings("-j1 --link ."), ["h.h:1 multiple-definition", "h.h:3 undefined-reference"]);
}

#[test]
fn a_library_gets_warnings_and_a_missing_file_is_named() {
    let folder =
        Folder::with(&[("a.c", "void b(void);\nvoid a(void) { b(); }\n"), ("b.c", "void b(void)\n{\n}\n")]);
    let run = folder.run("check --link --format gcc a.c");
    assert!(
        run.status == 0
            && run.stderr.contains("warning: `b` is used")
            && run.stderr.contains("b.c seems to define it")
    );
    folder.write("b.c", "#include <lost.h>\n");
    assert!(folder.run("check --link .").stderr.contains("were not looked for"));
    assert_eq!(folder.findings("--link ."), ["b.c:1 header-not-found"]);
    assert_eq!(folder.run("check --link --shard 1/2 .").status, 2);
}

#[test]
fn what_excluded_code_declares_is_its_own() {
    let main = "#include \"vendor/v.h\"\nint main(void) { return v(); }\n";
    let folder =
        Folder::with(&[("main.c", main), ("vendor/v.h", "int v(void);\n"), ("vendor/v.c", "broken")]);
    assert_eq!(folder.findings("--link --exclude vendor ."), NONE);
    assert_eq!(folder.findings("--link main.c"), ["main.c:2 undefined-reference"]);
}

#[test]
fn unused_and_private_names_are_reported_on_request() {
    let a = "int idle;\nint own(void) { return 1; }\nint shared(void) { return own(); }";
    let said = linked(a, "int shared(void);", "shared()", "-Wunused-external -Wcould-be-static");
    insta::assert_snapshot!(said, @r"
    a.c:1:5: warning: nothing in the program uses `idle` [-Wunused-external]
    a.c:2:5: warning: only this file uses `own`, so it could be `static` [-Wcould-be-static]
    a.c:2:1: note: perhaps make it `static`
    ");
    assert_eq!(linked(a, "int shared(void);", "shared()", ""), "");
}

#[test]
fn a_databases_entries_are_grouped_by_target() {
    let program = "int lib(void);\nint own;\nint main(void) { return lib(); }\n";
    let folder =
        Folder::with(&[("one.c", program), ("two.c", program), ("lib.c", "int lib(void) { return 0; }\n")]);
    let with_outputs = |outputs: [&str; 3]| {
        let entry = |(file, output)| serde_json::json!({ "directory": folder.path(""), "file": file, "command": format!("cc -o {output} -c {file}") });
        let entries = ["one.c", "two.c", "lib.c"].into_iter().zip(outputs).map(entry);
        folder.write("compile_commands.json", serde_json::Value::from_iter(entries).to_string());
        folder.run("check --link --format json -p .")
    };
    assert_eq!(
        with_outputs(["CMakeFiles/one.dir/o.o", "CMakeFiles/two.dir/t.o", "CMakeFiles/l.dir/l.o"]).findings(),
        NONE
    );
    assert_eq!(with_outputs(["one.p/o.o", "two.p/t.o", "libl.a.p/l.o"]).findings(), NONE);
    assert_eq!(with_outputs(["one.p/o.o", "one.p/t.o", "libl.a.p/l.o"]).status, 1);
    let unknown = with_outputs(["o.o", "t.o", "l.o"]);
    assert_eq!((unknown.status, unknown.findings()), (0, vec!["two.c:2 rival-definition".into()]));
    assert!(unknown.stderr.contains("does not show which files make each"));
}

#[test]
fn cfront_toml_links_the_whole_project_and_no_part_of_it() {
    let folder = Folder::with(&[("cfront.toml", "link = true"), ("a.c", "int n;\n"), ("b.c", "int n;\n")]);
    assert_eq!(folder.findings("."), ["b.c:1 multiple-definition"]);
    for arguments in ["--no-link .", "a.c b.c", "--shard 1/1 ."] {
        assert_eq!(folder.findings(arguments), NONE);
    }
}

#[test]
fn types_that_double_at_each_level_are_compared_quickly() {
    let chain = |base| {
        let levels = (1..60).map(|level| format!("typedef void (*t{level})(t{0}, t{0});\n", level - 1));
        format!("typedef {base} t0;\n{}", String::from_iter(levels))
    };
    let said = linked(&(chain("int") + "t59 v;"), &(chain("long") + "extern t59 v;"), "v = 0", "");
    assert!(said.lines().all(|line| line.len() < 1_000), "{said}");
}
