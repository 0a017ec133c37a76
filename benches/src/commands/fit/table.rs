//! A table of weights: its features as numbers, the descent that fits it, and its text.

use std::collections::{BTreeMap, HashMap};

const EPOCHS: usize = 300;
const LEARNING_RATE: f64 = 0.4;
const SHRINKAGE: f64 = 0.3;

/// Features by number, each with how much of it there is.
pub type Amounts = Vec<(usize, f64)>;

pub fn sum(amounts: &Amounts, weights: &[f64]) -> f64 {
    amounts.iter().map(|&(feature, amount)| weights[feature] * amount).sum()
}

#[derive(Default)]
pub struct Features {
    pub names: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl Features {
    pub fn number(&mut self, named: Vec<(String, f32)>) -> Amounts {
        let mut number = |name: String| {
            *self.numbers.entry(name).or_insert_with_key(|name| {
                self.names.push(name.clone());
                self.names.len() - 1
            })
        };
        named.into_iter().map(|(name, amount)| (number(name), amount.into())).collect()
    }

    /// Gradient descent with a falling rate, scaled for each weight as in RMSProp, and an L1 step.
    /// `add_gradient` takes the weights, and adds the gradient of the loss to its second argument.
    pub fn descend(&self, sparsity: f64, add_gradient: impl Fn(&[f64], &mut [f64])) -> Vec<f64> {
        let mut weights = vec![0.0; self.names.len()];
        let mut squares = vec![1e-6; self.names.len()];
        for epoch in 0..EPOCHS {
            let mut gradient: Vec<f64> = weights.iter().map(|weight| SHRINKAGE * weight).collect();
            add_gradient(&weights, &mut gradient);
            for (feature, weight) in weights.iter_mut().enumerate() {
                squares[feature] = 0.98 * squares[feature] + gradient[feature].powi(2);
                let rate =
                    LEARNING_RATE * (1.0 - epoch as f64 / EPOCHS as f64) / (1.0 + squares[feature]).sqrt();
                let moved = *weight - rate * gradient[feature];
                *weight = moved.signum() * (moved.abs() - rate * sparsity).max(0.0);
                // The search counts on a trial never making a candidate cheaper.
                if self.names[feature].starts_with("leaves") {
                    *weight = weight.max(0.0);
                }
            }
        }
        weights.iter().map(|weight| (weight * 10.0).round() / 10.0).collect()
    }

    /// The table's text, with the weights of at least the size `least`.
    pub fn write(&self, heading: &str, weights: &[f64], least: f64) -> String {
        let rows: BTreeMap<_, _> =
            self.names.iter().zip(weights).filter(|(_, weight)| weight.abs() >= least).collect();
        let rows = rows.into_iter().map(|(name, weight)| format!("{weight:5.1} {name}\n"));
        format!(
            "# {heading} See docs/repair.md.\n# The `fit` command in benches/ writes this file.\n{}",
            String::from_iter(rows)
        )
    }

    /// The weights that a table's text gives to these features.
    pub fn read(&self, table: &str) -> Vec<f64> {
        let rows = table.lines().filter_map(|line| line.trim_start().split_once(' '));
        let known: HashMap<&str, f64> =
            rows.filter_map(|(weight, name)| Some((name.trim(), weight.parse().ok()?))).collect();
        self.names.iter().map(|name| known.get(name.as_str()).copied().unwrap_or(0.0)).collect()
    }
}
