//! The bounds on input and on work. docs/limits.md states them for users.

/// Bytes in one file.
pub(crate) const FILE_BYTES: u64 = 256 << 20;
/// Nested `#include`s, as in gcc.
pub(crate) const INCLUDE_DEPTH: usize = 200;
/// Files entered in one unit. Headers that include each other twice reach this, and not the depth.
pub(crate) const INCLUSIONS: usize = 100_000;
/// Bytes in all the inclusions of one unit.
pub(crate) const INCLUDED_BYTES: u64 = 512 << 20;
/// Macro calls nested in one another's arguments, and brackets in one `#if`.
pub(crate) const MACRO_DEPTH: usize = 1_000;
/// Tokens that the macros of one unit may produce, with those that are replaced again.
pub(crate) const EXPANSION_TOKENS: usize = 50_000_000;
/// Tokens in one unit after preprocessing.
pub(crate) const UNIT_TOKENS: usize = 20_000_000;
/// Bytes in a token that `#` or `##` makes.
pub(crate) const MADE_TOKEN_BYTES: usize = 16 << 20;
/// Symbols on the parser's stack: one for each open bracket, and six for each arm of an `else if`.
pub(crate) const PARSER_DEPTH: usize = 400_000;
/// Brackets that are open at once in the arguments of a `[[...]]` attribute.
pub(crate) const ATTRIBUTE_DEPTH: usize = 256;
/// The pushes that `#pragma pack(pop, label)` looks through for its label.
pub(crate) const PACK_LABEL_DEPTH: usize = 1_000;
/// Errors in one unit, unless `-fmax-errors` says otherwise.
pub(crate) const ERRORS: usize = 1_000;
/// Steps of the parser that the repairs of one unit may take, and those that each token and error adds.
pub(crate) const REPAIR_STEPS: u64 = 30_000_000;
pub(crate) const STEPS_PER_TOKEN: u64 = 100;
pub(crate) const STEPS_PER_ERROR: u64 = 20_000;
/// Tokens that are checked again to choose between repairs, and half those of the unit. Past this,
/// repairs are chosen by syntax alone, and name and type errors get no suggestions.
pub(crate) const CHECKED_AGAIN: u64 = 300_000;
/// How often a unit may be read again in search of an error's cause, and how many tokens that may take in all.
pub(crate) const READINGS: usize = 48;
pub(crate) const READ_AGAIN: usize = 6_000_000;
/// Warnings shown for one unit.
pub(crate) const WARNINGS: usize = 10_000;
