//! Code that is right in another dialect. The flag is named, and nothing is edited.

use super::{Inquiry, is_error};
use crate::base::diagnostic::Report;
use crate::base::diagnostic::kinds::mistakes::{NeedsC23, NeedsFlag, VendorExtension};
use crate::lex::{Keywords, Lexer};
use crate::toolchain::options::Feature;

/// The lines before an error's own in which its phrase may start.
const LINES_BEFORE: usize = 2;
/// A file that has these as unknown names has rather lost an `#include`.
const FROM_HEADERS: [&str; 3] = ["bool", "true", "false"];

/// Some features, and the flag that brings them.
struct Row {
    features: Feature,
    flag: &'static str,
    /// What it reads in another way, beside its keywords: words that stand together, and their name.
    phrase: Option<(&'static [&'static str], &'static str)>,
}

const ROWS: &[Row] = &[
    Row {
        features: Feature::FIXED_ENUMS,
        flag: "-std=c23",
        phrase: Some((&["enum", ":"], "a type after an enum's tag")),
    },
    Row { features: Feature::C23_KEYWORDS.union(Feature::BIT_INT), flag: "-std=c23", phrase: None },
    Row { features: Feature::INLINE.union(Feature::RESTRICT), flag: "-std=c99", phrase: None },
    Row { features: Feature::ASM.union(Feature::TYPEOF), flag: "-std=gnu17", phrase: None },
    Row {
        features: Feature::MICROSOFT.union(Feature::DECLSPEC),
        flag: "--target=x86_64-pc-windows-msvc",
        phrase: None,
    },
    Row { features: Feature::CLANG, flag: "--compiler=clang", phrase: None },
    Row {
        features: Feature::BLOCKS,
        flag: "--compiler=clang -fblocks",
        phrase: Some((&["(", "^", ")"], "a block")),
    },
    Row { features: Feature::FLASH, flag: "--target=avr", phrase: None },
];

pub(super) fn explain(inquiry: &mut Inquiry) {
    for error in inquiry.first_reports(|it| is_error(it) && !it.is::<NeedsC23>()) {
        let words = words_near(&error, inquiry);
        for row in ROWS.iter().filter(|row| !inquiry.compilation.options.dialect.allows(row.features)) {
            if inquiry.holds(&error) {
                try_row(row, &words, &error, inquiry);
            }
        }
    }
}

fn words_near<'a>(error: &Report, inquiry: &Inquiry<'a, '_>) -> Vec<&'a str> {
    let at = inquiry.sources().in_file(error.span.start);
    let file = inquiry.sources().file_at(at);
    let mut lines = file.text.line_around(at.since(file.start), 400);
    for _ in 0..LINES_BEFORE {
        lines.start = file.text.line_around(lines.start.saturating_sub(1), 400).start;
    }
    let text = &file.text.as_str()[lines];
    Lexer::all(text, inquiry.compilation.rules()).map(|lexeme| &text[lexeme.start..lexeme.end]).collect()
}

fn try_row(row: &Row, words: &[&str], error: &Report, inquiry: &mut Inquiry) {
    let own = inquiry.compilation.options.dialect;
    let mut other = own;
    other.features |= row.features;
    let is_new_keyword = |word: &&&str| {
        !FROM_HEADERS.contains(word) && !Keywords::reserves(own, word) && Keywords::reserves(other, word)
    };
    let keyword = words.iter().find(is_new_keyword);
    let has_phrase = |wanted: &[&str]| {
        let mut rest = words.iter();
        wanted.iter().all(|word| rest.any(|other| other == word)) && inquiry.syntax_error(error).is_some()
    };
    let feature = match (keyword, row.phrase) {
        (Some(keyword), _) => format!("`{keyword}`"),
        (None, Some((wanted, name))) if has_phrase(wanted) => name.to_string(),
        _ => return,
    };
    let mut options = inquiry.compilation.options.clone();
    options.dialect = other;
    let Some(reread) = inquiry.rereader.with_options(&options, inquiry.compilation) else { return };
    if !inquiry.is_cured(error, &reread) {
        return;
    }
    let mut report = if error.is::<VendorExtension>() {
        Report { notes: Vec::new(), ..error.clone() }
    } else if row.flag == "-std=c23" {
        Report::new(NeedsC23 { feature }, error.span, error.position)
    } else {
        Report::new(NeedsFlag { feature }, error.span, error.position)
    };
    report.note(format!("pass `{}`", row.flag));
    inquiry.replace_cured(report, &reread);
    inquiry.doubt_all_fixes();
}
