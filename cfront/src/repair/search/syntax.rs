//! The search for one syntax error: parses with the cheapest candidates, then checks the best few.

use yayacc::{Stop, Trial};

use super::{Finalist, Ranking, Searcher, Stopped, by_cost};
use crate::lex::TokenKind;
use crate::parse::Parser;
use crate::repair::candidate::{Action, Candidate};
use crate::repair::propose::braces::{self, Stretch};
use crate::repair::propose::{Proposal, brace_plan, unindented};
use crate::repair::rank::constants::{
    self, MARGIN, MOST_CHECKED, MOST_CHECKED_UNINDENTED, MOST_TRIALS, PARSE_CHECK, UNDO, UNINDENTED_BRACE,
};
use crate::repair::rank::{Cost, Evidence, Feature};
use crate::repair::trial::{Splice, StateFilter};
use crate::repair::window::Window;
use crate::repair::word::brace_nesting;
use crate::repair::workspace::Workspace;

/// The tokens on each side of a broken macro call that are looked at.
const CALL_REACH: u32 = 400;
/// Braces that match in number are compared with the indentation only in a stretch of at most so many tokens.
const LONGEST_PLANNED: usize = 5_000;
/// A plan of braces has mended an error if the parser gets so many tokens past it.
const CURED_AFTER: u32 = 4;
/// A trial parses at least so many tokens after its edit.
const PARSED_AFTER_EDIT: u32 = 20;

/// The words around a syntax error.
pub(in crate::repair) struct ErrorContext {
    pub position: u32,
    pub near: Window,
    /// The index of the word at which parsing stopped.
    pub error: usize,
    /// That word is the name of a macro whose call is broken.
    is_broken_call: bool,
    pub filter: StateFilter,
    pub stretch: Stretch,
    /// All the words of the stretch, if its braces may be the cause.
    wide: Option<Window>,
    /// The edits of `wide` that the indentation calls for, if they are to be made for this error.
    plan: Vec<Proposal>,
    /// They do not get the parser past the error, which is a second slip. It is easier to mend after them.
    precedes_slip: bool,
    /// A brace is lost or extra, and the layout cannot show where.
    is_unindented: bool,
}

impl ErrorContext {
    /// Whether the plan knows of more than the count of braces shows, so that it is followed as it is.
    fn is_one_of_several(&self) -> bool {
        self.precedes_slip || self.plan.len() > 1 || self.plan.len() == 1 && self.stretch.surplus.abs() != 1
    }

    /// The position of the innermost `{` of the stretch that is open at the error.
    fn block_start(&self, parser: &Parser) -> Option<u32> {
        let mut depth = 0;
        let opens = |&at: &u32| {
            depth += parser.token(at).map_or(0, |token| brace_nesting(token.kind));
            depth > 0
        };
        (self.wide.as_ref()?.positions.start..self.position).rfind(opens)
    }

    /// Where a trial has stopped at another error, and what that costs.
    fn stopping_cost(
        &self,
        candidate: &Candidate,
        splice: &Splice,
        trial: &Trial,
        parser: &Parser,
    ) -> (Stopped, f32) {
        let distance = trial.distance_from(self.position) as usize;
        let passed = (self.position.max(splice.end())..trial.reached).filter_map(|at| parser.token(at));
        let is_retyped = candidate.steps[0].action == Action::Quote;
        let retyped_words = if is_retyped { &candidate.words[..] } else { &[] };
        let retyped = retyped_words.iter().map(|word| word.token);
        let ends_statement = passed
            .chain(retyped)
            .any(|token| matches!(token.kind, TokenKind::Semicolon | TokenKind::RightBrace));
        let stopped = if ends_statement { Stopped::Later } else { Stopped::InStatement };
        let distance = (distance + candidate.words.len()).saturating_sub(candidate.range.len());
        (stopped, constants::stopping(distance, ends_statement))
    }
}

