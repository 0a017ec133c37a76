/* flags: -std=c17 -pedantic-errors */
/* 6.7p2 */
int;
struct { int a; };
struct known { int a; };
const struct known;
;
/* 6.7.1 */
static extern int two_classes;
static static int twice;
typedef _Thread_local int thread_type;
_Thread_local int thread_function(void);
auto int automatic;
register int in_register;
auto void automatic_function(void) {}
void block(void) {
    _Thread_local int bare;
    static int inner(void);
    register int other(void);
}
/* 6.7.2 */
static untyped;
nothing;
int int repeated;
long long long longest;
short long both_sizes;
signed unsigned both_signs;
unsigned double sign_of_double;
long float long_float;
long long double long_long_double;
long double long long_double_long;
char int char_int;
_Complex plain_complex;
_Complex int complex_int;
/* 6.7.2.4, 6.7.3 */
typedef int array[1], function(void);
_Atomic(array) atomic_array;
_Atomic(const int) atomic_const;
_Atomic function atomic_function;
restrict int restricted;
void (*restrict restricted_function)(void);
const function qualified_function;
/* 6.7.4 */
inline int inline_variable;
_Noreturn int noreturn_variable;
inline struct tag;
static int hidden;
inline int uses_static(void) { return hidden; }
inline void has_static(void) { static int count; }
inline void never_defined(void);
inline int main(void) { return 0; }
/* 6.7.5 */
_Alignas(3) int odd;
_Alignas(1) int weak;
_Alignas(8) typedef int aligned_type;
_Alignas(8) void aligned_function(void);
void aligned_parameter(_Alignas(8) int a);
void aligned_register(void) { _Alignas(8) register int r; }
struct bits { _Alignas(8) int a : 1; };
int cast = (_Alignas(8) int) 1;
_Alignas(struct opaque) int by_incomplete;
