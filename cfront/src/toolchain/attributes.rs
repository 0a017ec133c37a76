//! The arguments that attributes take. The rows of the compilers say which attributes each has.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::compilers::Vendor;
use super::options::{Dialect, Feature};

/// What the arguments of an attribute must be. The numbers are the least and the most.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// Anything. A lone word need not be declared.
    Count(u8, u8),
    /// Expressions, whose names must be declared.
    Values(u8, u8),
    Strings(u8, u8),
    /// One of the strings in a list.
    OneOf(&'static str),
    /// At most one integer constant.
    Priority,
}

impl Shape {
    pub const NOTHING: Shape = Shape::Count(0, 0);
}

const MANY: u8 = u8::MAX;

const GNU: &[(Shape, &str)] = &[
    (Shape::NOTHING, "always_inline artificial cdecl cold common const designated_init externally_visible"),
    (Shape::NOTHING, "fallthrough fastcall flatten force_align_arg_pointer gcc_struct gnu_inline hot leaf"),
    (Shape::NOTHING, "may_alias ms_abi ms_struct musttail naked no_caller_saved_registers no_icf no_reorder"),
    (Shape::NOTHING, "no_instrument_function no_profile_instrument_function no_sanitize_address"),
    (Shape::NOTHING, "no_sanitize_coverage no_sanitize_thread no_sanitize_undefined no_split_stack"),
    (Shape::NOTHING, "no_stack_limit no_stack_protector noclone nocommon noinit noinline noipa nonstring"),
    (Shape::NOTHING, "noplt noreturn nothrow packed persistent pure retain returns_nonnull returns_twice"),
    (Shape::NOTHING, "stdcall sysv_abi thiscall transparent_union uninitialized unused used"),
    (Shape::NOTHING, "warn_unused_result weak"),
    (Shape::Count(1, 1), "cleanup copy counted_by mode vector_size"),
    (Shape::Count(0, 1), "aligned"),
    (Shape::Count(3, 3), "format"),
    (Shape::Count(0, 2), "malloc"),
    (Shape::Count(1, 3), "access"),
    (Shape::Count(0, MANY), "interrupt nocf_check simd stack_protect symver"),
    (Shape::Count(1, MANY), "optimize"),
    (Shape::Values(0, 1), "warn_if_not_aligned"),
    (Shape::Values(0, 2), "sentinel"),
    (Shape::Values(0, MANY), "nonnull"),
    (Shape::Values(1, 1), "alloc_align assume fd_arg fd_arg_read fd_arg_write format_arg regparm"),
    (Shape::Values(1, 1), "null_terminated_string_arg strict_flex_array"),
    (Shape::Values(1, 2), "alloc_size assume_aligned patchable_function_entry"),
    (Shape::Strings(1, 1), "alias error ifunc section warning zero_call_used_regs"),
    (Shape::Strings(0, 1), "deprecated unavailable weakref"),
    (Shape::Strings(1, MANY), "no_sanitize target target_clones"),
    (Shape::OneOf("default hidden protected internal"), "visibility"),
    (Shape::OneOf("global-dynamic local-dynamic initial-exec local-exec"), "tls_model"),
    (Shape::OneOf("big-endian little-endian"), "scalar_storage_order"),
    (Shape::Priority, "constructor destructor"),
];

/// Those of C23 that GNU C lacks.
const STANDARD: &[(Shape, &str)] = &[(Shape::NOTHING, "maybe_unused"), (Shape::Strings(0, 1), "nodiscard")];

/// The shape of an attribute that `__attribute__((...))` takes, if that is known.
pub(crate) fn gnu_shape(name: &str) -> Option<Shape> {
    static SHAPES: LazyLock<FxHashMap<&str, Shape>> = LazyLock::new(|| {
        GNU.iter().flat_map(|&(shape, names)| names.split(' ').map(move |name| (name, shape))).collect()
    });
    SHAPES.get(name).copied()
}

/// The shape of an attribute that only `[[...]]` takes, or that both forms do.
pub(crate) fn standard_shape(name: &str) -> Option<Shape> {
    STANDARD.iter().find(|&&(_, known)| known == name).map(|&(shape, _)| shape).or_else(|| gnu_shape(name))
}

/// `name` for `__name__`.
pub(crate) fn without_underscores(name: &str) -> &str {
    name.strip_prefix("__").and_then(|rest| rest.strip_suffix("__")).unwrap_or(name)
}

/// What `__has_c_attribute` gives for `[[prefix::name]]`: 0 if the dialect does not know it.
pub(crate) fn version(prefix: Option<&str>, name: &str, dialect: Dialect) -> u32 {
    let name = without_underscores(name);
    match prefix.map(without_underscores) {
        None => dialect.compiler.standard_attribute(name),
        Some("gnu") if dialect.allows(Feature::CLANG) => {
            let is_gnus = Vendor::Gcc.compilers().next_back().is_some_and(|gcc| gcc.has_attribute(name));
            (is_gnus && dialect.compiler.has_attribute(name)).into()
        }
        Some("gnu") => dialect.compiler.has_attribute(name).into(),
        Some("clang" | "_Clang") if dialect.allows(Feature::CLANG) || name == "musttail" => {
            dialect.compiler.has_attribute(name).into()
        }
        Some(_) => 0,
    }
}
