//! Random small grammars, and a recognizer that is too simple to be wrong.

use std::collections::HashSet;
use std::fmt::Write;

use fastrand::Rng;

pub const TERMINALS: [char; 4] = ['a', 'b', 'c', 'd'];
const NONTERMINALS: [char; 5] = ['S', 'T', 'U', 'V', 'W'];

/// Rules over single letters. The first nonterminal is the start symbol.
#[derive(Debug)]
pub struct Rules(Vec<(char, Vec<char>)>);

impl Rules {
    pub fn new(rng: &mut Rng) -> Self {
        let nonterminals = &NONTERMINALS[..rng.usize(1..=NONTERMINALS.len())];
        let mut rules = Vec::new();
        for &lhs in nonterminals {
            for _ in 0..rng.usize(1..=3) {
                let length = rng.usize(0..=4);
                let mut symbol =
                    || if rng.u8(..5) < 2 { rng.choice(nonterminals) } else { rng.choice(&TERMINALS) };
                rules.push((lhs, (0..length).map(|_| *symbol().unwrap()).collect()));
            }
        }
        Self(rules)
    }

    /// Only the rules that some sentence uses.
    pub fn pruned(mut self) -> Self {
        let mut productive = TERMINALS.to_vec();
        let mut reached = vec!['S'];
        for (lhs, rhs) in NONTERMINALS.iter().flat_map(|_| &self.0) {
            productive.extend(rhs.iter().all(|it| productive.contains(it)).then_some(lhs));
        }
        self.0.retain(|rule| rule.1.iter().all(|it| productive.contains(it)));
        for (lhs, rhs) in NONTERMINALS.iter().flat_map(|_| &self.0) {
            reached.extend(if reached.contains(lhs) { &rhs[..] } else { &[] });
        }
        self.0.retain(|rule| reached.contains(&rule.0));
        self
    }

    pub fn to_yacc(&self) -> String {
        self.write("%token 'a' 'b' 'c' 'd'\n".to_owned(), |_| String::new())
    }

    /// With random precedences, mid-rule actions and `error` tokens.
    pub fn to_decorated_yacc(&self, rng: &mut Rng) -> String {
        let mut declarations = "%token 'a' 'b' 'c' 'd'\n".to_owned();
        for terminal in TERMINALS {
            if let Some(kind) = ["%left", "%right", "%nonassoc", "%precedence"].get(rng.usize(..7)) {
                writeln!(declarations, "{kind} '{terminal}'").unwrap();
            }
        }
        self.write(declarations, |is_end| match rng.u8(..25) {
            0 => " {}".to_owned(),
            1 => " error".to_owned(),
            2..6 if is_end => format!(" %prec '{}'", rng.choice(TERMINALS).unwrap()),
            _ => String::new(),
        })
    }

    fn write(&self, mut text: String, mut extra: impl FnMut(bool) -> String) -> String {
        text += "%%\n";
        for (lhs, rhs) in &self.0 {
            write!(text, "{lhs}:").unwrap();
            for symbol in rhs {
                let quote = if symbol.is_lowercase() { "'" } else { "" };
                write!(text, "{} {quote}{symbol}{quote}", extra(false)).unwrap();
            }
            writeln!(text, "{};", extra(true)).unwrap();
        }
        text
    }

    /// Collects which symbol derives which stretch of the input, until nothing is new.
    pub fn derive(&self, input: &str) -> bool {
        let mut spans: HashSet<_> = input.chars().enumerate().map(|(at, c)| (c, at, at + 1)).collect();
        loop {
            let before = spans.len();
            for ((lhs, rhs), start) in
                self.0.iter().flat_map(|rule| (0..=input.len()).map(move |start| (rule, start)))
            {
                let ends = rhs.iter().fold(vec![start], |ends, &symbol| {
                    (start..=input.len())
                        .filter(|&to| ends.iter().any(|&from| spans.contains(&(symbol, from, to))))
                        .collect()
                });
                spans.extend(ends.into_iter().map(|end| (*lhs, start, end)));
            }
            if spans.len() == before {
                return spans.contains(&('S', 0, input.len()));
            }
        }
    }

    /// A short sentence if the dice are kind, and otherwise the start of one.
    pub fn sample(&self, rng: &mut Rng) -> String {
        let mut pending = vec!['S'];
        let mut sentence = String::new();
        for _ in 0..30 {
            if sentence.len() >= 8 {
                break;
            }
            match pending.pop() {
                None => break,
                Some(terminal) if terminal.is_lowercase() => sentence.push(terminal),
                Some(symbol) => {
                    let rules: Vec<_> = self.0.iter().filter(|rule| rule.0 == symbol).collect();
                    pending.extend(rng.choice(rules).unwrap().1.iter().rev());
                }
            }
        }
        sentence
    }
}

pub fn letters(rng: &mut Rng, alphabet: &str, most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| char::from(*rng.choice(alphabet.as_bytes()).unwrap())).collect()
}
