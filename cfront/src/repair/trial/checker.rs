//! Checks the names and types of a trial, and takes it all back.

use std::ops::Range;

use yayacc::{Edit, Stop};

use super::Splice;
use crate::base::diagnostic::{Policies, Policy, Report};
use crate::base::limits;
use crate::base::source::Location;
use crate::compilation::Compilation;
use crate::lex::Token;
use crate::lints::Lints;
use crate::parse::Parser;
use crate::preprocess::Directives;
use crate::repair::rank::{Fault, pointless};
use crate::repair::workspace::Workspace;
use crate::sema::{Checker, Context};

/// Making a report takes as long as checking so many tokens.
const TOKENS_PER_REPORT: u64 = 50;

/// What is wrong with the text as a trial leaves it.
#[derive(Clone, Debug, Default)]
pub(in crate::repair) struct Faults {
    pub reports: Vec<Report>,
    /// Where phrases start that are valid but pointless.
    pub pointless: Vec<Location>,
}

impl Faults {
    pub fn count(&self, fault: Fault) -> usize {
        match fault {
            Fault::Pointless => self.pointless.len(),
            _ => self.reports.iter().filter(|report| Fault::of(report) == Some(fault)).count(),
        }
    }

    /// Whether it has nothing worse than what correct programs have too.
    pub fn is_clean(&self) -> bool {
        self.pointless.is_empty()
            && self.reports.iter().all(|report| Fault::of(report) == Some(Fault::Remark))
    }
}

/// A checker that follows the parser at a distance, and looks at trials for it.
pub(in crate::repair) struct TrialChecker {
    checker: Option<Checker>,
    /// How many external declarations it has been through for good.
    checked: usize,
    /// Every warning that ranking weighs is on, so that flags have no say in a repair.
    policies: Policies,
    /// Only those whose warnings ranking weighs.
    lints: Lints,
    /// The tokens that trials have had checked.
    work: u64,
}

impl TrialChecker {
    pub fn new() -> TrialChecker {
        let mut policy = Policy::default();
        policy.obey("-Wall");
        let policies = Policies::new(&policy, []);
        let lints = Lints::chosen(|kind| Fault::of_kind(kind).is_some());
        TrialChecker { checker: None, checked: 0, policies, lints, work: 0 }
    }

    /// How many more trials it can check that each cover `tokens`. One may take a quarter of what is left.
    pub fn allowance(&self, tokens: u32, parser: &Parser) -> usize {
        let left = (limits::CHECKED_AGAIN + u64::from(parser.len() / 2)).saturating_sub(self.work);
        (left / 4 / u64::from(tokens + 1)) as usize
    }

    /// Forgets all declarations, for a parser that starts again.
    pub fn restart(&mut self) {
        self.checker = None;
        self.checked = 0;
        self.work = 0;
    }

    /// Starts over if the parser has gone back behind a declaration that was checked.
    pub fn forget_after(&mut self, parser: &Parser) {
        if parser.actions().tree().external_declarations().len() < self.checked {
            self.checker = None;
            self.checked = 0;
        }
    }

    /// Checks the declarations that end before `position`, where no later trial will reach.
    pub fn catch_up(&mut self, position: u32, workspace: &mut Workspace) {
        workspace.go_to(position);
        let Workspace { parser, compilation, directives } = workspace;
        self.forget_after(parser);
        let tree = parser.actions().tree();
        let context = Context::new(compilation, directives, tree, parser.consumed(), &self.policies);
        let checker = self.checker.get_or_insert_with(|| Checker::new(context));
        let finished = tree.external_declarations();
        finished[self.checked..].iter().for_each(|&id| checker.outline(context, id));
        self.checked = finished.len();
    }

    /// The faults of the declarations up to the one that holds the end of `range`. If that one is still
    /// open there, it is closed in the shortest way. Statements before the range are not looked at.
    pub fn faults(&mut self, splice: &Splice, range: Range<u32>, workspace: &mut Workspace) -> Faults {
        workspace.go_to(splice.position);
        let Workspace { parser, compilation, directives } = workspace;
        let mut check = |parser: &Parser, end| self.check(range.start..end, parser, compilation, directives);
        parser.trial_with(&[splice.edit()], range.end, |parser, trial| {
            let completion = if trial.stop == Stop::Accepted { None } else { parser.completion() };
            let Some(completion) = completion else { return check(parser, u32::MAX) };
            let position = parser.position();
            // A further `;` makes the parser see that the declaration is over.
            let terminals = completion.into_iter().chain([cfront_grammar::terminal::SEMICOLON]);
            let tokens: Vec<Token> =
                terminals.map(|terminal| parser.make_token(terminal, position)).collect();
            let closing = Edit { position, remove: 0, insert: &tokens };
            parser.trial_with(&[closing], position, |parser, _| check(parser, position))
        })
    }

    fn check(
        &mut self,
        positions: Range<u32>,
        parser: &Parser,
        compilation: &Compilation,
        directives: &Directives,
    ) -> Faults {
        let tree = parser.actions().tree();
        let context = Context::new(compilation, directives, tree, parser.consumed(), &self.policies);
        let Some(checker) = &mut self.checker else { return Faults::default() };
        let Some(rest @ [first, ..]) = tree.external_declarations().get(self.checked..) else {
            return Faults::default();
        };
        self.work += u64::from(parser.position() - tree[*first].range.start);
        let checkpoint = checker.checkpoint();
        let known = checker.reports().len();
        let entities = checker.model(tree).entities.len();
        rest.iter().for_each(|&id| checker.external_declaration(context, id, positions.start));
        let mut reports = checker.reports()[known..].to_vec();
        reports.extend(self.lints.run_on_part(
            context,
            checker.model(tree),
            self.checked..self.checked + rest.len(),
            entities,
        ));
        checker.rollback(checkpoint);
        reports.retain(|report| Fault::of(report).is_some());
        self.work += TOKENS_PER_REPORT * reports.len() as u64;
        reports.retain(|report| report.position < positions.end);
        let start = positions.start.max(tree[*first].range.start);
        let pointless =
            pointless::find(tree, start..positions.end).into_iter().filter_map(|at| parser.token(at));
        Faults { reports, pointless: pointless.map(|token| token.location).collect() }
    }
}
