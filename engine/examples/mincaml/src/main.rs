//! Reads a program of a small ML from standard input, and prints its repairs and its tree.

mod lexer;
mod tree;

mod grammar {
    include!(concat!(env!("OUT_DIR"), "/mincaml.rs"));
}

use std::io::{self, Write};

use yayacc::recovery::Yayacc;

/// A line for each repair, and then the tree.
fn parse(program: &str) -> Vec<String> {
    let parsed =
        grammar::Parser::new(tree::Tree::default(), lexer::tokenize(program)).parse(&mut Yayacc::new());
    let repairs = parsed.repairs.iter().map(|repair| {
        let place =
            repair.changes.first().and_then(|change| change.removed.first().or(change.inserted.first()));
        format!("line {}: {}", place.map_or(1, |token| token.line), repair.describe(&parsed.actions))
    });
    let tree =
        parsed.value.map_or("the program nests too deeply".to_owned(), |root| parsed.actions.show(root, 0));
    repairs.chain([tree]).collect()
}

fn main() -> io::Result<()> {
    writeln!(io::stdout(), "{}", parse(&io::read_to_string(io::stdin())?).join("\n"))
}

#[cfg(test)]
mod tests {
    use super::parse;

    const GCD: &str = "let rec gcd m n =\n  if m = 0 then n else gcd (n - m) m in\nprint (gcd 21 6)";
    const GCD_TREE: &str = "(let-rec [gcd m n] (if (= m 0) n (gcd (- n m) m)) (print (gcd 21 6)))";

    #[test]
    fn valid_programs_give_their_trees() {
        assert_eq!(parse(GCD), [GCD_TREE]);
        assert_eq!(parse("1 - 2 - 3 * -x < 4. (* a note *)"), ["(< (- (- 1 2) (* 3 (- x))) 4.)"]);
        assert_eq!(parse("let (a, b) = (1, true, ()) in a; b"), ["(let [a b] (tuple 1 true ()) (; a b))"]);
        assert_eq!(parse("a.(0).(i) <- not b; f a.(1)"), ["(; (store (load a 0) i (not b)) (f (load a 1)))"]);
    }

    #[test]
    fn a_slip_is_repaired_to_the_same_tree() {
        let slips = [
            ("then", "thne", "line 2: replace `thne` with `then`"),
            ("let", "lte", "line 1: replace `lte` with `let`"),
            ("rec ", "", "line 1: insert `rec`"),
            ("6)", "6", "line 3: insert `)`"),
            ("n else", "n; else", "line 2: delete `;`"),
            ("n =", "n <-", "line 1: replace `<-` with `=`"),
            ("- m", "- $ $ m", "line 2: delete `$ $`"),
        ];
        for (right, wrong, repair) in slips {
            assert_eq!(parse(&GCD.replacen(right, wrong, 1)), [repair, GCD_TREE]);
        }
    }

    #[test]
    fn an_unfinished_program_is_completed() {
        assert_eq!(parse("let x = if a"), ["line 1: insert `then _ else _ in _`", "(let [x] (if a _ _) _)"]);
    }

    /// Snapshots share the list of arguments, and the repair goes back into it.
    #[test]
    fn a_long_list_survives_a_repair() {
        let arguments: String = (0..50_000).map(|number| format!(" {number}")).collect();
        assert_eq!(
            parse(&format!("f{arguments} ) 1 2 3")),
            ["line 1: delete `)`".to_owned(), format!("(f{arguments} 1 2 3)")]
        );
    }
}
