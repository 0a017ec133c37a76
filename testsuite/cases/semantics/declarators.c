/* flags: -std=c17 -pedantic-errors */
/* 6.7.6.2 */
int n;
struct opaque;
int zero[0];
int negative[-1];
int floating[1.0];
int huge[0x7fffffffffffffff];
void of_void[1];
struct opaque of_opaque[1];
int of_unsized[1][];
int of_functions[1](void);
int variable[n];
int (*to_variable)[n];
int qualified[const 1];
int star[*];
void inner(int a[1][static 1]);
void behind(int (*a)[const 1]);
void lengthless(int a[static]);
void defined(int a[*]) {}
void block(void) {
    static int fixed[n];
    extern int (*linked)[n];
    int unsized[];
    struct opaque incomplete;
    void nothing;
    struct { int a[n]; } member;
    typedef int row[n];
    typedef int row[n];
}
/* 6.7.6.3 */
int returns_array(void)[1];
int returns_function(void)(void);
void stored(static int a);
void names(a, b);
void voids(void, int);
void const_void(const void);
void void_and_more(void, ...);
void same(int a, int a);
/* 6.9.1 */
typedef int not_a_type(void) { return 0; }
struct opaque result(void) {}
void incomplete_parameter(struct opaque o) {}
void unnamed(int) {}
void shadow(int a) { int a; }
void unlisted(a) int a, b; {}
void untyped(a) {}
void initialized(a) int a = 1; {}
void listed_twice(a, a) int a; {}
void old_static(a) static int a; {}
