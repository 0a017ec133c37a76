/* flags: -std=c23 */
void start(); /*~ 6 note: `start` is declared here */
void start(char *name) {} /*~ 6 error: `start` is declared with the type `void (char *)`, but already has the type `void (void)` [conflicting-types] */
int old(a) int a; { return a; } /*~ 5 warning: C23 has no definitions whose parameters lack their types [-Wold-style-definition] */
void call(void) { undeclared(); } /*~ 19 error: the function `undeclared` is called without being declared [-Wimplicit-function-declaration] */
void nothing(void) { return 1; } /*~ 22 error: this `return` does not suit the function's result type, `void` [-Wreturn-mismatch] */
int separated = 0x1'g; /*~ 17 error: `0x1'g` is not a number: a `'` must stand between two digits [malformed-number] */

constexpr int missing; /*~ 15 error: `constexpr` cannot be used on an object without an initializer [misplaced-specifier] */
constexpr unsigned char large = 256; /*~ 33 error: a `constexpr` object of the type `const unsigned char` cannot hold exactly this value [inexact-constant] */ /*~ 33 warning: 256 does not fit `unsigned char`, and becomes 0 [-Woverflow] */
constexpr float rounded = 0.1; /*~ 27 error: a `constexpr` object of the type `const float` cannot hold exactly this value [inexact-constant] */
constexpr int fractional = 1.0; /*~ 28 error: a `constexpr` object of the type `const int` cannot hold exactly this value [inexact-constant] */
constexpr volatile int changing = 1; /*~ 24 error: `constexpr` cannot be used on what is `volatile`, `restrict` or `_Atomic` [misplaced-specifier] */
constexpr int *address = &separated; /*~ 26 error: a `constexpr` object of the type `int *const` cannot hold exactly this value [inexact-constant] */
constexpr int function(void); /*~ 15 error: `constexpr` cannot be used on a function or a typedef [misplaced-specifier] */
constexpr int fixed = 1; /*~ 15 note: `fixed` is defined here */
void change(void) { fixed = 2; } /*~ 21 error: `=` cannot change an object of the read-only type `const int` [read-only] */

int from_null = nullptr; /*~ 17 error: initialization needs `int`, but gets `nullptr_t` [incompatible-types] */
bool ordered = nullptr < nullptr; /*~ 24 error: `<` cannot be applied to `nullptr_t` and `nullptr_t` [invalid-operands] */
static auto int twice; /*~ 13 error: `auto` cannot be combined with `static` [conflicting-specifiers] */

enum byte : unsigned char { TOO_LARGE = 256 }; /*~ 29 error: the value of `TOO_LARGE` is too large for `unsigned char` [enumerator-overflow] */
enum again : int;
enum again : long { AGAIN }; /*~ 14 error: `again` is declared with the type `long`, but already has the type `int` [conflicting-types] */
enum real : float { REAL }; /*~ 13 error: the type of an enum must be an integer, but has the type `float` [not-integer] */
_BitInt(1) one; /*~ 1 error: this `_BitInt`'s width is 1, but must be from 2 to 65535 [bit-int-width] */

struct point { int x; }; /*~ 8 note: the first definition is here */
struct point { long x; }; /*~ 8 error: `struct point` is already defined [tag-redefinition] */
enum colour { RED }; /*~ 6 note: the first definition is here */
enum colour { RED = 1 }; /*~ 6 error: `enum colour` is already defined [tag-redefinition] */
