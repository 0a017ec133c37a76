/* The commonly used part of POSIX <strings.h>. */
#ifndef __CFRONT_STRINGS_H
#define __CFRONT_STRINGS_H

#define __need_size_t
#include <stddef.h>

int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);
int ffs(int);

#endif
