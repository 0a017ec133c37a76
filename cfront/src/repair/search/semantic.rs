//! The search for one name or type error. Offering nothing is one of its candidates.

use std::ops::Range;

use super::{Finalist, Ranking, Searcher, by_cost};
use crate::base::diagnostic::kinds::semantic;
use crate::base::diagnostic::{Kind, Level, Report};
use crate::lex::TokenKind::*;
use crate::repair::candidate::{Action, Candidate};
use crate::repair::propose::{Proposal, characters, declarations, edits, literals, names, omissions};
use crate::repair::rank::Feature;
use crate::repair::rank::constants::{self, MOST_CHECKED_SEMANTIC, UNDO};
use crate::repair::trial::{Faults, Progress, Splice, StateFilter};
use crate::repair::window::Window;
use crate::repair::word::{Gap, Word, gap};
use crate::repair::workspace::Workspace;

/// The tokens on each side of an error that are searched for other uses of a name.
const REACH: u32 = 2_000;

/// The words of one declaration around an error.
pub(in crate::repair) struct DeclarationWindow {
    pub window: Window,
    filter: StateFilter,
}

pub(in crate::repair) fn is_unknown_name(report: &Report) -> bool {
    use semantic::*;
    let kinds = [
        Undeclared::KIND,
        UnknownType::KIND,
        NoMember::KIND,
        UndefinedLabel::KIND,
        ImplicitFunction::KIND,
        ImplicitFunctionInC90::KIND,
    ];
    kinds.contains(&report.kind())
}

pub(in crate::repair) fn is_same(a: &Report, b: &Report) -> bool {
    a.kind() == b.kind() && a.span.start == b.span.start
}

/// Whether a trial is rid of `report`, and has no new error or pointless phrase for it.
fn mends(after: &Faults, before: &Faults, report: &Report) -> bool {
    let is_known = |found: &Report| {
        let overlaps = |old: &Report| old.span.start <= found.span.end && found.span.start <= old.span.end;
        before.reports.iter().any(|old| old.kind() == found.kind() && overlaps(old))
    };
    let is_new_error = |found: &Report| found.kind().level == Level::Error && !is_known(found);
    after.pointless.len() <= before.pointless.len()
        && !after.reports.iter().any(|left| is_same(left, report) || is_new_error(left))
}

/// Whether an edit could be a slip of the pen, and is not just a way to silence the checker.
fn is_slip(words: &[Word], proposal: &Proposal, report: &Report) -> bool {
    let kinds = |words: &[Word]| words.iter().map(Word::kind).collect::<Vec<_>>();
    let ends_line = !proposal.range.is_empty() && gap(words, proposal.range.end) == Gap::Line;
    let next = proposal.range.end;
    let splits_operation = words.get(next).is_some_and(|word| matches!(word.kind(), Plus | Minus | Star))
        && gap(words, next) == gap(words, next + 1);
    match (proposal.action, &kinds(&words[proposal.range.clone()])[..], &kinds(&proposal.words)[..]) {
        (_, [Semicolon], _) if ends_line => false,
        // `f(n, -1)` for `f(n - 1)`, and `a[&i]`, only happen to be valid.
        (Action::Insert, _, [Comma | Semicolon]) if splits_operation => false,
        (Action::Insert, _, [Ampersand]) if report.is::<semantic::NotSubscriptable>() => false,
        (Action::Insert, _, [Star]) => report.is::<semantic::NotCallable>(),
        (Action::Insert, _, [Comma | Semicolon | Ampersand]) => {
            report.is::<semantic::NotCallable>()
                || words.get(proposal.range.end).is_none_or(|next| next.kind() != LeftParen)
        }
        (Action::Split, [Number], [_, Semicolon, ..]) => report.is::<semantic::NumberSuffix>(),
        (Action::Split, [Number], [_, Comma, ..]) => {
            [semantic::ArgumentCount::KIND, semantic::NumberSuffix::KIND].contains(&report.kind())
        }
        (
            Action::Delete,
            [Star | Ampersand | Comma | Semicolon | Increment | Decrement | Int | Float | Double | Char],
            _,
        ) => true,
        (Action::Delete, [LeftParen, RightParen], _) => true,
        (Action::Delete, [Assign], _) => report.is::<semantic::NotAssignable>(),
        (
            Action::Replace,
            [
                Dot | Arrow | Comma | Semicolon | Assign | EqualEqual | Star | Ampersand | Increment
                | Decrement,
            ],
            _,
        ) => true,
        (action, ..) => matches!(action, Action::Split | Action::Join),
    }
}

/// The edits that only one kind of type error calls for. The report starts at `words[first]`.
fn for_types(report: &Report, words: &[Word], first: usize, workspace: &mut Workspace) -> Vec<Proposal> {
    use semantic::*;
    let is_any = |kinds: &[&Kind]| kinds.contains(&report.kind());
    if report.is::<NotAssignable>() {
        Vec::from_iter(edits::comparisons(words, first, workspace))
    } else if is_any(&[NotCallable::KIND, NotSubscriptable::KIND]) {
        (first..first + 2).filter_map(|open| edits::other_brackets(words, open, workspace)).collect()
    } else if is_any(&[Redeclaration::KIND, Redefinition::KIND, ConflictingTypes::KIND, DifferentKind::KIND])
    {
        omissions::declarators(words, first, report, workspace)
    } else if report.is::<ArgumentCount>() {
        omissions::arguments(words, first)
    } else if report.is::<VoidValue>() {
        Vec::from_iter(omissions::target(words, first))
    } else {
        Vec::new()
    }
}

