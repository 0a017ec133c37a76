//! What CI needs: the formats of GitHub and GitLab, fingerprints, `--quiet` and `--statistics`.

use serde_json::Value;

use crate::common::{Folder, cfront};

const TWICE: &str = "void f(void) {\n    { int x; }\n    { int x; }\n}\n";

#[test]
#[cfg(unix)]
fn github_gets_escaped_commands_with_paths_from_the_top_of_the_repository() {
    let folder = Folder::with(&[(".git/HEAD", ""), ("src/a,b:c%.c", "#warning 5%\nint a = 1\n")]);
    let run = folder.run_in("src", "check --format github a,b:c%.c lost.c");
    insta::assert_snapshot!(run.stdout, @r"
    ::warning file=src/a%2Cb%3Ac%25.c,line=1,endLine=1,col=1,endColumn=9,title=cfront (warning-directive)::a,b:c%25.c:1:1: warning: #warning 5%25 [-Wcpp]
    ::error file=src/a%2Cb%3Ac%25.c,line=2,endLine=2,col=10,endColumn=10,title=cfront (missing-token)::a,b:c%25.c:2:10: error: expected `;` after `1` [missing-token]%0Aa,b:c%25.c:2:10: note: insert `;`
    ::error file=src/lost.c,title=cfront (unchecked)::cannot read `lost.c`: No such file or directory
    ");
    assert_eq!(run.status, 2);
}

#[test]
fn gitlab_and_sarif_get_distinct_fingerprints_that_survive_moved_lines() {
    let folder = Folder::with(&[("a.c", TWICE), ("b.c", "int b = lost;\n")]);
    let report = folder.run("check -Wall --format gitlab .").json();
    let mut first = report[0].clone();
    first["fingerprint"].take();
    let expected = serde_json::json!({
        "description": first["description"], "check_name": "unused-variable", "fingerprint": null, "severity": "minor",
        "location": { "path": "a.c", "lines": { "begin": 2, "end": 2 } },
    });
    assert_eq!((first, &report[2]["severity"]), (expected, &"major".into()));

    let fingerprints = || {
        let gitlab = folder.run("check -Wall --format gitlab .").json();
        let sarif = folder.run("check -Wall --format sarif .").json();
        let at = |list: &Value, pointer| {
            Vec::from_iter(list.as_array().unwrap().iter().map(|it| it.pointer(pointer).unwrap().to_string()))
        };
        let found = at(&gitlab, "/fingerprint");
        assert_eq!(found, at(&sarif["runs"][0]["results"], "/partialFingerprints/cfrontFingerprint~1v1"));
        found
    };
    let before = fingerprints();
    assert_eq!(std::collections::BTreeSet::from_iter(&before).len(), 3);
    folder.write("a.c", format!("/* moved */\n{TWICE}"));
    assert_eq!(fingerprints(), before);
    assert_eq!(folder.run("check --format gitlab a.c").stdout, "[]\n");
}

#[test]
fn quiet_prints_only_diagnostics() {
    let folder = Folder::with(&[("src/a.c", &format!("#include <h.h>\n{TWICE}")), ("src/include/h.h", "")]);
    let run = cfront(&folder.path(""), &["check", "--quiet", "src"], "");
    assert_eq!((run.status, run.stdout + &run.stderr), (0, String::new()));
    let lines = folder.run("check -q -Isrc/include -Wall --format gcc src").stderr;
    assert!(lines.lines().count() >= 2 && lines.lines().all(|line| line.starts_with("src/a.c:")), "{lines}");
}

#[test]
fn statistics_count_each_code() {
    let folder = Folder::with(&[("a.c", TWICE), ("b.c", "int b = lost;\n")]);
    let run = folder.run("check -Wall --statistics .");
    assert_eq!(run.stdout, "2  unused-variable  warning  -Wunused-variable\n1  undeclared       error\n");
    assert_eq!(
        (run.status, run.stderr.as_str()),
        (1, "2 files: 1 passed, 1 failed; 1 error and 2 warnings\n")
    );
    let with_json = folder.run("check -Wall --statistics --format json .");
    assert_eq!((with_json.findings().len(), with_json.stderr), (3, run.stdout));
}
