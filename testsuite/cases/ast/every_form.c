#undef unix
typedef unsigned long size, *(*maker)(int, ...);
extern int unix __asm__("other") __attribute__((weak, aligned(8))), __attribute__((unused)) second;
__extension__ _Alignas(16) _Atomic(long long) counter;
__typeof__(counter) (__attribute__((unused)) *__restrict link);
_Static_assert(sizeof(int) == 4, "int" " size");
__asm__("nop");
;
#pragma pack(push, 1)
struct __attribute__((may_alias)) packet {
    char tag;
    int low : 3, : 0, data[2] __attribute__((unused));
    union {
        float real;
    };
};
#pragma pack(pop)
_Static_assert(_Alignof(struct packet) < __alignof__(int));
enum colour {
    RED __attribute__((unused)),
    GREEN = 'g'
};
struct packet table[4] = {[0].tag = 1, [1 ... 2] = {.data = {1, 2}}, {}};
typedef int ints __attribute__((vector_size(16)));
typedef float floats __attribute__((vector_size(16)));
void prototype(int n, int [*], int rows[static const 2], void (*)());

int old(a, b)
int a;
char *b;
{
    return a ?: *b;
}

static __inline int all(int n, __builtin_va_list list, ints vector) {
    __label__ inner;
    void *target = &&inner;
    for (int i = 0; i < n; i++)
        if (i)
            continue;
        else if (!n) {
            break;
        } else
            goto *target;
    for (;;)
        again: --n;
    do {
        n <<= - -n + +(n, ~n) - n++ + ++n;
    } while (n && &table->tag != 0 ? 0 : 1);
    switch (n) {
    case 1 ... 3:
        __attribute__((fallthrough));
    default:
        goto again;
    }
#pragma GCC unroll 4
    while (n--)
        ;
    __asm__ __volatile__("" : [out] "=r"(n) : "r"(n) : "memory");
    __asm__ goto("" : : : : inner);
    __asm__("%%" :);
inner: __attribute__((unused))
    n = (int)(float){1.5f} + sizeof n + _Generic(n, int: 1, default: 2) + __real__ n + ({
        __extension__ 1;
    });
    n = __builtin_va_arg(list, int) + __builtin_offsetof(struct packet, data[1]);
    n = __builtin_types_compatible_p(int, size) + __builtin_has_attribute(second, aligned(8));
    return __builtin_convertvector(vector, floats)[0] + old(n, "");
}
