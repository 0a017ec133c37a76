//! The text of one file: reading it, finding lines and columns in it, and editing it.

use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::decode::{Charset, Original, decode};
use crate::base::{limits, memory};

/// Reads a regular file. A device or a pipe might never end, so it is refused unopened.
pub(crate) fn read(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = std::fs::metadata(path)?;
    if metadata.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder"));
    }
    if !metadata.is_file() {
        return Err(io::Error::other("it is a device or a pipe, not a regular file"));
    }
    let too_large =
        || io::Error::other(format!("it is over the limit of {} MiB for a file", limits::FILE_BYTES >> 20));
    if metadata.len() > limits::FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = memory::reserved(metadata.len() as usize + 1);
    std::fs::File::open(path)?.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limits::FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// The one name of a file that may be reached in several ways, or that is yet to be made in its folder.
pub(crate) fn true_path(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let in_folder = || Some(whole.parent()?.canonicalize().ok()?.join(whole.file_name()?));
    whole.canonicalize().ok().or_else(in_folder).unwrap_or(whole)
}

/// A replacement of a range of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

/// The line and column are stored at every so many bytes, and counted from there.
const STRIDE: usize = 2048;

/// A file's contents as UTF-8. It is aligned so as to share no cache line with the counts of its `Arc`.
#[derive(Debug)]
#[repr(align(128))]
#[doc(hidden)]
pub struct Text {
    text: String,
    original: Option<Original>,
    is_binary: OnceLock<bool>,
    milestones: OnceLock<Vec<(u32, u32)>>,
    /// For the lint on comments, which would otherwise read a header once for each unit: the offsets of each
    /// comment that it objects to, and of the fault in it.
    pub odd_comments: OnceLock<Vec<(usize, usize)>>,
}

impl Text {
    pub(crate) fn decode(bytes: Vec<u8>, charset: Option<Charset>) -> Text {
        let (text, original) = decode(bytes, charset);
        Text {
            text,
            original,
            is_binary: OnceLock::new(),
            milestones: OnceLock::new(),
            odd_comments: OnceLock::new(),
        }
    }

    pub fn new(text: impl Into<String>) -> Text {
        Text::decode(text.into().into_bytes(), None)
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The bytes as they were read.
    pub fn bytes(&self) -> &[u8] {
        self.original.as_ref().map_or(self.text.as_bytes(), |original| &original.bytes)
    }

    /// Where the character at an offset starts in `bytes`.
    pub fn byte_offset(&self, offset: usize) -> usize {
        self.original.as_ref().map_or(offset, |original| original.byte_offset(offset))
    }

    /// Whether the file's encoding has every character of `text`.
    pub fn can_hold(&self, text: &str) -> bool {
        self.original.as_ref().is_none_or(|original| original.can_hold(text))
    }

    /// Whether control characters are too common in it for text.
    pub fn is_binary(&self) -> bool {
        *self.is_binary.get_or_init(|| {
            let sample = &self.text.as_bytes()[..self.text.len().min(1024)];
            let controls = sample.iter().filter(|byte| matches!(byte, 0..=8 | 14..=26 | 28..=31)).count();
            controls >= 4 && controls * 32 > sample.len()
        })
    }

    /// The line and the column in characters, both from 1.
    pub fn line_and_column(&self, offset: usize) -> (u32, u32) {
        let bytes = self.text.as_bytes();
        let offset = offset.min(bytes.len());
        let milestones = self.milestones.get_or_init(|| {
            let after = bytes.chunks_exact(STRIDE).scan((1, 1), |at, chunk| {
                *at = walk(*at, chunk);
                Some(*at)
            });
            [(1, 1)].into_iter().chain(after).collect()
        });
        walk(milestones[offset / STRIDE], &bytes[offset - offset % STRIDE..offset])
    }

    /// The part of the offset's line that lies within `reach` bytes of it, without the line's end.
    pub fn line_around(&self, offset: usize, reach: usize) -> Range<usize> {
        let bytes = self.text.as_bytes();
        let offset = offset.min(bytes.len());
        let boundary = |mut at: usize| {
            while !self.text.is_char_boundary(at) {
                at -= 1;
            }
            at
        };
        let low = boundary(offset.saturating_sub(reach));
        let high = boundary(offset.saturating_add(reach).min(bytes.len())).max(offset);
        let start = memchr::memrchr(b'\n', &bytes[low..offset]).map_or(low, |at| low + at + 1);
        let end = memchr::memchr2(b'\n', b'\r', &bytes[offset..high]).map_or(high, |at| offset + at);
        start..end
    }

    /// How the file ends its lines.
    pub fn line_end(&self) -> &'static str {
        match self.text.find('\n') {
            Some(at) if self.text[..at].ends_with('\r') => "\r\n",
            _ => "\n",
        }
    }

    /// The file, in its own encoding, after edits that are sorted and do not overlap. It is decoded
    /// as the next reader will, who may guess another encoding once the edits are made.
    pub(crate) fn edited(&self, edits: &[Edit], charset: Option<Charset>) -> Text {
        match &self.original {
            Some(original) => Text::decode(original.edited(edits), charset),
            None => Text::new(self.edited_range(0..self.text.len(), edits)),
        }
    }

    /// A range of the text after sorted edits that lie within it.
    pub fn edited_range(&self, range: Range<usize>, edits: &[Edit]) -> String {
        let mut result = String::new();
        let mut copied = range.start;
        for edit in edits {
            result += &self.text[copied..edit.range.start];
            result += &edit.text;
            copied = edit.range.end;
        }
        result + &self.text[copied..range.end]
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Text) -> bool {
        self.bytes() == other.bytes()
    }
}

fn walk((line, column): (u32, u32), bytes: &[u8]) -> (u32, u32) {
    match memchr::memrchr(b'\n', bytes) {
        Some(last) => {
            (line + bytecount::count(bytes, b'\n') as u32, bytecount::num_chars(&bytes[last..]) as u32)
        }
        None => (line, column + bytecount::num_chars(bytes) as u32),
    }
}
