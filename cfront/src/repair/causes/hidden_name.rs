//! A name that a system header declares only under a feature macro, such as `ssize_t` under `-std=c99`.

use memchr::memmem;

use super::reread::Reread;
use super::{Inquiry, is_error};
use crate::base::diagnostic::kinds::mistakes::HiddenName;
use crate::base::diagnostic::kinds::semantic::{IncompleteMemberAccess, IncompleteType};
use crate::base::diagnostic::{Certainty, Report, Suggestion};
use crate::base::source::{FileId, Span};
use crate::lex::{Lexer, TokenKind};
use crate::repair::certainty::{is_real_name, name_in};
use crate::repair::propose::file_head::below_opening_comment;
use crate::repair::search::is_unknown_name;

/// Each macro with its value, the narrowest first. The last shows all that the others do.
const FEATURE_MACROS: [(&str, &str); 4] =
    [("_POSIX_C_SOURCE", "200809L"), ("_XOPEN_SOURCE", "700"), ("_DEFAULT_SOURCE", ""), ("_GNU_SOURCE", "")];

pub(super) fn explain(inquiry: &mut Inquiry) {
    let mut hidden = Vec::new();
    for report in inquiry.first_reports(|it| is_error(it) || is_unknown_name(it)) {
        hidden.extend(suspect(&report, inquiry).map(|name| (report, name)));
    }
    if hidden.is_empty() {
        return;
    }
    let [narrower @ .., widest] = FEATURE_MACROS;
    let Some(mut reread) = with_macro(widest, inquiry) else { return };
    hidden.retain(|(report, _)| inquiry.is_cured(report, &reread));
    // An error says more than a warning about a call.
    let Some((error, name)) = hidden.iter().find(|(report, _)| is_error(report)).or(hidden.first()) else {
        return;
    };
    let mut chosen = widest;
    for candidate in narrower {
        if let Some(other) = with_macro(candidate, inquiry)
            && other.faults.len() <= reread.faults.len()
            && hidden.iter().all(|(report, _)| inquiry.is_cured(report, &other))
        {
            chosen = candidate;
            reread = other;
            break;
        }
    }

    let (feature, _) = chosen;
    let mut report = if is_error(error) {
        Report::new(
            HiddenName { name: name.to_string(), feature: feature.into() },
            error.span,
            error.position,
        )
    } else {
        let mut warning = Report { notes: Vec::new(), suggestions: Vec::new(), ..error.clone() };
        warning.note(format!("the system's headers declare it only if `{feature}` is defined"));
        warning
    };
    if !inquiry.compilation.options.dialect.gnu && matches!(feature, "_POSIX_C_SOURCE" | "_DEFAULT_SOURCE") {
        report.note("a GNU dialect such as `-std=gnu17` defines it too");
    }
    report.suggest(definition(chosen, inquiry));
    inquiry.replace_cured(report, &reread);
    if is_error(error) {
        inquiry.doubt_all_fixes();
    }
}

fn with_macro((name, value): (&str, &str), inquiry: &mut Inquiry) -> Option<Reread> {
    let mut options = inquiry.compilation.options.clone();
    options.macros += &format!("#undef {name}\n#define {name} {value}\n");
    inquiry.rereader.with_options(&options, inquiry.compilation)
}

/// The name on a report's line that a feature macro may hide.
fn suspect<'a>(report: &Report, inquiry: &Inquiry<'a, '_>) -> Option<&'a str> {
    let sources = inquiry.sources();
    let adds_header =
        |fix: &Suggestion| fix.certainty == Certainty::Sure && fix.changes[0].text.starts_with("#include");
    if report.suggestions.iter().any(adds_header)
        || !inquiry.directives.inclusions.iter().any(|it| it.is_system)
    {
        return None;
    }
    let at = sources.in_file(report.span.start);
    let file = sources.file_at(at);
    let line = &file.text.as_str()[file.text.line_around(at.since(file.start), 400)];
    let words: Vec<&str> =
        Lexer::all(line, inquiry.compilation.rules()).map(|it| &line[it.start..it.end]).collect();
    if report.is::<IncompleteType>() || report.is::<IncompleteMemberAccess>() {
        let message = report.problem.message(&inquiry.compilation.names);
        let tags = inquiry.parsed.tokens.windows(2).filter(|pair| pair[0].kind == TokenKind::Struct);
        let mut tags = tags.map(|pair| pair[1].spelling(&inquiry.compilation.names));
        return tags
            .find(|tag| message.contains(&format!("struct {tag}`")))
            .filter(|tag| is_skipped(tag, inquiry) || is_real_name(tag));
    }
    let own = name_in(report).map(|name| inquiry.compilation.names.resolve(name));
    let on_line = words
        .into_iter()
        .filter(|word| inquiry.syntax_error(report).is_some() && inquiry.unknown_names.contains(word));
    own.into_iter()
        .chain(on_line)
        .find(|name| name.len() > 2 && (is_real_name(name) || is_skipped(name, inquiry)))
}

/// Whether a name stands in a group of a system header that a condition has left out.
fn is_skipped(name: &str, inquiry: &Inquiry) -> bool {
    let sources = inquiry.sources();
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    let finder = memmem::Finder::new(name);
    inquiry.directives.skipped.iter().filter(|span| sources.is_system(span.start)).any(|span| {
        let file = sources.file_at(span.start);
        let text = file
            .text
            .as_str()
            .get(span.start.since(file.start)..span.end.since(file.start))
            .unwrap_or_default();
        finder
            .find_iter(text.as_bytes())
            .any(|at| !text[..at].ends_with(is_letter) && !text[at + name.len()..].starts_with(is_letter))
    })
}

/// It is a guess, because the macro may belong among the flags.
fn definition((name, value): (&str, &str), inquiry: &Inquiry) -> Suggestion {
    let file = inquiry.sources().file(FileId::MAIN);
    let line = format!("#define {name} {value}");
    let line = line.trim_end();
    let top = Span::point(file.start.plus(below_opening_comment(file.text.as_str())));
    Suggestion::new(
        format!("add `{line}` above the first `#include`"),
        top,
        format!("{line}{}", file.text.line_end()),
    )
}
