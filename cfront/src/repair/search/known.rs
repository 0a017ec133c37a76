//! Asks the recognisers of known mistakes, and tries what they say before it is believed.

use std::ops::Range;

use rustc_hash::FxHashSet;
use yayacc::Stop;

use super::{Searcher, is_same};
use crate::base::diagnostic::{Certainty, Change, Report};
use crate::base::source::Span;
use crate::lex::{Symbol, Token};
use crate::repair::candidate::Candidate;
use crate::repair::certainty::{Basis, FixFacts, LineFaults};
use crate::repair::mistakes::{Mistake, Proof, Reading, Recogniser, Site};
use crate::repair::propose::Proposal;
use crate::repair::rank::Cost;
use crate::repair::rank::constants::{CHECKED_BEFORE, PARSE_CHECK, WORK_PER_RECOGNITION};
use crate::repair::trial::{Faults, Splice};
use crate::repair::window::Window;
use crate::repair::word::{Word, line_of};
use crate::repair::workspace::Workspace;

/// An error that may be a known mistake.
pub(in crate::repair) struct Question<'a> {
    pub window: &'a Window,
    pub position: u32,
    /// The checker's report, and the positions of its declaration.
    pub meaning: Option<(&'a Report, Range<u32>)>,
    pub surplus: i32,
    pub reported: &'a FxHashSet<Symbol>,
    pub is_first: bool,
    /// For a name or type error, all the tokens of the unit.
    pub unit: &'a [Token],
}

/// A known mistake that has been through its trial.
pub(in crate::repair) struct Recognised {
    pub mistake: Mistake,
    pub facts: FixFacts,
    /// The edit of the parser's tokens with which to go on, if there is one.
    pub splice: Option<Splice>,
    /// What the checker said of that edit, if it was asked.
    pub faults: Option<Faults>,
}

/// A reading as an edit, with the words of the lines that it touches.
type Edit = (Splice, Vec<Word>);

impl Searcher<'_> {
    pub fn known_mistake(
        &mut self,
        recognisers: &[Recogniser],
        question: &Question,
        workspace: &mut Workspace,
    ) -> Option<Recognised> {
        let &Question { window, position, surplus, reported, is_first, unit, .. } = question;
        let report = question.meaning.as_ref().map(|&(report, _)| report);
        let at = window.word_at(position, workspace.parser);
        self.work += WORK_PER_RECOGNITION;
        workspace.go_to(position);
        for recognise in recognisers {
            let words = &window.words;
            let tags = &self.tags;
            let site = Site {
                window,
                words,
                at: at as isize,
                position,
                report,
                surplus,
                reported,
                is_first,
                unit,
                tags,
                workspace,
            };
            let Some(mistake) = recognise(&site).filter(|mistake| is_in_users_files(mistake, workspace))
            else {
                continue;
            };
            let recognised = self.confirm(mistake, question, at, workspace);
            workspace.go_to(position);
            if recognised.is_some() {
                return recognised;
            }
        }
        None
    }

    fn confirm(
        &mut self,
        mistake: Mistake,
        question: &Question,
        at: usize,
        workspace: &mut Workspace,
    ) -> Option<Recognised> {
        let window = question.window;
        let position = question.position;
        let edit = match &mistake.reading {
            Reading::AsFixed => {
                Some(self.edit_of(&mistake.report.suggestions.first()?.changes, window, at, workspace)?)
            }
            Reading::With(changes) => Some(self.edit_of(changes, window, at, workspace)?),
            Reading::Without(spans) => Some((without(spans, position, workspace)?, Vec::new())),
            Reading::None => None,
        };
        let mut faults = None;
        let mut is_grave = false;
        if let Some((splice, lines)) = &edit {
            let limit = parsed_until(splice, &mistake, question, workspace)?;
            if self.checker.allowance(limit.saturating_sub(splice.position), workspace.parser) > 0 {
                self.checker.catch_up(splice.position, workspace);
                faults = Some(self.checker.faults(
                    splice,
                    splice.position.saturating_sub(CHECKED_BEFORE)..limit,
                    workspace,
                ));
            }
            is_grave =
                faults.as_ref().is_none_or(|faults| LineFaults::new(faults, lines, workspace).is_grave);
        }
        let is_left = |(report, _): &(&Report, _)| {
            faults.iter().flat_map(|faults| &faults.reports).any(|left| is_same(left, report))
        };
        if is_grave && mistake.proof == Proof::Checks || question.meaning.as_ref().is_some_and(is_left) {
            return None;
        }
        let is_sure =
            mistake.report.suggestions.first().is_some_and(|first| first.certainty == Certainty::Sure);
        let basis = match mistake.proof {
            _ if is_grave || !is_sure => Basis::Barred,
            Proof::Alone => Basis::Alone,
            Proof::Parses | Proof::Checks => Basis::Open,
        };
        let start = mistake.report.span.start;
        let name =
            window.words.iter().find(|word| word.token.location == start && word.is_name() && !word.is_macro);
        let is_unknown = mistake.proof == Proof::Alone || mistake.subject.is_some();
        let unknown_name = if is_unknown { name.map(|word| word.token.symbol) } else { None };
        let facts = FixFacts::known(basis, unknown_name, position);
        Some(Recognised { mistake, facts, splice: edit.map(|(splice, _)| splice), faults })
    }

    /// The changes that lie among the window's words, as an edit. The error is at the word `at`.
    fn edit_of(
        &mut self,
        changes: &[Change],
        window: &Window,
        at: usize,
        workspace: &mut Workspace,
    ) -> Option<Edit> {
        let proposal = Proposal::of_changes(&window.words, changes, workspace)?;
        let candidate = Candidate::empty(window).then(&window.words, proposal, Cost::default());
        let is_broken_call =
            workspace.parser.token(window.position(at)).is_some_and(|token| workspace.is_broken_call(&token));
        let splice = self.splice(&candidate, is_broken_call.then_some(at), workspace)?;
        let view = candidate.view();
        let start = candidate.range.start;
        let last = (start + candidate.words.len().saturating_sub(1)).min(view.len().saturating_sub(1));
        let lines = line_of(&view, start.min(last)).start..line_of(&view, last).end;
        Some((splice, view[lines].to_vec()))
    }
}

