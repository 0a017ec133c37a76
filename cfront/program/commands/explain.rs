//! `cfront explain`: says what a diagnostic or a warning flag means, with examples.

use std::ffi::OsString;

use cfront::Error;
use cfront::unstable::usage_error;

use crate::Status;
use crate::report::Console;

/// A subject that starts with `-W` comes among gcc's flags, and the environment may add others to those.
pub(super) fn run(code: Option<&str>, flags: &[OsString], console: &mut Console) -> Result<Status, Error> {
    let flags = flags.iter().map(|flag| flag.to_string_lossy());
    let flags = Vec::from_iter(flags.filter(|flag| flag.starts_with("-W") || flag == "-pedantic"));
    let subject = match (code, &flags[..]) {
        (Some(code), []) => code.into(),
        (None, [flag]) => flag.clone(),
        _ => {
            return Err(usage_error(
                "`explain` takes one code or one flag, such as `undeclared` or `-Wshadow`",
            ));
        }
    };
    let Some(text) = cfront::explain(&subject) else {
        return Err(usage_error(format!(
            "cfront has no diagnostic or warning flag `{}`",
            subject.escape_debug()
        )));
    };
    console.out(text.as_bytes());
    Ok(Status::Clean)
}
