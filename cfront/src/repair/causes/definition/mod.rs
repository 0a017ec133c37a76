//! A slip in the body of a `#define`. It shows at the macro's uses, but only an edit of the definition mends it.
//!
//! The suspects are the macros that were expanded near the error, and those whose brackets do not match. `edits`
//! lists the small edits of each body, and `style` prices the bodies that they leave. The unit is read again with
//! the cheapest few, so each edit is judged by all the uses. It is sure if every other edit that works costs much
//! more, or gives the same program.

mod body;
mod edits;
mod layout;
mod style;

use rustc_hash::FxHashMap;

use super::reread::{Line, Reread};
use super::{Inquiry, is_error};
use crate::base::diagnostic::kinds::mistakes::{
    EqualsInDefine, LostContinuation, SemicolonInDefine, SlipInDefine, SpaceInDefine,
};
use crate::base::diagnostic::{Certainty, Level, Report, Suggestion};
use crate::base::source::{Location, Span};
use crate::compilation::Reach;
use body::Body;
use edits::BodyEdit;

/// The tokens before and after an error whose macros are suspects.
const TOKENS_BEFORE: usize = 24;
const TOKENS_AFTER: usize = 2;
const MOST_SUSPECTS: usize = 24;
/// The best edit is sure if each that gives another program costs so much more.
const SURE_MARGIN: f32 = 2.0;
/// What an edit costs for each further warning that it leaves, and for leaving another error elsewhere.
const PER_WARNING: f32 = 2.0;
const LEAVES_ERROR: f32 = 4.0;
/// The faults of a reading that are looked at. With more errors than this, an edit is not believed.
const MOST_FAULTS: usize = 20;
const MOST_OFFERED: usize = 3;

/// A macro, and its outermost calls.
struct Suspect<'a> {
    body: Body<'a>,
    calls: Vec<Span>,
}

/// An edit with which the error is gone.
struct Cure<'a> {
    suspect: &'a Suspect<'a>,
    edit: BodyEdit,
    reread: Reread,
}

pub(super) fn explain(inquiry: &mut Inquiry) {
    let is_explained = |report: &Report| {
        report.is::<SemicolonInDefine>() || report.is::<EqualsInDefine>() || report.is::<SpaceInDefine>()
    };
    if !inquiry.reports.iter().any(is_error) || inquiry.compilation.reach == Reach::Stopped {
        return;
    }
    let macros = used_macros(inquiry);
    for error in inquiry.first_reports(|report| is_error(report) && !is_explained(report)) {
        if !inquiry.rereader.can_read() {
            break;
        }
        let suspects = suspects(&macros, &error, inquiry);
        if let Some((report, reread)) = search(&suspects, &error, inquiry) {
            // Without its true body the macro makes nonsense, and a warning may be about that too.
            let mut reports = std::mem::take(&mut inquiry.reports);
            let is_left = |line: &Line| reread.errors().any(|other| other == line);
            reports.retain(|old| is_error(old) && inquiry.lines_of(old).iter().any(is_left));
            reports.push(report);
            inquiry.reports = reports;
            return;
        }
    }
    leave_calls_alone(&macros, inquiry);
}

/// The macros that the user's files use, directly or not, in the order of their definitions.
fn used_macros<'a>(inquiry: &Inquiry<'a, '_>) -> Vec<Suspect<'a>> {
    let sources = inquiry.sources();
    let mut calls = FxHashMap::<Location, Vec<Span>>::default();
    for expansion in sources.expansions().iter().filter(|it| !sources.is_system(it.call.start)) {
        calls.entry(expansion.definition).or_default().push(sources.span_in_file(expansion.call));
    }
    // A macro that has lost a `\` spills into the code, whether it is used or not.
    let table = &inquiry.directives.reexpander.macros;
    for error in inquiry.first_reports(is_error) {
        let at = sources.in_file(error.span.start);
        let places = table.ids().map(|id| table[id].span.start);
        let above = places.filter(|&place| place <= at && sources.file_at(at).holds(place)).max();
        if let Some(place) = above {
            calls.entry(place).or_default();
        }
    }
    let suspect = |(place, calls)| {
        let definition = table.describe(table.defined_at(place)?)?;
        Some(Suspect { body: Body::new(definition, inquiry.compilation)?, calls })
    };
    let mut macros: Vec<Suspect> = calls.into_iter().filter_map(suspect).collect();
    macros.sort_by_key(|it| it.body.definition.span.start);
    // `#define BEGIN {` is meant so if there is an `END`.
    let surpluses: Vec<_> = macros.iter().map(|it| it.body.surplus).collect();
    for it in macros.iter_mut().filter(|it| it.body.surplus != [0; 3]) {
        it.body.has_partner = surpluses.contains(&it.body.surplus.map(|count| -count));
    }
    macros
}

