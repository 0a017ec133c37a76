//! What stands beside the tree: comments, includes and pragmas.

use std::ops::Range;
use std::path::Path;

use rustc_hash::FxHashSet;

use crate::Unit;
use crate::base::source::{Place, Span};

/// A comment of either form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comment<'u> {
    /// Its text, with the `//`, or the `/*` and `*/`.
    pub text: &'u str,
    /// Where it stands.
    pub place: Place,
}

/// An `#include` that found its header, even if a guard then kept the header out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Include<'u> {
    /// The name between the brackets or quotes.
    pub name: &'u str,
    /// The file that was found.
    pub path: &'u Path,
    /// Whether that is a system header.
    pub is_system: bool,
    /// Where the name stands.
    pub place: Place,
}

/// A `#pragma` or a `_Pragma`. It may stand anywhere, and is no part of the tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pragma<'u> {
    /// What follows the word `pragma`, such as `omp parallel for`.
    pub text: &'u str,
    /// Where it stands.
    pub place: Place,
}

impl Unit {
    /// The comments of the unit's own file, then those of each header. Those in groups that `#if`
    /// skips are among them.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let source = "#include <stddef.h>\nsize_t n; // TODO: count\n";
    /// let unit = Unit::from_source("a.c", source, &Options::default());
    /// let own: Vec<_> = unit.comments().take_while(|comment| comment.place.is_in_main_file()).collect();
    /// assert_eq!((own.len(), own[0].text, own[0].place.line()), (1, "// TODO: count", 2));
    /// ```
    pub fn comments(&self) -> impl Iterator<Item = Comment<'_>> {
        let mut seen = FxHashSet::default();
        self.files().filter(move |file| seen.insert(file.path())).flat_map(|file| {
            let comment = move |range: &Range<usize>| Comment {
                text: &file.text()[range.clone()],
                place: file.place(range.clone()),
            };
            file.comments().iter().map(comment)
        })
    }

    /// The `#include`s of the unit and of its headers, in the order in which they were read.
    pub fn includes(&self) -> impl Iterator<Item = Include<'_>> {
        let sources = &self.analysis.sources;
        let written = |span: Span| !sources.file_at(span.start).is_predefined;
        self.analysis.directives.inclusions.iter().filter(move |it| written(it.span)).map(|inclusion| {
            Include {
                name: &inclusion.name,
                path: &inclusion.path,
                is_system: inclusion.is_system,
                place: Place::new(inclusion.span, sources),
            }
        })
    }

    /// The pragmas of the unit and of its headers, in order. [`Node::pragmas`](crate::Node::pragmas)
    /// gives those before one node.
    pub fn pragmas(&self) -> impl Iterator<Item = Pragma<'_>> {
        self.analysis.directives.pragmas.iter().map(|pragma| self.pragma(pragma))
    }

    fn pragma<'u>(&'u self, pragma: &'u crate::preprocess::Pragma) -> Pragma<'u> {
        Pragma { text: &pragma.text, place: Place::new(pragma.span, &self.analysis.sources) }
    }
}

impl<'u> super::Node<'u> {
    /// The pragmas that stand just before its first token, such as `omp parallel for` before a loop.
    pub fn pragmas(self) -> impl Iterator<Item = Pragma<'u>> {
        let all = &self.unit.analysis.directives.pragmas;
        let start = self.range().start;
        let from_here = &all[all.partition_point(|pragma| pragma.position < start)..];
        from_here.iter().take_while(move |pragma| pragma.position == start).map(|it| self.unit.pragma(it))
    }
}
