//! A diagnostic as users get it: with a severity, true places, and the way through macros and headers.

use std::fmt;
use std::sync::OnceLock;

use super::present::Presentation;
use super::{Kind, Level, Problem, Report, Severity};
use crate::base::names::Names;
use crate::base::source::{Place, SourceMap, Span, harmless};

/// Of a longer chain of macros or headers, only both ends are shown.
const CHAIN_SHOWN: usize = 6;
/// Of a chain of macros that is longer than this, the outer end is only the outermost.
const CHAIN_FOLLOWED: usize = 200;
/// A message that quotes a huge token is cut to this many characters.
const MESSAGE_LENGTH: usize = 400;

/// An error or a warning. It implements [`miette::Diagnostic`], and displays as its message.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(crate) kind: &'static Kind,
    severity: Severity,
    message: String,
    place: Place,
    pub(super) label: Option<String>,
    notes: Vec<Note>,
    /// How many of the notes are of macros.
    macro_count: usize,
    /// The compiler makes this warning an error without being asked.
    pub(crate) is_error_by_default: bool,
    included_from: Vec<Place>,
    fixes: Vec<Fix>,
    pub(super) presentation: OnceLock<Box<Presentation>>,
}

/// More about a diagnostic, such as an earlier declaration or a macro that it came through.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Note {
    /// What there is to say.
    pub message: String,
    /// The place that it speaks of, if any.
    pub place: Option<Place>,
}

/// An edit that gives what the author probably meant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// An imperative, such as "insert `;`".
    pub description: String,
    /// In order, in one file, and not overlapping.
    pub replacements: Vec<Replacement>,
    /// Whether it may be applied without asking.
    pub certainty: Certainty,
}

/// How far a [`Fix`] can be trusted. It displays as `sure` or `guess`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certainty {
    /// The author very likely meant this. `cfront fix` writes it.
    Sure,
    /// It mends the error, but the author may have meant something else. Someone should read it first.
    Guess,
}

/// One step of a [`Fix`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replacement {
    /// What goes. It is empty for an insertion.
    pub place: Place,
    /// What takes its place.
    pub text: String,
}

fn tidy(text: &str) -> String {
    match text.char_indices().nth(MESSAGE_LENGTH) {
        Some((cut, _)) => format!("{}…", harmless(&text[..cut])),
        None => harmless(text).into_owned(),
    }
}

fn ends_of<T>(mut chain: Vec<T>) -> Vec<T> {
    if chain.len() > CHAIN_SHOWN {
        chain.drain(CHAIN_SHOWN / 2..chain.len() - CHAIN_SHOWN / 2);
    }
    chain
}

impl Diagnostic {
    pub(crate) fn new(report: Report, severity: Severity, sources: &SourceMap, names: &Names) -> Diagnostic {
        let place = |span: Span| Place::new(span, sources);
        let note =
            |span: Option<Span>, message: &str| Note { message: tidy(message), place: span.map(place) };

        let mut steps = Vec::new();
        let mut span = report.span;
        while let Some(expansion) = sources.expansion(span.start) {
            let is_within = sources.expansion(span.end).is_some_and(|other| std::ptr::eq(other, expansion));
            let end = if is_within { span.end } else { span.start };
            steps.push((Span::new(sources.spelled_at(span.start), sources.spelled_at(end)), expansion));
            span = expansion.call;
            if steps.len() == CHAIN_FOLLOWED
                && let Some((_, at)) = sources.outermost(span.start)
            {
                steps.truncate(CHAIN_SHOWN - 1);
                span = Span::point(at);
            }
        }
        let steps = ends_of(steps);
        let macro_count = steps.len();
        let macros = steps.into_iter().rev().map(|(span, expansion)| {
            note(Some(span), &format!("in the expansion of the macro `{}`", sources.macro_name(expansion)))
        });
        let related = report.related.iter().map(|(span, detail)| note(Some(*span), &detail.message(names)));
        let notes = macros
            .chain(related)
            .chain(report.notes.iter().map(|detail| note(None, &detail.message(names))))
            .collect();

        let includer =
            |span: &Span| Some(sources.file_at(span.start)).filter(|file| !file.is_predefined)?.included_from;
        let included_from = ends_of(std::iter::successors(includer(&report.span), includer).collect());
        let fixes = report.suggestions.into_iter().map(|suggestion| Fix {
            description: tidy(&suggestion.description),
            certainty: suggestion.certainty,
            replacements: suggestion
                .changes
                .into_iter()
                .map(|change| Replacement { place: place(change.span), text: change.text })
                .collect(),
        });
        Diagnostic {
            kind: report.problem.kind(),
            severity,
            message: tidy(&report.problem.message(names)),
            place: place(report.span),
            label: report.label.map(|label| tidy(&label.message(names))),
            notes,
            macro_count,
            is_error_by_default: false,
            included_from: included_from.into_iter().map(place).collect(),
            fixes: fixes.collect(),
            presentation: OnceLock::new(),
        }
    }

    /// One that belongs to no unit, so that its places are known already.
    pub(crate) fn at(problem: &dyn Problem, severity: Severity, place: Place) -> Diagnostic {
        Diagnostic {
            kind: problem.kind(),
            severity,
            message: tidy(&problem.message(&Names::for_text(""))),
            place,
            label: None,
            notes: Vec::new(),
            macro_count: 0,
            is_error_by_default: false,
            included_from: Vec::new(),
            fixes: Vec::new(),
            presentation: OnceLock::new(),
        }
    }

    pub(crate) fn note(&mut self, place: Option<&Place>, message: &str) -> &mut Diagnostic {
        self.notes.push(Note { message: tidy(message), place: place.cloned() });
        self
    }

    pub(crate) fn guess(&mut self, description: &str, place: &Place, text: &str) {
        let replacements = vec![Replacement { place: place.clone(), text: text.into() }];
        self.fixes.push(Fix { description: tidy(description), replacements, certainty: Certainty::Guess });
    }

    /// The stable name of its kind, such as `missing-token`.
    pub fn code(&self) -> &'static str {
        self.kind.code
    }

    /// gcc's name for the warning, without `-W`, if a flag can turn it off.
    pub fn flag(&self) -> Option<&'static str> {
        self.kind.gcc_flag()
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Whether it is an error even without flags such as `-Werror`. No comment and no baseline can hide such a one.
    pub fn stops_compiler(&self) -> bool {
        self.severity == Severity::Error && (self.kind.level == Level::Error || self.is_error_by_default)
    }

    /// What is wrong, in one line that holds no control characters.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is. For a fault inside a macro this is the outermost call.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The macros that it came through, then other places and remarks.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// Where it is in the body of each macro that it came through, the outermost first.
    pub fn macro_places(&self) -> impl Iterator<Item = &Place> {
        self.notes[..self.macro_count].iter().filter_map(|note| note.place.as_ref())
    }

    /// The `#include`s that led to its file, the nearest first.
    pub fn included_from(&self) -> &[Place] {
        &self.included_from
    }

    /// The repairs on offer, the best first. Only the first can be sure.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}

impl fmt::Display for Certainty {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Certainty::Sure => "sure",
            Certainty::Guess => "guess",
        })
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Severity::Warning => "warning",
            Severity::Error => "error",
        })
    }
}
