//! Holds docs/diagnostics.md to the tables. With `UPDATE_DOCS=1` the test writes the page instead.

use std::fmt::Write;

use super::*;

const INTRODUCTION: &str = "# Diagnostics

Every diagnostic has a code that never changes. This page is made from the tables in
`cfront/src/diagnostic/kinds/`, by `UPDATE_DOCS=1 cargo test -p cfront --lib kinds`.

| level | by default | with `-Wall` | with `-pedantic` | with `-pedantic-errors` |
|---|---|---|---|---|
| error | error | error | error | error |
| tolerated | warning | warning | warning | error |
| pedantic | | | warning | error |
| warning | warning | warning | warning | warning |
| all | | warning | | |

A diagnostic with a flag obeys `-Wname`, `-Wno-name`, `-Werror=name` and `#pragma GCC diagnostic`.
`-Werror` and `-w` apply to all that are not errors. In system headers only errors are reported.
";

fn page() -> String {
    let mut page = INTRODUCTION.to_owned();
    let sections = [
        ("Characters, tokens and directives", reading::ALL),
        ("Syntax", syntax::ALL),
        ("Names, types and constants", semantic::ALL),
    ];
    for (title, kinds) in sections {
        write!(page, "\n## {title}\n\n| code | level | flag | message |\n|---|---|---|---|\n").unwrap();
        for Kind { code, level, flag, text } in kinds {
            let level = match level {
                Level::Error => "error",
                Level::Tolerated => "tolerated",
                Level::Pedantic => "pedantic",
                Level::Warning => "warning",
                Level::WarningInAll => "all",
            };
            let flag = flag.map(|flag| format!("`-W{flag}`")).unwrap_or_default();
            writeln!(page, "| `{code}` | {level} | {flag} | {} |", text.replace('|', "\\|")).unwrap();
        }
    }
    page
}

#[test]
fn the_manual_lists_every_kind() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/diagnostics.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, page()).unwrap();
    }
    let written = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(written == page(), "docs/diagnostics.md is out of date; run this test with UPDATE_DOCS=1");
}

#[test]
fn codes_are_distinct() {
    let mut seen = std::collections::HashSet::new();
    assert_eq!(all().find(|kind| !seen.insert(kind.code)), None);
}