/// The text around an error, in its file.
fn surroundings(error: &Report, inquiry: &Inquiry) -> Span {
    let sources = inquiry.sources();
    let mut around = sources.span_in_file(error.span);
    let file = sources.file_at(around.start);
    let first = (error.position as usize).saturating_sub(TOKENS_BEFORE);
    let tokens = inquiry.parsed.tokens.iter().skip(first).take(TOKENS_BEFORE + TOKENS_AFTER + 1);
    for place in tokens.map(|token| sources.in_file(token.location)).filter(|&place| file.holds(place)) {
        around = Span::new(around.start.min(place), around.end.max(place));
    }
    around
}

impl Suspect<'_> {
    fn call_within(&self, text: Span) -> Option<Span> {
        self.calls.iter().copied().rfind(|call| call.start <= text.end && text.start <= call.end)
    }

    /// Whether the error is in the lines that follow the definition without a gap.
    fn spills_into(&self, around: Span) -> bool {
        self.body.next_lines().is_some_and(|lines| lines.start <= around.end && around.start <= lines.end)
    }
}

/// The ill-formed ones first.
fn suspects<'a>(macros: &'a [Suspect<'a>], error: &Report, inquiry: &Inquiry) -> Vec<&'a Suspect<'a>> {
    let around = surroundings(error, inquiry);
    let is_suspect = |it: &&Suspect| {
        let is_near = it.call_within(around).is_some() || it.spills_into(around);
        // A wrong bracket may show much later.
        it.body.is_unbalanced() && (is_near || !it.calls.is_empty()) || is_near && !it.body.file.is_system
    };
    let mut suspects: Vec<&Suspect> = macros.iter().filter(is_suspect).collect();
    suspects.sort_by_key(|it| !it.body.is_ill_formed());
    suspects.truncate(MOST_SUSPECTS);
    suspects
}

/// Whether the error is alone, and its own fix mends it.
fn is_slip_at_call(error: &Report, inquiry: &mut Inquiry) -> bool {
    let Some(fix) = error.suggestions.first() else { return false };
    if error.is::<LostContinuation>() || inquiry.reports.iter().filter(|it| is_error(it)).count() > 1 {
        return false;
    }
    fix.certainty == Certainty::Sure
        || inquiry.rereader.with_changes(&fix.changes, inquiry.compilation).is_some_and(|it| it.is_clean())
}

/// The report about the best edit of any suspect, and the reading with that edit.
fn search(suspects: &[&Suspect], error: &Report, inquiry: &mut Inquiry) -> Option<(Report, Reread)> {
    let mut edits: Vec<(&Suspect, BodyEdit)> = Vec::new();
    for &suspect in suspects {
        let own = edits::propose(&suspect.body, &suspect.calls, inquiry.compilation);
        edits.extend(own.into_iter().map(|edit| (suspect, edit)));
    }
    let is_evident = |(suspect, edit): &(&Suspect, BodyEdit)| suspect.body.is_unbalanced() || edit.mends_form;
    if !edits.iter().all(is_evident) && is_slip_at_call(error, inquiry) {
        edits.retain(is_evident);
    }
    edits.sort_by(|(_, a), (_, b)| a.cost.total_cmp(&b.cost));

    let mut cures: Vec<Cure> = Vec::new();
    let mut best = f32::MAX;
    let mut is_complete = true;
    for (suspect, mut edit) in edits {
        if edit.cost >= best + SURE_MARGIN {
            break;
        }
        let changes = std::slice::from_ref(&edit.change);
        let Some(reread) = inquiry.rereader.with_changes(changes, inquiry.compilation) else {
            is_complete = false;
            break;
        };
        if cures_all_uses(suspect, error, &reread, inquiry) {
            edit.cost += if reread.is_clean() { 0.0 } else { LEAVES_ERROR };
            // A warning elsewhere is the same for all edits.
            let is_at_use = |line: &Line| is_at_use(line, suspect, inquiry);
            let warnings = reread
                .faults
                .iter()
                .take(MOST_FAULTS)
                .filter(|(line, kind)| kind.level != Level::Error && is_at_use(line));
            edit.cost += PER_WARNING * warnings.count().min(2) as f32;
            best = best.min(edit.cost);
            cures.push(Cure { suspect, edit, reread });
        }
    }
    cures.sort_by(|a, b| a.edit.cost.total_cmp(&b.edit.cost));
    cures.retain(|cure| cure.edit.cost < best + SURE_MARGIN);
    let report = report(&cures, is_complete, error, inquiry)?;
    Some((report, cures.swap_remove(0).reread))
}

