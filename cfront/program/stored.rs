//! What the files that cfront stores have in common: names and digests that do not depend on where a project lies,
//! or on the numbers of its lines.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use cfront::Place;
use cfront::unstable::{harmless, is_repository, true_path};
use sha2::{Digest, Sha256};

/// Of a long line, so many bytes on each side of a place count.
const REACH: usize = 200;
/// The head of a function is looked for in so many bytes.
const LONGEST_FUNCTION: usize = 50_000;

/// In quotes, with `\xNN` for each byte of a quote, a backslash, a control character or broken UTF-8.
pub(crate) fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    let escaped = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars().map(String::from) {
            let is_plain = harmless(&character) == character && !"\"\\\t".contains(&character);
            text += &if is_plain { character } else { escaped(character.as_bytes()) };
        }
        text += &escaped(chunk.invalid());
    }
    text + "\""
}

/// The text that `quoted` was given, if this is its result.
pub(crate) fn unquoted(text: &str) -> Option<String> {
    let mut parts = text.strip_prefix('"')?.strip_suffix('"')?.split("\\x");
    let mut bytes = parts.next()?.as_bytes().to_vec();
    for part in parts {
        let (digits, rest) = part.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

/// The quoted path of a file from a folder. Both are absolute. Of a file outside the folder, only the name counts.
pub(crate) fn name(path: &Path, folder: &Path) -> String {
    let outside = Path::new("…").join(path.file_name().unwrap_or_default());
    let parts = path.strip_prefix(folder).unwrap_or(&outside).iter();
    quoted(&parts.map(|part| part.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/'))
}

/// The top of the repository that holds a true path.
pub(crate) fn repository(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| is_repository(folder))
}

/// The folder from which git and the CI services name files.
pub(crate) fn top_folder() -> PathBuf {
    let here = true_path(Path::new("."));
    repository(&here).unwrap_or(&here).into()
}

/// Sixteen hexadecimal digits of the SHA-256 of some texts.
pub(crate) fn digest(parts: &[&str]) -> String {
    let mut text = String::new();
    for byte in &Sha256::digest(parts.join("\0"))[..8] {
        let _ = write!(text, "{byte:02x}");
    }
    text
}

pub(crate) fn is_digest(text: &str, length: usize) -> bool {
    text.len() == length && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}

/// The digest of a place's text and of what stands before it on its line. Blanks do not count, and neither does a
/// comment at the end of the line.
pub(crate) fn anchor(place: &Place) -> String {
    let text = place.file_text();
    let start = place.text_offsets().start;
    let before = text[text.floor_char_boundary(start.saturating_sub(REACH))..start].rsplit('\n').next();
    let own = place.text().lines().next().unwrap_or_default();
    digest(&[
        &without_blanks(before.unwrap_or_default()),
        &without_blanks(&own[..own.floor_char_boundary(REACH)]),
    ])
}

/// The digest of the name of the function around a place. As for `diff -p`, its head is the last line before the
/// place that starts with a letter.
pub(crate) fn surroundings(place: &Place) -> String {
    let text = place.file_text();
    let start = place.text_offsets().start;
    let before = &text[text.floor_char_boundary(start.saturating_sub(LONGEST_FUNCTION))..start];
    let is_head = |line: &&str| {
        line.starts_with(|first: char| first.is_alphabetic() || first == '_') && line.contains('(')
    };
    let head = before.lines().rev().find(is_head).and_then(|line| line.split('(').next());
    digest(&[&without_blanks(head.unwrap_or_default())])
}
