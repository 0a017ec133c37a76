//! The releases of clang. Each row states only what differs from the one before.

use super::When::*;
use super::{Release, features};
use crate::toolchain::options::Standard::*;

#[rustfmt::skip]
pub(super) const RELEASES: &[Release] = &[
    Release {
        major: 14,
        version: "14.0.6",
        default_standard: Some(C17),
        standards: &[("2x", "202000L")],
        features: &[
            (Always, features!(CLANG LAX_VECTORS SEGMENTS FIXED_ENUMS BIT_INT ELIFDEF UNNAMED_PARAMETERS
                HAS_BUILTIN HAS_C_ATTRIBUTE HAS_FEATURE DELIMITED_ESCAPES RETURN_MISMATCH ANY_INTEGER_POINTERS
                TAGS_IN_FOR FUNCTION_POINTER_WARNING STATEMENT_ATTRIBUTES RETURN_ATTRIBUTES FOLDED_CONST
                DEDUCED_DECLARATORS INCOMPLETE_ALIGNOF STRICT_BUILTINS ATTRIBUTE_PREFIXES)),
            (From(C23), features!(STANDARD_ATTRIBUTES DIGIT_SEPARATORS)),
        ],
        errors: &[(C90, "return-mismatch")],
        groups: &[
            ("return-type", "return-mismatch"),
            ("incompatible-pointer-types", "incompatible-function-pointer-types"),
            ("implicit", "implicit-int"), ("implicit", "implicit-function-declaration"),
        ],
        standard_attributes: &[
            ("deprecated", 201_904), ("fallthrough", 201_904), ("maybe_unused", 201_904),
            ("nodiscard", 201_904),
        ],
        builtins: "COLUMN addc addcb addcl addcll addcs addressof align_down align_up \
            alloca_uninitialized alloca_with_align_uninitialized annotation assume available bit_cast \
            bitreverse16 bitreverse32 bitreverse64 bitreverse8 canonicalize* char_memchr clzs ctzs debugtrap \
            dump_struct dynamic_object_size elementwise_abs elementwise_ceil elementwise_floor \
            elementwise_max elementwise_min elementwise_roundeven elementwise_trunc flt_rounds \
            function_start is_aligned isinf isnan launder matrix_column_major_load matrix_column_major_store \
            matrix_transpose memcpy_inline nontemporal_load nontemporal_store objc_memmove_collectable \
            omp_required_simd_align operator_delete operator_new os_log_format os_log_format_buffer_size \
            preserve_access_index readcyclecounter reduce_and reduce_max reduce_min reduce_or reduce_xor \
            rotateleft16 rotateleft32 rotateleft64 rotateleft8 rotateright16 rotateright32 rotateright64 \
            rotateright8 shufflevector stdarg_start subc subcb subcl subcll subcs unpredictable wcschr \
            wcscmp wcslen wcsncmp wmemchr wmemcmp wmemcpy wmemmove __CFStringMakeConstantString \
            __NSStringMakeConstantString __atomic_fetch_max __atomic_fetch_min __atomic_max_fetch \
            __atomic_min_fetch __c11_atomic_compare_exchange_strong __c11_atomic_compare_exchange_weak \
            __c11_atomic_exchange __c11_atomic_fetch_add __c11_atomic_fetch_and __c11_atomic_fetch_max \
            __c11_atomic_fetch_min __c11_atomic_fetch_nand __c11_atomic_fetch_or __c11_atomic_fetch_sub \
            __c11_atomic_fetch_xor __c11_atomic_init __c11_atomic_is_lock_free __c11_atomic_load \
            __c11_atomic_signal_fence __c11_atomic_store __c11_atomic_thread_fence __get_unsafe_stack_bottom \
            __get_unsafe_stack_ptr __get_unsafe_stack_start __get_unsafe_stack_top __memccpy_chk \
            __strlcat_chk __strlcpy_chk __sync_fetch_and_max __sync_fetch_and_min __sync_fetch_and_umax \
            __sync_fetch_and_umin __sync_swap",
        attributes: "aarch64_vector_pcs abi_tag acquire_capability acquire_handle \
            acquire_shared_capability acquired_after acquired_before address_space align_value \
            always_destroy analyzer_noreturn annotate argument_with_type_tag arm_sve_vector_bits \
            assert_capability assert_exclusive_lock assert_shared_capability assert_shared_lock assume \
            availability blocks bounded btf_decl_tag btf_type_tag callable_when callback called_once \
            capability carries_dependency cf_audited_transfer cf_consumed cf_returns_not_retained \
            cf_returns_retained cf_unknown_transfer cfi_canonical_jump_table clang_builtin_alias convergent \
            cpu_dispatch cpu_specific diagnose_as_builtin diagnose_if disable_sanitizer_instrumentation \
            disable_tail_calls enable_if enforce_tcb enforce_tcb_leaf enum_extensibility \
            exclude_from_explicit_instantiation exclusive_lock_function exclusive_locks_required \
            exclusive_trylock_function ext_vector_type external_source_symbol flag_enum guarded_by \
            guarded_var init_priority intel_ocl_bicc internal_linkage lifetimebound loader_uninitialized \
            lock_returned lockable locks_excluded lto_visibility_public matrix_type mig_server_routine \
            min_vector_width minsize musttail neon_polyvector_type neon_vector_type no_builtin no_destroy \
            no_sanitize_memory no_speculative_load_hardening no_stack_protector no_thread_safety_analysis \
            nodebug noderef noduplicate noescape nomerge not_tail_called ns_error_domain objc_boxable \
            objc_bridge objc_bridge_mutable objc_bridge_related objc_gc optnone os_consumed os_consumes_this \
            os_returns_not_retained os_returns_retained os_returns_retained_on_non_zero \
            os_returns_retained_on_zero overloadable ownership_holds ownership_returns ownership_takes \
            pascal pass_dynamic_object_size pass_object_size pcs pointer_with_type_tag preferred_name \
            preserve_all preserve_most pt_guarded_by pt_guarded_var regcall reinitializes release_capability \
            release_generic_capability release_handle release_shared_capability \
            require_constant_initialization requires_capability requires_shared_capability retain \
            scoped_lockable selectany shared_capability shared_lock_function shared_locks_required \
            shared_trylock_function speculative_load_hardening standalone_debug swift_async \
            swift_async_context swift_async_error swift_async_name swift_attr swift_bridge \
            swift_bridged_typedef swift_context swift_error swift_error_result swift_indirect_result \
            swift_name swift_newtype swift_private swift_wrapper swiftasynccall swiftcall trivial_abi \
            try_acquire_capability try_acquire_shared_capability type_tag_for_datatype type_visibility \
            unavailable uninitialized unlock_function use_handle using_if_exists vecreturn vectorcall \
            weak_import xray_always_instrument xray_log_args xray_never_instrument",
        ..Release::SAME
    },
    Release {
        major: 15,
        version: "15.0.7",
        features: &[
            (Always, features!(X86_FLOAT16 BFLOAT16 PEDANTIC_PROTOTYPES)),
            (From(C23), features!(BOOL_KEYWORDS EMPTY_PROTOTYPES NO_OLD_STYLE)),
        ],
        errors: &[(C90, "int-conversion")],
        standard_attributes: &[("noreturn", 202_202), ("_Noreturn", 202_202)],
        builtins: "elementwise_add_sat elementwise_sub_sat memset_inline reduce_add reduce_mul",
        attributes: "aarch64_sve_pcs function_return no_randomize_layout randomize_layout \
            zero_call_used_regs",
        ..Release::SAME
    },
    Release {
        major: 16,
        version: "16.0.6",
        features: &[
            (Always, features!(FINAL_LABELS)),
            (From(C23), features!(C23_KEYWORDS TYPEOF ONLY_ELLIPSIS)),
        ],
        errors: &[
            (C99, "implicit-int"), (C99, "implicit-function-declaration"),
            (C90, "incompatible-function-pointer-types"),
        ],
        processors: "emeraldrapids grandridge graniterapids meteorlake raptorlake sierraforest znver4",
        standard_attributes: &[("fallthrough", 201_910), ("maybe_unused", 202_106), ("nodiscard", 202_003)],
        builtins: "elementwise_canonicalize elementwise_copysign elementwise_cos elementwise_sin",
        attributes: "enforce_read_only_placement maybe_undef nouwtable target_version",
        ..Release::SAME
    },
    Release {
        major: 17,
        version: "17.0.6",
        features: &[(Always, features!(EMPTY_INITIALIZERS STANDARD_ATTRIBUTES GENERIC_OF_TYPE))],
        macros: "__FPCLASS_SNAN=1 __FPCLASS_QNAN=2 __FPCLASS_NEGINF=4 __FPCLASS_NEGNORMAL=8 __FPCLASS_NEGSUBNORMAL=16 \
            __FPCLASS_NEGZERO=32 __FPCLASS_POSZERO=64 __FPCLASS_POSSUBNORMAL=128 __FPCLASS_POSNORMAL=256 \
            __FPCLASS_POSINF=512",
        processors: "graniterapids-d",
        builtins: "FILE_NAME assume_separate_storage elementwise_exp elementwise_exp2 elementwise_fma \
            elementwise_log elementwise_log10 elementwise_log2 elementwise_nearbyint elementwise_pow \
            elementwise_rint elementwise_round fscanf isfpclass nondeterministic_value roundeven* scanf \
            set_flt_rounds sscanf vfprintf vfscanf vprintf vscanf vsscanf",
        attributes: "available_only_in_default_eval_method riscv_rvv_vector_bits unsafe_buffer_usage",
        ..Release::SAME
    },
    Release {
        major: 18,
        version: "18.1.8",
        standards: &[("23", "202311L"), ("2x", "202311L")],
        features: &[
            (Always, features!(LABELED_DECLARATIONS)),
            (From(C23), features!(DEDUCED_AUTO NO_TRIGRAPHS)),
        ],
        macros: "__MEMORY_SCOPE_SYSTEM=0 __MEMORY_SCOPE_DEVICE=1 __MEMORY_SCOPE_WRKGRP=2 __MEMORY_SCOPE_WVFRNT=3 \
            __MEMORY_SCOPE_SINGLE=4",
        processors: "arrowlake arrowlake-s clearwaterforest gracemont lunarlake pantherlake",
        builtins: "elementwise_bitreverse elementwise_sqrt exp10* issignaling issubnormal iszero \
            vectorelements __scoped_atomic_add_fetch __scoped_atomic_and_fetch \
            __scoped_atomic_compare_exchange __scoped_atomic_compare_exchange_n __scoped_atomic_exchange \
            __scoped_atomic_exchange_n __scoped_atomic_fetch_add __scoped_atomic_fetch_and \
            __scoped_atomic_fetch_max __scoped_atomic_fetch_min __scoped_atomic_fetch_nand \
            __scoped_atomic_fetch_or __scoped_atomic_fetch_sub __scoped_atomic_fetch_xor \
            __scoped_atomic_load __scoped_atomic_load_n __scoped_atomic_max_fetch __scoped_atomic_min_fetch \
            __scoped_atomic_nand_fetch __scoped_atomic_or_fetch __scoped_atomic_store \
            __scoped_atomic_store_n __scoped_atomic_sub_fetch __scoped_atomic_xor_fetch",
        attributes: "code_align counted_by preferred_type suppress",
        ..Release::SAME
    },
    Release {
        major: 19,
        version: "19.1.7",
        standards: &[("2y", "202400L")],
        features: &[
            (Always, features!(EMBED GNU_TYPEOF_UNQUAL LONE_FLEXIBLE_MEMBERS COUNTED_POINTERS)),
            (From(C23), features!(CONSTEXPR CHAR8)),
        ],
        processors: "znver5",
        builtins: "allow_runtime_check clzg ctzg elementwise_acos elementwise_asin elementwise_atan \
            elementwise_cosh elementwise_sinh elementwise_tan elementwise_tanh popcountg ptrauth_auth \
            ptrauth_auth_and_resign ptrauth_blend_discriminator ptrauth_sign_constant \
            ptrauth_sign_generic_data ptrauth_sign_unauthenticated ptrauth_string_discriminator \
            ptrauth_strip ptrauth_type_discriminator readsteadycounter verbose_trap",
        attributes: "allocating blocking counted_by_or_null nonallocating nonblocking preserve_none \
            ptrauth_vtable_pointer sized_by sized_by_or_null",
        ..Release::SAME
    },
    Release {
        major: 20,
        version: "20.1.8",
        processors: "diamondrapids",
        builtins: "counted_by_ref elementwise_atan2 elementwise_fmod elementwise_maximum \
            elementwise_minimum elementwise_popcount fmaximum_num* fminimum_num* reduce_maximum \
            reduce_minimum sincos* __scoped_atomic_thread_fence",
        attributes: "lifetime_capture_by no_specializations noconvergent require_explicit_initialization",
        ..Release::SAME
    },
    Release {
        major: 21,
        version: "21.1.8",
        errors: &[(C90, "parentheses")],
        features: &[
            (Always, features!(COUNTOF OCTAL_PREFIX ANY_FOR_DECLARATION INCOMPLETE_ASSOCIATIONS NO_CHAINED_COMPARISONS)),
            (From(C23), features!(TAG_REDEFINITION)),
        ],
        builtins: "assume_dereferenceable c23_va_start elementwise_exp10 elementwise_maxnum \
            elementwise_minnum invoke sincospi* trivially_relocate",
        attributes: "atomic cfi_unchecked_callee format_matches interrupt nonstring reentrant_capability",
        ..Release::SAME
    },
    Release {
        major: 22,
        version: "22.1.5",
        features: &[(From(C2y), features!(NAMED_LOOPS))],
        errors: &[(C90, "incompatible-pointer-types")],
        macros: "__MEMORY_SCOPE_CLUSTR=5",
        processors: "novalake wildcatlake",
        builtins: "allow_sanitize_check bswapg elementwise_clzg elementwise_ctzg elementwise_fshl \
            elementwise_fshr elementwise_ldexp elementwise_maximumnum elementwise_minimumnum \
            infer_alloc_token masked_compress_store masked_expand_load masked_gather masked_load \
            masked_scatter masked_store stack_address __atomic_fetch_udec __atomic_fetch_uinc \
            __scoped_atomic_fetch_udec __scoped_atomic_fetch_uinc",
        attributes: "cfi_salt gcc_struct malloc_span modular_format",
        ..Release::SAME
    },
    Release {
        major: 23,
        version: "23.1.3",
        processors: "c86-4g-m4 c86-4g-m6 c86-4g-m7 c86-4g-m8 znver6",
        builtins: "bitreverseg clear_padding elementwise_clmul elementwise_pdep elementwise_pext \
            ptrauth_auth_load_relative_and_sign ptrauth_auth_with_pc_and_resign reduce_assoc_fadd \
            reduce_in_order_fadd stdc_bit_ceil stdc_bit_floor stdc_bit_width stdc_count_ones \
            stdc_count_zeros stdc_first_leading_one stdc_first_leading_zero stdc_first_trailing_one \
            stdc_first_trailing_zero stdc_has_single_bit stdc_leading_ones stdc_leading_zeros \
            stdc_memreverse8 stdc_rotate_left stdc_rotate_right stdc_trailing_ones stdc_trailing_zeros \
            __atomic_fetch_fmaximum __atomic_fetch_fmaximum_num __atomic_fetch_fminimum \
            __atomic_fetch_fminimum_num __scoped_atomic_fetch_fmaximum __scoped_atomic_fetch_fmaximum_num \
            __scoped_atomic_fetch_fminimum __scoped_atomic_fetch_fminimum_num",
        attributes: "lifetime_capture_by_global lifetime_capture_by_this lifetime_capture_by_unknown \
            no_field_protection no_outline overflow_behavior personality pointer_field_protection \
            stack_protector_ignore",
        ..Release::SAME
    },
];
