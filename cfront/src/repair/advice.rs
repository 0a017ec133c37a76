//! Finds remedies for name and type errors (Miyamoto, 2.2). The tree is left as the author wrote it:
//! the tokens are parsed a second time, only for trials.

use std::ops::Range;

use super::search::{Finalist, by_cost};
use super::sieve::{Fate, Sieve};
use super::step::{Action, Candidate, Proposal};
use super::trial::{Faults, Splice, go_to};
use super::window::{Gap, Window, Word, gap};
use super::{Repairer, characters, declarations, edits, explain, line_at, literals, names};
use crate::ast::{DeclarationKind, Tree};
use crate::diagnostic::kinds::{reading, semantic};
use crate::diagnostic::{Level, Report};
use crate::lex::Token;
use crate::lex::TokenKind::*;
use crate::parse::{self, Parser};
use crate::preprocess::Preprocessor;
use crate::source::SourceMap;

/// The errors of one unit that get advice, and the trials for each.
const MOST_ADVISED: usize = 50;
const MOST_PROBES: usize = 24;
/// The tokens on each side of an error that are searched for other uses of a name.
const REACH: u32 = 2_000;

/// How much more than offering nothing a remedy may cost. That cost is fitted on whether a remedy
/// is the author's very own, and one that merely works is of use too, the more so if the types reveal it.
fn boldness(report: &Report) -> f32 {
    use semantic::*;
    if [WRONG_MEMBER_OPERATOR, NOT_CALLABLE, NUMBER_SUFFIX, NOT_ASSIGNABLE].contains(&report.kind) {
        4.5
    } else {
        2.0
    }
}

fn is_unknown_name(report: &Report) -> bool {
    use semantic::*;
    [UNDECLARED, UNKNOWN_TYPE, NO_MEMBER, UNDEFINED_LABEL, IMPLICIT_FUNCTION, IMPLICIT_FUNCTION_IN_C90]
        .contains(&report.kind)
}

fn is_same(a: &Report, b: &Report) -> bool {
    a.kind == b.kind && a.span.start == b.span.start
}

