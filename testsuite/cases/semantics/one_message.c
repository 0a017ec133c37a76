/* One mistake gives one message, with types as C spells them. */
typedef unsigned long size_t;
struct point { int x, count; };
int total;
void unknown(struct point p) {
    int a[missing], b = sizeof a + missing * 2; /*~ 11 error: `missing` is not declared [undeclared] */
    a[0] = missing->x.y[1](2);
    totl = 1; /*~ 5 error: `totl` is not declared [undeclared] */
    p.cuont = p.cuont + 1; /*~ 7 error: `struct point` has no member named `cuont` [no-member] */
    FILE *file = 0; /*~ 5 error: the type `FILE` is not declared [unknown-type] */
    file = 0;
    __builtin_ia32_not_listed(1)->anything;
}
struct broken { struct opaque member; int fine; } broken; /*~ 31 error: this member has the incomplete type `struct opaque` [incomplete-type] */
_Static_assert(sizeof broken == 99, "");
enum { BAD = total, NEXT }; /*~ 14 error: the value of an enumerator must be constant [not-constant] */
void cases(void) { switch (total) { case BAD: case NEXT: case 0: case 1:; } }
void spellings(struct point p, size_t (*const a)[2], int (*(*f)(void))(char, ...), const char *volatile *s) {
    p = a; /*~ 9 error: assignment needs `struct point`, but gets `size_t (*)[2]` (that is, `unsigned long (*)[2]`) [incompatible-types] */
    p = f; /*~ 9 error: assignment needs `struct point`, but gets `int (*(*)(void))(char, ...)` [incompatible-types] */
    p = s; /*~ 9 error: assignment needs `struct point`, but gets `const char *volatile *` [incompatible-types] */
}
