//! What the `fit` command in benches/ needs: the candidates for a mistake, with their features.
//! It is behind the feature `tuning`, and is no part of the stable interface.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::Repairer;
use super::rank::Weights;
use super::sample::{Entry, Sample};
use crate::base::diagnostic::Change;
use crate::base::source::{Edit, Location, Text};
use crate::compilation::Compilation;
use crate::lex::{Lexer, Rules, TokenKind};
use crate::preprocess::Files;
use crate::{Options, pipeline};

/// The weights of ranking that are built in.
pub const RANKING: &str = include_str!("rank/weights.txt");
/// The weights of certainty that are built in.
pub const CERTAINTY: &str = include_str!("certainty/weights.txt");

/// One candidate repair.
#[derive(Clone, Debug)]
pub struct Choice {
    /// Its features, each with how much of it there is.
    pub features: Vec<(String, f32)>,
    /// The part of its cost that no weight sets.
    pub fixed_cost: f32,
    /// Whether it gives the author's fix. Offering nothing is right if nothing else is.
    pub is_right: bool,
}

/// The candidates for one mistake.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// All of them, with the features that are known before a trial.
    pub untried: Vec<Choice>,
    /// Those that got through their trials.
    pub tried: Vec<Choice>,
}

/// The best fix of one error, as certainty weighs it.
#[derive(Clone, Debug)]
pub struct Weighed {
    /// Its features, each with how much of it there is.
    pub features: Vec<(String, f32)>,
    /// The program with only this fix.
    pub text: String,
    /// Whether a rule bars it from being sure.
    pub is_barred: bool,
}

/// The tables of weights, ready to search with.
pub struct Tuner {
    ranking: Weights,
    certainty: Weights,
    files: Files,
}

impl Tuner {
    /// One for `choices`. It takes a text in the form of `RANKING`.
    pub fn for_ranking(ranking: &str) -> Tuner {
        Tuner {
            ranking: Weights::new(ranking, true),
            certainty: Weights::new("", false),
            files: Files::default(),
        }
    }

    /// One for `fixes`, which searches just as cfront would with that table of ranking.
    pub fn for_certainty(ranking: &str) -> Tuner {
        Tuner {
            ranking: Weights::new(ranking, false),
            certainty: Weights::new("", true),
            files: Files::default(),
        }
    }

    fn sample(&self, text: &str, options: &Options) -> Sample {
        let mut repairer = Repairer::with_weights(&self.ranking, &self.certainty, &self.files);
        let compilation = Compilation::new(Path::new("case.c"), Arc::new(Text::new(text)), options);
        pipeline::analyse(compilation, &self.files, &mut repairer);
        repairer.searcher.sample
    }

    /// The candidates for the first error in `broken`.
    pub fn choices(&self, broken: &str, fixed: &str, options: &Options) -> Choices {
        let Sample { untried, tried, .. } = self.sample(broken, options);
        Choices {
            untried: judge(untried, broken, fixed),
            tried: judge(tried.unwrap_or_default(), broken, fixed),
        }
    }

    /// The best fix of each error in `broken` that the general search has found.
    pub fn fixes(&self, broken: &str, options: &Options) -> Vec<Weighed> {
        let whole = Text::new(broken);
        let weighed = |((doubt, changes), is_barred): (Entry, bool)| {
            let text = whole.edited_range(0..whole.as_str().len(), &edits(&changes, whole.as_str())?);
            Some(Weighed { features: doubt.features, text, is_barred })
        };
        self.sample(broken, options).doubts.into_iter().filter_map(weighed).collect()
    }
}

/// The changes as edits of the unit's own file, whose locations are its offsets, unless they lie in a header.
fn edits(changes: &[Change], text: &str) -> Option<Vec<Edit>> {
    let edit = |Change { span, text: new }: &Change| {
        let range = span.start.since(Location::default())..span.end.since(Location::default());
        (range.end <= text.len()).then(|| Edit { range, text: new.clone() })
    };
    changes.iter().map(edit).collect()
}

/// The author's very fix is right. Failing that a placeholder in the right place is, and failing that no edit.
fn judge(entries: Vec<Entry>, broken: &str, fixed: &str) -> Vec<Choice> {
    let grade = |(_, changes): &Entry| match edits(changes, broken) {
        Some(edits) if edits.is_empty() => 1,
        Some(edits) if gives(broken, &edits, fixed) => {
            2 + u8::from(edits.iter().all(|edit| !edit.text.contains('…')))
        }
        _ => 0,
    };
    let grades: Vec<u8> = entries.iter().map(grade).collect();
    let best = grades.iter().copied().fold(1, u8::max);
    let choice = |((cost, _), grade): (Entry, u8)| Choice {
        features: cost.features,
        fixed_cost: cost.fixed,
        is_right: grade == best,
    };
    entries.into_iter().zip(grades).map(choice).collect()
}

/// Whether the edits make the tokens of `fixed`. A placeholder stands for any name or value.
fn gives(broken: &str, edits: &[Edit], fixed: &str) -> bool {
    let Some((first, last)) = edits.first().zip(edits.last()) else { return false };
    let prefix = broken.bytes().zip(fixed.bytes()).take_while(|(a, b)| a == b).count().min(first.range.start);
    let suffix = broken.bytes().rev().zip(fixed.bytes().rev()).take_while(|(a, b)| a == b).count();
    let suffix = suffix.min(broken.len() - last.range.end).min(fixed.len() - prefix);
    let start = broken.as_bytes()[..prefix].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
    let suffix = suffix
        - broken.as_bytes()[broken.len() - suffix..].iter().position(|&byte| byte == b'\n').unwrap_or(suffix);

    let shift = |range: &Range<usize>| range.start - start..range.end - start;
    let mut edited = broken[start..broken.len() - suffix].to_string();
    edits.iter().rev().for_each(|edit| edited.replace_range(shift(&edit.range), &edit.text));
    let tokens = |text| {
        Lexer::all(text, Rules::default())
            .map(move |lexeme| (lexeme.kind, &text[lexeme.start..lexeme.end]))
            .collect::<Vec<_>>()
    };
    let got = tokens(&edited);
    let wanted = tokens(&fixed[start..fixed.len() - suffix]);
    let agree = |(got, wanted): (&(TokenKind, &str), &(TokenKind, &str))| {
        let (_, got_text) = *got;
        let (_, wanted_text) = *wanted;
        got == wanted
            || got_text == "…"
                && wanted_text.starts_with(|first: char| first.is_alphanumeric() || "_'\"".contains(first))
    };
    got.len() == wanted.len() && got.iter().zip(&wanted).all(agree)
}
