#include <stdio.h>

struct point {
    int x, y;
};

int one(int n) {
    int doubled = 2 * n
    return doubled;
}

int two(int n) {
    if (n > 0 {
        return n;
    }
    return -n;
}

int three(int n) {
    int sum = 0;
    for (int i = 0; i < n; i++) {
        if (i % 2) {
            sum += i;
        sum--;
    }
    return sum;
}

void four(int n) {
    printf("%d\n, n);
}

int five(int n) {
    retrun n + 1;
}

int six(int low, int high) {
    return low =< high;
}

void seven(int n) {
    for (int i = 0, i < n, i++)
        puts("seven");
}

int eight(const int *values) {
    return values[0) + values[1];
}

void nine(int n) {
    printf("%d\n", n;)
}

int ten(int n) {
    while (n > 9)
        n -= 3;
        n /= 2;
    }
    return n;
}
