//! The small parts that the C printer strings together with `put!`.

use super::writer::Writer;
use crate::Nodes;
use crate::lex::TokenKind;

/// Something that can be written.
pub(super) trait Piece<'u> {
    fn write(self, out: &mut Writer<'u>);
}

macro_rules! put {
    ($out:ident, $($piece:expr),*) => {{ $($piece.write($out);)* }};
}
pub(super) use put;

/// A token of the program, as against the fixed text around it.
pub(super) struct Word<'u>(pub &'u str);
/// The nodes, with this text between them.
pub(super) struct Joined<'u>(Nodes<'u>, &'static str);
pub(super) struct Attributes<'u>(pub Nodes<'u>);
pub(super) struct Space;

impl Piece<'_> for &'static str {
    fn write(self, out: &mut Writer) {
        out.fixed(self);
    }
}

impl Piece<'_> for Space {
    fn write(self, out: &mut Writer) {
        out.space();
    }
}

impl<'u> Piece<'u> for Word<'u> {
    fn write(self, out: &mut Writer<'u>) {
        out.token(self.0);
    }
}

impl<'u, P: Piece<'u>> Piece<'u> for Option<P> {
    fn write(self, out: &mut Writer<'u>) {
        self.into_iter().for_each(|piece| piece.write(out));
    }
}

impl<'u, A: Piece<'u>, B: Piece<'u>> Piece<'u> for (A, B) {
    fn write(self, out: &mut Writer<'u>) {
        put!(out, self.0, self.1);
    }
}

impl<'u> Piece<'u> for Joined<'u> {
    fn write(self, out: &mut Writer<'u>) {
        let Joined(nodes, separator) = self;
        for (index, node) in nodes.enumerate() {
            match separator {
                _ if index == 0 => {}
                " " => out.space(),
                separator => out.fixed(separator),
            }
            node.write(out);
        }
    }
}

impl<'u> Piece<'u> for Attributes<'u> {
    fn write(self, out: &mut Writer<'u>) {
        self.write_some(out, true);
        self.write_some(out, false);
    }
}

impl<'u> Attributes<'u> {
    /// Writes those that stood in `[[...]]`, or the others.
    pub fn write_some(&self, out: &mut Writer<'u>, standard: bool) {
        let (opener, closer) = if standard { (" [[", "]]") } else { (" __attribute__((", "))") };
        let mut is_open = false;
        for attribute in self.0.clone().filter(|attribute| attribute.is_standard_attribute() == standard) {
            let first = attribute.unit().analysis.tokens[attribute.range().start as usize];
            if !attribute.is_microsoft_attribute() {
                put!(out, if is_open { ", " } else { opener }, attribute);
            } else if first.kind == TokenKind::Convention {
                put!(out, is_open.then_some(closer), Space, attribute);
            } else {
                put!(out, is_open.then_some(closer), " __declspec(", attribute, ")");
            }
            is_open = !attribute.is_microsoft_attribute();
        }
        put!(out, is_open.then_some(closer));
    }
}

pub(super) fn commas(nodes: Nodes) -> Joined {
    Joined(nodes, ", ")
}

/// The nodes with spaces between them, and one after them if there are any and more follows.
pub(super) fn spaced(nodes: Nodes, more_follows: bool) -> (Joined, Option<Space>) {
    let space = (more_follows && !nodes.is_empty()).then_some(Space);
    (Joined(nodes, " "), space)
}

pub(super) fn after<P>(text: &'static str, piece: Option<P>) -> Option<(&'static str, P)> {
    piece.map(|piece| (text, piece))
}
