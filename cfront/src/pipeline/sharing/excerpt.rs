//! Parses the parts of a unit that a plan keeps, and knows where each piece lies in them.

use std::ops::Range;

use yayacc::Stop;

use super::reader::Bounds;
use crate::ast::{Mark, TokenRange, Tree};
use crate::compilation::Compilation;
use crate::lex::Token;
use crate::lints::runs_of;
use crate::parse::{self, Parser};
use crate::preprocess::{Extent, Outline};

pub(super) struct Excerpt<'a> {
    pub outline: &'a Outline,
    /// In the order of the pieces.
    parts: Vec<Part>,
    /// The tree before the first part.
    first: Mark,
}

/// A piece that is kept, with the position and the state of the tree at its end.
struct Part {
    piece: usize,
    end: u32,
    mark: Mark,
}

impl<'a> Excerpt<'a> {
    /// Gives nothing at a syntax error, or if the parser does not agree that each piece ends an external declaration.
    pub fn parse(
        outline: &'a Outline,
        extents: &[Extent],
        tokens: Vec<Token>,
        compilation: &Compilation,
    ) -> Option<(Excerpt<'a>, Parser)> {
        let mut parser = parse::start(compilation, tokens);
        parser.set_checkpoints(false);
        let first = parser.actions().tree().mark();
        let mut parts = Vec::new();
        let mut end = 0;
        for (piece, &extent) in extents.iter().enumerate().filter(|&(_, &extent)| extent != Extent::Nothing) {
            end += outline.pieces[piece].length(extent);
            // The next token makes the parser finish the declaration, and adds no node itself.
            if !matches!(parser.advance(end + 1), Stop::Reached | Stop::Accepted) {
                return None;
            }
            let tree = parser.actions().tree();
            tree.external_declarations().last().filter(|&&last| tree[last].range.end == end)?;
            parts.push(Part { piece, end, mark: tree.mark() });
        }
        Some((Excerpt { outline, parts, first }, parser))
    }

    /// The pieces that are kept, by their indexes.
    pub fn pieces(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().map(|part| part.piece)
    }

    /// Of the piece that is kept as the `number`th.
    pub fn bounds(&self, number: usize) -> Bounds {
        let (start, first) =
            self.parts[..number].last().map_or((0, self.first), |last| (last.end, last.mark));
        Bounds {
            tokens: TokenRange::new(start, self.parts[number].end),
            nodes: first..self.parts[number].mark,
        }
    }

    /// For a position among all the tokens of the unit.
    pub fn moved(&self, position: u32) -> u32 {
        let start = |part: &Part| self.outline.pieces[part.piece].positions.start;
        let Some(number) = self.parts.partition_point(|part| start(part) <= position).checked_sub(1) else {
            return 0;
        };
        let tokens = self.bounds(number).tokens;
        tokens.end.min(tokens.start + position - start(&self.parts[number]))
    }

    pub fn piece_at(&self, position: u32) -> Option<usize> {
        Some(self.parts.get(self.parts.partition_point(|part| part.end <= position))?.piece)
    }

    /// The runs of the external declarations of some pieces.
    pub fn runs(&self, tree: &Tree, is_wanted: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
        let mut number = 0;
        let externals = tree.external_declarations().iter().enumerate().filter(|&(_, &id)| {
            number += usize::from(self.parts[number].end < tree[id].range.end);
            is_wanted(self.parts[number].piece)
        });
        runs_of(externals.map(|(index, _)| index))
    }
}
