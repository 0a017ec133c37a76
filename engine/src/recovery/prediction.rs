//! The stack of a top-down parser, read as the calls of a recursive-descent parser.

use super::REACH;
use crate::{Host, Item, Language, Parser, State, Symbol};

/// A rule that the parser is in, or a repetition that it may go round again.
pub(super) struct Prediction {
    pub lhs: Symbol,
    /// What is still to come.
    pub rest: Vec<Symbol>,
    /// Where the rule started; `None` for a round of a repetition, which need not be taken.
    pub start: Option<u32>,
}

/// From the innermost rule outwards.
pub(super) fn predictions<L: Language<A>, A: Host>(parser: &Parser<L, A>) -> Vec<Prediction> {
    let tables = parser.tables();
    let simulator = parser.simulator();
    let mut depth = simulator.depth();
    let mut state = simulator.state();
    let mut predictions = Vec::new();
    let predict = |item: Item, start| Prediction {
        lhs: tables.lhs(item.rule),
        rest: tables.rhs(item.rule).skip(item.dot).collect(),
        start,
    };
    while predictions.len() < REACH {
        let is_round =
            |item: &Item| item.dot == 1 && tables.rhs(item.rule).next() == Some(tables.lhs(item.rule));
        predictions.extend(tables.kernel(state).filter(is_round).map(|item| predict(item, None)));
        let Some(item) = tables.kernel(state).find(|item| !is_round(item)) else { break };
        let exposed = depth - item.dot;
        predictions.push(predict(item, Some(parser.stack_start(exposed))));
        if item.rule == 0 {
            break;
        }
        depth = exposed + 1;
        state = State(tables.goto(simulator.state_at(exposed), tables.lhs(item.rule)));
    }
    predictions
}
