//! What the tests of lints share.

use crate::{Options, Unit};

pub(super) fn unit(flags: &str, source: &str) -> Unit {
    let flags = flags.split_whitespace().chain(["--target=x86_64-linux-gnu", "--sysroot=nowhere"]);
    Unit::from_source("test.c", source, &Options::from_flags(flags).unwrap())
}

pub(super) fn codes(flags: &str, source: &str) -> Vec<&'static str> {
    unit(flags, source).diagnostics().iter().map(|it| it.code()).collect()
}

/// Checks that each line gets just the diagnostics whose codes follow its `//~`.
#[track_caller]
pub(super) fn check(flags: &str, source: &str) {
    let unit = unit(flags, source);
    for (number, line) in (1..).zip(source.lines()) {
        let expected = line.split_once("//~").map_or("", |(_, codes)| codes.trim());
        let found: Vec<_> = unit.diagnostics().iter().filter(|it| it.place().line() == number).collect();
        let codes: Vec<_> = found.iter().map(|it| it.code()).collect();
        let messages: Vec<_> = found.iter().map(|it| it.message()).collect();
        assert_eq!(codes.join(" "), expected, "on `{}`: {messages:?}", line.trim());
    }
}

/// Checks what the first fix of the first diagnostic makes of a source.
#[track_caller]
pub(super) fn check_fix(flags: &str, source: &str, fixed: &str) {
    let unit = unit(flags, source);
    let mut text = source.to_owned();
    for step in unit.diagnostics()[0].fixes()[0].replacements.iter().rev() {
        text.replace_range(step.place.offsets(), &step.text);
    }
    assert_eq!(text, fixed);
}
