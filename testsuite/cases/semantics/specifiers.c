/* flags: -std=c17 -pedantic-errors */
/* 6.7p2 */
int; /*~ 1 error: this declaration declares nothing [declares-nothing] */
struct { int a; }; /*~ 1 error: this declaration declares nothing [declares-nothing] */
struct known { int a; };
const struct known; /*~ 1 error: this declaration declares nothing [declares-nothing] */
; /*~ 1 error: ISO C does not allow an extra `;`; it is a GNU extension [gnu-extension] */
/* 6.7.1 */
static extern int two_classes; /*~ 8 error: `extern` cannot be combined with `static` [conflicting-specifiers] */
static static int twice; /*~ 8 error: `static` is repeated [duplicate-specifier] */
typedef _Thread_local int thread_type; /*~ 9 error: `_Thread_local` cannot be combined with `typedef` [conflicting-specifiers] */
_Thread_local int thread_function(void); /*~ 19 error: `_Thread_local` cannot be used on a function [misplaced-specifier] */
auto int automatic; /*~ 10 error: `auto` cannot be used on a declaration at file scope [misplaced-specifier] */
register int in_register; /*~ 14 error: `register` cannot be used on a declaration at file scope [misplaced-specifier] */
auto void automatic_function(void) {} /*~ 11 error: `auto` cannot be used on a function [function-specifier] */
void block(void) {
    _Thread_local int bare; /*~ 23 error: `_Thread_local` cannot be used on a local that is not `static` or `extern` [misplaced-specifier] */
    static int inner(void); /*~ 16 error: `static` cannot be used on a function that is declared in a block [misplaced-specifier] */
    register int other(void); /*~ 18 error: `register` cannot be used on a function that is declared in a block [misplaced-specifier] */
}
/* 6.7.2 */
static untyped; /*~ 8 error: the type is missing; only C90 takes that to mean `int` [-Wimplicit-int] */
nothing; /*~ 1 error: this stands outside a function and has no type, so it declares an `int` [-Wimplicit-int] */
int int repeated; /*~ 5 error: `int` is repeated [duplicate-specifier] */
long long long longest; /*~ 11 error: `long` cannot be combined with `long long` [conflicting-specifiers] */
short long both_sizes; /*~ 7 error: `long` cannot be combined with `short` [conflicting-specifiers] */
signed unsigned both_signs; /*~ 8 error: `unsigned` cannot be combined with `signed` [conflicting-specifiers] */
unsigned double sign_of_double; /*~ 10 error: `double` cannot be combined with `unsigned` [conflicting-specifiers] */
long float long_float; /*~ 6 error: `float` cannot be combined with `long` [conflicting-specifiers] */
long long double long_long_double; /*~ 11 error: `double` cannot be combined with `long long` [conflicting-specifiers] */
long double long long_double_long; /*~ 13 error: `long` cannot be combined with `long double` [conflicting-specifiers] */
char int char_int; /*~ 6 error: `int` cannot be combined with `char` [conflicting-specifiers] */
_Complex plain_complex; /*~ 1 error: ISO C does not allow `_Complex` without a floating type; it is a GNU extension [gnu-extension] */
_Complex int complex_int; /*~ 1 error: ISO C does not allow `_Complex` without a floating type; it is a GNU extension [gnu-extension] */
/* 6.7.2.4, 6.7.3 */
typedef int array[1], function(void);
_Atomic(array) atomic_array; /*~ 1 error: `_Atomic` cannot be applied to `array` (that is, `int[1]`) [invalid-qualifier] */
_Atomic(const int) atomic_const; /*~ 1 error: `_Atomic(...)` cannot be applied to `const int` [invalid-qualifier] */
_Atomic function atomic_function; /*~ 1 error: `_Atomic` cannot be applied to `function` (that is, `int (void)`) [invalid-qualifier] */
restrict int restricted; /*~ 10 error: `restrict` cannot be applied to `int` [invalid-qualifier] */
void (*restrict restricted_function)(void); /*~ 7 error: `restrict` cannot be applied to `void (*)(void)` [invalid-qualifier] */
const function qualified_function; /*~ 1 error: ISO C does not allow a qualified function type; it is a GNU extension [gnu-extension] */
/* 6.7.4 */
inline int inline_variable; /*~ 12 error: `inline` cannot be used on something that is not a function [function-specifier] */
_Noreturn int noreturn_variable; /*~ 15 error: `_Noreturn` cannot be used on something that is not a function [function-specifier] */
inline struct tag; /*~ 1 error: `inline` cannot be used on a declaration without a name [misplaced-specifier] */
static int hidden;
inline int uses_static(void) { return hidden; } /*~ 39 error: `uses_static` is `inline` and not `static`, but uses the static name `hidden` [inline-definition] */
inline void has_static(void) { static int count; } /*~ 43 error: `has_static` is `inline` and not `static`, but defines the modifiable static variable `count` [inline-definition] */
inline void never_defined(void); /*~ 13 error: `never_defined` is `inline`, but this file does not define it [never-defined] */
inline int main(void) { return 0; } /*~ 12 error: `inline` cannot be used on `main` [function-specifier] */
/* 6.7.5 */
_Alignas(3) int odd; /*~ 10 error: the alignment 3 is not a power of two up to 2^28 [invalid-alignment] */
_Alignas(1) int weak; /*~ 1 error: the alignment 1 is less than `int` needs [weak-alignment] */
_Alignas(8) typedef int aligned_type; /*~ 1 error: `_Alignas` cannot be used on a typedef [misplaced-specifier] */
_Alignas(8) void aligned_function(void); /*~ 1 error: `_Alignas` cannot be used on a function [misplaced-specifier] */
void aligned_parameter(_Alignas(8) int a); /*~ 24 error: `_Alignas` cannot be used on a parameter [misplaced-specifier] */
void aligned_register(void) { _Alignas(8) register int r; } /*~ 31 error: `_Alignas` cannot be used on a `register` variable [misplaced-specifier] */
struct bits { _Alignas(8) int a : 1; }; /*~ 15 error: `_Alignas` cannot be used on a bit-field [misplaced-specifier] */
int cast = (_Alignas(8) int) 1; /*~ 13 error: `_Alignas` cannot be used on a type name [misplaced-specifier] */
_Alignas(struct opaque) int by_incomplete; /*~ 10 error: the operand of `_Alignas` has the incomplete type `struct opaque` [incomplete-type] */
