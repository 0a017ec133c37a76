//! Finds what the author meant. It stands above the parser and the checker, and uses both for trials.

mod classic;

pub(crate) use classic::describe;
