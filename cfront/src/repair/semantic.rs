//! Gives fixes to name and type errors (Miyamoto, 2.2). The tree is left as the author wrote it:
//! the tokens are parsed a second time, only for trials.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::candidate::Action;
use super::certainty::{Basis, FixFacts, Judge, NearbyRepairs, Verdict, name_in};
use super::mistakes::{IN_MEANING, LAST_GUESSES, prototype};
use super::propose::names;
use super::render::explain;
use super::repairs::line_at;
use super::search::{Question, Ranking, Recognised, Searcher, is_same, is_unknown_name};
use super::trial::Faults;
use super::workspace::Workspace;
use crate::ast::{DeclarationKind, Tree};
use crate::base::diagnostic::kinds::mistakes::CalledTooEarly;
use crate::base::diagnostic::kinds::reading::OpenComment;
use crate::base::diagnostic::kinds::semantic::{NoMember, UndefinedLabel};
use crate::base::diagnostic::{Certainty, Detail, Level, Report};
use crate::base::source::SourceMap;
use crate::compilation::Compilation;
use crate::lex::{Symbol, Token, TokenKind};
use crate::parse::{self, Parsed};
use crate::preprocess::Directives;

/// The name and type errors of one unit for which a fix is sought.
const MOST_FIXED: usize = 50;
/// A declaration with more reports than this is not searched.
const MOST_IN_DECLARATION: usize = 200;

pub(super) struct Fixer<'a, 'w> {
    pub parsed: &'a Parsed,
    pub searcher: &'a mut Searcher<'w>,
    pub judge: Judge<'w>,
    /// The words that known mistakes have been about.
    pub subjects: &'a mut FxHashSet<Symbol>,
    /// The positions of the syntax repairs, and of the first of them that is not sure.
    pub repaired: Vec<u32>,
    pub first_guess: Option<u32>,
}

impl Fixer<'_, '_> {
    /// Gives fixes to the checker's reports, and drops those that another's fix also mends.
    pub fn suggest_fixes(
        &mut self,
        reports: &mut Vec<Report>,
        compilation: &mut Compilation,
        directives: &mut Directives,
    ) {
        let Parsed { tree, tokens, .. } = self.parsed;
        self.add_inclusions(reports, compilation, directives);
        // After a syntax repair the declaration's tokens are no longer its text.
        let repaired: Vec<_> =
            self.repaired.iter().filter_map(|&position| declaration_at(tree, position)).collect();
        if repaired.is_empty() {
            match_prototypes(reports, self.parsed, &mut self.judge, &compilation.sources);
        }

        let wanted = reports.iter().filter(|report| wants_fix(report, compilation));
        let wanted =
            wanted.filter_map(|report| Some((report.clone(), declaration_at(tree, report.position)?)));
        let mut wanted: Vec<_> =
            wanted.filter(|(_, positions)| !repaired.contains(positions)).take(MOST_FIXED).collect();
        wanted.sort_by_key(|(report, _)| report.position);
        if wanted.is_empty() {
            return;
        }

        let (tokens, starts) =
            without_other_bodies(tree, tokens, wanted.iter().map(|(_, positions)| positions.start));
        let parser = &mut parse::start(compilation, tokens);
        let workspace = &mut Workspace { parser, compilation, directives };
        self.searcher.checker.restart();
        for ((report, positions), start) in wanted.into_iter().zip(starts) {
            let neighbours = reports.iter().filter(|other| positions.contains(&other.position)).count();
            let is_affordable = self.searcher.checker.allowance(positions.len() as u32, workspace.parser) > 1;
            if is_affordable
                && neighbours <= MOST_IN_DECLARATION
                && reports.iter().any(|other| is_same(other, &report))
            {
                self.fix(&report, positions, start, reports, workspace);
            }
        }
    }

