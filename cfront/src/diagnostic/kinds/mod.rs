//! Every kind of diagnostic, as data. Adding a diagnostic is adding a row to one of the tables.

/// How grave a kind is before flags and pragmas have their say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Error,
    /// A violated constraint that gcc lets pass: a warning, and an error under `-pedantic-errors`.
    Tolerated,
    /// An extension: silent, a warning under `-pedantic`, and an error under `-pedantic-errors`.
    Pedantic,
    Warning,
    /// A warning under `-Wall`.
    WarningInAll,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Kind {
    /// Never changes once released.
    pub code: &'static str,
    pub level: Level,
    /// gcc's name for the warning, without `-W`.
    pub flag: Option<&'static str>,
    /// The message. Each `{name}` takes the report's next argument.
    pub text: &'static str,
}

/// Rows of `NAME = "code", Level, "text";` or `NAME = "code", Level("flag"), "text";`.
macro_rules! kinds {
    ($($name:ident = $code:literal, $level:ident $(($flag:literal))?, $text:literal;)*) => {
        use super::{Kind, Level};
        $(pub(crate) const $name: &Kind =
            &Kind { code: $code, level: Level::$level, flag: kinds!(@flag $($flag)?), text: $text };)*
        pub(crate) const ALL: &[&Kind] = &[$($name),*];
    };
    (@flag) => { None };
    (@flag $flag:literal) => { Some($flag) };
}

pub(crate) mod reading;
pub(crate) mod semantic;
pub(crate) mod syntax;

pub(crate) fn all() -> impl Iterator<Item = &'static Kind> {
    [reading::ALL, syntax::ALL, semantic::ALL].into_iter().flatten().copied()
}

#[cfg(test)]
mod tests;
