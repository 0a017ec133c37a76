//! Comparisons with bison. They need `bison` and `cc`, so they run only when asked for:
//! `cargo test -p yayacc --release -- --ignored --nocapture`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use yayacc::generator::{Algorithm, Generator, decode};

use crate::random::{Rules, letters};
use crate::strategies::reported_errors;
use crate::support::{Characters, GRAMMARS, grammar_file};

/// States, shift/reduce and reduce/reduce conflicts; `None` if bison builds no automaton.
fn bison_counts(grammar: &Path, table_type: &str) -> Option<(usize, usize, usize)> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new("bison");
    command.current_dir(&folder).args(["--report=state", "--report-file=report", "-o", "parser.out"]);
    command
        .arg(format!("-Flr.type={table_type}"))
        .arg(grammar)
        .env("LC_ALL", "C")
        .output()
        .expect("bison is installed");
    let report = decode(&fs::read(folder.path().join("report")).ok()?);
    let headings: Vec<Vec<&str>> = report
        .lines()
        .filter(|line| line.starts_with("State "))
        .map(|line| line.split([' ', ',']).collect())
        .collect();
    let sum = |kind| {
        headings
            .iter()
            .flat_map(|words| words.windows(2))
            .filter(|it| it[1] == kind)
            .map(|it| it[0].parse::<usize>().unwrap())
            .sum()
    };
    Some((
        headings.iter().filter(|words| words.len() == 2).count(),
        sum("shift/reduce"),
        sum("reduce/reduce"),
    ))
}

fn assert_same_counts(path: &Path, algorithm: Algorithm) -> Option<(usize, usize, usize)> {
    let text = decode(&fs::read(path).unwrap());
    let ours = Generator::new(&text, Some(algorithm)).ok().map(|it| it.counts());
    let ours = ours.map(|it| (it.states, it.shift_reduce, it.reduce_reduce));
    let table_type = match algorithm {
        Algorithm::Lr1 => "canonical-lr",
        Algorithm::Ielr => "ielr",
        _ => "lalr",
    };
    assert_eq!(ours, bison_counts(path, table_type), "{algorithm} of {}\n{text:.600}", path.display());
    ours
}

fn grammars_under(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| grammars_under(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|it| it == "y" || it == "yy").then_some(path)),
    }
}

/// `YAYACC_GRAMMARS` lists more files and folders, in the manner of `PATH`.
#[test]
#[ignore = "needs bison"]
fn counts_equal_bisons_on_real_grammars() {
    let listed = std::env::var_os("YAYACC_GRAMMARS").unwrap_or_default();
    let roots = std::env::split_paths(&listed).chain([Path::new(GRAMMARS).join("bison-features.y")]);
    for path in roots.flat_map(grammars_under) {
        let counts = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1]
            .map(|it| assert_same_counts(&path.canonicalize().unwrap(), it));
        println!("{}: {counts:?}", path.display());
    }
}

/// For canonical LR(1) the useless rules are left out first. With them in, bison 3.8.2 can get lookaheads
/// wrong: its counts then differ from its own for the same grammar without them.
#[test]
#[ignore = "needs bison"]
fn counts_equal_bisons_on_random_grammars() {
    let folder = tempfile::tempdir().unwrap();
    let rng = &mut Rng::with_seed(1);
    let path = folder.path().join("random.y");
    let mut compared = 0;
    while compared < 500 {
        let rules = Rules::new(rng);
        fs::write(&path, rules.to_decorated_yacc(rng)).unwrap();
        if assert_same_counts(&path, Algorithm::Lalr).is_some() {
            fs::write(&path, rules.pruned().to_decorated_yacc(rng)).unwrap();
            assert!(assert_same_counts(&path, Algorithm::Lr1).is_some());
            compared += 1;
        }
    }
}

/// Parses each line of a file, and prints the indices of the tokens at which it reports errors.
const DRIVER: &str = r#"
%%
static char line[256];
static int current, next;
int yylex(void) { current = next; return line[next] == '\n' ? 0 : line[next++]; }
void yyerror(const char *message) { printf("%d ", current); }
int main(int count, char **arguments) {
    FILE *inputs = fopen(arguments[1], "r");
    for (; fgets(line, sizeof line, inputs); next = 0) { yyparse(); puts(""); }
}
"#;

#[test]
#[ignore = "needs bison and cc"]
fn error_rules_report_at_the_same_tokens_as_bisons_parser() {
    let folder = tempfile::tempdir().unwrap();
    let rng = &mut Rng::with_seed(1);
    let run = |program: &Path, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let alphabets = [
        ("error-expression.y", "aaa---+"),
        ("error-expression-ok.y", "aaa---+"),
        ("error-sequence.y", "aaa;;!+"),
        ("error-list.y", "aaa,,;+"),
        ("error-clear.y", "aa;;()[]+"),
    ];
    for (name, alphabet) in alphabets {
        let grammar = grammar_file(name);
        let prologue = "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n";
        fs::write(folder.path().join("parser.y"), [prologue, &grammar, DRIVER].concat()).unwrap();
        let inputs: Vec<String> = (0..1000).map(|_| letters(rng, alphabet, 30)).collect();
        fs::write(folder.path().join("inputs"), inputs.join("\n") + "\n").unwrap();
        run(Path::new("bison"), &["parser.y", "-o", "parser.c"]);
        run(Path::new("cc"), &["parser.c", "-o", "parser"]);
        let answers = run(&folder.path().join("parser"), &["inputs"]);
        let language = Characters::new(&grammar);
        assert_eq!(answers.lines().count(), inputs.len());
        for (input, answer) in inputs.iter().zip(answers.lines()) {
            let theirs: Vec<usize> = answer.split_whitespace().map(|it| it.parse().unwrap()).collect();
            assert_eq!(reported_errors(&language, input), theirs, "{name} on {input}");
        }
        println!("{name}: {} errors agree", answers.split_whitespace().count());
    }
}
