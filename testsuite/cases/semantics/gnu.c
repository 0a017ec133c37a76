typedef int v4 __attribute__((vector_size(16)));
typedef float f4 __attribute__((vector_size(16)));
typedef int odd __attribute__((vector_size(12)));
int outside = ({ 1; });
void *label = &&somewhere;
struct s { int a, bits : 1; } s;
void f(v4 v, f4 w, int n, ...) {
    __builtin_va_list list;
    v + w;
    w % w;
    v = w;
    (v4) n;
    goto inside;
    ({ inside: 1; });
    goto *1.0;
    { __label__ local; goto local; }
    switch (n) { case 1 ... 5: case 3:; }
    switch (n) { case 2 ... 1:; }
    __auto_type bare;
    typeof(s.bits) copy;
    __builtin_offsetof(struct s, bits);
    __builtin_va_arg(n, int);
    __builtin_va_arg(list, char);
    __builtin_choose_expr(n, 1, 2);
    __builtin_isnan(n);
    __builtin_expect(n);
    __atomic_load_n(n, 0);
    asm("" : "=r"(n + 1));
}
void fixed(int n) { __builtin_va_list list; __builtin_va_start(list, n); }
void not_a_format(int, ...) __attribute__((format(printf, 1, 2)));
int placed __attribute__((nonnull("a" * 2)));
