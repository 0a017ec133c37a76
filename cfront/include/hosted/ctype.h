/* C17 7.4. */
#ifndef __CFRONT_CTYPE_H
#define __CFRONT_CTYPE_H

int isalnum(int);
int isalpha(int);
int iscntrl(int);
int isdigit(int);
int isgraph(int);
int islower(int);
int isprint(int);
int ispunct(int);
int isspace(int);
int isupper(int);
int isxdigit(int);
int tolower(int);
int toupper(int);

#if __STDC_VERSION__ >= 199901L || !defined __STRICT_ANSI__
int isblank(int);
#endif

#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _GNU_SOURCE
int isascii(int);
int toascii(int);
#endif

#endif
