//! How the checker makes a report.

use std::sync::Arc;

use super::conversion::Purpose;
use super::pass::Pass;
use crate::ast::{Id, Located, Name, TokenRange};
use crate::base::diagnostic::kinds::semantic as kinds;
use crate::base::diagnostic::{Declared, Detail, Kind, Level, Problem, Report};
use crate::lex::Symbol;
use crate::sema::model::scope::{Entity, Traits};
use crate::sema::model::types::Type;
use crate::toolchain::options::{Feature, Standard};

/// `report!(self, place, Kind { field, field: value })`. No type is spelled unless the report is wanted.
macro_rules! report {
    ($($all:tt)*) => {{
        _ = reported!($($all)*);
    }};
}

/// As `report!`, and gives whether the report is shown, so that more can be added to it.
macro_rules! reported {
    ($pass:expr, $place:expr, $kind:ident $({ $($field:ident $(: $value:expr)?),* $(,)? })? $(,)?) => {{
        use $crate::base::diagnostic::kinds::semantic::$kind as Kind;
        let range = $crate::ast::Located::range($place, $pass.tree);
        let ($($($field,)*)?) = ($($(reported!(@value $field $($value)?),)*)?);
        let is_echo = false $($(|| $crate::sema::check::reporting::Argument::is_error(&$field))*)?;
        !is_echo && $pass.report(Kind::KIND, range, &|_pass| {
            std::sync::Arc::new(Kind $({ $($field: $crate::sema::check::reporting::Fill::fill($field, _pass)),* })?)
        })
    }};
    (@value $field:ident) => { $field };
    (@value $field:ident $value:expr) => { $value };
}

/// A value that the checker gives for a field of a problem.
pub(in crate::sema) trait Argument: Copy {
    /// The error type shows that an earlier report has told the cause.
    fn is_error(&self) -> bool {
        false
    }
}

/// Turns an argument into the field's type.
pub(in crate::sema) trait Fill<Field>: Argument {
    fn fill(self, pass: &Pass) -> Field;
}

impl Argument for &str {}
impl Argument for Name {}
impl Argument for Purpose {}

impl Argument for Type {
    fn is_error(&self) -> bool {
        Type::is_error(*self)
    }
}

impl Fill<String> for &str {
    fn fill(self, _: &Pass) -> String {
        self.to_owned()
    }
}

impl Fill<Symbol> for Name {
    fn fill(self, _: &Pass) -> Symbol {
        self.symbol
    }
}

impl Fill<String> for Name {
    fn fill(self, pass: &Pass) -> String {
        pass.text(self).to_owned()
    }
}

/// A type is spelled at once, because a rollback may take it out of the table.
impl Fill<String> for Type {
    fn fill(self, pass: &Pass) -> String {
        pass.types.quote(self, pass.context.names)
    }
}

impl Fill<String> for Purpose {
    fn fill(self, pass: &Pass) -> String {
        match self {
            Purpose::Assignment => "assignment".to_owned(),
            Purpose::Initialization => "initialization".to_owned(),
            Purpose::Return => "`return`".to_owned(),
            Purpose::Argument(number, callee) => format!("argument {number} of {}", pass.callee_name(callee)),
        }
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Argument for $number {}

        impl Fill<i128> for $number {
            fn fill(self, _: &Pass) -> i128 {
                self.into()
            }
        }
    )*};
}
numbers!(i128 u64 u32);

