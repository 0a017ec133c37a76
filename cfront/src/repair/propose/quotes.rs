//! Proposes other ways to read a line's quotes: each picks where a literal opens and where it
//! closes, and says what becomes of the quotes in between.

use std::ops::Range;

use super::Proposal;
use crate::base::diagnostic::{Change, Suggestion};
use crate::base::source::Span;
use crate::lex::TokenKind;
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::word::{Word, line_of};
use crate::repair::workspace::Workspace;

/// A longer line is data, not something typed.
const LONGEST_LINE: usize = 400;
const MOST_ENDS: usize = 12;

/// Edits of a line, and their features.
#[derive(Default)]
struct Requoting {
    description: &'static str,
    edits: Vec<(Range<usize>, &'static str)>,
    evidence: Vec<(Evidence, f32)>,
}

/// Requotings of the line of `words[error]`, from `words[from]` on.
pub(in crate::repair) fn propose(
    words: &[Word],
    from: usize,
    error: usize,
    workspace: &mut Workspace,
) -> Vec<Proposal> {
    let line = line_of(words, error);
    let line = line.start.max(from)..line.end;
    if line.is_empty() || !words[line.clone()].iter().all(Word::is_editable) {
        return Vec::new();
    }
    let first = &words[line.start];
    let file = workspace.file_of(first);
    let source = file.text.clone();
    let start = first.token.location;
    let text = &source.as_str()[start.since(file.start)..words[line.end - 1].token.end().since(file.start)];
    let line_words = &words[line.clone()];
    if text.len() > LONGEST_LINE {
        return Vec::new();
    }

    let mut requotings = Vec::new();
    for (index, word) in line_words.iter().enumerate().take(error + 1 - line.start.min(error)) {
        let at = word.token.location.since(start);
        let follows = |kinds: &[TokenKind]| index > 0 && kinds.contains(&line_words[index - 1].kind());
        let is_last_argument = !line_words[index..]
            .iter()
            .take((error + 1).saturating_sub(line.start + index))
            .skip(1)
            .any(|word| word.kind() == TokenKind::LeftParen);
        match text.as_bytes().get(at) {
            Some(b'"')
                if !line_words[..index].iter().rev().take(6).any(|word| word.kind() == TokenKind::String) =>
            {
                strings(text, at, &mut requotings)
            }
            Some(b'\'') => {
                characters(text, at, &mut requotings);
                if word.kind() == TokenKind::Stray {
                    strings(text, at, &mut requotings);
                }
            }
            _ if follows(&[TokenKind::LeftParen])
                && index > 1
                && line_words[index - 2].is_name()
                && is_last_argument =>
            {
                strings(text, at, &mut requotings)
            }
            _ => {}
        }
        if word.kind() == TokenKind::Stray || line.start + index == error {
            unquoted(text, at, &mut requotings);
        }
    }

    let proposals =
        requotings.into_iter().filter(|requoting| !requoting.edits.is_empty()).filter_map(|mut requoting| {
            requoting.edits.sort_by_key(|(range, _)| (range.start, range.end));
            if !requoting.edits.is_sorted_by(|(earlier, _), (later, _)| earlier.end <= later.start) {
                return None;
            }
            let (first_edit, _) = &requoting.edits[0];
            let touched = line_words
                .partition_point(|word| word.token.end().since(start) < first_edit.start)
                .saturating_sub(1);
            let change = |(range, text): &(Range<usize>, &str)| Change {
                span: Span::new(start.plus(range.start), start.plus(range.end)),
                text: text.to_string(),
            };
            let suggestion =
                Suggestion::of_changes(requoting.description, requoting.edits.iter().map(change).collect());
            let proposal = Proposal::retyping(
                Action::Quote,
                words,
                line.start + touched..line.end,
                suggestion,
                workspace,
            )?;
            Some(
                requoting
                    .evidence
                    .into_iter()
                    .fold(proposal, |proposal, (name, amount)| proposal.with(name, amount)),
            )
        });
    proposals.collect()
}

/// Whether the byte at `at` follows an odd number of backslashes.
fn is_escaped(bytes: &[u8], at: usize) -> bool {
    bytes[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}

/// Strings that open at `open`, and close before a `,`, `)` or `;`, or at the end of the line.
fn strings(text: &str, open: usize, requotings: &mut Vec<Requoting>) {
    let bytes = text.as_bytes();
    let ends = (open + 1..=bytes.len()).filter(|&at| bytes.get(at).is_none_or(|byte| b",);}".contains(byte)));
    let ends: Vec<usize> = ends.map(|end| open + text[open..end].trim_end().len()).collect();
    // A long format has many commas, so the places nearest both ends are kept.
    for (_, &end) in
        ends.iter().enumerate().filter(|(index, _)| (*index).min(ends.len() - 1 - index) < MOST_ENDS)
    {
        let inside = open + usize::from(matches!(bytes[open], b'"' | b'\''));
        let is_closed = end > inside && bytes[end - 1] == b'"' && !is_escaped(bytes, end - 1);
        let content = inside..end - usize::from(is_closed);
        let quotes: Vec<usize> =
            content.clone().filter(|&at| bytes[at] == b'"' && !is_escaped(bytes, at)).collect();
        // A quote before a comma closes a string well, and what follows it is arguments.
        if !is_closed
            && quotes.len() % 2 == 1
            && quotes.last().is_some_and(|&last| text[last + 1..end].trim_start().starts_with(','))
        {
            continue;
        }
        let start = || {
            let mut requoting = Requoting { description: "close the string", ..Requoting::default() };
            if bytes[open] != b'"' {
                requoting.description = "put the text in double quotes";
                requoting.edits.push((open..inside, "\""));
                requoting
                    .evidence
                    .push((if inside > open { Evidence::OpensWrongly } else { Evidence::Opens }, 1.0));
                requoting
                    .evidence
                    .push((Evidence::OpensAtPercent, f32::from(matches!(bytes[open], b'%' | b'\\'))));
            }
            requoting.evidence.extend(looks(&text[content.clone()], &text[end..]));
            requoting
        };
        let close = |requoting: &mut Requoting| {
            if !is_closed {
                let is_wrong = end > inside && bytes[end - 1] == b'\'';
                requoting.edits.push((end - usize::from(is_wrong)..end, "\""));
                requoting.evidence.push((Evidence::Closes, 1.0));
            }
        };

        // The quotes inside are meant as text. `/"` and `"\` are slips for `\"`.
        let mut escaped = start();
        for &at in &quotes {
            let is_slash = bytes[at - 1] == b'/';
            escaped.edits.push((at - usize::from(is_slash)..at, "\\"));
            escaped.evidence.push((if is_slash { Evidence::TurnsSlash } else { Evidence::Escapes }, 1.0));
            escaped.description = "escape the quotes inside the string";
        }
        let all_quotes = text[content.clone()].matches('"').count();
        escaped.evidence.push((Evidence::LeavesOddQuotes, (all_quotes % 2) as f32));
        close(&mut escaped);
        requotings.push(escaped);

        // One is there by mistake, or the closing one came too early. A pair inside a string is a quotation.
        if quotes.len() == 1 || quotes.len() == 2 && !is_closed {
            let mut dropped = start();
            dropped.edits.extend(quotes.iter().map(|&at| (at..at + 1, "")));
            dropped.description =
                if is_closed { "remove the quote inside the string" } else { "move the closing quote" };
            let moved = &text[quotes[quotes.len() - 1] + 1..content.end];
            dropped
                .evidence
                .push((if is_closed { Evidence::Drops } else { Evidence::Moves }, quotes.len() as f32));
            dropped.evidence.push((
                Evidence::TakesInWords,
                f32::from(moved.replace("\\n", "").contains(char::is_alphanumeric)),
            ));
            dropped.evidence.push((Evidence::LeavesOddQuotes, ((all_quotes - quotes.len()) % 2) as f32));
            dropped.evidence.push((Evidence::TakesInEscape, f32::from(moved.starts_with(['\\', '/']))));
            close(&mut dropped);
            requotings.push(dropped);
        }
        // It came too late, as in `"%d, x")`.
        if !is_closed
            && quotes.is_empty()
            && let Some(late) = text[end..].find('"')
        {
            let mut early = start();
            early.description = "move the closing quote";
            early.edits.push((end + late..end + late + 1, ""));
            early.evidence.push((Evidence::MovesBack, 1.0));
            close(&mut early);
            requotings.push(early);
        }
    }
}

/// How much a text looks like a whole string, given what would follow it.
fn looks(content: &str, after: &str) -> [(Evidence, f32); 5] {
    let conversions = content.replace("%%", "").matches('%').count();
    let balance = content.matches('(').count().abs_diff(content.matches(')').count());
    let arguments = after.split(';').next().unwrap_or_default().matches(',').count();
    [
        (
            Evidence::HoldsCode,
            f32::from(content.contains(");") || content.contains(",&") || content.contains(", &")),
        ),
        (Evidence::HoldsOpenBracket, f32::from(balance != 0)),
        (Evidence::MiscountsArguments, conversions.abs_diff(arguments).min(2) as f32),
        (Evidence::EndsInEscape, f32::from(content.ends_with("\\n"))),
        (Evidence::EndsLine, f32::from(after.is_empty())),
    ]
}

/// The length of the character or escape at the start of `text`.
fn character_length(text: &str) -> Option<usize> {
    let first = text.chars().next()?;
    let second = if first == '\\' { text.chars().nth(1) } else { None };
    Some(first.len_utf8() + second.map_or(0, char::len_utf8))
}

/// A character constant that opens at `open` and lacks its end.
fn characters(text: &str, open: usize, requotings: &mut Vec<Requoting>) {
    let Some(end) = character_length(&text[open + 1..]).map(|length| open + 1 + length) else { return };
    let (description, edit) = match (&text[open + 1..end], text[end..].chars().next()) {
        ("'", Some('\'')) => ("escape the quote", (open + 1..open + 1, "\\")),
        ("\\'", next) if next != Some('\'') => ("escape the backslash", (open + 1..open + 1, "\\")),
        (_, Some('\'')) => return,
        (_, Some('"')) => ("close the character constant with `'`", (end..end + 1, "'")),
        _ => ("close the character constant", (end..end, "'")),
    };
    requotings.push(Requoting {
        description,
        edits: vec![edit],
        evidence: vec![(Evidence::ClosesCharacter, 1.0)],
    });
}

/// A lone quote that is too many, or that ends a character constant; or a character with no quotes.
fn unquoted(text: &str, at: usize, requotings: &mut Vec<Requoting>) {
    let mut add = |description, edits, name| {
        requotings.push(Requoting { description, edits, evidence: vec![(name, 1.0)] })
    };
    if text[at..].starts_with(['"', '\'']) {
        add("remove the quote", vec![(at..at + 1, "")], Evidence::Removes);
        let before = text[..at]
            .char_indices()
            .next_back()
            .map(|(start, _)| start - usize::from(text[..start].ends_with('\\')));
        if let Some(start) = before
            && text[at..].starts_with('\'')
        {
            add("open the character constant", vec![(start..start, "'")], Evidence::OpensCharacter);
        }
    } else if let Some(length) = character_length(&text[at..])
        && !text[at..].starts_with(char::is_alphanumeric)
    {
        let name =
            if text[at..].starts_with('\\') { Evidence::WrapsEscape } else { Evidence::WrapsCharacter };
        if !text[at..].starts_with([')', ';', '(', '{', '}']) && text[at..at + length].is_ascii() {
            add(
                "put the character in single quotes",
                vec![(at..at, "'"), (at + length..at + length, "'")],
                name,
            );
        }
    }
}
