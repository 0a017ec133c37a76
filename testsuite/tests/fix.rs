//! The diff of `cfront fix`, and what `--write` keeps.

use crate::common::Folder;

const BROKEN: &str = "int a = 1\nint b;\n";
const FIXED: &str = "int a = 1;\nint b;\n";

/// The forms in which both `git apply` and `patch -p1` take these changes.
#[test]
fn the_diff_has_gits_form() {
    let hunk = "@@ -1,2 +1,2 @@\n-int a = 1\n+int a = 1;\n int b;\n";
    let no_newline = "\\ No newline at end of file\n";
    for (name, text, diff) in [
        ("a.c", BROKEN, format!("--- a/a.c\n+++ b/a.c\n{hunk}")),
        ("my dir/é.c", BROKEN, format!("--- a/my dir/é.c\t\n+++ b/my dir/é.c\t\n{hunk}")),
        (
            "a.c",
            "int a = 1\r\nint b;\r\n",
            "--- a/a.c\n+++ b/a.c\n@@ -1,2 +1,2 @@\n-int a = 1\r\n+int a = 1;\r\n int b;\r\n".into(),
        ),
        (
            "a.c",
            "int a = 1",
            format!("--- a/a.c\n+++ b/a.c\n@@ -1 +1 @@\n-int a = 1\n{no_newline}+int a = 1;\n{no_newline}"),
        ),
    ] {
        let folder = Folder::with(&[(name, text)]);
        let run = folder.run("fix --guess .");
        assert_eq!((run.status, run.stdout), (0, diff));
        assert_eq!(folder.text(name), text);
    }
}

#[test]
fn rounds_go_past_a_low_error_limit_but_end_after_a_thousand_repairs() {
    let text = |count| String::from_iter((0..count).map(|number| format!("int v{number} = 1\n")));
    let folder = Folder::with(&[("few.c", &text(9)), ("many.c", &text(1_200))]);
    assert_eq!(folder.run("fix --guess --write -fmax-errors=2 few.c").status, 0);
    assert_eq!(folder.run("fix --guess --write many.c").status, 1);
    assert_eq!(folder.text("many.c").matches(';').count(), 1_000);
    assert_eq!(folder.run("fix --guess --write many.c").status, 0);
}

#[test]
fn a_folder_is_repaired_file_by_file() {
    let folder =
        Folder::with(&[("a.c", BROKEN), ("b.c", FIXED), ("sub/c.c", BROKEN), ("d.c", "int d = lost;\n")]);
    let modified = || folder.path("b.c").metadata().unwrap().modified().unwrap();
    let before = modified();
    let run = folder.run("fix --write .");
    assert!(
        run.status == 1 && run.stderr.ends_with("4 files: 2 repairs made, 1 error left\n"),
        "{}",
        run.stderr
    );
    assert_eq!([folder.text("a.c"), folder.text("sub/c.c")], [FIXED, FIXED]);
    assert_eq!(modified(), before);
    assert_eq!(folder.run("fix --stdout .").status, 2);
}

#[cfg(unix)]
#[test]
fn writing_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("real/a.c", BROKEN), ("locked.c", BROKEN)]);
    let set_mode =
        |name, mode| std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(mode)).unwrap();
    set_mode("real/a.c", 0o750);
    symlink("real/a.c", folder.path("link.c")).unwrap();
    assert!(folder.run("fix link.c").stdout.starts_with("--- a/real/a.c\n"));
    assert_eq!(folder.run("fix --write link.c real").status, 0);
    assert!(folder.path("link.c").is_symlink());
    assert_eq!(folder.text("real/a.c"), FIXED);
    assert_eq!(folder.path("real/a.c").metadata().unwrap().permissions().mode() & 0o777, 0o750);
    assert_eq!(folder.path("real").read_dir().unwrap().count(), 1);

    set_mode("locked.c", 0o444);
    let run = folder.run("fix --write locked.c");
    assert_eq!((run.status, run.stderr.as_str()), (2, "cfront: cannot write `locked.c`: it is read-only\n"));
    assert_eq!(folder.text("locked.c"), BROKEN);
}

