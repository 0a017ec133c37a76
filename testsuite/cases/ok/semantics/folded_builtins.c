#if !__has_builtin(memcpy) || !__has_builtin(__builtin_sqrtf) || __has_builtin(clz)
#error only library functions are builtins without the prefix
#endif
_Static_assert(__builtin_clrsb(1) == 30 && __builtin_clrsb(-1) == 31 && __builtin_clrsb(0) == 31, "");
_Static_assert(__builtin_clrsbl(-2) == 62 && __builtin_clrsbll(0) == 63, "");
_Static_assert(__builtin_strcmp("a", "b") < 0 && __builtin_strcmp("a\0b", "a") == 0, "");
_Static_assert(!__builtin_isnan(1.0) && __builtin_isinf(__builtin_inf()) && __builtin_isfinite(1.0f), "");
_Static_assert(__builtin_memcmp("ab", "ac", 2) < 0 && __builtin_strncmp("ab", "ac", 1) == 0, "");
