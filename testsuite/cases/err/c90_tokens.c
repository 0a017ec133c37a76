/* flags: -ansi -pedantic-errors */
#if 0
int skipped$name;
#endif
#define u
char *prefix_is_a_macro = u"text";
int with$dollar;
int caf\u00e9;
int wide = U'x';
