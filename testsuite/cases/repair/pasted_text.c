#include <stdio.h>

int main(void) {
    printf(“it’s %d\n”, 3);
    int a = 4 − 1；
    int b = a;​
    return b @;
}
