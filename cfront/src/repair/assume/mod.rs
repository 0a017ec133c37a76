//! Reads on after a missing header, by giving each unknown name the role that its uses show.
//!
//! Without its header, `API int total(list_t *list) { for_each(item, list) { … } }` is not C. But `API` stands
//! before a type, so it is an attribute. `list_t` stands before a declarator, so it is a type. `for_each(…)`
//! stands before a block, so it heads a loop. The parser gets tokens that say so, and the file stays as it is.
//! An assumed role is no error.
//!
//! 1. `usage` counts how each name is used in the whole unit. A slip happens once, but a macro is used in the
//!    same way each time.
//! 2. `plain` gives the roles that those counts make evident, before parsing starts.
//! 3. At each syntax error, `propose` lists roles for the names near it, and `Search` tries them on the parser.
//!    If some get it past the statement, they are kept. If none does, the error is a true one, and is repaired.
//! 4. `review` holds back the reports and the fixes that the header could make wrong.
//!
//! docs/missing-headers.md lists the roles.

mod name;
mod plain;
mod propose;
mod review;
mod role;
mod token_view;
mod usage;

use yayacc::Stop;

use super::trial::Splice;
use super::workspace::Workspace;
use crate::lex::Symbol;
use crate::lex::TokenKind::Comma;
use propose::Odds;
use role::{AssumedRole, Assumption};
use token_view::{TokenView, ends_item};
use usage::Usages;

/// Assumptions have explained an error if the parser gets past the end of its statement, or so many tokens on.
const CONVINCING_DISTANCE: u32 = 24;
/// The trials for one error, and the assumptions that may be made for it together.
const MOST_TRIALS: u32 = 80;
const MOST_TOGETHER: usize = 6;

/// What is known of the names of a unit that lacks a header.
pub(super) struct Assumer {
    usages: Usages,
}

impl Workspace<'_, '_> {
    fn view(&self) -> TokenView<'_, '_> {
        TokenView { parser: self.parser, compilation: self.compilation }
    }
}

impl Assumer {
    /// Gives the names from the position `from` on the roles that are plain, before they are parsed.
    pub fn start(from: u32, workspace: &mut Workspace) -> Assumer {
        let usages = Usages::count(workspace.view());
        let splices = spelled_splices(&plain::assumptions(from, workspace.view(), &usages), workspace);
        workspace.parser.apply(&splices.iter().map(Splice::edit).collect::<Vec<_>>());
        for splice in splices.iter().rev().filter(|splice| splice.remove as usize != splice.tokens.len()) {
            workspace.shift_positions(splice.end(), splice.position + splice.tokens.len() as u32);
        }
        Assumer { usages }
    }

    /// The edits of the parser's tokens, in order, for the roles that explain the error at which it stands.
    /// There are none if the error is a true one.
    pub fn explain(&self, workspace: &mut Workspace, work: &mut u64) -> Vec<Splice> {
        let error = workspace.parser.position();
        let Some(from) = workspace.directives.unknown_from.filter(|&from| from <= error) else {
            return Vec::new();
        };
        let mut search =
            Search { usages: &self.usages, workspace, from, error, trials: 0, work, partial: None };
        let found = search
            .extend(&[], Odds::Likely, error)
            .or(search.partial.take().map(|(_, assumptions)| assumptions));
        let splices = spelled_splices(&found.unwrap_or_default(), workspace);
        if splices.is_empty() {
            workspace.go_to(error);
        }
        splices
    }
}

fn spelled_splices(assumptions: &[Assumption], workspace: &mut Workspace) -> Vec<Splice> {
    let mut splices = Vec::new();
    for assumption in assumptions {
        let text =
            assumption.joins_tokens().then(|| workspace.view().spell(assumption.start, assumption.end));
        let spelling = text.map_or(Symbol::NONE, |text| workspace.compilation.names.intern(&text));
        assumption.add_splices(spelling, workspace.view(), &mut splices);
    }
    splices.sort_by_key(|splice| (splice.position, splice.remove));
    splices
}

