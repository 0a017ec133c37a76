#define HOLDS(condition) _Static_assert(condition, #condition)
#define SAME(a, b) HOLDS(__builtin_types_compatible_p(a, b))
typedef int v4 __attribute__((vector_size(16)));
typedef float f4 __attribute__((vector_size(16)));
typedef unsigned byte __attribute__((mode(QI)));
enum __attribute__((packed)) small { SMALL = 255 };
enum large { LARGE = 1L << 40 };
SAME(byte, unsigned char); SAME(enum small, unsigned char); SAME(typeof(LARGE), unsigned long);
SAME(typeof((f4){} < 1), v4); SAME(typeof(__builtin_choose_expr(0, 1, 1.0)), double);
HOLDS((unsigned __int128) 1 << 127 > 0 && __builtin_popcount(7) == 3 && __builtin_clzl(1) == 63);
HOLDS(__builtin_bswap16(0x1234) == 0x3412 && __builtin_strlen("abc") == 3 && sizeof(void) == 1);

struct point { int x, y; };
char by_address[(unsigned long) &((struct point *) 0)->y];
HOLDS(sizeof by_address == 4);
static const int limit = 3;
static const struct point origin = {0, 0};
int from_constants[] = {limit + 1, origin.x, "abc"[1], __builtin_constant_p(limit) ? 1 : 2, [7 ... 9] = 1};
struct point from_literal = (struct point){1, 2};
struct { int n, rest[]; } flexible = {1, {2, 3}};
long address = (long) &origin + 1;
double infinite = __builtin_inf(), quotient = 1.0 / 0.0;

typedef union { int *i; long *l; } either __attribute__((transparent_union));
void take(either);
extern inline __attribute__((gnu_inline)) int replaced(void) { return 1; }
int replaced(void) { return 2; }

int f(int n, v4 v, ...) {
    static void *targets[] = {&&first, &&second};
    static int distance = &&second - &&first;
    __builtin_va_list list;
    __auto_type copy = v * 2 + (v > v);
    __builtin_va_start(list, v);
    take(&n);
    n = ({ __label__ first; goto first; first: copy[0]; }) ?: __builtin_va_arg(list, int);
    __sync_fetch_and_add(&n, __builtin_ia32_not_listed(distance));
    asm volatile("" : "+r"(n) : [in] "m"(v) : "memory");
    switch (n) { case 1 ... 3: __attribute__((fallthrough)); default: goto *targets[n & 1]; }
first:
second: __attribute__((unused));
    return __real__ (1 + 2i);
}

inline int made_static(void) { return 0; }
static int made_static(void);
void marked(int a[__attribute__((unused)) 2]);
