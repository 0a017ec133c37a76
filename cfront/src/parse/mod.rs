//! Tokens to a tree: the actions for the grammar in c.y, and the typedef table that they keep.
//! What to do about a syntax error is not decided here, but handed in as a strategy.

mod actions;
mod builder;
mod lists;
mod overlap;
#[cfg(test)]
mod properties;
mod spellings;
mod terminals;
#[cfg(test)]
mod tests;
mod typedefs;

pub(crate) use builder::Builder;
pub(crate) use cfront_grammar::Grammar;
use yayacc::{Outcome, Recovery, Repair};

use crate::ast::Tree;
use crate::lex::Token;
use crate::limits;
use crate::preprocess::Preprocessor;

/// What parsing gives, whatever the input.
pub(crate) struct Parsed<'a> {
    pub preprocessor: Preprocessor<'a>,
    pub tree: Tree,
    /// The input with all repairs applied. The tree's positions refer to it.
    pub tokens: Vec<Token>,
    pub repairs: Vec<Repair<Token>>,
    /// Unless it is `Accepted`, the tree has only the external declarations before `position`.
    pub outcome: Outcome,
    pub position: u32,
}

pub(crate) type Parser<'a> = cfront_grammar::Parser<Builder<'a>>;

/// A parser at the start of the tokens that the preprocessor gave.
pub(crate) fn start(preprocessor: Preprocessor, tokens: Vec<Token>) -> Parser {
    start_with(Builder::new(preprocessor, tokens.len()), tokens)
}

fn start_with(builder: Builder, tokens: Vec<Token>) -> Parser {
    let mut parser = Parser::new(builder, tokens);
    parser.set_depth_limit(limits::PARSER_DEPTH);
    parser
}

/// Runs the preprocessor, and parses what it gives.
pub(crate) fn parse<'a>(
    preprocessor: Preprocessor<'a>,
    strategy: &mut (impl Recovery<Grammar, Builder<'a>> + ?Sized),
) -> Parsed<'a> {
    let parser = overlap::preprocess_and_start(preprocessor);
    let yayacc::Parsed { outcome, actions, tokens, position, repairs, .. } = parser.parse(strategy);
    Parsed { preprocessor: actions.preprocessor, tree: actions.tree, tokens, repairs, outcome, position }
}
