#include <stdio.h>

void quotes(char c) {
    printf("say "hello" now\n");
    printf("done"\n);
    if (c == 'a) putchar(c);
    printf(%d, c);
}
