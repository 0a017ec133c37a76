//! Tells C++ from C with mistakes, so that it gets one message and no repairs.

use crate::base::diagnostic::Report;
use crate::base::diagnostic::kinds::reading;
use crate::base::source::{SourceMap, Span};
use crate::base::words::is_listed;
use crate::lex::{Lexer, Rules, TokenKind};

/// C++ shows itself early, so only so many errors are looked at.
const ERRORS_SEEN: usize = 20;
/// The bytes of a line that are read on each side of an error.
const REACH: usize = 200;

const HEADERS: &str = "algorithm array atomic bits bitset cassert cctype cerrno cfloat chrono climits cmath \
    cstdarg cstddef cstdint cstdio cstdlib cstring ctime deque exception fstream functional iomanip ios \
    iosfwd iostream istream iterator limits list map memory mutex new numeric optional ostream queue set \
    sstream stack stdexcept string string_view thread tuple type_traits typeinfo unordered_map unordered_set \
    utility variant vector";

/// The one report for a unit with these errors, if one of them stands on a line that only C++ allows.
/// Other lines prove nothing: they may be under `#ifdef __cplusplus`.
pub(crate) fn recognise<'a>(errors: impl Iterator<Item = &'a Report>, sources: &SourceMap) -> Option<Report> {
    errors.take(ERRORS_SEEN).find_map(|error| {
        let at = sources.in_file(error.span.start);
        let file = sources.file_at(at);
        let line = file.text.line_around(at.since(file.start), REACH);
        let text = &file.text.as_str()[line.clone()];
        let tokens: Vec<_> = Lexer::all(text, Rules::default()).collect();
        let words: Vec<&str> = tokens.iter().map(|token| &text[token.start..token.end]).collect();
        let is_qualified = tokens.windows(4).any(|run| {
            let kinds = [run[0].kind, run[3].kind];
            let scope = &text[run[0].start..run[0].end];
            let between = &text[run[0].end..run[3].start];
            kinds == [TokenKind::Identifier; 2] && between == "::" && (scope == "std" || is_class_name(scope))
        });
        (is_qualified || starts_as_cpp(&words)).then(|| {
            let [start, end] =
                [tokens[0].start, tokens[tokens.len() - 1].end].map(|at| file.start.plus(line.start + at));
            let mut report = Report::new(reading::CppFile, Span::new(start, end), error.position);
            report.label("only C++ has this");
            report
        })
    })
}

/// A name such as `Shape`. In `case RED::break;` the colons are a slip.
fn is_class_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}

fn starts_as_cpp(words: &[&str]) -> bool {
    match words {
        // `<string>` and `<limits>` are as likely to be C's headers without their `.h`.
        ["#", "include", "<", "string" | "limits" | "memory", ..] => false,
        ["#", "include", "<", name, ">", ..] | ["#", "include", "<", name @ "bits", "/", "stdc", ..] => {
            is_listed(HEADERS, name)
        }
        ["#", "include", "<", "iostream", ..]
        | ["using", "namespace", ..]
        | ["namespace", "{", ..]
        | ["namespace" | "class", _]
        | ["namespace" | "class", _, "{" | ":", ..]
        | ["enum", "class", _, "{" | ":", ..]
        | ["template", "<", "typename" | "class", ..]
        | ["public" | "private" | "protected", ":"]
        | ["extern", "\"C\"", ..] => true,
        _ => false,
    }
}
