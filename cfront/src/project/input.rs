//! Reads a file that is named on the command line, or standard input.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Error;
use crate::base::limits;
use crate::base::source::{self, Text};
use crate::toolchain::options::Options;

pub(crate) struct Input {
    pub path: PathBuf,
    pub text: Arc<Text>,
}

/// Whether the path is `-`.
pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

impl Input {
    pub fn read(path: &Path, options: &Options) -> Result<Input, Error> {
        let (path, bytes) = if is_standard_input(path) {
            let mut bytes = Vec::new();
            let read = std::io::stdin().take(limits::FILE_BYTES + 1).read_to_end(&mut bytes);
            (Path::new("<stdin>"), read.map(|_| bytes))
        } else {
            (path, source::read(path))
        };
        let text = Text::decode(bytes.map_err(Error::file("read", path))?, options.charset);
        Ok(Input { path: path.into(), text: Arc::new(text) })
    }
}