fn is_in_users_files(mistake: &Mistake, workspace: &Workspace) -> bool {
    let sources = workspace.sources();
    let report = &mistake.report;
    let file = sources.file_id(report.span.start);
    let mut changes = report.suggestions.iter().flat_map(|suggestion| &suggestion.changes);
    let is_whole = |span: Span| {
        span.start <= span.end && sources.file(file).holds(span.start) && sources.file(file).holds(span.end)
    };
    !sources.is_system(report.span.start) && changes.all(|change| is_whole(change.span))
}

/// How far the parser gets with an edit, if that is clearly past the error.
fn parsed_until(
    splice: &Splice,
    mistake: &Mistake,
    question: &Question,
    workspace: &mut Workspace,
) -> Option<u32> {
    if let Some((_, declaration)) = &question.meaning {
        return (splice.parse(declaration.end, workspace).reached >= declaration.end)
            .then_some(declaration.end);
    }
    let limit = question.position.max(splice.end()) + PARSE_CHECK;
    let trial = splice.parse(limit, workspace);
    // Unknown words come in rows, so passing one is enough.
    let least = match (&mistake.reading, mistake.subject) {
        (Reading::Without(_), _) => splice.end(),
        (_, Some(_)) => question.position + 1,
        _ => (question.position + 2).max(splice.end() + 1),
    };
    (trial.stop != Stop::Error || trial.reached >= least).then_some(trial.reached.min(limit))
}

/// The edit that drops the tokens in some spans, which start at or before `position`.
fn without(spans: &[Span], position: u32, workspace: &Workspace) -> Option<Splice> {
    let parser = &workspace.parser;
    let sources = workspace.sources();
    let holds = |span: Span, token: Token| (span.start..span.end).contains(&sources.in_file(token.location));
    let whole = spans.first()?.to(*spans.last()?);
    let is_inside = |at: &u32| parser.token(*at).is_some_and(|token| holds(whole, token));
    let start = (0..position).rev().take_while(is_inside).last().unwrap_or(position);
    let end = (start..parser.len()).take_while(is_inside).last()? + 1;
    let kept = (start..end)
        .filter_map(|at| parser.token(at))
        .filter(|&token| !spans.iter().any(|&span| holds(span, token)));
    Some(Splice { position: start, remove: end - start, tokens: kept.collect() })
}
