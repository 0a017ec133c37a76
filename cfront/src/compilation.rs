//! What all stages share. Each stage takes this and the value of the stage before it.

use std::path::Path;
use std::sync::Arc;

use crate::base::diagnostic::Report;
use crate::base::names::Names;
use crate::base::source::{FileId, SourceFile, SourceMap, Text};
use crate::lex::{Keywords, Rules};
use crate::toolchain::options::Options;

/// The names, sources, options and reports of one unit.
#[derive(Clone)]
pub(crate) struct Compilation<'a> {
    pub options: &'a Options,
    pub names: Names,
    pub keywords: Keywords,
    pub sources: SourceMap,
    pub reports: Vec<Report>,
    pub reach: Reach,
}

/// How far the reports of the stages after the preprocessor can be believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    Whole,
    /// The text cannot be read as it was meant from this token position on, so later errors are echoes.
    UpTo(u32),
    /// A limit was hit, and the tokens end in mid-air.
    Stopped,
}

impl Reach {
    /// Whether a report at this position is to be believed.
    pub fn covers(self, position: u32) -> bool {
        match self {
            Reach::Whole => true,
            Reach::UpTo(doubtful) => position < doubtful,
            Reach::Stopped => false,
        }
    }

    pub fn doubt_from(&mut self, position: u32) {
        if self.covers(position) {
            *self = Reach::UpTo(position);
        }
    }
}

/// The names that are known before a text is read.
pub(crate) fn first_names(text: &str, options: &Options) -> (Names, Keywords) {
    let mut names = Names::for_text(text);
    let keywords = Keywords::intern(options.dialect, &mut names);
    options.builtin_type_names().for_each(|name| _ = names.intern(name));
    (names, keywords)
}

impl<'a> Compilation<'a> {
    pub fn new(path: &Path, text: Arc<Text>, options: &'a Options) -> Compilation<'a> {
        let (names, keywords) = first_names(text.as_str(), options);
        Compilation::with_names(path, text, options, names, keywords)
    }

    /// The names must have begun as `first_names` for these options.
    pub fn with_names(
        path: &Path,
        text: Arc<Text>,
        options: &'a Options,
        names: Names,
        keywords: Keywords,
    ) -> Compilation<'a> {
        let sources = SourceMap::new(SourceFile::new(path.into(), text));
        Compilation { options, names, keywords, sources, reports: Vec::new(), reach: Reach::Whole }
    }

    /// The lexical rules of the user's files.
    pub fn rules(&self) -> Rules {
        Rules::new(self.options, false)
    }

    /// That of the main file.
    pub fn text(&self) -> &Text {
        &self.sources.file(FileId::MAIN).text
    }
}

/// A guess from the size of the main file, before it is read.
pub(crate) fn expected_tokens(text: &Text) -> usize {
    text.as_str().len() / 13 + 10_000
}
