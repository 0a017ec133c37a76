//! Finds a missing or extra brace, however far back, by where it makes the indentation agree
//! with the nesting (Miyamoto, 2.3).

use std::ops::Range;

use super::Parser;
use super::features::is_type_keyword;
use super::step::{Action, Proposal, new_token};
use super::window::{Gap, Word, gap, opener};
use crate::lex::Symbol;
use crate::lex::TokenKind::{self, *};

/// The tokens that are looked at on each side of an error.
const REACH: u32 = 100_000;
/// The places that go on to be priced and tried.
const MOST_PROPOSED: usize = 24;
const DEEPEST: usize = 64;

/// 1 for `{`, and -1 for `}`.
pub(super) fn step(kind: TokenKind) -> i32 {
    i32::from(kind == LeftBrace) - i32::from(kind == RightBrace)
}

/// A run of tokens around an error, at both ends of which no brace should be open.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub positions: Range<u32>,
    /// How many more braces it opens than it closes.
    pub surplus: i32,
}

impl Stretch {
    /// From the last declaration that has a brace, to the body of the next function.
    pub fn around(parser: &Parser, error: u32) -> Stretch {
        let (consumed, tree) = (&parser.consumed()[..error as usize], parser.actions().tree());
        let brace = consumed.iter().rev().take(REACH as usize).position(|token| token.kind == LeftBrace);
        let inside = error - brace.map_or(0, |back| back as u32 + 1);
        let finished = tree.external_declarations();
        let before = finished[..finished.partition_point(|&id| tree[id].range.end <= inside)].last();
        let start = before.map_or(0, |&id| tree[id].range.end);

        let ahead = &parser.ahead()[..parser.ahead().len().min(REACH as usize)];
        let bodies = (error..).zip(ahead).skip(1).filter(|(_, token)| token.kind == LeftBrace);
        let end = bodies
            .map(|(position, _)| position)
            .find(|&position| opens_function(parser, position))
            .unwrap_or(parser.len());
        if error - start > REACH || end - error > REACH {
            return Stretch { positions: start..error, surplus: 0 };
        }
        let tokens = consumed[start as usize..].iter().chain(&ahead[..(end - error) as usize]);
        Stretch { positions: start..end, surplus: tokens.map(|token| step(token.kind)).sum() }
    }
}

/// Whether the `{` at `position` follows `type name(…)`, which no statement does.
fn opens_function(parser: &Parser, position: u32) -> bool {
    let mut before = (position.saturating_sub(200)..position)
        .rev()
        .filter_map(|at| parser.token(at))
        .map(|token| token.kind)
        .peekable();
    if before.peek() != Some(&RightParen) {
        return false;
    }
    let mut depth = 0;
    before.find(|&kind| {
        depth += i32::from(kind == RightParen) - i32::from(kind == LeftParen);
        depth == 0
    });
    before.next() == Some(Identifier)
        && before.next().is_some_and(|kind| is_type_keyword(kind) || matches!(kind, Identifier | Star))
}

/// The braces of some words, matched from one end. Index `i` speaks of the gap before `words[i]`.
struct Matching {
    /// The innermost brace that is still unmatched at each gap.
    pending: Vec<Option<usize>>,
    /// How badly the pairs that are complete at each gap are indented.
    misfit: Vec<f32>,
    /// A line between the pending brace and the gap is not indented as if it were inside.
    strays: Vec<bool>,
}

struct Layout<'a> {
    words: &'a [Word],
    forward: Matching,
    backward: Matching,
}

fn starts_line(words: &[Word], index: usize) -> bool {
    gap(words, index) == Gap::Line
}

/// The indentation of the statement whose head ends just before `words[index]`.
fn head_indent(words: &[Word], index: usize) -> u32 {
    let Some(last) = index.checked_sub(1) else { return 0 };
    words[Some(last)
        .filter(|_| words[last].kind() == RightParen)
        .and_then(|close| opener(words, close))
        .unwrap_or(last)]
    .indent
}

/// The indentation that a brace gives its block's first and last lines.
fn brace_indent(words: &[Word], index: usize) -> u32 {
    if starts_line(words, index) || words[index].kind() == RightBrace {
        words[index].indent
    } else {
        head_indent(words, index)
    }
}

fn pair_misfit(words: &[Word], open: usize, close: usize) -> f32 {
    let is_aligned = [brace_indent(words, open), words[open].indent].contains(&words[close].indent);
    match starts_line(words, close) {
        _ if words[open].line == words[close].line => 0.0,
        true => f32::from(!is_aligned),
        false => 0.5,
    }
}

impl Matching {
    /// Reads the words in the order of `indices`, where `first` opens a pair.
    fn new(words: &[Word], indices: impl Iterator<Item = usize>, first: TokenKind) -> Matching {
        let mut matching = Matching { pending: vec![None], misfit: vec![0.0], strays: vec![false] };
        let (mut stack, mut misfit) = (Vec::<(usize, u32, bool)>::new(), 0.0);
        for index in indices {
            let word = &words[index];
            let is_label = matches!(word.kind(), Case | Default)
                || words.get(index + 1).is_some_and(|next| next.kind() == Colon);
            if word.kind() == first {
                stack.push((index, brace_indent(words, index), false));
            } else if step(word.kind()) != 0 {
                misfit += stack
                    .pop()
                    .map_or(3.0, |(other, ..)| pair_misfit(words, other.min(index), other.max(index)));
            } else if let Some((_, indent, strays)) = stack.last_mut() {
                *strays |= starts_line(words, index) && word.indent <= *indent && !is_label;
            }
            matching.pending.push(stack.last().map(|top| top.0));
            matching.strays.push(stack.last().is_some_and(|top| top.2));
            matching.misfit.push(misfit);
        }
        matching
    }

