/* C17 7.13. */
#ifndef __CFRONT_SETJMP_H
#define __CFRONT_SETJMP_H

typedef struct { long __state[25]; } jmp_buf[1];

int setjmp(jmp_buf);
void longjmp(jmp_buf, int) __attribute__((__noreturn__));

#endif
