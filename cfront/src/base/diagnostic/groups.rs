//! gcc's groups of warnings, such as `-Wall`. A warning names its groups on its own row. Flags have no `-W` here.

/// The warnings that one flag turns on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    All,
    Extra,
    Conversion,
    Format,
    Format2,
    Implicit,
    Parentheses,
    Uninitialized,
    Unused,
    UnusedVariable,
    /// What `-Wextra` and `-Wunused` turn on only together.
    ExtraAndUnused,
}

impl Group {
    /// Each group, with a flag that stands for it and the least level at which that flag turns it on.
    pub(super) const ALL: [(Group, &str, u8); 12] = [
        (Group::All, "all", 1),
        (Group::Extra, "extra", 1),
        (Group::Conversion, "conversion", 1),
        (Group::Format, "format", 1),
        (Group::Format2, "format", 2),
        (Group::Implicit, "implicit", 1),
        (Group::Parentheses, "parentheses", 1),
        (Group::Uninitialized, "uninitialized", 1),
        (Group::Unused, "unused", 1),
        (Group::UnusedVariable, "unused-variable", 1),
        (Group::ExtraAndUnused, "extra", 1),
        (Group::ExtraAndUnused, "unused", 1),
    ];

    /// The groups that a flag stands for, each with the least level that turns it on.
    pub fn of_flag(name: &str) -> impl Iterator<Item = (Group, u8)> {
        Group::ALL
            .into_iter()
            .filter(move |&(_, flag, _)| flag == name)
            .map(|(group, _, least)| (group, least))
    }

    /// Its members that are groups themselves.
    pub fn inner_groups(self) -> &'static [&'static str] {
        match self {
            Group::All => &["format", "implicit", "parentheses", "uninitialized", "unused"],
            Group::Extra => &["uninitialized"],
            Group::Unused => &["unused-variable"],
            _ => &[],
        }
    }
}

/// The name in `name` or `name=value`, and the level that this asks for. At level 0 a warning is off.
pub(crate) fn name_and_level(flag: &str) -> (&str, u8) {
    match flag.split_once('=').unwrap_or((flag, "")) {
        ("", _) => ("extra", 1),
        ("comments", _) => ("comment", 1),
        (name, value) if let Ok(level) = value.parse() => (name, level),
        (name @ "shadow", "compatible-local") => (name, 1),
        (name @ "shadow", "local") | (name @ ("array-parameter" | "unused-const-variable"), _) => (name, 2),
        (name @ ("implicit-fallthrough" | "shadow"), _) => (name, 3),
        (name, _) => (name, 1),
    }
}
