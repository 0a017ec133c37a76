//! Tokens to a tree: the actions for the grammar in c.y, and the typedef table that they keep.
//! What to do about a syntax error is not decided here, but handed in as a strategy.

mod actions;
mod builder;
mod lists;
mod nested;
#[cfg(test)]
mod properties;
mod rare;
mod spellings;
mod terminals;
#[cfg(test)]
mod tests;
mod typedefs;

pub(crate) use builder::Builder;
pub(crate) use cfront_grammar::Grammar;
use yayacc::{Outcome, Recovery, Repair};

use crate::ast::Tree;
use crate::base::source::FileId;
use crate::base::{limits, memory};
use crate::compilation::Compilation;
use crate::lex::Token;

/// What parsing gives, whatever the input.
pub(crate) struct Parsed {
    pub tree: Tree,
    /// The input with all repairs applied. The tree's positions refer to it.
    pub tokens: Vec<Token>,
    pub repairs: Vec<Repair<Token>>,
    /// Unless it is `Accepted`, the tree has only the external declarations before `position`.
    pub outcome: Outcome,
    pub position: u32,
    /// If not, no token was edited.
    pub has_met_error: bool,
    /// It has given up its tree. `resume` needs it.
    pub builder: Option<Builder>,
}

pub(crate) type Parser = cfront_grammar::Parser<Builder>;
pub(crate) type Bookmark = yayacc::Bookmark<Grammar, Builder>;

/// A parser at the start of the tokens that the preprocessor gave.
pub(crate) fn start(compilation: &Compilation, tokens: Vec<Token>) -> Parser {
    with_limit(Builder::new(compilation, tokens.len()), tokens)
}

/// A parser without tokens, whose memory is ready for about so many.
pub(crate) fn start_prepared(compilation: &Compilation, expected: usize) -> Parser {
    let mut builder = Builder::new(compilation, expected);
    let mut tokens = memory::reserved(expected);
    memory::prepare(&mut tokens, expected);
    builder.tree.prepare(expected);
    with_limit(builder, tokens)
}

fn with_limit(builder: Builder, tokens: Vec<Token>) -> Parser {
    let mut parser = Parser::new(builder, tokens);
    parser.set_depth_limit(limits::PARSER_DEPTH);
    parser
}

/// A parser at a bookmark, made of what a parse that went past it has left. It has no tokens after that yet.
pub(crate) fn resume(
    compilation: &Compilation,
    bookmark: &Bookmark,
    builder: Builder,
    tree: Tree,
    mut tokens: Vec<Token>,
) -> Parser {
    let main = compilation.sources.file(FileId::MAIN);
    tokens.truncate(bookmark.position() as usize);
    let mut parser = with_limit(
        Builder { tree, layout: nested::Layout(main.text.clone(), main.start), ..builder },
        tokens,
    );
    parser.go_to_bookmark(bookmark);
    parser
}

/// Parses the rest of the tokens.
pub(crate) fn finish(parser: Parser, strategy: &mut (impl Recovery<Grammar, Builder> + ?Sized)) -> Parsed {
    let mut strategy = nested::NestedFirst::new(strategy);
    let yayacc::Parsed { outcome, mut actions, tokens, position, repairs, .. } = parser.parse(&mut strategy);
    let tree = std::mem::take(&mut actions.tree);
    let has_met_error = strategy.was_called;
    Parsed { tree, tokens, repairs, outcome, position, has_met_error, builder: Some(actions) }
}