/// Whether an edit could be a slip of the pen, and is not just a way to silence the checker.
fn is_slip(words: &[Word], proposal: &Proposal, report: &Report) -> bool {
    let kinds = |words: &[Word]| words.iter().map(Word::kind).collect::<Vec<_>>();
    let ends_line = !proposal.range.is_empty() && gap(words, proposal.range.end) == Gap::Line;
    match (proposal.action, &kinds(&words[proposal.range.clone()])[..], &kinds(&proposal.words)[..]) {
        (_, [Semicolon], _) if ends_line => false,
        (Action::Insert, _, [Star]) => report.kind == semantic::NOT_CALLABLE,
        (Action::Insert, _, [Comma | Semicolon | Ampersand]) => {
            report.kind == semantic::NOT_CALLABLE
                || words.get(proposal.range.end).is_none_or(|next| next.kind() != LeftParen)
        }
        (Action::Split, [Number], [_, Semicolon, ..]) => report.kind == semantic::NUMBER_SUFFIX,
        (Action::Split, [Number], [_, Comma, ..]) => {
            [semantic::ARGUMENT_COUNT, semantic::NUMBER_SUFFIX].contains(&report.kind)
        }
        (
            Action::Delete,
            [Star | Ampersand | Comma | Semicolon | Increment | Decrement | Int | Float | Double | Char],
            _,
        ) => true,
        (Action::Delete, [LeftParen, RightParen], _) => true,
        (Action::Delete, [Assign], _) => report.kind == semantic::NOT_ASSIGNABLE,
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

/// The tokens up to the last of the declarations that start at `kept`, with the bodies of other
/// functions emptied, and where each of those declarations then starts.
fn without_other_bodies(
    tree: &Tree,
    tokens: &[Token],
    kept: impl Iterator<Item = u32>,
) -> (Vec<Token>, Vec<u32>) {
    let (mut kept, mut short, mut starts) = (kept.peekable(), Vec::new(), Vec::new());
    for declaration in tree.external_declarations().iter().map(|&id| &tree[id]) {
        if kept.peek().is_none() {
            break;
        }
        let (whole, before) = (declaration.range.positions(), starts.len());
        while kept.next_if_eq(&declaration.range.start).is_some() {
            starts.push(short.len() as u32);
        }
        match declaration.kind {
            DeclarationKind::Function { body, .. } if starts.len() == before => {
                short.extend(&tokens[whole.start..=tree[body].range.start as usize]);
                short.push(tokens[whole.end - 1]);
            }
            _ => short.extend(&tokens[whole]),
        }
    }
    (short, starts)
}

/// If the remedy lies on another line, the mistake is there, and this place only showed it.
fn move_to_edit(report: &mut Report, sources: &SourceMap) {
    let Some(edit) =
        report.remedies.first().and_then(|remedy| remedy.changes.first()).map(|change| change.span)
    else {
        return;
    };
    if line_at(sources, edit.start) != line_at(sources, report.span.start) {
        let shown = std::mem::replace(&mut report.span, edit);
        report.related.insert(
            0,
            (shown, if is_unknown_name(report) { "it is used here" } else { "it shows here" }.into()),
        );
    }
}

impl Repairer<'_> {
    /// Gives remedies to the checker's reports, and drops those that another's remedy also mends.
    pub fn advise<'p>(
        &mut self,
        reports: &mut Vec<Report>,
        tree: &Tree,
        tokens: &[Token],
        preprocessor: Preprocessor<'p>,
    ) -> Preprocessor<'p> {
        for report in reports.iter_mut().filter(|report| {
            is_unknown_name(report)
                && ![semantic::NO_MEMBER, semantic::UNDEFINED_LABEL].contains(&report.kind)
        }) {
            if let Some(remedy) =
                tokens.get(report.position as usize).and_then(|&name| names::inclusion(name, &preprocessor))
            {
                report.notes.clear();
                report.remedy(remedy);
            }
        }
        let declarations = tree.external_declarations();
        let declaration = |position: u32| {
            let found = declarations.get(declarations.partition_point(|&id| tree[id].range.end <= position));
            found.map(|&id| tree[id].range.start..tree[id].range.end)
        };
        // After a syntax repair the declaration's tokens are no longer its text.
        let repaired: Vec<_> =
            self.reports.iter().filter_map(|report| declaration(report.position)).collect();
        for report in
            reports.iter_mut().filter(|report| report.kind == semantic::CONFLICTING_TYPES).take(MOST_ADVISED)
        {
            let definition = declaration(report.position).filter(|_| repaired.is_empty());
            if let Some(remedy) = definition.and_then(|positions| {
                declarations::prototype(report, &positions, tree, tokens, &preprocessor.sources)
            }) {
                let (declared, defined) = (report.related[0].0, report.span);
                (report.span, report.related) = (declared, vec![(defined, "the definition".into())]);
                report.message = "this prototype disagrees with the function's definition".into();
                report.remedy(remedy);
            }
        }
        let wants_advice = |report: &&Report| {
            let is_mistake =
                report.kind.level == Level::Error || is_unknown_name(report) && !report.notes.is_empty();
            is_mistake
                && report.remedies.is_empty()
                && !preprocessor.sources.is_system(report.span.start)
                && preprocessor.can_believe(report.position)
        };
        let wanted = reports
            .iter()
            .filter(wants_advice)
            .filter_map(|report| Some((report.clone(), declaration(report.position)?)));
        let mut wanted: Vec<_> =
            wanted.filter(|(_, positions)| !repaired.contains(positions)).take(MOST_ADVISED).collect();
        wanted.sort_by_key(|(report, _)| report.position);
        if wanted.is_empty() {
            return preprocessor;
        }

        let (tokens, starts) =
            without_other_bodies(tree, tokens, wanted.iter().map(|(_, positions)| positions.start));
        let mut parser = parse::start(preprocessor, tokens);
        self.probe.restart();
        for ((report, positions), start) in wanted.into_iter().zip(starts) {
            let is_crowded =
                reports.iter().filter(|other| positions.contains(&other.position)).count() > 4 * MOST_ADVISED;
            let is_affordable = self.probe.allowance(positions.len() as u32, parser.len()) > 1;
            if is_affordable && !is_crowded && reports.iter().any(|other| is_same(other, &report)) {
                let moved = Report { position: report.position - positions.start + start, ..report };
                self.advise_on(&moved, start..start + positions.len() as u32, reports, &mut parser);
            }
        }
        parser.parse(&mut yayacc::recovery::NoRecovery).actions.preprocessor
    }

    fn advise_on(
        &mut self,
        report: &Report,
        declaration: Range<u32>,
        reports: &mut Vec<Report>,
        parser: &mut Parser,
    ) {
        let at = report.position;
        self.floor = declaration.start;
        let mut window = self.window(
            parser,
            at,
            at.saturating_sub(REACH).max(declaration.start)..declaration.end.min(at + REACH),
            false,
        );
        let sieve = Sieve::new(&mut window, parser, declaration.end);
        let mut candidates = self.remedies_for(report, &window, &sieve, parser);
        // A declaration is to blame only if changing it mends more than this one use.
        candidates
            .iter_mut()
            .filter(|candidate| candidate.steps[0].action == Action::Redeclare)
            .for_each(|candidate| candidate.cost.total += 3.0);
        candidates.sort_by(by_cost);
        candidates.truncate(
            self.weights.widen(MOST_PROBES).min(self.probe.allowance(declaration.len() as u32, parser.len())),
        );

        let mut nothing = Candidate::empty(&window);
        self.weights.charge(&mut nothing.cost, &[&["no-remedy"]], 1.0);
        self.weights.charge(&mut nothing.cost, &[&["for", report.kind.code, "no-remedy"]], 1.0);
        nothing.cost.total += boldness(report);
        let limit = declaration.end;
        let finalist =
            |candidate, splice| Finalist { candidate, splice, reached: limit, faults: Faults::default() };
        let mut finalists = vec![finalist(nothing, Splice { position: at, remove: 0, tokens: Vec::new() })];
        for candidate in candidates {
            if let Some(splice) = Splice::new(&candidate, None, parser)
                .filter(|splice| splice.parse(parser, limit).reached >= limit)
            {
                finalists.push(finalist(candidate, splice));
            }
        }
        self.probe.catch_up(parser, declaration.start);
        self.weigh_reports(&mut finalists, limit, parser);

        let Some(Faults { reports: before, pointless }) = finalists
            .iter()
            .find(|finalist| finalist.candidate.steps.is_empty())
            .map(|nothing| nothing.faults.clone())
        else {
            return;
        };
        let is_new_error = |found: &Report| {
            found.kind.level == Level::Error
                && !before.iter().any(|old| {
                    old.kind == found.kind
                        && old.span.start <= found.span.end
                        && found.span.start <= old.span.end
                })
        };
        let mends = |finalist: &Finalist| {
            finalist.faults.pointless <= pointless
                && !finalist.faults.reports.iter().any(|left| is_same(left, report) || is_new_error(left))
        };
        finalists.retain(|finalist| finalist.candidate.steps.is_empty() || mends(finalist));
        #[cfg(feature = "tuning")]
        self.sample.keep_finalists(&finalists, self.weights, parser);

        finalists
            .truncate(finalists.iter().position(|finalist| finalist.candidate.steps.is_empty()).unwrap_or(0));
        let Some(winner) = finalists.first() else { return };
        let is_mended = |old: &Report| {
            before.iter().any(|found| is_same(found, old))
                && !winner.faults.reports.iter().any(|left| is_same(left, old))
        };
        reports.retain(|old| {
            is_same(old, report)
                || !is_mended(old)
                || old.span.start < report.span.start && old.kind.level == Level::Error
        });
        if let Some(report) = reports.iter_mut().find(|other| is_same(other, report)) {
            report.remedies = explain::remedies(&finalists, &parser.actions().preprocessor);
            if is_unknown_name(report) {
                report.notes.clear();
            }
            if winner.candidate.steps[0].action == Action::CloseComment {
                (report.kind, report.message) = (reading::OPEN_COMMENT, reading::OPEN_COMMENT.text.into());
            }
            move_to_edit(report, &parser.actions().preprocessor.sources);
        }
    }

    fn remedies_for<'w>(
        &mut self,
        report: &Report,
        window: &'w Window,
        sieve: &Sieve,
        parser: &mut Parser,
    ) -> Vec<Candidate<'w>> {
        let words = &window.words;
        let first = window.word_at(report.position, parser).min(words.len() - 1);
        let end = parser.actions().preprocessor.sources.span_in_file(report.span).end;
        let last = first
            + words[first..]
                .iter()
                .take(super::search::UNDO)
                .take_while(|word| word.token.location < end)
                .count();
        go_to(parser, report.position);

        let mut proposals = edits::propose(
            words,
            first.saturating_sub(3)..words.len().min(last + 2),
            None,
            &self.habits,
            parser,
        );
        proposals.retain(|proposal| report.kind.level == Level::Error && is_slip(words, proposal, report));
        let fates = sieve.fates(words, &proposals, words.len().min(last + 6), parser);
        let survivors = proposals
            .into_iter()
            .zip(fates)
            .filter(|(_, fate)| matches!(fate, Some(Fate::Survives | Fate::Unknown)));
        let mut proposals: Vec<Proposal> = survivors.map(|(proposal, _)| proposal).collect();
        if is_unknown_name(report) && words[first].is_name() {
            go_to(parser, report.position);
            proposals.extend(characters::open_comments(words, first, parser));
            proposals.extend(names::renamings(words, first, parser));
            if report.kind == semantic::UNDECLARED {
                proposals.extend(names::declarations(words, first, parser));
                proposals.extend(literals::propose(words, first, parser));
            }
        } else {
            proposals.extend(declarations::pointers(words, first.saturating_sub(1)..last, parser));
            if report.kind == semantic::NOT_ASSIGNABLE {
                proposals.extend(edits::comparisons(words, first, parser));
            }
        }
        self.priced(&Candidate::empty(window), words, first, proposals, report.kind.code, parser)
    }
}
