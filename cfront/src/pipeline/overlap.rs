//! Parses and checks a large file batch by batch, while another thread is still preprocessing it.
//! The result is the same as that of running one stage after the other.

use std::sync::mpsc;
use std::thread;

use yayacc::{Stop, Terminal};

use super::ahead::Ahead;
use crate::base::source::Text;
use crate::base::threads::has_second_core;
use crate::compilation::{Compilation, Reach, expected_tokens};
use crate::lex::Token;
use crate::parse::{self, Parser};
use crate::preprocess::{self, Directives, Files, Known, Pragma};

/// The tokens from which a second thread pays.
const LEAST_TOKENS: usize = 54_000;
/// The tokens that are handed over at once, and how many such batches may wait.
pub(super) const BATCH: usize = 4_096;
const WAITING: usize = 16;

pub(super) fn is_large(text: &Text) -> bool {
    expected_tokens(text) >= LEAST_TOKENS
}

/// The stages after the preprocessor, which have gone as far as the first syntax error.
pub(super) struct Followers {
    pub parser: Parser,
    stop: Stop,
    ahead: Option<Ahead>,
}

/// Parses the tokens that `produce` delivers on another thread, and if asked checks them. The checker gets copies of
/// the tables that the other thread is adding to. Gives nothing, and has done nothing, if no thread can be started.
pub(super) fn follow<T: Send>(
    compilation: &mut Compilation,
    checks: bool,
    produce: impl FnOnce(&mut Compilation, &mut dyn FnMut(Vec<Token>, Known)) -> T + Send,
) -> Option<(Followers, T)> {
    let mut copy = compilation.clone();
    let mut pragmas = Vec::<Pragma>::new();
    let mut sent = (copy.names.counts(), copy.sources.sent(), 0);
    let (sender, receiver) = mpsc::sync_channel(WAITING);
    let mut send = move |batch, known: Known| {
        let news = checks.then(|| {
            let pragmas = known.pragmas.get(std::mem::replace(&mut sent.2, known.pragmas.len())..);
            (
                known.names.news(&mut sent.0),
                known.sources.news(&mut sent.1),
                pragmas.unwrap_or_default().to_vec(),
            )
        });
        drop(sender.send((batch, news)));
    };
    thread::scope(|scope| {
        let producer =
            thread::Builder::new().spawn_scoped(scope, move || produce(compilation, &mut send)).ok()?;
        let options = copy.options;
        let expected = expected_tokens(copy.text());
        let mut parser = parse::start_prepared(&copy, expected);
        let mut stop = Stop::Reached;
        let mut ahead = checks.then(|| Ahead::new(options, expected));
        for (batch, news) in receiver {
            parser.append(&batch);
            if stop != Stop::Reached {
                continue;
            }
            stop = parser.advance(parser.len());
            if let (Some(ahead), Some((names, sources, new_pragmas))) = (&mut ahead, news) {
                copy.names.add_news(&names);
                copy.sources.add_news(sources);
                pragmas.extend(new_pragmas);
                ahead.follow(
                    &parser,
                    Known { names: &copy.names, sources: &copy.sources, pragmas: &pragmas },
                    options,
                );
            }
        }
        let produced = producer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        Some((Followers { parser, stop, ahead }, produced))
    })
}

/// A parser that holds all the unit's tokens. It and a checker may already have gone as far as the first error.
type Started = (Parser, Option<Ahead>, Directives);

pub(super) fn preprocess_and_start(compilation: &mut Compilation, files: &Files) -> Started {
    let is_worthwhile = is_large(compilation.text()) && has_second_core();
    is_worthwhile.then(|| overlapped(compilation, files)).flatten().unwrap_or_else(|| {
        let (tokens, directives) = preprocess::run(compilation, files);
        (parse::start(compilation, tokens), None, directives)
    })
}

fn overlapped(compilation: &mut Compilation, files: &Files) -> Option<Started> {
    let (Followers { parser, stop, mut ahead }, directives) =
        follow(compilation, true, |compilation, deliver| {
            preprocess::run_in_batches(compilation, files, BATCH, deliver)
        })?;
    if compilation.reach == Reach::Stopped {
        return Some((parse::start(compilation, Vec::new()), None, directives));
    }
    if stop != Stop::Reached || !parser.simulator().can_shift(Terminal::END) {
        ahead.iter_mut().for_each(|ahead| ahead.expect_repairs(&parser));
    }
    Some((parser, ahead, directives))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::{Analysis, from_tokens};
    use crate::repair::Repairer;
    use crate::toolchain::options::Options;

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
            let analyse = |start: &dyn Fn(&mut Compilation) -> Started| {
                let mut compilation =
                    Compilation::new("large.c".as_ref(), Text::new(text.as_str()).into(), &options);
                let (parser, ahead, directives) = start(&mut compilation);
                from_tokens(compilation, parser, directives, &mut Repairer::new(), ahead, &mut None)
            };
            let plain = analyse(&|compilation| preprocess_and_start(compilation, &files));
            assert!(plain.tokens.len() > 4 * BATCH && !is_large(&Text::new(text.as_str())));
            assert_eq!(plain.diagnostics.len(), count, "{:?}", findings(&plain));
            let batched = analyse(&|compilation| overlapped(compilation, &files).unwrap());
            assert_eq!(findings(&batched), findings(&plain));
            assert!(batched.tokens == plain.tokens && batched.tree == plain.tree);
            assert_eq!(batched.semantics.entities.len(), plain.semantics.entities.len());
        }
    }
}
