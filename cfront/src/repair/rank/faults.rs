//! The faults that ranking holds against a candidate. No other report has a say in a repair.

use super::feature::{Feature, named};
use super::{Cost, Weights};
use crate::base::diagnostic::{Kind, Level, Properties, Report};
use crate::repair::trial::Faults;

named! {
    /// What a trial may leave behind, the gravest first.
    enum Fault {
        Error = "error",
        Violation = "violation",
        Warning = "warning",
        Remark = "remark",
        Pointless = "pointless",
    }
}

impl Fault {
    pub fn of(report: &Report) -> Option<Fault> {
        Fault::of_kind(report.kind())
    }

    pub fn of_kind(kind: &Kind) -> Option<Fault> {
        match kind.level {
            Level::Error => Some(Fault::Error),
            Level::Tolerated => Some(Fault::Violation),
            _ if kind.properties.contains(Properties::RANKED) => Some(Fault::Warning),
            _ if kind.properties.contains(Properties::RANKED_LIGHTLY) => Some(Fault::Remark),
            _ => None,
        }
    }
}

/// Charges each candidate for the faults that it has more of than the best.
pub(in crate::repair) fn charge_for_faults(mut candidates: Vec<(&Faults, &mut Cost)>, weights: &Weights) {
    for fault in [Fault::Error, Fault::Violation, Fault::Warning, Fault::Remark, Fault::Pointless] {
        let fewest = candidates.iter().map(|(faults, _)| faults.count(fault)).min().unwrap_or(0);
        for (faults, cost) in &mut candidates {
            let more = faults.count(fault) - fewest;
            weights.charge(cost, Feature::Leaves(fault), (1.0 + more as f32).log2());
        }
    }
}
