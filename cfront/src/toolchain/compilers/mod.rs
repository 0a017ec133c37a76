//! The compilers whose verdict cfront gives, with a row for each release.
//!
//! A row states only what differs from the release before: what it reads, what it makes an error, and which names it
//! knows. So a compiler is the sum of its rows up to its version. Adding the next gcc is adding a row to `gcc.rs`.

mod clang;
mod common;
mod gcc;
mod names;

use std::fmt;

use super::options::{Feature, Standard};
use crate::base::words::is_listed;

/// `features!(A B)` is the set of `Feature::A` and `Feature::B`.
macro_rules! features {
    ($($name:ident)*) => {
        $crate::toolchain::options::Feature::empty()$(.union($crate::toolchain::options::Feature::$name))*
    };
}
pub(super) use features;

/// Whose macros and extensions a file gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Vendor {
    Gcc,
    Clang,
    Msvc,
}

/// One release of one vendor's compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Compiler {
    pub vendor: Vendor,
    /// How many of the vendor's rows apply. It is at least 1.
    rows: u8,
}

/// Under which `-std=` a feature is there.
#[derive(Clone, Copy)]
enum When {
    Always,
    Gnu,
    From(Standard),
}

/// What changed with one release. A list of names is one string, with a space between each two.
pub(crate) struct Release {
    pub major: u32,
    /// The version that it was compared with. The macros give it if only the major number is known.
    pub version: &'static str,
    default_standard: Option<Standard>,
    /// What may follow `-std=c` and `-std=gnu` besides C89 to C17, with the value of `__STDC_VERSION__`.
    standards: &'static [(&'static str, &'static str)],
    features: &'static [(When, Feature)],
    dropped_features: Feature,
    /// The warnings that it makes errors, each from a standard on.
    errors: &'static [(Standard, &'static str)],
    /// A warning flag, and another that it stands for too.
    groups: &'static [(&'static str, &'static str)],
    /// As `NAME=VALUE`.
    macros: &'static str,
    /// Without `__builtin_`. A final `*` stands for the suffix of a floating type, as in `sinf` and `sinl`.
    builtins: &'static str,
    attributes: &'static str,
    /// Those of `[[...]]` that have no prefix, with the answer of `__has_c_attribute`.
    standard_attributes: &'static [(&'static str, u32)],
    /// The names for x86's `-march=` that the first row's release lacks.
    processors: &'static str,
    dropped_processors: &'static str,
}

impl Release {
    const SAME: Release = Release {
        major: 0,
        version: "",
        default_standard: None,
        standards: &[],
        features: &[],
        dropped_features: Feature::empty(),
        errors: &[],
        groups: &[],
        macros: "",
        builtins: "",
        attributes: "",
        standard_attributes: &[],
        processors: "",
        dropped_processors: "",
    };
}

/// Its versions are not told apart.
const MSVC: &[Release] = &[Release {
    major: 19,
    version: "19.33",
    default_standard: Some(Standard::C17),
    standards: &[("23", "202311L"), ("2x", "202311L")],
    features: &[
        (
            When::Always,
            features!(
                STANDARD_ATTRIBUTES ATTRIBUTE_PREFIXES ELIFDEF HAS_BUILTIN HAS_C_ATTRIBUTE UNNAMED_PARAMETERS
                LABELED_DECLARATIONS FINAL_LABELS PARAMETER_NAMES LONE_FLEXIBLE_MEMBERS X86_FLOAT16 BFLOAT16
            ),
        ),
        (
            When::From(Standard::C23),
            features!(
                BOOL_KEYWORDS C23_KEYWORDS TYPEOF CONSTEXPR DIGIT_SEPARATORS FIXED_ENUMS BIT_INT EMBED CHAR8
                EMPTY_INITIALIZERS EMPTY_PROTOTYPES ONLY_ELLIPSIS DEDUCED_AUTO TAG_REDEFINITION NO_TRIGRAPHS
            ),
        ),
    ],
    standard_attributes: &[
        ("deprecated", 201_904),
        ("fallthrough", 201_910),
        ("maybe_unused", 202_106),
        ("nodiscard", 202_003),
    ],
    ..Release::SAME
}];

