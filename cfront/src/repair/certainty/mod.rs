//! Decides whether the best fix is sure, a guess, or not worth offering. Ranking only says which candidate
//! is the best; this asks whether that candidate is right.
//!
//! For `n = 1` before `return n;`, inserting `;` is far cheaper than any other edit and leaves no fault, so it is
//! sure. For `x = a b;`, inserting `+` and inserting `*` cost nearly the same, so the winner is a guess.
//!
//! The decision has two parts:
//!
//! 1. Rules bar some fixes from being sure: those that drop code, turn code into text, leave an error on their
//!    line, or rest on an earlier guess. Others keep code that may be right for another build from being
//!    edited: `renaming.rs` tells `lenght` from `tx_count`, and no fix is sure in a unit that lacks definitions.
//! 2. For the others, a second table of weights gives the *doubt*: the logarithm of the odds that the author
//!    meant something else. A fix with little doubt is sure, and one with very much is not offered.
//!
//! `FixFacts` holds what is known when a fix is chosen, such as its lead over the next candidate. `UnitFacts`
//! holds what only the whole unit shows, such as whether an unknown name is used again. So `Judge` gives its
//! verdicts last, after the checker has run.

mod fix_facts;
mod renaming;
mod rules;
mod sign;
mod unit_facts;

pub(super) use fix_facts::{Basis, FixFacts, LineFaults};
pub(super) use renaming::is_real_name;
pub(super) use sign::{Sign, Stage};
pub(super) use unit_facts::{UnitFacts, name_in};

use super::rank::constants::{HOPELESS_DOUBT, sure_doubt};
use super::rank::{Cost, Evidence, Feature, Weights};
use crate::base::diagnostic::{Certainty, Report};

pub(super) static FITTED: Weights = Weights::built_in(include_str!("weights.txt"));

/// What becomes of a fix. The worst of several is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    Sure,
    Guess,
    Hopeless,
}

/// Weighs fixes once the whole unit has been checked.
pub(super) struct Judge<'a> {
    pub weights: &'a Weights,
    pub unit: UnitFacts,
    /// For fitting: the doubts of the fix that is being judged, each with whether a rule bars it.
    pub doubts: Vec<(Cost, bool)>,
}

/// What stands around a fix.
#[derive(Clone, Copy, Default)]
pub(super) struct NearbyRepairs {
    /// The text that it was found in holds a guess, on which it may rest.
    pub rests_on_guess: bool,
    /// A guess was made shortly before it.
    pub follows_guess: bool,
    /// It is one of several repairs on a line.
    pub is_joined: bool,
}

impl Judge<'_> {
    pub fn verdict(&mut self, facts: &FixFacts, nearby: NearbyRepairs) -> Verdict {
        if facts.basis == Basis::Wrong {
            return Verdict::Hopeless;
        }
        let is_barred =
            nearby.rests_on_guess || facts.basis == Basis::Barred || self.unit.lacks_context(facts);
        let verdict = |is_sure: bool| if is_sure && !is_barred { Verdict::Sure } else { Verdict::Guess };
        let Some((stage, features)) = &facts.features else {
            return verdict(facts.basis != Basis::Alone || self.unit.is_only_unknown(facts.name));
        };
        let mut doubt = Cost::default();
        let of_nearby = [(Sign::FollowsGuess, nearby.follows_guess), (Sign::Joined, nearby.is_joined)];
        let signs =
            self.unit.signs(facts).into_iter().chain(of_nearby.map(|(sign, holds)| (sign, holds.into())));
        for (feature, amount) in
            features.iter().copied().chain(signs.map(|(sign, amount)| (Feature::Sign(*stage, sign), amount)))
        {
            self.weights.charge(&mut doubt, feature, amount);
        }
        let recurs = self.unit.recurs(facts);
        let is_by_layout = |&(feature, _): &(Feature, f32)| {
            matches!(
                feature,
                Feature::Evidence(
                    _,
                    Evidence::BraceByLayout | Evidence::BraceOfSeveral | Evidence::BracePlanned
                )
            )
        };
        let bound = sure_doubt(*stage, features.iter().any(is_by_layout));
        let result = match doubt.total {
            total if total > HOPELESS_DOUBT => Verdict::Hopeless,
            total => verdict(total <= bound && !recurs),
        };
        if self.weights.is_fitting {
            self.doubts.push((doubt, is_barred || recurs));
        }
        result
    }
}

impl Verdict {
    /// Marks the report's first fix, or takes all its fixes away.
    pub fn apply(self, report: &mut Report) {
        match (self, report.suggestions.first_mut()) {
            (Verdict::Sure, Some(first)) => first.certainty = Certainty::Sure,
            (Verdict::Guess, Some(first)) => first.certainty = Certainty::Guess,
            _ => report.suggestions.clear(),
        }
    }
}
