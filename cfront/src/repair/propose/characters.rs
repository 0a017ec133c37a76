//! Proposes edits below the level of tokens: characters that are not C, and comments that open or
//! close wrongly.

use std::ops::Range;

use super::Proposal;
use crate::base::diagnostic::{Change, Suggestion};
use crate::base::source::Span;
use crate::lex::TokenKind::{LeftBrace, RightBrace, Semicolon, Stray};
use crate::lex::{end_of_prose, unicode};
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::rank::constants::{EVIDENT, LIKELY};
use crate::repair::word::{Gap, Word, gap, line_of};
use crate::repair::workspace::Workspace;

/// The bytes of code that an open comment is thought able to swallow.
const LONGEST_SWALLOWED: usize = 8_000;

/// The text from `words[index]` to the end of its line, if all of it can be edited.
fn rest_of_line(words: &[Word], index: usize, workspace: &Workspace) -> Option<(Range<usize>, String)> {
    let rest = index..line_of(words, index).end;
    let file = workspace.file_of(&words[index]);
    let text = file.text.as_str().get(
        words[index].token.location.since(file.start)..words[rest.end - 1].token.end().since(file.start),
    )?;
    words[rest.clone()].iter().all(Word::is_editable).then(|| (rest, text.to_string()))
}

/// Puts ASCII for a character that looks like it, and for the others on its line.
pub(in crate::repair) fn plain(words: &[Word], index: usize, workspace: &mut Workspace) -> Option<Proposal> {
    let token = Some(words[index].token).filter(|token| token.kind == Stray)?;
    unicode::lookalike(workspace.spelling(token).chars().next()?)?;
    let (rest, text) = rest_of_line(words, index, workspace)?;
    let change = |(range, text): (Range<usize>, _)| Change {
        span: Span::new(token.location.plus(range.start), token.location.plus(range.end)),
        text,
    };
    let suggestion = Suggestion::of_changes(
        "write it in plain ASCII",
        plain_changes(&text).into_iter().map(change).collect(),
    );
    Proposal::retyping(Action::Plain, words, rest, suggestion, workspace)
        .map(|plain| Proposal { bias: EVIDENT, ..plain })
}

/// An escape outside any string, and a comment that starts wrongly.
pub(in crate::repair) fn stray(
    words: &[Word],
    index: usize,
    workspace: &mut Workspace,
    all: &mut Vec<Proposal>,
) {
    let Some((rest, text)) = rest_of_line(words, index, workspace) else { return };
    let start = words[index].token.location;
    let span = |range: Range<usize>| Span::new(start.plus(range.start), start.plus(range.end));
    let escape = words
        .get(index + 1)
        .filter(|next| text.starts_with('\\') && next.is_name() && next.token.length == 1);
    if escape.is_some() && gap(words, index + 1) == Gap::Tight {
        let suggestion = Suggestion::new(format!("remove `{}`", &text[..2]), span(0..2), "");
        all.extend(Proposal::retyping(Action::Delete, words, index..index + 2, suggestion, workspace));
    }
    let opening = ["\\\\", "\\*", "/", "#"].into_iter().find(|opening| text.starts_with(opening));
    if let Some(opening) =
        opening.filter(|opening| text.len() > opening.len() && !workspace.compilation.rules().strict_c90)
    {
        let meant = if opening == "\\*" && text.ends_with("*/") { "/*" } else { "//" };
        let suggestion =
            Suggestion::new(format!("write `{meant}` to start a comment"), span(0..opening.len()), meant);
        let is_code = text.ends_with([';', '{', '}', ')']);
        let follows_statement = gap(words, index) == Gap::Line
            || index == 0
            || matches!(words[index - 1].kind(), Semicolon | LeftBrace | RightBrace);
        if let Some(comment) = Proposal::retyping(Action::Comment, words, rest, suggestion, workspace)
            && follows_statement
        {
            all.push(comment.with(Evidence::Code, is_code));
        }
    }
}

/// Replaces the lookalikes of a line, but not those inside its strings.
fn plain_changes(text: &str) -> Vec<(Range<usize>, String)> {
    let mut changes = Vec::new();
    let mut quote = None::<(char, bool)>;
    let mut is_escaped = false;
    for (at, character) in text.char_indices() {
        let like = unicode::lookalike(character);
        let meant = like.map_or(Some(character), |like| like.meant);
        let closes = quote.is_some_and(|(open, is_curly)| {
            meant == Some(open) && !is_escaped && (is_curly || like.is_none())
        });
        if like.is_some() && (quote.is_none() || closes) {
            changes.push((at..at + character.len_utf8(), meant.into_iter().collect()));
        }
        quote = match meant {
            Some(open @ ('"' | '\'')) if quote.is_none() => Some((open, like.is_some())),
            _ if closes => None,
            _ => quote,
        };
        is_escaped = character == '\\' && !is_escaped;
    }
    changes
}

/// Closes each comment before `words[end]` that runs on to the end of a later one, with code in between.
pub(in crate::repair) fn open_comments(
    words: &[Word],
    end: usize,
    workspace: &mut Workspace,
) -> Vec<Proposal> {
    let close = |index: usize| {
        let (before, after) = (&words[index - 1], &words[index]);
        let file = workspace.file_of(after);
        let between = file
            .text
            .as_str()
            .get(before.token.end().since(file.start)..after.token.location.since(file.start))?;
        if between.len() >= LONGEST_SWALLOWED {
            return None;
        }
        let inside = between.find("/*")? + 2;
        let comment = &between[..inside + between[inside..].find("*/")?];
        let prose_end = end_of_prose(comment.as_bytes(), inside);
        let (code, _) = comment[prose_end..].rsplit_once("/*")?;
        let suggestion = Suggestion::new(
            "close the comment with `*/`",
            Span::point(before.token.end().plus(prose_end)),
            " */",
        );
        let is_plausible =
            before.is_editable() && after.is_editable() && before.file == after.file && !code.contains('#');
        if !is_plausible {
            return None;
        }
        let proposal =
            Proposal::retyping(Action::CloseComment, words, index - 1..index + 1, suggestion, workspace)?;
        Some(Proposal { bias: LIKELY, ..proposal })
    };
    (1..words.len().min(end + 1)).filter(|&index| gap(words, index) == Gap::Line).filter_map(close).collect()
}
