//! One expression, statement or declaration, with no function around it.

use super::{Node, Syntax};
use crate::{Diagnostic, Options, Unit};

/// A piece of C that is parsed on its own, such as a pattern to search for.
///
/// Only its syntax is checked, and a syntax error is repaired as in a file. A name that it does not declare has
/// no type. To give it typedefs, macros or declarations, add `-include` or `-D` to the options.
///
/// ```
/// use cfront::{Fragment, Options, Syntax};
///
/// let fragment = Fragment::expression("a + b * (2 + 3)", &Options::default());
/// let Syntax::Binary { right, .. } = fragment.node().unwrap().syntax() else { panic!() };
/// assert_eq!((right.to_string().as_str(), right.place().column()), ("b * (2 + 3)", 5));
/// assert!(fragment.diagnostics().is_empty());
/// ```
#[derive(Debug)]
pub struct Fragment(Unit);

impl Fragment {
    /// Parses an expression.
    pub fn expression(text: impl Into<String>, options: &Options) -> Fragment {
        Fragment::new(text.into(), ["void __fragment(void) {", ";}"], options, |last| {
            match only_item(last)?.syntax() {
                Syntax::ExpressionStatement { expression } => Some(expression),
                _ => None,
            }
        })
    }

    /// Parses a statement, with its `;` if it needs one.
    pub fn statement(text: impl Into<String>, options: &Options) -> Fragment {
        Fragment::new(text.into(), ["void __fragment(void) { if (1)", "}"], options, |last| match only_item(
            last,
        )?
        .syntax()
        {
            Syntax::If { then, otherwise: None, .. } => Some(then),
            _ => None,
        })
    }

    /// Parses a declaration with its `;`, or a function's definition.
    pub fn declaration(text: impl Into<String>, options: &Options) -> Fragment {
        Fragment::new(text.into(), ["", ""], options, |last| {
            let count = last.unit.declarations().filter(|node| node.is_in_main_file()).count();
            (count == 1).then_some(last)
        })
    }

    /// `find` leads from the last declaration of the whole text to the fragment.
    fn new(
        text: String,
        surroundings: [&'static str; 2],
        options: &Options,
        find: fn(Node) -> Option<Node>,
    ) -> Fragment {
        let unit = Unit::from_source(
            "<fragment>",
            text,
            &Options { surroundings: Some(surroundings), ..options.clone() },
        );
        let top = unit
            .declarations()
            .next_back()
            .and_then(find)
            .filter(|node| node.is_in_main_file())
            .map(|node| node.key);
        Fragment(Unit { top, ..unit })
    }

    /// Its tree. There is none if the text, once repaired, is not just one thing of the sort that was asked for.
    pub fn node(&self) -> Option<Node<'_>> {
        self.0.top.map(|key| Node { unit: &self.0, key })
    }

    /// Its syntax errors, with their fixes.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.0.diagnostics()
    }
}

fn only_item(function: Node) -> Option<Node> {
    let Syntax::Function { body, .. } = function.syntax() else { return None };
    if body.children().len() != 1 || function.name() != Some("__fragment") {
        return None;
    }
    body.children().next()
}
