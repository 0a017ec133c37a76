//! Finds a missing or extra brace, however far back, by where it makes the indentation agree
//! with the nesting (Miyamoto, 2.3).

use std::ops::Range;

use super::brace_plan::BraceEdit;
use super::{Proposal, new_token};
use crate::lex::Symbol;
use crate::lex::TokenKind::{self, *};
use crate::parse::Parser;
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::word::{Gap, Word, Words, brace_nesting, gap, is_type_keyword, opener};
use crate::repair::workspace::Workspace;

/// The tokens that are looked at on each side of an error.
const REACH: u32 = 100_000;
/// The places that go on to be priced and tried.
const MOST_PROPOSED: usize = 24;
const DEEPEST: usize = 64;

/// The features for what `Indentation::closing` and `Indentation::opening` find. The last is no fault in itself.
const CLOSING_FAULTS: [Evidence; 5] = [
    Evidence::CloseAfterStrays,
    Evidence::CloseBeforeInnerLine,
    Evidence::CloseAfterOuterLine,
    Evidence::CloseWithinLine,
    Evidence::CloseOnLineOfOpen,
];
const OPENING_FAULTS: [Evidence; 5] = [
    Evidence::OpenBeforeStrays,
    Evidence::OpenAfterMisalignedHead,
    Evidence::OpenBeforeOuterLine,
    Evidence::OpenWithinLine,
    Evidence::OpenOnLineOfClose,
];

/// A run of tokens around an error, at both ends of which no brace should be open.
#[derive(Clone, Debug)]
pub(in crate::repair) struct Stretch {
    pub positions: Range<u32>,
    /// How many more braces it opens than it closes.
    pub surplus: i32,
}

impl Stretch {
    /// From the last declaration that has a brace, to the body of the next function.
    pub fn around(parser: &Parser, error: u32) -> Stretch {
        let consumed = &parser.consumed()[..error as usize];
        let tree = parser.actions().tree();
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
        Stretch { positions: start..end, surplus: tokens.map(|token| brace_nesting(token.kind)).sum() }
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

/// What is known at a gap between words, when their braces are matched from one end.
#[derive(Clone, Copy, Default)]
struct Matching {
    /// The index of the innermost brace that is still unmatched.
    pending: Option<u32>,
    /// How badly the pairs that are complete are indented.
    misfit: f32,
    /// A line between the pending brace and the gap is not indented as if it were inside.
    strays: bool,
}

/// Index `i` speaks of the gap before `words[i]`.
struct Indentation<'a> {
    words: &'a [Word],
    forward: Vec<Matching>,
    backward: Vec<Matching>,
}

pub(super) fn starts_line(words: &[Word], index: usize) -> bool {
    gap(words, index) == Gap::Line
}

/// The indentation of the statement whose head ends just before `words[index]`.
fn head_indent(words: &[Word], index: usize) -> u32 {
    let Some(last) = index.checked_sub(1) else { return 0 };
    let open = if words[last].kind() == RightParen { opener(words, last) } else { None };
    words[open.unwrap_or(last)].indent
}

/// The indentation that a brace gives its block's first and last lines.
pub(super) fn brace_indent(words: &[Word], index: usize) -> u32 {
    if starts_line(words, index) || words[index].kind() == RightBrace {
        words[index].indent
    } else {
        head_indent(words, index)
    }
}

fn pair_misfit(words: &[Word], open: usize, close: usize) -> f32 {
    let is_aligned = [brace_indent(words, open), words[open].indent].contains(&words[close].indent);
    if words[open].line == words[close].line {
        0.0
    } else if starts_line(words, close) {
        f32::from(!is_aligned)
    } else {
        0.5
    }
}

impl Matching {
    /// One for each gap, in the order of `indices`, where `first` opens a pair.
    fn all(words: &[Word], indices: impl Iterator<Item = usize>, first: TokenKind) -> Vec<Matching> {
        let mut all = Vec::with_capacity(words.len() + 1);
        all.push(Matching::default());
        let mut stack = Vec::<(usize, u32, bool)>::new();
        let mut misfit = 0.0;
        for index in indices {
            let word = &words[index];
            let is_label = || {
                matches!(word.kind(), Case | Default)
                    || words.get(index + 1).is_some_and(|next| next.kind() == Colon)
            };
            if word.kind() == first {
                stack.push((index, brace_indent(words, index), false));
            } else if brace_nesting(word.kind()) != 0 {
                misfit += stack
                    .pop()
                    .map_or(3.0, |(other, ..)| pair_misfit(words, other.min(index), other.max(index)));
            } else if let Some((_, indent, strays)) = stack.last_mut() {
                *strays |= word.indent <= *indent && starts_line(words, index) && !is_label();
            }
            let top = stack.last();
            all.push(Matching {
                pending: top.map(|&(index, ..)| index as u32),
                misfit,
                strays: top.is_some_and(|&(.., strays)| strays),
            });
        }
        all
    }

