#include <assert.h>
#include <complex.h>
#include <ctype.h>
#include <errno.h>
#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <iso646.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <string.h>
#include <strings.h>
#include <threads.h>
#include <time.h>
#include <uchar.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>
#include <tgmath.h>

static atomic_int counter;

int main(void) {
    char *copy = malloc(strlen("text") + 1);
    assert(copy != NULL && INT_MAX > 0 && DBL_EPSILON < 1);
    static_assert(sizeof sqrt(2.0f) == sizeof(float) && sizeof pow(2, 2.0f) == sizeof(double), "generic");
    atomic_store(&counter, atomic_load(&counter) + 1);
    printf("%" PRIu64 "\n", UINT64_C(1));
    free(copy);
    return EXIT_SUCCESS;
}
