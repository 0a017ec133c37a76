//! Wirth's recovery for top-down parsers, in Hartmann's form. The *keys* are the tokens that start
//! anything which the rules in progress still expect. Input is skipped up to a key, and what was expected
//! before it is taken as read.

use std::ops::ControlFlow;

use super::analysis::Sets;
use super::last_resort::escape;
use super::prediction::{Prediction, predictions};
use super::{Recovery, gets_to, make_tokens};
use crate::{Edit, Host, Language, Parser, Repair, RepairKind, Tables, Terminal};

#[derive(Default)]
pub(super) struct FollowSet {
    sets: Option<Sets>,
}

impl<L: Language<A>, A: Host> Recovery<L, A> for FollowSet {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let error = parser.diagnose();
        let sets = self.sets.get_or_insert_with(|| Sets::new(parser.tables()));
        skip_to_key(parser, sets, error)
    }
}

pub(super) fn skip_to_key<L: Language<A>, A: Host>(
    parser: &mut Parser<L, A>,
    sets: &Sets,
    error: Repair<A::Token>,
) -> ControlFlow<()> {
    let position = error.position;
    let predictions = predictions(parser);
    for key in position..=parser.len() {
        if parser.is_out_of_steps() {
            break;
        }
        parser.spend(predictions.len() as u64);
        let Some(missing) = missing_before(parser.tables(), sets, &predictions, parser.terminal(key)) else {
            continue;
        };
        let tokens = make_tokens(parser, &missing, position);
        let edit = Edit { position, remove: key - position, insert: &tokens };
        if gets_to(parser, &[edit], key + 1) {
            parser.commit(error, RepairKind::Recovery, &[edit]);
            return ControlFlow::Continue(());
        }
    }
    escape(parser, error)
}

/// If `terminal` is a key: shortest phrases for all that is expected before it.
fn missing_before(
    tables: &Tables,
    sets: &Sets,
    predictions: &[Prediction],
    terminal: Terminal,
) -> Option<Vec<Terminal>> {
    let place = |Prediction { rest, start, .. }: &Prediction| {
        // A round of a repetition is entered only at its start.
        let can_enter =
            |&at: &usize| start.is_some() || rest[..at].iter().all(|&it| tables.shortest_length(it) == 0);
        rest.iter().position(|&it| sets.starts_with(it, terminal)).filter(can_enter)
    };
    let (level, place) = predictions.iter().enumerate().find_map(|(level, it)| Some((level, place(it)?)))?;
    let unfinished = predictions[..level].iter().filter(|it| it.start.is_some()).flat_map(|it| &it.rest);
    let mut missing = Vec::new();
    unfinished
        .chain(&predictions[level].rest[..place])
        .all(|&it| tables.short_phrase(it, &mut missing))
        .then_some(missing)
}
