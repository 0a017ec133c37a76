//! Runs the stages. `driver.rs` has their order. The rest are schedules, which decide only where the tokens come
//! from, and when.
//!
//! | schedule | the tokens come |
//! |---|---|
//! | plain, in this file | all at once |
//! | `overlapped` | in batches, from a second thread |
//! | `resumed` | after a rollback to the end of the headers, for an editor |
//! | `sharing` | without the header declarations that are known to be quiet, for a project |

mod conclude;
mod cplusplus;
mod driver;
mod ignore_comments;
mod macro_values;
mod overlapped;
mod resumed;
mod sharing;

pub(crate) use conclude::conclude;
pub(crate) use ignore_comments::silence;
pub(crate) use macro_values::with_macro_values;
pub(crate) use resumed::Preamble;
pub(crate) use sharing::{Findings, Sharing};

use crate::ast::Tree;
use crate::base::diagnostic::Diagnostic;
use crate::base::names::Names;
use crate::base::source::SourceMap;
use crate::base::threads::has_second_core;
use crate::compilation::Compilation;
use crate::lex::{Keywords, Rules, Token};
use crate::link::Summary;
use crate::parse;
use crate::preprocess::{self, Directives, Files};
use crate::repair::Repairer;
use crate::sema::Semantics;
use driver::{LintAll, Output, Pipeline};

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
    pub summary: Option<Summary>,
}

impl Analysis {
    fn new(compilation: Compilation, directives: Directives, output: Output) -> Analysis {
        let rules = compilation.rules();
        let Compilation { names, keywords, sources, .. } = compilation;
        let Output { tokens, tree, semantics, diagnostics, summary, .. } = output;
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
            summary,
        }
    }
}

/// Checks a unit from its start, and keeps nothing for another.
pub(crate) fn analyse(mut compilation: Compilation, files: &Files, repairer: &mut Repairer) -> Analysis {
    let overlaps = overlapped::is_large(compilation.text()) && has_second_core();
    let start = if overlaps { overlapped::start } else { start_plain };
    let (pipeline, mut directives) = start(&mut compilation, files);
    let Ok(output) = pipeline.finish(&mut compilation, &mut directives, repairer, &mut LintAll);
    Analysis::new(compilation, directives, output)
}

fn start_plain(compilation: &mut Compilation, files: &Files) -> (Pipeline, Directives) {
    let (tokens, directives) = preprocess::run(compilation, files);
    (Pipeline::new(parse::start(compilation, tokens)), directives)
}
