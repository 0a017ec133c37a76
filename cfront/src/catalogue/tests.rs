//! Checks the examples, and holds two pages of the manual to the tables. With `UPDATE_DOCS=1` the test
//! writes the pages instead.

use std::fmt::Write;

use super::*;
use crate::base::diagnostic::Policy;
use crate::{Options, Unit};

const DIAGNOSTICS: &str = "# Diagnostics

Every diagnostic has a code that never changes. A linked code has an explanation, which `cfront explain CODE`
prints too. [Warnings](warnings.md) describes the flags. This page is made from the source, by
`UPDATE_DOCS=1 cargo test -p cfront --lib catalogue`.

| level | meaning |
|---|---|
| error | Always an error. |
| tolerated | A warning, and an error with `-pedantic-errors`. |
| pedantic | A warning with `-pedantic` or its own flag, and an error with `-pedantic-errors`. |
| warning | A warning by default. |
| `-Wall`, `-Wextra` | A warning with that group or its own flag. |
| by name | A warning only with its own flag. |
";

const EXPLANATIONS: &str = "# Explanations

What the lints and the commonest errors mean. `cfront explain CODE` prints the same text. This page is made from
the source, by `UPDATE_DOCS=1 cargo test -p cfront --lib catalogue`.
";

fn level(kind: &Kind) -> &'static str {
    let is_on = |flags: &[&str]| {
        let mut policy = Policy::default();
        flags.iter().for_each(|flag| _ = policy.obey(flag));
        policy.severity(kind).is_some()
    };
    match kind.level {
        Level::Error => "error",
        Level::Tolerated => "tolerated",
        Level::Pedantic => "pedantic",
        Level::Warning | Level::Advised => "warning",
        _ if is_on(&["-Wall"]) => "`-Wall`",
        _ if is_on(&["-Wall", "-Wextra"]) => "`-Wextra`",
        _ => "by name",
    }
}

fn diagnostics_page() -> String {
    let mut page = DIAGNOSTICS.to_owned();
    let topics = Vec::from_iter(topics());
    let linted = Vec::from_iter(lints::all().flat_map(|lint| lint.kinds).copied());
    for (title, kinds) in STAGES.into_iter().chain([("Lints", &linted[..])]) {
        write!(page, "\n## {title}\n\n| code | level | flag | message |\n|---|---|---|---|\n").unwrap();
        for kind in kinds {
            let code = match topics.iter().find(|topic| topic.kinds.contains(kind)) {
                Some(topic) => format!("[`{}`](explanations.md#{})", kind.code, topic.kinds[0].code),
                None => format!("`{}`", kind.code),
            };
            let flag = kind.flag.map(|flag| format!("`-W{flag}`")).unwrap_or_default();
            writeln!(page, "| {code} | {} | {flag} | {} |", level(kind), message(kind).replace('|', "\\|"))
                .unwrap();
        }
    }
    page
}

fn explanations_page() -> String {
    let section =
        |it: Topic| format!("\n## {}\n\n{}\n\n{}", it.kinds[0].code, it.explanation.meaning, it.examples());
    EXPLANATIONS.to_owned() + &String::from_iter(topics().map(section))
}

#[test]
fn the_manual_lists_all_kinds() {
    for (name, page) in [("diagnostics.md", diagnostics_page()), ("explanations.md", explanations_page())] {
        let path = format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(&path, &page).unwrap();
        }
        let written = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        assert!(written == page, "docs/{name} is out of date; run this test with UPDATE_DOCS=1");
    }
}

#[test]
fn each_wrong_example_gets_its_diagnostic_and_each_right_one_none() {
    let mut faults = Vec::new();
    for Topic { kinds, flags, explanation } in topics() {
        let flags = flags.split_whitespace().chain(["--target=x86_64-linux-gnu", "--sysroot=nowhere"]);
        let options = Options::from_flags(flags).unwrap();
        let codes = |source: &str| {
            Vec::from_iter(
                Unit::from_source("a.c", format!("{source}\n"), &options)
                    .diagnostics()
                    .iter()
                    .map(|it| it.code()),
            )
        };
        let found = (codes(explanation.wrong), codes(explanation.right));
        faults.extend((found != (vec![kinds[0].code], vec![])).then_some((kinds[0].code, found)));
    }
    assert!(faults.is_empty(), "{faults:?}");
}

#[test]
fn each_explained_code_exists() {
    for code in reading::ENTRIES.iter().chain(semantic::ENTRIES).flat_map(|entry| entry.codes.split(' ')) {
        assert!(of_stages().any(|kind| kind.code == code), "{code}");
    }
}

#[test]
fn each_flag_of_a_group_has_a_warning() {
    let mut pending = vec!["all", "extra", "conversion", "format"];
    while let Some(flag) = pending.pop() {
        let members = Vec::from_iter(implied_flags(flag));
        assert!(!members.is_empty() || all().any(|kind| kind.flag == Some(flag)), "{flag}");
        pending.extend(members);
    }
}

#[test]
fn rows_with_one_flag_have_the_same_groups() {
    for kind in all() {
        for other in all().filter(|other| other.flag == kind.flag) {
            assert_eq!(kind.groups, other.groups, "{} and {}", kind.code, other.code);
        }
    }
}

#[test]
fn rows_with_one_code_have_one_level() {
    for (index, kind) in all().enumerate() {
        for other in all().take(index).filter(|other| other.code == kind.code) {
            assert_eq!(kind.level, other.level, "{}", kind.code);
            assert_ne!((kind.text, kind.flag), (other.text, other.flag));
        }
    }
}
