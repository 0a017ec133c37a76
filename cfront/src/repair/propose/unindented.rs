//! Finds a missing or extra brace where the indentation says nothing.
//!
//! Every place at which the brace could stand is proposed. The parser and the scopes of names then rule most of them
//! out. The costs here only order the rest, by the few hints that such code has.

use super::braces::starts_line;
use super::{Proposal, new_token};
use crate::lex::Symbol;
use crate::lex::TokenKind::*;
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::word::{Gap, Word, Words, brace_nesting, gap, line_of, nesting, opener};
use crate::repair::workspace::Workspace;

/// The places that are tried.
const MOST_PROPOSED: usize = 120;
/// So many lines inside braces must show that there is no indentation.
const LEAST_LINES: usize = 2;

// The costs. A brace is lost more often than one that has no twin is extra.
const TWIN: f32 = -8.0;
/// In an initializer, braces touch for good reason.
const TWIN_IN_LIST: f32 = -2.0;
const LONE: f32 = 4.0;
const WITHIN_LINE: f32 = 2.0;
/// A `{` that follows no `if`, `else` or other head.
const BARE_BLOCK: f32 = 3.0;
/// A `{` or `}` that leaves its block empty.
const EMPTY_BLOCK: f32 = 2.5;
/// Blank lines part blocks. One after a head or before a `}`, or two in a row, are unusual without a brace.
const BLANK_LINE: f32 = -1.5;
const ODD_BLANK_LINE: f32 = -3.5;
const TRAILING_BLANK: f32 = -2.5;
/// The `}` follows a `return` or another jump, which would otherwise make the next statement dead.
const AFTER_JUMP: f32 = -4.0;
/// The `}` keeps a `return` from ending a loop in its first round.
const BEFORE_RETURN: f32 = -3.0;
/// The `}` stands beside another, or at the end, where most of them do.
const AMONG_CLOSERS: f32 = -1.0;
/// The head is followed by a declaration, or by a `case`, which needs a block.
const NEEDS_BLOCK: f32 = -2.0;

/// Whether hardly any line inside braces is indented more than the line that opens them.
pub(in crate::repair) fn is_unindented(words: &[Word]) -> bool {
    // A stretch may start in a header.
    let file = words.last().map(|word| word.file);
    let words = &words[words.iter().rposition(|word| Some(word.file) != file).map_or(0, |at| at + 1)..];
    let mut first_lines = 0;
    let mut indented = 0;
    for (index, pair) in words.windows(2).enumerate() {
        if pair[0].kind() == LeftBrace && pair[1].kind() != RightBrace && starts_line(words, index + 1) {
            first_lines += 1;
            indented += usize::from(pair[1].indent > pair[0].indent);
        }
    }
    let starts_statement = |&index: &usize| {
        starts_line(words, index) && matches!(words[index - 1].kind(), Semicolon | LeftBrace | Comma)
    };
    let lines = (1..words.len()).filter(starts_statement);
    let (at_margin, others): (Vec<usize>, Vec<usize>) = lines.partition(|&index| words[index].indent <= 1);
    at_margin.len() >= LEAST_LINES && 10 * others.len() <= at_margin.len() && 4 * indented <= first_lines
}

/// The places, up to `words[error]`, at which one brace of a surplus could be undone. Each has its cost as its bias.
pub(in crate::repair) fn propose(
    words: &[Word],
    surplus: i32,
    error: usize,
    workspace: &Workspace,
) -> Vec<Proposal> {
    let (extra, missing) = if surplus > 0 { (LeftBrace, RightBrace) } else { (RightBrace, LeftBrace) };
    let mut proposals = Vec::new();
    for index in 1..=error.min(words.len()) {
        if words.get(index).is_some_and(|word| word.kind() == extra && word.is_editable()) {
            let is_twin = words[index - 1].kind() == extra && gap(words, index) == Gap::Tight;
            let deletion = Proposal::new(Action::Delete, index..index + 1, Words::new());
            let is_in_list =
                index > 1 && extra == LeftBrace && matches!(words[index - 2].kind(), Assign | Comma);
            let bias = if !is_twin {
                LONE
            } else if is_in_list {
                TWIN_IN_LIST
            } else {
                TWIN
            };
            proposals.push(Proposal { bias, ..deletion });
        }
        if words.get(index).is_some_and(|word| word.in_call) {
            continue;
        }
        let between = between(words, index, workspace);
        let cost = if surplus > 0 { closing(words, index, between) } else { opening(words, index, between) };
        if let Some(bias) = cost
            && let Some(insertion) =
                Proposal::insertion(words, index, new_token(missing, Symbol::NONE), workspace)
        {
            proposals.push(Proposal { bias, ..insertion });
        }
    }
    // Of equals, the last is the nearest to the error.
    proposals.reverse();
    proposals.sort_by(|a, b| a.bias.total_cmp(&b.bias));
    proposals.truncate(MOST_PROPOSED);
    proposals.into_iter().map(|proposal| proposal.with(Evidence::BraceByScopes, 1.0)).collect()
}

/// The text between `words[index]` and the word before it.
fn between<'a>(words: &[Word], index: usize, workspace: &'a Workspace) -> &'a str {
    let last = &words[index - 1];
    let file = workspace.file_of(last);
    let text = file.text.as_str();
    let next = words.get(index).filter(|next| next.file == last.file);
    let end = next.map_or(text.len(), |next| next.token.location.since(file.start));
    text.get(last.token.end().since(file.start)..end).unwrap_or_default()
}

