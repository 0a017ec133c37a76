//! Prints pairs for `fit`, each a correct program with one made-up slip that cfront rejects.

use std::path::PathBuf;

use anyhow::Context;
use cfront::{Options, Unit};
use cfront_benches::{Pair, slips};
use clap::Parser;

/// Put made-up slips into the fixed programs of some pairs.
#[derive(Parser)]
struct Arguments {
    /// A file of pairs, as `fit` takes them
    pairs: PathBuf,
    /// How many new pairs to print
    count: usize,
    /// The same seed gives the same slips
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    // What is held out of fitting must not come back this way.
    let sources: Vec<Pair> =
        Pair::read_all(&arguments.pairs)?.into_iter().filter(|pair| !pair.is_held_out()).collect();
    let mut rng = fastrand::Rng::with_seed(arguments.seed);
    let mut attempt = |number: usize| -> Option<Pair> {
        let source = rng.choice(&sources)?;
        let tokens = slips::tokens(&source.fixed);
        let (kind, place, typed) = (0..100)
            .find_map(|_| slips::any(&source.fixed, &tokens, rng.choice(0..tokens.len())?, &mut rng))?;
        let mut broken = source.fixed.clone();
        broken.replace_range(place, &typed);
        let is_rejected =
            Unit::from_source("case.c", broken.as_str(), &Options::from_flags(&source.flags).ok()?)
                .has_errors();
        is_rejected.then(|| Pair {
            id: format!("slip-{number}"),
            kind: kind.into(),
            broken,
            ..source.clone()
        })
    };
    for number in 0..arguments.count {
        let pair = (0..100).find_map(|_| attempt(number)).context("found no place for a slip")?;
        println!("{}", serde_json::to_string(&pair)?);
    }
    Ok(())
}
