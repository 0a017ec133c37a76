/* flags: -std=c11 -pedantic-errors */
enum { SIGN = 1 << 31, FINE = 1 << 30, SKIPPED = 0 ? 1 << 32 : 0 };
int too_far = 1 >> 32;
int negative = -1 << 1;
int remainder_of_least = (-2147483647 - 1) % -1;
int main;
int empty(inline void);

void f(const int (*fixed)[2], int (*free)[2])
{
    int folded[(int)(1.5 * 2)] = { 0 };
    static int lasting[1.0 < 2.0];
    fixed == free ? fixed : free;
}
