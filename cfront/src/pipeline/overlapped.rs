//! The schedule for a large file: it is parsed and checked batch by batch, while another thread preprocesses it.

use std::sync::mpsc;

use super::driver::Pipeline;
use crate::base::diagnostic::Policies;
use crate::base::source::Text;
use crate::base::threads::{has_second_core, side_by_side};
use crate::compilation::{Compilation, expected_tokens};
use crate::lex::Token;
use crate::parse;
use crate::preprocess::{self, Directives, Files, Pragma, Tables};
use crate::sema::Context;
use crate::toolchain::options::Options;

/// The tokens from which a second thread pays.
const LEAST_TOKENS: usize = 54_000;
/// The tokens that are handed over at once, and how many such batches may wait.
pub(super) const BATCH: usize = 4_096;
const WAITING: usize = 16;

pub(super) fn is_large(text: &Text) -> bool {
    expected_tokens(text) >= LEAST_TOKENS
}

/// A pipeline that holds all the unit's tokens, and has gone as far as the first syntax error.
pub(super) fn start(compilation: &mut Compilation, files: &Files) -> (Pipeline, Directives) {
    feed(compilation, |compilation, deliver| preprocess::run_in_batches(compilation, files, BATCH, deliver))
}

/// Advances a new pipeline by each batch that `produce` delivers. That runs on a second thread if a core is free.
pub(super) fn feed<T: Send>(
    compilation: &mut Compilation,
    produce: impl Fn(&mut Compilation, &mut dyn FnMut(Vec<Token>, Tables)) -> T + Sync,
) -> (Pipeline, T) {
    if has_second_core()
        && let Some(fed) = feed_from_thread(compilation, &produce)
    {
        return fed;
    }
    let mut consumer = Consumer::new(compilation);
    let produced = produce(compilation, &mut |batch, tables| consumer.take(&batch, tables));
    (consumer.pipeline, produced)
}

/// The checker cannot read the tables that the other thread is adding to. So it gets copies, which grow with each
/// batch. A name in such a copy cannot be looked up by its spelling, which the checker does only at its start and end.
fn feed_from_thread<T: Send>(
    compilation: &mut Compilation,
    produce: &(impl Fn(&mut Compilation, &mut dyn FnMut(Vec<Token>, Tables)) -> T + Sync),
) -> Option<(Pipeline, T)> {
    let mut copy = compilation.clone();
    let mut names_sent = copy.names.counts();
    let mut sources_sent = copy.sources.counts();
    let mut pragmas_sent = 0;
    let (sender, receiver) = mpsc::sync_channel(WAITING);
    let mut send = move |batch: Vec<Token>, tables: Tables| {
        let names = tables.names.additions_since(&mut names_sent);
        let sources = tables.sources.additions_since(&mut sources_sent);
        let pragmas = tables.pragmas.get(pragmas_sent..).unwrap_or_default().to_vec();
        pragmas_sent += pragmas.len();
        drop(sender.send((batch, names, sources, pragmas)));
    };
    let consume = move || {
        let mut consumer = Consumer::new(&copy);
        let mut all_pragmas = Vec::new();
        for (batch, names, sources, pragmas) in receiver {
            copy.names.append(&names);
            copy.sources.append(sources);
            all_pragmas.extend(pragmas);
            consumer
                .take(&batch, Tables { names: &copy.names, sources: &copy.sources, pragmas: &all_pragmas });
        }
        consumer.pipeline
    };
    let (produced, pipeline) = side_by_side(move || produce(compilation, &mut send), consume)?;
    Some((pipeline, produced))
}

struct Consumer<'a> {
    pipeline: Pipeline,
    options: &'a Options,
    /// With the effect of so many pragmas.
    policies: Policies,
    pragmas: usize,
}

impl<'a> Consumer<'a> {
    fn new(compilation: &Compilation<'a>) -> Consumer<'a> {
        let options = compilation.options;
        let pipeline = Pipeline::new(parse::start_prepared(compilation, expected_tokens(compilation.text())));
        Consumer { pipeline, options, policies: Policies::new(&options.policy, []), pragmas: 0 }
    }

    fn take(&mut self, batch: &[Token], Tables { names, sources, pragmas }: Tables) {
        // A unit that is stopped at a limit loses its pragmas.
        let Some(new) = pragmas.get(self.pragmas..) else { return };
        self.pragmas = pragmas.len();
        for (place, change) in new.iter().filter_map(Pragma::policy_change) {
            self.policies.add(place, change);
        }
        let options = self.options;
        let policies = &self.policies;
        self.pipeline.advance(batch, |tree, tokens| Context {
            tree,
            tokens,
            names,
            sources,
            options,
            policies,
            pragmas,
            unknown_from: None,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::driver::LintAll;
    use crate::pipeline::{Analysis, start_plain};
    use crate::repair::Repairer;

    fn findings(analysis: &Analysis) -> Vec<String> {
        let shown =
            |it: &crate::Diagnostic| format!("{:?}", (it.message(), it.place(), it.notes(), it.fixes()));
        analysis.diagnostics.iter().map(shown).collect()
    }

    #[test]
    fn a_large_file_gives_what_it_gives_stage_by_stage() {
        let item = |n| {
            format!(
                "#define M{n} _Float32\ntypedef M{n} t{n}; __builtin_va_list v{n}; void f{n}(int t{n}) {{ t{n} += {n}; }}\n"
            )
        };
        let [first, second] = [0..600, 600..1_200].map(|numbers| numbers.map(item).collect::<String>());
        let middles = [
            ("", 0),
            ("int a b;", 1),
            (
                "#pragma GCC diagnostic warning \"-Wunused-function\"\nstatic void g(void) {} static void h(void) {}\n\
                void i(void) __attribute__((alias(\"g\")));",
                1,
            ),
            ("int *p = 1.5;", 1),
            ("void g(void) { if (1) {\nint i;\n}", 1),
            ("#include <missing.h>\nint i = unknown;", 1),
            (
                "#pragma pack(1)\nstruct s { char c; int i; };\n_Static_assert(sizeof(struct s) == 5, \"\");",
                0,
            ),
            (
                "#pragma GCC diagnostic warning \"-Wpedantic\"\nint z[0];\n#pragma GCC diagnostic ignored \"-Wpedantic\"",
                1,
            ),
            (
                "#define BAD(p) p = 1\nint *BAD(p);\n# 9 \"system.h\" 3\nint *BAD(q);\n#line 4\nchar c[__builtin_LINE() - 5];",
                2,
            ),
        ];
        let options = Options::default();
        let files = Files::default();
        for (middle, count) in middles {
            let text = format!("{first}{middle}\n{second}");
            let analyse = |start: fn(&mut Compilation, &Files) -> (Pipeline, Directives)| {
                let mut compilation =
                    Compilation::new("large.c".as_ref(), Text::new(text.as_str()).into(), &options);
                let (pipeline, mut directives) = start(&mut compilation, &files);
                let Ok(output) = pipeline.finish(
                    &mut compilation,
                    &mut directives,
                    &mut Repairer::new(&files),
                    &mut LintAll,
                );
                Analysis::new(compilation, directives, output)
            };
            let plain = analyse(start_plain);
            assert!(plain.tokens.len() > 4 * BATCH && !is_large(&Text::new(text.as_str())));
            assert_eq!(plain.diagnostics.len(), count, "{:?}", findings(&plain));
            let batched = analyse(start);
            assert_eq!(findings(&batched), findings(&plain));
            assert!(batched.tokens == plain.tokens && batched.tree == plain.tree);
            assert_eq!(batched.semantics.entities.len(), plain.semantics.entities.len());
        }
    }
}
