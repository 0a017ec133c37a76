//! The costs and bounds that are not fitted, each with its reason.

use super::Evidence;
use crate::base::diagnostic::Report;
use crate::base::diagnostic::kinds::semantic::{
    NotAssignable, NotCallable, NumberSuffix, WrongMemberOperator,
};
use crate::repair::candidate::{Action, RepairStep};
use crate::repair::certainty::Stage;

// How far the search looks.

/// The paper's `undo`: the words behind an error at which edits are tried.
pub const UNDO: usize = 40;
/// The paper's `parse-check`: the tokens after an error that a trial parses.
pub const PARSE_CHECK: u32 = 200;
/// For each further step of a chain, how many candidates are carried on.
pub const BEAMS: [usize; 2] = [8, 4];
/// The candidates for one error that are parsed, and those that are checked for names and types.
pub const MOST_TRIALS: usize = 200;
pub const MOST_CHECKED: usize = 8;
/// Without indentation, only the scopes of names tell the places of a brace apart.
pub const MOST_CHECKED_UNINDENTED: usize = 32;
/// A name or type error has no parse to narrow its candidates down, so more of them are checked.
pub const MOST_CHECKED_SEMANTIC: usize = 24;
/// The tokens before the earliest edit whose statements are checked again. Those further back are the
/// same for every candidate, and in a long function they would be nearly all the work.
pub const CHECKED_BEFORE: u32 = 1_000;

// Differences of cost.

/// A candidate that costs this much more than the best cannot win on names and types.
pub const MARGIN: usize = 5;
/// A chain whose first step got no further is carried on only if it is this near the best.
pub const STALLED_MARGIN: usize = 2;
/// Once a candidate is free of faults, one that costs this much more cannot beat it.
pub const FAULTLESS_MARGIN: f32 = 3.0;
/// A runner-up is offered if it costs at most this much more than the winner.
pub const CLOSE_SECOND: f32 = 1.5;

// Fixed costs.

/// An edit that is right whenever it fits, such as ASCII for a curly quote.
pub const EVIDENT: f32 = -12.0;
/// An edit that is nearly always right when it fits, such as taking `FILE` for a type.
pub const LIKELY: f32 = -6.0;
/// A brace in code without indentation, before its own hints count. An ordinary slip costs about as much.
pub const UNINDENTED_BRACE: f32 = -3.0;
/// Dropping a whole line or statement explains anything, so it comes last.
pub const LAST_RESORT: f32 = 5.0;

/// A declaration is to blame only if changing it mends more than one use.
pub fn blaming_declaration(step: &RepairStep) -> f32 {
    let renames_for_one_use = step.evidence.contains(&(Evidence::Declaration, 1.0))
        && !step
            .evidence
            .iter()
            .any(|&(evidence, log)| evidence == Evidence::DeclarationLogUses && log > 0.0);
    match step.action {
        Action::Redeclare => 3.0,
        Action::Rename if renames_for_one_use => 2.5,
        _ => 0.0,
    }
}

/// Dropping a run of words. Fitting sees too few long runs to learn that they are worse.
pub fn removal(words: usize) -> f32 {
    words.min(20) as f32 / 2.0
}

/// Stopping again so many tokens after the error. It falls off, because a mistake that far on, or in a
/// later statement, is probably another one.
pub fn stopping(distance: usize, is_in_later_statement: bool) -> f32 {
    let distance = distance + if is_in_later_statement { 20 } else { 0 };
    7.0 + 12.0 / (1.0 + distance as f32 / 3.0)
}

/// A repair that cannot be written helps less, so it has to be clearly likelier than one that can.
pub fn unwritable(step: &RepairStep) -> f32 {
    match step.action {
        _ if step.is_writable() => 0.0,
        Action::AssumeType => 2.0,
        Action::Insert => 0.0,
        _ => 4.0,
    }
}

/// Added to the cost of offering nothing for a name or type error. That cost is fitted on whether a fix is
/// the author's very own, and one that merely works is of use too, the more so if the types reveal it.
pub fn offering_nothing(report: &Report) -> f32 {
    let revealing = [WrongMemberOperator::KIND, NotCallable::KIND, NumberSuffix::KIND, NotAssignable::KIND];
    if revealing.contains(&report.kind()) { 5.0 } else { 4.0 }
}

// Certainty. A doubt is the logarithm of the odds that a fix is wrong.

/// A fix with at most this doubt is sure. Name and type errors have more ways to be mended that no
/// candidate covers.
/// A brace that the indentation places is wrong less often than its doubt says.
pub fn sure_doubt(stage: Stage, is_placed_by_layout: bool) -> f32 {
    match stage {
        Stage::Syntax if is_placed_by_layout => -1.2,
        Stage::Syntax => -1.5,
        Stage::Meaning => -1.3,
    }
}

/// A fix with more doubt than this is right less than once in a hundred times, and is not offered.
pub const HOPELESS_DOUBT: f32 = 4.6;

// Work, in the steps of the engine that take as long.

pub const WORK_PER_EXPANDED_TOKEN: u64 = 2;
pub const WORK_PER_RECOGNITION: u64 = 500;
pub const WORK_PER_WORD: u64 = 8;
pub const WORK_PER_PROPOSAL: u64 = 4;
pub const WORK_PER_PRICE: u64 = 40;
