//! Finds the comments of a text without cutting its tokens, which is several times faster than the lexer.

use std::ops::Range;

use memchr::{memchr_iter, memchr3, memmem};

pub(super) fn comments(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let closer = memmem::Finder::new("*/");
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + memchr3(b'/', b'"', b'\'', bytes.get(at..)?)?;
            at = match bytes[start..] {
                [b'/', b'*', ..] => {
                    closer.find(&bytes[start + 2..]).map_or(bytes.len(), |length| start + length + 4)
                }
                [b'/', b'/', ..] => line_end(text, start),
                _ => {
                    at = if bytes[start] == b'/' { start + 1 } else { literal_end(bytes, start) };
                    continue;
                }
            };
            return Some(start..at);
        }
    })
}

/// The first line break that no backslash splices.
fn line_end(text: &str, start: usize) -> usize {
    let mut breaks = memchr_iter(b'\n', &text.as_bytes()[start..]).map(|length| start + length);
    breaks.find(|&end| !text[..end].trim_end_matches('\r').ends_with('\\')).unwrap_or(text.len())
}

/// A quote that is not closed ends with its line.
fn literal_end(bytes: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while let Some(length) = bytes.get(at..).and_then(|rest| memchr3(bytes[start], b'\\', b'\n', rest)) {
        at += length + 1;
        if bytes[at - 1] != b'\\' {
            return at;
        }
        at += if bytes[at..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    bytes.len()
}
