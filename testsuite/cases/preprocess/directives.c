/* flags: -std=c11 -DLEVEL=2 -UGONE */
#if LEVEL == 1
one
#elif LEVEL == 2 && !defined GONE && (0 ? 1 / 0 : -1 > 0u)
two
#else
don't "/*"
#endif
%:define LIST <: ??( :>
LI\
ST ??! caf\u00e9
#pragma push_macro("LEVEL")
#undef LEVEL
LEVEL
#pragma pop_macro("LEVEL")
LEVEL _Pragma("weak \"name\"") after
#if __has_include(<stddef.h>) && !__has_include("absent.h") && __has_attribute(packed) && __has_builtin(__builtin_expect)
found
#endif
#line 100 "renamed.c"
__LINE__ __FILE__
#include "guarded.h"
#include "guarded.h"
#include "once.h"
#include "./once.h"
