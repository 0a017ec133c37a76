//! Measures the repairs of cfront, or of a compiler, on pairs of broken and fixed programs.
//! docs/repair.md defines the measures.

mod tool;

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::Pair;
use crate::compare::{Outcome, tokens};
use rayon::prelude::*;
use similar::{Algorithm, DiffTag, capture_diff_slices};
use tool::Tool;

const MEASURES: [&str; 5] = ["exact", "mended", "harm", "single", "line"];

/// Score repairs against the authors' own fixes.
#[derive(clap::Args)]
pub struct Arguments {
    /// A file with one {"id", "broken", "fixed"} on each line; "kind" and "flags" are optional
    pairs: PathBuf,
    /// The program to score: a cfront binary, gcc or clang
    #[arg(long, default_value = "target/release/cfront")]
    tool: PathBuf,
    /// The compiler that tells whether two programs give the same code
    #[arg(long, default_value = "gcc")]
    compiler: String,
    /// Score only the fifth of the pairs that `fit` leaves out
    #[arg(long)]
    held_out: bool,
}

/// Whether the author changed a line, counted from 1. A new line counts for the lines on both sides of it.
fn is_changed(pair: &Pair, line: usize) -> bool {
    let [old, new] = [&pair.broken, &pair.fixed].map(|text| Vec::from_iter(text.split('\n').map(tokens)));
    let changes = capture_diff_slices(Algorithm::Myers, &old, &new)
        .into_iter()
        .filter(|step| step.tag() != DiffTag::Equal);
    changes.map(|step| step.old_range()).any(|lines| {
        (lines.start + usize::from(!lines.is_empty())..=lines.end.max(lines.start + 1)).contains(&line)
    })
}

/// In the order of `MEASURES`.
fn measure(pair: &Pair, tool: &Tool, compiler: &str) -> anyhow::Result<[bool; 5]> {
    let errors = tool.error_lines(pair)?;
    let is_exact = tokens(&tool.repair(pair, true)?) == tokens(&pair.fixed);
    let unasked = pair.outcome(&tool.repair(pair, false)?, Some(compiler));
    let is_mended = matches!(unasked, Outcome::Exact | Outcome::Equivalent);
    let is_on_line = errors.first().is_some_and(|&line| is_changed(pair, line));
    Ok([is_exact, is_mended, unasked == Outcome::Harmful, errors.len() == 1, is_on_line])
}

pub fn run(arguments: Arguments) -> anyhow::Result<()> {
    let mut pairs = Pair::read_all(&arguments.pairs)?;
    let tool = Tool::new(&arguments.tool)?;
    pairs.retain(|pair| !arguments.held_out || pair.is_held_out());
    let scores = pairs
        .par_iter()
        .map(|pair| measure(pair, &tool, &arguments.compiler))
        .collect::<anyhow::Result<Vec<_>>>()?;
    let mut kinds: BTreeMap<&str, Vec<[bool; 5]>> = BTreeMap::new();
    pairs.iter().zip(scores).for_each(|(pair, score)| kinds.entry(&pair.kind).or_default().push(score));

    println!("{:12}{:>6}{}", "kind", "pairs", String::from_iter(MEASURES.map(|name| format!("{name:>8}"))));
    for (kind, scores) in kinds {
        let share = |index: usize| {
            100.0 * scores.iter().filter(|score| score[index]).count() as f64 / scores.len() as f64
        };
        println!(
            "{kind:12}{:6}{}",
            scores.len(),
            String::from_iter((0..MEASURES.len()).map(|index| format!("{:7.1}%", share(index))))
        );
    }
    Ok(())
}
