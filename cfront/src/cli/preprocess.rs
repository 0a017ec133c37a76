//! `cfront preprocess`.

use std::ffi::OsString;

use super::arguments::Preprocess;
use super::input::{Input, is_standard_input};
use super::output::{Console, Format, verdict};
use super::{Status, Trouble};
use crate::lex::TokenKind;
use crate::preprocess::{Files, Preprocessor, print};
use crate::{Options, pipeline};

pub(super) fn run(
    arguments: &Preprocess,
    flags: &[OsString],
    console: &mut Console,
) -> Result<Status, Trouble> {
    let (options, files) = (Options::from_flags(flags)?, Files::default());
    let Input { path, text } = Input::read(&arguments.path, &options)?;
    let output = arguments.output.as_ref().filter(|output| !is_standard_input(output));
    if output.is_some_and(|output| {
        output.canonicalize().is_ok_and(|output| path.canonicalize().is_ok_and(|path| path == output))
    }) {
        return Err(Trouble::Usage("the output would overwrite the input".into()));
    }
    let mut preprocessor = Preprocessor::new(&path, text, &options, &files);
    let tokens = preprocessor.run();
    let text = print(&preprocessor, &tokens, !arguments.plain);
    match output {
        Some(output) => std::fs::write(output, text).map_err(Trouble::file("write", output))?,
        None => console.out(text.as_bytes()),
    }

    // Stray characters are the parser's to reject, and other languages are preprocessed too.
    let strays = (0..).zip(&tokens).filter(|(_, token)| token.kind == TokenKind::Stray);
    let calls = strays.filter(|(_, token)| preprocessor.is_broken_call(token));
    let reports = calls.map(|(position, &token)| preprocessor.explain_stray(token, position)).collect();
    let timeline = pipeline::timeline(&preprocessor);
    let diagnostics = pipeline::conclude(&mut preprocessor, reports, &timeline);
    console.diagnostics(&diagnostics, Format::Pretty);
    Ok(verdict(&diagnostics))
}
