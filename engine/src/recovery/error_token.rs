//! yacc's recovery: pop to a state that shifts `error`, discard tokens until one fits, and report nothing
//! more until three tokens have been shifted or an action says `yyerrok`.

use std::ops::ControlFlow;

use super::Recovery;
use super::last_resort::escape;
use crate::runtime::tables::Control;
use crate::{Edit, Event, Host, Language, Parser, Repair, RepairKind, Stop, Terminal};

const QUIET_SHIFTS: u32 = 3;
/// With `yyerrok` after a bare `error`, yacc reports one token for ever. After so many times it goes.
const MAX_REPEATS: u32 = 8;

#[derive(Default)]
pub(super) struct ErrorToken {
    /// The position and the input's length at the last report, and how often they have come again.
    last: Option<(u32, u32)>,
    repeats: u32,
}

impl<L: Language<A>, A: Host> Recovery<L, A> for ErrorToken {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let mut error = parser.diagnose();
        let place = Some((error.position, parser.len()));
        let is_repeat = std::mem::replace(&mut self.last, place) == place && parser.has_repairs();
        self.repeats = if is_repeat { self.repeats + 1 } else { 0 };
        let mut discard = self.repeats >= MAX_REPEATS;
        // yacc pops the stack as the error left it, default reductions included.
        parser.advance(error.position + 1);
        loop {
            let can_go_on = (!discard || parser.position() < parser.len()) && !parser.is_out_of_steps();
            let depth = if can_go_on { error_state(parser) } else { None };
            let Some(depth) = depth else {
                // This is where yacc gives up.
                return escape(parser, error);
            };
            error.popped = error.popped.max(error.position.saturating_sub(parser.stack_start(depth)));
            parser.actions_mut().trace(Event::Note(format_args!("pop to depth {depth}, and shift `error`")));
            parser.graft(depth, Terminal::ERROR);
            if discard {
                discard_token(parser, &mut error);
            }
            match parse_quietly(parser, &mut error, !discard) {
                Some(quiet_shifts) => discard = quiet_shifts == QUIET_SHIFTS,
                None => break,
            }
        }
        parser.report(error, RepairKind::ErrorRule);
        ControlFlow::Continue(())
    }
}

/// The depth of the topmost state that shifts `error`.
fn error_state<L: Language<A>, A: Host>(parser: &Parser<L, A>) -> Option<usize> {
    let simulator = parser.simulator();
    let shifts_error =
        |&depth: &usize| parser.tables().action(simulator.state_at(depth), Terminal::ERROR).is_shift();
    let found = (0..=simulator.depth()).rfind(shifts_error);
    parser.spend((simulator.depth() - found.unwrap_or(0)) as u64);
    found
}

fn discard_token<L: Language<A>, A: Host>(parser: &mut Parser<L, A>, error: &mut Repair<A::Token>) {
    parser.apply_to(error, &[Edit { position: parser.position(), remove: 1, insert: &[] }]);
}

/// Parses on until errors are reported again. If one comes before that, returns how many quiet shifts
/// were left. `holds_lookahead` says that the next token has been read, so that `yyclearin` drops it.
fn parse_quietly<L: Language<A>, A: Host>(
    parser: &mut Parser<L, A>,
    error: &mut Repair<A::Token>,
    holds_lookahead: bool,
) -> Option<u32> {
    let mut can_clear = holds_lookahead && parser.position() < parser.len();
    for quiet_shifts in (1..=QUIET_SHIFTS).rev() {
        let mut simulator = parser.simulator();
        let mut next = parser.position();
        let mut is_ok = false;
        while let Some(Control(control)) = simulator.reduce(parser.terminal(next)) {
            is_ok |= control & Control::ERROR_OK != 0;
            next += u32::from(control & Control::CLEAR_INPUT != 0 && std::mem::take(&mut can_clear));
        }
        can_clear = false;
        if next > parser.position() {
            discard_token(parser, error);
        }
        if is_ok {
            return None;
        }
        match parser.advance(parser.position() + 1) {
            Stop::Reached => {}
            Stop::Error => return Some(quiet_shifts),
            Stop::Accepted | Stop::TooDeep => return None,
        }
    }
    None
}
