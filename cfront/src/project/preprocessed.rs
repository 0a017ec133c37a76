//! A file after the preprocessor alone, as text.

use std::path::Path;

use super::diagnosis::headers;
use super::input::Input;
use super::{Diagnosis, Error, Project};
use crate::compilation::Compilation;
use crate::{pipeline, preprocess};

/// What the preprocessor prints.
#[derive(Clone, Copy, Debug)]
pub enum PreprocessorOutput {
    /// The text with line markers.
    Marked,
    /// The text alone, as with `-P`.
    Plain,
    /// The macros that are defined in the end, as with `-dM`.
    Macros,
}

/// The preprocessor's output for a file, and what it has found.
pub fn preprocess(
    project: &Project,
    path: &Path,
    output: PreprocessorOutput,
) -> Result<(String, Diagnosis), Error> {
    let job = project.job(path);
    let (Input { path, text }, options) = job.read(&project.files)?;
    let mut compilation = Compilation::new(&path, text, options);
    let (tokens, directives) = preprocess::run(&mut compilation, &project.files);
    let text = match output {
        PreprocessorOutput::Marked => preprocess::print(&compilation, &tokens, &directives.pragmas, true),
        PreprocessorOutput::Plain => preprocess::print(&compilation, &tokens, &directives.pragmas, false),
        PreprocessorOutput::Macros => {
            preprocess::print_macros(&directives.reexpander.macros, &compilation.names)
        }
    };

    // Stray characters are the parser's to reject, and other languages are preprocessed too.
    let calls = (0..).zip(&tokens).filter(|(_, token)| directives.reexpander.is_broken_call(token));
    let explain =
        |(position, &token)| directives.reexpander.explain_stray(token, position, &compilation.names);
    let reports = calls.map(explain).collect();
    let diagnostics = pipeline::conclude(&mut compilation, reports, &directives.policies(options));
    let headers = headers(&directives);
    Ok((
        text,
        Diagnosis { path, diagnostics, headers, assumed_folders: directives.assumed_folders, includer: None },
    ))
}
