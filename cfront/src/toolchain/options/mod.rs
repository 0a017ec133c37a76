//! What to check a file against: dialect, target, macros, include folders and warnings.

mod dialect;
pub(crate) mod driver;
mod flags;
mod implied;
mod nearby;
mod settle;
mod users_compiler;
mod version;

use std::path::PathBuf;
use std::sync::Arc;

use crate::base::diagnostic::Policy;
use crate::base::source::{Charset, Text};
use crate::toolchain::compilers::Vendor;
use crate::toolchain::target::{MacroList, Target};
pub(crate) use dialect::{Dialect, Feature, Standard};
pub use flags::FlagError;
pub(crate) use flags::{FlagList, Request};
pub(crate) use flags::{is_long_flag, takes_value};
pub(crate) use nearby::{Nearby, is_repository};
pub(crate) use version::{Evidence, Origins};

/// What MSVC has, and clang with `-fms-extensions`.
const MICROSOFT_FEATURES: Feature =
    Feature::MICROSOFT.union(Feature::DECLSPEC).union(Feature::EMBEDDED_MEMBERS);

/// Where headers are looked for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Search {
    /// The folders of `-iquote`, `-I`, `-isystem`, `-idirafter` and `--embed-dir`.
    pub quote: Vec<PathBuf>,
    pub user: Vec<PathBuf>,
    pub system: Vec<PathBuf>,
    pub last: Vec<PathBuf>,
    pub embed: Vec<PathBuf>,
    /// The folders of Apple's frameworks, each with whether it is a system folder.
    pub frameworks: Vec<(PathBuf, bool)>,
    /// Whether the compiler's own headers are searched, and the same for the C library's.
    pub has_own: bool,
    pub has_library: bool,
    pub root: Option<PathBuf>,
    /// The true path of the compiler that the flags name, if it is installed.
    pub program: Option<PathBuf>,
    pub gcc_prefix: Option<PathBuf>,
    /// The specs file that selects a variant of the C library.
    pub specs: Option<String>,
    pub is_musl: bool,
    /// Where a header that is in none of these folders may lie.
    pub nearby: Option<Arc<Nearby>>,
}

/// The flags that change how a struct or union is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct TagRules {
    /// `-fpack-struct`.
    pub packed: bool,
    /// `-fpack-struct=n`.
    pub cap: Option<u8>,
}

/// The settings for one unit. The default is what gcc 12 does without flags.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) target: Target,
    pub(crate) tag_rules: TagRules,
    pub(crate) policy: Policy,
    pub(crate) max_errors: usize,
    /// A missing header is only a warning, and a file that is meant to be included is read as if it lacked one.
    pub(crate) allows_missing_headers: bool,
    /// One of the engine's strategies, to use in the place of cfront's own.
    pub(crate) recovery: Option<String>,
    /// The macros for the file's name and for the time have fixed values.
    pub(crate) is_reproducible: bool,
    /// The unit leaves a summary for a link.
    pub(crate) is_summarized: bool,
    /// The `-l` flags.
    pub(crate) libraries: Vec<String>,
    pub(crate) trigraphs: bool,
    pub(crate) charset: Option<Charset>,
    /// `#define` and `#undef` lines, in the order of the flags.
    pub(crate) macros: String,
    pub(crate) forced_includes: Vec<PathBuf>,
    /// The files of `-imacros`.
    pub(crate) macro_includes: Vec<PathBuf>,
    /// The macros that name the processor, and those that flags such as `-O2` imply.
    pub(crate) machine_macros: MacroList,
    /// It is false under `-undef`.
    pub(crate) has_target_macros: bool,
    /// The value of `__STDC_VERSION__`, which C90 has only with its amendment of 1995.
    pub(crate) standard_version: Option<&'static str>,
    pub(crate) origins: Arc<Origins>,
    /// No macro is replaced.
    pub(crate) is_preprocessed: bool,
    pub(crate) sanitizers: Vec<String>,
    /// The compiler's own macros and folders, which take the place of cfront's.
    pub(crate) answer: Option<Arc<driver::Answer>>,
    pub(crate) search: Search,
    pub(crate) memory_headers: Vec<(PathBuf, Arc<Text>)>,
    /// The file is a fragment, which is read between these two texts.
    pub(crate) surroundings: Option<[&'static str; 2]>,
}

