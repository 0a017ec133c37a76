//! A parser for any grammar whose tokens are characters, and a way to run the command.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::process::{Command, Stdio};

use yayacc::generator::{Algorithm, Generator};
use yayacc::{Host, Language, Parsed, Parser, Reduction, Symbol, Tables, Terminal, recovery};

pub const GRAMMARS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grammars");

pub fn grammar_file(name: &str) -> String {
    std::fs::read_to_string(format!("{GRAMMARS}/{name}")).unwrap()
}

/// A value is a hash of the tree, and the effect is the list of all values so far.
pub struct Characters(pub Tables);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    pub character: char,
    /// In the original input; `None` if a repair made the token.
    pub index: Option<usize>,
}

#[derive(Debug)]
pub struct Log<'a> {
    tables: &'a Tables,
    pub values: Vec<u64>,
}

impl Characters {
    pub fn new(grammar: &str) -> Self {
        Self::with(grammar, Algorithm::Lalr)
    }

    pub fn with(grammar: &str, algorithm: Algorithm) -> Self {
        Self(Generator::new(grammar, Some(algorithm)).unwrap().to_tables().unwrap())
    }

    pub fn parser(&self, text: &str) -> Parser<&Self, Log<'_>> {
        self.parser_for(tokens(text))
    }

    pub fn parser_for(&self, tokens: Vec<Token>) -> Parser<&Self, Log<'_>> {
        Parser::with_language(self, Log { tables: &self.0, values: Vec::new() }, tokens)
    }

    pub fn parse(&self, text: &str, strategy: &str) -> Parsed<Log<'_>, u64> {
        self.parser(text).parse(&mut *recovery::by_name(strategy, &self.0).unwrap())
    }

    pub fn spell(&self, terminals: &[Terminal]) -> String {
        terminals.iter().map(|&terminal| self.0.literal(terminal).unwrap_or("$")).collect()
    }
}

pub fn tokens(text: &str) -> Vec<Token> {
    text.chars().enumerate().map(|(index, character)| Token { character, index: Some(index) }).collect()
}

pub fn text(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.character).collect()
}

impl Host for Log<'_> {
    type Token = Token;
    type Snapshot = (usize, Option<u64>);

    /// `?` is `a` or `b`, as the effect has it: the way a C name is a type or a variable.
    fn classify(&self, token: &Token) -> Terminal {
        let by_effect = || ['a', 'b'][self.values.last().map_or(0, |value| (value & 1) as usize)];
        let character = if token.character == '?' { by_effect() } else { token.character };
        let matches = |&terminal: &Terminal| self.tables.name(terminal).starts_with(character);
        self.tables.terminals().find(matches).unwrap_or(Terminal::UNKNOWN)
    }

    fn snapshot(&self) -> Self::Snapshot {
        (self.values.len(), self.values.last().copied())
    }

    fn restore(&mut self, snapshot: &Self::Snapshot) {
        self.values.truncate(snapshot.0);
        assert_eq!(self.snapshot(), *snapshot, "a restore must go backwards along the present history");
    }

    fn make_token(&mut self, terminal: Terminal, _: Option<&Token>) -> Token {
        Token {
            character: self.tables.literal(terminal).map_or('\0', |it| it.chars().next().unwrap()),
            index: None,
        }
    }

    fn spelling(&self, token: &Token) -> Cow<'_, str> {
        token.character.to_string().into()
    }
}

impl Language<Log<'_>> for &Characters {
    /// Boxed, because checkpoints treat values that own memory with more care.
    type Value = Box<u64>;
    type Output = u64;

    fn tables(&self) -> &Tables {
        &self.0
    }

    fn reduce(&self, reduction: Reduction<'_, Token>, log: &mut Log<'_>, values: &mut Vec<Box<u64>>) {
        let rule = reduction.routine() as usize;
        let phrase = reduction.phrase();
        let mut hasher = DefaultHasher::new();
        let count = self.0.rhs(rule).filter(|&symbol: &Symbol| self.0.as_terminal(symbol).is_none()).count();
        let first = phrase.tokens().first().map(|token| token.character);
        (rule, phrase.start(), phrase.end(), first, values.split_off(values.len() - count)).hash(&mut hasher);
        values.push(hasher.finish().into());
        log.values.push(hasher.finish());
    }

    fn output(&self, values: Vec<Box<u64>>) -> u64 {
        assert_eq!(values.len(), 1);
        *values[0]
    }
}

pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `yayacc` in the folder of the test grammars.
pub fn yayacc(arguments: &str, stdin: impl AsRef<[u8]>) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_yayacc"));
    command.args(arguments.split(' ')).current_dir(GRAMMARS).env_clear();
    command.env("LANG", "C.UTF-8").env("COLUMNS", "80").env("NO_COLOR", "1");
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The command may end without reading its input.
    let _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
    let output = child.wait_with_output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    Output { status: output.status.code().unwrap(), stdout, stderr }
}

impl std::fmt::Display for Output {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}status {}", self.stderr, self.stdout, self.status)
    }
}
