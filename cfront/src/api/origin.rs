//! Where a node comes from: a file, a macro or a repair.

use super::key::Key;
use super::{Node, Syntax};
use crate::base::source::{FileId, Location, Place, Span};
use crate::lex::Flags;
use crate::pipeline::Analysis;

/// One step on the way from a macro's body to the code that calls it.
///
/// ```
/// use cfront::{Options, Unit};
///
/// let source = "#define TWICE(x) x + x\nint n = TWICE(21);";
/// let unit = Unit::from_source("a.c", source, &Options::default());
/// let sum = unit.nodes().find(|node| node.integer_value() == Some(42)).unwrap();
/// assert_eq!(sum.place().text(), "TWICE(21)");
///
/// let expansion = sum.expansions().next().unwrap();
/// assert_eq!(expansion.name, "TWICE");
/// assert_eq!(expansion.spelled_at.to_string(), "a.c:1:20");
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expansion<'u> {
    /// The macro.
    pub name: &'u str,
    /// The token in the macro's `#define`: the node's own, or the name of the macro before this one.
    pub spelled_at: Place,
}

impl<'u> Node<'u> {
    /// The token that makes it what it is: the operator after a left operand, or else the first.
    fn own_token(self) -> Span {
        let position = match self.key {
            Key::Expr(_) => match self.syntax() {
                Syntax::Binary { left, .. }
                | Syntax::Assignment { target: left, .. }
                | Syntax::Conditional { condition: left, .. }
                | Syntax::Call { callee: left, .. }
                | Syntax::Subscript { base: left, .. }
                | Syntax::Member { base: left, .. }
                | Syntax::Unary { operand: left, postfix: true, .. } => left.range().end,
                _ => self.range().start,
            },
            _ => self.range().start,
        };
        self.unit.analysis.tokens[position as usize].span()
    }

    fn start(self) -> Location {
        self.unit.analysis.tokens[self.range().start as usize].location
    }

    /// Its file, lines, columns and text. It never cuts through a macro call: it lies within one argument, or
    /// holds the whole call. It lies within its parent's place, unless an `#include` stands between them.
    pub fn place(self) -> Place {
        Place::new(self.extent(), &self.unit.analysis.sources)
    }

    pub(super) fn extent(self) -> Span {
        self.unit.index.extents.of(self.range(), &self.unit.analysis)
    }

    /// The place of its [`name`](Node::name) alone.
    pub fn name_place(self) -> Option<Place> {
        let token = self.unit.analysis.tokens[self.name_position()? as usize];
        Some(Place::new(token.span(), &self.unit.analysis.sources))
    }

    /// Where the characters of its [`name`](Node::name) stand. That is in the `#define` if a macro's body
    /// spelled it. A name that `##` or a repair made stands nowhere.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let source = "#define LEN(b) ((b)->len)\nstruct buffer { int len; } *p;\nint f(void) { return LEN(p); }";
    /// let unit = Unit::from_source("a.c", source, &Options::default());
    /// let member = unit.nodes().filter(|node| node.name() == Some("len")).last().unwrap();
    /// assert_eq!(member.name_place().unwrap().text(), "LEN(p)");
    /// assert_eq!(member.name_spelling().unwrap().to_string(), "a.c:1:22");
    /// ```
    pub fn name_spelling(self) -> Option<Place> {
        let Analysis { tokens, sources, .. } = &self.unit.analysis;
        let token = tokens[self.name_position()? as usize];
        let start = sources.spelled_at(token.location);
        let place = Place::new(Span::new(start, start.plus(token.length.into())), sources);
        let text = place.source.as_str();
        let range = place.text_offsets();
        let is_blank = |next: char| next.is_whitespace() || next == '\\';
        let is_pasted = token.location.is_in_macro()
            && (text[..range.start].trim_end_matches(is_blank).ends_with("##")
                || text[range.end..].trim_start_matches(is_blank).starts_with("##"));
        let is_made = token.flags.intersects(Flags::REPAIRED | Flags::PLACEHOLDER);
        let is_same =
            place.text() == token.spelling(&self.unit.analysis.names) || place.text().contains('\\');
        (is_same && !is_pasted && !is_made).then_some(place)
    }

    /// The macros whose bodies spelled its operator, or else its first token, innermost first.
    /// What is written in a macro's argument is spelled there, and not by the macro.
    pub fn expansions(self) -> impl Iterator<Item = Expansion<'u>> {
        let sources = &self.unit.analysis.sources;
        let mut token = self.own_token();
        std::iter::from_fn(move || {
            let expansion = sources.expansion(token.start)?;
            let start = sources.spelled_at(token.start);
            let spelled_at = Place::new(Span::new(start, start.plus(token.end.since(token.start))), sources);
            let name = sources.macro_name(expansion);
            token = Span::new(expansion.call.start, expansion.call.start.plus(name.len()));
            Some(Expansion { name, spelled_at })
        })
    }

    /// The name in the last of its expansions.
    pub(crate) fn outermost_macro(self) -> Option<&'u str> {
        let sources = &self.unit.analysis.sources;
        Some(sources.macro_name(sources.outermost(self.own_token().start)?.0))
    }

    /// Whether it has any [`expansions`](Node::expansions).
    pub fn is_from_macro(self) -> bool {
        self.own_token().start.is_in_macro()
    }

    /// Whether its [`place`](Node::place) is in the unit's own file, and not in a header.
    pub fn is_in_main_file(self) -> bool {
        self.unit.analysis.sources.file_id(self.start()) == FileId::MAIN
    }

    /// Whether its [`place`](Node::place) is in a system header.
    pub fn is_in_system_header(self) -> bool {
        self.unit.analysis.sources.is_system(self.start())
    }

    pub(crate) fn repaired_tokens(self) -> usize {
        self.unit.index.repaired_tokens(self)
    }

    /// Whether a repair made all of it, as when it stands for a missing operand.
    pub fn is_made_by_repair(self) -> bool {
        self.repaired_tokens() == self.range().positions().len()
    }

    /// Whether a repair inserted or replaced any of its tokens. A deletion leaves no trace here.
    pub fn contains_repair(self) -> bool {
        self.repaired_tokens() > 0
    }
}
