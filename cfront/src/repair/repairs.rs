//! Remembers the syntax repairs that were made, so that what only follows from one is not reported, and so
//! that they can be judged once the whole unit is known.

use rustc_hash::FxHashSet;

use super::certainty::{FixFacts, Judge, NearbyRepairs, Verdict};
use super::render;
use crate::base::diagnostic::kinds::semantic::{NoMember, Undeclared, UnknownType};
use crate::base::diagnostic::{Report, Suggestion};
use crate::base::source::{FileId, Location, SourceMap};
use crate::compilation::Compilation;
use crate::lex::{Symbol, Token};

/// Two repairs on one line are one error, unless so many bytes lie between them.
const FAR_APART: usize = 200;
/// A repair follows a guess if at most so many tokens lie between them.
const NEAR_GUESS: u32 = 200;

/// One syntax error.
pub(super) struct Repair {
    /// The report if its fix is sure.
    pub stated: Report,
    /// The report if it is not, where that differs.
    pub observed: Option<Report>,
    /// What could have stood there, for when no fix is offered.
    pub expected: Option<String>,
    /// One for each of the edits that it joins. Without any, it is a guess.
    pub facts: Vec<FixFacts>,
    /// Where it changed the nesting, or made something up or dropped it. The rest of that external
    /// declaration reads differently for it.
    pub upsets_from: Option<u32>,
}

impl From<Report> for Repair {
    fn from(stated: Report) -> Repair {
        Repair {
            upsets_from: Some(stated.position),
            stated,
            observed: None,
            expected: None,
            facts: Vec::new(),
        }
    }
}

#[derive(Default)]
pub(super) struct Repairs {
    pub all: Vec<Repair>,
    /// Names that were dropped or taken for types, whose other uses are no new mistakes.
    pub excused: FxHashSet<Symbol>,
    /// The words that known mistakes were about, such as a macro with a wrong definition.
    pub subjects: FxHashSet<Symbol>,
    /// Each position at which the parser has stopped, and the place of the token there.
    pub stops: Vec<(u32, Location)>,
    /// The lines on which something was repaired, in order.
    lines: Vec<(FileId, u32)>,
}

pub(super) fn line_at(sources: &SourceMap, location: Location) -> (FileId, u32) {
    let location = sources.in_file(location);
    let file = sources.file_at(location);
    let (line, _) = file.text.line_and_column(location.since(file.start));
    (sources.file_id(location), line)
}

impl Repairs {
    /// Notes a repair of `places`. A second one on a line joins the first, because the author sees one
    /// broken line.
    pub fn record(&mut self, repair: Repair, places: &[Location], sources: &SourceMap) {
        let start = |repair: &Repair| sources.in_file(repair.stated.span.start);
        let is_same_error = |earlier: &&mut Repair| {
            places.first().map(|&place| line_at(sources, place)) == self.lines.last().copied()
                && start(&repair).since(start(earlier)) < FAR_APART
        };
        match self.all.last_mut().filter(is_same_error) {
            Some(earlier) => {
                let both = earlier.stated.suggestions.first().zip(repair.stated.suggestions.first());
                earlier.stated.suggestions =
                    both.map(|(first, second)| joined(first, second)).into_iter().collect();
                earlier.facts.extend(repair.facts);
                earlier.upsets_from = earlier.upsets_from.or(repair.upsets_from);
            }
            None => self.all.push(repair),
        }
        self.touch(places, sources);
    }

    /// Notes that the lines of `places` are no longer read as they stand.
    pub fn touch(&mut self, places: &[Location], sources: &SourceMap) {
        self.lines.extend(places.iter().map(|&place| line_at(sources, place)));
    }

    /// Drops the checker's reports that only follow from a repair.
    pub fn drop_echoes(&self, reports: &mut Vec<Report>, tokens: &[Token], compilation: &Compilation) {
        if self.lines.is_empty() {
            return;
        }
        let lines = FxHashSet::from_iter(&self.lines);
        let sources = &compilation.sources;
        let is_from_subject = |token: &Token| {
            let name = sources
                .expansion(token.location)
                .and_then(|found| compilation.names.find(sources.macro_name(found)));
            name.is_some_and(|name| self.subjects.contains(&name))
        };
        reports.retain(|report| {
            let is_unknown =
                report.is::<Undeclared>() || report.is::<UnknownType>() || report.is::<NoMember>();
            let position = report.position as usize;
            let is_excused =
                is_unknown && tokens.get(position).is_some_and(|token| self.excused.contains(&token.symbol));
            let is_repaired = |at: Location| lines.contains(&line_at(sources, at));
            let is_in_wrong_macro =
                tokens.iter().skip(position.saturating_sub(1)).take(2).any(is_from_subject);
            !(is_excused
                || is_in_wrong_macro
                || is_repaired(report.span.start)
                || is_repaired(report.span.end))
        });
    }

    /// The report of each repair, worded by how certain its fix is, and the position of the first guess.
    pub fn settle(
        &mut self,
        judge: &mut Judge,
        mut settled: impl FnMut(&Report, &mut Judge),
    ) -> (Vec<Report>, Option<u32>) {
        let mut reports = Vec::new();
        let mut first_guess = None::<u32>;
        // The position of the last guess; and of the last one that upset its declaration, with that one's end.
        let mut guess = None::<u32>;
        let mut upset = None::<(u32, u32)>;
        for Repair { stated, observed, expected, facts, upsets_from } in self.all.drain(..) {
            let position = facts.first().map_or(stated.position, |facts| facts.position);
            let is_near =
                |other: Option<u32>| other.is_some_and(|other| position.abs_diff(other) <= NEAR_GUESS);
            let nearby = NearbyRepairs {
                rests_on_guess: upset.is_some_and(|(at, end)| is_near(Some(at)) && position < end),
                follows_guess: is_near(guess),
                is_joined: facts.len() > 1,
            };
            let verdict =
                facts.iter().map(|facts| judge.verdict(facts, nearby)).max().unwrap_or(Verdict::Guess);
            settled(&stated, judge);
            let is_sure = verdict == Verdict::Sure && !stated.suggestions.is_empty();
            let mut report = match observed {
                Some(observed) if !is_sure => Report { suggestions: stated.suggestions, ..observed },
                _ => stated,
            };
            verdict.apply(&mut report);
            if let Some(expected) = expected
                && report.suggestions.is_empty()
            {
                report.note(expected);
            }
            if !is_sure {
                guess = Some(position);
                upset = upsets_from.map(|from| (position, judge.unit.declaration_at(from).end)).or(upset);
                first_guess = first_guess.or(Some(report.position));
            }
            reports.push(report);
        }
        (reports, first_guess)
    }
}

fn joined(first: &Suggestion, second: &Suggestion) -> Suggestion {
    let later = second.changes.iter().filter(|change| {
        !first.changes.contains(change) || change.span.start == change.span.end && change.text.len() == 1
    });
    let changes = render::changes::tidy(first.changes.iter().chain(later).cloned().collect());
    let says_both = first.description.ends_with(&second.description)
        && (first.description.starts_with("write ") || !first.description.contains('`'));
    let description = if says_both {
        first.description.clone()
    } else {
        format!("{}, then {}", first.description, second.description)
    };
    Suggestion::of_changes(description, changes)
}
