//! `// cfront-ignore: CODE-OR-FLAG, …` silences warnings on its line, or on the next if it stands alone.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::diagnostic::kinds::linking;
use crate::base::diagnostic::kinds::reading::UnusedIgnore;
use crate::base::diagnostic::{Diagnostic, Policies, Report};
use crate::base::source::{FileId, Span, Text};
use crate::catalogue::implied_flags;
use crate::compilation::Compilation;
use crate::lex::{Lexer, Rules};
use crate::preprocess::Directives;

const MARKER: &str = "cfront-ignore";

/// One name in such a comment.
struct Request {
    /// The line that it is for.
    line: u32,
    name: Range<usize>,
    is_used: bool,
}

/// The names in a comment, as ranges of its text. The first word that no comma precedes starts a remark.
fn names(comment: &str) -> Vec<Range<usize>> {
    let body = comment.trim_start_matches(['/', '*', '!', ' ', '\t']);
    let Some(mut rest) = body.strip_prefix(MARKER).and_then(|rest| rest.trim_start().strip_prefix(':'))
    else {
        return Vec::new();
    };
    let mut names = Vec::new();
    loop {
        rest = rest.trim_start();
        let after = rest.trim_start_matches(|next: char| next.is_alphanumeric() || "-+_=".contains(next));
        if after.len() < rest.len() {
            names.push(comment.len() - rest.len()..comment.len() - after.len());
        }
        match after.trim_start().strip_prefix(',') {
            Some(more) => rest = more,
            None => return names,
        }
    }
}

/// The requests of a file, sorted by their lines.
fn requests(text: &Text, rules: Rules) -> Vec<Request> {
    let source = text.as_str();
    let mut found = Vec::new();
    if !source.contains(MARKER) {
        return found;
    }
    // Where the next such comment starts, if it stands alone, and the line that it is for.
    let mut next = None;
    for comment in Lexer::comments(source, rules).into_iter().rev() {
        let names = names(&source[comment.clone()]);
        if names.is_empty() {
            continue;
        }
        let [(first, _), (last, _)] = [comment.start, comment.end].map(|offset| text.line_and_column(offset));
        let before = source[..comment.start].trim_end_matches([' ', '\t']);
        let after = source[comment.end..].trim_start_matches([' ', '\t', '\r', '\\']);
        let stands_alone = (before.is_empty() || before.ends_with('\n')) && after.starts_with('\n');
        let line = match next {
            _ if !stands_alone => first,
            Some((start, line)) if start == last + 1 => line,
            _ => last + 1,
        };
        next = stands_alone.then_some((first, line));
        let request = |name: Range<usize>| Request {
            line,
            name: comment.start + name.start..comment.start + name.end,
            is_used: false,
        };
        found.extend(names.into_iter().map(request));
    }
    found.sort_by_key(|request| (request.line, request.name.start));
    found
}

/// Whether a name is the warning's code, its flag, or the flag of a group that it is in.
fn is_meant(name: &str, warning: &Diagnostic) -> bool {
    fn implies(name: &str, flag: &str) -> bool {
        name.split('=').next() == Some(flag)
            || implied_flags(name).any(|member| member != name && implies(member, flag))
    }
    name == warning.code()
        || warning.flag().is_some_and(|flag| implies(name.strip_prefix("-W").unwrap_or(name), flag))
}

/// Takes out the warnings that comments silence.
pub(crate) fn silence(diagnostics: &mut Vec<Diagnostic>, rules: Rules) {
    silence_and_list(diagnostics, rules);
}

/// As `silence`. It returns the requests of each text that it has looked at.
fn silence_and_list(diagnostics: &mut Vec<Diagnostic>, rules: Rules) -> FxHashMap<*const Text, Vec<Request>> {
    let mut by_text = FxHashMap::default();
    diagnostics.retain(|diagnostic| {
        if diagnostic.stops_compiler() {
            return true;
        }
        let mut is_silenced = false;
        for place in [diagnostic.place()].into_iter().chain(diagnostic.macro_places()) {
            let text = &place.source;
            let requests = by_text.entry(Arc::as_ptr(text)).or_insert_with(|| requests(text, rules));
            if requests.is_empty() {
                continue;
            }
            let (line, _) = text.line_and_column(place.range.start);
            let first = requests.partition_point(|request| request.line < line);
            for request in requests[first..].iter_mut().take_while(|request| request.line == line) {
                if is_meant(&text.as_str()[request.name.clone()], diagnostic) {
                    request.is_used = true;
                    is_silenced = true;
                }
            }
        }
        !is_silenced
    });

    by_text
}

/// As `silence`, for a unit. Under `-Wunused-ignore` it adds the warnings for idle comments.
pub(super) fn obey(
    diagnostics: &mut Vec<Diagnostic>,
    compilation: &Compilation,
    directives: &Directives,
    policies: &Policies,
) {
    let rules = compilation.rules();
    let mut by_text = silence_and_list(diagnostics, rules);

    // A header's comment may serve another unit. After an error or a missing header, some warnings are not looked for.
    let is_complete =
        directives.unknown_from.is_none() && !diagnostics.iter().any(Diagnostic::stops_compiler);
    if is_complete && policies.wants(UnusedIgnore::KIND) {
        let text = &compilation.sources.file(FileId::MAIN).text;
        let own = by_text.remove(&Arc::as_ptr(text)).unwrap_or_else(|| requests(text, rules));
        // The link comes later, so it is not known here whether a comment for one of its warnings is idle.
        let is_for_link = |request: &Request| {
            let name = text.as_str()[request.name.clone()].trim_start_matches("-W");
            linking::ALL.iter().any(|kind| kind.code == name || kind.flag == Some(name))
        };
        for request in own.iter().filter(|request| !request.is_used && !is_for_link(request)) {
            report_unused(request, diagnostics, compilation, directives, policies);
        }
    }
}

fn report_unused(
    request: &Request,
    diagnostics: &mut Vec<Diagnostic>,
    compilation: &Compilation,
    directives: &Directives,
    policies: &Policies,
) {
    let Compilation { sources, names, .. } = compilation;
    let file = sources.file(FileId::MAIN);
    let span = Span::new(file.start.plus(request.name.start), file.start.plus(request.name.end));
    let report = Report::new(UnusedIgnore { name: file.text.as_str()[request.name.clone()].into() }, span, 0);
    let is_skipped =
        directives.skipped.iter().any(|group| group.start <= span.start && span.start < group.end);
    if !is_skipped && let Some(severity) = policies.severity(&report, sources) {
        let is_later = |other: &Diagnostic| {
            other.place().is_in_main_file() && other.place().range.start > request.name.start
        };
        let index = diagnostics.iter().position(is_later).unwrap_or(diagnostics.len());
        diagnostics.insert(index, Diagnostic::new(report, severity, sources, names));
    }
}
