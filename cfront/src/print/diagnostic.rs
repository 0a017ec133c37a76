//! Writes a diagnostic in the two formats for people: source lines with labels, and gcc's single lines.

use std::fmt::Write;

use crate::{Diagnostic, Severity};

/// Source lines with labels.
#[cfg(feature = "cli")]
pub fn pretty(text: &mut String, diagnostic: &Diagnostic, has_colour: bool) -> std::fmt::Result {
    use miette::{GraphicalReportHandler, GraphicalTheme};

    let theme = if has_colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let handler = GraphicalReportHandler::new_themed(theme).with_links(false).with_wrap_lines(false);
    handler.render_report(text, diagnostic)?;
    writeln!(text)
}

/// `file:line:column: error: message`, and a line for each note.
pub fn gcc(text: &mut String, diagnostic: &Diagnostic) -> std::fmt::Result {
    for place in diagnostic.included_from().iter().rev() {
        writeln!(text, "In file included from {place}:")?;
    }
    let place = diagnostic.place();
    // An error of `-pedantic-errors` is known by its code.
    let flag =
        if diagnostic.severity() == Severity::Error { diagnostic.kind.flag } else { diagnostic.flag() };
    let tag = flag.map_or(diagnostic.code().to_string(), |flag| format!("-W{flag}"));
    writeln!(text, "{place}: {}: {diagnostic} [{tag}]", diagnostic.severity())?;
    for note in diagnostic.notes() {
        writeln!(text, "{}: note: {}", note.place.as_ref().unwrap_or(place), note.message)?;
    }
    for (index, fix) in diagnostic.fixes().iter().enumerate().take(2) {
        let place = fix.replacements.first().map_or(place, |first| &first.place);
        writeln!(text, "{place}: note: {}", fix.offer(index))?;
    }
    Ok(())
}
