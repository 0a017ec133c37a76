/* flags: -ansi -pedantic-errors */
long long wide;
unsigned long wide_constant = 1LL;
_Bool truth;
_Complex double complex;
double hexadecimal = 0x1p0;
enum { A, };
const const int twice;
struct flexible { int n, a[]; };
struct anonymous { int a; union { int b; }; };
struct bits { char a : 1; };
struct point { int x, y[1]; } make(void);
struct point designated = {.x = 1};
typedef int type;
typedef int type;
_Static_assert(1, "");
_Alignas(8) int aligned;
int alignment = _Alignof(int);
_Atomic int atomic;
_Noreturn void stop(void);
_Thread_local int local;
int generic = _Generic(1, int: 1);
void qualified(int a[const 1]);
void block(int n) {
    int variable[n];
    struct point p = {n};
    n = 1;
    int late;
    for (int i = 0;;) ;
    (struct point){1};
    make().y[0];
    __func__;
}
const void qualified_result(void) {}
__extension__ long long allowed;
implicit(a) { return undeclared(a); }
