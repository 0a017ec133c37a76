//! Macros: their definitions, their values and their uses.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Index, Node, SourceFile, Type, Value};
use crate::Unit;
use crate::ast::{Expr, Id};
use crate::base::source::{Expansion, Place, Span};
use crate::lex::{Flags, Token, would_join};
use crate::pipeline::with_macro_values;
use crate::preprocess::MacroId;

/// A `#define` that was obeyed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Macro<'u> {
    /// Its name.
    pub name: &'u str,
    /// The parameters of a function-like macro, with `__VA_ARGS__` for `...`.
    pub parameters: Option<Vec<&'u str>>,
    /// Whether the last parameter takes any number of arguments.
    pub is_variadic: bool,
    /// Whether it is built in, or comes from a flag such as `-D`.
    pub is_predefined: bool,
    /// From its name to the end of its body.
    pub place: Place,
    /// Its body, whose [`text`](Place::text) is as written.
    pub body: Place,
    id: MacroId,
    /// The file of the `#define`, and the offset of the name there.
    pub(super) file: SourceFile<'u>,
    pub(super) name_offset: usize,
}

/// One replacement of a macro. It may stand in code, in an `#if`, or in the body of another macro.
#[derive(Clone, Copy)]
pub struct MacroUse<'u> {
    unit: &'u Unit,
    expansion: &'u Expansion,
}

/// An `#undef` that was obeyed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Undef<'u> {
    /// The name that is no macro from here on.
    pub name: &'u str,
    /// Where that name stands.
    pub place: Place,
}

/// The unit read again, with an expression at its end for each macro that is one.
pub(super) struct MacroValues {
    unit: Unit,
    expressions: FxHashMap<MacroId, Id<Expr>>,
}

impl Unit {
    fn definition(&self, id: MacroId) -> Option<Macro<'_>> {
        let names = &self.analysis.names;
        let sources = &self.analysis.sources;
        let definition = self.analysis.directives.reexpander.macros.describe(id)?;
        let (file, name_offset) = self.file_and_offset(definition.span.start);
        Some(Macro {
            name: names.resolve(definition.name),
            parameters: definition
                .parameters
                .map(|list| list.iter().map(|&name| names.resolve(name)).collect()),
            is_variadic: definition.is_variadic,
            is_predefined: sources.file_at(definition.span.start).is_predefined,
            place: Place::new(definition.span, sources),
            body: Place::new(definition.body, sources),
            id: definition.id,
            file,
            name_offset,
        })
    }

    /// Every macro definition, in order, even if it was undone later.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let unit = Unit::from_source("a.c", "#define MAX(a, b) (a > b ? a : b)", &Options::default());
    /// let max = unit.macros().find(|definition| definition.place.is_in_main_file()).unwrap();
    /// assert_eq!((max.name, max.parameters), ("MAX", Some(vec!["a", "b"])));
    /// assert_eq!(max.body.text(), "(a > b ? a : b)");
    /// ```
    pub fn macros(&self) -> impl Iterator<Item = Macro<'_>> {
        self.analysis.directives.reexpander.macros.ids().filter_map(|id| self.definition(id))
    }

    /// Every replacement of a macro, each before those in its arguments and its body.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let unit = Unit::from_source("a.c", "#define TWICE(x) (2 * x)\nint n = TWICE(21);", &Options::default());
    /// let call = unit.macro_uses().next().unwrap();
    /// assert_eq!((call.place().text(), call.expansion().as_str()), ("TWICE(21)", "(2 * 21)"));
    /// assert_eq!(call.definition().unwrap().place.line(), 1);
    /// ```
    pub fn macro_uses(&self) -> impl Iterator<Item = MacroUse<'_>> {
        let sources = &self.analysis.sources;
        // The compiler itself includes a system header, which nobody has asked for.
        let is_implicit = |file: &crate::base::source::SourceFile| {
            let is_from_flags = |span: Span| sources.file_at(span.start).is_predefined;
            file.is_predefined || file.is_system && file.included_from.is_some_and(is_from_flags)
        };
        let written =
            sources.expansions().iter().filter(move |it| !is_implicit(sources.file_at(it.call.start)));
        written.map(|expansion| MacroUse { unit: self, expansion })
    }

    /// The `#undef`s of the unit and of its headers, in order.
    pub fn undefs(&self) -> impl Iterator<Item = Undef<'_>> {
        self.analysis.directives.reexpander.macros.removals().filter_map(|(name, location)| {
            let name = self.analysis.names.resolve(name);
            let (file, offset) = self.file_and_offset(location);
            let place = file.place(offset..offset + name.len());
            (place.text() == name && !file.source().is_predefined).then_some(Undef { name, place })
        })
    }
}

