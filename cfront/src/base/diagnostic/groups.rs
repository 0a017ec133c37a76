//! Which of gcc's warning flags turn on which others. The names have no `-W`.

/// A flag and those that it implies. After `=` stands the least level that implies, or the level that is implied.
const GROUPS: &[(&str, &str)] = &[
    (
        "all",
        "address array-bounds array-compare array-parameter bool-compare bool-operation \
        builtin-declaration-mismatch char-subscripts comment duplicate-decl-specifier enum-compare format implicit infinite-recursion \
        int-in-bool-context logical-not-parentheses main memset-elt-size memset-transposed-args \
        misleading-indentation missing-braces parentheses pointer-sign return-type sequence-point \
        sizeof-array-div sizeof-pointer-div sizeof-pointer-memaccess switch tautological-compare \
        uninitialized unknown-pragmas unused vla-parameter",
    ),
    (
        "extra",
        "absolute-value cast-function-type empty-body enum-conversion expansion-to-defined \
        ignored-qualifiers implicit-fallthrough missing-field-initializers old-style-declaration \
        override-init shift-negative-value sign-compare type-limits uninitialized",
    ),
    ("conversion", "float-conversion sign-conversion"),
    ("format", "format-contains-nul format-extra-args format-zero-length nonnull"),
    ("format=2", "format-nonliteral format-security"),
    ("implicit", "implicit-function-declaration implicit-int"),
    ("parentheses", "dangling-else"),
    ("uninitialized", "maybe-uninitialized"),
    (
        "unused",
        "unused-but-set-variable unused-function unused-label unused-local-typedefs unused-value \
        unused-variable",
    ),
    ("unused-variable", "unused-const-variable=1"),
];

/// What `-Wextra` and `-Wunused` imply only together.
pub(super) const EXTRA_AND_UNUSED: [&str; 2] = ["unused-but-set-parameter", "unused-parameter"];

/// The name in `name` or `name=value`, and the level that this asks for. At level 0 a warning is off.
pub(super) fn name_and_level(flag: &str) -> (&str, u8) {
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

/// The flags that follow `name`, each with the level that it gets when `name` has `level`.
pub(super) fn members(name: &str, level: u8) -> impl Iterator<Item = (&'static str, u8)> {
    let rows = GROUPS.iter().map(|&(group, members)| (name_and_level(group), members));
    rows.filter(move |((group, _), _)| *group == name).flat_map(move |((_, least), members)| {
        let members = members.split_whitespace().map(name_and_level);
        members.map(move |(member, implied)| (member, if level >= least { implied } else { 0 }))
    })
}

/// The flags that a flag turns on.
pub(crate) fn implied_flags(flag: &str) -> impl Iterator<Item = &'static str> {
    let (name, level) = name_and_level(flag);
    let shared = EXTRA_AND_UNUSED.into_iter().filter(move |_| name == "extra");
    members(name, level).filter(|&(_, level)| level > 0).map(|(member, _)| member).chain(shared)
}
