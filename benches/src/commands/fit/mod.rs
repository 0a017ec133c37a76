//! Fits the weights of repairs to pairs of broken and fixed programs, and reports on the pairs that it did
//! not fit.

mod certainty;
mod ranking;
mod table;

use std::path::PathBuf;

use crate::Pair;
use clap::ValueEnum;

#[derive(Clone, Copy, ValueEnum)]
enum Table {
    /// Which candidate is the best: cfront/src/repair/rank/weights.txt
    Ranking,
    /// Whether the best is right: cfront/src/repair/certainty/weights.txt
    Certainty,
}

/// Fit the weights of cfront's repairs.
#[derive(clap::Args)]
pub struct Arguments {
    /// The table to fit
    table: Table,
    /// Files with one {"id", "broken", "fixed"} on each line; "kind" and "flags" are optional
    #[arg(required = true)]
    pairs: Vec<PathBuf>,
    /// Where to write the table
    #[arg(short, long)]
    output: Option<PathBuf>,
    /// For ranking: how often to collect candidates and fit; 0 only reports on the built-in table
    #[arg(long, default_value_t = 2)]
    rounds: usize,
    /// For certainty: the compiler that tells whether a fix gives the same code as the author's
    #[arg(long, default_value = "gcc")]
    compiler: String,
    /// The penalty on each weight's size; more gives a shorter table
    #[arg(long, default_value_t = 1.0)]
    sparsity: f64,
}

pub fn run(arguments: Arguments) -> anyhow::Result<()> {
    let pairs =
        arguments.pairs.iter().map(|path| Pair::read_all(path)).collect::<anyhow::Result<Vec<_>>>()?.concat();
    let table = match arguments.table {
        Table::Ranking => ranking::run(&pairs, arguments.rounds, arguments.sparsity)?,
        Table::Certainty => certainty::run(&pairs, &arguments.compiler, arguments.sparsity)?,
    };
    if let Some(path) = arguments.output {
        std::fs::write(path, table)?;
    }
    Ok(())
}
