//! The three ways to hide a warning: a comment, a baseline and a diff.

use crate::common::Folder;

const NONE: [&str; 0] = [];
const OLD: &str = "void f(void) {\n    int x;\n}\n";

#[test]
fn a_comment_silences_its_line_or_the_next() {
    let text = r#"void f(int n, unsigned u) {
    int a; // cfront-ignore: unused-variable
    int b;
    /* cfront-ignore: -Wsign-compare, -Wunused because it must */
    // cfront-ignore: shadow
    int c = n < u;
    int d; // cfront-ignore: sign-compare
    int e;
    char *s = "// cfront-ignore: unused-variable";
}
#define LOCAL int m; /* cfront-ignore: unused-variable */
void g(void) { LOCAL }
"#;
    for text in [text.to_string(), text.replace('\n', "\r\n")] {
        let folder = Folder::with(&[("a.c", &text)]);
        let left = [3, 7, 8, 9].map(|line| format!("a.c:{line} unused-variable"));
        assert_eq!(folder.findings("-Wall -Wextra a.c"), left);
        assert_eq!(folder.findings("-Wall -Wextra -Werror a.c"), left);
        let mut idle = folder.findings("-Wall -Wextra -Wunused-ignore a.c");
        idle.retain(|finding| !left.contains(finding));
        assert_eq!(idle, ["a.c:5 unused-ignore", "a.c:7 unused-ignore"]);
    }
}

#[test]
fn a_comment_holds_in_a_shared_header_and_is_not_idle_in_a_skipped_block() {
    let folder =
        Folder::with(&[("h.h", "static inline void h(void) { int x; } // cfront-ignore: unused-variable\n")]);
    for name in ["a.c", "b.c", "c.c", "d.c"] {
        folder.write(name, "#include \"h.h\"\n#if 0\nint y; // cfront-ignore: shadow\n#endif\n");
    }
    assert_eq!(folder.findings("-j1 -Wall -Wunused-ignore ."), NONE);
}

#[test]
fn nothing_hides_an_error_that_stops_a_compiler() {
    let text = "int f(void) { return g(); } // cfront-ignore: implicit-function\nint y = z; // cfront-ignore: undeclared\n";
    let folder = Folder::with(&[("a.c", text), ("empty.diff", "")]);
    assert_eq!(folder.findings("-Werror a.c"), ["a.c:2 undeclared"]);
    for hiding in ["--write-baseline base", "--baseline base", "--diff empty.diff"] {
        let found = folder.findings(&format!("--compiler=clang {hiding} a.c"));
        assert_eq!(found, ["a.c:1 implicit-function", "a.c:2 undeclared"], "{hiding}");
    }
}

#[test]
fn a_baseline_survives_moved_lines_and_a_moved_checkout() {
    let folder = Folder::with(&[("old/src/z.c", OLD), ("old/src/a é.c", OLD)]);
    let run = folder.run_in("old", "check -Wall src --write-baseline base");
    assert_eq!(
        (run.status, run.stderr.as_str()),
        (0, "cfront: 2 warnings recorded in base\n2 files: 2 passed\n")
    );
    let base = folder.text("old/base");
    let starts = Vec::from_iter(base.lines().map(|line| line.split(" unused-variable ").next().unwrap()));
    assert_eq!(starts, ["cfront warnings 1", "\"src/a é.c\"", "\"src/z.c\""]);

    std::fs::rename(folder.path("old"), folder.path("new")).unwrap();
    folder.write("new/base", format!("\u{feff}{}", base.replace('\n', "\r\n")));
    folder.write("new/src/z.c", "\n\nvoid renamed(void) {\n\tint  x; // remark\n}\n");
    for flag in ["--fail-on-warnings", "-Werror"] {
        let check = |place, paths| folder.run_in(place, &format!("check -Wall {flag} {paths}")).status;
        assert_eq!([check("new/src", ". --baseline ../base"), check("", "new --baseline new/base")], [0, 0]);
        assert_eq!(check("new", "src"), 1);
    }
}

#[test]
fn of_two_equal_lines_the_new_one_is_reported() {
    let folder = Folder::with(&[("a.c", OLD)]);
    folder.run("check -Wall a.c --write-baseline base");
    folder.write("a.c", OLD.replace('f', "added") + OLD);
    assert_eq!(folder.findings("-Wall --baseline base a.c"), ["a.c:2 unused-variable"]);
    assert_eq!(folder.run("check -Wall --baseline base a.c").status, 0);
    assert_eq!(folder.run("check -Wall --baseline base --fail-on-warnings a.c").status, 1);
}

