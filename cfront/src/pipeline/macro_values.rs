//! Finds the types and values of a unit's object-like macros, by reading each as an expression after the unit.

use yayacc::Stop;

use super::Analysis;
use crate::ast::{DeclarationKind, Expr, Id};
use crate::base::source::{Place, Span};
use crate::compilation::{Compilation, Reach};
use crate::lex::TokenKind::{self, *};
use crate::lex::{Symbol, Token};
use crate::parse::{self, Parser};
use crate::preprocess::MacroId;
use crate::sema;
use crate::toolchain::options::Options;

/// A longer expansion is not taken for a constant.
const MOST_TOKENS: usize = 10_000;

/// The unit once more, with an expression at its end for each macro that is one.
pub(crate) fn with_macro_values(unit: &Analysis, options: &Options) -> (Analysis, Vec<(MacroId, Id<Expr>)>) {
    let names = unit.names.clone();
    let keywords = unit.keywords.clone();
    let sources = unit.sources.clone();
    let mut compilation =
        Compilation { options, names, keywords, sources, reports: Vec::new(), reach: Reach::Whole };
    let mut directives = unit.directives.clone();
    let mut parser = parse::start(&compilation, unit.tokens.clone());
    let is_whole = parser.advance(parser.len()) == Stop::Reached;

    let mut accepted = Vec::new();
    let reexpander = &mut directives.reexpander;
    let times = if is_whole { reexpander.macros.last_times() } else { Vec::new() };
    for (id, time) in times {
        reexpander.macros.wind_to_time(time);
        let name = Token::new(Identifier, reexpander.macros[id].name, reexpander.macros[id].span.start);
        let tokens =
            reexpander.expand(&[name], &mut compilation).filter(|tokens| tokens.len() <= MOST_TOKENS);
        if tokens.is_some_and(|tokens| !varies(&tokens, &compilation) && append(&mut parser, name, &tokens)) {
            accepted.push(id);
        }
    }

    let parsed = parse::finish(parser, &mut yayacc::recovery::Yayacc::new());
    let tree = parsed.tree;
    let tokens = parsed.tokens;
    let added = tree.external_declarations().iter().rev().filter_map(|&id| match tree[id].kind {
        DeclarationKind::StaticAssertion { condition, .. } => Some(condition),
        _ => None,
    });
    let expressions = accepted.into_iter().rev().zip(added).collect();
    let policies = directives.policies(options);
    let (semantics, _) =
        sema::check(sema::Context::new(&compilation, &directives, &tree, &tokens, &policies));
    let Compilation { names, keywords, sources, .. } = compilation;
    let rules = unit.rules;
    let diagnostics = Vec::new();
    (
        Analysis {
            names,
            keywords,
            sources,
            rules,
            directives,
            tokens,
            tree,
            semantics,
            diagnostics,
            summary: None,
        },
        expressions,
    )
}

/// Whether a builtin such as `__LINE__` has made one of the tokens.
fn varies(tokens: &[Token], compilation: &Compilation) -> bool {
    tokens.iter().filter(|token| matches!(token.kind, Number | String)).any(|token| {
        let start = compilation.sources.spelled_at(token.location);
        let spelled = Place::new(Span::new(start, start.plus(token.length.into())), &compilation.sources);
        spelled.text().starts_with("__") && spelled.text().ends_with("__")
    })
}

/// Parses `_Static_assert((tokens));`, or leaves the parser as it was. The checker gives any operand of that
/// its type and its value.
fn append(parser: &mut Parser, name: Token, tokens: &[Token]) -> bool {
    let made = |kind: &TokenKind| Token::new(*kind, Symbol::NONE, name.location);
    let depths = tokens.iter().scan(0, |depth, token| {
        *depth += i32::from(token.kind == LeftParen) - i32::from(token.kind == RightParen);
        Some(*depth)
    });
    if tokens.iter().any(|token| token.kind == Semicolon) || depths.min().is_none_or(|least| least < 0) {
        return false;
    }
    let start = parser.len();
    parser.append(&Vec::from_iter([StaticAssert, LeftParen, LeftParen].iter().map(made)));
    parser.append(tokens);
    parser.append(&Vec::from_iter([RightParen, RightParen, Semicolon].iter().map(made)));
    let is_expression = parser.advance(parser.len()) == Stop::Reached;
    if !is_expression {
        parser.rewind(start);
        parser.splice(parser.len() - start, &[]);
    }
    is_expression
}
