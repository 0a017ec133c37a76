//! What is left when a strategy finds nothing: follow a shortest completion, and skip input, until the
//! two meet (Röhrich's method). It always gets past the error.

use std::ops::ControlFlow;

use super::{REACH, make_tokens};
use crate::{Edit, Event, Host, Language, Parser, Repair, RepairKind, Terminal};

/// Gets past the error at the parser's position, with the fewest skipped and inserted tokens along a
/// shortest completion, and [commits](Parser::commit) that. Any strategy may end with it.
///
/// It gives up only if the host cannot make the tokens of any sentence.
pub fn last_resort<L: Language<A>, A: Host>(parser: &mut Parser<L, A>) -> ControlFlow<()> {
    let error = parser.diagnose();
    escape(parser, error)
}

/// The last resort for an error that has been diagnosed. The parser is at the token that it cannot shift.
pub(super) fn escape<L: Language<A>, A: Host>(
    parser: &mut Parser<L, A>,
    error: Repair<A::Token>,
) -> ControlFlow<()> {
    let position = parser.position();
    parser.rewind(position);
    parser.actions_mut().trace(Event::Note(format_args!("last resort: follow a shortest completion")));
    let (route, anchors) = escape_route(parser);
    let tokens = make_tokens(parser, &route, position);

    let mut best: Option<Edit<'_, A::Token>> = None;
    for remove in 0..parser.len() - position {
        let best_cost = best.map_or(usize::MAX, |edit| edit.remove as usize + edit.insert.len());
        if remove as usize >= best_cost || parser.is_out_of_steps() {
            break;
        }
        let Some(&Some(inserted)) = anchors.get(parser.terminal(position + remove).index()) else { continue };
        let edit = Edit { position, remove, insert: &tokens[..inserted] };
        let past = position + remove + 1;
        if remove as usize + inserted < best_cost && parser.trial(&[edit], past).reached == past {
            best = Some(edit);
        }
    }
    let Some(edit) = best else { return complete(parser, error) };
    parser.commit(error, RepairKind::LastResort, &[edit]);
    ControlFlow::Continue(())
}

/// Replaces the rest of the input by a shortest completion, and [commits](Parser::commit) that.
pub fn finish<L: Language<A>, A: Host>(parser: &mut Parser<L, A>) -> ControlFlow<()> {
    let error = parser.diagnose();
    complete(parser, error)
}

/// The start of a completion, and for each terminal how much of it must come before that terminal can.
fn escape_route<L: Language<A>, A: Host>(parser: &Parser<L, A>) -> (Vec<Terminal>, Vec<Option<usize>>) {
    let mut simulator = parser.simulator();
    let mut route = simulator.route(simulator.depth().saturating_sub(REACH)).unwrap_or_default();
    route.truncate(4 * REACH);
    let mut anchors = vec![None; parser.tables().terminal_count()];
    for taken in 0..=route.len() {
        for terminal in parser.tables().terminals() {
            if anchors[terminal.index()].is_none() && simulator.can_shift(terminal) {
                anchors[terminal.index()] = Some(taken);
            }
        }
        if !route.get(taken).is_some_and(|&terminal| simulator.shift(terminal)) {
            break;
        }
    }
    (route, anchors)
}

/// Resolved conflicts or the effect can leave a prefix with no completion. Then more and more of it goes.
fn complete<L: Language<A>, A: Host>(parser: &mut Parser<L, A>, error: Repair<A::Token>) -> ControlFlow<()> {
    let stuck = parser.position();
    let mut back = 0;
    loop {
        let position = stuck.saturating_sub(back);
        parser.rewind(position);
        if let Some(completion) = parser.completion() {
            let tokens = make_tokens(parser, &completion, position);
            let edit = Edit { position, remove: parser.len() - position, insert: &tokens };
            if parser.trial(&[edit], u32::MAX).accepted() {
                parser.commit(error, RepairKind::LastResort, &[edit]);
                return ControlFlow::Continue(());
            }
        }
        if position == 0 {
            parser.advance(stuck);
            parser.commit(error, RepairKind::LastResort, &[]);
            return ControlFlow::Break(());
        }
        back = back.saturating_mul(2).max(1);
    }
}