impl<'u> SourceFile<'u> {
    /// The macros that are defined at an offset, the latest first.
    pub fn macros_at(self, offset: usize) -> impl Iterator<Item = Macro<'u>> {
        let analysis = &self.unit.analysis;
        let mut seen = FxHashSet::default();
        let changes =
            analysis.directives.reexpander.macros.changes_before(self.location(offset), &analysis.sources);
        changes
            .filter(move |(name, _)| seen.insert(*name))
            .filter_map(|(_, meaning)| self.unit.definition(meaning?))
    }

    /// The macro that `name` stands for at an offset.
    pub fn macro_at(self, name: &str, offset: usize) -> Option<Macro<'u>> {
        let analysis = &self.unit.analysis;
        let name = self.unit.analysis.names.find(name)?;
        let mut changes =
            analysis.directives.reexpander.macros.changes_before(self.location(offset), &analysis.sources);
        let (_, definition, ..) = changes.find(|&(changed, ..)| changed == name)?;
        self.unit.definition(definition?)
    }
}

impl<'u> Macro<'u> {
    /// The place of its name alone.
    pub fn name_place(&self) -> Place {
        let Macro { file, name_offset: offset, .. } = *self;
        file.place(offset..offset + self.name.len())
    }

    /// The value of an object-like macro that is a constant expression or a string.
    ///
    /// Other macros have the meaning that they have where this one's definition ends, and names have theirs at
    /// the end of the unit. The first call for a unit takes about as long as checking it did.
    ///
    /// ```
    /// use cfront::{Options, Unit, Value};
    ///
    /// let unit = Unit::from_source("a.c", "#define MASK (BIT - 1)\n#define BIT (1ul << 4)", &Options::default());
    /// let mask = unit.macros().find(|definition| definition.name == "MASK").unwrap();
    /// assert_eq!(mask.value(), Some(Value::Integer(15)));
    /// assert_eq!(mask.ty().unwrap().to_string(), "unsigned long");
    /// ```
    pub fn value(&self) -> Option<Value> {
        self.expression()?.value()
    }

    /// The type of an object-like macro that is an expression. It is found as the [`value`](Macro::value) is.
    pub fn ty(&self) -> Option<Type<'u>> {
        self.expression()?.ty()
    }

    fn expression(&self) -> Option<Node<'u>> {
        if self.parameters.is_some() || self.body.text().is_empty() {
            return None;
        }
        let own = self.file.unit;
        let values = own.index.macro_values.get_or_init(|| {
            let (analysis, expressions) = with_macro_values(&own.analysis, &own.options);
            let unit = Unit {
                analysis,
                index: Index::default(),
                options: own.options.clone(),
                serial: own.serial,
                top: None,
                preamble: None,
            };
            Box::new(MacroValues { unit, expressions: expressions.into_iter().collect() })
        });
        Some(Node::new(&values.unit, *values.expressions.get(&self.id)?))
    }
}

impl<'u> MacroUse<'u> {
    /// The macro's name.
    pub fn name(self) -> &'u str {
        self.unit.analysis.sources.macro_name(self.expansion)
    }

    /// The call with its arguments. If another macro's body holds it, this is the outermost call.
    pub fn place(self) -> Place {
        Place::new(self.expansion.call, &self.unit.analysis.sources)
    }

    /// Whether the body of another macro spelled its name.
    pub fn is_from_macro(self) -> bool {
        self.expansion.call.start.is_in_macro()
    }

    /// Where the characters of its name stand, which may be in another `#define`. A name that `##` made stands nowhere.
    pub fn name_spelling(self) -> Option<Place> {
        let start = self.unit.analysis.sources.spelled_at(self.expansion.call.start);
        let (file, offset) = self.unit.file_and_offset(start);
        let is_in_name = |next: char| next.is_alphanumeric() || "_$".contains(next);
        let word = file.text().get(offset..)?.split(|next| !is_in_name(next)).next()?;
        (word == self.name()).then(|| file.place(offset..offset + word.len()))
    }

    /// The `#define` that it obeys.
    pub fn definition(self) -> Option<Macro<'u>> {
        let macros = &self.unit.analysis.directives.reexpander.macros;
        self.unit.definition(macros.defined_at(self.expansion.definition)?)
    }

    /// What its [`place`](MacroUse::place) has become, with every macro replaced. It is empty in a directive.
    /// It takes one pass over the unit's tokens.
    pub fn expansion(self) -> String {
        let names = &self.unit.analysis.names;
        let sources = &self.unit.analysis.sources;
        let call = sources.span_in_file(self.expansion.call);
        let is_inside = |token: &&Token| {
            let Span { start, end } = sources.span_in_file(token.span());
            call.start <= start && end <= call.end && token.length > 0
        };
        let mut text = String::new();
        let mut previous = "";
        for token in
            self.unit.analysis.tokens.iter().skip_while(|token| !is_inside(token)).take_while(is_inside)
        {
            let word = token.spelling(names);
            let is_apart =
                !previous.is_empty() && (token.flags.contains(Flags::SPACE) || would_join(previous, word));
            text.extend([if is_apart { " " } else { "" }, word]);
            previous = word;
        }
        text
    }
}

impl fmt::Debug for MacroUse<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} at {}", self.name(), self.place())
    }
}
