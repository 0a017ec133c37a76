//! What the `speed` command in benches/ needs: the stages, timed apart.
//! It is behind the feature `tuning`, and is no part of the stable interface.

use std::hint::black_box;
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use yayacc::Host;
use yayacc::recovery::NoRecovery;

use crate::base::source::{self, Text};
use crate::compilation::Compilation;
use crate::preprocess::{self, Files};
use crate::{Options, parse, sema};

/// The time to read, preprocess, parse and check a valid file. Without `snapshots` the parser
/// keeps nothing to return to, as with `undo 0`.
pub fn stages(path: &Path, snapshots: bool) -> io::Result<[Duration; 4]> {
    let options = Options::default();
    let files = Files::default();
    let mut start = Instant::now();
    let mut lap = || std::mem::replace(&mut start, Instant::now()).elapsed();
    let text = Arc::new(Text::decode(source::read(path)?, None));
    let reading = lap();
    let mut compilation = Compilation::new(path, text, &options);
    let (tokens, directives) = preprocess::run(&mut compilation, &files);
    let preprocessing = lap();
    let mut parser = parse::start(&compilation, tokens);
    parser.set_checkpoints(snapshots);
    let yayacc::Parsed { actions, tokens, .. } = parser.parse(&mut NoRecovery);
    let parsing = lap();
    let policies = directives.policies(&options);
    let _results = black_box(sema::check(sema::Context::new(
        &compilation,
        &directives,
        actions.tree(),
        &tokens,
        &policies,
    )));
    Ok([reading, preprocessing, parsing, lap()])
}

/// The time for a million snapshots of the effect at the end of `source`.
pub fn snapshots(source: &str) -> Duration {
    let options = Options::default();
    let files = Files::default();
    let mut compilation = Compilation::new(Path::new("typedefs.c"), Arc::new(Text::new(source)), &options);
    let (tokens, _) = preprocess::run(&mut compilation, &files);
    let builder = parse::start(&compilation, tokens).parse(&mut NoRecovery).actions;
    let start = Instant::now();
    (0..1_000_000).for_each(|_| drop(black_box(black_box(&builder).snapshot())));
    start.elapsed()
}