    fn pending(self) -> Option<usize> {
        self.pending.map(|index| index as usize)
    }
}

impl Indentation<'_> {
    /// The misfit of all pairs if the words of `range` go, and the innermost `opens` and `closes`
    /// around it are matched by new braces.
    fn misfit(&self, range: Range<usize>, opens: usize, closes: usize) -> f32 {
        let left =
            std::iter::successors(self.forward[range.start].pending(), |&open| self.forward[open].pending());
        let right = std::iter::successors(self.backward[range.end].pending(), |&close| {
            self.backward[close + 1].pending()
        });
        let across = left.skip(opens).zip(right.skip(closes)).take(DEEPEST);
        let across: f32 = across.map(|(open, close)| pair_misfit(self.words, open, close)).sum();
        self.forward[range.start].misfit + across + self.backward[range.end].misfit
    }

    /// What is wrong with a new `}` before `words[index]`, if it can stand there.
    fn closing(&self, index: usize) -> Option<[bool; 5]> {
        let words = self.words;
        let open = self.forward[index].pending()?;
        let last = &words[index - 1];
        let next = words.get(index);
        let indent = brace_indent(words, open);
        let is_inline = last.line == words[open].line && index > open + 1;
        let ends_item = matches!(last.kind(), Semicolon | RightBrace | LeftBrace)
            || next.is_some_and(|next| matches!(next.kind(), Semicolon | Comma));
        let is_indented =
            |next: &Word| next.indent > indent || next.indent == indent && next.kind() == RightBrace;
        (ends_item || starts_line(words, index)).then_some([
            self.forward[index].strays,
            next.is_some_and(is_indented) && starts_line(words, index),
            last.indent <= indent && !is_inline,
            !starts_line(words, index) && !is_inline,
            is_inline,
        ])
    }

    /// What is wrong with a new `{` before `words[index]`, if it can stand there.
    fn opening(&self, index: usize) -> Option<[bool; 5]> {
        let words = self.words;
        let close = self.backward[index].pending()?;
        let last = &words[index.checked_sub(1)?];
        let next = &words[index];
        let indent = words[close].indent;
        let is_inline = next.line == words[close].line && !starts_line(words, close);
        let ends_head = matches!(
            last.kind(),
            RightParen | Else | Do | Assign | Colon | Comma | LeftBrace | Struct | Union | Enum
        );
        let follows_tag = index > 1 && matches!(words[index - 2].kind(), Struct | Union | Enum);
        (ends_head || follows_tag || starts_line(words, index)).then_some([
            self.backward[index].strays,
            head_indent(words, index) != indent && last.indent != indent && !is_inline,
            next.indent <= indent && !is_inline,
            !starts_line(words, index) && !is_inline,
            is_inline,
        ])
    }
}

