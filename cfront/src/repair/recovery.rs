//! cfront's own strategy for the engine: at each syntax error, makes the best repair and reports it.

use std::ops::ControlFlow;

use yayacc::Recovery;
use yayacc::recovery::{finish, last_resort};

use super::assume::Assumer;
use super::candidate::{Action, RepairStep};
use super::certainty::{Basis, FixFacts};
use super::mistakes::IN_SYNTAX;
use super::propose::names;
use super::render::{explain, observation};
use super::repairs::{Repair, Repairs};
use super::search::{ErrorContext, Question, Ranking, Recognised, Searcher};
use super::trial::Splice;
use super::workspace::Workspace;
use crate::base::diagnostic::kinds::reading::Limit;
use crate::base::diagnostic::{Certainty, Report};
use crate::base::limits;
use crate::base::source::{Location, Span};
use crate::compilation::Compilation;
use crate::lex::{Flags, Token, TokenKind};
use crate::parse::{Builder, Grammar, Parser};
use crate::preprocess::Directives;

/// The lines of so many tokens of a known mistake count as repaired.
const EDITED_TOKENS: usize = 400;

pub(super) struct SyntaxRecovery<'a, 'o, 'w> {
    pub searcher: &'a mut Searcher<'w>,
    pub repairs: &'a mut Repairs,
    pub assumer: Option<&'a Assumer>,
    pub compilation: &'a mut Compilation<'o>,
    pub directives: &'a mut Directives,
}

impl Recovery<Grammar, Builder> for SyntaxRecovery<'_, '_, '_> {
    fn recover(&mut self, parser: &mut Parser) -> ControlFlow<()> {
        let SyntaxRecovery { searcher, repairs, assumer, compilation, directives } = self;
        let position = parser.position();
        Error { searcher, repairs, position, workspace: Workspace { parser, compilation, directives } }
            .repair(*assumer)
    }
}

/// One syntax error in the course of its repair.
struct Error<'a, 'o, 'w> {
    searcher: &'a mut Searcher<'w>,
    repairs: &'a mut Repairs,
    workspace: Workspace<'a, 'o>,
    /// Where parsing stopped.
    position: u32,
}

