/* flags: -std=c17 -pedantic-errors */
/* 6.7.9 */
struct point { int x, y; };
struct flexible { int n, a[]; };
struct opaque incomplete = {1};
typedef int type = 1;
int function(void) = 0;
int scalar = {1, 2};
int nothing = {};
int braces = {{1}};
int no_values[1] = {};
int array[1] = {1, 2};
int rows[1][2] = {1, 2, 3};
struct point point = {1, 2, 3};
union { int a, b; } one = {1, 2};
struct point from_scalar = 1;
int from_number[1] = 1;
int from_string[] = "a";
char from_wide[] = L"a";
char too_long[1] = "ab";
char after_string[] = {"a", 'b'};
char parenthesized[] = ("a");
int *pointer[] = {1};
struct point inner[] = {{.z = 1}};
struct point indexed = {[0] = 1};
int named[1] = {.x = 1};
int beyond[1] = {[1] = 1};
int negative[] = {[-1] = 1};
int varying[] = {[scalar] = 1};
int range[] = {[0 ... 1] = 1};
int backwards[] = {[1 ... 0] = 1};
int old_index[] = {[0] 1};
struct point old_member = {x: 1};
struct point after_last = {.y = 1, 2};
struct flexible filled = {1, {2}};
void block(int n) {
    int variable[n] = {1};
    int rows[][n] = {{1}};
    int copy[1] = array;
    struct flexible automatic = {1, {2}};
}
