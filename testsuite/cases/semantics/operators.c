/* flags: -std=c17 -pedantic-errors */
struct s { int a, bits : 2; } s;
struct t { const int c; } t;
struct outer { struct t inner[1]; } outer;
struct opaque *o;
union u { int a; } u;
int i, *ip, **ipp, array[2], f(void), (*fp)(void), (*unsized)[];
const int c, *cp; /*~ 11 note: `c` is declared here */ /*~ 11 note: `c` is declared here */
unsigned *up;
long *lp;
void *vp, none(void);
double d;
_Complex double z;
_Atomic int atomic;
void clause_6_5_3(void) {
    register int r, registers[1];
    ++c; /*~ 7 error: `++` cannot change an object of the read-only type `const int` [read-only] */
    --array; /*~ 7 error: `--` cannot change an array [not-assignable] */
    ++z; /*~ 5 error: ISO C does not allow `++` and `--` on a complex value; it is a GNU extension [gnu-extension] */
    &1; /*~ 5 error: a value that is not stored in an object has no address [no-address] */
    &s.bits; /*~ 5 error: a bit-field has no address [no-address] */
    &r; /*~ 5 error: a `register` variable has no address [no-address] */
    ip = registers; /*~ 10 error: a `register` array has no address [no-address] */
    &f(); /*~ 5 error: a value that is not stored in an object has no address [no-address] */
    *i; /*~ 5 error: `*` needs a pointer, but its operand has the type `int` [not-a-pointer] */
    -ip; /*~ 5 error: `-` cannot be applied to `int *` [invalid-operand] */
    +s; /*~ 5 error: `+` cannot be applied to `struct s` [invalid-operand] */
    ~d; /*~ 5 error: `~` cannot be applied to `double` [invalid-operand] */
    !s; /*~ 6 error: the operand of `!` must be a number or a pointer, but has the type `struct s` [not-scalar] */
    sizeof f; /*~ 5 error: ISO C does not allow `sizeof` of `int (void)` [-Wpointer-arith] */
    sizeof(void); /*~ 5 error: ISO C does not allow `sizeof` of `void` [-Wpointer-arith] */
    sizeof *o; /*~ 5 error: the operand of `sizeof` has the incomplete type `struct opaque` [incomplete-type] */
    sizeof s.bits; /*~ 12 error: `sizeof` cannot be applied to a bit-field [bit-field-operand] */
    _Alignof(int[]); /*~ 5 error: the operand of `_Alignof` has the incomplete type `int[]` [incomplete-type] */
    _Alignof i; /*~ 5 error: ISO C does not allow `_Alignof` of an expression; it is a GNU extension [gnu-extension] */
}
void clause_6_5_4(void) {
    (int[1]) i; /*~ 5 error: `int` cannot be cast to `int[1]` [invalid-cast] */
    (struct s) i; /*~ 5 error: `int` cannot be cast to `struct s` [invalid-cast] */
    (struct s) s; /*~ 5 error: ISO C does not allow casting a struct or union to its own type; it is a GNU extension [gnu-extension] */
    (union u) i; /*~ 5 error: ISO C does not allow casting to a union; it is a GNU extension [gnu-extension] */
    (int) s; /*~ 5 error: `struct s` cannot be cast to `int` [invalid-cast] */
    (int) none(); /*~ 5 error: `void` cannot be cast to `int` [invalid-cast] */
    (double) ip; /*~ 5 error: `int *` cannot be cast to `double` [invalid-cast] */
    (int *) d; /*~ 5 error: `double` cannot be cast to `int *` [invalid-cast] */
    (void *) fp; /*~ 5 error: ISO C does not allow casting between a function pointer and an object pointer; it is a GNU extension [gnu-extension] */
}
void clause_6_5_5_to_7(void) {
    ip * 2; /*~ 8 error: `*` cannot be applied to `int *` and `int` [invalid-operands] */
    d % 2; /*~ 7 error: `%` works only on integers [invalid-operands] */
    ip + ip; /*~ 8 error: `+` cannot be applied to `int *` and `int *` [invalid-operands] */
    ip + d; /*~ 8 error: `+` cannot be applied to `int *` and `double` [invalid-operands] */
    1 - ip; /*~ 7 error: `-` cannot be applied to `int` and `int *` [invalid-operands] */
    ip - lp; /*~ 8 error: `-` cannot be applied to `int *` and `long *` [invalid-operands] */
    o + 1; /*~ 7 error: arithmetic on this pointer needs the size of the incomplete type `struct opaque` [incomplete-pointee] */
    vp + 1; /*~ 8 error: ISO C does not allow arithmetic on `void *` [-Wpointer-arith] */
    fp + 1; /*~ 8 error: ISO C does not allow arithmetic on `int (*)(void)` [-Wpointer-arith] */
    unsized - unsized; /*~ 13 error: arithmetic on this pointer needs the size of the incomplete type `int[]` [incomplete-pointee] */
    d << 1; /*~ 7 error: `<<` cannot be applied to `double` and `int` [invalid-operands] */
    1 >> d; /*~ 7 error: `>>` cannot be applied to `int` and `double` [invalid-operands] */
    none() + 1; /*~ 12 error: `+` cannot be applied to `void` and `int` [invalid-operands] */
}
void clause_6_5_8_to_14(void) {
    z < 1; /*~ 7 error: `<` cannot be applied to `double _Complex` and `int` [invalid-operands] */
    ip < lp; /*~ 8 error: this compares pointers to different types, `int *` and `long *` [distinct-pointers] */
    ip < vp; /*~ 8 error: this compares pointers to different types, `int *` and `void *` [distinct-pointers] */
    ip < 0; /*~ 8 error: ISO C does not allow ordering a pointer and zero; it is a GNU extension [gnu-extension] */
    fp < fp; /*~ 8 error: ISO C does not allow ordering pointers to functions; it is a GNU extension [gnu-extension] */
    ip < d; /*~ 8 error: `<` cannot be applied to `int *` and `double` [invalid-operands] */
    s == s; /*~ 7 error: `==` cannot be applied to `struct s` and `struct s` [invalid-operands] */
    ip == lp; /*~ 8 error: this compares pointers to different types, `int *` and `long *` [distinct-pointers] */
    ip == 1; /*~ 8 error: this compares a pointer and an integer, `int *` and `int` [pointer-integer-comparison] */
    (void *) 0 == 1; /*~ 16 error: this compares a pointer and an integer, `void *` and `int` [pointer-integer-comparison] */
    fp == vp; /*~ 8 error: ISO C does not allow comparing a function pointer with `void *`; it is a GNU extension [gnu-extension] */
    d & 1; /*~ 7 error: `&` cannot be applied to `double` and `int` [invalid-operands] */
    ip ^ 1; /*~ 8 error: `^` cannot be applied to `int *` and `int` [invalid-operands] */
    1 | d; /*~ 7 error: `|` cannot be applied to `int` and `double` [invalid-operands] */
    s && 1; /*~ 5 error: an operand of `&&` must be a number or a pointer, but has the type `struct s` [not-scalar] */
    1 || none(); /*~ 10 error: an operand of `||` must be a number or a pointer, but has the type `void` [not-scalar] */
}
void clause_6_5_15(void) {
    s ? 1 : 2; /*~ 5 error: a condition must be a number or a pointer, but has the type `struct s` [not-scalar] */
    i ? s : u; /*~ 11 error: the sides of `?:` have no common type: `struct s` and `union u` [conditional-mismatch] */
    i ? ip : lp; /*~ 12 error: the sides of `?:` have the different types `int *` and `long *` [conditional-pointers] */
    i ? ip : 1; /*~ 12 error: the sides of `?:` have the different types `int *` and `int` [conditional-pointers] */
    i ? ip : d; /*~ 12 error: the sides of `?:` have no common type: `int *` and `double` [conditional-mismatch] */
    i ? none() : 1; /*~ 16 error: ISO C does not allow `?:` with only one `void` side; it is a GNU extension [gnu-extension] */
    i ? fp : vp; /*~ 12 error: ISO C does not allow `?:` between a function pointer and `void *`; it is a GNU extension [gnu-extension] */
    i ?: 1; /*~ 8 error: ISO C does not allow leaving out the middle of `?:`; it is a GNU extension [gnu-extension] */
}
void clause_6_5_16(void) {
    1 = i; /*~ 5 error: `=` cannot change a value that is not stored in an object [not-assignable] */
    i + 1 = i; /*~ 5 error: `=` cannot change a value that is not stored in an object [not-assignable] */
    (long) i = 1; /*~ 5 error: `=` cannot change a value that is not stored in an object [not-assignable] */
    (i, i) = 1; /*~ 5 error: `=` cannot change a value that is not stored in an object [not-assignable] */
    (i ? i : i) = 1; /*~ 5 error: `=` cannot change a value that is not stored in an object [not-assignable] */
    c = 1; /*~ 5 error: `=` cannot change an object of the read-only type `const int` [read-only] */
    *cp = 1; /*~ 5 error: `=` cannot change an object of the read-only type `const int` [read-only] */
    array = ip; /*~ 5 error: `=` cannot change an array [not-assignable] */
    f = fp; /*~ 5 error: `=` cannot change a function [not-assignable] */
    t = t; /*~ 5 error: `=` cannot change an object with a `const` member [not-assignable] */
    outer = outer; /*~ 5 error: `=` cannot change an object with a `const` member [not-assignable] */
    s = u; /*~ 9 error: assignment needs `struct s`, but gets `union u` [incompatible-types] */
    i = s; /*~ 9 error: assignment needs `int`, but gets `struct s` [incompatible-types] */
    i = none(); /*~ 9 error: assignment needs a value, but this has the type `void` [void-value] */
    i = ip; /*~ 9 error: assignment needs an integer, `int`, but gets a pointer, `int *` [-Wint-conversion] */
    ip = 1; /*~ 10 error: assignment needs a pointer, `int *`, but gets an integer, `int` [-Wint-conversion] */
    ip = d; /*~ 10 error: assignment needs `int *`, but gets `double` [incompatible-types] */
    ip = lp; /*~ 10 error: assignment needs `int *`, but gets the incompatible pointer `long *` [-Wincompatible-pointer-types] */
    ip = up; /*~ 10 error: assignment needs `int *`, but gets `unsigned int *`, which differs in signedness [-Wpointer-sign] */
    ip = cp; /*~ 10 error: assignment drops `const` from `const int *` [-Wdiscarded-qualifiers] */
    vp = cp; /*~ 10 error: assignment drops `const` from `const int *` [-Wdiscarded-qualifiers] */
    ip = &atomic; /*~ 10 error: assignment needs `int *`, but gets the incompatible pointer `_Atomic int *` [-Wincompatible-pointer-types] */
    vp = fp; /*~ 10 error: ISO C does not allow converting between a function pointer and `void *`; it is a GNU extension [gnu-extension] */
    cp = ipp; /*~ 10 error: assignment needs `const int *`, but gets the incompatible pointer `int **` [-Wincompatible-pointer-types] */
    ip *= 2; /*~ 8 error: `*=` cannot be applied to `int *` and `int` [invalid-operands] */
    ip += ip; /*~ 8 error: `+=` cannot be applied to `int *` and `int *` [invalid-operands] */
    i += ip; /*~ 10 error: assignment needs an integer, `int`, but gets a pointer, `int *` [-Wint-conversion] */
    d %= 2; /*~ 7 error: `%=` cannot be applied to `double` and `int` [invalid-operands] */
    s += 1; /*~ 7 error: `+=` cannot be applied to `struct s` and `int` [invalid-operands] */
}
