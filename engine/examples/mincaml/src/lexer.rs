//! Splits a program into tokens. Keywords and operators come from the grammar's own tables.

use yayacc::Terminal;

use crate::grammar::{TABLES, terminal};

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub terminal: Terminal,
    pub text: &'a str,
    pub line: usize,
}

fn literal(text: &str) -> Option<Terminal> {
    TABLES.terminals().find(|&terminal| TABLES.literal(terminal) == Some(text))
}

pub fn tokenize(mut rest: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut line = 1;
    while let Some(first) = rest.chars().next() {
        let run = |from: usize, goes_on: fn(char) -> bool| {
            rest.len() - rest[from..].trim_start_matches(goes_on).len()
        };
        let (terminal, length) = if first.is_whitespace() {
            (None, first.len_utf8())
        } else if let Some(length) = rest.strip_prefix("(*").and_then(|comment| comment.find("*)")) {
            (None, length + 4)
        } else if first.is_ascii_digit() {
            let whole = run(0, |c| c.is_ascii_digit());
            let has_point = rest[whole..].starts_with('.');
            (Some(terminal::NUMBER), if has_point { run(whole + 1, |c| c.is_ascii_digit()) } else { whole })
        } else if first.is_ascii_lowercase() || first == '_' {
            let length = run(0, |c| c.is_ascii_alphanumeric() || c == '_');
            (literal(&rest[..length]).or(Some(terminal::NAME)), length)
        } else if let Some(operator) = rest.get(..2).and_then(literal) {
            (Some(operator), 2)
        } else {
            (literal(&rest[..first.len_utf8()]).or(Some(Terminal::UNKNOWN)), first.len_utf8())
        };
        let (text, after) = rest.split_at(length);
        tokens.extend(terminal.map(|terminal| Token { terminal, text, line }));
        rest = after;
        line += text.matches('\n').count();
    }
    tokens
}
