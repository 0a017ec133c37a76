//! Where a new token goes in the text of a macro, and what the blanks there say for or against it.

use super::body::{self, Body};
use super::style;

/// The blanks around a new bracket are not those around its partner.
const ODD_SPACING: f32 = 1.5;
/// Two blanks in a row, or an empty line, are room that a token has left.
const DOUBLE_BLANK: f32 = -1.5;
const EMPTY_LINE: f32 = -3.0;

pub(super) struct Placement {
    pub offset: usize,
    /// The token, with the blanks that it needs.
    pub text: String,
    pub cost: f32,
}

fn is_blank_or_splice(character: char) -> bool {
    character.is_whitespace() || character == '\\'
}

/// Whether the partner of a new bracket has a blank on its inner side, as in `( a + b`.
fn is_padded(body: &Body, index: usize, bracket: &str) -> bool {
    let mut words = body.words.clone();
    words.insert(index, bracket);
    let Some(partners) = body::partners(&words) else { return false };
    let partner = partners[index];
    body.gap(if partner > index { partner - 1 } else { partner + 1 }) != Some("")
}

/// The placement of `word` before `words[index]`.
pub(super) fn placement(body: &Body, index: usize, word: &str) -> Placement {
    let start = match index.checked_sub(1) {
        Some(left) => body.places[left].end,
        None => body.text()[..body.places[0].start].trim_end_matches(is_blank_or_splice).len(),
    };
    let end = body.places.get(index).map_or(body.directive_end(), |right| right.start).max(start);
    let gap = &body.text()[start..end];
    let at = |offset: usize, text: &str, cost: f32| Placement { offset, text: text.into(), cost };
    if matches!(word, "," | ";") {
        return at(start, word, 0.0);
    }
    let is_last = index == body.words.len();
    if let Some(offset) = empty_line(gap, is_last) {
        return at(start + offset, word, EMPTY_LINE);
    }
    if word == "}" && gap.contains('\n') && matches!(body.words.get(index), Some(&("while" | "else"))) {
        return if gap.ends_with("  ") { at(end - 1, word, 0.0) } else { at(end, "} ", 0.0) };
    }
    let is_opener = matches!(word, "(" | "[" | "{");
    let follows_name = index > 0 && style::is_name(body.words[index - 1]);
    if !is_padded(body, index, word) {
        at(if is_opener { end } else { start }, word, 0.0)
    } else if index == 0 {
        at(end, &format!("{word} "), 0.0)
    } else if gap == "  " {
        at(start + 1, word, DOUBLE_BLANK)
    } else if gap.is_empty() && !is_last {
        at(start, word, ODD_SPACING)
    } else if word == "(" && follows_name {
        at(start, word, 0.0)
    } else {
        at(start, &format!(" {word}"), 0.0)
    }
}

/// Where a bracket would stand on a line of the gap that has nothing else. `is_last` says that no word follows.
fn empty_line(gap: &str, is_last: bool) -> Option<usize> {
    const USUAL_INDENTATION: usize = 4;
    let (_, rest) = gap.split_once('\n')?;
    let line = match rest.split_once('\n') {
        Some((line, _)) => line,
        None if is_last => rest,
        None => return None,
    };
    let blanks = line.len() - line.trim_start_matches([' ', '\t']).len();
    let indentation =
        if line.contains('\\') { blanks.saturating_sub(1).min(USUAL_INDENTATION) } else { blanks };
    line.chars().all(is_blank_or_splice).then_some(gap.len() - rest.len() + indentation)
}
