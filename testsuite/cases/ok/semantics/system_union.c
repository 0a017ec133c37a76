/* flags: -pedantic-errors */
#include "system_union.h"

int use(int *small) { return bind_to(small); }
int offset(__builtin_va_list list) { return list->gp_offset; }
void no_parameter(void) __attribute__((format(printf, 1, 2)));
