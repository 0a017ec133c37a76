//! Translation phases 1 and 2: trigraphs and line splices. The lexer reads the text as it stands,
//! and comes here only for a token that touches one.

/// The character at `at` after trigraph replacement, and how many bytes spell it.
fn byte_at(bytes: &[u8], at: usize, trigraphs: bool) -> Option<(u8, usize)> {
    if trigraphs
        && let Some([b'?', b'?', third]) = bytes.get(at..at + 3)
        && let Some(index) = b"=(/)'<!>-".iter().position(|mark| mark == third)
    {
        return Some((b"#[\\]^{|}~"[index], 3));
    }
    bytes.get(at).map(|&byte| (byte, 1))
}

/// The end of the splice that starts at `at`. As in gcc, blanks may follow the backslash.
pub(super) fn splice_end(bytes: &[u8], at: usize, trigraphs: bool) -> Option<usize> {
    let (b'\\', length) = byte_at(bytes, at, trigraphs)? else { return None };
    let blanks = bytes[at + length..].iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r')).count();
    (bytes.get(at + length + blanks) == Some(&b'\n')).then_some(at + length + blanks + 1)
}

/// The start of the splice whose line feed is at `line_feed`.
pub(super) fn splice_start(bytes: &[u8], line_feed: usize, trigraphs: bool) -> Option<usize> {
    let blanks =
        bytes[..line_feed].iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r')).count();
    match &bytes[..line_feed - blanks] {
        [before @ .., b'\\'] => Some(before.len()),
        [before @ .., b'?', b'?', b'/'] if trigraphs => Some(before.len()),
        _ => None,
    }
}

/// The bytes of the logical line from `at` on, each with the offset just after its spelling.
pub(super) fn logical(bytes: &[u8], mut at: usize, trigraphs: bool) -> impl Iterator<Item = (u8, usize)> {
    std::iter::from_fn(move || {
        while let Some(end) = splice_end(bytes, at, trigraphs) {
            at = end;
        }
        let (byte, length) = byte_at(bytes, at, trigraphs).filter(|&(byte, _)| byte != b'\n')?;
        at += length;
        Some((byte, at))
    })
}
