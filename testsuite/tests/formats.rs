//! What `check` prints for other programs, and how it treats terminals and pipes.

use crate::common::Folder;
use serde_json::json;

const BROKEN: &str = "#line 50 \"other.y\"\nchar *é = \"日本\"\nint b;\n";

#[test]
fn json_gives_places_and_fixes() {
    let run = Folder::with(&[("a.c", BROKEN)]).run("check --format json a.c");
    let place = |path, line| {
        json!({
            "path": path, "line": line, "column": 15, "end_line": line, "end_column": 15, "offset": 38, "end_offset": 38, "file_offset": 38, "file_end_offset": 38,
        })
    };
    let document = run.json();
    let file = &document["files"][0];
    let diagnostic = &document["files"][0]["diagnostics"][0];
    assert_eq!((run.status, run.stderr.as_str(), &document["format_version"]), (1, "", &json!(1)));
    assert_eq!(
        (&file["path"], &file["verdict"], &file["reason"]),
        (&json!("a.c"), &json!("failed"), &json!(null))
    );
    assert_eq!((&diagnostic["severity"], &diagnostic["code"]), (&json!("error"), &json!("missing-token")));
    assert_eq!(diagnostic["place"], place("other.y", 50));
    assert_eq!(
        diagnostic["fixes"][0],
        json!({ "description": "insert `;`", "certainty": "sure", "replacements": [{ "place": place("a.c", 2), "text": ";" }] })
    );
    assert_eq!(
        document["summary"],
        json!({ "files": 1, "passed": 0, "failed": 1, "unchecked": 0, "errors": 1, "warnings": 0 })
    );
}

#[test]
fn sarif_gives_true_places_and_fixes() {
    let folder = Folder::with(&[("src/a b#.c", BROKEN), ("src/open.c", "void f(void) {\n")]);
    let document = folder.run("check --format sarif src lost.c").json();
    let run = &document["runs"][0];
    let region = json!({ "startLine": 2, "startColumn": 15, "endLine": 2, "endColumn": 15 });
    let file = json!({ "uri": "src/a%20b%23.c" });
    assert_eq!(document["version"], "2.1.0");
    assert_eq!(run["tool"]["driver"]["rules"][0]["id"], run["results"][0]["ruleId"]);
    assert_eq!(
        run["results"][0]["locations"][0]["physicalLocation"],
        json!({ "artifactLocation": file, "region": region })
    );
    assert_eq!(
        run["results"][0]["fixes"][0]["artifactChanges"],
        json!([{ "artifactLocation": file, "replacements": [{ "deletedRegion": region, "insertedContent": { "text": ";" } }] }])
    );
    assert_eq!(run["results"][1]["fixes"][0]["description"]["text"], "insert `}}`");
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
}

#[test]
fn sarif_and_explain_give_the_same_text() {
    let folder = Folder::with(&[("a.c", "int f(void) { int n; return n; }\n#error stop\n")]);
    let document = folder.run("check -Wall --format sarif a.c").json();
    let rules = &document["runs"][0]["tool"]["driver"]["rules"];
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for (rule, subject) in [(&rules[0], "error-directive"), (&rules[1], "-Wuninitialized")] {
        let explained = folder.run(&format!("explain {subject}"));
        assert_eq!(explained.status, 0);
        for text in [&rule["fullDescription"]["text"], &rule["help"]["text"]] {
            let text = text.as_str().unwrap().replace("{{", "{").replace("}}", "}");
            assert!(text.len() > 20 && words(&explained.stdout).contains(&words(&text)), "{text}");
        }
    }
}

#[test]
fn explain_lists_a_group_and_refuses_what_it_does_not_know() {
    let folder = Folder::with(&[]);
    assert!(folder.run("explain -Wextra").stdout.contains("-Wunused-parameter"));
    assert!(folder.run("explain -Wwrite-strings").stdout.contains("string literals"));
    assert_eq!(folder.run("explain switch-enum").stdout, folder.run("explain -Werror=switch-enum").stdout);
    for arguments in ["explain", "explain nothing", "explain -Wnothing", "explain undeclared -Wall"] {
        let run = folder.run(arguments);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{arguments}");
    }
}

#[cfg(unix)]
#[test]
fn sarif_resolves_detours_and_links() {
    let folder = Folder::with(&[("src/a.c", BROKEN), ("build/keep", "")]);
    std::os::unix::fs::symlink("src", folder.path("link")).unwrap();
    for path in ["build/../src/a.c", "link/a.c"] {
        let document = folder.run(&format!("check --format sarif {path}")).json();
        let location = &document["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
        assert_eq!(location["artifactLocation"]["uri"], "src/a.c", "{path}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let folder = Folder::with(&[("a.c", BROKEN)]);
    assert!(!folder.run("check a.c").stderr.contains('\x1b'));
    assert!(folder.run("check --color always a.c").stderr.contains("\x1b["));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with(&[("a.c", BROKEN), ("b.c", BROKEN)]);
    for arguments in ["check --format json .", "fix .", "preprocess a.c", "completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(arguments).stdout(writer).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments}");
        assert!(matches!(output.status.code(), Some(0 | 1)), "{arguments}");
    }
}

#[cfg(unix)]
#[test]
fn no_control_character_of_a_file_or_its_name_is_printed() {
    let source = "#error \x1b[2J\u{9b}1m \u{202e}\nint a = 1 /* \x1b]0;title\x07 \x7f */\nint b = \x1b;\n#include \"\x1b[1m.h\"\n";
    let folder = Folder::with(&[("a\x1b[31m\u{9b}\n.c", source)]);
    let is_raw =
        |character: char| character.is_control() && !"\n\t".contains(character) || character == '\u{202e}';
    for arguments in [
        "check .",
        "check --format gcc .",
        "check --format json .",
        "check --format sarif .",
        "check lost\x1b.c",
        "fix --interactive .",
    ] {
        let run = folder.answer(arguments, "g\ne\nf\nq\ny\n");
        assert_ne!(run.status, 0);
        assert!(
            !run.stdout.contains(is_raw) && !run.stderr.contains(is_raw),
            "{arguments}: {:?} {:?}",
            run.stdout,
            run.stderr
        );
    }
    assert_eq!(folder.run("check --format json .").json()["files"][0]["path"], "a\x1b[31m\u{9b}\n.c");
}

#[test]
fn a_line_of_a_megabyte_is_shown_as_a_window() {
    let padding = format!("/*{}*/", "é".repeat(250_000));
    let folder = Folder::with(&[("a.c", &format!("{padding} int a = (1; int b; {padding}\n"))]);
    for arguments in ["check a.c", "fix --interactive a.c"] {
        let stderr = folder.run(arguments).stderr;
        assert!(
            stderr.len() < 3_000
                && (stderr.contains("int a = (1); int b;") || stderr.contains("int a = 1; int b;")),
            "{arguments}: {}",
            stderr.len()
        );
    }
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    let folder = Folder::with(&[]);
    for command in ["check", "fix", "preprocess", "completions"] {
        assert!(folder.run(&format!("{command} --help")).stdout.contains("Examples:"), "{command}");
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.run(&format!("completions {shell}")).stdout.contains("interactive"), "{shell}");
    }
}
