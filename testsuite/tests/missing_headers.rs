//! After a missing header, cfront reports what is wrong whatever that header holds, and nothing else.

use crate::common::Folder;
use serde_json::Value;

/// The diagnostics of a text that follows a missing header, but for the one about that header.
fn findings(text: &str) -> Vec<Value> {
    let folder = Folder::with(&[("a.c", &format!("#include \"absent.h\"\n{text}\n"))]);
    let run = folder.run("check --format json --sysroot=nowhere a.c");
    assert_eq!(run.status, 1, "{text}");
    run.json()["files"][0]["diagnostics"].as_array().unwrap()[1..].to_vec()
}

#[test]
fn slips_are_reported_on_their_lines() {
    let cases = [
        ("API int f(T x) {\n    g(x)\n    g(x);\n}", "missing-token", 3),
        ("void f(T x) {\n    g(x 1);\n}", "", 3),
        ("void f(T x) {\n    g(x,, 1);\n}", "", 3),
        ("void f(T x) {\n    LOG(x);\n    LOG(x)\n    return;\n}", "missing-token", 4),
        ("void f(T x) {\n    each(x) {\n        g(x);\n    }}\n    g(x, \"s\");\n}", "", 5),
        ("enum color {\n    RED,\n    GREEN\n    BLUE\n};", "unexpected-token", 4),
        ("enum color { RED GREEN, BLUE };", "", 2),
        ("T rows[] = {\n    ROW(1),\n    ROW(2)\n    ROW(3),\n};", "", 4),
        ("struct s {\n    T a\n    U b;\n};", "unexpected-token", 3),
        ("statc int f(void);", "misspelled-word", 2),
        ("void f(int x) {\n    whle (x) {\n        g();\n    }\n}", "misspelled-word", 3),
        ("void f(int x) {\n    while (x)\n        brek;\n}", "undeclared", 4),
        ("void f(T x) {\n    g(x);\n    break;\n}", "misplaced-statement", 4),
        ("struct s { u8 a; };\nint f(struct s *p) { return p->b; }", "no-member", 3),
        ("struct s { u8 a; };\nint f(struct s *p) { return p.a; }", "wrong-member-operator", 3),
        ("int f(T a);\nint g(void) { return f(1, 2); }", "argument-count", 3),
        ("void f(void) {}\nvoid f(void) {}", "redefinition", 3),
        ("#error always", "error-directive", 2),
    ];
    for (text, code, line) in cases {
        let found = findings(text);
        assert_eq!(found.len(), 1, "{text}\n{found:#?}");
        assert_eq!(found[0]["place"]["line"], line, "{text}");
        assert!(code.is_empty() || found[0]["code"] == code, "{text}\n{found:#?}");
    }
}

#[test]
fn the_search_for_roles_is_bounded() {
    let last = findings(&"F(\n".repeat(100_000)).pop().unwrap();
    assert_eq!(last["code"], "limit");
}

#[test]
fn a_literal_among_stray_statements_is_no_name() {
    let found = findings(
        "int f(T x) {\n    switch (x) {\n    default:\n        return fail(x, \"no\");\n    }\n    }\n    set(x, 1, y);\n    return 0;\n}",
    );
    assert_eq!(found.len(), 1, "{found:#?}");
}

#[test]
fn no_fix_is_sure_while_a_header_is_missing() {
    let text = "#include \"absent.h\"\nint f(int x) {\n    x = x + 1\n    return x;\n}\n";
    let folder = Folder::with(&[("a.c", text)]);
    assert_eq!(folder.run("fix --stdout a.c").stdout, text);
    assert_eq!(folder.run("fix --guess --stdout a.c").stdout, text.replace("+ 1", "+ 1;"));
}

#[test]
fn the_tree_is_whole_and_marks_what_was_assumed() {
    let text = "#include \"absent.h\"\nDEFINE_LOCK(x);\nAPI int f(T x) {\n    U *p = first(x, struct s);\n    \
        for_each(p, all) {\n        say(\"%\" WIDE);\n    }\n    DONE\n    return 0;\n}\n";
    let folder = Folder::with(&[("a.c", text)]);
    let tree = folder.run("ast --format json a.c").json();
    let [lock, function] = &tree["declarations"].as_array().unwrap()[..] else { panic!("{tree:#}") };
    assert_eq!((&tree["lacks_headers"], &lock["assumed"]), (&true.into(), &"declaration".into()));
    assert_eq!((&function["kind"], &function["entity"]["name"]), (&"Function".into(), &"f".into()));
    assert!(!tree.to_string().contains("repaired"));

    let outline = folder.run("ast a.c").stdout;
    let roles = outline.lines().filter_map(|line| line.split_once("(assumed ")?.1.strip_suffix(')'));
    assert_eq!(
        roles.collect::<Vec<_>>().join(" "),
        "declaration type attribute type type function tokens loop function value function string statement value"
    );
    let printed = folder.run("ast --format c a.c").stdout;
    assert_eq!(printed.replace("DONE;", "DONE").replace("\n\n", "\n"), text.split_once('\n').unwrap().1);
}

#[test]
fn the_flag_makes_a_missing_header_a_warning_and_serves_included_files() {
    let folder = Folder::with(&[
        ("good.c", "#include \"absent.h\"\nAPI T f(void);\n"),
        ("bad.c", "#include \"absent.h\"\nAPI T f(void));\n"),
        ("part.c", "T f(void) { return LIMIT; }\n"),
        ("part.h", "#include <stddef.h>\nT f(size_t);\n"),
        ("whole.c", "#include <stddef.h>\nT f(size_t);\n"),
    ]);
    let statuses = |flag: &str| {
        ["good.c", "bad.c", "part.c", "part.h", "whole.c"]
            .map(|file| folder.run(&format!("check {flag} {file}")).status)
    };
    assert_eq!(statuses("-Werror"), [1; 5]);
    assert_eq!(statuses("-Werror --allow-missing-headers"), [0, 1, 0, 0, 1]);
    let run = folder.run("check --format gcc --allow-missing-headers good.c");
    assert!(
        run.stderr.starts_with("good.c:1:10: warning: cannot find the header `absent.h`"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_run_reports_each_missing_header_once() {
    let many: String = (0..40).map(|number| format!("#include <absent/{number}.h>\n")).collect();
    let shared = "#include <shared.h>\n#include <shared.h>\n";
    let folder = Folder::with(&[("a.c", shared), ("b.c", &format!("{many}{shared}"))]);
    let report = folder.run("check .").stderr;
    let lines: Vec<&str> = report.lines().collect();
    assert_eq!(
        lines[0],
        "a.c:1:10: error: cannot find the header `shared.h`, wanted by 2 files [header-not-found]"
    );
    assert_eq!(
        (lines.len(), lines[15]),
        (18, "cfront: cannot find 26 more headers; `--format json` lists all")
    );
    let files = &folder.run("check --format json .").json()["files"];
    assert_eq!([0, 1].map(|file| files[file]["diagnostics"].as_array().unwrap().len()), [2, 42]);
}
