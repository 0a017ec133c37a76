/* flags: -ansi -pedantic-errors */
#if 1LL || 0b1 || '\q'
#endif
#if '\x'
#endif
#define IS_SET defined(SET)
#if IS_SET
this isn't read
#endif
#pragma isn't known
#define NAMED(__VA_ARGS__) 1
#define OPTIONAL(...) __VA_OPT__(,)
int last; \
