//! Measures cfront, fits the weights of its repairs, and fuzzes it. It is one program, so that cfront is linked once.

mod commands;
mod compare;
mod damage;
mod mutation;
mod pair;
mod slips;

use std::process::ExitCode;

use clap::Parser;
use pair::Pair;

/// Measures cfront, fits the weights of its repairs, and fuzzes it.
#[derive(Parser)]
enum Command {
    Editor(commands::editor::Arguments),
    Fit(commands::fit::Arguments),
    Fuzz(commands::fuzz::Arguments),
    Score(commands::score::Arguments),
    Slips(commands::slips::Arguments),
    Speed(commands::speed::Arguments),
}

fn main() -> anyhow::Result<ExitCode> {
    match Command::parse() {
        Command::Editor(arguments) => commands::editor::run(arguments)?,
        Command::Fit(arguments) => commands::fit::run(arguments)?,
        Command::Fuzz(arguments) => return commands::fuzz::run(arguments),
        Command::Score(arguments) => commands::score::run(arguments)?,
        Command::Slips(arguments) => commands::slips::run(arguments)?,
        Command::Speed(arguments) => commands::speed::run(arguments)?,
    }
    Ok(ExitCode::SUCCESS)
}

/// The middle one of some measurements.
fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}
