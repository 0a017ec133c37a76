//! Source text, and the locations that lead from a token back to a file, a line and a column.

mod decode;
mod indentation;
mod map;
mod place;
mod text;

pub(crate) use decode::Charset;
pub(crate) use indentation::indentation;
pub(crate) use map::{Expansion, FileId, LineMark, Location, Mark, SourceFile, SourceMap, Span};
pub use place::Place;
pub(crate) use place::harmless;
pub use text::{Edit, Text};
pub(crate) use text::{read, true_path};
