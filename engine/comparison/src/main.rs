//! Gives the same broken programs to yayacc and, with the feature `lrpar`, to lrpar.
//!
//! Usage: `yayacc-comparison [SEED [FILE.lua | FILE.pas]...]`. Without files it uses its own programs.

mod language;
#[cfg(feature = "lrpar")]
mod peer;
mod slips;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::time::{Duration, Instant};

use language::{Language, Repaired};
use slips::Slip;

/// For each language and each sort of slip.
const CASES: usize = 500;

type Repairer<'a> = &'a dyn Fn(&str) -> Repaired;

#[derive(Default)]
struct Score {
    /// The cases that came out as the original kinds of token.
    restored: usize,
    /// The cases with exactly one error.
    single: usize,
    most_errors: usize,
    time: Duration,
}

fn score(language: &Language, programs: &[String], cases: &[(usize, String)], repair: Repairer<'_>) -> Score {
    let originals: Vec<_> = programs.iter().map(|text| language.terminals(text)).collect();
    let mut score = Score::default();
    let start = Instant::now();
    for (program, text) in cases {
        let Repaired { terminals, errors } = repair(text);
        score.restored += usize::from(terminals == originals[*program]);
        score.single += usize::from(errors == 1 && !terminals.is_empty());
        score.most_errors = score.most_errors.max(errors);
    }
    Score { time: start.elapsed(), ..score }
}

fn compare(language: &Language, programs: &[String], seed: u64) {
    #[cfg(feature = "lrpar")]
    let peer = peer::Peer::new(language);
    let parsers: &[(&str, Repairer<'_>)] = &[
        ("yayacc", &|text| language.repair(text, language.tables.settings())),
        ("paper's", &|text| language.repair(text, language.paper_settings())),
        #[cfg(feature = "lrpar")]
        ("lrpar", &|text| peer.repair(text)),
    ];
    println!("{:12} parser   restored  one error  most errors  time", language.name);
    for slip in Slip::ALL {
        let cases = slip.cases(language, programs, CASES, seed);
        let mut unit = None;
        for (name, repair) in parsers {
            let Score { restored, single, most_errors, time } = score(language, programs, &cases, repair);
            let [restored, single] = [restored, single].map(|it| 100.0 * it as f64 / cases.len() as f64);
            let ratio = time.div_duration_f64(*unit.get_or_insert(time));
            let slip = format!("{slip:?}");
            println!("{slip:12} {name:8} {restored:6.1} % {single:8.1} % {most_errors:12} {ratio:5.1}");
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let seed: u32 =
        arguments.next().map_or(Ok(1), |it| it.parse()).map_err(|_| "the seed must be a whole number")?;
    let (paths, languages): (Vec<String>, _) = (arguments.collect(), Language::all());
    if let Some(path) = paths.iter().find(|path| languages.iter().all(|it| !path.ends_with(it.extension))) {
        return Err(format!("{path} ends in neither .lua nor .pas").into());
    }
    for language in &languages {
        let mut programs = Vec::from_iter(paths.is_empty().then(|| language.program.to_owned()));
        for path in paths.iter().filter(|path| path.ends_with(language.extension)) {
            let text =
                std::fs::read_to_string(path).map_err(|error| format!("cannot read {path}: {error}"))?;
            if language.is_valid(&text) && !language.terminals(&text).is_empty() {
                programs.push(text);
            } else {
                eprintln!("{path} is left out: it is empty, or the grammar does not accept it");
            }
        }
        if !programs.is_empty() {
            compare(language, &programs, seed.into());
        }
    }
    Ok(())
}
