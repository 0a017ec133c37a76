/* `#if` works in the widest integer types (C17 6.10.1). Each group that is read leaves its number. */
#if -1 < 0 && -1 > 0u
group 1;
#endif
#if 0x7fffffffffffffff > 0 && 0xffffffffffffffff == -1 && (1 << 40) > 0
group 2;
#endif
#if (1 ? -1 : 0u) > 0 && -7 / 2 == -3 && -7 % 2 == -1
group 3;
#endif

/* What is not evaluated may divide by zero. */
#if (0 && 1 / 0) || (1 || 1 / 0) && (1 ? 1 : 1 / 0)
group 4;
#endif

/* A name that is no macro counts as 0, even a keyword. */
#define ZERO 0
#if defined ZERO && defined(ZERO) && !ZERO && !unknown && !int && 'a' == 97
group 5;
#endif

/* Only the first true group is read. The others may hold anything. */
#if 0
#  if garbage (
#    unknown directive
#  else
not read;
#  endif
#elif 1
group 6;
#elif 1 / 0
not read;
#else
not read;
#endif

#if __has_include("once.h") && !__has_include(<no/such.h>)
group 7;
#endif

/* A splice or a comment may stand anywhere in a directive. */
/* before */ # /* within */ i\
f 1 /* over
two lines */ + 1 == 2
group 8;
#endif
