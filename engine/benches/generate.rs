//! Times `yayacc generate` beside `bison` on a grammar, and on one made of ten copies of it.
//! Usage: `cargo bench -p yayacc --bench generate -- GRAMMAR`. Rules must be in lower case, tokens not.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use regex_automata::meta::Regex;
use yayacc::generator::Generator;

const ROUNDS: usize = 15;

/// Rewrites each match of `pattern`, outside comments and literals. Comments are dropped.
fn replace(text: &str, pattern: &str, rewrite: impl Fn(&str) -> String) -> String {
    let regex = Regex::new_many(&[r"/\*(?s:.)*?\*/|//.*", r#""(\\.|[^"])*"|'(\\.|[^'])'"#, pattern]).unwrap();
    let mut result = String::new();
    let mut end = 0;
    for found in regex.find_iter(text) {
        result += &text[end..found.start()];
        match found.pattern().as_usize() {
            0 => {}
            1 => result += &text[found.range()],
            _ => result += &rewrite(&text[found.range()]),
        }
        end = found.end();
    }
    result + &text[end..]
}

/// The grammar without what only yayacc reads, `copies` times over, each copy behind a token of its own.
fn plain(grammar: &str, copies: usize) -> String {
    let start = grammar
        .split_once("%start")
        .and_then(|(_, rest)| rest.split_whitespace().next())
        .expect("a %start line");
    let own = r"=>\s*\w+|%(type|start|pattern|skip).*|<\w+>|\[\w+\]|%recovery\s*\{('.'|[^}])*\}";
    let grammar = replace(grammar, own, |_| String::new());
    let mut sections = grammar.split("\n%%");
    let declarations = sections.next().unwrap();
    let rules = sections.next().expect("a line with %%");
    let choices: Vec<String> = (0..copies).map(|copy| format!("\"copy {copy}\" {start}_{copy}")).collect();
    let rename = |copy| {
        replace(rules, r"%?\w+", |word| {
            if word.starts_with(char::is_lowercase) { format!("{word}_{copy}") } else { word.to_owned() }
        })
    };
    format!(
        "{declarations}\n%%\nall: {};\n{}",
        choices.join(" | "),
        (0..copies).map(rename).collect::<String>()
    )
}

fn time(program: &str, arguments: &[&str], folder: &Path) -> Duration {
    let start = Instant::now();
    let output =
        Command::new(program).args(arguments).current_dir(folder).output().expect("the program is installed");
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    start.elapsed()
}

fn main() {
    let Some(path) = env::args().skip(1).find(|argument| !argument.starts_with('-')) else {
        return eprintln!("usage: cargo bench -p yayacc --bench generate -- GRAMMAR");
    };
    let grammar = fs::read_to_string(path).expect("the grammar can be read; give an absolute path");
    let folder = tempfile::tempdir().unwrap();
    for copies in [1, 10] {
        let text = plain(&grammar, copies);
        fs::write(folder.path().join("grammar.y"), &text).unwrap();
        let mut ours = Vec::new();
        let mut theirs = Vec::new();
        for _ in 0..ROUNDS {
            ours.push(time(
                env!("CARGO_BIN_EXE_yayacc"),
                &["generate", "grammar.y", "-o", "parser.rs"],
                folder.path(),
            ));
            theirs.push(time("bison", &["grammar.y", "-o", "parser.c"], folder.path()));
        }
        let [ours, theirs] = [ours, theirs].map(|mut times| *times.select_nth_unstable(ROUNDS / 2).1);
        let states = Generator::new(&text, None).unwrap().counts().states;
        println!(
            "{states} states: yayacc {ours:.1?}, bison {theirs:.1?}, ratio {:.2}",
            ours.div_duration_f64(theirs)
        );
    }
}
