//! The paper's tables for its grammar G1. Where the scanned text is at fault, the test says so.

use super::Pairs;
use crate::generator::{Algorithm, Generator};
use crate::{Symbol, Tables, Terminal};

const G1: &str = "%% E: E '+' T | T; T: T '*' F | F; F: '(' E ')' | 'a';";
const COLUMNS: [&str; 6] = ["a", "+", "*", "(", ")", "end of input"];
/// The paper's states 0 to 11, each as a path that leads to it.
const STATES: [&str; 12] = ["", "E", "T", "F", "a", "(", "E+", "T*", "(E", "E+T", "T*F", "(E)"];

/// Fig. 1, with the gotos on E, T and F first. A number is a shift, `Rn` a reduction, `A` acceptance, and
/// a terminal makes a 1-order valid pair.
///
/// In the scan, row 1 has its second `+` under `*`. It belongs under `(`: `+ (` can follow E, and `+ *`
/// cannot. The text under the figure is right that (T1, `*`) is no valid pair; where it says the same of
/// (T1, `(`), it must mean (T1, `)`).
const FIGURE_1: [&str; 12] = [
    "1 2 3    4 a  a  5 a  a",
    ". . .    + 6  .  + .  A",
    ". . .    * R2 7  * R2 R2",
    ". . .    + R4 R4 * R4 R4",
    ". . .    + R6 R6 * R6 R6",
    "8 2 3    4 a  a  5 a  a",
    ". 9 3    4 a  a  5 a  a",
    ". . 10   4 a  a  5 a  a",
    ". . .    + 6  )  + 11 )",
    ". . .    * R1 7  * R1 R1",
    ". . .    + R3 R3 * R3 R3",
    ". . .    + R5 R5 * R5 R5",
];

/// Fig. 2. In the scan, row 5 has its second E under the end marker. It belongs under `)`: the text itself
/// shows that T5 and the end marker are no valid pair, though it then misnames the state T3.
const FIGURE_2: [&str; 12] = [
    ". E T . . E",
    ". . . . . .",
    ". . . . . .",
    ". . . . . .",
    ". . . . . .",
    ". E T . E .",
    ". T T . T T",
    ". F F . F F",
    ". . . . . .",
    ". . . . . .",
    ". . . . . .",
    ". . . . . .",
];

fn symbol(tables: &Tables, name: &str) -> Symbol {
    (0..tables.symbol_count() as u16).map(Symbol::new).find(|&it| tables.name(it) == name).unwrap()
}

fn terminal(tables: &Tables, name: &str) -> Terminal {
    tables.as_terminal(symbol(tables, name)).unwrap()
}

fn g1() -> (Tables, Pairs, [u32; 12]) {
    let generator = Generator::new(G1, Some(Algorithm::Slr)).unwrap();
    assert_eq!(generator.counts().states, STATES.len() + 1, "the paper has no state after the end marker");
    let tables = generator.to_tables().unwrap();
    let step = |state, name: char| {
        let symbol = symbol(&tables, &name.to_string());
        tables
            .as_terminal(symbol)
            .map_or_else(|| tables.goto(state, symbol), |it| tables.action(state, it).operand())
    };
    let states = STATES.map(|path| path.chars().fold(tables.initial_state(), step));
    let pairs = Pairs::new(&tables);
    (tables, pairs, states)
}

#[test]
fn the_slr_table_and_its_valid_pairs_are_those_of_figure_1() {
    let (tables, mut pairs, states) = g1();
    let number = |state| states.iter().position(|&it| it == state).unwrap().to_string();
    for (row, &state) in FIGURE_1.iter().zip(&states) {
        let entries: Vec<&str> = row.split_whitespace().collect();
        for (name, &entry) in ["E", "T", "F"].map(|name| symbol(&tables, name)).iter().zip(&entries) {
            let goto = pairs.graph.gotos(state).contains(name).then(|| number(tables.goto(state, *name)));
            assert_eq!(goto.as_deref().unwrap_or("."), entry, "{row}");
        }
        for (column, &entry) in COLUMNS.iter().zip(&entries[3..]) {
            let next = terminal(&tables, column);
            let ours = match pairs.graph.action(&tables, state, next) {
                Some(cell) if cell.is_shift() => vec![number(cell.operand())],
                Some(cell) if cell.is_accept() => vec!["A".to_owned()],
                Some(cell) => vec![format!("R{}", cell.routine())],
                None => {
                    let found = pairs.first_order(&tables, state, next);
                    assert!(
                        found.iter().all(|&(_, is_strict)| is_strict),
                        "in G1 all valid pairs are strict"
                    );
                    found.iter().map(|&(between, _)| tables.name(between).to_owned()).collect()
                }
            };
            // Where `+` and `*` both fit, the figure has room for one.
            let agrees = if entry == "." { ours.is_empty() } else { ours.iter().any(|it| it == entry) };
            assert!(agrees, "row `{row}`, column `{column}`: {ours:?}");
        }
    }
}

#[test]
fn the_pairs_for_nonterminals_are_those_of_figure_2() {
    let (tables, pairs, states) = g1();
    let entry = |state, column| {
        pairs.by_nonterminal(&tables, state, terminal(&tables, column)).map_or(".", |it| tables.name(it))
    };
    assert_eq!(states.map(|state| COLUMNS.map(|column| entry(state, column)).join(" ")), FIGURE_2);
}

#[test]
fn a_pair_that_depends_on_the_stack_is_not_strict() {
    let tables =
        Generator::new("%% S: 'x' A 'b' 'c' | 'y' A 'b' 'd'; A: 'a';", None).unwrap().to_tables().unwrap();
    let [x, a, b, c] = ["x", "a", "b", "c"].map(|name| terminal(&tables, name));
    let state = [x, a].iter().fold(tables.initial_state(), |state, &it| tables.action(state, it).operand());
    assert_eq!(Pairs::new(&tables).first_order(&tables, state, c), [(b, false)]);
}
