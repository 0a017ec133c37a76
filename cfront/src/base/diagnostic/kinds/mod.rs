//! Every kind of diagnostic, as data. Adding a diagnostic is adding a row to one of the tables.

use super::Group;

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

bitflags::bitflags! {
    /// What other parts of cfront need to know about a kind.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Properties: u8 {
        /// A missing header may declare the name, complete the type, or give the constant its value. So it
        /// is not reported after one.
        const NEEDS_DECLARATIONS = 1;
        /// A missing header's macros or functions may use the name, set the variable, or never return. So it
        /// is not reported in a unit that lacks one, even before the `#include`.
        const NEEDS_ALL_CODE = 1 << 1;
        /// A warning that counts against a repair which leaves it. Errors and violated constraints always do.
        const RANKED = 1 << 2;
        /// It counts less, because correct programs have it too.
        const RANKED_LIGHTLY = 1 << 3;
        /// One report keeps its lint from making the same one in a later declaration.
        const TOLD_ONCE = 1 << 4;
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Kind {
    /// Never changes once released. Two wordings of one fault share a code.
    pub code: &'static str,
    pub level: Level,
    /// gcc's name for the warning, without `-W`.
    pub flag: Option<&'static str>,
    /// The groups that turn that flag on. A flag that is itself a group has them in `groups.rs`.
    pub groups: &'static [Group],
    pub properties: Properties,
    /// The message, as a format string over the fields of its `Problem`.
    pub text: &'static str,
}

impl Kind {
    /// The flag that it obeys. An extension without one of its own obeys `-Wpedantic`.
    pub fn gcc_flag(&self) -> Option<&'static str> {
        self.flag.or((self.level == Level::Pedantic).then_some("pedantic"))
    }

    pub fn is_explained_by_header(&self) -> bool {
        self.properties.intersects(Properties::NEEDS_DECLARATIONS | Properties::NEEDS_ALL_CODE)
    }

    /// Whether a missing header could explain it even if it comes before the `#include`.
    pub fn is_explained_by_later_header(&self) -> bool {
        self.properties.contains(Properties::NEEDS_ALL_CODE)
    }
}

/// Rows of `Name { field, field: Type } = "code", Level("flag" in Group, Group) [PROPERTY], "text";`. The fields,
/// the flag, the groups and the properties may be left out. Each row makes a struct that is a `Problem`, with
/// the row's `Kind` as `Name::KIND`. A field with no type is a `String`.
macro_rules! kinds {
    ($($name:ident $({ $($field:ident $(: $type:ty)?),* })? =
        $code:literal, $level:ident $(($flag:literal $(in $($group:ident),+)?))? $([$($property:ident),+])?,
        $text:literal;)*) => {
        $(
            $crate::base::diagnostic::kinds::kinds!(@struct $name $({ $($field $(: $type)?),* })?);

            impl $name {
                pub const KIND: &$crate::base::diagnostic::Kind = &$crate::base::diagnostic::Kind {
                    code: $code,
                    level: $crate::base::diagnostic::Level::$level,
                    flag: $crate::base::diagnostic::kinds::kinds!(@flag $($flag)?),
                    groups: &[$($($($crate::base::diagnostic::Group::$group),+)?)?],
                    properties: $crate::base::diagnostic::Properties::empty()
                        $($(.union($crate::base::diagnostic::Properties::$property))+)?,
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

pub(crate) mod linking;
pub(crate) mod mistakes;
pub(crate) mod reading;
pub(crate) mod semantic;
pub(crate) mod syntax;
