/* flags: -ansi -pedantic-errors */
#include <limits.h>
#include <signal.h>
#include <stdbool.h>

int overflows = INT_MAX + 1;
void *handler = SIG_IGN;
int empty[false];
struct text { char letters[2]; } make(void);

void f(int n)
{
    const int two = 2;
    int varies[CHAR_BIT * n];
    int list[2] = { two, 1 << 32 };
    char *pointer = make().letters;
    if (make().letters)
        n = *make().letters;
    bool late;
}

int main(int count, char **values, ...) { return 0; }

#define SAME(argument) argument
int SAME() from_empty;
