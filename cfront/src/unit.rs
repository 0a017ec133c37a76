//! The library's entry: a checked translation unit.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fmt, io};

use crate::api::Index;
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::source::{self, FileId, Text};
use crate::compilation::Compilation;
use crate::lex::TokenKind;
use crate::pipeline::{Analysis, Preamble, analyse};
use crate::preprocess::{Files, Generation};
use crate::repair::Repairer;
use crate::toolchain::options::Options;

/// A C file with its headers: preprocessed, parsed, repaired and checked.
///
/// Whatever the input, it has a tree and diagnostics. After a syntax error, the tree is that of the
/// repaired program. A unit owns all its data, and is `Send` and `Sync`.
///
/// ```
/// use cfront::{Options, Unit};
///
/// let unit = Unit::from_source("a.c", "int one(void) { return 1 }", &Options::default());
/// assert_eq!(unit.diagnostics()[0].fixes()[0].description, "insert `;`");
/// assert_eq!(unit.to_c(), "int one(void) {\n    return 1;\n}\n");
/// ```
pub struct Unit {
    pub(crate) analysis: Analysis,
    pub(crate) index: Index,
    pub(crate) options: Options,
    /// It tells the unit from all others, but for the second reading that finds the values of its macros.
    pub(crate) serial: u64,
    /// Where it is a fragment, the node that has no parent.
    pub(crate) top: Option<crate::api::Key>,
    /// What it takes to check the file again without its headers, and the state of the files for which that holds.
    pub(crate) preamble: Option<(Box<Preamble>, Generation)>,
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
        let analysis = analyse(Compilation::new(path, text, options), files, &mut Repairer::new(files));
        Unit::of(analysis, options.clone(), None)
    }

    /// As `new`, for a unit that may be `resumed`.
    pub(crate) fn resumable(
        path: &Path,
        text: Arc<Text>,
        options: &Options,
        files: &Files,
        generation: Generation,
    ) -> Unit {
        match Preamble::analyse(Compilation::new(path, text.clone(), options), files) {
            Some((analysis, preamble)) => Unit::of(analysis, options.clone(), preamble.zip(Some(generation))),
            None => Unit::new(path, text, options, files),
        }
    }

    /// The unit for a new text of the file, if only what follows the preamble has changed.
    pub(crate) fn resumed(self, text: &Arc<Text>, files: &Files, generation: Generation) -> Option<Unit> {
        let (preamble, _) = self.preamble.filter(|(_, known)| *known == generation)?;
        let (analysis, preamble) = preamble.resume(self.analysis, text, &self.options, files)?;
        Some(Unit::of(analysis, self.options, preamble.zip(Some(generation))))
    }

    fn of(analysis: Analysis, options: Options, preamble: Option<(Box<Preamble>, Generation)>) -> Unit {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let serial = MADE.fetch_add(1, Ordering::Relaxed);
        Unit { analysis, index: Index::default(), options, serial, top: None, preamble }
    }

    /// The unit's own file, as it was named.
    pub fn path(&self) -> &Path {
        &self.analysis.sources.file(FileId::MAIN).path
    }

    /// The errors and warnings, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.analysis.diagnostics
    }

    /// Whether a compiler would reject the unit.
    pub fn has_errors(&self) -> bool {
        self.diagnostics().iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }

    /// The whole tree as C that needs no headers, with the pragmas and without the comments.
    pub fn to_c(&self) -> String {
        crate::print::unit_as_c(self)
    }

    /// The spelling of a token, or a stand-in if a repair made it up.
    pub(crate) fn word(&self, position: u32) -> &str {
        let token = &self.analysis.tokens[position as usize];
        match (token.spelling(&self.analysis.names), token.kind) {
            (spelling, _) if token.is_assumed() => spelling,
            ("", TokenKind::Number) => "0",
            ("", TokenKind::Character) => "'?'",
            ("", TokenKind::String) => "\"\"",
            ("", _) => "__missing",
            (spelling, _) => spelling,
        }
    }
}

impl fmt::Debug for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut unit = formatter.debug_struct("Unit");
        unit.field("path", &self.path()).field("diagnostics", &self.diagnostics()).finish_non_exhaustive()
    }
}
