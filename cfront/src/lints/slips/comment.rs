//! A comment that takes in more than it seems to.

use crate::base::source::Span;
use crate::lints::comments::comments;
use crate::lints::prelude::*;
use rustc_hash::FxHashSet;
use std::ops::Range;

kinds! {
    CommentInComment = "comment-in-comment", Optional("comment" in All), "this `/*` stands inside a comment";
    ContinuedComment = "continued-comment", Optional("comment" in All), "this comment ends in a backslash, so the next line is a part of it";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "Comments do not nest. A `/*` inside one often means that an earlier `*/` is missing, and \
            that the code between them is ignored. Likewise, a backslash at the end of a `//` comment \
            makes the next line a comment too.",
        wrong: "int width; /* in cells\nint height; /* in lines */",
        right: "int width; /* in cells */\nint height; /* in lines */",
    },
};

fn unit(cx: &Context) {
    let mut seen = FxHashSet::default();
    for file in cx.unit.sources.files().iter().filter(|it| !it.is_system && !it.is_predefined) {
        let odd = file.text.odd_comments.get_or_init(|| odd_comments(file.text.as_str()));
        if odd.is_empty() || !seen.insert(&file.path) {
            continue;
        }
        let span = |start: usize| Span::new(file.start.plus(start), file.start.plus(start + 2));
        for &(start, fault) in odd {
            if fault == start {
                cx.report_span(span(start), position(cx, span(start)), ContinuedComment)
            } else {
                cx.report_span(span(fault), position(cx, span(start)), CommentInComment)
            };
        }
    }
}

/// The start of each `//` comment that is continued, twice; and of each other comment with the `/*` in it.
fn odd_comments(text: &str) -> Vec<(usize, usize)> {
    let opener = memchr::memmem::Finder::new("/*");
    let fault = |Range { start, end }| {
        let inside = &text.as_bytes()[start + 2..end];
        if text[start..].starts_with("//") {
            inside.contains(&b'\n').then_some((start, start))
        } else {
            Some((start, start + 2 + opener.find(inside.strip_suffix(b"*/")?)?))
        }
    };
    comments(text).filter_map(fault).collect()
}

/// A token that the same pragmas apply to as to a place in a file.
fn position(cx: &Context, span: Span) -> TokenRange {
    let pragmas = cx.unit.pragmas;
    let order = |span: Span| cx.unit.sources.reading_order(span.start);
    let before = &pragmas[..pragmas.partition_point(|pragma| order(pragma.span) < order(span))];
    TokenRange::at(before.last().map_or(0, |pragma| pragma.position))
}

#[test]
fn cases() {
    check(
        "-Wcomment",
        r#"
        /* a /* b */ //~ comment-in-comment
        char *s = "/* /*", c = '"'; /**/ /*/ */ // /*
        #pragma GCC diagnostic ignored "-Wcomment"
        /* a /* b */"#,
    );
    assert_eq!(codes("-Wall", "// C:\\\nint lost;\nint i;"), ["continued-comment"]);
}
