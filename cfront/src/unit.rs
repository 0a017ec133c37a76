//! The library's entry: a checked translation unit.

use std::io;
use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Severity};
use crate::options::Options;
use crate::pipeline::{Analysis, analyse};
use crate::preprocess::{Files, Preprocessor};
use crate::repair::Repairer;
use crate::source::{self, Text};

/// A checked translation unit.
pub struct Unit {
    pub(crate) analysis: Analysis,
}

impl Unit {
    /// Reads and checks a file. It fails only if that file cannot be read.
    pub fn from_path(path: impl AsRef<Path>, options: &Options) -> io::Result<Unit> {
        let text = Text::decode(source::read(path.as_ref())?, options.charset);
        Ok(Unit::new(path.as_ref(), Arc::new(text), options, &Files::default()))
    }

    /// Checks a text as if it were the file `name`.
    pub fn from_source(name: impl AsRef<Path>, source: impl Into<String>, options: &Options) -> Unit {
        Unit::new(name.as_ref(), Arc::new(Text::new(source)), options, &Files::default())
    }

    pub(crate) fn new(path: &Path, text: Arc<Text>, options: &Options, files: &Files) -> Unit {
        let analysis = analyse(Preprocessor::new(path, text, options, files), &mut Repairer::new());
        Unit { analysis }
    }

    /// The errors and warnings, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.analysis.diagnostics
    }

    /// Whether a compiler would reject the unit.
    pub fn has_errors(&self) -> bool {
        self.analysis.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}
