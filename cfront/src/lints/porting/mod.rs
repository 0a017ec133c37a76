//! Fixes for old code that a newer compiler refuses: what gcc 14 made errors, and what C23 took away.
//!
//! The checker has made the reports. A port reads the checked model, as a lint does, and adds the edit. A sure port
//! keeps the program's meaning. One for a wrong pointer or integer names a likely cause, and is never a cast.

mod definition;
mod mismatch;
mod old_style;
mod prototypes;
mod returns;
mod retype;
#[cfg(test)]
mod tests;

use super::prelude::*;
use crate::base::diagnostic::kinds::semantic::OldStyleInC23;
use crate::base::diagnostic::{Certainty, Change, Level, Report, Severity, Suggestion};
use crate::sema::{self, Model};
use crate::toolchain::options::Feature;

/// So many reports of a unit get a port. The next run of `cfront fix` takes the next ones.
const MOST_PORTED: usize = 200;

/// Whether a report is about code that older compilers accept and this one does not.
pub(crate) fn concerns(report: &Report, unit: sema::Context) -> bool {
    let is_refused = || unit.policies.severity(report, unit.sources) == Some(Severity::Error);
    let is_default =
        || unit.policies.for_report(report, unit.sources).note_on_default(report.kind()).is_some();
    match report.kind().level {
        Level::Tolerated => report.is::<OldStyleInC23>() || is_default() && is_refused(),
        Level::Error => unit.options.dialect.allows(Feature::EMPTY_PROTOTYPES),
        _ => false,
    }
}

/// Gives the checker's reports their ports. After a syntax error, the tree may not be what the author meant.
pub(crate) fn suggest(reports: &mut [Report], unit: sema::Context, model: Model, has_syntax_error: bool) {
    let wanted = |report: &&mut Report| {
        report.suggestions.is_empty() && !unit.sources.is_system(report.span.start) && concerns(report, unit)
    };
    let scope = [];
    let cx = &Context::new(unit, model, &scope);
    for report in reports.iter_mut().filter(wanted).take(MOST_PORTED) {
        let mut ports = ports(cx, report);
        if has_syntax_error || unit.unknown_from.is_some() {
            ports.iter_mut().for_each(|port| port.certainty = Certainty::Guess);
        }
        let is_from_c23 = report.kind().level == Level::Error || report.is::<OldStyleInC23>();
        if is_from_c23 && !ports.is_empty() {
            report.note(unit.options.dialect.way_back_from_c23());
        }
        report.suggestions = ports;
    }
}

fn ports(cx: &Context, report: &Report) -> Vec<Suggestion> {
    let at = report.position;
    let port = match report.kind().code {
        "implicit-function" => prototypes::declare(cx, report),
        "implicit-int" | "no-specifiers" | "missing-type" => {
            old_style::modernize(cx, at).or_else(|| old_style::write_int(cx, at))
        }
        "old-style-in-c23" | "other-dialect" => old_style::modernize(cx, at),
        "argument-count" | "conflicting-types" => prototypes::give_parameters(cx, report),
        "chained-relation" => unchain(cx, at),
        "return-mismatch" => returns::port(cx, at),
        "int-conversion" | "incompatible-pointer" | "incompatible-types" => {
            return mismatch::ports(cx, report);
        }
        _ => None,
    };
    Vec::from_iter(port)
}

/// `a < b < c`, whose second operator is at a position, becomes `a < b && b < c`.
fn unchain(cx: &Context, position: u32) -> Option<Suggestion> {
    let operation = around::<Expr>(cx, position).find_map(|id| cx.operation(id))?;
    let middle = cx.operation(operation.left).map(|inner| inner.right).filter(|&id| !cx.has_effect(id))?;
    guess(
        cx,
        "compare each pair, with `&&` between",
        [cx.insert_after(middle, format!(" && {}", cx.source(middle)?))],
    )
}

/// A guess of these changes, if all can be made in one file of the user's.
fn guess(
    cx: &Context,
    description: impl Into<String>,
    changes: impl IntoIterator<Item = Option<Change>>,
) -> Option<Suggestion> {
    let mut changes: Vec<Change> = changes.into_iter().collect::<Option<_>>()?;
    changes.sort_by_key(|change| change.span.start);
    let sources = cx.unit.sources;
    let start = changes.first()?.span.start;
    let is_apart = changes.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start);
    let is_in_one_file =
        changes.iter().all(|change| sources.file_id(change.span.start) == sources.file_id(start));
    (is_apart && is_in_one_file && !sources.is_system(start))
        .then(|| Suggestion::of_changes(description, changes))
}

/// The external declaration that holds a position.
fn external_at(cx: &Context, position: u32) -> Option<Declaration> {
    let all = cx.tree.external_declarations();
    Some(cx.tree[*all.get(all.partition_point(|&id| cx.tree[id].range.end <= position))?])
}

/// The nodes of one kind that hold a position, the innermost first.
fn around<T: Node>(cx: &Context, position: u32) -> impl Iterator<Item = Id<T>>
where
    Id<T>: Located,
{
    let near = external_at(cx, position).into_iter().flat_map(|whole| cx.tree.within::<T>(whole.range));
    near.filter(move |id| id.range(cx.tree).positions().contains(&(position as usize)))
}

/// Each call of the function with this name, with its arguments.
fn calls_of(cx: &Context, name: Symbol) -> impl Iterator<Item = (Id<Expr>, List<Expr>)> {
    cx.all::<Expr>().filter_map(move |id| match cx.tree[id].kind {
        ExprKind::Call { callee, arguments } => {
            let function = cx.entity(callee).filter(|it| it.kind == EntityKind::Function)?;
            (function.name.symbol == name).then_some((id, arguments))
        }
        _ => None,
    })
}