impl Vendor {
    fn releases(self) -> &'static [Release] {
        match self {
            Vendor::Gcc => gcc::RELEASES,
            Vendor::Clang => clang::RELEASES,
            Vendor::Msvc => MSVC,
        }
    }

    /// Each of its releases, the oldest first.
    pub fn compilers(self) -> impl DoubleEndedIterator<Item = Compiler> {
        (1..=self.releases().len() as u8).map(move |rows| Compiler { vendor: self, rows })
    }

    /// The release with this major number, or else the nearest one.
    pub fn release(self, major: u32) -> Compiler {
        let rows = self.releases().partition_point(|release| release.major <= major).max(1);
        Compiler { vendor: self, rows: rows as u8 }
    }

    /// The release that is meant if nothing tells its version. It never changes, so that stored results hold.
    pub fn usual_release(self) -> Compiler {
        self.release(if self == Vendor::Gcc { 12 } else { 19 })
    }
}

impl fmt::Display for Vendor {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Vendor::Gcc => "gcc",
            Vendor::Clang => "clang",
            Vendor::Msvc => "MSVC",
        })
    }
}

impl fmt::Display for Compiler {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {}", self.vendor, self.release().major)
    }
}

impl Compiler {
    /// The rows that apply, the oldest first.
    fn rows(self) -> &'static [Release] {
        &self.vendor.releases()[..self.rows.into()]
    }

    pub fn release(self) -> &'static Release {
        &self.vendor.releases()[usize::from(self.rows) - 1]
    }

    /// It and the releases after it.
    pub fn and_later(self) -> impl Iterator<Item = Compiler> {
        self.vendor.compilers().skip(usize::from(self.rows) - 1)
    }

    pub fn default_standard(self) -> Standard {
        self.rows().iter().rev().find_map(|row| row.default_standard).unwrap_or(Standard::C17)
    }

    /// The value of `__STDC_VERSION__` for a name such as `23` or `2y`, if `-std=` takes that name.
    pub fn standard_version(self, year: &str) -> Option<&'static str> {
        let mut all = self.rows().iter().rev().flat_map(|row| row.standards);
        all.find(|(name, _)| *name == year).map(|&(_, version)| version)
    }

    pub(super) fn features(self, standard: Standard, gnu: bool) -> Feature {
        let mut all = Feature::empty();
        for row in self.rows() {
            all -= row.dropped_features;
            for &(when, features) in row.features {
                let applies = match when {
                    When::Always => true,
                    When::Gnu => gnu,
                    When::From(first) => standard >= first,
                };
                if applies {
                    all |= features;
                }
            }
        }
        all
    }

    /// The warnings that are errors by default, each with the release that made it one.
    pub(super) fn errors(self, standard: Standard) -> impl Iterator<Item = (&'static str, Compiler)> {
        self.vendor.compilers().take(self.rows.into()).flat_map(move |compiler| {
            let errors = compiler.release().errors.iter().filter(move |&&(first, _)| standard >= first);
            errors.map(move |&(_, flag)| (flag, compiler))
        })
    }

    pub(super) fn groups(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.rows().iter().flat_map(|row| row.groups).copied()
    }

    /// The entries `NAME=VALUE`. A later row replaces an earlier one's value.
    pub fn macros(self) -> Vec<&'static str> {
        let mut all: Vec<&str> = Vec::new();
        for entry in self.rows().iter().flat_map(|row| row.macros.split_ascii_whitespace()) {
            all.retain(|earlier| earlier.split('=').next() != entry.split('=').next());
            all.push(entry);
        }
        all
    }

    /// Whether it takes a name after `-march=` that some release of either vendor takes.
    pub(super) fn knows_processor(self, name: &str) -> bool {
        let is_in = |rows: &[Release]| rows.iter().any(|row| is_listed(row.processors, name));
        let is_dropped = self.rows().iter().any(|row| is_listed(row.dropped_processors, name));
        !is_dropped && (is_in(self.rows()) || !is_in(self.vendor.releases()))
    }
}
