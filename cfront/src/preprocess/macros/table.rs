//! The table of macros. It keeps its history, so it can be wound to any point of the unit.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::builtin::Builtin;
use crate::base::source::{Location, SourceMap, Span};
use crate::lex::{Symbol, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MacroId(std::num::NonZeroU32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Object,
    /// The count includes the variadic parameter, which is the last.
    Function {
        parameters: u16,
        variadic: bool,
    },
    Builtin(Builtin),
}

#[derive(Clone, Debug)]
pub(crate) struct Macro {
    pub name: Symbol,
    pub form: Form,
    /// From the name to the end of the body.
    pub span: Span,
    /// In `Macros::tokens`, where the names of the parameters stand just before it.
    pub body: Range<u32>,
    /// Where the name stood when the body was read, which may have been for another unit.
    pub origin: Location,
    /// Where there is a `Memo`, a digest of the definition.
    pub identity: u64,
    pub pastes: bool,
    /// It is being replaced, so its name is not (C17 6.10.3.4p2).
    pub busy: bool,
}

/// A `#define`, for the library's users.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub id: MacroId,
    pub name: Symbol,
    /// The names of the parameters, with `__VA_ARGS__` for `...`.
    pub parameters: Option<Vec<Symbol>>,
    pub is_variadic: bool,
    /// From the name to the end of the body.
    pub span: Span,
    pub body: Span,
}

/// A change of one name's meaning. `other` is the meaning that is not now in the table.
#[derive(Clone, Debug)]
struct Event {
    name: Symbol,
    meaning: Option<MacroId>,
    other: Option<MacroId>,
    at: Location,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Macros {
    pub tokens: Vec<Token>,
    all: Vec<Macro>,
    by_name: Vec<Option<MacroId>>,
    history: Vec<Event>,
    /// How many events the table reflects.
    time: usize,
    /// It is built on demand, once all are defined.
    by_place: OnceLock<FxHashMap<Location, MacroId>>,
}

/// The lengths of the tables at one moment.
#[derive(Clone, Copy, Debug)]
pub(in crate::preprocess) struct Mark([usize; 3]);

impl Macros {
    /// With room for the predefined macros and those of a few system headers.
    pub(in crate::preprocess) fn new() -> Macros {
        let tokens = Vec::with_capacity(8_000);
        let all = Vec::with_capacity(2_000);
        let history = Vec::with_capacity(2_000);
        Macros { tokens, all, history, by_name: Vec::with_capacity(4_000), ..Macros::default() }
    }

    pub(in crate::preprocess) fn mark(&self) -> Mark {
        Mark([self.tokens.len(), self.all.len(), self.history.len()])
    }

    pub(in crate::preprocess) fn rollback(&mut self, Mark([tokens, all, history]): Mark) {
        self.wind_to_time(history);
        self.tokens.truncate(tokens);
        self.all.truncate(all);
        self.history.truncate(history);
        self.by_place.take();
    }

    /// Forgets the macros, and keeps the tokens of their bodies for the next unit.
    pub(in crate::preprocess) fn clear(&mut self) {
        self.by_name.fill(None);
        self.time = 0;
        self.rollback(Mark([self.tokens.len(), 0, 0]));
    }

    /// How many changes the table reflects.
    pub(in crate::preprocess) fn time(&self) -> usize {
        self.time
    }

    /// The macro that the last change defined.
    pub(in crate::preprocess) fn latest(&self) -> Option<&Macro> {
        Some(&self[self.history.last()?.meaning?])
    }

    #[inline(always)]
    pub fn find(&self, name: Symbol) -> Option<MacroId> {
        self.by_name.get(name.index()).copied().flatten()
    }

    pub fn is_defined(&self, name: Symbol) -> bool {
        self.find(name)
            .is_some_and(|id| !matches!(self[id].form, Form::Builtin(builtin) if builtin.is_hidden()))
    }

    pub fn add(&mut self, definition: Macro) -> Option<MacroId> {
        self.all.push(definition);
        std::num::NonZeroU32::new(self.all.len() as u32).map(MacroId)
    }

    pub fn bind(&mut self, name: Symbol, meaning: Option<MacroId>, at: Location) {
        if self.by_name.len() <= name.index() {
            self.by_name.resize(name.index() + 1_000, None);
        }
        let other = std::mem::replace(&mut self.by_name[name.index()], meaning);
        self.history.push(Event { name, meaning, other, at });
        self.time += 1;
    }