    /// Seeks a fix for one report. Its declaration has `positions` in the unit, and starts at `start` for the parser.
    fn fix(
        &mut self,
        report: &Report,
        positions: Range<u32>,
        start: u32,
        reports: &mut Vec<Report>,
        workspace: &mut Workspace,
    ) {
        let moved = Report { position: report.position - positions.start + start, ..report.clone() };
        let declaration = start..start + positions.len() as u32;
        let words = self.searcher.declaration_window(moved.position, declaration.clone(), workspace);
        let ask = |recognisers, fixer: &mut Self, workspace: &mut Workspace| {
            let question = Question {
                window: &words.window,
                position: moved.position,
                meaning: Some((&moved, declaration.clone())),
                surplus: 0,
                reported: fixer.subjects,
                is_first: false,
                unit: &fixer.parsed.tokens,
            };
            fixer.searcher.known_mistake(recognisers, &question, workspace)
        };
        if let Some(recognised) = ask(IN_MEANING, self, workspace) {
            return self.adopt_known(recognised, report, positions, reports);
        }
        if let Some((ranking, before)) =
            self.searcher.semantic_fixes(&moved, &words, declaration.clone(), workspace)
        {
            let facts = FixFacts::of_winner(&ranking, moved.position, Some(report), workspace);
            self.adopt(
                &ranking,
                FixFacts { position: report.position, ..facts },
                &before,
                report,
                reports,
                workspace,
            );
        }
        let has_no_fix = reports.iter().any(|old| is_same(old, report) && old.suggestions.is_empty());
        let facts = FixFacts::known(Basis::Barred, name_in(report), report.position);
        if has_no_fix
            && !self.judge.unit.lacks_context(&facts)
            && let Some(recognised) = ask(LAST_GUESSES, self, workspace)
        {
            self.adopt_known(recognised, report, positions, reports);
        }
    }

    fn nearby(&self, position: u32) -> NearbyRepairs {
        NearbyRepairs {
            rests_on_guess: self.first_guess.is_some_and(|guess| guess <= position),
            ..NearbyRepairs::default()
        }
    }

    /// Puts a known mistake in the place of `report`, and drops the later errors that go with it.
    fn adopt_known(
        &mut self,
        recognised: Recognised,
        report: &Report,
        positions: Range<u32>,
        reports: &mut Vec<Report>,
    ) {
        let Recognised { mistake, facts, faults, .. } = recognised;
        reports.retain(|old| {
            let is_later = (report.position..positions.end).contains(&old.position)
                && matches!(old.kind().level, Level::Error | Level::Tolerated);
            let is_mended = is_later && faults.as_ref().is_some_and(|faults| !is_among(faults, old));
            !is_same(old, report) && !is_mended
        });
        if mistake.subject.is_none_or(|subject| self.subjects.insert(subject)) {
            let mut new = Report { position: report.position, ..mistake.report };
            self.judge.verdict(&facts, self.nearby(report.position)).apply(&mut new);
            reports.push(new);
        }
    }

    /// Gives `report` the fixes of a search, and drops the other reports that the best of them mends.
    fn adopt(
        &mut self,
        ranking: &Ranking,
        facts: FixFacts,
        before: &Faults,
        report: &Report,
        reports: &mut Vec<Report>,
        workspace: &Workspace,
    ) {
        let winner = &ranking.finalists[0];
        let mut new = report.clone();
        new.suggestions = explain::suggestions(&ranking.finalists, workspace);
        let verdict = self.judge.verdict(&facts, self.nearby(report.position));
        self.searcher.sample.keep_doubts(&new, &mut self.judge);
        verdict.apply(&mut new);
        if new.suggestions.is_empty() {
            return;
        }
        reports.retain(|old| {
            let is_mended =
                is_among(before, old) && winner.faults.as_ref().is_some_and(|after| !is_among(after, old));
            let is_earlier_error = old.span.start < report.span.start && old.kind().level == Level::Error;
            is_same(old, report) || !is_mended || is_earlier_error
        });
        new.notes.retain(|detail| !is_hint(detail));
        if winner.candidate.steps[0].action == Action::CloseComment {
            new.problem = Arc::new(OpenComment);
        }
        if verdict == Verdict::Sure || new.is::<OpenComment>() {
            move_to_edit(&mut new, workspace.sources());
        }
        if let Some(old) = reports.iter_mut().find(|old| is_same(old, report)) {
            *old = new;
        }
    }

