//! Shows a diagnostic to `miette`: a short, harmless excerpt of the source, its labels, and the fixed line.

use std::fmt::{self, Display, Write};
use std::ops::Range;
use std::sync::Arc;

use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::{Certainty, Diagnostic, Fix, Severity};
use crate::base::source::{Edit, Place, Text, harmless};

/// A label within so many lines of the main one shares its excerpt.
const NEAR_LINES: u32 = 6;
/// A line is shown for so many bytes on each side of its label.
const WINDOW: usize = 100;

/// The lines of a fix that are shown.
const PREVIEW_LINES: usize = 8;

/// An excerpt with its labels. A label elsewhere becomes a related presentation.
#[derive(Clone, Debug)]
pub(super) struct Presentation {
    message: String,
    name: String,
    text: String,
    /// The number of the line before the excerpt, and the main label's column less one.
    origin: (usize, usize),
    labels: Vec<LabeledSpan>,
    related: Vec<Presentation>,
}

/// The part of a line that is shown around `offset`, and the marks for what is cut off each side.
fn window(source: &Text, offset: usize) -> (Range<usize>, [&'static str; 2]) {
    let line = source.line_around(offset, WINDOW);
    let wider = source.line_around(offset, WINDOW + 4);
    let mark = |is_cut| if is_cut { "…" } else { "" };
    (line.clone(), [mark(wider.start < line.start), mark(wider.end > line.end)])
}

impl Presentation {
    fn of(diagnostic: &Diagnostic) -> Presentation {
        let main = diagnostic.place();
        let mut labels = vec![(main, diagnostic.label.clone())];
        let mut related = Vec::new();
        for note in diagnostic.notes() {
            let Some(place) = &note.place else { continue };
            let distance = place.line().abs_diff(main.line());
            let (shown, _) = window(&main.source, main.range.start);
            let is_in_sight = distance > 0 || shown.contains(&place.range.start);
            if Arc::ptr_eq(&place.source, &main.source)
                && place.path() == main.path()
                && distance <= NEAR_LINES
                && is_in_sight
            {
                labels.push((place, Some(note.message.clone())));
            } else {
                related.push(Presentation::new(&note.message, &[(place, None)]));
            }
        }
        Presentation { related, ..Presentation::new(diagnostic.message(), &labels) }
    }

    /// The first label is the main one. A label that spans lines is cut to its first.
    fn new(message: &str, labels: &[(&Place, Option<String>)]) -> Presentation {
        let (main, _) = labels[0];
        let places = || labels.iter().map(|&(place, _)| place);
        let mut text = String::new();
        let mut spans = Vec::new();
        let source = &main.source;
        let whole = main.source.as_str();
        let first = places().min_by_key(|place| place.range.start).unwrap_or(main);
        let mut line_start = Some(first.range.start);
        while let Some(start) = line_start
            && text.lines().count() <= 2 * NEAR_LINES as usize
        {
            let line_feed = whole[start..].find('\n').map(|at| start + at);
            let on_line =
                |place: &Place| (start..=line_feed.unwrap_or(whole.len())).contains(&place.range.start);
            let focus = places().find(|place| on_line(place)).map_or(start, |place| place.range.start);
            let (shown, [before, after]) = window(source, focus);
            text += before;
            for (index, (place, label)) in labels.iter().enumerate().filter(|(_, (place, _))| on_line(place))
            {
                let at = |offset: usize| {
                    text.len() + harmless(&whole[shown.start..offset.clamp(shown.start, shown.end)]).len()
                };
                let span = at(place.range.start)..at(place.range.end);
                let label = label.clone();
                spans.push(if index == 0 {
                    LabeledSpan::new_primary_with_span(label, span)
                } else {
                    LabeledSpan::new_with_span(label, span)
                });
            }
            // The blank gives a label at the end of the line something to point to.
            let _ = writeln!(
                text,
                "{}{after}{}",
                harmless(&whole[shown.clone()]),
                if places().any(|place| place.range.start == shown.end) { " " } else { "" }
            );
            line_start =
                line_feed.map(|at| at + 1).filter(|&next| places().any(|place| place.range.start >= next));
        }
        let name = harmless(&main.path().to_string_lossy()).into_owned();
        let origin = (first.line().saturating_sub(1) as usize, main.column() as usize - 1);
        Presentation { message: message.to_string(), name, text, origin, labels: spans, related: Vec::new() }
    }
}

impl SourceCode for Presentation {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        before: usize,
        after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let name = self.name.clone();
        let (first_line, column) = self.origin;
        let text = self.text.as_bytes();
        // With context, it gives the whole excerpt. Without, `miette` only wants the heading's position.
        Ok(Box::new(if (before, after) == (0, 0) {
            let contents = self.text.read_span(span, 0, 0)?;
            MietteSpanContents::new_named(
                name,
                contents.data(),
                *contents.span(),
                first_line + contents.line(),
                column,
                1,
            )
        } else {
            MietteSpanContents::new_named(
                name,
                text,
                (0, text.len()).into(),
                first_line,
                0,
                self.text.lines().count(),
            )
        }))
    }
}

