//! `cfront preprocess`.

use std::ffi::OsString;

use cfront::Error;
use cfront::unstable::{
    PreprocessorOutput, file_error, is_standard_input, preprocess, true_path, usage_error,
};

use crate::Status;
use crate::arguments::Preprocess;
use crate::report::dependencies::{Rules, Scope};
use crate::report::{Console, Format, verdict};

/// Flags that change what gcc's preprocessor prints.
const NOT_OBEYED: [&str; 8] = ["-C", "-CC", "-dD", "-dN", "-dI", "-dU", "-MG", "-fdirectives-only"];

pub(super) fn run(
    arguments: &Preprocess,
    flags: &[OsString],
    console: &mut Console,
) -> Result<Status, Error> {
    let path = &arguments.source.path;
    let has = |name: &str| flags.iter().any(|flag| flag == name);
    let form = if has("-dM") {
        PreprocessorOutput::Macros
    } else if arguments.plain {
        PreprocessorOutput::Plain
    } else {
        PreprocessorOutput::Marked
    };
    let project = arguments.source.open(flags)?;
    let (text, diagnosis) = preprocess(&project, path, form)?;
    let mut text = text.into_bytes();
    let output = arguments.output.as_ref().filter(|output| !is_standard_input(output));
    if output.is_some_and(|output| true_path(output) == true_path(path)) {
        return Err(usage_error("the output would overwrite the input"));
    }

    let mut rules = Rules::from_flags(flags);
    if has("-M") || has("-MM") {
        rules.scope = Some(if has("-M") { Scope::All } else { Scope::User });
        rules.add(path, &diagnosis.headers);
        text = rules.take_unless_filed();
    } else {
        rules.output = output.cloned();
        rules.add(path, &diagnosis.headers);
    }
    rules.write()?;
    for flag in NOT_OBEYED.into_iter().filter(|flag| has(flag)) {
        console.say(format_args!("`{flag}` is not supported, and has no effect"));
    }
    match output {
        Some(output) => std::fs::write(output, text).map_err(file_error("write", output))?,
        None => console.out(&text),
    }
    console.diagnostics(&diagnosis.diagnostics, Format::Pretty);
    Ok(verdict(&diagnosis.diagnostics))
}