/// How many blank lines follow the word before a gap.
fn blank_lines(between: &str) -> usize {
    between
        .split_inclusive('\n')
        .skip(1)
        .take_while(|line| line.trim().is_empty() && line.ends_with('\n'))
        .count()
}

/// Whether the `{` at `open` follows `for (…)` or `while (…)`.
fn opens_loop(words: &[Word], open: usize) -> bool {
    let head = open
        .checked_sub(1)
        .filter(|&close| words[close].kind() == RightParen)
        .and_then(|close| opener(words, close));
    head.is_some_and(|head| head > 0 && matches!(words[head - 1].kind(), For | While))
}

/// The cost of a `}` before `words[index]`, if it can stand there.
fn closing(words: &[Word], index: usize, between: &str) -> Option<f32> {
    let last = words[index - 1].kind();
    let next = words.get(index).map_or(End, Word::kind);
    let open = opener(words, index);
    let is_in_list = open.is_some_and(|open| {
        words[open].kind() == LeftBrace && !words[open..index].iter().any(|word| word.kind() == Semicolon)
    });
    let ends_list =
        is_in_list && (matches!(next, Semicolon | Comma | RightParen) || starts_line(words, index));
    let is_in_parentheses = open.is_some_and(|open| words[open].kind() != LeftBrace);
    if is_in_parentheses || !words[index - 1].is_boundary() && !ends_list && last != Colon {
        return None;
    }
    let start = words[..index - 1].iter().rposition(Word::is_boundary).map_or(0, |at| at + 1);
    let is_jump = last == Semicolon && matches!(words[start].kind(), Return | Break | Continue | Goto);
    let is_label =
        matches!(next, Case | Default) || words.get(index + 1).is_some_and(|word| word.kind() == Colon);
    let is_inline = open.is_some_and(|open| words[open].line == words[index - 1].line && open + 1 < index);

    let mut cost = match blank_lines(between) {
        0 => 0.0,
        1 if last == RightBrace && next != RightBrace => 0.0,
        1 if next != RightBrace => BLANK_LINE,
        _ => ODD_BLANK_LINE,
    };
    for (holds, amount) in [
        (is_jump && !is_label && next != RightBrace, AFTER_JUMP),
        (next == Return && open.is_some_and(|open| opens_loop(words, open)), BEFORE_RETURN),
        (last == LeftBrace, EMPTY_BLOCK),
        (matches!(next, RightBrace | End) || last == RightBrace, AMONG_CLOSERS),
        (!starts_line(words, index) && !is_inline, WITHIN_LINE),
        // A block that opens in the middle of a line mostly closes on it.
        (is_inline && (starts_line(words, index) || ends_list), BLANK_LINE),
    ] {
        cost += if holds { amount } else { 0.0 };
    }
    Some(cost)
}

/// The cost of a `{` before `words[index]`, if it can stand there.
fn opening(words: &[Word], index: usize, between: &str) -> Option<f32> {
    let last = words[index - 1].kind();
    let next = words.get(index)?.kind();
    let head = opener(words, index - 1).and_then(|open| open.checked_sub(1)).map(|at| words[at].kind());
    let ends_head = match last {
        RightParen => {
            let starts_statement =
                matches!(next, Identifier | Star | LeftParen | Increment | Decrement | RightBrace)
                    || next.is_keyword();
            matches!(head, Some(If | For | While | Switch | Identifier | RightParen)) && starts_statement
        }
        Else | Do | Struct | Union | Enum => true,
        Identifier => {
            index > 1 && matches!(words[index - 2].kind(), Struct | Union | Enum)
                || words[index - 1].is_macro && starts_line(words, index)
        }
        _ => false,
    };
    let rest = &words[index..line_of(words, index).end];
    let closes_on_line =
        rest.iter().map(|word| brace_nesting(word.kind())).sum::<i32>() < 0 && next != RightBrace;
    let starts_list = matches!(last, Assign | Comma | LeftBrace)
        && (closes_on_line || last == Assign && starts_line(words, index));
    let starts_block = (words[index - 1].is_boundary() || last == Colon) && starts_line(words, index);
    let is_in_parentheses = opener(words, index)
        .is_some_and(|open| nesting(words[open].kind()) > 0 && words[open].kind() != LeftBrace);
    if is_in_parentheses || !ends_head && !starts_list && !starts_block {
        return None;
    }
    let is_declaration = crate::repair::word::is_type_keyword(next)
        || matches!(next, Const | Static | Struct | Case)
        || next == Identifier && words.get(index + 1).is_some_and(Word::is_name);
    let rest_of_line = between.split('\n').next().unwrap_or_default().trim_end_matches('\r');
    let has_trailing_blank =
        starts_line(words, index) && (rest_of_line == " " || rest_of_line.starts_with("  /"));

    let mut cost = match blank_lines(between) {
        0 => 0.0,
        1 if !ends_head => BLANK_LINE,
        _ => ODD_BLANK_LINE,
    };
    for (holds, amount) in [
        (!ends_head && !starts_list, BARE_BLOCK),
        (last == Else && next == If && !starts_line(words, index), BARE_BLOCK),
        (next == RightBrace, EMPTY_BLOCK),
        (has_trailing_blank || between == "  ", TRAILING_BLANK),
        (is_declaration && (ends_head || last != LeftBrace), NEEDS_BLOCK),
        (!starts_line(words, index) && !closes_on_line, WITHIN_LINE),
        (closes_on_line, BLANK_LINE),
        (starts_list && last != Assign && !starts_line(words, index), WITHIN_LINE),
    ] {
        cost += if holds { amount } else { 0.0 };
    }
    Some(cost)
}
