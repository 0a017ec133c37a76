//! What stands at the top of a file: its opening comment, and its include guard.

use std::ops::Range;

use crate::lex::{Lexer, Rules};

/// `#ifndef TESTED` and `#define DEFINED`, as the first two directives of a file.
pub(in crate::repair) struct Guard {
    pub tested: Range<usize>,
    pub defined: Range<usize>,
}

impl Guard {
    /// The guard of a file. It may test one name and define another.
    pub fn of(text: &str) -> Option<Guard> {
        let places: Vec<Range<usize>> =
            Lexer::all(text, Rules::default()).take(10).map(|lexeme| lexeme.start..lexeme.end).collect();
        let words: Vec<&str> = places.iter().map(|place| &text[place.clone()]).collect();
        let (tested, defined) = match words[..] {
            ["#", "ifndef", _, "#", "define", _, ..] => (2, 5),
            ["#", "if", "!", "defined", _, "#", "define", _, ..] => (4, 7),
            ["#", "if", "!", "defined", "(", _, ")", "#", "define", _] => (5, 9),
            _ => return None,
        };
        // `#ifndef SIZE`, `#define SIZE 8`, `#endif` only gives a default.
        let next = text[next_line(text, places[defined].end)..].trim_start();
        let is_default = next.strip_prefix('#').is_some_and(|rest| rest.trim_start().starts_with("endif"));
        (!is_default).then(|| Guard { tested: places[tested].clone(), defined: places[defined].clone() })
    }
}

/// The start of the line after the one that holds `offset`.
pub(in crate::repair) fn next_line(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |length| offset + length + 1)
}

/// The start of the first line below the comments that open a file. A comment that stands apart from those, and
/// right above the code, belongs to that code.
pub(in crate::repair) fn below_opening_comment(text: &str) -> usize {
    let code = Lexer::all(text, Rules::default()).next().map_or(text.len(), |first| first.start);
    let mut below = 0;
    for comment in Lexer::comments(&text[..code], Rules::default()) {
        let next = next_line(text, comment.end);
        let is_apart = below > 0 && text[below.min(comment.start)..comment.start].contains('\n');
        if next > code || is_apart {
            break;
        }
        below = next;
    }
    let blank_lines = text[below..code]
        .split_inclusive('\n')
        .take_while(|line| below > 0 && line.trim().is_empty() && line.ends_with('\n'));
    below + blank_lines.map(str::len).sum::<usize>()
}

/// Where the first `#include` of a file goes: below the opening comment, the guard and the feature macros.
pub(in crate::repair) fn place_of_first_inclusion(text: &str) -> usize {
    let mut place = match Guard::of(text) {
        Some(guard) => next_line(text, guard.defined.end),
        None => below_opening_comment(text),
    };
    let must_come_first = |line: &str| {
        let words: Vec<&str> =
            line.split(|it: char| it == '#' || it.is_whitespace()).filter(|it| !it.is_empty()).collect();
        line.starts_with('#') && matches!(words[..], ["pragma", "once", ..])
            || matches!(words[..], ["define", name, ..] if name.ends_with("_SOURCE"))
    };
    while let Some(line) = text[place..].split_inclusive('\n').next()
        && line.ends_with('\n')
        && must_come_first(line)
    {
        place += line.len();
    }
    place
}
