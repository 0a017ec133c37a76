//! What a rule may read, and how it reports.

use std::cell::RefCell;

use super::run::Scope;
use super::tables::Tables;
use crate::ast::{BinaryOperator, Expr, ExprKind, Id, Located, Name, Node, TokenRange};
use crate::base::diagnostic::{Change, Declared, Detail, Kind, Problem, Report, Suggestion};
use crate::base::limits;
use crate::base::source::Span;
use crate::sema::model::types::Type;
use crate::sema::{self, Model};
use crate::toolchain::options::Standard;

/// It dereferences to the model.
pub(super) struct Context<'a> {
    pub unit: sema::Context<'a>,
    model: Model<'a>,
    pub scope: &'a Scope,
    pub tables: Tables,
    reports: RefCell<Vec<Report>>,
}

impl<'a> std::ops::Deref for Context<'a> {
    type Target = Model<'a>;

    #[inline]
    fn deref(&self) -> &Model<'a> {
        &self.model
    }
}

/// A binary operator with its operands, or an assignment that applies one.
#[derive(Clone, Copy)]
pub(super) struct Operation {
    pub operator: BinaryOperator,
    pub left: Id<Expr>,
    pub right: Id<Expr>,
    /// The operator's token.
    pub at: TokenRange,
}

impl<'a> Context<'a> {
    pub fn new(unit: sema::Context<'a>, model: Model<'a>, scope: &'a Scope) -> Context<'a> {
        Context { unit, model, scope, tables: Tables::default(), reports: RefCell::default() }
    }

    /// The tokens of each run of external declarations that is looked at.
    pub fn runs(&self) -> impl Iterator<Item = TokenRange> + use<'a> {
        let tree = self.tree;
        self.scope.iter().filter(|run| !run.is_empty()).map(move |run| {
            let [first, last] =
                [run.start, run.end - 1].map(|index| tree[tree.external_declarations()[index]].range);
            TokenRange::new(first.start, last.end)
        })
    }

    /// The nodes of one kind in those runs.
    pub fn in_runs<T: Node>(&self) -> impl Iterator<Item = Id<T>> + use<'a, T>
    where
        Id<T>: Located,
    {
        let tree = self.tree;
        self.runs().flat_map(move |run| tree.within(run))
    }

    pub fn into_reports(self) -> Vec<Report> {
        self.reports.into_inner()
    }

    /// Makes a report, unless flags or pragmas turn it off there.
    #[cold]
    pub fn report(&self, place: impl Located, problem: impl Problem) -> Reported<'_, 'a> {
        let range = place.range(self.tree);
        self.report_span(self.unit.span(range), range, problem)
    }

    /// As `report`, for a fault that is the user's though a system header's macro starts the phrase.
    #[cold]
    pub fn report_use(&self, place: impl Located, problem: impl Problem) -> Reported<'_, 'a> {
        let range = place.range(self.tree);
        let sources = self.unit.sources;
        let span = self.unit.span(range);
        let is_foreign = sources.is_system(sources.spelled_at(span.start));
        self.report_span(if is_foreign { sources.span_in_file(span) } else { span }, range, problem)
    }

    /// As `report`, for a span that need not be made of the tokens in `range`.
    pub fn report_span(&self, span: Span, range: TokenRange, problem: impl Problem) -> Reported<'_, 'a> {
        let report = Report::new(problem, span, range.start);
        let is_shown = self.unit.policies.severity(&report, self.unit.sources).is_some()
            && self.is_checked(range.start)
            && !self.unit.is_explicable(report.kind(), range.start)
            && !self.unit.has_placeholder(range);
        let mut reports = self.reports.borrow_mut();
        reports.extend(is_shown.then_some(report));
        Reported { context: self, is_shown: is_shown && reports.len() <= limits::WARNINGS }
    }

    /// The level that flags, groups and pragmas give a warning at a place, such as 2 for `-Wformat=2`.
    pub fn level_of(&self, kind: &Kind, place: impl Located) -> u8 {
        self.unit.policies.at(place.range(self.tree).start).level_of(kind)
    }

    /// The same for a flag that is a group, or that is in none.
    pub fn level(&self, flag: &str, place: impl Located) -> u8 {
        self.unit.policies.at(place.range(self.tree).start).level(flag)
    }

    pub fn is_c90(&self) -> bool {
        self.unit.options.dialect.standard == Standard::C90
    }

    pub fn text(&self, name: Name) -> &'a str {
        self.unit.names.resolve(name.symbol)
    }

    /// A type in backquotes, for a message.
    pub fn quote(&self, ty: Type) -> String {
        self.types.quote(ty, self.unit.names)
    }

    #[inline]
    pub fn operation(&self, id: Id<Expr>) -> Option<Operation> {
        match self.tree[id].kind {
            ExprKind::Binary { operator, left, right }
            | ExprKind::Assignment { operator: Some(operator), target: left, value: right } => {
                Some(Operation { operator, left, right, at: TokenRange::at(self.tree[left].range.end) })
            }
            _ => None,
        }
    }
}

/// The report that was just made, so that more can be added to it.
#[derive(Clone, Copy)]
pub(super) struct Reported<'c, 'a> {
    context: &'c Context<'a>,
    pub is_shown: bool,
}

impl Reported<'_, '_> {
    fn change(self, change: impl FnOnce(&mut Report)) -> Self {
        if let Some(report) = self.context.reports.borrow_mut().last_mut()
            && self.is_shown
        {
            change(report);
        }
        self
    }

    /// Points at another place too.
    pub fn related(self, place: impl Located, detail: impl Into<Detail>) -> Self {
        let span = self.context.unit.span(place.range(self.context.tree));
        self.change(|report| _ = report.related(span, detail))
    }

    /// Points at the name in a declaration.
    pub fn declared(self, name: Name) -> Self {
        self.related(name, Detail::Declaration(name.symbol, Declared::Plainly))
    }

    /// Offers an edit that the author may have meant, if all its changes can be made.
    pub fn guess<const N: usize>(self, description: impl Into<String>, changes: [Option<Change>; N]) -> Self {
        self.fix(false, description, changes)
    }

    /// As `guess`, for an edit that may be sure. Its changes must be in the order of the text.
    pub fn fix<const N: usize>(
        self,
        is_sure: bool,
        description: impl Into<String>,
        changes: [Option<Change>; N],
    ) -> Self {
        let Some(changes) = changes.into_iter().collect::<Option<Vec<_>>>() else { return self };
        let file = |change: &Change| self.context.unit.sources.file_id(change.span.start);
        if !changes
            .windows(2)
            .all(|pair| pair[0].span.end <= pair[1].span.start && file(&pair[0]) == file(&pair[1]))
        {
            return self;
        }
        self.change(|report| {
            let is_sure = is_sure && report.suggestions.is_empty();
            report.suggest(Suggestion::of_changes(description, changes).sure_if(is_sure));
        })
    }
}
