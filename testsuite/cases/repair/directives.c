#inlcude <stdio.h>
#include <stdlib.h
#include <strnig.h>
include <math.h>
#defineLIMIT 3

int main(void) {
    printf("%d\n", abs(LIMIT) + (int)strlen("a") + (int)sqrt(2));
    /* the end
    return 0;
}
