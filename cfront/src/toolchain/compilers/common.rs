//! What every release of both gcc and clang has. The lists are written as those of a `Release`.

pub(super) const BUILTINS: &str = "FILE FUNCTION LINE abort abs acos* acosh* add_overflow alloca \
    alloca_with_align asin* asinh* assume_aligned atan* atan2* atanh* bcmp bcopy bswap16 bswap32 bswap64 \
    bzero cabs* cacos* cacosh* call_with_static_chain calloc carg* casin* casinh* catan* catanh* cbrt* ccos* \
    ccosh* ceil* cexp* choose_expr cimag* classify_type clog* clrsb clrsbl clrsbll clz clzl clzll complex \
    conj* constant_p convertvector copysign* cos* cosh* cpow* cproj* cpu_init cpu_is cpu_supports creal* \
    csin* csinh* csqrt* ctan* ctanh* ctz ctzl ctzll dwarf_cfa dwarf_sp_column eh_return eh_return_data_regno \
    erf* erfc* exp* exp2* expect expect_with_probability expm1* extend_pointer extract_return_addr fabs* \
    fdim* ffs ffsl ffsll floor* fma* fmax* fmin* fmod* fpclassify fprintf frame_address free frexp* \
    frob_return_addr huge_val* hypot* ilogb* index inf* init_dwarf_reg_size_table isfinite isgreater \
    isgreaterequal isinf_sign isless islessequal islessgreater isnormal isunordered labs ldexp* lgamma* \
    llabs llrint* llround* log* log10* log1p* log2* logb* longjmp lrint* lround* malloc memchr memcmp memcpy \
    memmove mempcpy memset modf* ms_va_copy ms_va_end ms_va_start mul_overflow nan* nans* nearbyint* \
    nextafter* nexttoward* object_size offsetof parity parityl parityll popcount popcountl popcountll pow* \
    powi* prefetch printf realloc remainder* remquo* return_address rindex rint* round* sadd_overflow \
    saddl_overflow saddll_overflow scalbln* scalbn* setjmp signbit* sin* sinh* smul_overflow smull_overflow \
    smulll_overflow snprintf sprintf sqrt* ssub_overflow ssubl_overflow ssubll_overflow stpcpy stpncpy \
    strcasecmp strcat strchr strcmp strcpy strcspn strdup strlen strncasecmp strncat strncmp strncpy strndup \
    strpbrk strrchr strspn strstr sub_overflow tan* tanh* tgamma* thread_pointer trap trunc* \
    types_compatible_p uadd_overflow uaddl_overflow uaddll_overflow umul_overflow umull_overflow \
    umulll_overflow unreachable unwind_init usub_overflow usubl_overflow usubll_overflow va_arg va_copy \
    va_end va_start vsnprintf vsprintf __atomic_add_fetch __atomic_always_lock_free __atomic_and_fetch \
    __atomic_clear __atomic_compare_exchange __atomic_compare_exchange_n __atomic_exchange \
    __atomic_exchange_n __atomic_fetch_add __atomic_fetch_and __atomic_fetch_nand __atomic_fetch_or \
    __atomic_fetch_sub __atomic_fetch_xor __atomic_is_lock_free __atomic_load __atomic_load_n \
    __atomic_nand_fetch __atomic_or_fetch __atomic_signal_fence __atomic_store __atomic_store_n \
    __atomic_sub_fetch __atomic_test_and_set __atomic_thread_fence __atomic_xor_fetch __clear_cache \
    __fprintf_chk __memcpy_chk __memmove_chk __mempcpy_chk __memset_chk __printf_chk __snprintf_chk \
    __sprintf_chk __stpcpy_chk __stpncpy_chk __strcat_chk __strcpy_chk __strncat_chk __strncpy_chk \
    __sync_add_and_fetch __sync_and_and_fetch __sync_bool_compare_and_swap __sync_fetch_and_add \
    __sync_fetch_and_and __sync_fetch_and_nand __sync_fetch_and_or __sync_fetch_and_sub __sync_fetch_and_xor \
    __sync_lock_release __sync_lock_test_and_set __sync_nand_and_fetch __sync_or_and_fetch \
    __sync_sub_and_fetch __sync_synchronize __sync_val_compare_and_swap __sync_xor_and_fetch __vfprintf_chk \
    __vprintf_chk __vsnprintf_chk __vsprintf_chk";

pub(super) const ATTRIBUTES: &str = "alias aligned alloc_align alloc_size always_inline artificial \
    assume_aligned cdecl cleanup cold common const constructor deprecated destructor error fallthrough \
    fastcall flatten force_align_arg_pointer format format_arg gnu_inline hot ifunc leaf malloc may_alias \
    mode ms_abi ms_struct naked no_address_safety_analysis no_caller_saved_registers no_instrument_function \
    no_profile_instrument_function no_sanitize no_sanitize_address no_sanitize_thread no_split_stack \
    nocf_check nocommon noinline nonnull noreturn nothrow packed patchable_function_entry pure regparm \
    returns_nonnull returns_twice section sentinel stdcall sysv_abi target target_clones thiscall tls_model \
    transparent_union unused used vector_size visibility warn_unused warn_unused_result warning weak weakref";
