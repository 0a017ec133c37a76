/* flags: -std=c17 -pedantic-errors */
struct s { int a, bits : 2; } s;
struct t { const int c; } t;
struct outer { struct t inner[1]; } outer;
struct opaque *o;
union u { int a; } u;
int i, *ip, **ipp, array[2], f(void), (*fp)(void), (*unsized)[];
const int c, *cp;
unsigned *up;
long *lp;
void *vp, none(void);
double d;
_Complex double z;
_Atomic int atomic;
void clause_6_5_3(void) {
    register int r, registers[1];
    ++c;
    --array;
    ++z;
    &1;
    &s.bits;
    &r;
    ip = registers;
    &f();
    *i;
    -ip;
    +s;
    ~d;
    !s;
    sizeof f;
    sizeof(void);
    sizeof *o;
    sizeof s.bits;
    _Alignof(int[]);
    _Alignof i;
}
void clause_6_5_4(void) {
    (int[1]) i;
    (struct s) i;
    (struct s) s;
    (union u) i;
    (int) s;
    (int) none();
    (double) ip;
    (int *) d;
    (void *) fp;
}
void clause_6_5_5_to_7(void) {
    ip * 2;
    d % 2;
    ip + ip;
    ip + d;
    1 - ip;
    ip - lp;
    o + 1;
    vp + 1;
    fp + 1;
    unsized - unsized;
    d << 1;
    1 >> d;
    none() + 1;
}
void clause_6_5_8_to_14(void) {
    z < 1;
    ip < lp;
    ip < vp;
    ip < 0;
    fp < fp;
    ip < d;
    s == s;
    ip == lp;
    ip == 1;
    (void *) 0 == 1;
    fp == vp;
    d & 1;
    ip ^ 1;
    1 | d;
    s && 1;
    1 || none();
}
void clause_6_5_15(void) {
    s ? 1 : 2;
    i ? s : u;
    i ? ip : lp;
    i ? ip : 1;
    i ? ip : d;
    i ? none() : 1;
    i ? fp : vp;
    i ?: 1;
}
void clause_6_5_16(void) {
    1 = i;
    i + 1 = i;
    (long) i = 1;
    (i, i) = 1;
    (i ? i : i) = 1;
    c = 1;
    *cp = 1;
    array = ip;
    f = fp;
    t = t;
    outer = outer;
    s = u;
    i = s;
    i = none();
    i = ip;
    ip = 1;
    ip = d;
    ip = lp;
    ip = up;
    ip = cp;
    vp = cp;
    ip = &atomic;
    vp = fp;
    cp = ipp;
    ip *= 2;
    ip += ip;
    i += ip;
    d %= 2;
    s += 1;
}
