//! Strategies for syntax errors, all behind the trait [`Recovery`].

mod last_resort;
mod yayacc;

use std::ops::ControlFlow;

pub use self::last_resort::{finish, last_resort};
pub use self::yayacc::{Candidate, Operation, PaperRanking, Ranking, Yayacc};
use crate::{Host, Language, Parser, Terminal};

/// The names of the strategies.
pub const STRATEGIES: &[&str] = &["yayacc"];

/// What to do about a syntax error.
pub trait Recovery<L: Language<A>, A: Host> {
    /// Edits the input so that the parser gets further, or gives up with `Break`.
    ///
    /// The parser is [rewound](Parser::rewind) to the token that it could not shift. It resumes from
    /// wherever the strategy leaves it.
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()>;
}

/// Reports the first error and gives up.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoRecovery;

impl<L: Language<A>, A: Host> Recovery<L, A> for NoRecovery {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let error = parser.diagnose();
        parser.commit(error, crate::RepairKind::Recovery, &[]);
        ControlFlow::Break(())
    }
}

fn make_tokens<L: Language<A>, A: Host>(
    parser: &mut Parser<L, A>,
    terminals: &[Terminal],
    position: u32,
) -> Vec<A::Token> {
    terminals.iter().map(|&terminal| parser.make_token(terminal, position)).collect()
}
