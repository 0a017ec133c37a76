/* One mistake gives one message, with types as C spells them. */
typedef unsigned long size_t;
struct point { int x, count; };
int total;
void unknown(struct point p) {
    int a[missing], b = sizeof a + missing * 2;
    a[0] = missing->x.y[1](2);
    totl = 1;
    p.cuont = p.cuont + 1;
    FILE *file = 0;
    file = 0;
    __builtin_not_known(1)->anything;
}
struct broken { struct opaque member; int fine; } broken;
_Static_assert(sizeof broken == 99, "");
enum { BAD = total, NEXT };
void cases(void) { switch (total) { case BAD: case NEXT: case 0: case 1:; } }
void spellings(struct point p, size_t (*const a)[2], int (*(*f)(void))(char, ...), const char *volatile *s) {
    p = a;
    p = f;
    p = s;
}