/// Whether a line holds a call of the macro, or the token after one.
fn is_at_use(line: &Line, suspect: &Suspect, inquiry: &Inquiry) -> bool {
    suspect.calls.iter().any(|call| {
        let first = Line::at(call.start, inquiry.sources());
        let last = Line::at(call.end, inquiry.sources());
        first.path == line.path && (first.number..=last.number + 1).contains(&line.number)
    })
}

/// Errors may be left, if they were there before and have nothing to do with the macro.
fn cures_all_uses(suspect: &Suspect, error: &Report, reread: &Reread, inquiry: &Inquiry) -> bool {
    let was_there = |line: &Line| {
        let mut errors = inquiry.reports.iter().filter(|report| is_error(report));
        errors.any(|report| inquiry.lines_of(report).contains(line))
    };
    if reread.is_clean() {
        return true;
    }
    // While a header is missing, errors come and go for many reasons.
    let can_tell = inquiry.directives.unknown_from.is_none() || suspect.body.is_unbalanced();
    can_tell
        && reread.errors().count() <= MOST_FAULTS
        && inquiry.is_cured(error, reread)
        && reread.errors().all(|line| was_there(line) && !is_at_use(line, suspect, inquiry))
}

fn report(cures: &[Cure], is_complete: bool, error: &Report, inquiry: &Inquiry) -> Option<Report> {
    let Cure { suspect, edit, reread } = cures.first()?;
    let name = suspect.body.definition.name;
    let mut report = if edit.is_continuation {
        let name = inquiry.compilation.names.resolve(name).into();
        Report::new(LostContinuation { name }, edit.change.span, error.position)
    } else {
        Report::new(SlipInDefine { name, fault: edit.fault.clone() }, edit.change.span, error.position)
    };
    if let Some(call) = suspect.call_within(surroundings(error, inquiry)).or(suspect.calls.first().copied()) {
        report.related(call, "it is used here");
    }
    if suspect.body.file.is_system {
        report.note("the definition is in a system header, which cfront does not change");
        return Some(report);
    }
    let is_sure = is_complete
        && !edit.is_doubtful
        && (reread.is_clean() || suspect.body.is_unbalanced() && inquiry.directives.unknown_from.is_none())
        && cures.iter().all(|cure| cure.reread.digest == reread.digest);
    let mut offered = Vec::new();
    for Cure { edit, reread, .. } in cures.iter().filter(|cure| std::ptr::eq(cure.suspect, *suspect)) {
        if offered.len() < MOST_OFFERED && !offered.contains(&reread.digest) {
            let fix = Suggestion::of_changes(&edit.description, vec![edit.change.clone()]);
            report.suggest(fix.sure_if(is_sure && offered.is_empty()));
            offered.push(reread.digest);
        }
    }
    Some(report)
}

/// No edit was found. If a macro's brackets do not match, an edit of its calls would still be wrong.
fn leave_calls_alone(macros: &[Suspect], inquiry: &mut Inquiry) {
    let unbalanced: Vec<&Suspect> = macros.iter().filter(|it| it.body.is_unbalanced()).collect();
    let mut reports = std::mem::take(&mut inquiry.reports);
    for report in reports.iter_mut().filter(|it| is_error(it) && !it.is::<LostContinuation>()) {
        let around = surroundings(report, inquiry);
        let own = inquiry.sources().span_in_file(report.span);
        if let Some(suspect) = unbalanced.iter().find(|it| it.call_within(around).is_some()) {
            report.suggestions.clear();
            report.related(suspect.body.definition.span, "the brackets of this macro do not match");
        } else if unbalanced
            .iter()
            .any(|it| it.body.surplus[2] != 0 && it.calls.iter().any(|call| call.start < own.end))
        {
            report.suggestions.iter_mut().for_each(|fix| fix.certainty = Certainty::Guess);
        }
    }
    inquiry.reports = reports;
}
