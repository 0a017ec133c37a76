//! Tells a nested function from a function that follows a lost `}`.
//!
//! The two look the same up to the end of the file. So the grammar refuses the `{` of both, and the error
//! is taken back if the function around it has its own `}`. The `{` after the attributes of a definition,
//! which only clang allows, is admitted in the same way.

use std::ops::ControlFlow;
use std::sync::Arc;

use cfront_grammar::terminal;
use yayacc::{Edit, Recovery};

use super::{Builder, Grammar, Parser};
use crate::base::limits;
use crate::base::source::{Location, Text};
use crate::lex::{Flags, Token, TokenKind};
use crate::toolchain::options::Feature;

/// How far before a token the start of its line is looked for.
const LINE_REACH: usize = 400;
/// After so many nested functions that parse, the rest are believed.
const TRIED_FUNCTIONS: usize = 32;

fn nesting(token: &Token) -> i64 {
    i64::from(token.kind == TokenKind::LeftBrace) - i64::from(token.kind == TokenKind::RightBrace)
}

fn ends_item(token: &Token) -> bool {
    nesting(token) != 0 || token.kind == TokenKind::Semicolon
}

/// The text of the main file, and the location of its start.
pub(super) struct Layout(pub Arc<Text>, pub Location);

impl Layout {
    /// Whether the token's line is indented. It is not known outside the main file.
    fn is_indented(&self, token: &Token) -> Option<bool> {
        let Layout(text, start) = self;
        let is_inside = (*start..start.plus(text.as_str().len())).contains(&token.location);
        let line = is_inside.then(|| text.line_around(token.location.since(*start), LINE_REACH))?;
        Some(text.as_str()[line].starts_with([' ', '\t']))
    }

    /// Whether a function that is not indented ends in an indented `}`, or in `}}`, before any statement
    /// is indented. `tokens` start at the `{` of the first such function, which starts at `head`.
    fn shows_second_slip<'a>(&self, head: &'a Token, tokens: &'a [Token]) -> bool {
        let mut depth = 0;
        let mut head = Some(head);
        for (token, next) in tokens.iter().zip(&tokens[1..]) {
            if depth <= 0 && self.is_indented(head.get_or_insert(token)) != Some(false) {
                return false;
            }
            depth += nesting(token);
            let is_doubled = next.kind == TokenKind::RightBrace && next.location == token.end();
            if depth == 0
                && token.kind == TokenKind::RightBrace
                && (is_doubled || self.is_indented(token) == Some(true))
            {
                return true;
            }
            head.take_if(|_| depth <= 0 && ends_item(token));
        }
        false
    }
}

/// Admits nested functions and other rare forms, and leaves each true error to another strategy.
pub(super) struct NestedFirst<'a, R: ?Sized> {
    strategy: &'a mut R,
    /// How many tokens follow the last function whose braces were found to match. Unlike a position, this
    /// outlasts the repairs in that function.
    after_matched: u32,
    /// How many searches have failed. Each may have read the whole unit.
    failures: usize,
    pub was_called: bool,
}

impl<'a, R: ?Sized> NestedFirst<'a, R> {
    pub fn new(strategy: &'a mut R) -> Self {
        NestedFirst { strategy, after_matched: u32::MAX, failures: 0, was_called: false }
    }

    fn admits(&mut self, parser: &mut Parser) -> bool {
        let tree = parser.actions().tree();
        let dialect = parser.actions().dialect;
        if parser.len() - parser.position() > self.after_matched {
            return true;
        }
        let start = tree.external_declarations().last().map_or(0, |&last| tree[last].range.end);
        let before = &parser.consumed()[start as usize..];
        let head = before.rsplit(ends_item).next().unwrap_or_default();
        let depth = before.iter().map(nesting).sum();
        if depth == 0 {
            let follows_parameters = |pair: &[Token]| {
                (pair[0].kind, pair[1].kind) == (TokenKind::RightParen, TokenKind::Attribute)
            };
            return dialect.allows(Feature::CLANG) && head.windows(2).any(follows_parameters);
        }
        let Some(&first) = head.first() else { return false };
        if !dialect.allows(Feature::NESTED_FUNCTIONS) || self.failures > limits::ERRORS {
            return false;
        }
        let closer = enclosing_closer(parser, depth, first);
        self.failures += usize::from(closer.is_none());
        closer.inspect(|closer| self.after_matched = parser.len() - closer).is_some()
    }
}

/// The position of the `}` that ends the function around a nested one, which starts at `head`.
///
/// A second slip can make up for a lost `}`. So a function that is not indented counts as nested only if
/// nothing else is wrong up to there.
fn enclosing_closer(parser: &mut Parser, mut depth: i64, head: Token) -> Option<u32> {
    let length = parser.ahead().iter().position(|token| {
        depth += nesting(token);
        depth == 0
    })?;
    let closer = parser.position() + length as u32;
    let layout = &parser.actions().layout;
    let is_credible = layout.is_indented(&head) != Some(false)
        || !layout.shows_second_slip(&head, &parser.ahead()[..=length]) && parses_up_to(parser, closer);
    is_credible.then_some(closer)
}

/// Whether the parser gets to `end` if it takes each `{` that stops it for that of a nested function.
fn parses_up_to(parser: &mut Parser, end: u32) -> bool {
    let start = parser.position();
    let mut braces = Vec::<(u32, [Token; 1])>::new();
    let mut reached = start;
    while reached < end && braces.len() < TRIED_FUNCTIONS {
        let is_new = braces.last().is_none_or(|&(position, _)| position < reached);
        let Some(brace) = parser.token(reached).filter(|it| it.kind == TokenKind::LeftBrace && is_new) else {
            return false;
        };
        braces.push((reached, marked(brace)));
        let edits: Vec<_> =
            braces.iter().map(|(position, insert)| Edit { position: *position, remove: 1, insert }).collect();
        reached = parser.trial(&edits, end).reached;
    }
    true
}

fn marked(brace: Token) -> [Token; 1] {
    [Token { flags: brace.flags | Flags::NESTED, ..brace }]
}

impl<R: Recovery<Grammar, Builder> + ?Sized> Recovery<Grammar, Builder> for NestedFirst<'_, R> {
    fn recover(&mut self, parser: &mut Parser) -> ControlFlow<()> {
        self.was_called = true;
        let position = parser.position();
        if let Some(brace) = parser.token(position).filter(|token| token.kind == TokenKind::LeftBrace)
            && parser.expected().contains(&terminal::NESTED_BRACE)
            && self.admits(parser)
        {
            parser.apply(&[Edit { position, remove: 1, insert: &marked(brace) }]);
            return ControlFlow::Continue(());
        }
        if super::rare::admit(parser) {
            return ControlFlow::Continue(());
        }
        self.strategy.recover(parser)
    }
}
