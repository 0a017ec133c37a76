//! `cfront fix --interactive`, answered through a pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};

use crate::common::Folder;

const TWO: &str = "int a = 1\nint b;\nint c = 3\nint d;\n";

/// The exit status and the file after these answers.
fn after(text: &str, answers: &str) -> (i32, String) {
    let folder = Folder::with(&[("a.c", text)]);
    (folder.answer("fix --interactive a.c", answers).status, folder.text("a.c"))
}

#[test]
fn proposals_are_accepted_or_left() {
    assert_eq!(after(TWO, "y\r\nwhat\nY\n"), (0, "int a = 1;\nint b;\nint c = 3;\nint d;\n".into()));
    assert_eq!(after(TWO, "g\ny\n"), (1, "int a = 1\nint b;\nint c = 3;\nint d;\n".into()));
}

#[test]
fn enter_shows_the_next_proposal() {
    let folder = Folder::with(&[("a.c", "int f(int x, int y) { return x y; }\n")]);
    let document = folder.run("check --format json a.c").json();
    let second = document["files"][0]["diagnostics"][0]["fixes"][1]["description"].as_str().unwrap();
    let run = folder.answer("fix --interactive a.c", "\ny\n");
    assert!(
        run.stderr.ends_with(&format!("{second}\na.c: 1 repair made, no errors left\n")),
        "{}",
        run.stderr
    );
}

#[test]
fn quitting_or_the_end_of_input_keeps_what_was_accepted() {
    for answers in ["y\nq\ny\n", "y\n", "e\ni ;\n"] {
        assert_eq!(after(TWO, answers), (1, TWO.replacen("1", "1;", 1)), "{answers}");
    }
}

#[test]
fn tokens_are_edited_and_parsing_resumes() {
    let text = "int f(int s, int n) {\n  s = sen;\n  return s\n}\n";
    assert_eq!(after(text, "e\nb s\nr n\nf ;\nb\nr 0\nq\n").1, text.replace("s = sen", "n = 0"));
    assert_eq!(
        after(text, "e\nr s * n\ni 2 +\nq\ny\n"),
        (0, "int f(int s, int n) {\n  s = 2 + s * n;\n  return s;\n}\n".into())
    );
    assert_eq!(after("int a = lost + 1;", "e\nd\nd\nf nothing\nf\nf\nf\nd\nq\n"), (0, "int a = 1;".into()));
}

#[test]
fn text_that_the_encoding_cannot_hold_is_refused() {
    let folder = Folder::with(&[]);
    folder.write("a.c", b"char *s = lost; /* caf\xe9 */\n");
    assert!(
        folder.answer("fix --interactive a.c", "e\nr \"日本\"\nr \"é\"\n").stderr.contains("cannot hold")
    );
    assert_eq!(folder.read("a.c"), b"char *s = \"\xe9\"; /* caf\xe9 */\n");
}

#[test]
fn braces_that_the_indentation_doubts_are_asked_about() {
    let function = |body: &str| format!("void f(int x)\n{{\n{body}}}\n");
    let meant = function("  while (x) {\n    x--;\n    x /= 2;\n  }\n  x = 3;\n");
    for body in [
        "  while (x) {\n    x--;\n    x /= 2;\n  x = 3;\n  }\n",
        "  while (x) {\n    x--;\n  }\n    x /= 2;\n  x = 3;\n",
        "  while (x)\n    x--;\n    x /= 2;\n  x = 3;\n",
    ] {
        assert_eq!(after(&function(body), "y\n"), (0, meant.clone()));
        assert_eq!(after(&function(body), "g\ny\n"), (0, function(body)));
    }
}

#[test]
fn common_layouts_raise_no_doubt() {
    let text = "int f(int x)\n{\n  switch (x) {\n  case 1:\n    x++;\n  default:\n    break;\n  }\n  if (x)\n    {\n      x--;\n    }\n  \
        else\n    x++;\n  do {\n    x--;\n  } while (x);\n  if (x) {\n    x++;\nout:\n    x--;\n  }\n  return x;\n}\n";
    assert_eq!(
        Folder::with(&[("a.c", text)]).run("fix --interactive a.c").stderr,
        "a.c: nothing to repair\n"
    );
}

/// Starts a dialogue, and returns when it has shown a line that starts with `heading`.
fn wait_for(folder: &Folder, answers: &str, heading: &str) -> Child {
    let mut child =
        folder.command("fix --interactive a.c").stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(answers.as_bytes()).unwrap();
    assert!(
        BufReader::new(child.stderr.as_mut().unwrap()).lines().any(|line| line.unwrap().starts_with(heading))
    );
    child
}

#[test]
fn being_killed_loses_nothing() {
    let folder = Folder::with(&[("a.c", TWO)]);
    let mut child = wait_for(&folder, "y\n", "a.c:3:");
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(folder.text("a.c"), TWO.replacen("1", "1;", 1));
}

#[test]
fn a_file_that_changed_meanwhile_is_not_overwritten() {
    let folder = Folder::with(&[("a.c", TWO)]);
    let mut child = wait_for(&folder, "", "a.c:1:");
    folder.write("a.c", "int newer;\n");
    child.stdin.as_mut().unwrap().write_all(b"y\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("it has changed since it was read"));
    assert_eq!((output.status.code(), folder.text("a.c").as_str()), (Some(2), "int newer;\n"));
}