impl Display for Presentation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Presentation {}

impl miette::Diagnostic for Presentation {
    fn severity(&self) -> Option<miette::Severity> {
        Some(miette::Severity::Advice)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }
}

impl Fix {
    /// Its description as the fix at `index` among those of a diagnostic.
    pub(crate) fn offer(&self, index: usize) -> String {
        let lead = match (index, self.certainty) {
            (0, Certainty::Sure) => "",
            (0, Certainty::Guess) => "perhaps ",
            _ => "or ",
        };
        format!("{lead}{}", self.description)
    }

    pub(crate) fn edits(&self) -> Vec<Edit> {
        self.replacements
            .iter()
            .map(|step| Edit { range: step.place.text_offsets(), text: step.text.clone() })
            .collect()
    }

    /// The lines that the fix changes, as they would read.
    pub(crate) fn preview(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let edits = self.edits();
        let mut rest = &edits[..];
        while let Some(first) = rest.first() {
            let source = &self.replacements[0].place.source;
            let (shown, [before, after]) = window(source, first.range.start);
            let (here, later) = rest.split_at(rest.partition_point(|edit| edit.range.start <= shown.end));
            let end = here.iter().map(|edit| edit.range.end).fold(shown.end, usize::max);
            let fixed = format!("{before}{}{after}", source.edited_range(shown.start..end, here));
            let filled = || fixed.lines().filter(|line| !line.trim().is_empty());
            let indent = filled()
                .map(|line| line.len() - line.trim_start_matches([' ', '\t']).len())
                .min()
                .unwrap_or(0);
            lines.extend(filled().map(|line| harmless(line[indent..].trim_end()).replace('\t', "    ")));
            rest = later;
        }
        lines
    }
}

impl Diagnostic {
    fn presentation(&self) -> &Presentation {
        self.presentation.get_or_init(|| Box::new(Presentation::of(self)))
    }
}

impl miette::Diagnostic for Diagnostic {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        let flag = self.flag().map(|flag| format!(" -W{flag}")).unwrap_or_default();
        Some(Box::new(format!("{}[{}]{flag}", self.severity(), self.code())))
    }

    fn severity(&self) -> Option<miette::Severity> {
        Some(if self.severity() == Severity::Error {
            miette::Severity::Error
        } else {
            miette::Severity::Warning
        })
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        let mut lines = Vec::new();
        for (index, fix) in self.fixes().iter().enumerate().take(2) {
            let preview = fix.preview();
            lines.push(fix.offer(index) + if preview.is_empty() { "" } else { ":" });
            lines.extend(preview.iter().take(PREVIEW_LINES).map(|line| format!("    {line}")));
            lines.extend((preview.len() > PREVIEW_LINES).then(|| "    …".into()));
        }
        lines
            .extend(self.notes().iter().filter(|note| note.place.is_none()).map(|note| note.message.clone()));
        lines.extend(self.included_from().iter().map(|place| format!("included from {place}")));
        (!lines.is_empty()).then(|| Box::new(lines.join("\n")) as Box<dyn Display>)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.presentation())
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        self.presentation().labels()
    }

    fn related(&self) -> Option<Box<dyn Iterator<Item = &dyn miette::Diagnostic> + '_>> {
        let related = &self.presentation().related;
        (!related.is_empty())
            .then(|| Box::new(related.iter().map(|related| related as &dyn miette::Diagnostic)) as _)
    }
}
