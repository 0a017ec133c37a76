//! The numbered lines that the dialogue shows.

use std::ops::Range;

use cfront::unstable::{Edit, Text, harmless};
use unicode_width::UnicodeWidthStr;

use super::moved;

/// A line is shown for so many bytes on each side of what matters.
const WINDOW: usize = 100;

fn shown(text: &str) -> String {
    harmless(text).replace('\t', "    ")
}

fn numbered(text: &Text, offset: usize, sign: char) -> String {
    let line = shown(&text.as_str()[text.line_around(offset, WINDOW)]);
    let (number, _) = text.line_and_column(offset);
    format!("{number:>5} {sign} {line}").trim_end().to_string() + "\n"
}

/// The line on which `range` starts, with carets under that.
pub(super) fn marked(text: &Text, range: Range<usize>) -> String {
    let line = text.line_around(range.start, WINDOW);
    let [before, within] = [line.start..range.start, range.start..range.end.min(line.end)]
        .map(|part| shown(&text.as_str()[part]).width());
    format!(
        "{}      | {}{}\n",
        numbered(text, range.start, '|'),
        " ".repeat(before),
        "^".repeat(within.max(1))
    )
}

/// The lines that the edits remove, marked `-`, and those that they make or change, marked `+`.
pub(super) fn edited(old: &Text, edits: &[Edit]) -> String {
    let new = Text::new(old.edited_range(0..old.as_str().len(), edits));
    let mut lines = Vec::new();
    for (index, edit) in edits.iter().enumerate() {
        let starts_line = old.line_around(edit.range.start, 1).start == edit.range.start;
        if edit.text.is_empty() && starts_line && old.as_str()[edit.range.clone()].ends_with('\n') {
            lines.push(numbered(old, edit.range.start, '-'));
            continue;
        }
        let start = moved(edit.range.start, &edits[..index]);
        let breaks = edit.text.trim_end().match_indices('\n').map(|(at, _)| start + at + 1);
        lines.extend([start].into_iter().chain(breaks).map(|offset| numbered(&new, offset, '+')));
    }
    lines.dedup();
    lines.concat()
}