impl Searcher<'_> {
    /// The context of the error at which the parser stands.
    pub fn error_context(&mut self, workspace: &mut Workspace) -> ErrorContext {
        let position = workspace.parser.position();
        let end = workspace.parser.len();
        let is_broken_call =
            workspace.parser.token(position).is_some_and(|token| workspace.is_broken_call(&token));
        let mut stretch = Stretch::around(workspace.parser, position);
        let reach = if is_broken_call { CALL_REACH } else { 2 * UNDO as u32 };
        let positions = position.saturating_sub(reach)..end.min(position + reach);
        let mut near = self.window(position, positions, false, workspace);
        let may_be_braces = stretch.surplus != 0 || stretch.positions.len() <= LONGEST_PLANNED;
        let wide = may_be_braces.then(|| self.window(position, stretch.positions.clone(), true, workspace));
        let is_flat = wide.as_ref().is_some_and(|wide| unindented::is_unindented(&wide.words));
        let (plan, precedes_slip) = match &wide {
            Some(wide) if !is_flat => self.plan_braces(wide, &mut stretch, position, workspace),
            _ => (Vec::new(), false),
        };
        let is_unindented = is_flat && stretch.surplus != 0;
        let filter = StateFilter::new(&mut near, position, workspace);
        let error = near.word_at(position, workspace.parser);
        ErrorContext {
            position,
            error,
            near,
            is_broken_call,
            filter,
            stretch,
            wide,
            plan,
            precedes_slip,
            is_unindented,
        }
    }

    /// Holds the braces of the stretch against its indentation, and gives the edits with `precedes_slip`.
    /// If they all lie after the error, it gives none, and takes off the surplus that they explain.
    fn plan_braces(
        &mut self,
        wide: &Window,
        stretch: &mut Stretch,
        position: u32,
        workspace: &mut Workspace,
    ) -> (Vec<Proposal>, bool) {
        let edits = if stretch.positions.len() <= LONGEST_PLANNED {
            brace_plan::plan(&wide.words, false)
        } else {
            None
        };
        let proposals = edits.into_iter().flatten().map(|edit| braces::planned(&wide.words, edit, workspace));
        let plan: Vec<Proposal> = proposals.collect::<Option<_>>().unwrap_or_default();
        let candidate =
            |proposal: &Proposal| Candidate::empty(wide).then(&wide.words, proposal.clone(), Cost::default());
        let splices: Vec<Splice> =
            plan.iter().filter_map(|edit| self.splice(&candidate(edit), None, workspace)).collect();
        let mut edits: Vec<_> =
            splices.iter().filter(|splice| splice.position <= position).map(Splice::edit).collect();
        edits.dedup_by(|later, earlier| later.position < earlier.position + earlier.remove);
        if let Some(first) = edits.first() {
            workspace.go_to(first.position);
            let trial = workspace.parser.trial(&edits, position + PARSED_AFTER_EDIT);
            workspace.go_to(position);
            if trial.stop != Stop::Error || trial.reached >= position + CURED_AFTER {
                return (plan, false);
            }
        }
        // On the error's own line the indentation says nothing.
        let line = |at: usize| wide.words.get(at).map(|word| word.line);
        let error_line = line(wide.word_at(position, workspace.parser));
        let elsewhere = plan.iter().filter(|edit| line(edit.range.start) != error_line);
        let explained: i32 = elsewhere.clone().map(|edit| candidate(edit).opens_braces()).sum();
        if explained != 0
            && explained == -stretch.surplus
            && !edits.is_empty()
            && elsewhere.count() == plan.len()
        {
            return (plan, true);
        }
        stretch.surplus += explained;
        (Vec::new(), false)
    }

    /// The repairs that get past the error, the best first.
    pub fn syntax_repairs<'w>(
        &mut self,
        context: &'w ErrorContext,
        workspace: &mut Workspace,
    ) -> Option<Ranking<'w>> {
        let candidates = self.candidates(context, workspace);
        self.sample.keep_candidates(&candidates, self.weights, workspace);
        let mut finalists = self.parse_with_each(candidates, context, workspace);

        let declaration = context.position - context.stretch.positions.start + PARSE_CHECK;
        let allowed = self.checker.allowance(declaration, workspace.parser).min(finalists.len());
        let mut cheapest_unchecked = None;
        if allowed > 1 || allowed == finalists.len() && allowed > 0 {
            finalists.truncate(allowed);
            // All are checked up to the same place, so that their counts can be compared.
            let limit = finalists[0].reached.min(context.position + PARSE_CHECK);
            cheapest_unchecked = self.check(&mut finalists, limit, workspace);
        }
        self.sample.keep_finalists(&finalists, self.weights, workspace);
        if finalists.iter().any(|finalist| !finalist.is_absurd()) {
            finalists.retain(|finalist| !finalist.is_absurd());
        }
        let surplus = context.stretch.surplus;
        (!finalists.is_empty()).then_some(Ranking {
            finalists,
            cheapest_unchecked,
            cost_of_nothing: None,
            surplus,
        })
    }

    /// Those that are worth a trial, the cheapest first.
    fn candidates<'w>(&mut self, context: &'w ErrorContext, workspace: &mut Workspace) -> Vec<Candidate<'w>> {
        if let Some(wide) = context.wide.as_ref()
            && context.is_one_of_several()
        {
            let first = context.plan[0].clone().with(Evidence::BraceOfSeveral, 1.0);
            let error = wide.word_at(context.position, workspace.parser);
            return self.priced(&Candidate::empty(wide), &wide.words, error, [first], None, workspace);
        }
        let mut candidates = if context.is_broken_call {
            self.call_candidates(context, workspace)
        } else {
            self.near_candidates(context, workspace)
        };
        let surplus = context.stretch.surplus;
        if let Some(wide) = context.wide.as_ref()
            && surplus != 0
        {
            let error = wide.word_at(context.position, workspace.parser);
            if context.is_unindented {
                candidates
                    .retain(|candidate| candidate.steps.len() > 1 || !candidate.steps[0].is_lone_brace());
                candidates.extend(by_scopes(wide, error, surplus, workspace));
            } else {
                let proposals =
                    with_plan(braces::propose(&wide.words, surplus, error, workspace), context.plan.first());
                candidates.extend(self.priced(
                    &Candidate::empty(wide),
                    &wide.words,
                    error,
                    proposals,
                    None,
                    workspace,
                ));
            }
        }
        for candidate in &mut candidates {
            let left = (surplus + candidate.opens_braces()).abs() - (surplus.abs() - 1).max(0);
            self.weights.charge(&mut candidate.cost, Feature::LeavesUnmatchedBrace, left.clamp(0, 2) as f32);
        }
        candidates.sort_by(by_cost);
        candidates.truncate(MOST_TRIALS);
        candidates
    }

    /// The best of the candidates that get the parser past the error, the cheapest first.
    fn parse_with_each<'w>(
        &mut self,
        candidates: Vec<Candidate<'w>>,
        context: &'w ErrorContext,
        workspace: &mut Workspace,
    ) -> Vec<Finalist<'w>> {
        let mut finalists = Vec::<Finalist>::new();
        let mut best = f32::MAX;
        let margin = if context.is_unindented { 2 * MARGIN } else { self.weights.widen(MARGIN) } as f32;
        let most =
            if context.is_unindented { MOST_CHECKED_UNINDENTED } else { self.weights.widen(MOST_CHECKED) };
        // Once a brace before the error's own block has made no difference, no other there will.
        let block = context.block_start(workspace.parser);
        let mut is_local = false;
        for mut candidate in candidates {
            // A trial can only add to a cost.
            let cost = candidate.cost.total;
            if cost > best + margin || finalists.iter().filter(|other| other.cost() <= cost).count() >= most {
                break;
            }
            let unwritable = candidate.steps.iter().map(constants::unwritable).fold(0.0, f32::max);
            if cost + unwritable > best + margin {
                continue;
            }
            let is_near = std::ptr::eq(candidate.window, &context.near);
            let broken_call = (context.is_broken_call && is_near).then_some(context.error);
            let Some(splice) = self.splice(&candidate, broken_call, workspace) else { continue };
            let is_outside = !is_near && block.is_some_and(|block| block > 0 && splice.end() <= block);
            if is_outside && is_local {
                continue;
            }
            let limit = (context.position + PARSE_CHECK).max(splice.end() + PARSED_AFTER_EDIT);
            let trial = splice.parse(limit, workspace);
            // With two braces lost, the first to be put back gets the parser no further.
            let is_one_of_several = context.is_one_of_several()
                || !is_near && context.stretch.surplus.abs() > 1 && trial.reached >= context.position;
            let mut stopped = None;
            if trial.stop == Stop::Error && !is_one_of_several {
                if trial.distance_from(context.position) == 0 {
                    is_local |= is_outside && trial.reached == context.position;
                    continue;
                }
                let (place, cost) = context.stopping_cost(&candidate, &splice, &trial, workspace.parser);
                candidate.cost.add_fixed(cost);
                stopped = Some(place);
            }
            candidate.cost.total += unwritable;
            best = best.min(candidate.cost.total);
            finalists.push(Finalist { stopped, ..Finalist::new(candidate, splice, trial.reached) });
        }
        finalists.sort_by(|a, b| by_cost(&a.candidate, &b.candidate));
        finalists.retain(|finalist| finalist.cost() <= best + margin);
        finalists.truncate(most);
        finalists
    }
}

/// The candidates for a brace in code without indentation. The fitted weights go by the layout, so they have no say.
fn by_scopes<'w>(wide: &'w Window, error: usize, surplus: i32, workspace: &Workspace) -> Vec<Candidate<'w>> {
    let candidate = |proposal: Proposal| {
        let mut cost = Cost::default();
        cost.add_fixed(UNINDENTED_BRACE + proposal.bias);
        Candidate::empty(wide).then(&wide.words, proposal, cost)
    };
    unindented::propose(&wide.words, surplus, error, workspace).into_iter().map(candidate).collect()
}

/// Tells each proposal of a brace whether it is the planned one, and adds that one if it is missing.
fn with_plan(mut proposals: Vec<Proposal>, planned: Option<&Proposal>) -> Vec<Proposal> {
    let Some(planned) = planned else { return proposals };
    let is_planned = |proposal: &Proposal| proposal.range == planned.range;
    if !proposals.iter().any(is_planned) {
        proposals.push(planned.clone());
    }
    let evidence = |proposal: &Proposal| {
        if is_planned(proposal) { Evidence::BracePlanned } else { Evidence::BraceUnplanned }
    };
    proposals.into_iter().map(|proposal| proposal.clone().with(evidence(&proposal), 1.0)).collect()
}
