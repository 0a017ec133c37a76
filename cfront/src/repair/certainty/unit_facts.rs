//! What the whole unit says about a fix. A slip happens once, but a definition that is missing shows in
//! many places, and seldom alone.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{FixFacts, Sign};
use crate::base::diagnostic::kinds::reading::ErrorDirective;
use crate::base::diagnostic::kinds::semantic::{
    ImplicitFunction, ImplicitFunctionInC90, NoMember, Undeclared, UndefinedLabel, UnknownType,
};
use crate::base::diagnostic::{Level, Report};
use crate::compilation::Compilation;
use crate::lex::Symbol;
use crate::lex::TokenKind::Identifier;
use crate::parse::Parsed;
use crate::repair::rank::Shape;
use crate::sema::header_of;

/// A name of at most so many letters, such as `i`, stands in many functions without being the same.
const SHORT_NAME: usize = 2;

/// An error or an unknown name within so many tokens of another error may share its cause.
const NEAR: u32 = 16;

/// The name that a report calls unknown.
pub(in crate::repair) fn name_in(report: &Report) -> Option<Symbol> {
    macro_rules! first {
        ($($kind:ident)*) => { None$(.or_else(|| Some(report.get::<$kind>()?.name)))* };
    }
    first!(Undeclared UnknownType NoMember UndefinedLabel ImplicitFunction ImplicitFunctionInC90)
}

/// Where an unknown name stands.
#[derive(Default)]
struct Uses {
    /// In the tokens as they were parsed, or where a syntax repair has replaced it.
    count: usize,
    first: Option<u32>,
    last: u32,
    is_short: bool,
    is_standard: bool,
    /// It is a type, or is spelled as a macro or a library's name is. So a definition is likely to be missing.
    is_from_outside: bool,
}

#[derive(Default)]
pub(in crate::repair) struct UnitFacts {
    unknown: FxHashMap<Symbol, Uses>,
    /// How many of those the standard library does not have.
    foreign: usize,
    /// How many of those again stand more than once.
    recurring: usize,
    /// How many are from outside, and whether another error shows that the unit lacks its flags or its headers.
    from_outside: usize,
    has_context_error: bool,
    /// The positions at which the external declarations end.
    ends: Vec<u32>,
    fingerprints: Vec<(Shape, Symbol)>,
    /// The positions of the errors, and of the unknown names that the standard library does not have, in order.
    errors: Vec<u32>,
    mentions: Vec<(u32, Symbol)>,
}

