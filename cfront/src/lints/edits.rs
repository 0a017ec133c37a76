//! The text of the source, and the changes to it that fixes are made of. A change is `None` where the
//! tokens come from a macro's body or from a repair.

use super::Context;
use crate::ast::{Located, TokenRange};
use crate::base::diagnostic::Change;
use crate::base::source::{Location, Span};
use crate::lex::Flags;

/// A message shows at most so many tokens of a phrase.
const SHOWN_TOKENS: usize = 24;

impl<'a> Context<'a> {
    /// A phrase as a message shows it, with its macros replaced.
    pub fn show(&self, place: impl Located) -> String {
        let tokens = &self.unit.tokens[place.range(self.tree).positions()];
        let mut text = String::new();
        for token in tokens.iter().take(SHOWN_TOKENS) {
            text += if token.flags.contains(Flags::SPACE) && !text.is_empty() { " " } else { "" };
            text += token.spelling(self.unit.names);
        }
        text + if tokens.len() > SHOWN_TOKENS { " …" } else { "" }
    }

    /// The text of a location's file before it and after it. A macro counts as standing at its call.
    fn text_around(&self, location: Location) -> (&'a str, &'a str) {
        let location = self.unit.sources.in_file(location);
        let file = self.unit.sources.file_at(location);
        file.text.as_str().split_at_checked(location.since(file.start)).unwrap_or_default()
    }

    pub fn text_before(&self, location: Location) -> &'a str {
        let (before, _) = self.text_around(location);
        before
    }

    pub fn text_after(&self, location: Location) -> &'a str {
        let (_, after) = self.text_around(location);
        after
    }

    /// The span of a phrase, if both its ends stand in one file as the author wrote them.
    pub fn written(&self, place: impl Located) -> Option<Span> {
        let range = place.range(self.tree);
        let is_written = |at: u32| {
            let token = self.unit.tokens.get(at as usize);
            token.is_some_and(|it| !it.location.is_in_macro() && !it.flags.contains(Flags::REPAIRED))
        };
        let span = self.unit.span(range);
        let is_whole = is_written(range.start) && is_written(range.end.max(1) - 1);
        (is_whole && self.unit.sources.span_in_file(span) == span).then_some(span)
    }

    /// The text of a phrase as the author wrote it.
    pub fn source(&self, place: impl Located) -> Option<&'a str> {
        let span = self.written(place)?;
        self.text_after(span.start).get(..span.end.since(span.start))
    }

    pub fn replace(&self, place: impl Located, text: impl Into<String>) -> Option<Change> {
        Some(Change { span: self.written(place)?, text: text.into() })
    }

    pub fn insert_before(&self, place: impl Located, text: impl Into<String>) -> Option<Change> {
        let span = self.written(TokenRange::at(place.range(self.tree).start))?;
        Some(Change { span: Span::point(span.start), text: text.into() })
    }

    pub fn insert_after(&self, place: impl Located, text: impl Into<String>) -> Option<Change> {
        let span = self.written(TokenRange::at(place.range(self.tree).end - 1))?;
        Some(Change { span: Span::point(span.end), text: text.into() })
    }

    pub fn parenthesize(&self, place: impl Located) -> [Option<Change>; 2] {
        [self.insert_before(place, "("), self.insert_after(place, ")")]
    }

    /// What separates a statement from another that is put beside it: a line break and its indentation if
    /// it starts its line, and else a space.
    pub fn separator(&self, place: impl Located) -> String {
        let location = self.unit.span(place.range(self.tree)).start;
        let before = self.text_before(location);
        let rest = before.trim_end_matches([' ', '\t']);
        if rest.ends_with('\n') {
            format!("{}{}", self.unit.sources.file_at(location).text.line_end(), &before[rest.len()..])
        } else {
            " ".to_owned()
        }
    }

    /// Takes a statement out, with the blanks and the line break before it.
    pub fn remove(&self, place: impl Located) -> Option<Change> {
        let span = self.written(place)?;
        let before = self.text_before(span.start);
        let file = self.unit.sources.file_at(span.start);
        let after = self.text_after(span.end).trim_start_matches([' ', '\t']);
        let mut kept = before.trim_end_matches([' ', '\t']);
        if after.starts_with(['\r', '\n']) {
            kept = kept.strip_suffix(file.text.line_end()).unwrap_or(kept);
        }
        Some(Change { span: Span::new(file.start.plus(kept.len()), span.end), text: String::new() })
    }
}