impl Options {
    /// Adds a header that is on no disk. `#include "name"` and `#include <name>` both find it before
    /// any file, and so does a search that leads to `name` as a path.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let options = Options::from_flags(["-std=c99"])?.with_header("config.h", "#define SIZE 8");
    /// let unit = Unit::from_source("a.c", "#include <config.h>\nchar line[SIZE];", &options);
    /// assert_eq!(unit.to_c(), "char line[8];\n");
    /// # Ok::<(), cfront::FlagError>(())
    /// ```
    #[must_use]
    pub fn with_header(mut self, name: impl Into<PathBuf>, text: impl Into<String>) -> Options {
        self.memory_headers.push((name.into(), Arc::new(Text::new(text))));
        self
    }

    /// The typedef names that need no declaration.
    pub(crate) fn builtin_type_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let is_new = self.dialect.allows(Feature::BFLOAT16)
            && self.target.builtin_type_names().all(|name| name != "__bf16");
        self.target.builtin_type_names().chain(is_new.then_some("__bf16"))
    }

    /// Whether the two differ at most in which macros and headers there are, so that tokens mean the same under both.
    pub(crate) fn differs_only_in_headers(&self, other: &Options) -> bool {
        // No `..` here: a new field must be sorted into one of the two groups.
        let Options {
            macros: _,
            forced_includes: _,
            macro_includes: _,
            machine_macros: _,
            answer: _,
            origins: _,
            memory_headers: _,

            libraries: _,
            is_summarized,
            search,
            dialect,
            target,
            tag_rules,
            policy,
            max_errors,
            allows_missing_headers,
            recovery,
            is_reproducible,
            trigraphs,
            charset,
            has_target_macros,
            standard_version,
            is_preprocessed,
            sanitizers,
            surroundings,
        } = self;
        search.is_musl == other.search.is_musl
            && *dialect == other.dialect
            && *target == other.target
            && *tag_rules == other.tag_rules
            && *policy == other.policy
            && *max_errors == other.max_errors
            && *allows_missing_headers == other.allows_missing_headers
            && *recovery == other.recovery
            && *is_reproducible == other.is_reproducible
            && *is_summarized == other.is_summarized
            && *trigraphs == other.trigraphs
            && *charset == other.charset
            && *has_target_macros == other.has_target_macros
            && *standard_version == other.standard_version
            && *is_preprocessed == other.is_preprocessed
            && *sanitizers == other.sanitizers
            && *surroundings == other.surroundings
    }
}

impl Default for Options {
    fn default() -> Options {
        Request::new().settle(None).expect("the host's target needs no flags")
    }
}

impl Options {
    /// The options before any flag is read, and before `Request::settle` completes them.
    fn unsettled() -> Options {
        Options {
            dialect: Dialect::new(Standard::C17, true, Vendor::Gcc.usual_release()),
            target: Target::HOST,
            tag_rules: TagRules::default(),
            policy: Policy::default(),
            max_errors: crate::base::limits::ERRORS,
            allows_missing_headers: false,
            recovery: None,
            is_reproducible: false,
            is_summarized: false,

            libraries: Vec::new(),
            trigraphs: false,
            charset: None,
            macros: String::new(),
            forced_includes: Vec::new(),
            macro_includes: Vec::new(),
            machine_macros: MacroList::default(),
            has_target_macros: true,
            standard_version: None,
            origins: Arc::default(),
            is_preprocessed: false,
            sanitizers: Vec::new(),
            answer: None,
            search: Search { has_own: true, has_library: true, ..Search::default() },
            memory_headers: Vec::new(),
            surroundings: None,
        }
    }
}
