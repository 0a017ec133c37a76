//! Strategies for syntax errors, all behind the trait [`Recovery`].

mod analysis;
mod error_token;
mod follow_set;
mod forward_move;
mod last_resort;
mod panic;
mod penalty;
mod prediction;
mod valid_pair;
mod yayacc;

use std::fmt;
use std::ops::ControlFlow;

pub use self::last_resort::{finish, last_resort};
pub use self::yayacc::{Candidate, Operation, PaperRanking, Ranking, Yayacc};
use crate::{Edit, Host, Language, Parser, RepairKind, Tables, Terminal};

/// What to do about a syntax error.
pub trait Recovery<L: Language<A>, A: Host> {
    /// Edits the input so that the parser gets further, or gives up with `Break`.
    ///
    /// The parser is [rewound](Parser::rewind) to the token that it could not shift. It resumes from
    /// wherever the strategy leaves it.
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()>;
}

/// The names that [`by_name`] knows.
pub const STRATEGIES: &[&str] =
    &["yayacc", "panic", "error-token", "valid-pair", "forward-move", "follow-set", "penalty"];

/// The strategy of this name, for any number of parsers with these tables. What else it needs to know
/// of the grammar it works out at the first error.
///
/// # Errors
/// If there is no such strategy, or the grammar does not suit it.
pub fn by_name<L: Language<A>, A: Host>(
    name: &str,
    tables: &Tables,
) -> Result<Box<dyn Recovery<L, A>>, StrategyError> {
    if is_top_down(name) && !tables.is_predictive() {
        return Err(StrategyError::NeedsTopDownParser(name.to_owned()));
    }
    let has_error_rules =
        || (0..tables.rule_count()).any(|rule| tables.rhs(rule).any(|it| it == Terminal::ERROR.into()));
    Ok(match name {
        "yayacc" => Box::new(Yayacc::new()),
        "panic" => Box::new(panic::Panic { synchronizers: tables.settings().synchronizers }),
        "error-token" if !has_error_rules() => return Err(StrategyError::NeedsErrorRules),
        "error-token" => Box::new(error_token::ErrorToken::default()),
        "valid-pair" => Box::new(valid_pair::ValidPair::default()),
        "forward-move" => Box::new(forward_move::ForwardMove::new(&tables.settings())),
        "follow-set" => Box::new(follow_set::FollowSet::default()),
        "penalty" => Box::new(penalty::Penalty::new(&tables.settings())),
        _ => return Err(StrategyError::Unknown(name.to_owned())),
    })
}

pub(crate) fn is_top_down(name: &str) -> bool {
    matches!(name, "follow-set" | "penalty")
}

/// Why [`by_name`] has no strategy to give.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StrategyError {
    /// No strategy has this name.
    Unknown(String),
    /// This strategy needs LL(1) tables.
    NeedsTopDownParser(String),
    /// `error-token` needs a grammar with `error` rules.
    NeedsErrorRules,
}

impl fmt::Display for StrategyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown(name) => {
                write!(f, "`{name}` is not a strategy; there are {}", STRATEGIES.join(", "))
            }
            Self::NeedsTopDownParser(name) => {
                write!(f, "`{name}` needs a top-down parser: the algorithm ll1")
            }
            Self::NeedsErrorRules => f.write_str("`error-token` needs a grammar with `error` rules"),
        }
    }
}

impl std::error::Error for StrategyError {}

/// Reports the first error and gives up.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoRecovery;

impl<L: Language<A>, A: Host> Recovery<L, A> for NoRecovery {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let error = parser.diagnose();
        parser.report(error, RepairKind::Recovery);
        ControlFlow::Break(())
    }
}

/// How far down the stack a strategy looks, so that the cost of an error does not grow with the depth.
const REACH: usize = 64;

fn make_tokens<L: Language<A>, A: Host>(
    parser: &mut Parser<L, A>,
    terminals: &[Terminal],
    position: u32,
) -> Vec<A::Token> {
    terminals.iter().map(|&terminal| parser.make_token(terminal, position)).collect()
}

/// Whether, with real actions, the edited input is accepted or parses up to the position `goal`. If not,
/// the parser is back where it was.
fn gets_to<L: Language<A>, A: Host>(
    parser: &mut Parser<L, A>,
    edits: &[Edit<'_, A::Token>],
    goal: u32,
) -> bool {
    let origin = parser.position();
    let trial = parser.trial(edits, goal);
    let passed = trial.accepted() || trial.reached >= goal;
    if !passed {
        parser.advance(origin);
    }
    passed
}

/// The depths to which the stack can be popped, from the top down, each with the position that it leaves.
fn stack_levels<L: Language<A>, A: Host>(parser: &Parser<L, A>) -> Vec<(usize, u32)> {
    let popped = parser.stack().enumerate().rev().take(REACH).map(|(depth, entry)| (depth, entry.start));
    [(parser.stack().len(), parser.position())].into_iter().chain(popped).collect()
}
