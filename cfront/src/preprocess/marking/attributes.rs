//! Finds the tokens that form C23's `[[...]]`.
//!
//! One token of lookahead cannot tell `int [[x]]` from `int [x]`, so the first bracket gets a kind of
//! its own. Only a whole specifier does: a `[` that was typed twice stays a plain one for repair.

use std::ops::Range;

use crate::base::limits;
use crate::lex::Token;
use crate::lex::TokenKind::*;
use crate::preprocess::{Preprocessor, kinds};
use crate::toolchain::attributes::version;
use crate::toolchain::options::Feature;

pub(in crate::preprocess) fn is_word(token: &Token) -> bool {
    token.kind == Identifier || token.kind.is_keyword()
}

/// How many tokens the `name` or `prefix::name` at the start has.
fn name_length(tokens: &[Token]) -> Option<usize> {
    match tokens {
        [prefix, first, second, name, ..] if (first.kind, second.kind) == (Colon, Colon) => {
            (is_word(prefix) && first.end() == second.location && is_word(name)).then_some(4)
        }
        _ => tokens.first().filter(|name| is_word(name)).map(|_| 1),
    }
}

/// The place of the `)` for the `(` at `start`, or else the place where the brackets go wrong.
pub(in crate::preprocess) fn closer(tokens: &[Token], start: usize) -> Result<usize, usize> {
    let mut wanted = Vec::new();
    for (at, token) in tokens.iter().enumerate().skip(start) {
        match token.kind {
            _ if wanted.len() > limits::ATTRIBUTE_DEPTH => return Err(at),
            LeftParen => wanted.push(RightParen),
            LeftBracket => wanted.push(RightBracket),
            LeftBrace => wanted.push(RightBrace),
            RightParen | RightBracket | RightBrace if wanted.pop() != Some(token.kind) => return Err(at),
            RightParen if wanted.is_empty() => return Ok(at),
            _ => {}
        }
    }
    Err(tokens.len())
}

/// Where the parts of one attribute are.
struct Parts {
    name: Range<usize>,
    arguments: Range<usize>,
}

/// The attributes from `at` up to a `]]`, or else the place where they stop being attributes.
fn attribute_list(tokens: &[Token], mut at: usize) -> Result<Vec<Parts>, usize> {
    let kind = |at: usize| tokens.get(at).map_or(End, |token| token.kind);
    let mut list = Vec::new();
    loop {
        if let Some(length) = name_length(&tokens[at..]) {
            let name = at..at + length;
            let mut arguments = 0..0;
            at = name.end;
            if kind(at) == LeftParen {
                arguments = at + 1..closer(tokens, at)?;
                at = arguments.end + 1;
            }
            list.push(Parts { name, arguments });
        }
        match (kind(at), kind(at + 1)) {
            (Comma, _) => at += 1,
            (RightBracket, RightBracket) => return Ok(list),
            _ => return Err(at),
        }
    }
}

impl Preprocessor<'_> {
    fn version_of(&self, name: &[Token]) -> u32 {
        let prefix = (name.len() > 1).then(|| self.spelling(name[0]));
        version(prefix, self.spelling(name[name.len() - 1]), self.options.dialect)
    }

    /// The value of `operator(operand)`. With `implies_gnu`, `packed` is known as `gnu::packed` is.
    pub fn attribute_version(&mut self, operator: Token, operand: &[Token], implies_gnu: bool) -> u32 {
        match name_length(operand).filter(|&length| length == operand.len()) {
            Some(1) if implies_gnu => {
                let with = |prefix| version(Some(prefix), self.spelling(operand[0]), self.options.dialect);
                self.version_of(operand).max(with("gnu")).max(with("clang"))
            }
            Some(length) if length == 1 || self.options.dialect.allows(Feature::ATTRIBUTE_PREFIXES) => {
                self.version_of(operand)
            }
            _ => {
                let place = format!("`{}`", self.spelling(operator));
                self.report(
                    kinds::DirectiveSyntax { what: "one name".into(), directive: place.to_string() },
                    operator.span(),
                );
                0
            }
        }
    }

    /// Gives the tokens of each `[[...]]` the kinds that the grammar wants there.
    pub(super) fn mark_attributes(&mut self, tokens: &mut [Token]) {
        let mut at = 0;
        while at + 1 < tokens.len() {
            if (tokens[at].kind, tokens[at + 1].kind) != (LeftBracket, LeftBracket) {
                at += 1;
                continue;
            }
            match attribute_list(tokens, at + 2) {
                Ok(list) => {
                    tokens[at].kind = AttributeBracket;
                    list.into_iter().for_each(|parts| self.mark_attribute(tokens, parts));
                    at += 2;
                }
                Err(stop) => at = stop,
            }
        }
    }

    fn mark_attribute(&mut self, tokens: &mut [Token], Parts { name, arguments }: Parts) {
        tokens[name.start].kind = Identifier;
        tokens[name.end - 1].kind = Identifier;
        if self.version_of(&tokens[name]) > 0 {
            return;
        }
        for token in tokens[arguments].iter_mut().filter(|token| token.kind != Stray) {
            super::assembly::ignore(token, self.names);
        }
    }
}
