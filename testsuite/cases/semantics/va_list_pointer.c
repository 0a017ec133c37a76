/* flags: -m32 */
#include <stdarg.h>

va_list next(void);

void f(int count, ...)
{
    va_list list;
    va_start(count, count);
    va_copy(list, next());
    va_end(next());
    va_end(list);
}
