//! The lexer and the actions. The effect is the variables and the results so far.

use std::borrow::Cow;
use std::collections::BTreeMap;

use yayacc::recovery::Yayacc;
use yayacc::{Host, Outcome, Phrase, Shifted, Terminal};

use crate::grammar::{Actions, Parser, TABLES, terminal};

pub type Variables = BTreeMap<String, f64>;

/// Runs the statements of `line`. Returns a message for each repair, and then each result.
pub fn evaluate(line: &str, variables: &mut Variables) -> Vec<String> {
    let calculator =
        Calculator { variables: variables.clone(), results: Vec::new(), line: std::marker::PhantomData };
    let parsed = Parser::new(calculator, tokenize(line)).parse(&mut Yayacc::new());
    if parsed.outcome != Outcome::Accepted {
        return vec!["the line nests too deeply".to_owned()];
    }
    let repairs =
        parsed.repairs.iter().map(|repair| format!("syntax error, {}", repair.describe(&parsed.actions)));
    let output =
        repairs.chain(parsed.actions.results.iter().map(|result| format!("result: {result}"))).collect();
    *variables = parsed.actions.variables;
    output
}

#[derive(Clone, Copy)]
struct Token<'a> {
    terminal: Terminal,
    text: &'a str,
}

fn tokenize(mut line: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    loop {
        line = line.trim_start();
        let Some(first) = line.chars().next() else { return tokens };
        let run = |from: usize, goes_on: fn(char) -> bool| {
            line.len() - line[from..].trim_start_matches(goes_on).len()
        };
        let (terminal, length) = if first.is_ascii_digit() {
            let whole = run(0, |c| c.is_ascii_digit());
            let has_point = line[whole..].starts_with('.');
            (terminal::NUMBER, if has_point { run(whole + 1, |c| c.is_ascii_digit()) } else { whole })
        } else if first.is_ascii_alphabetic() || first == '_' {
            (terminal::NAME, run(0, |c| c.is_ascii_alphanumeric() || c == '_'))
        } else {
            let text = &line[..first.len_utf8()];
            (
                TABLES.terminals().find(|&it| TABLES.literal(it) == Some(text)).unwrap_or(Terminal::UNKNOWN),
                text.len(),
            )
        };
        tokens.push(Token { terminal, text: &line[..length] });
        line = &line[length..];
    }
}

struct Calculator<'a> {
    variables: Variables,
    /// Kept until the parse is over, because what is printed cannot be undone.
    results: Vec<f64>,
    line: std::marker::PhantomData<&'a str>,
}

impl<'a> Host for Calculator<'a> {
    type Token = Token<'a>;
    type Snapshot = (Variables, usize);

    fn classify(&self, token: &Token<'a>) -> Terminal {
        token.terminal
    }

    fn snapshot(&self) -> Self::Snapshot {
        (self.variables.clone(), self.results.len())
    }

    fn restore(&mut self, (variables, results): &Self::Snapshot) {
        self.variables.clone_from(variables);
        self.results.truncate(*results);
    }

    fn make_token(&mut self, terminal: Terminal, _: Option<&Token<'a>>) -> Token<'a> {
        let placeholder = if terminal == terminal::NAME { "_" } else { "0" };
        Token { terminal, text: TABLES.literal(terminal).unwrap_or(placeholder) }
    }

    fn spelling(&self, token: &Token<'a>) -> Cow<'_, str> {
        token.text.into()
    }
}

type At<'p, 'a> = Phrase<'p, Token<'a>>;

impl<'a> Actions for Calculator<'a> {
    type Number = f64;

    fn print(&mut self, _: At<'_, 'a>, value: f64) {
        self.results.push(value);
    }

    fn number(&mut self, _: At<'_, 'a>, number: Shifted<Token<'a>>) -> f64 {
        number.token.text.parse().expect("the lexer takes only digits and one point")
    }

    /// A variable is 0 until it is assigned.
    fn variable(&mut self, _: At<'_, 'a>, name: Shifted<Token<'a>>) -> f64 {
        self.variables.get(name.token.text).copied().unwrap_or(0.0)
    }

    fn assign(&mut self, _: At<'_, 'a>, name: Shifted<Token<'a>>, value: f64) -> f64 {
        self.variables.insert(name.token.text.to_owned(), value);
        value
    }

    fn add(&mut self, _: At<'_, 'a>, left: f64, right: f64) -> f64 {
        left + right
    }

    fn subtract(&mut self, _: At<'_, 'a>, left: f64, right: f64) -> f64 {
        left - right
    }

    fn multiply(&mut self, _: At<'_, 'a>, left: f64, right: f64) -> f64 {
        left * right
    }

    fn divide(&mut self, _: At<'_, 'a>, left: f64, right: f64) -> f64 {
        left / right
    }

    fn negate(&mut self, _: At<'_, 'a>, value: f64) -> f64 {
        -value
    }
}

#[cfg(test)]
mod tests {
    use super::{Variables, evaluate};

    fn fresh(line: &str) -> Vec<String> {
        evaluate(line, &mut Variables::new())
    }

    #[test]
    fn a_repair_undoes_an_assignment() {
        let mut variables = Variables::new();
        assert_eq!(evaluate("a = 1;", &mut variables), ["result: 1"]);
        // If `a = 2` were not undone, this would give 4.
        assert_eq!(evaluate("a = 2;* a;", &mut variables), ["syntax error, delete `;`", "result: 2"]);
        assert_eq!(variables["a"], 2.0);
    }

    #[test]
    fn operators_bind_as_declared() {
        assert_eq!(
            fresh("1 + 2 * 3; 8 - 2 - 1; -(1 + 1) / 4; a = b = 2.5; a * b;")
                .join(" ")
                .replace("result: ", ""),
            "7 5 -0.5 2.5 6.25"
        );
    }

    #[test]
    fn slips_are_repaired() {
        assert_eq!(fresh("1 + 2"), ["syntax error, insert `;`", "result: 3"]);
        assert_eq!(fresh("2 * (3 + 4;"), ["syntax error, delete `(`", "result: 10"]);
        assert_eq!(fresh("1 + $ 2;"), ["syntax error, delete `$`", "result: 3"]);
        assert_eq!(fresh("1 ) ) ) + 2;"), ["syntax error, delete `) ) )`", "result: 3"]);
    }

    #[test]
    fn the_last_resort_closes_what_is_open() {
        assert_eq!(fresh("((((((7"), ["syntax error, insert `) ) ) ) ) ) ;`", "result: 7"]);
    }

    #[test]
    fn nesting_beyond_the_limit_ends_the_parse() {
        assert_eq!(fresh(&"(".repeat(100_001)), ["the line nests too deeply"]);
    }
}
