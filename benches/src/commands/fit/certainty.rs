//! Fits the weights of certainty, by logistic regression on whether each error's best fix is the author's.

use std::collections::BTreeMap;

use crate::Pair;
use crate::compare::Outcome;
use cfront::Options;
use cfront::tuning::{RANKING, Tuner, Weighed};
use rayon::prelude::*;

use super::table::{Amounts, Features, sum};

const HEADING: &str = "What each feature of a fix adds to the doubt that it is the author's.";
/// Compiling a longer program twice would take most of the time, so its fix counts only if it is exact.
const LONGEST_COMPILED: usize = 6_000;
/// The bounds on the doubt for which the report says what `fix` would do.
const BOUNDS: [f64; 6] = [-2.5, -2.0, -1.5, -1.0, -0.5, 0.0];

struct Fix {
    features: Amounts,
    is_right: bool,
    is_barred: bool,
}

/// The fixes of one pair, each with whether it is right.
fn judged(pair: &Pair, tuner: &Tuner, compiler: &str) -> anyhow::Result<Vec<(Weighed, bool)>> {
    let compiler = (pair.fixed.len() <= LONGEST_COMPILED).then_some(compiler);
    let judge = |fix: Weighed| {
        let is_right = [None, compiler]
            .into_iter()
            .any(|compiler| pair.outcome(&fix.text, compiler) != Outcome::Harmful);
        (Weighed { text: String::new(), ..fix }, is_right)
    };
    Ok(tuner.fixes(&pair.broken, &Options::from_flags(&pair.flags)?).into_iter().map(judge).collect())
}

pub fn run(pairs: &[Pair], compiler: &str, sparsity: f64) -> anyhow::Result<String> {
    let tuner = Tuner::for_certainty(RANKING);
    let mut features = Features::default();
    let found =
        pairs.par_iter().map(|pair| judged(pair, &tuner, compiler)).collect::<anyhow::Result<Vec<_>>>()?;
    let mut number = |(fix, is_right): (Weighed, bool)| Fix {
        features: features.number(fix.features),
        is_right,
        is_barred: fix.is_barred,
    };
    let fixes: Vec<Vec<Fix>> =
        found.into_iter().map(|of_pair| of_pair.into_iter().map(&mut number).collect()).collect();

    let fitted: Vec<&Fix> = fixes
        .iter()
        .zip(pairs)
        .filter(|(_, pair)| !pair.is_held_out())
        .flat_map(|(fixes, _)| fixes)
        .collect();
    let weights = features.descend(sparsity, |weights, gradient| {
        for fix in &fitted {
            let chance_of_wrong = 1.0 / (1.0 + (-sum(&fix.features, weights)).exp());
            let pull = chance_of_wrong - f64::from(u8::from(!fix.is_right));
            fix.features.iter().for_each(|&(feature, amount)| gradient[feature] += pull * amount);
        }
    });
    report(&fixes, pairs, &weights);
    Ok(features.write(HEADING, &weights, 0.1))
}

/// For each bound: the share of pairs whose fixes are all sure and right, and of those with a sure one that
/// is wrong. Known mistakes, and the later rounds of `fix`, are not in it.
fn report(fixes: &[Vec<Fix>], pairs: &[Pair], weights: &[f64]) {
    let mut groups: BTreeMap<(&str, bool), Vec<&[Fix]>> = BTreeMap::new();
    for (fixes, pair) in fixes.iter().zip(pairs) {
        groups.entry((&pair.kind, pair.is_held_out())).or_default().push(fixes);
    }
    println!(
        "right / wrong, with a doubt of at most{}",
        String::from_iter(BOUNDS.map(|bound| format!("{bound:13.1}")))
    );
    for ((kind, is_held_out), group) in groups {
        print!("{kind:16}{:12}{:10}", if is_held_out { "held out" } else { "fitted" }, group.len());
        for bound in BOUNDS {
            let is_sure = |fix: &Fix| !fix.is_barred && sum(&fix.features, weights) <= bound;
            let share = |count: usize| 100.0 * count as f64 / group.len() as f64;
            let right = group
                .iter()
                .filter(|fixes| !fixes.is_empty() && fixes.iter().all(|fix| is_sure(fix) && fix.is_right));
            let wrong = group.iter().filter(|fixes| fixes.iter().any(|fix| is_sure(fix) && !fix.is_right));
            print!("{:7.1} /{:4.1}", share(right.count()), share(wrong.count()));
        }
        println!();
    }
}
