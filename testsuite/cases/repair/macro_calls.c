#include <assert.h>

#define MAX(a, b) ((a) > (b) ? (a) : (b))

int lost_bracket(int n) {
    assert(n > 0;
    return n;
}

int lost_comma(int n) {
    return MAX(n 1);
}

int inside_argument(int n) {
    return MAX(n + (2, 1);
}
