/* flags: -ansi -pedantic-errors */
#if 0 && (1, 2)
#endif
int a;
