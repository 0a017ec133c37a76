//! Compares a repaired program with its author's own fix.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use regex::Regex;
use similar::{Algorithm, capture_diff_slices};

use crate::Pair;

/// The tokens of a program, directives included, without its comments.
pub fn tokens(text: &str) -> Vec<&str> {
    static PIECE: LazyLock<Regex> = LazyLock::new(|| {
        let comments = r"/\*(?s:.*?)\*/|//[^\n]*";
        let literals =
            r#""(?:[^"\\\n]|\\(?s:.))*"|'(?:[^'\\\n]|\\(?s:.))*'|\.?[0-9](?:[eEpP][+-]|[0-9A-Za-z_.])*"#;
        let others = r"[A-Za-z_][0-9A-Za-z_]*|\.{3}|<<=?|>>=?|->|\+\+|--|&&|\|\||[!%&*+/<=>^|-]=|\S";
        Regex::new(&[comments, literals, others].join("|")).expect("the pattern is valid")
    });
    let pieces = PIECE.find_iter(text).map(|found| found.as_str());
    pieces.filter(|piece| !piece.starts_with("/*") && !piece.starts_with("//")).collect()
}

/// What a text is, beside the two of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It has the very tokens of the author's fix.
    Exact,
    /// It compiles to the same code as the author's fix.
    Equivalent,
    /// It has some of the author's changes, each one whole, or none.
    Partial,
    /// It has a change that the author did not make.
    Harmful,
}

impl Pair {
    /// Judges a repaired text. Without a `compiler`, none is found equivalent.
    pub fn outcome(&self, repaired: &str, compiler: Option<&str>) -> Outcome {
        let [broken, repaired_tokens, fixed] = [&self.broken, repaired, &self.fixed].map(tokens);
        let is_equivalent = |compiler: &str| {
            let code = self.assembly(compiler, repaired);
            code.is_some() && code == self.assembly(compiler, &self.fixed)
        };
        if repaired_tokens == fixed {
            Outcome::Exact
        } else if repaired_tokens != broken && compiler.is_some_and(is_equivalent) {
            Outcome::Equivalent
        } else if has_only_authors_changes(&broken, &repaired_tokens, &fixed) {
            Outcome::Partial
        } else {
            Outcome::Harmful
        }
    }

    /// What a compiler makes of a text, with the numbers of its labels left out.
    fn assembly(&self, compiler: &str, text: &str) -> Option<String> {
        static LABEL: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"(\.[A-Z]*)[0-9]+").expect("the pattern is valid"));
        let output = self.run(Command::new(compiler).args(["-w", "-O1", "-S", "-o", "-"]), text).ok()?;
        output
            .status
            .success()
            .then(|| LABEL.replace_all(&String::from_utf8_lossy(&output.stdout), "$1").into())
    }

    /// Runs a command with the pair's flags on `text`, which it finds as case.c in a scratch folder.
    pub fn run(&self, command: &mut Command, text: &str) -> std::io::Result<std::process::Output> {
        let folder = tempfile::tempdir()?;
        let name = Path::new("case.c");
        std::fs::write(folder.path().join(name), text)?;
        command.args(&self.flags).arg(name).current_dir(folder.path()).output()
    }
}

fn has_only_authors_changes(broken: &[&str], repaired: &[&str], fixed: &[&str]) -> bool {
    // Of two like tokens a diff may blame either, so what all three texts share at their ends is cut off first.
    let shared = |at: &dyn Fn(&[&str], usize) -> usize, most: usize| {
        let agrees = |&count: &usize| {
            [repaired, fixed].iter().all(|other| other[at(other, count)] == broken[at(broken, count)])
        };
        (0..most).take_while(agrees).count()
    };
    let shortest = broken.len().min(repaired.len()).min(fixed.len());
    let head = shared(&|_, count| count, shortest);
    let tail = shared(&|text, count| text.len() - 1 - count, shortest - head);
    let [broken, repaired, fixed] = [broken, repaired, fixed].map(|text| &text[head..text.len() - tail]);

    // What is left of the repaired text after each way to take or leave the changes so far.
    let mut rests = vec![repaired];
    for step in capture_diff_slices(Algorithm::Myers, broken, fixed) {
        let sides = [&broken[step.old_range()], &fixed[step.new_range()]];
        rests = rests.iter().flat_map(|rest| sides.map(|side| rest.strip_prefix(side))).flatten().collect();
        rests.sort_by_key(|rest| rest.len());
        rests.dedup_by_key(|rest| rest.len());
    }
    rests.iter().any(|rest| rest.is_empty())
}

#[test]
fn a_repair_is_judged_by_the_authors_changes() {
    let pair =
        Pair { broken: "int a b; int c d;".into(), fixed: "int a, b; int c = d;".into(), ..Pair::default() };
    assert_eq!(pair.outcome("int a,b; /* ; */ int c=d;", None), Outcome::Exact);
    assert_eq!(pair.outcome("int a, b; int c d;", None), Outcome::Partial);
    assert_eq!(pair.outcome("int a, b; int c, d;", None), Outcome::Harmful);
}