impl UnitFacts {
    /// `reports` are the checker's, and `repairs` those of the syntax errors.
    pub fn new<'a>(
        reports: &[Report],
        repairs: impl Iterator<Item = &'a FixFacts>,
        parsed: &Parsed,
        compilation: &Compilation,
    ) -> UnitFacts {
        let names = &compilation.names;
        let errors = reports.iter().filter(|report| report.kind().level == Level::Error);
        let mut unit =
            UnitFacts { errors: errors.map(|report| report.position).collect(), ..UnitFacts::default() };
        unit.has_context_error = compilation.reports.iter().any(|it| it.is::<ErrorDirective>());
        for name in reports.iter().filter_map(|report| Some(report.get::<UnknownType>()?.name)) {
            unit.unknown.entry(name).or_default().is_from_outside = true;
        }
        for facts in repairs {
            unit.errors.push(facts.position);
            unit.fingerprints.extend(facts.fingerprint);
            if let Some(name) = facts.name {
                let uses = unit.unknown.entry(name).or_default();
                uses.add(facts.position);
                uses.is_from_outside |= facts.takes_for_type;
            }
        }
        unit.errors.sort_unstable();
        reports.iter().filter_map(name_in).for_each(|name| _ = unit.unknown.entry(name).or_default());
        if !unit.errors.is_empty() || !unit.unknown.is_empty() {
            let declarations = parsed.tree.external_declarations().iter();
            unit.ends = declarations.map(|&id| parsed.tree[id].range.end).collect();
        }
        if unit.unknown.is_empty() {
            return unit;
        }
        for (&name, uses) in &mut unit.unknown {
            let text = names.resolve(name);
            uses.is_short = text.len() <= SHORT_NAME;
            uses.is_standard = header_of(text).is_some();
            unit.foreign += usize::from(!uses.is_standard);
            let is_capitals = text.len() > SHORT_NAME && !text.contains(char::is_lowercase);
            uses.is_from_outside = !uses.is_standard
                && (uses.is_from_outside || is_capitals || text.ends_with("_t") || text.starts_with("__"));
            unit.from_outside += usize::from(uses.is_from_outside);
        }
        for (position, token) in (0..).zip(&parsed.tokens).filter(|(_, token)| token.kind == Identifier) {
            if let Some(uses) = unit.unknown.get_mut(&token.symbol) {
                uses.add(position);
                unit.mentions.extend((!uses.is_standard).then_some((position, token.symbol)));
            }
        }
        unit.recurring = unit.unknown.values().filter(|uses| uses.recurs()).count();
        unit
    }

    pub(in crate::repair) fn unknown_names(&self) -> Vec<Symbol> {
        self.unknown.keys().copied().collect()
    }

    /// Whether something other than the error that a fix is for looks like missing context.
    pub(in crate::repair) fn lacks_context(&self, facts: &FixFacts) -> bool {
        let own = self.uses(facts.name).is_some_and(|uses| uses.is_from_outside);
        self.has_context_error || self.from_outside > usize::from(own)
    }

    fn uses(&self, name: Option<Symbol>) -> Option<&Uses> {
        self.unknown.get(&name?)
    }

    /// The unknown names but this one, leaving out those of the standard library.
    fn others(&self, name: Option<Symbol>) -> usize {
        self.foreign - usize::from(self.uses(name).is_some_and(|uses| !uses.is_standard))
    }

    pub(super) fn is_only_unknown(&self, name: Option<Symbol>) -> bool {
        self.others(name) == 0
    }

    pub(in crate::repair) fn declaration_at(&self, position: u32) -> Range<u32> {
        let index = self.ends.partition_point(|&end| end <= position);
        self.ends[..index].last().copied().unwrap_or(0)..self.ends.get(index).copied().unwrap_or(u32::MAX)
    }

    fn is_used_elsewhere(&self, uses: &Uses, position: u32) -> bool {
        let own = self.declaration_at(position);
        uses.first.is_some_and(|first| !own.contains(&first) || !own.contains(&uses.last))
    }

    /// Whether the fix gives up a name that other declarations use too.
    pub(super) fn recurs(&self, facts: &FixFacts) -> bool {
        let uses =
            self.uses(facts.name).filter(|uses| facts.replaces_name && uses.count > 1 && !uses.is_short);
        uses.is_some_and(|uses| self.is_used_elsewhere(uses, facts.position))
    }

    pub(super) fn signs(&self, facts: &FixFacts) -> [(Sign, f32); 9] {
        let uses = self.uses(facts.name);
        let position = facts.position;
        let twins = self.fingerprints.iter().filter(|&&other| Some(other) == facts.fingerprint).count();
        let near = position.saturating_sub(NEAR)..position + NEAR;
        let errors_before = |end: u32| self.errors.partition_point(|&error| error < end);
        let from_near = &self.mentions[self.mentions.partition_point(|&(at, _)| at < near.start)..];
        let mut names_near = from_near.iter().take_while(|&&(at, _)| at < near.end);
        let log = |count: usize| (count.min(20) as f32).ln_1p();
        [
            (Sign::NameUses, log(uses.map_or(0, |uses| uses.count.saturating_sub(1)))),
            (
                Sign::NameUsedEarlier,
                f32::from(uses.is_some_and(|uses| uses.first.is_some_and(|first| first + 2 < position))),
            ),
            (
                Sign::NameUsedElsewhere,
                f32::from(uses.is_some_and(|uses| self.is_used_elsewhere(uses, position))),
            ),
            (Sign::OtherUnknownNames, f32::from(self.others(facts.name) > 0)),
            (Sign::OtherRecurringNames, log(self.recurring - usize::from(uses.is_some_and(Uses::recurs)))),
            (Sign::UnknownNameNear, f32::from(names_near.any(|&(_, name)| Some(name) != facts.name))),
            (Sign::OtherErrors, f32::from(self.errors.len() > 1)),
            (Sign::ErrorsNear, f32::from(errors_before(near.end) - errors_before(near.start) > 1)),
            (Sign::SameErrorAgain, f32::from(twins > 1)),
        ]
    }
}

impl Uses {
    fn recurs(&self) -> bool {
        self.count > 1 && !self.is_standard
    }

    fn add(&mut self, position: u32) {
        self.count += 1;
        self.first = Some(self.first.map_or(position, |first| first.min(position)));
        self.last = self.last.max(position);
    }
}
