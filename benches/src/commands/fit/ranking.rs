//! Fits the weights of ranking, by logistic regression over each mistake's candidates.

use std::collections::BTreeMap;

use crate::Pair;
use cfront::Options;
use cfront::tuning::{RANKING, Tuner};
use rayon::prelude::*;

use super::table::{Amounts, Features, sum};

const HEADING: &str = "The cost of each feature of a repair; a cheaper repair is a likelier one.";
const UNTRIED_SHARE: f64 = 0.4;

struct Choice {
    features: Amounts,
    fixed_cost: f64,
    is_right: bool,
}

impl Choice {
    fn cost(&self, weights: &[f64]) -> f64 {
        self.fixed_cost + sum(&self.features, weights)
    }
}

/// The candidates of each pair, with features as numbers.
struct Samples {
    features: Features,
    /// Before and after the trials. Fitting on the first too keeps the costs sound when another
    /// mistake close by stops every trial.
    choices: Vec<[Vec<Choice>; 2]>,
}

fn collect(pairs: &[Pair], table: &str) -> anyhow::Result<Samples> {
    let tuner = Tuner::for_ranking(table);
    let search =
        |pair: &Pair| Ok(tuner.choices(&pair.broken, &pair.fixed, &Options::from_flags(&pair.flags)?));
    let mut features = Features::default();
    let mut choices = Vec::new();
    for batch in pairs.chunks(200) {
        for found in batch.par_iter().map(search).collect::<anyhow::Result<Vec<_>>>()? {
            let mut numbered = |choice: cfront::tuning::Choice| Choice {
                features: features.number(choice.features),
                fixed_cost: choice.fixed_cost.into(),
                is_right: choice.is_right,
            };
            choices
                .push([found.untried, found.tried].map(|part| part.into_iter().map(&mut numbered).collect()));
        }
    }
    Ok(Samples { features, choices })
}

/// Adds the gradient of minus the log probability of the cheapest right choice among the wrong ones.
fn add_gradient(choices: &[Choice], share: f64, weights: &[f64], gradient: &mut [f64]) {
    let priced = choices.iter().map(|choice| (choice, choice.cost(weights)));
    let (right, mut rivals): (Vec<_>, Vec<_>) = priced.partition(|(choice, _)| choice.is_right);
    let Some(target) = right.into_iter().min_by(|(_, a), (_, b)| a.total_cmp(b)) else { return };
    rivals.push(target);
    let least = rivals.iter().map(|&(_, cost)| cost).fold(f64::MAX, f64::min);
    let total: f64 = rivals.iter().map(|(_, cost)| (least - cost).exp()).sum();
    for (choice, cost) in rivals {
        let pull = f64::from(u8::from(choice.is_right)) - (least - cost).exp() / total;
        if pull.abs() > 1e-4 {
            choice.features.iter().for_each(|&(feature, amount)| gradient[feature] += share * pull * amount);
        }
    }
}

fn fit(samples: &Samples, pairs: &[Pair], sparsity: f64) -> Vec<f64> {
    samples.features.descend(sparsity, |weights, gradient| {
        for ([untried, tried], _) in samples.choices.iter().zip(pairs).filter(|(_, pair)| !pair.is_held_out())
        {
            add_gradient(untried, UNTRIED_SHARE, weights, gradient);
            add_gradient(tried, 1.0, weights, gradient);
        }
    })
}

fn report(samples: &Samples, pairs: &[Pair], table: &str) {
    let weights = samples.features.read(table);
    let mut counts: BTreeMap<(&str, bool), [u32; 3]> = BTreeMap::new();
    for ([_, choices], pair) in samples.choices.iter().zip(pairs) {
        let is_edit = |choice: &Choice| {
            choice.is_right
                && choice.features.iter().all(|&(feature, _)| samples.features.names[feature] != "no-fix")
        };
        let best = choices.iter().min_by(|a, b| a.cost(&weights).total_cmp(&b.cost(&weights)));
        let count = counts.entry((&pair.kind, pair.is_held_out())).or_default();
        *count = [
            count[0] + 1,
            count[1] + u32::from(choices.iter().any(is_edit)),
            count[2] + u32::from(best.is_some_and(is_edit)),
        ];
    }
    println!(
        "{} weights\n{:10}{:10}{:>6}{:>10}{:>8}",
        weights.iter().filter(|&&weight| weight != 0.0).count(),
        "kind",
        "part",
        "pairs",
        "proposed",
        "first"
    );
    for ((kind, is_held_out), [all, proposed, first]) in counts {
        let share = |count| 100.0 * f64::from(count) / f64::from(all);
        let part = if is_held_out { "held out" } else { "fitted" };
        println!("{kind:10}{part:10}{all:6}{:9.1}%{:7.1}%", share(proposed), share(first));
    }
}

pub fn run(pairs: &[Pair], rounds: usize, sparsity: f64) -> anyhow::Result<String> {
    let mut table = RANKING.to_string();
    let mut samples = collect(pairs, &table)?;
    for round in 0..rounds {
        if round > 0 {
            samples = collect(pairs, &table)?;
        }
        table = samples.features.write(HEADING, &fit(&samples, pairs, sparsity), 0.2);
    }
    report(&samples, pairs, &table);
    Ok(table)
}
