//! From text to a value in one call: a lexer, a host, errors with byte spans, and the nodes of a tree.
//!
//! A grammar with `%lexer` or `%tree` gets a function `parse(text)` that is made of these.

mod error;
mod lexer;
mod node;

use std::borrow::Cow;
use std::ops::Range;

pub use error::{SyntaxError, errors};
pub use lexer::{Lexer, Token};
pub use node::Node;

use crate::{Host, Language, Parser, Phrase, Tables, Terminal, recovery};

/// What a generated `parse` returns.
#[derive(Debug)]
#[non_exhaustive]
pub struct Output<V> {
    /// The value of the start symbol, for the text as it was repaired. `None` if the parser gave up, and
    /// then the last error says why.
    pub value: Option<V>,
    /// The errors, in the order in which they were found.
    pub errors: Vec<SyntaxError>,
}

impl<V> Output<V> {
    /// The value if the text is valid, and otherwise the errors.
    pub fn into_result(self) -> Result<V, Vec<SyntaxError>> {
        match self.value {
            Some(value) if self.errors.is_empty() => Ok(value),
            _ => Err(self.errors),
        }
    }
}

/// The default host: the text that is being parsed. Its actions compute values, and have no effect.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    text: &'a str,
    tables: &'a Tables,
}

impl<'a> Source<'a> {
    /// A host for the tokens of `text`.
    pub fn new(text: &'a str, tables: &'a Tables) -> Self {
        Self { text, tables }
    }

    /// The text of a token. One that a repair made has its fixed text, or else is empty.
    pub fn text(&self, token: Token) -> &'a str {
        match &self.text[token.span()] {
            "" => self.tables.literal(token.terminal).unwrap_or_default(),
            text => text,
        }
    }
}

impl Phrase<'_, Token> {
    /// The bytes that the phrase covers. If none of its tokens is in the text, the span is empty.
    pub fn span(&self) -> Range<usize> {
        let mut written = self.tokens().iter().map(|token| token.span()).filter(|span| !span.is_empty());
        let Some(first) = written.next() else {
            let end = self.consumed().last().map_or(0, |token| token.span().end);
            return end..end;
        };
        let last = written.next_back().unwrap_or(first.clone());
        // A repair may have swapped two tokens.
        first.start.min(last.start)..first.end.max(last.end)
    }
}

impl Host for Source<'_> {
    type Token = Token;
    type Snapshot = ();

    #[inline]
    fn classify(&self, token: &Token) -> Terminal {
        token.terminal
    }

    fn snapshot(&self) {}

    fn restore(&mut self, (): &()) {}

    fn make_token(&mut self, terminal: Terminal, near: Option<&Token>) -> Token {
        let start = near.map_or(0, |near| near.start);
        Token { terminal, start, end: start }
    }

    fn spelling(&self, token: &Token) -> Cow<'_, str> {
        let text = if token.span().is_empty() { self.tables.name(token.terminal) } else { self.text(*token) };
        if text.contains('\n') { text.replace('\n', "\\n").into() } else { text.into() }
    }
}

/// The body of a generated `parse`.
#[doc(hidden)]
pub fn parse<'a, L: Language<Source<'a>> + Default>(
    text: &'a str,
    lexer: &Lexer,
    tables: &'a Tables,
) -> Output<L::Output> {
    let refuse = |message: String| Output { value: None, errors: vec![SyntaxError::new(message, 0..0)] };
    if i32::try_from(text.len()).is_err() {
        return refuse("the text is larger than 2 GiB".to_owned());
    }
    let mut strategy = match recovery::by_name(&tables.settings().strategy, tables) {
        Ok(strategy) => strategy,
        Err(error) => return refuse(error.to_string()),
    };
    let parsed = Parser::<L, _>::new(Source::new(text, tables), lexer.tokenize(text)).parse(&mut *strategy);
    Output { errors: errors(&parsed, text, tables), value: parsed.value }
}