/// A limit on the size of files kills the program in mid-write, or, if ignored, acts as a full disk.
#[cfg(unix)]
#[test]
fn a_write_that_is_cut_short_leaves_the_old_file() {
    let text = format!("{BROKEN}/*{}*/\n", " ".repeat(100_000));
    for (prelude, status) in [("", None), ("trap '' XFSZ;", Some(2))] {
        let folder = Folder::with(&[("a.c", &text)]);
        let script = format!("{prelude} ulimit -c 0; ulimit -f 8; exec \"$0\" fix --write a.c");
        let mut shell = std::process::Command::new("sh");
        let output = shell
            .args(["-c", &script, crate::common::PROGRAM])
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        assert_eq!(output.status.code(), status);
        assert_eq!(folder.text("a.c"), text);
    }
}

#[test]
fn a_guess_is_written_only_when_asked_for_and_is_marked() {
    let text = "int a = 1\nint b;\n/* the rest\n";
    let folder = Folder::with(&[("a.c", text)]);
    let run = folder.run("fix --write a.c");
    let summary =
        "a.c: 1 repair made, 1 error left; add --guess to apply 1 guess, or --interactive to choose\n";
    assert!(run.status == 1 && run.stderr.ends_with(summary), "{}", run.stderr);
    assert_eq!(folder.text("a.c"), text.replace('1', "1;"));

    let run = folder.run("fix --write --guess a.c");
    let told = "a.c:3:12: close it with `*/` (a guess)\na.c: 1 repair made (1 guess), no errors left\n";
    assert_eq!((run.status, run.stderr.as_str()), (0, told));
}

#[cfg(unix)]
#[test]
fn writing_keeps_extended_attributes() {
    let folder = Folder::with(&[("a.c", BROKEN)]);
    match xattr::set(folder.path("a.c"), "user.origin", b"course") {
        Err(error) if error.kind() == std::io::ErrorKind::Unsupported => return,
        result => result.unwrap(),
    }
    assert_eq!((folder.run("fix --write a.c").status, folder.text("a.c").as_str()), (0, FIXED));
    assert_eq!(xattr::get(folder.path("a.c"), "user.origin").unwrap().unwrap(), b"course");
}

/// Only its owner may write the file, and anyone may write its folder. Only root can set that up.
#[cfg(unix)]
#[test]
fn another_users_file_is_not_replaced() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    let folder = Folder::with(&[("a.c", BROKEN)]);
    if folder.path("a.c").metadata().unwrap().uid() != 0 {
        return;
    }
    std::fs::set_permissions(folder.path(""), PermissionsExt::from_mode(0o777)).unwrap();
    std::fs::copy(crate::common::PROGRAM, folder.path("cfront")).unwrap();
    let mut command = std::process::Command::new(folder.path("cfront"));
    command.args(["fix", "--write", "a.c"]).current_dir(folder.path("")).uid(65_534).gid(65_534);
    // Another test's child may still hold the copy open for writing.
    let is_busy = |result: &std::io::Result<_>| {
        result.as_ref().is_err_and(|error| error.kind() == std::io::ErrorKind::ExecutableFileBusy)
    };
    let output =
        std::iter::repeat_with(|| command.output()).find(|result| !is_busy(result)).unwrap().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "cfront: cannot write `a.c`: Permission denied\n");
    assert_eq!(folder.text("a.c"), BROKEN);
}

#[test]
fn a_warning_is_fixed_only_where_flags_make_it_an_error() {
    let source = "int scanf(const char *, ...);\nvoid f(int n) { scanf(\"%d\", n); }\n";
    let folder = Folder::with(&[("a.c", source)]);
    assert_eq!(folder.run("fix --stdout -Wall a.c").stdout, source);
    assert_eq!(folder.run("fix --stdout -Wall -Werror a.c").stdout, source.replace(", n)", ", &n)"));
}
