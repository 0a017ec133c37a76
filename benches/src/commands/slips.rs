//! Prints pairs for `fit` and `score`, each a correct program with made-up mistakes that cfront rejects.

use std::ops::Range;
use std::path::PathBuf;

use crate::{Pair, damage, slips};
use anyhow::Context;
use cfront::{Options, Unit};
use clap::ValueEnum;
use fastrand::Rng;

/// The tokens within which several slips lie.
const CLOSE_TOGETHER: usize = 400;

#[derive(Clone, Copy, ValueEnum)]
enum Sort {
    /// One slip of any sort
    Any,
    /// One slip in a separator, a bracket or a keyword
    Typo,
    /// One brace that is lost or doubled
    Brace,
    /// Two typos and two braces, close together
    Several,
    /// Two to six slips of any sort, anywhere
    Scattered,
    /// A mistake that no small edit puts right
    Foreign,
    /// A lost `#include` or `#define`
    Context,
}

/// Put made-up mistakes into the fixed programs of some pairs.
#[derive(clap::Args)]
pub struct Arguments {
    /// A file of pairs, as `fit` takes them
    pairs: PathBuf,
    /// How many new pairs to print
    count: usize,
    /// The sort of mistake
    #[arg(long, value_enum, default_value = "any")]
    sort: Sort,
    /// The same seed gives the same mistakes
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// A range of the text, and what is typed in its place.
type Edit = (Range<usize>, String);

/// The kind of a mistake, and its edits.
fn draw(sort: Sort, text: &str, rng: &mut Rng) -> Option<(&'static str, Vec<Edit>)> {
    let tokens = slips::tokens(text);
    let any =
        |rng: &mut Rng| (0..100).find_map(|_| slips::any(text, &tokens, rng.choice(0..tokens.len())?, rng));
    Some(match sort {
        Sort::Any => any(rng).map(|(kind, place, typed)| (kind, vec![(place, typed)]))?,
        Sort::Scattered => {
            let slip = |rng: &mut Rng| match rng.u8(..8) {
                0..4 => any(rng).map(|(_, place, typed)| (place, typed)),
                choice => damage::common(text, &tokens, choice == 4, rng),
            };
            ("scattered", (0..rng.usize(2..=6)).map(|_| slip(rng)).collect::<Option<_>>()?)
        }
        Sort::Typo => ("typo", vec![damage::common(text, &tokens, false, rng)?]),
        Sort::Brace => ("brace", vec![damage::common(text, &tokens, true, rng)?]),
        Sort::Several => {
            let start = rng.choice(0..tokens.len())?;
            let near = &tokens[start..tokens.len().min(start + CLOSE_TOGETHER)];
            let edits = [true, true, false, false].map(|in_brace| damage::common(text, near, in_brace, rng));
            ("several", edits.into_iter().collect::<Option<_>>()?)
        }
        Sort::Foreign => ("foreign", vec![(0..100).find_map(|_| damage::foreign(text, &tokens, rng))?]),
        Sort::Context => ("context", vec![damage::lost_directive(text, rng)?]),
    })
}

fn attempt(source: &Pair, sort: Sort, rng: &mut Rng) -> Option<Pair> {
    let (kind, mut edits) = draw(sort, &source.fixed, rng)?;
    edits.sort_by_key(|(place, _)| place.start);
    edits.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end.max(earlier.start + 1));
    let mut broken = source.fixed.clone();
    edits.into_iter().rev().for_each(|(place, typed)| broken.replace_range(place, &typed));
    let unit = Unit::from_source("case.c", broken.as_str(), &Options::from_flags(&source.flags).ok()?);
    unit.has_errors().then(|| Pair { kind: kind.into(), broken, ..source.clone() })
}

pub fn run(arguments: Arguments) -> anyhow::Result<()> {
    // What is held out of fitting must not come back this way.
    let sources: Vec<Pair> =
        Pair::read_all(&arguments.pairs)?.into_iter().filter(|pair| !pair.is_held_out()).collect();
    let mut rng = Rng::with_seed(arguments.seed);
    for number in 0..arguments.count {
        let pair = (0..1_000).find_map(|_| attempt(rng.choice(&sources)?, arguments.sort, &mut rng));
        let pair = Pair { id: format!("slip-{number}"), ..pair.context("found no place for a mistake")? };
        println!("{}", serde_json::to_string(&pair)?);
    }
    Ok(())
}
