//! The releases of gcc. Each row states only what differs from the one before.

use super::When::*;
use super::{Release, features};
use crate::toolchain::options::Feature;
use crate::toolchain::options::Standard::*;

#[rustfmt::skip]
pub(super) const RELEASES: &[Release] = &[
    Release {
        major: 9,
        version: "9.5.0",
        default_standard: Some(C17),
        standards: &[("2x", "202000L")],
        features: &[
            (Always, features!(FLOAT_N NESTED_FUNCTIONS PARAMETER_NAMES REDECLARED_CONVENTIONS COMMON_SYMBOLS)),
            (Gnu, features!(SEGMENTS)),
        ],
        macros: "__GCC_IEC_559=2 __GCC_IEC_559_COMPLEX=2 __GXX_ABI_VERSION=1013",
        builtins: "_Exit _exit acc_on_device add_overflow_p adjust_descriptor adjust_trampoline \
            aggregate_incoming_address aligned_alloc alloca_with_align_and_max apply apply_args cexpi* \
            clog10* clrsbimax clzimax ctzimax dcgettext dgettext drem* eh_copy_values eh_filter eh_pointer \
            execl execle execlp execv execve execvp exit exp10* feclearexcept fegetenv fegetexceptflag \
            fegetround feholdexcept feraiseexcept fesetenv fesetexceptflag fesetround fetestexcept \
            feupdateenv ffsimax finite* fork fprintf_unlocked fputc fputc_unlocked fputs fputs_unlocked \
            fscanf fwrite fwrite_unlocked gamma* gamma_r gammaf_r gammal_r gettext has_attribute iceil* \
            ifloor* imaxabs init_descriptor init_heap_trampoline init_trampoline irint* iround* isalnum \
            isalpha isascii isblank iscntrl isdigit isgraph isinf* islower isnan* isprint ispunct isspace \
            isupper iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct \
            iswspace iswupper iswxdigit isxdigit j0* j1* jn* lceil* lfloor* lgamma_r lgammaf_r lgammal_r \
            llceil* llfloor* memcmp_eq mul_overflow_p next_arg nonlocal_goto parityimax popcountimax \
            posix_memalign pow10* printf_unlocked putc putc_unlocked putchar putchar_unlocked puts \
            puts_unlocked return saveregs scalb* scanf set_thread_pointer setjmp_receiver setjmp_setup \
            shuffle significand* sincos* speculation_safe_value speculation_safe_value_ptr sscanf \
            stack_restore stack_save strcmp_eq strfmon strftime strncmp_eq strnlen sub_overflow_p \
            sysv_va_copy sysv_va_end sysv_va_start tgmath toascii tolower toupper towlower towupper \
            unwind_resume update_setjmp_buf va_arg_pack va_arg_pack_len vfprintf vfscanf vprintf vscanf \
            vsscanf y0* y1* yn* __atomic_feraiseexcept",
        attributes: "callee_pop_aggregate_return copy designated_init externally_visible fentry_name \
            fentry_section function_return gcc_struct indirect_branch indirect_return interrupt \
            ms_hook_prologue no_icf no_reorder no_sanitize_undefined no_stack_limit noclone noipa nonstring \
            noplt optimize scalar_storage_order simd warn_if_not_aligned",
        ..Release::SAME
    },
    Release {
        major: 10,
        version: "10.4.0",
        features: &[
            (Always, features!(STANDARD_ATTRIBUTES HAS_BUILTIN)),
            (Gnu, features!(ATTRIBUTE_PREFIXES)),
            (From(C23), features!(ATTRIBUTE_PREFIXES)),
        ],
        dropped_features: Feature::COMMON_SYMBOLS,
        macros: "__GXX_ABI_VERSION=1014",
        processors: "cooperlake znver3",
        standard_attributes: &[("deprecated", 201_904), ("fallthrough", 201_904), ("maybe_unused", 201_904)],
        builtins: "roundeven*",
        attributes: "access noinit symver",
        ..Release::SAME
    },
    Release {
        major: 11,
        version: "11.4.0",
        features: &[
            (Always, features!(UNNAMED_PARAMETERS LABELED_DECLARATIONS FINAL_LABELS HAS_C_ATTRIBUTE)),
        ],
        macros: "__GXX_ABI_VERSION=1016",
        processors: "alderlake rocketlake sapphirerapids x86-64-v2 x86-64-v3 x86-64-v4",
        standard_attributes: &[("nodiscard", 202_003)],
        builtins: "bswap128 clear_padding",
        attributes: "maybe_unused no_stack_protector nodiscard persistent retain signed_bool_precision \
            zero_call_used_regs",
        ..Release::SAME
    },
    Release {
        major: 12,
        version: "12.2.0",
        features: &[
            (Always, features!(X86_FLOAT16)),
            (Gnu, features!(ELIFDEF)),
            (From(C23), features!(ELIFDEF DIGIT_SEPARATORS)),
        ],
        macros: "__GXX_ABI_VERSION=1017",
        builtins: "assoc_barrier dynamic_object_size shufflevector",
        attributes: "no_sanitize_coverage nodirect_extern_access tainted_args unavailable uninitialized \
            vector_mask",
        ..Release::SAME
    },
    Release {
        major: 13,
        version: "13.4.0",
        features: &[
            (Always, features!(FIXED_ENUMS EMPTY_INITIALIZERS ONLY_ELLIPSIS LITERAL_STORAGE DELIMITED_ESCAPES
                BFLOAT16)),
            (From(C23), features!(BOOL_KEYWORDS C23_KEYWORDS TYPEOF CONSTEXPR EMPTY_PROTOTYPES DEDUCED_AUTO
                CHAR8 NO_TRIGRAPHS)),
        ],
        macros: "__GXX_ABI_VERSION=1018",
        processors: "emeraldrapids gracemont grandridge graniterapids graniterapids-d lujiazui meteorlake raptorlake \
            sierraforest znver4 znver5",
        standard_attributes: &[
            ("fallthrough", 201_910), ("maybe_unused", 202_106), ("noreturn", 202_202),
            ("_Noreturn", 202_202),
        ],
        builtins: "issignaling",
        attributes: "assume fd_arg fd_arg_read fd_arg_write strict_flex_array",
        ..Release::SAME
    },
    Release {
        major: 14,
        version: "14.4.0",
        standards: &[("23", "202000L")],
        features: &[
            (Always, features!(BIT_INT GNU_TYPEOF_UNQUAL ATTRIBUTE_PREFIXES ANY_FOR_DECLARATION TAGS_IN_FOR
                HAS_FEATURE PERMISSIVE RETURN_MISMATCH ANY_INTEGER_POINTERS CONDITIONAL_CONVERSIONS)),
            (From(C23), features!(TAG_REDEFINITION)),
        ],
        errors: &[
            (C99, "implicit-int"), (C99, "implicit-function-declaration"), (C99, "int-conversion"),
            (C99, "incompatible-pointer-types"), (C99, "return-mismatch"),
            (C99, "declaration-missing-parameter-type"),
        ],
        macros: "__GXX_ABI_VERSION=1019",
        processors: "arrowlake arrowlake-s clearwaterforest lunarlake pantherlake yongfeng",
        standard_attributes: &[
            ("deprecated", 202_311), ("fallthrough", 202_311), ("maybe_unused", 202_311),
            ("nodiscard", 202_311), ("noreturn", 202_311), ("_Noreturn", 202_311),
        ],
        builtins: "addc addcl addcll clrsbg clzg ctzg ffsg iseqsig parityg popcountg stack_address \
            stdc_bit_ceil stdc_bit_floor stdc_bit_width stdc_count_ones stdc_count_zeros \
            stdc_first_leading_one stdc_first_leading_zero stdc_first_trailing_one stdc_first_trailing_zero \
            stdc_has_single_bit stdc_leading_ones stdc_leading_zeros stdc_trailing_ones stdc_trailing_zeros \
            subc subcl subcll __gcc_nested_func_ptr_created __gcc_nested_func_ptr_deleted",
        attributes: "expected_throw hardbool no_callee_saved_registers null_terminated_string_arg strub \
            target_version",
        ..Release::SAME
    },
    Release {
        major: 15,
        version: "15.3.0",
        default_standard: Some(C23),
        standards: &[("23", "202311L"), ("2x", "202311L"), ("2y", "202500L")],
        features: &[
            (Always, features!(EMBED IF_DECLARATIONS NAMED_LOOPS OCTAL_PREFIX GENERIC_OF_TYPE
                INCOMPLETE_ASSOCIATIONS LONE_FLEXIBLE_MEMBERS RETURN_ATTRIBUTES)),
        ],
        macros: "__GXX_ABI_VERSION=1020",
        processors: "diamondrapids shijidadao",
        dropped_processors: "knl knm",
        standard_attributes: &[("reproducible", 202_311), ("unsequenced", 202_311)],
        builtins: "c23_va_start counted_by_ref crc16_data16 crc16_data8 crc32_data16 crc32_data32 \
            crc32_data8 crc64_data16 crc64_data32 crc64_data64 crc64_data8 crc8_data8 rev_crc16_data16 \
            rev_crc16_data8 rev_crc32_data16 rev_crc32_data32 rev_crc32_data8 rev_crc64_data16 \
            rev_crc64_data32 rev_crc64_data64 rev_crc64_data8 rev_crc8_data8 stdc_rotate_left \
            stdc_rotate_right uabs ulabs ullabs",
        attributes: "counted_by flag_enum musttail nonnull_if_nonzero reproducible unsequenced",
        ..Release::SAME
    },
    Release {
        major: 16,
        version: "16.2.0",
        features: &[(Always, features!(COUNTOF MAXOF COUNTED_POINTERS))],
        dropped_features: features!(REDECLARED_CONVENTIONS),
        macros: "__GXX_ABI_VERSION=1021",
        processors: "c86-4g-m4 c86-4g-m6 c86-4g-m7 c86-4g-m8 novalake wildcatlake znver6",
        builtins: "acospi* asinpi* atan2pi* atanpi* cospi* observable_checkpoint sinpi* tanpi* umaxabs",
        attributes: "btf_decl_tag btf_type_tag preserve_none",
        ..Release::SAME
    },
];
