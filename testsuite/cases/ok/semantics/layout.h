/* LAYOUT(size and alignment on x86-64, on i386, on AArch64, on Windows, type) */
#if defined _WIN64
#define PICK(a, b, c, d) d
#elif defined __aarch64__
#define PICK(a, b, c, d) c
#elif defined __i386__
#define PICK(a, b, c, d) b
#else
#define PICK(a, b, c, d) a
#endif
#define IS(size, align) size * 100 + align
#define LAYOUT(a, b, c, d, ...) \
    _Static_assert(sizeof(__VA_ARGS__) * 100 + _Alignof(__VA_ARGS__) == PICK(IS a, IS b, IS c, IS d), #__VA_ARGS__)

LAYOUT((16, 8), (8, 4), (16, 8), (8, 4), struct { char c; long l; });
LAYOUT((16, 8), (12, 4), (16, 8), (16, 8), struct { char c; double d; });
LAYOUT((32, 16), (16, 4), (32, 16), (32, 16), struct { char c; long double d; });
LAYOUT((24, 8), (4, 4), (32, 8), (8, 8), __builtin_va_list);
LAYOUT((4, 4), (4, 4), (4, 4), (8, 4), struct { char a : 4; int b : 4; });
LAYOUT((8, 4), (8, 4), (8, 4), (8, 4), struct { int a : 20, b : 20; });
LAYOUT((5, 1), (5, 1), (8, 4), (2, 1), struct { char a; int : 0; char b; });
LAYOUT((5, 1), (5, 1), (5, 1), (5, 1), struct __attribute__((packed)) { char c; int i; });
LAYOUT((32, 16), (32, 16), (32, 16), (32, 16), struct { char c; _Alignas(16) int i; });
LAYOUT((8, 4), (8, 4), (8, 4), (8, 4), union { char c[5]; int i; });
LAYOUT((4, 4), (4, 4), (4, 4), (4, 4), struct { char c; int rest[]; });
#pragma pack(push, 2)
LAYOUT((10, 2), (10, 2), (10, 2), (10, 2), struct { char c; long long l; });
#pragma pack(pop)
