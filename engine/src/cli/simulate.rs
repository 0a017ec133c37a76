//! `yayacc simulate`: the experiment of Kaijiri, Uchinami and Tezuka (1977, section 5), for any grammar.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use fastrand::Rng;

use super::interpreter::Interpreter;
use super::source::Source;
use super::{Failure, GrammarArguments, print};
use crate::generator::{Algorithm, Severity};
use crate::recovery::{NoRecovery, STRATEGIES, is_top_down};
use crate::text::Token;
use crate::{Outcome, Repair, RepairKind, Terminal};

#[derive(Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Texts that the grammar accepts
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The strategies to compare [default: all that suit the grammar]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    recovery: Vec<String>,
    /// The most errors for each token, as 1/10 or 0.1. A trial has from one up to that many
    #[arg(long, value_name = "RATE", default_value = "1/10", value_parser = parse_cap)]
    cap: f64,
    /// The number of broken texts to make of each input
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..))]
    trials: u32,
    /// The same seed gives the same errors
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How likely a token is to be put in by mistake, by its name or text; others have weight 1
    #[arg(long, value_name = "TOKEN=N", value_parser = parse_weight)]
    weight: Vec<(String, u32)>,
}

fn parse_cap(text: &str) -> Result<f64, &'static str> {
    let (errors, tokens) = text.split_once('/').unwrap_or((text, "1"));
    let rate =
        errors.parse::<f64>().ok().zip(tokens.parse::<f64>().ok()).map(|(errors, tokens)| errors / tokens);
    rate.filter(|&rate| rate > 0.0 && rate <= 1.0).ok_or("expected a rate above 0 and up to 1, such as 1/10")
}

fn parse_weight(text: &str) -> Result<(String, u32), &'static str> {
    let parts =
        text.rsplit_once('=').and_then(|(token, weight)| Some((token.to_owned(), weight.parse().ok()?)));
    parts.ok_or("expected a token, `=` and a whole number")
}

/// The terminals that errors put in, each with its weight.
struct Mutator(Vec<(Terminal, u64)>);

impl Mutator {
    fn new(interpreter: &Interpreter, weights: &[(String, u32)]) -> Result<Self, Failure> {
        let grammar = &interpreter.generator.grammar;
        // Tokens that only name a precedence are not part of the language.
        let in_rules = |it: &Terminal| grammar.rules.iter().any(|rule| rule.rhs.contains(&it.index()));
        let mut terminals: Vec<_> =
            interpreter.tables.terminals().filter(in_rules).map(|it| (it, 1)).collect();
        for (name, weight) in weights {
            let is_named = |it: Terminal| {
                grammar.symbols[it.index()].name == *name || grammar.display_name(it.index()) == name
            };
            let Some((_, known)) = terminals.iter_mut().find(|(terminal, _)| is_named(*terminal)) else {
                return Err(Failure::Usage(format!("`{name}` is not a token in a rule of the grammar")));
            };
            *known = u64::from(*weight);
        }
        if terminals.iter().all(|&(_, weight)| weight == 0) {
            return Err(Failure::Usage("no token has a weight above 0".to_owned()));
        }
        Ok(Self(terminals))
    }

    fn draw(&self, rng: &mut Rng, other_than: Option<Terminal>) -> Option<Token> {
        let choices = || self.0.iter().filter(|&&(terminal, _)| Some(terminal) != other_than);
        let total: u64 = choices().map(|(_, weight)| weight).sum();
        if total == 0 {
            return None;
        }
        let mut left = rng.u64(..total);
        for &(terminal, weight) in choices() {
            if left < weight {
                return Some(Token { terminal, start: 0, end: 0 });
            }
            left -= weight;
        }
        None
    }

    /// The broken tokens, and the number of errors in them.
    fn mutate(&self, rng: &mut Rng, original: &[Token], cap: f64) -> (Vec<Token>, usize) {
        let mut tokens = original.to_vec();
        let errors = rng.u32(1..=((original.len() as f64 * cap + 1e-9) as u32).max(1));
        for _ in 0..errors {
            let kind = if tokens.is_empty() { 0 } else { rng.u32(..3) };
            let at = rng.u32(..tokens.len() as u32 + u32::from(kind == 0)) as usize;
            let (removed, inserted) = match kind {
                0 => (0, self.draw(rng, None)),
                1 => (1, None),
                _ => (1, self.draw(rng, Some(tokens[at].terminal))),
            };
            tokens.splice(at..at + removed, inserted);
        }
        (tokens, errors as usize)
    }
}

