//! Panic mode: skip to a synchronising token, and give up as much of the unfinished phrase as it takes
//! to go on at that token or after it.

use std::ops::ControlFlow;

use super::last_resort::escape;
use super::{Recovery, gets_to, stack_levels};
use crate::{Edit, Host, Language, Parser, RepairKind, Terminal};

pub(super) struct Panic {
    /// If there are none, any token will do.
    pub synchronizers: Vec<Terminal>,
}

impl<L: Language<A>, A: Host> Recovery<L, A> for Panic {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let error = parser.diagnose();
        let levels = stack_levels(parser);
        for at in error.position..parser.len() {
            if parser.is_out_of_steps() {
                break;
            }
            if !self.synchronizers.is_empty() && !self.synchronizers.contains(&parser.terminal(at)) {
                continue;
            }
            for (&(depth, position), resume) in
                [at, at + 1].into_iter().flat_map(|it| levels.iter().zip(std::iter::repeat(it)))
            {
                let mut simulator = parser.simulator();
                simulator.truncate(depth + 1);
                let edit = Edit { position, remove: resume - position, insert: &[] };
                if simulator.can_shift(parser.terminal(resume)) && gets_to(parser, &[edit], resume + 1) {
                    parser.commit(error, RepairKind::Recovery, &[edit]);
                    return ControlFlow::Continue(());
                }
            }
        }
        escape(parser, error)
    }
}
