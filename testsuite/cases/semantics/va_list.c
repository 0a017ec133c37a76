#include <stdarg.h>

void f(int count, ...)
{
    va_list list;
    double real;
    va_start(real, count);
    va_start(count, count);
    va_copy(list, real);
    va_end(&list);
    va_end(list);
}
