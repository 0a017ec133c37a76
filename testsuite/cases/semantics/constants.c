/* flags: -std=c17 -pedantic-errors */
/* 6.6, 6.7.9p4, 6.7.10 */
int i, f(void), array[2];
const int c = 1;
enum { VARIABLE = i };
enum { CONSTANT_VARIABLE = c };
enum { CALL = f() };
enum { ASSIGNMENT = (i = 1) };
enum { COMMA = (1, 2) };
enum { FLOATING = 1.0 };
enum { FOLDED = (int) (1.0 + 2.0) };
enum { SKIPPED = 0 && i };
enum { OVERFLOW = 2147483647 + 1 };
enum { DIVISION = 1 / 0 };
int from_variable = i;
int from_call = f();
int from_element = array[0];
int *from_index = &array[i];
char narrowed = (char) (long) &i;
long doubled = (long) &i * 2;
_Thread_local int local;
int *of_thread = &local;
int negated = -(-2147483647 - 1);
void block(void) {
    int automatic;
    static int *address = &automatic;
    static int *literal = (int[]){1};
}
_Static_assert(0, "it is" " false");
_Static_assert(i, "");
_Static_assert(1.0, "");
_Static_assert(1);
