//! `#else if`, which is a plain `#else` with extra tokens. It shows at the next `#else` or `#elif`.

use super::{Inquiry, is_error};
use crate::base::diagnostic::kinds::mistakes::ElseIfDirective;
use crate::base::diagnostic::kinds::reading::ExtraTokens;
use crate::base::diagnostic::{Change, Report, Suggestion};
use crate::base::source::{SourceFile, Span};

/// For each `#else if` of a file, the change to `#elif`.
fn changes(file: &SourceFile) -> Vec<Change> {
    let mut changes = Vec::new();
    let text = file.text.as_str();
    for at in memchr::memmem::find_iter(text.as_bytes(), "else") {
        let line = file.text.line_around(at, 400);
        let rest = text[at + "else".len()..line.end].trim_start();
        let word = rest.split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap_or_default();
        let meant = match word {
            "if" => "elif",
            "ifdef" => "elif defined",
            "ifndef" => "elif !defined",
            _ => continue,
        };
        if text[line.start..at].trim() == "#" {
            let end = line.end - rest.len() + word.len();
            changes.push(Change {
                span: Span::new(file.start.plus(at), file.start.plus(end)),
                text: meant.into(),
            });
        }
    }
    changes
}

pub(super) fn explain(inquiry: &mut Inquiry) {
    let is_about_directive =
        |report: &Report| report.is::<ExtraTokens>() || report.kind().code == "misplaced-conditional";
    let Some(first) = inquiry.reports.iter().find(|report| is_about_directive(report)).cloned() else {
        return;
    };
    let sources = inquiry.sources();
    let file = sources.file_at(first.span.start);
    let changes = changes(file);
    let Some(span) = changes.first().map(|change| change.span).filter(|span| !sources.is_system(span.start))
    else {
        return;
    };
    let Some(reread) = inquiry.rereader.with_changes(&changes, inquiry.compilation) else { return };
    let fix = Suggestion::of_changes("write `#elif`", changes).sure_if(reread.is_clean());
    let is_cured = |report: &&Report| is_error(report) && inquiry.is_cured(report, &reread);
    if let Some(error) = inquiry.reports.iter().find(is_cured) {
        let mut report = Report::new(ElseIfDirective, span, error.position);
        report.suggest(fix);
        inquiry.replace_cured(report, &reread);
    } else if let Some(warning) = inquiry.reports.iter_mut().find(|it| {
        it.is::<ExtraTokens>()
            && super::Line::at(it.span.start, sources) == super::Line::at(span.start, sources)
    }) {
        // Compilers accept it, so it stays a warning.
        warning.note("the condition is ignored, because there is no `#else if`").suggest(fix);
    }
}
