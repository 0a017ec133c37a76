/* flags: -ansi -pedantic-errors */
#if 0
#include <don't.h>
a trigraph splices the next line to this one ??/
#else
not C at all
#endif

int sizes(void) {
    static char negated[!(void *)0], chosen[(void *)0 ? 1 : 2], either[(void *)0 || 1];
    return sizeof negated + sizeof chosen + sizeof either;
}
