//! What only cfront's own programs need. It is no part of the stable interface, and may change in any release.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub use crate::api::explain::meaning_and_examples;
use crate::base::source;
pub use crate::base::source::{Edit, Text};
#[cfg(all(feature = "cli", feature = "tuning"))]
pub use crate::exercise::{compare_schedules, exercise};
use crate::lex::{self, Flags, Lexer, Rules};
pub use crate::print::diagnostic::*;
pub use crate::print::{json, outline, roots};
pub use crate::project::config::CONFIG_NAME;
pub use crate::project::database::expand_response_files;
pub use crate::project::error::reason;
pub use crate::project::input::is_standard_input;
pub use crate::project::paths::{from_here, is_header, is_repository, whole, with_slashes, without_detours};
pub use crate::project::preprocessed::{PreprocessorOutput, preprocess};
pub use crate::project::save::save;
use crate::project::settings::UnstableSettings;
use crate::toolchain::options;
use crate::{AppliedFix, Diagnostic, Draft, Error, Fix, Place, Project, Settings};

pub fn settings(settings: &mut Settings) -> &mut UnstableSettings {
    &mut settings.unstable
}

pub fn found_flags(project: &Project) -> Vec<String> {
    project.found_flags()
}

pub fn compiler_notices(project: &Project) -> Vec<String> {
    project.notices()
}

pub fn describe_options(project: &Project) -> Vec<String> {
    project.describe()
}

pub fn is_linked_by_config(project: &Project) -> bool {
    project.is_linked_by_config()
}

pub fn excludes(project: &Project, path: &Path) -> bool {
    project.excludes(path)
}

pub fn retain(project: &mut Project, is_wanted: impl FnMut(&Path) -> bool) -> Result<(), Error> {
    project.retain(is_wanted)
}

pub fn usage_error(message: impl Into<String>) -> Error {
    Error::new(message)
}

pub fn file_error(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Error {
    Error::file(action, path)
}

// gcc's flags.

pub fn takes_value(flag: &OsStr) -> bool {
    options::takes_value(flag)
}

pub fn is_long_flag(flag: &str) -> bool {
    options::is_long_flag(flag)
}

// Files and text.

pub fn read(path: &Path) -> io::Result<Text> {
    source::read(path).map(decode)
}

pub fn decode(bytes: Vec<u8>) -> Text {
    Text::decode(bytes, None)
}

pub fn true_path(path: &Path) -> PathBuf {
    source::true_path(path)
}

pub fn harmless(text: &str) -> Cow<'_, str> {
    source::harmless(text)
}

pub fn physical(place: &Place) -> Place {
    place.physical()
}

// For the dialogue, which edits tokens.

/// The range of each token, and whether it starts a line.
pub fn tokens(text: &str) -> impl Iterator<Item = (Range<usize>, bool)> {
    Lexer::all(text, Rules::default()).map(|it| (it.start..it.end, it.flags.contains(Flags::LINE_START)))
}

pub fn would_join(left: &str, right: &str) -> bool {
    lex::would_join(left, right)
}

pub fn indentation(line: &str) -> u32 {
    source::indentation(line.as_bytes())
}

pub fn edits(fix: &Fix) -> Vec<Edit> {
    fix.edits()
}

pub fn errors_after(draft: &Draft, edits: &[Edit]) -> Vec<Diagnostic> {
    draft.errors_after(edits)
}

/// Makes sorted edits, unless the file's encoding cannot hold the result. It returns whether it has.
pub fn apply(draft: &mut Draft, edits: &[Edit], place: String, description: String) -> bool {
    let is_applied = draft.apply(edits);
    if is_applied {
        draft.log.push(AppliedFix { place, description, is_guess: false });
    }
    is_applied
}
