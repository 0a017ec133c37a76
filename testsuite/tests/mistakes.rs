//! Runs the examples in cases/mistakes/. Each starts with a line `== CERTAINTY CODE [FLAGS]`, and must get
//! one error with that code. In its text `[-old-]` marks what the fix removes, and `{+new+}` what it adds.
//! CERTAINTY is `sure`, `guess` or `none`. With `unsure`, there may be any errors, but `fix` writes nothing.

use crate::common::Folder;

/// The text with the parts between `kept` left in, and those between `dropped` taken out.
fn side(text: &str, kept: [&str; 2], dropped: [&str; 2]) -> String {
    let marked = |[open, close]: [&str; 2], text: &str, keeps: bool| {
        let mut result = String::new();
        let mut rest = text;
        while let Some((before, after)) = rest.split_once(open) {
            let (part, after) = after.split_once(close).unwrap();
            result.extend([before, if keeps { part } else { "" }]);
            rest = after;
        }
        result + rest
    };
    marked(kept, &marked(dropped, text, false), true)
}

/// The text with a line break at its end, unless a marked part ends with one.
fn ended(text: &str) -> String {
    let is_ended = text.ends_with("\n-]") || text.ends_with("\n+}");
    format!("{text}{}", if is_ended { "" } else { "\n" })
}

/// What is wrong with an example, if anything.
fn fault(heading: &str, text: &str) -> Option<String> {
    let (old, new) = (["[-", "-]"], ["{+", "+}"]);
    let broken = side(text, old, new);
    let fixed = side(text, new, old);
    let words: Vec<&str> = heading.split(' ').collect();
    let folder = Folder::with(&[("a.c", &broken)]);
    let run = |command: &str| {
        folder.run(&[&[command, "a.c"], words.get(2..).unwrap_or_default()].concat().join(" "))
    };
    let printed = run("check --format gcc").stderr;
    let errors: Vec<&str> = printed.lines().filter(|line| line.contains(": error: ")).collect();
    let written = run("fix --stdout").stdout;
    let guessed = run("fix --guess --stdout").stdout;
    let is_told = || matches!(errors[..], [only] if only.ends_with(&format!("[{}]", words[1])));
    let holds = match words[0] {
        "sure" => is_told() && written == fixed && !printed.contains("perhaps"),
        "guess" => is_told() && written == broken && guessed == fixed && printed.contains("perhaps"),
        "none" => is_told() && guessed == broken,
        "unsure" => !errors.is_empty() && written == broken,
        other => panic!("`{other}` is no certainty"),
    };
    (!holds).then(|| format!("== {heading}\n{text}-- check says\n{printed}-- fix --guess gives\n{guessed}"))
}

#[test]
fn each_mistake_gets_one_error_and_its_fix() {
    insta::glob!("../cases", "mistakes/*.txt", |path| {
        let text = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let examples =
            text.strip_prefix("== ").unwrap().split("\n== ").map(|example| example.split_once('\n').unwrap());
        let faults: Vec<String> =
            examples.filter_map(|(heading, text)| fault(heading, &ended(text.trim_end()))).collect();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    });
}