    /// Gives each unknown name of the standard library its `#include`.
    fn add_inclusions(&mut self, reports: &mut [Report], compilation: &Compilation, directives: &Directives) {
        for report in reports.iter_mut().filter(|report| is_unknown_name(report)) {
            let Some([name, rest @ ..]) = self.parsed.tokens.get(report.position as usize..) else {
                continue;
            };
            let is_called = rest.first().is_some_and(|next| next.kind == TokenKind::LeftParen);
            let is_indexed = rest.first().is_some_and(|next| next.kind == TokenKind::LeftBracket);
            if report.is::<NoMember>() || report.is::<UndefinedLabel>() || is_indexed {
                continue;
            }
            if let Some(suggestion) = names::inclusion(*name, is_called, compilation, directives) {
                let basis =
                    if suggestion.certainty == Certainty::Sure { Basis::Alone } else { Basis::Barred };
                report.notes.retain(|detail| !is_hint(detail));
                report.suggest(suggestion);
                let facts = FixFacts::known(basis, Some(name.symbol), report.position);
                self.judge.verdict(&facts, self.nearby(report.position)).apply(report);
            }
        }
    }
}

fn is_among(faults: &Faults, report: &Report) -> bool {
    faults.reports.iter().any(|found| is_same(found, report))
}

/// The positions of the external declaration that holds `position`.
fn declaration_at(tree: &Tree, position: u32) -> Option<Range<u32>> {
    let all = tree.external_declarations();
    let range = tree[*all.get(all.partition_point(|&id| tree[id].range.end <= position))?].range;
    Some(range.start..range.end)
}

fn is_hint(detail: &Detail) -> bool {
    matches!(detail, Detail::Header(_) | Detail::NearName(_))
}

/// An unknown function is only a warning, so it is taken for a mistake if the checker has a hint for it.
fn wants_fix(report: &Report, compilation: &Compilation) -> bool {
    let is_mistake =
        report.kind().level == Level::Error || is_unknown_name(report) && report.notes.iter().any(is_hint);
    is_mistake
        && report.suggestions.is_empty()
        && !compilation.sources.is_system(report.span.start)
        && compilation.reach.covers(report.position)
}

/// Where a definition conflicts with a prototype or a call before it, blames that.
fn match_prototypes(reports: &mut Vec<Report>, parsed: &Parsed, judge: &mut Judge, sources: &SourceMap) {
    let mut calls = Vec::new();
    let is_open = |report: &&mut Report| report.kind().level == Level::Error && report.suggestions.is_empty();
    for report in reports.iter_mut().filter(is_open).take(MOST_FIXED) {
        if let Some(mut new) = prototype::recognise(report, parsed, sources) {
            // The prototype may be in a header that is missing.
            let basis =
                if new.suggestions[0].certainty == Certainty::Sure { Basis::Alone } else { Basis::Barred };
            let facts =
                FixFacts::known(basis, new.get::<CalledTooEarly>().map(|early| early.name), new.position);
            judge.verdict(&facts, NearbyRepairs::default()).apply(&mut new);
            calls.extend(new.is::<CalledTooEarly>().then(|| line_at(sources, new.span.start)));
            *report = new;
        }
    }
    // The call was taken to give an `int`, which may have been wrong for its whole line.
    reports.retain(|report| {
        report.is::<CalledTooEarly>() || !calls.contains(&line_at(sources, report.span.start))
    });
}

/// If the fix lies on another line, the mistake is there, and this place only showed it.
fn move_to_edit(report: &mut Report, sources: &SourceMap) {
    let Some(edit) = report.suggestions.first().and_then(|suggestion| suggestion.changes.first()) else {
        return;
    };
    if line_at(sources, edit.span.start) != line_at(sources, report.span.start) {
        let shown = std::mem::replace(&mut report.span, edit.span);
        let how = if is_unknown_name(report) { "it is used here" } else { "it shows here" };
        report.related.insert(0, (shown, how.into()));
    }
}

/// The tokens up to the last of the declarations that start at `kept`, with the bodies of other
/// functions emptied, and where each of those declarations then starts.
fn without_other_bodies(
    tree: &Tree,
    tokens: &[Token],
    kept: impl Iterator<Item = u32>,
) -> (Vec<Token>, Vec<u32>) {
    let mut kept = kept.peekable();
    let mut short = Vec::new();
    let mut starts = Vec::new();
    for declaration in tree.external_declarations().iter().map(|&id| &tree[id]) {
        if kept.peek().is_none() {
            break;
        }
        let whole = declaration.range.positions();
        let before = starts.len();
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
