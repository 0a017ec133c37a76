//! Translation phase 4: directives and macros. It knows nothing of the grammar.

mod pragma;

pub(crate) use pragma::{Pragma, PragmaEffect};