impl Error<'_, '_, '_> {
    fn repair(mut self, assumer: Option<&Assumer>) -> ControlFlow<()> {
        let compilation = &self.workspace.compilation;
        if self.repairs.all.len() > compilation.options.max_errors {
            return finish(self.workspace.parser);
        }
        if self.is_out_of_work() {
            return self.stop_at_limit();
        }
        if !compilation.reach.covers(self.position) && self.searcher.work > limits::REPAIR_STEPS / 100 {
            return last_resort(self.workspace.parser);
        }
        if assumer.is_some_and(|assumer| self.assume(assumer)) || self.excuse() {
            return ControlFlow::Continue(());
        }
        let parser = &self.workspace.parser;
        let found = parser.token(self.position).or(parser.consumed().last().copied());
        self.repairs.stops.extend(found.map(|token| (self.position, token.location)));
        let context = self.searcher.error_context(&mut self.workspace);
        if let Some(recognised) = self.known_mistake(&context) {
            return self.commit_known(recognised);
        }
        let Some(ranking) = self.searcher.syntax_repairs(&context, &mut self.workspace) else {
            return self.give_up();
        };
        self.commit(&ranking);
        ControlFlow::Continue(())
    }

    fn is_out_of_work(&self) -> bool {
        let parser = &self.workspace.parser;
        let earned = limits::STEPS_PER_TOKEN * u64::from(parser.len())
            + limits::STEPS_PER_ERROR * self.repairs.all.len() as u64;
        self.searcher.work + parser.steps() > limits::REPAIR_STEPS + earned
    }

    fn stop_at_limit(self) -> ControlFlow<()> {
        let Workspace { parser, compilation, .. } = self.workspace;
        let token = parser.token(self.position).or(parser.consumed().last().copied());
        let limit = format!(
            "{} steps, with {} more for each token and {} for each error",
            limits::REPAIR_STEPS,
            limits::STEPS_PER_TOKEN,
            limits::STEPS_PER_ERROR
        );
        let span = token.map(|token| token.span()).unwrap_or_default();
        let problem = Limit { what: "the work on repairs".into(), limit };
        self.repairs.all.push(Report::new(problem, span, self.position).into());
        compilation.reach.doubt_from(self.position + 1);
        finish(parser)
    }

    fn known_mistake(&mut self, context: &ErrorContext) -> Option<Recognised> {
        let question = Question {
            window: &context.near,
            position: self.position,
            meaning: None,
            surplus: context.stretch.surplus,
            reported: &self.repairs.subjects,
            is_first: self.repairs.all.is_empty(),
            unit: &[],
        };
        self.searcher.known_mistake(IN_SYNTAX, &question, &mut self.workspace)
    }

    /// Reports a known mistake, unless that has been done, and reads on as it says.
    fn commit_known(mut self, Recognised { mistake, facts, splice, .. }: Recognised) -> ControlFlow<()> {
        let Some(splice) = splice else { return self.report_last(mistake.report) };
        let parser = &self.workspace.parser;
        let sources = self.workspace.sources();
        let edited = splice.position..splice.end().max(splice.position + 1);
        let tokens = edited.take(EDITED_TOKENS).chain([self.position]).filter_map(|at| parser.token(at));
        let places: Vec<Location> = tokens.map(|token| token.location).collect();
        if mistake.subject.is_none_or(|subject| self.repairs.subjects.insert(subject)) {
            let repair = Repair { facts: vec![facts], upsets_from: None, ..mistake.report.into() };
            self.repairs.record(repair, &places, sources);
        } else {
            self.repairs.touch(&places, sources);
        }
        self.apply(&splice);
        ControlFlow::Continue(())
    }

    /// Reports a mistake after whose start nothing can be believed.
    fn report_last(self, report: Report) -> ControlFlow<()> {
        let parser = &self.workspace.parser;
        let sources = self.workspace.sources();
        let spoiled = Span::new(
            report.span.start,
            parser.token(self.position).map_or(report.span.end, |token| token.location),
        );
        let is_spoiled =
            |token: &&Token| (spoiled.start..=spoiled.end).contains(&sources.in_file(token.location));
        let start = self.position - parser.consumed().iter().rev().take_while(is_spoiled).count() as u32;
        if self.workspace.compilation.reach.covers(self.position) {
            self.workspace.compilation.reports.push(report);
        }
        self.workspace.compilation.reach.doubt_from(start);
        self.pass_over()
    }

    /// Makes the best repair, and reports it.
    fn commit(&mut self, ranking: &Ranking) {
        self.workspace.go_to(self.position);
        let winner = &ranking.finalists[0];
        let position = self.position;
        let workspace = &self.workspace;
        let steps = winner.candidate.merged_steps();
        let mut stated = explain::report(winner, position, workspace);
        stated.suggestions = explain::suggestions(&ranking.finalists, workspace);
        let mut facts = FixFacts::of_winner(ranking, position, None, workspace);
        for step in steps.iter().filter(|step| !step.is_writable()) {
            let names = step.removed.iter().filter(|word| word.is_name());
            self.repairs.excused.extend(names.map(|word| word.token.symbol));
            if step.action == Action::AssumeType
                && let Some(inclusion) = names::inclusion(
                    step.removed[0].token,
                    false,
                    workspace.compilation,
                    workspace.directives,
                )
            {
                let basis = if inclusion.certainty == Certainty::Sure { Basis::Alone } else { Basis::Barred };
                facts = FixFacts { takes_for_type: true, ..FixFacts::known(basis, facts.name, position) };
                stated.suggest(inclusion);
            }
        }
        let names_cause = steps
            .iter()
            .any(|step| matches!(step.action, Action::AssumeType | Action::Insert) && !step.is_writable());
        let drops_words = steps
            .iter()
            .any(|step| step.action != Action::AssumeType && !step.is_writable() && !step.removed.is_empty());
        let repair = Repair {
            observed: Some(observation::for_guess(winner, &stated, position, ranking.surplus, workspace)),
            expected: if names_cause { None } else { observation::expected(workspace) },
            facts: vec![facts],
            upsets_from: (drops_words || winner.candidate.opens_braces() != 0)
                .then_some(winner.splice.position),
            stated,
        };
        let places: Vec<Location> = steps.iter().flat_map(RepairStep::ends).collect();
        self.repairs.record(repair, &places, workspace.sources());
        self.apply(&winner.splice);
    }

    fn apply(&mut self, splice: &Splice) {
        self.workspace.go_to(splice.position);
        self.workspace.parser.apply(&[splice.edit()]);
        let new_end = splice.position + splice.tokens.len() as u32;
        self.searcher.floor = new_end + self.searcher.floor.saturating_sub(splice.end());
        self.searcher.checker.forget_after(self.workspace.parser);
        self.workspace.shift_positions(splice.end(), new_end);
    }

    /// Passes an error that roles for the names of a missing header explain.
    fn assume(&mut self, assumer: &Assumer) -> bool {
        let splices = assumer.explain(&mut self.workspace, &mut self.searcher.work);
        for splice in splices.iter().rev() {
            let floor = self.searcher.floor;
            self.apply(splice);
            // The text is as it was, so a repair may still edit what comes before.
            if floor <= splice.position {
                self.searcher.floor = floor;
            }
        }
        !splices.is_empty()
    }

    /// Passes, without a report, a further use of a name that an earlier repair took for a type.
    fn excuse(&mut self) -> bool {
        let position = self.position;
        let is_excused = |token: &Token| {
            token.kind == TokenKind::Identifier && self.repairs.excused.contains(&token.symbol)
        };
        let uses = (position.saturating_sub(4).max(self.searcher.floor)..=position)
            .rev()
            .filter_map(|at| Some((at, self.workspace.parser.token(at).filter(is_excused)?)));
        let as_type = |(position, token): (u32, Token)| {
            let token =
                Token { kind: TokenKind::MadeUpType, flags: Flags::REPAIRED | Flags::PLACEHOLDER, ..token };
            Splice { position, remove: 1, tokens: vec![token] }
        };
        let splices: Vec<Splice> = uses.map(as_type).collect();
        let fits = |splice: &&Splice| splice.parse(position + 3, &mut self.workspace).reached > position + 1;
        let fitting = splices.iter().find(fits);
        self.workspace.go_to(position);
        fitting.inspect(|splice| self.apply(splice)).is_some()
    }

    /// Gets past an error for which no repair was found.
    fn give_up(mut self) -> ControlFlow<()> {
        let position = self.position;
        self.workspace.go_to(position);
        let report = observation::at(position, &self.workspace);
        let place = report.span.start;
        let expected = observation::expected(&self.workspace);
        self.repairs.record(Repair { expected, ..report.into() }, &[place], self.workspace.sources());
        self.pass_over()
    }

    /// Gets past the error in any way.
    fn pass_over(mut self) -> ControlFlow<()> {
        let position = self.position;
        let found = self.workspace.parser.token(self.position);
        if let Some(name) = found.filter(|token| self.workspace.is_broken_call(token)) {
            let tokens = vec![Token { kind: TokenKind::Identifier, flags: Flags::PLACEHOLDER, ..name }];
            self.apply(&Splice { position, remove: 1, tokens });
            return ControlFlow::Continue(());
        }
        let parser = &mut *self.workspace.parser;
        let length = parser.len();
        let flow = last_resort(parser);
        self.searcher.checker.forget_after(parser);
        self.searcher.floor = position + parser.len().saturating_sub(length);
        let end = position + length.saturating_sub(parser.len());
        self.workspace.shift_positions(end, self.searcher.floor);
        flow
    }
}
