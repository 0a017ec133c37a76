//! Parses a large file on this thread while another is still preprocessing it. The result is the
//! same as that of doing one after the other.

use std::sync::mpsc;
use std::thread;

use yayacc::Stop;

use crate::base::memory;
use crate::base::source::Text;
use crate::compilation::{Compilation, Reach, expected_tokens};
use crate::lex::Token;
use crate::parse::{self, Parser};
use crate::preprocess::{self, Directives, Files};

/// The tokens from which a second thread pays.
const LEAST_TOKENS: usize = 50_000;
/// The tokens that are handed over at once, and how many such batches may wait.
pub(super) const BATCH: usize = 4_096;
const WAITING: usize = 16;

pub(super) fn is_large(text: &Text) -> bool {
    expected_tokens(text) >= LEAST_TOKENS
}

/// A parser that holds all the unit's tokens, and may already have parsed up to the first error.
pub(super) fn preprocess_and_start(compilation: &mut Compilation, files: &Files) -> (Parser, Directives) {
    let has_cores = || thread::available_parallelism().is_ok_and(|cores| cores.get() > 1);
    match (is_large(compilation.text()) && has_cores()).then(|| overlapped(compilation, files)).flatten() {
        Some((_, directives)) if compilation.reach == Reach::Stopped => {
            (parse::start(compilation, Vec::new()), directives)
        }
        Some(started) => started,
        None => {
            let (tokens, directives) = preprocess::run(compilation, files);
            (parse::start(compilation, tokens), directives)
        }
    }
}

fn overlapped(compilation: &mut Compilation, files: &Files) -> Option<(Parser, Directives)> {
    parse_beside(compilation, |compilation, deliver| {
        preprocess::run_in_batches(compilation, files, BATCH, deliver)
    })
}

/// Parses the tokens that `produce` delivers on another thread, up to the first error. Gives nothing, and has
/// done nothing, if no thread can be started.
pub(super) fn parse_beside<T: Send>(
    compilation: &mut Compilation,
    produce: impl FnOnce(&mut Compilation, &dyn Fn(Vec<Token>)) -> T + Send,
) -> Option<(Parser, T)> {
    let expected = expected_tokens(compilation.text());
    let mut parser = parse::start_with_room(compilation, memory::reserved(expected), expected);
    let (sender, receiver) = mpsc::sync_channel(WAITING);
    thread::scope(|scope| {
        let produce = move || produce(compilation, &|batch| drop(sender.send(batch)));
        let producer = thread::Builder::new().spawn_scoped(scope, produce).ok()?;
        let mut stop = Stop::Reached;
        for batch in receiver {
            parser.append(&batch);
            if stop == Stop::Reached {
                stop = parser.advance(parser.len());
            }
        }
        Some((parser, producer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    })
}

#[cfg(test)]
mod tests {
    use yayacc::Outcome;
    use yayacc::recovery::Yayacc;

    use super::*;
    use crate::base::options::Options;

    #[test]
    fn a_large_file_parses_as_it_does_on_one_thread() {
        let item = |n| {
            format!(
                "#define M{n} _Float32\ntypedef M{n} t{n}; __builtin_va_list v{n}; void f{n}(int t{n}) {{ t{n}++; }}\n"
            )
        };
        let half: String = (0..4_000).map(item).collect();
        let (options, files) = (Options::default(), Files::default());
        for text in [half.repeat(2), format!("{half} int a b; {half}")] {
            let fresh = || Compilation::new("large.c".as_ref(), Text::new(text.as_str()).into(), &options);
            let (parser, _) = overlapped(&mut fresh(), &files).unwrap();
            let overlapped = parse::finish(parser, &mut Yayacc::new());
            let mut compilation = fresh();
            let (tokens, _) = preprocess::run(&mut compilation, &files);
            let alone = parse::finish(parse::start(&compilation, tokens), &mut Yayacc::new());
            assert!(alone.tokens.len() > 10 * BATCH);
            assert_eq!((overlapped.outcome, &overlapped.repairs), (Outcome::Accepted, &alone.repairs));
            assert!(overlapped.tokens == alone.tokens && overlapped.tree == alone.tree);
        }
    }
}
