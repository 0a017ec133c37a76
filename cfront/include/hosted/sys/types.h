/* The commonly used part of POSIX <sys/types.h>. */
#ifndef __CFRONT_SYS_TYPES_H
#define __CFRONT_SYS_TYPES_H

#define __need_size_t
#include <stddef.h>

typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t;
typedef int pid_t;
typedef unsigned uid_t, gid_t, mode_t;

#endif
