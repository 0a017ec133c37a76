//! C23 under an older standard. The code is right and the flag is wrong, so nothing is edited.

use super::site::Site;
use super::{Mistake, Reading, change};
use crate::base::diagnostic::kinds::mistakes::NeedsC23;
use crate::base::diagnostic::kinds::semantic::Undeclared;
use crate::base::source::Span;
use crate::lex::TokenKind::*;

const ADVICE: &str = "pass `-std=c23`";

/// Each keyword, and what older C has for it.
const KEYWORDS: &[(&str, &str)] = &[
    ("nullptr", "0"),
    ("constexpr", "static const"),
    ("typeof", "__typeof__"),
    ("typeof_unqual", "__typeof__"),
    ("static_assert", "_Static_assert"),
    ("thread_local", "_Thread_local"),
    ("alignas", "_Alignas"),
    ("alignof", "_Alignof"),
];

/// `1'000'000`, which older C reads as numbers and character constants.
pub(super) fn digit_separator(site: &Site) -> Option<Mistake> {
    let number = site.at - 1;
    if site.kind(number) != Number || !site.is_tight(site.at) || !site.text(site.at).starts_with('\'') {
        return None;
    }
    let (file, _) = site.place()?;
    let start = site.span(number).start;
    let rest = &file.text.as_str()[start.since(file.start)..];
    let length =
        rest.find(|next: char| !next.is_ascii_alphanumeric() && !"'.".contains(next)).unwrap_or(rest.len());
    let spelled = &rest[..length];
    let is_hexadecimal = rest.starts_with("0x") || rest.starts_with("0X");
    let starts_with_digit =
        |part: &str| part.starts_with(|first: char| first.is_digit(if is_hexadecimal { 16 } else { 10 }));
    if !spelled.split('\'').all(starts_with_digit) {
        return None;
    }
    let span = Span::new(start, start.plus(length));
    let mistake = site.mistake(NeedsC23 { feature: "a `'` between digits".into() }, span).note(ADVICE);
    // A lone quote takes the rest of its line with it.
    let end = site.onward(site.at).map(|at| site.span(at).end).find(|&end| end >= span.end)?;
    let text = spelled.replace('\'', "") + site.source(Span::new(span.end, end));
    Some(if text.contains('\'') {
        mistake.read(Reading::None)
    } else {
        mistake.read_with([change(Span::new(start, end), text)])
    })
}

pub(super) fn keyword(site: &Site) -> Option<Mistake> {
    let start = if site.is::<Undeclared>() { site.at } else { site.statement_start(site.at) };
    let known = |at| {
        let row = KEYWORDS.iter().find(|&&(word, _)| site.is_name(at) && word == site.text(at))?;
        Some((at, row))
    };
    let (at, &(word, older)) =
        (start..=site.at).rev().find_map(known).filter(|&(at, _)| !site.is_declared(at))?;
    if site.report.is_some() && (at != site.at || !site.is::<Undeclared>()) {
        return None;
    }
    let mistake =
        site.mistake(NeedsC23 { feature: format!("`{word}`") }, site.span(at)).about(site.symbol(at));
    let mistake = match (word, crate::sema::header_of(word)) {
        ("nullptr", _) => mistake.note(format!("{ADVICE}, or write `NULL`")),
        ("typeof", _) => mistake.note(format!("{ADVICE}, or a GNU dialect such as `-std=gnu17`")),
        (_, Some(header)) => mistake.note(format!("{ADVICE}, or include <{header}>")),
        _ => mistake.note(ADVICE),
    };
    Some(mistake.read_with([site.replace(at, older)]))
}