impl Searcher<'_> {
    pub fn declaration_window(
        &mut self,
        at: u32,
        declaration: Range<u32>,
        workspace: &mut Workspace,
    ) -> DeclarationWindow {
        self.floor = declaration.start;
        let positions = at.saturating_sub(REACH).max(declaration.start)..declaration.end.min(at + REACH);
        let mut window = self.window(at, positions, false, workspace);
        let filter = StateFilter::new(&mut window, declaration.end, workspace);
        DeclarationWindow { window, filter }
    }

    /// The fixes that mend `report` and beat offering nothing, the best first, and the faults without any.
    pub fn semantic_fixes<'w>(
        &mut self,
        report: &Report,
        words: &'w DeclarationWindow,
        declaration: Range<u32>,
        workspace: &mut Workspace,
    ) -> Option<(Ranking<'w>, Faults)> {
        let mut candidates = self.semantic_candidates(report, words, workspace);
        let allowed = self.checker.allowance(declaration.len() as u32, workspace.parser);
        candidates.truncate(self.weights.widen(MOST_CHECKED_SEMANTIC).min(allowed));

        let mut nothing = Candidate::empty(&words.window);
        self.weights.charge(&mut nothing.cost, Feature::NoFix, 1.0);
        self.weights.charge(&mut nothing.cost, Feature::NoFixFor(report.kind()), 1.0);
        nothing.cost.total += constants::offering_nothing(report);
        let limit = declaration.end;
        let no_edit = Splice { position: report.position, remove: 0, tokens: Vec::new() };
        let mut finalists = vec![Finalist::new(nothing, no_edit, limit)];
        for candidate in candidates {
            let splice = self.splice(&candidate, None, workspace);
            if let Some(splice) = splice.filter(|splice| splice.parse(limit, workspace).reached >= limit) {
                finalists.push(Finalist::new(candidate, splice, limit));
            }
        }
        self.checker.catch_up(declaration.start, workspace);
        let cheapest_unchecked = self.check(&mut finalists, limit, workspace);

        let is_nothing = |finalist: &Finalist| finalist.candidate.steps.is_empty();
        let before = finalists.iter().find(|finalist| is_nothing(finalist))?.faults.clone()?;
        finalists.retain(|finalist| {
            is_nothing(finalist)
                || finalist.faults.as_ref().is_some_and(|after| mends(after, &before, report))
        });
        self.sample.keep_finalists(&finalists, self.weights, workspace);
        let nothing = finalists.iter().position(is_nothing).filter(|&index| index > 0)?;
        let cost_of_nothing = Some(finalists.remove(nothing).cost());
        Some((Ranking { finalists, cheapest_unchecked, cost_of_nothing, surplus: 0 }, before))
    }

    /// The cheapest first.
    fn semantic_candidates<'w>(
        &mut self,
        report: &Report,
        DeclarationWindow { window, filter }: &'w DeclarationWindow,
        workspace: &mut Workspace,
    ) -> Vec<Candidate<'w>> {
        let words = &window.words;
        let first = window.word_at(report.position, workspace.parser).min(words.len() - 1);
        let end = workspace.sources().span_in_file(report.span).end;
        let last =
            first + words[first..].iter().take(UNDO).take_while(|word| word.token.location < end).count();
        workspace.go_to(report.position);

        let sites = first.saturating_sub(3)..words.len().min(last + 2);
        let mut slips = edits::propose(words, sites, None, &self.habits, workspace);
        slips.retain(|proposal| report.kind().level == Level::Error && is_slip(words, proposal, report));
        let progress = filter.progress(words, &slips, words.len().min(last + 6), workspace);
        let survives = |(slip, progress)| {
            matches!(progress, Some(Progress::Survives | Progress::Unknown)).then_some(slip)
        };
        let mut proposals: Vec<Proposal> = slips.into_iter().zip(progress).filter_map(survives).collect();
        if is_unknown_name(report) && words[first].is_name() {
            workspace.go_to(report.position);
            proposals.extend(characters::open_comments(words, first, workspace));
            proposals.extend(names::renamings(words, first, workspace));
            if report.is::<semantic::Undeclared>() {
                proposals.extend(declarations::variables(words, first, workspace));
                proposals.extend(literals::propose(words, first, workspace));
                proposals.extend(literals::text(words, first, workspace));
            }
        } else {
            proposals.extend(declarations::pointers(words, first.saturating_sub(1)..last, workspace));
            proposals.extend(for_types(report, words, first, workspace));
        }
        let mut candidates =
            self.priced(&Candidate::empty(window), words, first, proposals, Some(report.kind()), workspace);
        for candidate in &mut candidates {
            candidate.cost.total += constants::blaming_declaration(&candidate.steps[0]);
        }
        candidates.sort_by(by_cost);
        candidates
    }
}
