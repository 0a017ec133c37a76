//! Source text, and the locations that lead from a token back to a file, a line and a column.

mod decode;
mod map;
mod text;

pub(crate) use decode::Charset;
pub(crate) use map::{Expansion, FileId, LineMark, Location, SourceFile, SourceMap, Span};
pub(crate) use text::{Edit, Text, read};
