/* flags: -std=c11 -pedantic-errors */
#define SAME(x) x
int a = SAME(
#undef OTHER
1);
#define __VA_ARGS__ 1
#define QUOTE '
#pragma GCC poison banned
#ifdef banned
#endif
enum { SHIFTED = -1 << 1 };
# 20 "strict_directives.c" 7