impl Pass<'_> {
    /// A place for a fault that is the user's though a system header's macro starts the phrase, as
    /// in `BUFSIZ * n`. It starts at the user's first token, which may be the one after the phrase.
    #[cold]
    pub fn users_part(&self, place: impl Located) -> TokenRange {
        let range = place.range(self.tree);
        let sources = self.context.sources;
        let is_users = |&at: &u32| {
            self.tokens
                .get(at as usize)
                .is_some_and(|token| !sources.is_system(sources.spelled_at(token.location)))
        };
        (range.start..=range.end)
            .find(is_users)
            .map_or(range, |start| TokenRange::new(start, range.end.max(start + 1)))
    }

    /// Whether reports of a kind might be shown, so that it is worth looking for them.
    #[inline]
    pub fn wants(&self, kind: &Kind) -> bool {
        !(self.extension && kind.level == Level::Pedantic) && self.context.policies.wants(kind)
    }

    /// Returns whether the report is shown.
    #[cold]
    pub fn report(
        &mut self,
        kind: &'static Kind,
        range: TokenRange,
        problem: &dyn Fn(&Pass) -> Arc<dyn Problem>,
    ) -> bool {
        if !self.wants(kind)
            || self.context.is_explicable(kind, range.start)
            || self.context.has_placeholder(range)
        {
            return false;
        }
        let report = Report::of_shared(problem(self), self.context.span(range), range.start);
        let is_shown = self.context.policies.severity(&report, self.context.sources).is_some();
        self.reports.extend(is_shown.then_some(report));
        is_shown
    }

    /// Adds another place to the last report.
    pub fn relate(&mut self, place: impl Located, detail: impl Into<Detail>) {
        let span = self.context.span(place.range(self.tree));
        if let Some(report) = self.reports.last_mut() {
            report.related(span, detail);
        }
    }

    /// Points the last report at an entity's declaration.
    pub fn relate_entity(&mut self, id: Id<Entity>) {
        let Entity { name, traits, .. } = self.scopes.entities[id];
        let how = match traits {
            _ if traits.contains(Traits::IMPLICIT) => Declared::ByCall,
            _ if traits.contains(Traits::BUILTIN) => return,
            _ if traits.contains(Traits::DEFINED) => Declared::WithDefinition,
            _ => Declared::Plainly,
        };
        self.relate(name, Detail::Declaration(name.symbol, how));
    }

    /// Adds a note to the last report.
    pub fn note(&mut self, detail: impl Into<Detail>) {
        if let Some(report) = self.reports.last_mut() {
            report.note(detail);
        }
    }

    /// Reports a feature that the chosen standard does not have yet.
    #[inline]
    pub fn needs(&mut self, standard: Standard, place: impl Located, feature: &str) {
        if self.standard < standard {
            report!(self, place, NeedsStandard { standard: &*standard.to_string(), feature });
        }
    }

    /// Reports a form that the dialect does not read at all, and otherwise one that its standard lacks.
    #[cold]
    pub fn needs_feature(&mut self, feature: Feature, standard: Standard, place: impl Located, what: &str) {
        if self.allows(feature) {
            self.needs(standard, place, what);
        } else {
            self.lacks(feature, place, what);
        }
    }

    /// Reports a form that only other dialects read.
    #[cold]
    pub fn lacks(&mut self, feature: Feature, place: impl Located, what: &str) {
        let dialect = self.context.options.dialect.nearest_with(feature);
        report!(self, place, OtherDialect { dialect: &*dialect, feature: what });
    }

    /// As `gnu_before_c23`, for a form that older compilers do not read.
    pub fn gnu_feature(&mut self, feature: Feature, place: impl Located, what: &str) {
        if self.allows(feature) {
            self.gnu_before_c23(place, what);
        } else {
            self.lacks(feature, place, what);
        }
    }

    /// Reports a feature that only GNU C had before C2y.
    #[inline]
    pub fn gnu_before_c2y(&mut self, place: impl Located, feature: &str) {
        if self.standard < Standard::C2y {
            self.gnu(place, feature);
        }
    }

    /// Reports a feature that only GNU C had before C23.
    #[inline]
    pub fn gnu_before_c23(&mut self, place: impl Located, feature: &str) {
        if self.standard < Standard::C23 {
            self.gnu(place, feature);
        }
    }

    /// Reports a feature that only GNU C has.
    #[inline]
    pub fn gnu(&mut self, place: impl Located, feature: &str) {
        if self.wants(kinds::GnuExtension::KIND) {
            report!(self, place, GnuExtension { feature });
        }
    }
}