    /// How many events have happened when the unit reaches `location`.
    fn time_at(&self, location: Location, sources: &SourceMap) -> usize {
        // Just after it, because what is predefined counts as included at the very start.
        let mut order = sources.reading_order(location);
        order.last_mut().into_iter().for_each(|last| *last = last.plus(1));
        self.history.partition_point(|event| sources.reading_order(event.at) <= order)
    }

    /// Makes the table what it was when the unit reached `location`.
    pub fn wind_to(&mut self, location: Location, sources: &SourceMap) {
        self.wind_to_time(self.time_at(location, sources));
    }

    pub fn wind_to_time(&mut self, time: usize) {
        while self.time != time {
            let index = if self.time < time { self.time } else { self.time - 1 };
            let event = &mut self.history[index];
            std::mem::swap(&mut self.by_name[event.name.index()], &mut event.other);
            self.time = if self.time < time { index + 1 } else { index };
        }
    }

    /// The parameters' names, then the body.
    pub fn spelled(&self, definition: &Macro) -> (&[Token], &[Token]) {
        let count =
            if let Form::Function { parameters, .. } = definition.form { parameters.into() } else { 0 };
        self.tokens[definition.body.start as usize - count..definition.body.end as usize].split_at(count)
    }

    /// Every macro that has been defined, in order.
    pub fn ids(&self) -> impl Iterator<Item = MacroId> + use<> {
        (1..=self.all.len() as u32).filter_map(std::num::NonZeroU32::new).map(MacroId)
    }

    /// The present definition of a name, and the tokens of its body.
    pub fn definition_of(&self, name: Symbol) -> Option<(Definition, &[Token])> {
        let id = self.find(name)?;
        Some((self.describe(id)?, self.spelled(&self[id]).1))
    }

    /// Each change of a name's meaning up to `location`, the latest first.
    pub fn changes_before(
        &self,
        location: Location,
        sources: &SourceMap,
    ) -> impl Iterator<Item = (Symbol, Option<MacroId>)> {
        self.history[..self.time_at(location, sources)].iter().rev().map(|event| (event.name, event.meaning))
    }

    /// The macro whose name stands at `location` in its `#define`.
    pub fn defined_at(&self, location: Location) -> Option<MacroId> {
        let by_place = self.by_place.get_or_init(|| self.ids().map(|id| (self[id].span.start, id)).collect());
        by_place.get(&location).copied()
    }

    /// The names that lose their meaning, and where.
    pub fn removals(&self) -> impl Iterator<Item = (Symbol, Location)> {
        self.history.iter().filter(|event| event.meaning.is_none()).map(|event| (event.name, event.at))
    }

    /// Each object-like macro with the last time at which it is defined, in the order of those times.
    pub fn last_times(&self) -> Vec<(MacroId, usize)> {
        let mut next_change = FxHashMap::default();
        let mut times = Vec::new();
        for (time, event) in self.history.iter().enumerate().rev() {
            let end = next_change.insert(event.name, time).unwrap_or(self.history.len());
            times.extend(event.meaning.filter(|&id| self[id].form == Form::Object).map(|id| (id, end)));
        }
        times.sort_by_key(|&(_, time)| time);
        times
    }

    /// A builtin has no definition.
    pub fn describe(&self, id: MacroId) -> Option<Definition> {
        let definition = Some(&self[id]).filter(|found| !matches!(found.form, Form::Builtin(_)))?;
        let (parameters, body) = self.spelled(definition);
        let name = definition.name;
        let span = definition.span;
        Some(Definition {
            id,
            name,
            parameters: (definition.form != Form::Object)
                .then(|| parameters.iter().map(|name| name.symbol).collect()),
            is_variadic: matches!(definition.form, Form::Function { variadic: true, .. }),
            span,
            body: Span::new(body.first().map_or(span.end, |first| first.location), span.end),
        })
    }
}

impl std::ops::Index<MacroId> for Macros {
    type Output = Macro;

    #[inline(always)]
    fn index(&self, id: MacroId) -> &Macro {
        &self.all[id.0.get() as usize - 1]
    }
}

impl std::ops::IndexMut<MacroId> for Macros {
    #[inline(always)]
    fn index_mut(&mut self, id: MacroId) -> &mut Macro {
        &mut self.all[id.0.get() as usize - 1]
    }
}
