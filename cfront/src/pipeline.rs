//! Calls the stages in order. docs/architecture.md describes each.

mod ahead;
mod conclude;
mod cplusplus;
mod macro_values;
mod overlap;
mod preamble;
mod sharing;

pub(crate) use conclude::conclude;
pub(crate) use macro_values::with_macro_values;
pub(crate) use preamble::Preamble;
pub(crate) use sharing::{Findings, Sharing};

use crate::ast::Tree;
use crate::base::diagnostic::Diagnostic;
use crate::base::names::Names;
use crate::base::source::SourceMap;
use crate::compilation::Compilation;
use crate::lex::{Keywords, Rules, Token};
use crate::lints::Lints;
use crate::parse::Parser;
use crate::preprocess::{Directives, Files};
use crate::repair::Repairer;
use crate::sema::{self, Semantics};
use ahead::Ahead;

/// All that the stages leave behind. It borrows nothing.
pub(crate) struct Analysis {
    pub names: Names,
    pub keywords: Keywords,
    pub sources: SourceMap,
    /// The lexical rules of the user's files.
    pub rules: Rules,
    pub directives: Directives,
    /// The input with all repairs applied. The tree's positions refer to it.
    pub tokens: Vec<Token>,
    pub tree: Tree,
    pub semantics: Semantics,
    pub diagnostics: Vec<Diagnostic>,
}

pub(crate) fn analyse(mut compilation: Compilation, files: &Files, repairer: &mut Repairer) -> Analysis {
    // Bytes to tokens. For a large file, the parser and the checker start on them at once.
    let (parser, ahead, directives) = overlap::preprocess_and_start(&mut compilation, files);
    from_tokens(compilation, parser, directives, repairer, ahead, &mut None)
}

/// The stages after the preprocessor. Each passes over a `preamble` that it has seen before.
fn from_tokens(
    mut compilation: Compilation,
    parser: Parser,
    mut directives: Directives,
    repairer: &mut Repairer,
    ahead: Option<Ahead>,
    preamble: &mut Option<Box<Preamble>>,
) -> Analysis {
    // Tokens to a tree, with a repair for each syntax error.
    let mut parsed = repairer.parse(parser, &mut compilation, &mut directives);
    *preamble = preamble.take().and_then(|preamble| preamble.after(&mut parsed, &compilation, &directives));
    parsed.builder = None;

    // The tree's names, types and constants.
    let policies = directives.policies(compilation.options);
    let context = sema::Context::new(&compilation, &directives, &parsed.tree, &parsed.tokens, &policies);
    let (semantics, mut reports) = match preamble {
        Some(preamble) => preamble.check(context),
        None => {
            ahead.and_then(|ahead| ahead.finish(&parsed, context)).unwrap_or_else(|| sema::check(context))
        }
    };

    // Warnings about valid C, from the lints that flags and pragmas turn on.
    let lints = Lints::chosen(|kind| policies.wants(kind));
    let model = semantics.model(&parsed.tree);
    reports.extend(match preamble {
        Some(preamble) => lints.run_again(context, model, &mut preamble.quiet),
        None => lints.run(context, model),
    });

    // A fragment lacks its declarations and its function, so only its syntax can be wrong.
    reports.retain(|_| compilation.options.surroundings.is_none());

    // Fixes for the checker's errors.
    let reports = repairer.complete(reports, &parsed, &mut compilation, &mut directives);

    // Reports to diagnostics.
    let diagnostics = conclude(&mut compilation, reports, &policies);

    let rules = compilation.rules();
    let Compilation { names, keywords, sources, .. } = compilation;
    let tokens = parsed.tokens;
    let tree = parsed.tree;
    Analysis { names, keywords, sources, rules, directives, tokens, tree, semantics, diagnostics }
}
