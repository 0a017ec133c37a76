//! `#if` and its kin (C17 6.10.1): which groups of lines are read, and which are skipped.

mod condition;
pub(super) mod groups;
mod lost_endif;
pub(super) mod skips;
