//! The stretch of a file that a run of tokens comes from. Macros may repeat, drop and reorder their arguments,
//! so it is the union of the tokens' own stretches, widened until it cuts through no call.

use std::sync::OnceLock;

use crate::ast::TokenRange;
use crate::base::source::{Location, SourceMap, Span};
use crate::lex::{Lexer, TokenKind};
use crate::pipeline::Analysis;

#[derive(Default)]
pub(super) struct Extents {
    calls: OnceLock<Calls>,
    /// A binary tree in an array. Its second half has each token's stretch, and each other entry the union of two.
    unions: OnceLock<Vec<Span>>,
}

/// The macro calls that are written in files.
struct Calls {
    /// By their starts, the outer first.
    all: Vec<Call>,
    /// The end of a call, with each comma that parts its arguments. In order.
    commas: Vec<(Location, Location)>,
}

struct Call {
    span: Span,
    /// The index of the call whose argument holds it.
    outer: Option<u32>,
}

fn union(a: Span, b: Span) -> Span {
    Span::new(a.start.min(b.start), a.end.max(b.end))
}

impl Extents {
    pub fn of(&self, range: TokenRange, analysis: &Analysis) -> Span {
        let sources = &analysis.sources;
        let calls = self.calls.get_or_init(|| Calls::new(analysis));
        let stretch = |position: u32| sources.span_in_file(analysis.tokens[position as usize].span());
        let outermost = |span: Span| calls.around(span.start).last().map_or(span, |call| union(call, span));
        let (first, last) = (stretch(range.start), stretch(range.end.max(range.start + 1) - 1));
        let first_call = outermost(first);
        let last_call = outermost(last);
        if sources.file_id(first.start) != sources.file_id(last.start) {
            first_call
        } else if first_call != last_call || first == first_call {
            union(first_call, last_call)
        } else {
            calls.widened(self.union_of(range, first, analysis))
        }
    }

    fn union_of(&self, range: TokenRange, mut span: Span, analysis: &Analysis) -> Span {
        let count = analysis.tokens.len();
        let unions = self.unions.get_or_init(|| {
            let mut unions = vec![Span::default(); count];
            unions.extend(analysis.tokens.iter().map(|token| analysis.sources.span_in_file(token.span())));
            (1..count).rev().for_each(|at| unions[at] = union(unions[2 * at], unions[2 * at + 1]));
            unions
        });
        let (mut low, mut high) = (count + range.start as usize, count + range.end as usize);
        while low < high {
            span = union(span, union(unions[low], unions[high - 1]));
            (low, high) = (low.div_ceil(2), high / 2);
        }
        span
    }
}

impl Calls {
    fn new(analysis: &Analysis) -> Calls {
        let sources = &analysis.sources;
        let is_whole = |call: &Span| call.start < call.end && sources.file_at(call.start).holds(call.end);
        let mut spans: Vec<Span> = sources.calls_in_files().filter(is_whole).collect();
        spans.sort_unstable_by_key(|call| (call.start, std::cmp::Reverse(call.end)));
        spans.dedup();
        let mut all = Vec::<Call>::new();
        let mut open = Vec::<u32>::new();
        for call in spans {
            while open.pop_if(|&mut outer| all[outer as usize].span.end <= call.start).is_some() {}
            // In `ID(F)(x)`, the call of `F` starts inside that of `ID` and ends after it.
            open.iter().for_each(|&outer| all[outer as usize].span = union(all[outer as usize].span, call));
            all.push(Call { span: call, outer: open.last().copied() });
            open.push(all.len() as u32 - 1);
        }
        let mut commas = Vec::new();
        for call in all.iter().filter(|call| call.outer.is_none()) {
            find_commas(call.span, sources, analysis, &mut commas);
        }
        commas.sort_unstable();
        Calls { all, commas }
    }

    /// The calls that hold a location, from the inside out.
    fn around(&self, location: Location) -> impl Iterator<Item = Span> {
        let last = self.all.partition_point(|call| call.span.start <= location).checked_sub(1);
        let outward = std::iter::successors(last, |&index| self.all[index].outer.map(|outer| outer as usize));
        outward.map(|index| self.all[index].span).filter(move |call| location < call.end)
    }

    fn is_in_one_argument(&self, span: Span, call: Span) -> bool {
        let next_comma =
            self.commas.get(self.commas.partition_point(|&comma| comma < (call.end, span.start)));
        call.start < span.start
            && span.end < call.end
            && next_comma.is_none_or(|&comma| comma >= (call.end, span.end))
    }

    fn widened(&self, mut span: Span) -> Span {
        let last = span.start.plus(span.end.since(span.start).saturating_sub(1));
        for call in self.around(span.start).chain(self.around(last)) {
            if !self.is_in_one_argument(span, call) {
                span = union(span, call);
            }
        }
        span
    }
}

/// Adds each comma in a call, with the end of the parentheses that it stands in.
fn find_commas(call: Span, sources: &SourceMap, analysis: &Analysis, commas: &mut Vec<(Location, Location)>) {
    let file = sources.file_at(call.start);
    let text =
        file.text.as_str().get(call.start.since(file.start)..call.end.since(file.start)).unwrap_or_default();
    let mut pending = Vec::new();
    let mut groups = Vec::new();
    for lexeme in Lexer::all(text, analysis.rules) {
        match lexeme.kind {
            TokenKind::LeftParen => groups.push(pending.len()),
            TokenKind::Comma => pending.push(call.start.plus(lexeme.start)),
            TokenKind::RightParen => {
                let own = pending.drain(groups.pop().unwrap_or_default()..);
                commas.extend(own.map(|comma| (call.start.plus(lexeme.end), comma)));
            }
            _ => {}
        }
    }
}