#[derive(Default)]
struct Score {
    trials: usize,
    corrected: usize,
    restored: usize,
    recovered: usize,
    skipped: usize,
    extra_errors: usize,
    time: Duration,
}

fn edits_one_token(repair: &Repair<Token>) -> bool {
    !matches!(repair.kind, RepairKind::LastResort | RepairKind::ErrorRule)
        && matches!(&repair.changes[..], [change] if change.removed.len() <= 1 && change.inserted.len() <= 1)
}

/// Each strategy meets the same errors, because each starts from the same seed.
fn measure(
    arguments: &Arguments,
    interpreter: &Interpreter,
    name: &str,
    inputs: &[Source],
) -> Result<Score, Failure> {
    let mutator = Mutator::new(interpreter, &arguments.weight)?;
    let mut rng = Rng::with_seed(arguments.seed);
    let mut strategy = interpreter.strategy(name)?;
    let mut score = Score::default();
    for input in inputs {
        let original = interpreter.lexer.tokenize(&input.text);
        let valid = interpreter.parser(&input.text, original.clone(), false).parse(&mut NoRecovery);
        if valid.outcome != Outcome::Accepted {
            let place =
                original.get(valid.position as usize).or(original.last()).map_or(0..0, |token| token.span());
            input.report(
                Severity::Error,
                "the inputs of a simulation must be valid",
                &[(place, String::new())],
                None,
            );
            return Err(Failure::Reported);
        }
        for _ in 0..arguments.trials {
            let (tokens, errors) = mutator.mutate(&mut rng, &original, arguments.cap);
            let start = Instant::now();
            let parsed = interpreter.parser(&input.text, tokens, false).parse(&mut *strategy);
            score.time += start.elapsed();

            let repairs = &parsed.repairs;
            let accepted = parsed.outcome == Outcome::Accepted;
            let is_original =
                parsed.tokens.iter().map(|it| it.terminal).eq(original.iter().map(|it| it.terminal));
            score.trials += 1;
            score.corrected += usize::from(accepted && repairs.iter().all(edits_one_token));
            score.restored += usize::from(accepted && is_original && repairs.iter().all(|it| it.popped == 0));
            score.recovered +=
                usize::from(accepted && repairs.iter().all(|it| it.kind != RepairKind::LastResort));
            for repair in repairs {
                score.skipped +=
                    repair.popped as usize + repair.changes.iter().map(|it| it.removed.len()).sum::<usize>();
            }
            score.extra_errors += repairs.len().saturating_sub(errors);
        }
    }
    Ok(score)
}

pub(super) fn simulate(arguments: &Arguments) -> Result<(), Failure> {
    let grammar = Source::read(&arguments.grammar.grammar)?;
    let inputs = arguments.inputs.iter().map(|path| Source::read(path)).collect::<Result<Vec<_>, _>>()?;
    let algorithm = arguments.grammar.algorithm;
    let own = Interpreter::new(&grammar, &arguments.grammar, None)?;
    let suits = |name: &&str| {
        own.strategy(name).is_ok()
            || is_top_down(name) && algorithm.is_none() && own.generator.fits(Algorithm::Ll1)
    };
    let mut names: Vec<&str> = arguments.recovery.iter().map(String::as_str).collect();
    if names.is_empty() {
        names.extend(STRATEGIES.iter().copied().filter(suits));
    }

    let mut table =
        "strategy      corrected  restored  recovered  skipped  extra errors       time\n".to_owned();
    for name in names {
        let top_down = is_top_down(name)
            .then(|| Interpreter::new(&grammar, &arguments.grammar, Some(name)))
            .transpose()?;
        let score = measure(arguments, top_down.as_ref().unwrap_or(&own), name, &inputs)?;
        let mean = |sum: usize| sum as f64 / score.trials as f64;
        let [corrected, restored, recovered] =
            [score.corrected, score.restored, score.recovered].map(|it| 100.0 * mean(it));
        let skipped = mean(score.skipped);
        let extra = mean(score.extra_errors);
        let time = score.time.as_secs_f64() * 1e6 / score.trials as f64;
        table += &format!(
            "{name:12} {corrected:8.1} % {restored:7.1} % {recovered:8.1} % {skipped:8.2} {extra:13.2} {time:7.0} µs\n"
        );
    }
    print(&table)
}