/// The best places, up to `words[error]`, to undo one brace of a surplus.
pub(in crate::repair) fn propose(
    words: &[Word],
    surplus: i32,
    error: usize,
    workspace: &Workspace,
) -> Vec<Proposal> {
    let mut backward = Matching::all(words, (0..words.len()).rev(), RightBrace);
    backward.reverse();
    let indentation =
        Indentation { words, forward: Matching::all(words, 0..words.len(), LeftBrace), backward };
    let (extra, missing) = if surplus > 0 { (LeftBrace, RightBrace) } else { (RightBrace, LeftBrace) };
    let mut places = Vec::new();
    for index in 0..=error.min(words.len()) {
        if words.get(index).is_some_and(|word| word.kind() == extra && word.is_editable()) {
            places.push((indentation.misfit(index..index + 1, 0, 0), index, None));
        }
        let is_open =
            words[index.saturating_sub(1)..words.len().min(index + 1)].iter().any(|word| word.is_open);
        let faults = if surplus > 0 { indentation.closing(index) } else { indentation.opening(index) };
        if is_open && let Some(faults) = faults {
            places.push((
                indentation.misfit(index..index, usize::from(surplus > 0), usize::from(surplus < 0)),
                index,
                Some(faults),
            ));
        }
    }

    let least = places.iter().map(|&(misfit, ..)| misfit).fold(f32::MAX, f32::min);
    let faults = |faults: Option<[bool; 5]>| {
        faults.map_or(0, |faults| faults[..4].iter().filter(|&&fault| fault).count())
    };
    let rank = |&(misfit, index, found): &(f32, usize, Option<[bool; 5]>)| {
        ((2.0 * misfit) as usize + 2 * faults(found), std::cmp::Reverse(index), found.is_some())
    };
    if places.len() > MOST_PROPOSED {
        places.select_nth_unstable_by_key(MOST_PROPOSED, rank);
        places.truncate(MOST_PROPOSED);
    }
    places.sort_by_key(rank);
    let names = if surplus > 0 { CLOSING_FAULTS } else { OPENING_FAULTS };
    let proposals = places.into_iter().filter_map(|(misfit, index, faults)| {
        let proposal = match faults {
            Some(_) => Proposal::insertion(words, index, new_token(missing, Symbol::NONE), workspace)?,
            None => Proposal::new(Action::Delete, index..index + 1, Words::new()),
        };
        let mut proposal = proposal
            .with(Evidence::BraceMisfit, (misfit - least).min(3.0))
            .with(Evidence::BraceByLayout, 1.0);
        // A closing brace stands on a line of its own, unless its block is all on one.
        if let Some(brace) = proposal.words.first_mut()
            && let Some(open) = indentation.forward[index].pending()
        {
            let is_inline = faults.is_some_and(|faults| faults[4]);
            brace.indent =
                if missing == RightBrace && !is_inline { brace_indent(words, open) } else { brace.indent };
        }
        Some(
            names
                .into_iter()
                .zip(faults.into_iter().flatten())
                .fold(proposal, |proposal, (name, holds)| proposal.with(name, holds)),
        )
    });
    proposals.collect()
}

/// One edit of a plan, if it can be made.
pub(in crate::repair) fn planned(
    words: &[Word],
    (index, edit): (usize, BraceEdit),
    workspace: &Workspace,
) -> Option<Proposal> {
    if words.get(index).is_some_and(|word| word.in_call) {
        return None;
    }
    let insertion = |kind| Proposal::insertion(words, index, new_token(kind, Symbol::NONE), workspace);
    match edit {
        BraceEdit::Delete => {
            words[index].is_editable().then(|| Proposal::new(Action::Delete, index..index + 1, Words::new()))
        }
        BraceEdit::Open => insertion(LeftBrace),
        BraceEdit::Close(indent) => {
            let mut proposal = insertion(RightBrace)?;
            proposal.words[0].indent = indent;
            Some(proposal)
        }
    }
}
