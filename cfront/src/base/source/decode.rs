//! From the bytes of a file to UTF-8 with `\n` ending each line, and from edits back to bytes.

use std::sync::OnceLock;

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Edit;

/// The encoding of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Charset(&'static Encoding);

impl Charset {
    /// The charset that `-finput-charset` names.
    pub fn named(name: &str) -> Option<Charset> {
        let name = name.to_ascii_lowercase();
        let label = match name.as_str() {
            "cp932" | "shift-jis" => "shift_jis",
            "latin-1" => "latin1",
            other => other,
        };
        Encoding::for_label_no_replacement(label.as_bytes()).map(Charset)
    }
}

/// The bytes of a file whose text differs from them.
#[derive(Debug)]
pub(super) struct Original {
    pub bytes: Vec<u8>,
    encoding: &'static Encoding,
    mark_length: usize,
    /// Offsets in the text, each with that in the bytes, from which on the two advance together.
    shifts: OnceLock<Vec<(u32, u32)>>,
}

/// Decodes a file. A byte-order mark outranks `charset`, which outranks a guess.
pub(super) fn decode(bytes: Vec<u8>, charset: Option<Charset>) -> (String, Option<Original>) {
    let stated = Encoding::for_bom(&bytes)
        .or(charset.map(|Charset(encoding)| (encoding, 0)))
        .or_else(|| unmarked_utf16(&bytes).map(|encoding| (encoding, 0)));
    let mut bytes = bytes;
    if stated.is_none_or(|stated| stated == (UTF_8, 0)) && !has_lone_return(&bytes) && !has_end_mark(&bytes) {
        match String::from_utf8(bytes) {
            Ok(text) => return (text, None),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let (encoding, mark_length) = stated.unwrap_or_else(|| (guess(&bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    let mut text = text.into_owned();
    if has_end_mark(text.as_bytes()) {
        text.truncate(text.trim_end().trim_end_matches('\x1a').len());
    }
    if has_lone_return(text.as_bytes()) {
        text = text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n");
    }
    (text, Some(Original { bytes, encoding, mark_length, shifts: OnceLock::new() }))
}

fn has_lone_return(bytes: &[u8]) -> bool {
    memchr::memchr_iter(b'\r', bytes).any(|at| bytes.get(at + 1) != Some(&b'\n'))
}

/// The Ctrl-Z with which DOS editors end a file.
fn has_end_mark(bytes: &[u8]) -> bool {
    bytes.trim_ascii_end().ends_with(b"\x1a")
}

/// C is mostly ASCII, so in UTF-16 most of the bytes on one side are zero and few on the other.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let pairs = sample.len() / 2;
    let zeros = |side: usize| sample.chunks_exact(2).filter(|pair| pair[side] == 0).count();
    let fits = |high: usize| zeros(high) * 3 > pairs && zeros(1 - high) * 16 < pairs;
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(high, _)| fits(high)).map(|(_, encoding)| encoding)
}

/// Accented Latin letters are often valid Shift-JIS too, but then they come out as lone kanji.
fn guess(bytes: &[u8]) -> &'static Encoding {
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let Some(text) = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes) else {
        return WINDOWS_1252;
    };
    let is_kana = |character: char| ('\u{3041}'..='\u{30ff}').contains(&character);
    let is_kanji = |character: char| ('\u{4e00}'..='\u{9fff}').contains(&character);
    let kanji = text.chars().filter(|&character| is_kanji(character)).count();
    let paired = text.chars().zip(text.chars().skip(1)).filter(|&(a, b)| is_kanji(a) && is_kanji(b)).count();
    if text.chars().any(is_kana) || paired * 3 > kanji { SHIFT_JIS } else { WINDOWS_1252 }
}

impl Original {
    /// Where the character at an offset of the text starts in the bytes.
    pub fn byte_offset(&self, offset: usize) -> usize {
        let shifts = self.shifts.get_or_init(|| {
            let mut decoder = self.encoding.new_decoder_without_bom_handling();
            let mut shifts = vec![(0, self.mark_length as u32)];
            let mut decoded = 0;
            let mut previous = self.mark_length;
            for read in self.mark_length + 1..=self.bytes.len() {
                let (_, _, written, _) =
                    decoder.decode_to_utf8(&self.bytes[read - 1..read], &mut [0; 16], false);
                decoded += written;
                if written > 0 && written != read - std::mem::replace(&mut previous, read) {
                    shifts.push((decoded as u32, read as u32));
                }
            }
            shifts
        });
        let (text, bytes) = shifts[shifts.partition_point(|&(in_text, _)| in_text as usize <= offset) - 1];
        (bytes as usize + offset - text as usize).min(self.bytes.len())
    }

    pub fn can_hold(&self, text: &str) -> bool {
        let (_, _, has_unmappable) = self.encoding.encode(text);
        !has_unmappable
    }

    /// The file's bytes with the edits made, which are sorted. All other bytes stay as they are.
    pub fn edited(&self, edits: &[Edit]) -> Vec<u8> {
        let line_feed = self.encode("\n");
        let ends_lines_with_return =
            !self.bytes.chunks(line_feed.len()).any(|unit| unit == line_feed) && self.bytes.contains(&b'\r');

        let mut result = Vec::new();
        let mut copied = 0;
        for edit in edits {
            result.extend(&self.bytes[copied..self.byte_offset(edit.range.start)]);
            result.extend(
                self.encode(&edit.text.replace('\n', if ends_lines_with_return { "\r" } else { "\n" })),
            );
            copied = self.byte_offset(edit.range.end);
        }
        result.extend(&self.bytes[copied..]);
        result
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        match self.encoding {
            encoding if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            encoding if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            encoding => {
                let (bytes, ..) = encoding.encode(text);
                bytes.into_owned()
            }
        }
    }
}
