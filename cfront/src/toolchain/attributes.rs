//! The attributes that gcc 12 and clang 19 know in C, and the arguments that each takes.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::options::{Dialect, Feature, Standard};
use crate::base::words::is_listed;

/// What the arguments of an attribute must be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Nothing,
    One,
    AtMostOne,
    Three,
    String,
    OptionalString,
    Visibility,
    Priority,
    /// They are not checked.
    Any,
}

const GNU: &[(Shape, &str)] = &[
    (Shape::Nothing, "always_inline artificial cold const flatten gnu_inline hot leaf may_alias"),
    (Shape::Nothing, "noinline noreturn nothrow packed pure returns_nonnull returns_twice"),
    (Shape::Nothing, "transparent_union unused used warn_unused_result weak fallthrough"),
    (Shape::One, "alloc_align cleanup format_arg mode vector_size"),
    (Shape::AtMostOne, "aligned sentinel"),
    (Shape::Three, "format"),
    (Shape::String, "alias ifunc section tls_model"),
    (Shape::OptionalString, "deprecated unavailable weakref"),
    (Shape::Visibility, "visibility"),
    (Shape::Priority, "constructor destructor"),
    (Shape::Any, "access alloc_size assume_aligned cdecl common copy designated_init error"),
    (Shape::Any, "externally_visible fastcall force_align_arg_pointer gcc_struct interrupt malloc"),
    (Shape::Any, "ms_abi ms_struct naked no_icf no_instrument_function"),
    (Shape::Any, "no_profile_instrument_function no_reorder no_sanitize no_sanitize_address"),
    (Shape::Any, "no_sanitize_coverage no_sanitize_thread no_sanitize_undefined no_split_stack"),
    (Shape::Any, "no_stack_limit no_stack_protector nocf_check noclone nocommon noinit noipa"),
    (Shape::Any, "nonnull nonstring noplt optimize patchable_function_entry persistent regparm"),
    (Shape::Any, "retain scalar_storage_order simd stack_protect stdcall symver sysv_abi target"),
    (Shape::Any, "target_clones warn_if_not_aligned warning zero_call_used_regs"),
];

/// Those of C23, each with the value that `__has_c_attribute` gives.
const STANDARD: &[(Shape, &str, u32)] = &[
    (Shape::OptionalString, "deprecated", 201_904),
    (Shape::Nothing, "fallthrough", 201_904),
    (Shape::Nothing, "maybe_unused", 201_904),
    (Shape::OptionalString, "nodiscard", 202_003),
];

/// Those that clang has and gcc lacks. Their arguments follow rules of their own.
const CLANG: &str = "acquire_capability acquire_shared_capability acquired_after acquired_before address_space \
    align_value analyzer_noreturn annotate assert_capability assert_shared_capability availability blocks \
    btf_decl_tag btf_type_tag callback capability cf_audited_transfer cf_consumed cf_returns_not_retained \
    cf_returns_retained cf_unknown_transfer convergent counted_by diagnose_as_builtin diagnose_if \
    disable_sanitizer_instrumentation disable_tail_calls enable_if enum_extensibility \
    exclusive_lock_function exclusive_locks_required ext_vector_type external_source_symbol flag_enum guarded_by \
    internal_linkage lockable locks_excluded min_vector_width minsize musttail neon_polyvector_type \
    neon_vector_type no_builtin no_sanitize_memory no_thread_safety_analysis nodebug noderef noduplicate noescape \
    nomerge not_tail_called objc_bridge objc_bridge_mutable optnone overloadable pass_dynamic_object_size \
    pass_object_size preserve_access_index preserve_all preserve_most preserve_none pt_guarded_by \
    randomize_layout no_randomize_layout regcall release_capability release_shared_capability \
    requires_capability requires_shared_capability suppress swift_attr swift_name swift_private swiftcall \
    try_acquire_capability uninitialized unlock_function vectorcall weak_import";

/// Those that gcc has and clang lacks.
const ONLY_GCC: &str = "access copy designated_init externally_visible gcc_struct no_icf no_reorder \
    no_sanitize_coverage no_sanitize_undefined no_stack_limit noclone noinit noipa nonstring noplt optimize \
    persistent scalar_storage_order simd stack_protect symver warn_if_not_aligned";

/// Those that C23 has and gcc 12 lacks, each with the value that `__has_c_attribute` gives.
const NEWER: &[(&str, u32)] = &[
    ("fallthrough", 201_910),
    ("maybe_unused", 202_106),
    ("noreturn", 202_202),
    ("_Noreturn", 202_202),
    ("reproducible", 202_207),
    ("unsequenced", 202_207),
];

/// Whether clang gives the attribute a meaning that gcc does not.
pub(crate) fn is_clangs(name: &str) -> bool {
    is_listed(CLANG, name)
}

/// The shape of an attribute that `__attribute__((...))` takes.
pub(crate) fn gnu_shape(name: &str) -> Option<Shape> {
    static SHAPES: LazyLock<FxHashMap<&str, Shape>> = LazyLock::new(|| {
        GNU.iter().flat_map(|&(shape, names)| names.split(' ').map(move |name| (name, shape))).collect()
    });
    SHAPES.get(name).copied()
}

/// The shape of an attribute that only `[[...]]` takes, or that both forms do.
pub(crate) fn standard_shape(name: &str) -> Option<Shape> {
    STANDARD.iter().find(|row| row.1 == name).map(|row| row.0).or_else(|| gnu_shape(name))
}

/// `name` for `__name__`.
pub(crate) fn without_underscores(name: &str) -> &str {
    name.strip_prefix("__").and_then(|rest| rest.strip_suffix("__")).unwrap_or(name)
}

/// What `__has_c_attribute` gives for `[[prefix::name]]`: 0 if the dialect does not know it.
pub(crate) fn version(prefix: Option<&str>, name: &str, dialect: Dialect) -> u32 {
    let is_clang = dialect.allows(Feature::CLANG);
    let is_new = is_clang || dialect.standard >= Standard::C23;
    match (prefix.map(without_underscores), without_underscores(name)) {
        (None, name) if is_new && let Some(row) = NEWER.iter().find(|row| row.0 == name) => row.1,
        (None, name) => STANDARD.iter().find(|row| row.1 == name).map_or(0, |row| row.2),
        (Some("gnu"), name) => (gnu_shape(name).is_some() && !(is_clang && is_listed(ONLY_GCC, name))).into(),
        (Some("clang" | "_Clang"), name) if is_clang => {
            (is_clangs(name) || is_listed("always_inline noinline fallthrough no_sanitize", name)).into()
        }
        _ => 0,
    }
}
