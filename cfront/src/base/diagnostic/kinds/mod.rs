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
    /// A warning that gcc gives only on request. Without its flag, `-Werror` does not apply to it.
    Advised,
    /// Silent, unless its flag or a group such as `-Wall` turns it on.
    Optional,
    /// Like `Optional`, but gcc finds it only when it optimizes. Without `-O`, `-Werror` does not apply to it.
    Optimized,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Kind {
    /// Never changes once released. Two wordings of one fault share a code.
    pub code: &'static str,
    pub level: Level,
    /// gcc's name for the warning, without `-W`.
    pub flag: Option<&'static str>,
    /// The message, as a format string over the fields of its `Problem`.
    pub text: &'static str,
}

impl Kind {
    /// The flag that it obeys. An extension without one of its own obeys `-Wpedantic`.
    pub fn gcc_flag(&self) -> Option<&'static str> {
        self.flag.or((self.level == Level::Pedantic).then_some("pedantic"))
    }
}

/// Rows of `Name { field, field: Type } = "code", Level, "text";`, or with `Level("flag")`. Each makes a
/// struct that is a `Problem`, with the row's `Kind` as `Name::KIND`. A field with no type is a `String`.
macro_rules! kinds {
    ($($name:ident $({ $($field:ident $(: $type:ty)?),* })? =
        $code:literal, $level:ident $(($flag:literal))?, $text:literal;)*) => {
        $(
            $crate::base::diagnostic::kinds::kinds!(@struct $name $({ $($field $(: $type)?),* })?);

            impl $name {
                pub const KIND: &$crate::base::diagnostic::Kind = &$crate::base::diagnostic::Kind {
                    code: $code,
                    level: $crate::base::diagnostic::Level::$level,
                    flag: $crate::base::diagnostic::kinds::kinds!(@flag $($flag)?),
                    text: $text,
                };
            }

            impl $crate::base::diagnostic::Problem for $name {
                fn kind(&self) -> &'static $crate::base::diagnostic::Kind {
                    Self::KIND
                }

                fn message(&self, _names: &$crate::base::names::Names) -> String {
                    format!($text $($(, $field = $crate::base::diagnostic::Field::show(&self.$field, _names))*)?)
                }
            }
        )*
        pub(crate) const ALL: &[&$crate::base::diagnostic::Kind] = &[$($name::KIND),*];
    };
    (@struct $name:ident) => {
        #[derive(Debug)]
        pub(crate) struct $name;
    };
    (@struct $name:ident { $($field:ident $(: $type:ty)?),* }) => {
        #[derive(Debug)]
        pub(crate) struct $name {
            $(pub $field: $crate::base::diagnostic::kinds::kinds!(@type $($type)?),)*
        }
    };
    (@type) => { String };
    (@type $type:ty) => { $type };
    (@flag) => { None };
    (@flag $flag:literal) => { Some($flag) };
}
pub(crate) use kinds;

pub(crate) mod mistakes;
pub(crate) mod reading;
pub(crate) mod semantic;
pub(crate) mod syntax;
