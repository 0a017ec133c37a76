/* What directives change for the rest of the unit. */
#define SIZE 1
#pragma push_macro("SIZE")
#undef SIZE
SIZE;
#define SIZE 2
SIZE;
#pragma pop_macro("SIZE")
SIZE;

/* A body is looked up at the call, not at the definition. */
#define LATER EARLY
#define EARLY 3
LATER;

#define twice(x) x x
__COUNTER__; twice(__COUNTER__); __COUNTER__;

#define HERE __LINE__
#line 100 "other.c"
HERE; __FILE__;
HERE; __INCLUDE_LEVEL__;

/* A header's name may come from a macro. */
#define text(x) #x
#define header(name) text(name.h)
#include header(once)
#include header(once)
