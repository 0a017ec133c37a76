/* C17 7.2. It has no guard, because each inclusion obeys NDEBUG anew. */
#undef assert
#if defined NDEBUG && __STDC_VERSION__ > 201710L
#define assert(...) ((void)0)
#elif defined NDEBUG
#define assert(condition) ((void)0)
#else
void __assert_fail(const char *, const char *, unsigned, const char *) __attribute__((__noreturn__));
#if __STDC_VERSION__ > 201710L
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_fail(#__VA_ARGS__, __FILE__, __LINE__, __func__))
#else
#define assert(condition) ((condition) ? (void)0 : __assert_fail(#condition, __FILE__, __LINE__, __extension__ __func__))
#endif
#endif

#if __STDC_VERSION__ >= 201112L && !defined __cfront_c23_keywords__
#define static_assert _Static_assert
#endif
