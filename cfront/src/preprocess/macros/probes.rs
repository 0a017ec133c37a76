//! A compiler's questions about itself, such as `__has_feature`.

use crate::base::words::is_listed;
use crate::lex::{Token, TokenKind};
use crate::preprocess::Preprocessor;
use crate::toolchain::attributes::without_underscores;
use crate::toolchain::options::{Feature, Standard};
use crate::toolchain::target::{Family, System, Triple};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Probe {
    Feature,
    Extension,
    Warning,
    Identifier,
    Declspec,
    Processor,
    Vendor,
    System,
    Environment,
    /// One about modules or the like, whose answer is always 0.
    Never,
}

impl Probe {
    /// What a dialect must have for it to be defined.
    pub fn needs(self) -> Feature {
        if let Probe::Feature | Probe::Extension = self { Feature::HAS_FEATURE } else { Feature::CLANG }
    }
}

pub(in crate::preprocess) const PROBES: &[(&str, Probe)] = &[
    ("__has_feature", Probe::Feature),
    ("__has_extension", Probe::Extension),
    ("__has_warning", Probe::Warning),
    ("__is_identifier", Probe::Identifier),
    ("__has_declspec_attribute", Probe::Declspec),
    ("__is_target_arch", Probe::Processor),
    ("__is_target_vendor", Probe::Vendor),
    ("__is_target_os", Probe::System),
    ("__is_target_environment", Probe::Environment),
    ("__is_target_variant_os", Probe::Never),
    ("__is_target_variant_environment", Probe::Never),
    ("__building_module", Probe::Never),
    ("__has_constexpr_builtin", Probe::Never),
];

/// Those of clang's features and extensions that gcc has too.
const GNU_FEATURES: &str = "attribute_deprecated_with_message attribute_unavailable_with_message enumerator_attributes tls \
    cxx_binary_literals gnu_asm_goto_with_outputs gnu_asm_goto_with_outputs_full";

const FEATURES: &str = "assume_nonnull attribute_analyzer_noreturn attribute_availability \
    attribute_availability_app_extension attribute_availability_tvos attribute_availability_watchos \
    attribute_availability_with_message attribute_availability_with_replacement \
    attribute_availability_with_strict attribute_availability_with_version_underscores \
    attribute_cf_consumed attribute_cf_returns_not_retained attribute_cf_returns_retained \
    attribute_deprecated_with_message attribute_deprecated_with_replacement attribute_ext_vector_type \
    attribute_overloadable attribute_unavailable_with_message attribute_unused_on_fields c_thread_safety_attributes \
    enumerator_attributes nullability nullability_on_arrays nullability_nullable_result tls";

/// Features from C11 on, and extensions before that.
const C11_FEATURES: &str = "c_alignas c_alignof c_atomic c_generic_selections c_static_assert c_thread_local";

const EXTENSIONS: &str = "c_attributes cxx_fixed_enum cxx_binary_literals gnu_asm gnu_asm_goto_with_outputs \
    gnu_asm_goto_with_outputs_full overloadable_unmarked pragma_clang_attribute_namespaces \
    statement_attributes_with_gnu_syntax";

const DECLSPECS: &str = "align allocate allocator deprecated dllexport dllimport naked noalias noinline noreturn \
    nothrow restrict safebuffers selectany thread";

/// Warnings that gcc has and clang lacks. Code asks about them before it names them in a pragma.
const ONLY_GCC_WARNINGS: &str = "alloc-size-larger-than alloc-zero analyzer-null-dereference array-compare \
    attribute-alias bool-compare builtin-declaration-mismatch clobbered dangling-pointer discarded-qualifiers \
    duplicated-branches duplicated-cond format-signedness-extra jump-misses-init logical-op maybe-uninitialized \
    memset-elt-size missing-attributes nonnull-compare old-style-declaration packed-not-aligned restrict \
    stringop-overflow stringop-overread stringop-truncation suggest-attribute unsuffixed-float-constants \
    use-after-free zero-length-bounds";

impl Preprocessor<'_> {
    pub fn answer(&self, probe: Probe, operand: &[Token]) -> bool {
        let &[word] = operand else { return false };
        let name = without_underscores(self.spelling(word));
        let dialect = self.options.dialect;
        let target = &self.options.target;
        match probe {
            Probe::Feature => self.has_feature(name),
            Probe::Extension => {
                let is_extension = is_listed(C11_FEATURES, name)
                    || self.has_listed(EXTENSIONS, name)
                    || name == "c_countof" && dialect.allows(Feature::COUNTOF);
                self.has_feature(name) || is_extension && !self.options.policy.pedantic_errors
            }
            Probe::Warning => {
                let flag = name.trim_matches('"').strip_prefix("-W");
                flag.is_some_and(|flag| !is_listed(ONLY_GCC_WARNINGS, flag.split('=').next().unwrap_or(flag)))
            }
            Probe::Identifier => self.keywords.convert(word).kind == TokenKind::Identifier,
            Probe::Declspec => dialect.allows(Feature::DECLSPEC) && is_listed(DECLSPECS, name),
            Probe::Processor => Triple::named(name).is_some_and(|it| {
                (it.target.family, it.target.word_size) == (target.family, target.word_size)
                    && (name != "arm64e" || target.family != Family::Aarch64)
            }),
            Probe::Vendor => {
                (name == "apple") == (target.system == System::MacOs) && is_listed("apple pc unknown", name)
            }
            Probe::System => {
                let names = match target.system {
                    System::Linux => "linux",
                    System::Bare => "none unknown",
                    System::Mingw | System::Msvc => "windows win32",
                    System::MacOs => "darwin macos macosx",
                };
                is_listed(names, &name.to_lowercase())
            }
            Probe::Environment => match target.system {
                System::Linux if self.options.search.is_musl => name == "musl",
                System::Linux | System::Mingw => name == "gnu",
                System::Msvc => name == "msvc",
                System::Bare | System::MacOs => name == "unknown",
            },
            Probe::Never => false,
        }
    }

    fn has_listed(&self, list: &str, name: &str) -> bool {
        is_listed(list, name)
            && (self.options.dialect.allows(Feature::CLANG) || is_listed(GNU_FEATURES, name))
    }

    fn has_feature(&self, name: &str) -> bool {
        let dialect = self.options.dialect;
        let sanitizers = &self.options.sanitizers;
        match name.strip_suffix("_sanitizer") {
            Some(kind) => sanitizers.iter().any(|it| it == kind.trim_end_matches("_behavior")),
            None if name == "blocks" => dialect.allows(Feature::BLOCKS),
            None => {
                self.has_listed(FEATURES, name)
                    || dialect.standard >= Standard::C11 && is_listed(C11_FEATURES, name)
            }
        }
    }
}