/// Tries roles for one error, depth first, and keeps those that parse.
struct Search<'a, 'w, 'o> {
    usages: &'a Usages,
    workspace: &'a mut Workspace<'w, 'o>,
    from: u32,
    error: u32,
    trials: u32,
    work: &'a mut u64,
    /// The assumptions that got furthest without convincing, and how far. A true error may stand there.
    partial: Option<(u32, Vec<Assumption>)>,
}

impl Search<'_, '_, '_> {
    /// Adds to the assumptions `made`, with which the parser stops at `stop`. `odds` are those of the worst.
    fn extend(&mut self, made: &[Assumption], odds: Odds, stop: u32) -> Option<Vec<Assumption>> {
        let mut advancing = Vec::new();
        for (own, assumption) in
            propose::assumptions(stop, self.from, self.workspace.view(), self.usages, self.work)
        {
            let all = [made, &[assumption]].concat();
            // `f(T, U, int)` reads as a list of names up to the `int`, so a type for `T` stops the parser sooner.
            let is_listed =
                assumption.role == AssumedRole::Type && self.workspace.view().kind(assumption.end) == Comma;
            let least = if is_listed { assumption.end.min(stop) } else { stop };
            let Some(reached) = self.parse_with(&all).filter(|&reached| reached > least) else { continue };
            if self.is_convincing(reached, assumption.end) {
                return Some(all);
            }
            advancing.push((reached, odds.max(own), all));
        }
        advancing.sort_by_key(|&(reached, odds, _)| (odds, std::cmp::Reverse(reached)));
        for (reached, odds, all) in advancing {
            if self.is_worth_keeping(&all, odds, reached) {
                self.partial = Some((reached, all.clone()));
            }
            if all.len() < MOST_TOGETHER
                && let Some(found) = self.extend(&all, odds, reached)
            {
                return Some(found);
            }
        }
        None
    }

    /// How far the parser gets. There is no answer if the assumptions overlap, or the trials are spent.
    fn parse_with(&mut self, assumptions: &[Assumption]) -> Option<u32> {
        let mut splices = Vec::new();
        for assumption in assumptions {
            assumption.add_splices(Symbol::NONE, self.workspace.view(), &mut splices);
        }
        splices.sort_by_key(|splice| (splice.position, splice.remove));
        let overlaps = splices.windows(2).any(|pair| pair[1].position < pair[0].end());
        if overlaps || self.trials == MOST_TRIALS {
            return None;
        }
        self.trials += 1;
        let limit = self.error.max(splices.last()?.end()) + CONVINCING_DISTANCE;
        let edits: Vec<_> = splices.iter().map(Splice::edit).collect();
        let trial = self.workspace.parser.trial(&edits, limit);
        Some(if trial.stop == Stop::Error { trial.reached } else { u32::MAX })
    }

    fn is_convincing(&self, reached: u32, end: u32) -> bool {
        let view = self.workspace.view();
        reached == u32::MAX || (self.error.max(end)..reached).any(|at| ends_item(view.kind(at)))
    }

    /// Whether the error at `reached` is likelier the true one than the error at the start.
    fn is_worth_keeping(&self, assumptions: &[Assumption], odds: Odds, reached: u32) -> bool {
        let view = self.workspace.view();
        let is_evident = |assumption: &Assumption| {
            !matches!(assumption.role, AssumedRole::Type | AssumedRole::Attribute)
                || view.is_macro_like(assumption.start)
                || self.usages.of(view.token(assumption.start).symbol).all > 1
        };
        let is_on_later_line = (self.error + 1..=reached).any(|at| view.starts_line(at))
            && assumptions
                .iter()
                .filter(|assumption| assumption.role == AssumedRole::Attribute)
                .all(is_evident);
        self.partial.as_ref().is_none_or(|&(furthest, _)| furthest < reached)
            && reached > self.error
            && (is_on_later_line || odds == Odds::Likely && assumptions.iter().all(is_evident))
    }
}