#[test]
fn an_old_warning_in_a_header_fails_none_of_its_includers() {
    let folder =
        Folder::with(&[("h.h", OLD), ("a.c", "#include \"h.h\"\n"), ("b/b.c", "#include \"../h.h\"\n")]);
    folder.run("check -Wall . --write-baseline base");
    assert_eq!(folder.text("base").lines().count(), 2);
    assert_eq!(folder.run("check -Wall -Werror --baseline base .").status, 0);
}

#[test]
fn a_damaged_newer_or_foreign_baseline_is_refused() {
    let folder = Folder::with(&[("a.c", OLD)]);
    assert_eq!(folder.run("check --baseline base a.c").status, 2);
    for (text, reason, write_status) in [
        ("cfront warnings 1\n<<<<<<< HEAD\n", "damaged at line 2", 0),
        ("cfront warnings 2\n", "upgrade cfront", 2),
        (OLD, "not a baseline", 2),
    ] {
        folder.write("base", text);
        let run = folder.run("check --baseline base a.c");
        assert!(run.status == 2 && run.stderr.contains(reason), "{}", run.stderr);
        assert_eq!(folder.run("check --write-baseline base a.c").status, write_status);
        assert_eq!(folder.text("base") == text, write_status == 2);
    }
}

/// The lines are as the first release wrote them, and are never written again.
#[test]
fn a_version_1_baseline_still_holds() {
    let base = "cfront warnings 1\n\"a.c\" unused-variable 1bc4a658af80452c 5a4607a40ca03578 the variable `x` is never used\n";
    assert_eq!(Folder::with(&[("a.c", OLD), ("base", base)]).findings("-Wall --baseline base a.c"), NONE);
}

#[test]
fn a_diff_shows_the_warnings_on_its_new_lines() {
    let text = "void f(int n) {\n    int x;\n    int y;\n++ n;\n    int z;\n}\n";
    let folder =
        Folder::with(&[(".git/HEAD", ""), ("src/a.c", text), ("src/é b.c", text), ("src/c.c", text)]);
    let hunk = "@@ -2,2 +2,3 @@ void f(int n) {\n     int x;\n-    int w;\n+    int y;\n+++ n;\n";
    let diff = format!(
        "diff --git a/src/a.c b/src/a.c\n--- a/src/a.c\n+++ b/src/a.c\n{hunk}\
        --- a/gone.c\n+++ /dev/null\n@@ -1 +0,0 @@\n-int g;\n\\ No newline at end of file\n\
        --- /dev/null\n+++ \"b/src/\\303\\251 b.c\"\t\n@@ -0,0 +5 @@\n+    int z;\n"
    );
    let found = folder.answer("check -Wall --format json --diff - src", &diff).findings();
    assert_eq!(found, ["src/a.c:3 unused-variable", "src/é b.c:5 unused-variable"]);

    let windows = format!("\u{feff}{}", diff.replace('\n', " \r\n"));
    let plain = format!("--- old/src/a.c\t2020-01-01\n+++ new/src/a.c\t2020-01-01\n{hunk}");
    for bytes in [
        windows.clone().into_bytes(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        plain.into(),
    ] {
        folder.write("change", bytes);
        let found = folder.run_in("src", "check -Wall --format json --diff ../change a.c c.c").findings();
        assert_eq!(found, ["a.c:3 unused-variable"]);
    }
}

#[test]
fn what_is_no_whole_diff_is_refused() {
    let folder = Folder::with(&[("a.c", OLD)]);
    for (diff, reason) in [
        ("fatal: bad revision\n", "not a unified diff"),
        ("--- a/a.c\n+++ b/a.c\n@@ -1,2 +1,2 @@\n x\n", "cut short"),
        ("--- a/a.c\n+++ b/a.c\n@@ -1 +1 @@\n+x\n+y\n", "line 5 does not fit"),
        ("--- a/a.c\n+++ b/a.c\n@@@ -1 -1 +1 @@@\n", "combined diff"),
        ("--- a/b.c\n+++ b/b.c\n@@ -0,0 +1 @@\n+x\n", "it changes `b/b.c`"),
    ] {
        let run = folder.answer("check --diff - a.c", diff);
        assert!(run.status == 2 && run.stderr.contains(reason), "{reason}: {}", run.stderr);
    }
    assert_eq!(folder.run("check --diff - -").status, 2);
}
