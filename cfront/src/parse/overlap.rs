//! Parses a large file on this thread while another is still preprocessing it. The result is the
//! same as that of doing one after the other.

use std::sync::mpsc;
use std::thread;

use yayacc::Stop;

use super::{Builder, Parser, start, start_with};
use crate::memory;
use crate::preprocess::{Preprocessor, Reach};

/// The tokens from which a second thread pays.
pub(super) const LEAST_TOKENS: usize = 50_000;
/// The tokens that are handed over at once, and how many such batches may wait.
const BATCH: usize = 4_096;
const WAITING: usize = 16;

/// A parser that holds all the unit's tokens, and may already have parsed up to the first error.
pub(super) fn preprocess_and_start(mut preprocessor: Preprocessor) -> Parser {
    let is_large = preprocessor.expected_tokens() >= LEAST_TOKENS;
    let has_cores = || thread::available_parallelism().is_ok_and(|cores| cores.get() > 1);
    match (is_large && has_cores()).then(|| overlapped(&mut preprocessor)).flatten() {
        Some(_) if preprocessor.reach == Reach::Stopped => start(preprocessor, Vec::new()),
        Some(mut parser) => {
            parser.actions_mut().preprocessor = preprocessor;
            parser
        }
        None => {
            let tokens = preprocessor.run();
            start(preprocessor, tokens)
        }
    }
}

/// Gives nothing, and has done nothing, if no thread can be started.
fn overlapped<'a>(preprocessor: &mut Preprocessor<'a>) -> Option<Parser<'a>> {
    // Until there is an error, actions need only the names that every unit starts with.
    let expected = preprocessor.expected_tokens();
    let mut parser = start_with(Builder::new(preprocessor.blank(), expected), memory::reserved(expected));
    let (sender, receiver) = mpsc::sync_channel(WAITING);
    thread::scope(|scope| {
        let produce = move || preprocessor.run_in_batches(BATCH, |batch| drop(sender.send(batch)));
        thread::Builder::new().spawn_scoped(scope, produce).ok()?;
        let mut stop = Stop::Reached;
        for batch in receiver {
            parser.append(&batch);
            if stop == Stop::Reached {
                stop = parser.advance(parser.len());
            }
        }
        Some(parser)
    })
}
