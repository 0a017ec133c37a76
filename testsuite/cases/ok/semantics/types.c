/* flags: -std=c17 -pedantic-errors */
#include <stddef.h>
#define HAS(expression, type) _Static_assert(_Generic((expression), type: 1, default: 0), #expression)
#define HOLDS(condition) _Static_assert(condition, #condition)

HAS(2147483647, int); HAS(2147483648, long); HAS(0x80000000, unsigned); HAS(1ull, unsigned long long);
HAS('a', int); HAS(u'a', unsigned short); HAS(1.f, float); HAS(1.L, long double); HAS(L"a", int *);
HAS((char) 1 + (short) 1, int); HAS(1u + 1, unsigned); HAS(1u + 1L, long); HAS(1ul + 1LL, unsigned long long);
HAS(1 << 1L, int); HAS(1L < 2, int); HAS(1.f + 1L, float); HAS(1.f * (_Complex double) 1, _Complex double);
HAS(sizeof 1, size_t); HAS((char *) 0 - (char *) 0, ptrdiff_t);

extern const int *constant;
extern volatile void *anything;
extern struct { unsigned narrow : 3, full : 32; const struct { int inner; }; } record;
HAS(1 ? constant : anything, const volatile void *); HAS(1 ? constant : (void *) 0, const int *);
HAS(+record.narrow, int); HAS(+record.full, unsigned); HAS(&record.inner, const int *);

HOLDS(-7 / 2 == -3 && -7 % 2 == -1 && -1 >> 1 == -1 && -1u == 4294967295 && !(-1 < 1u));
HOLDS((unsigned char) 257 == 1 && (_Bool) 0.5 && (int) 2.9 == 2 && (int) 0x1.8p1 == 3);
HOLDS('\377' == -1 && '\x41' == 'A' && (1 || 1 / 0) && (1 ? 2 : (3, 4)) == 2);
HOLDS(sizeof "a\n\u00e9" "b" == 6 && sizeof u"\U0001F600" == 6 && sizeof("a" L"b") == 12);

extern int composite[];
int composite[3];
int (*pointer)[], (*pointer)[2];
HOLDS(sizeof composite == 12 && sizeof *pointer == 8);

struct pair { int a[2]; char s[3]; union { int u; long v; }; };
struct pair elided[] = {1, 2, "ab", 3, 4};
struct pair designated[] = {[2].a[1] = 1, {"x"}, 2, {.v = 1}, [0] = {{0}}};
char text[] = {"abc"}, exact[3] = "abc", rows[][3] = {"a", "b", 'c'};
int sparse[] = {[5] = 1, [2] = 2, 3};
HOLDS(sizeof elided == 2 * sizeof *elided && sizeof designated == 4 * sizeof *elided);
HOLDS(sizeof text == 4 && sizeof rows == 9 && sizeof sparse == 24 && offsetof(struct pair, v) == 16);

int *addresses[] = {&sparse[1], sparse + 2, &elided->a[1], &*sparse, (int[]){1}, 0, (int *) 8};
int old(), old(int, double);
int old(a, b) char a; float b; { return a + b; }
static int internal(void);
extern int internal(void) { return 0; }
static int hidden;
inline int external_after_all(void) { return hidden; }
extern int external_after_all(void);
struct later tentative;
struct later { int a; };
void variable(int n, int a[static n][n], int (*b)[*]);
void jumps(int n) { again: { int a[n]; if (n) goto again; inner: if (sizeof a) goto inner; } }
