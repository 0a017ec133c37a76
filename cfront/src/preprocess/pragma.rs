//! Pragmas. They leave the token stream, so they may stand anywhere.

use crate::diagnostic::PolicyChange;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Pragma {
    /// The position of the first token after it.
    pub position: u32,
    pub span: Span,
    /// What follows the word `pragma`.
    pub text: String,
    pub effect: PragmaEffect,
}

/// What a pragma means to later stages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PragmaEffect {
    None,
    /// The largest alignment of a member from here on, after pushes and pops; `None` for no cap.
    Pack(Option<u8>),
    Policy(PolicyChange),
}