    fn reversed(mut self) -> Matching {
        self.pending.reverse();
        self.misfit.reverse();
        self.strays.reverse();
        self
    }
}

impl Layout<'_> {
    /// The misfit of all pairs if the words of `range` go, and the innermost `opens` and `closes`
    /// around it are matched by new braces.
    fn misfit(&self, range: Range<usize>, opens: usize, closes: usize) -> f32 {
        let left =
            std::iter::successors(self.forward.pending[range.start], |&open| self.forward.pending[open]);
        let right = std::iter::successors(self.backward.pending[range.end], |&close| {
            self.backward.pending[close + 1]
        });
        let across = left.skip(opens).zip(right.skip(closes)).take(DEEPEST);
        let across: f32 = across.map(|(open, close)| pair_misfit(self.words, open, close)).sum();
        self.forward.misfit[range.start] + across + self.backward.misfit[range.end]
    }

    /// What is wrong with a new `}` before `words[index]`, if it can stand there.
    fn closing(&self, index: usize) -> Option<[(&'static str, bool); 5]> {
        let (words, open) = (self.words, self.forward.pending[index]?);
        let (last, next, indent) = (&words[index - 1], words.get(index), brace_indent(words, open));
        let is_inline = last.line == words[open].line && index > open + 1;
        let ends_item = matches!(last.kind(), Semicolon | RightBrace | LeftBrace)
            || next.is_some_and(|next| matches!(next.kind(), Semicolon | Comma));
        let is_indented =
            |next: &Word| next.indent > indent || next.indent == indent && next.kind() == RightBrace;
        (ends_item || starts_line(words, index)).then_some([
            ("}-after-strays", self.forward.strays[index]),
            ("}-before-inner-line", next.is_some_and(is_indented) && starts_line(words, index)),
            ("}-after-outer-line", last.indent <= indent && !is_inline),
            ("}-within-line", !starts_line(words, index) && !is_inline),
            ("}-on-line-of-{", is_inline),
        ])
    }

    /// What is wrong with a new `{` before `words[index]`, if it can stand there.
    fn opening(&self, index: usize) -> Option<[(&'static str, bool); 5]> {
        let (words, close) = (self.words, self.backward.pending[index]?);
        let (last, next, indent) = (&words[index.checked_sub(1)?], &words[index], words[close].indent);
        let is_inline = next.line == words[close].line && !starts_line(words, close);
        let ends_head = matches!(
            last.kind(),
            RightParen | Else | Do | Assign | Colon | Comma | LeftBrace | Struct | Union | Enum
        );
        let follows_tag = index > 1 && matches!(words[index - 2].kind(), Struct | Union | Enum);
        (ends_head || follows_tag || starts_line(words, index)).then_some([
            ("{-before-strays", self.backward.strays[index]),
            (
                "{-after-misaligned-head",
                head_indent(words, index) != indent && last.indent != indent && !is_inline,
            ),
            ("{-before-outer-line", next.indent <= indent && !is_inline),
            ("{-within-line", !starts_line(words, index) && !is_inline),
            ("{-on-line-of-}", is_inline),
        ])
    }
}

/// The best places, up to `words[error]`, to undo one brace of a surplus.
pub(super) fn propose(words: &[Word], surplus: i32, error: usize, parser: &Parser) -> Vec<Proposal> {
    let layout = Layout {
        words,
        forward: Matching::new(words, 0..words.len(), LeftBrace),
        backward: Matching::new(words, (0..words.len()).rev(), RightBrace).reversed(),
    };
    let (extra, missing) = if surplus > 0 { (LeftBrace, RightBrace) } else { (RightBrace, LeftBrace) };
    let mut places = Vec::new();
    for index in 0..=error.min(words.len()) {
        if words.get(index).is_some_and(|word| word.kind() == extra && word.is_editable()) {
            places.push((layout.misfit(index..index + 1, 0, 0), index, None));
        }
        let is_open =
            words[index.saturating_sub(1)..words.len().min(index + 1)].iter().any(|word| word.is_open);
        if let Some(faults) =
            if surplus > 0 { layout.closing(index) } else { layout.opening(index) }.filter(|_| is_open)
        {
            places.push((
                layout.misfit(index..index, usize::from(surplus > 0), usize::from(surplus < 0)),
                index,
                Some(faults),
            ));
        }
    }

    let least = places.iter().map(|place| place.0).fold(f32::MAX, f32::min);
    let faults = |faults: Option<[(&str, bool); 5]>| {
        faults.map_or(0, |faults| faults[..4].iter().filter(|fault| fault.1).count())
    };
    places.sort_by_key(|&(misfit, index, found)| {
        ((2.0 * misfit) as usize + 2 * faults(found), std::cmp::Reverse(index))
    });
    let proposals = places.into_iter().take(MOST_PROPOSED).filter_map(|(misfit, index, faults)| {
        let proposal = match faults {
            Some(_) => Proposal::insertion(words, index, new_token(missing, Symbol::NONE), parser)?,
            None => Proposal::new(Action::Delete, index..index + 1, Vec::new()),
        };
        let mut proposal =
            proposal.with("brace-misfit", (misfit - least).min(3.0)).with("brace-by-layout", 1.0);
        // A closing brace stands on a line of its own, unless its block is all on one.
        if let (Some(brace), Some(open)) = (proposal.words.first_mut(), layout.forward.pending[index]) {
            let is_inline = faults.is_some_and(|faults| faults[4].1);
            brace.indent =
                if missing == RightBrace && !is_inline { brace_indent(words, open) } else { brace.indent };
        }
        Some(
            faults
                .into_iter()
                .flatten()
                .fold(proposal, |proposal, (name, holds)| proposal.with(name, holds.into())),
        )
    });
    proposals.collect()
}
