//! Runs every C file under cases/. A first line `/* flags: ... */` gives a file its flags.
//! The machine's own headers are hidden, so the results are the same everywhere.

use std::path::Path;

use crate::common::{Run, cfront};

fn run(command: &[&str], path: &Path) -> Run {
    let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    let flags =
        text.strip_prefix("/* flags:").and_then(|rest| rest.split_once("*/")).map_or("", |split| split.0);
    let name = path.file_name().unwrap().to_str().unwrap();
    let mut arguments = [command, &["--target=x86_64-linux-gnu", "--sysroot=nowhere", name]].concat();
    arguments.extend(flags.split_whitespace());
    cfront(path.parent().unwrap(), &arguments, "")
}

/// Compares with the `.snap` file beside the case.
fn snapshot(path: &Path, text: &str) {
    let settings = (path.parent().unwrap(), path.file_stem().unwrap().to_str().unwrap());
    insta::with_settings!({
        snapshot_path => settings.0, snapshot_suffix => "", prepend_module_to_snapshot => false, omit_expression => true,
    }, { insta::assert_snapshot!(settings.1, text) });
}

#[test]
fn ok_cases_pass_in_silence() {
    insta::glob!("../cases", "ok/**/*.c", |path| {
        let Run { status, stderr, .. } = run(&["check", "--format", "gcc"], path);
        assert_eq!((status, stderr.as_str()), (0, ""), "{}", path.display());
    });
}

/// Compares the diagnostics with the comments `/*~ COLUMN SEVERITY: MESSAGE */` on their lines. With `~v`, a
/// comment is about the next line, which cannot hold one. In a message, `* /` stands for a comment's end.
fn expect_marked(path: &Path, is_wanted: impl Fn(&str) -> bool) {
    let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    let name = path.file_name().unwrap().to_str().unwrap();
    let mut expected = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        for comment in text.split("/*~").skip(1) {
            let (line, comment) = comment.strip_prefix('v').map_or((line, comment), |rest| (line + 1, rest));
            let (column, message) = comment.split_once(" */").unwrap().0.trim().split_once(' ').unwrap();
            expected.push(format!("{name}:{line}:{column}: {}", message.replace("* /", "*/")));
        }
    }
    let Run { status, stderr, .. } = run(&["check", "--format", "gcc"], path);
    assert_eq!(status, i32::from(expected.iter().any(|line| line.contains(": error: "))), "{name}");
    let mut unexpected: Vec<_> = stderr.lines().filter(|line| is_wanted(line)).collect();
    expected.retain(|line| {
        unexpected.iter().position(|found| found == line).map(|at| unexpected.remove(at)).is_none()
    });
    assert!(
        expected.is_empty() && unexpected.is_empty(),
        "missing: {expected:#?}\nunexpected: {unexpected:#?}"
    );
}

#[test]
fn err_cases_get_their_diagnostics() {
    insta::glob!("../cases", "err/**/*.c", |path| expect_marked(path, |_| true));
}

/// These files break each constraint on purpose, so guesses at what was meant are left out.
#[test]
fn semantics_cases_get_their_verdicts() {
    let is_advice =
        |line: &str| line.contains(": note: ") && !line.ends_with(" here") && !line.ends_with(" call");
    insta::glob!("../cases", "semantics/*.c", |path| expect_marked(path, |line| !is_advice(line)));
}

#[test]
fn repair_cases_get_their_reports_and_edits() {
    insta::glob!("../cases", "repair/**/*.c", |path| {
        let check = run(&["check"], path);
        let fix = run(&["fix", "--guess"], path);
        assert_eq!(check.status, 1, "{}", path.display());
        snapshot(path, &format!("{}\n{}exit status of fix {}", check.stderr, fix.stdout, fix.status));
    });
}

#[test]
fn preprocess_cases_get_their_text() {
    insta::glob!("../cases", "preprocess/**/*.c", |path| {
        let Run { status, stdout, stderr } = run(&["preprocess"], path);
        assert_eq!((status, stderr.as_str()), (0, ""), "{}", path.display());
        snapshot(path, &stdout);
    });
}
