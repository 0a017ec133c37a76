//! Thinks of edits. Each file proposes one sort, and none of them judges whether an edit works.

pub(super) mod brace_plan;
pub(super) mod braces;
pub(super) mod characters;
pub(super) mod declarations;
pub(super) mod edits;
pub(super) mod file_head;
pub(super) mod literals;
pub(super) mod names;
pub(super) mod omissions;
mod proposal;
pub(super) mod quotes;
pub(super) mod unindented;

pub(super) use proposal::{Proposal, leads, new_token};
