/* flags: -std=c11 -pedantic-errors */
typedef union { int *a; long *b; } any __attribute__((transparent_union));
void f(any);
void f(int *);
void g(any);
void g(char *);
