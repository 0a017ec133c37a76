//! Explains errors whose cause is not where they show.
//!
//! The search takes each error for a slip at that place. There are two other explanations:
//!
//! - **A slip elsewhere.** `#define SIZE (MAX * 4))` makes an error at each `a[SIZE]`. A header without a guard
//!   makes one for each struct in it.
//! - **No slip.** `ssize_t n;` is right, but `-std=c99` hides the name. `enum e : char { … }` is right in C23.
//!
//! Each file here looks for one such cause, once the unit is checked. Most of them test their idea by reading the
//! whole unit again, with the definition edited or with the flag set. If the errors are then gone, one report
//! about the cause takes their place, and the fixes that the search had found for them are dropped.

mod cycle;
mod definition;
mod dialect;
mod else_if;
mod guard;
mod hidden_name;
mod library_name;
mod parameter_tag;
mod reread;

use crate::base::diagnostic::kinds::reading::HeaderNotFound;
use crate::base::diagnostic::{Certainty, Kind, Level, Report};
use crate::base::source::{Location, SourceMap};
use crate::compilation::Compilation;
use crate::lex::Symbol;
use crate::parse::Parsed;
use crate::preprocess::{Directives, Files};
use crate::repair::search::is_same;
use reread::{Line, Reread, Rereader};

/// A cause is looked for behind so many errors of a unit. `fix` comes to the others in a later round.
const MOST_EXAMINED: usize = 4;

/// The position of a syntax error's report, and the token at which parsing stopped.
pub(super) struct SyntaxError {
    pub position: u32,
    pub stop: Location,
}

/// A checked unit with all its reports.
struct Inquiry<'a, 'o> {
    /// The preprocessor's and the later stages'.
    reports: Vec<Report>,
    syntax_errors: Vec<SyntaxError>,
    /// The names that the checker or a syntax repair has found to be unknown.
    unknown_names: Vec<&'a str>,
    parsed: &'a Parsed,
    compilation: &'a Compilation<'o>,
    directives: &'a Directives,
    rereader: Rereader<'a>,
}

const CAUSES: &[fn(&mut Inquiry)] = &[
    else_if::explain,
    guard::included_twice,
    guard::shared,
    cycle::explain,
    parameter_tag::explain,
    library_name::explain,
    dialect::explain,
    hidden_name::explain,
    definition::explain,
];

/// Goes through the preprocessor's reports and the `later` ones. All are left in the compilation.
pub(super) fn explain(
    mut later: Vec<Report>,
    syntax_errors: Vec<SyntaxError>,
    unknown_names: &[Symbol],
    parsed: &Parsed,
    compilation: &mut Compilation,
    directives: &Directives,
    files: &Files,
) {
    later.retain(|report| compilation.reach.covers(report.position));
    let mut reports = std::mem::take(&mut compilation.reports);
    reports.extend(later);
    let rereader = Rereader::new(files, parsed, compilation, directives);
    let unknown_names = unknown_names.iter().map(|&name| compilation.names.resolve(name)).collect();
    let mut inquiry =
        Inquiry { reports, syntax_errors, unknown_names, parsed, compilation, directives, rereader };
    CAUSES.iter().for_each(|explain| explain(&mut inquiry));
    let is_mended =
        |report: &Report| report.suggestions.first().is_some_and(|fix| fix.certainty == Certainty::Sure);
    if inquiry.reports.iter().any(|report| report.is::<HeaderNotFound>() && !is_mended(report)) {
        inquiry.doubt_all_fixes();
    }
    compilation.reports = inquiry.reports;
}

fn is_error(report: &Report) -> bool {
    report.kind().level == Level::Error
}

impl<'a> Inquiry<'a, '_> {
    fn sources(&self) -> &'a SourceMap {
        &self.compilation.sources
    }

    /// The first few of the wanted reports that another reading could get to.
    fn first_reports(&self, is_wanted: impl Fn(&Report) -> bool) -> Vec<Report> {
        let first_syntax_error = self.syntax_errors.iter().map(|error| error.position).min();
        let is_reached = |report: &&Report| first_syntax_error.is_none_or(|first| report.position <= first);
        let mut wanted: Vec<&Report> =
            self.reports.iter().filter(is_reached).filter(|report| is_wanted(report)).collect();
        wanted.sort_by_key(|report| report.position);
        wanted.into_iter().take(MOST_EXAMINED).cloned().collect()
    }

    /// Whether an earlier cause has left the report standing.
    fn holds(&self, report: &Report) -> bool {
        self.reports.iter().any(|other| is_same(other, report))
    }

    fn syntax_error(&self, report: &Report) -> Option<&SyntaxError> {
        self.syntax_errors.iter().find(|error| error.position == report.position)
    }

    /// The lines on which a reading without repairs may find the error. A report may stand at its cause, and not
    /// where the error shows.
    fn lines_of(&self, report: &Report) -> Vec<Line> {
        let mut places = vec![report.span.start];
        if let Some(error) = self.syntax_error(report) {
            places.push(error.stop);
        } else if report.declaration().is_none() {
            places.extend(report.related.iter().map(|(span, _)| span.start));
        }
        places.into_iter().map(|place| Line::at(place, self.sources())).collect()
    }

    /// Whether another reading shows that the report is gone.
    fn is_cured(&self, report: &Report, reread: &Reread) -> bool {
        let lines = self.lines_of(report);
        let is_again = |(line, kind): &(Line, &Kind)| {
            lines.contains(line) && (kind.level == Level::Error || kind.code == report.kind().code)
        };
        let is_syntax = self.syntax_error(report).is_some();
        let is_covered =
            |line: &Line| if is_syntax { reread.has_parsed(line) } else { reread.has_checked(line) };
        lines.iter().all(is_covered) && !reread.faults.iter().any(is_again)
    }

    /// The unit lacks a header or a flag, so its other errors may be no slips either.
    fn doubt_all_fixes(&mut self) {
        for fix in self.reports.iter_mut().flat_map(|report| &mut report.suggestions) {
            fix.certainty = Certainty::Guess;
        }
    }

    /// Puts a cause in the place of the errors, and of the unknown names, that the other reading does not have.
    fn replace_cured(&mut self, cause: Report, reread: &Reread) {
        let mut reports = std::mem::take(&mut self.reports);
        reports.retain(|report| {
            // A warning does not take the place of an error.
            let is_grave = report.kind().level == Level::Tolerated || is_error(report) && is_error(&cause);
            !(is_grave && self.is_cured(report, reread))
        });
        reports.push(cause);
        self.reports = reports;
    }
}
