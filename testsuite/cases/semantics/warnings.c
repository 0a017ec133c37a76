/* flags: -Wall */
int printf(const char *, ...), scanf(const char *, ...);
void log_line(int, const char *, ...) __attribute__((format(printf, 2, 3)));
void stop(void) __attribute__((noreturn)), retired(void) __attribute__((deprecated));
typedef unsigned long size_t;
void formats(int i, long l, double d, float f, char *s, size_t n, const int c) {
    printf("%d %ld %5.*f %s %zu %c %% %p %hhx", i, l, i, f, s, n, *s, (void *) s, i);
    scanf("%d %lf %f %9s %*d %[^]\n]", &i, &d, &f, s, s);
    printf("%d", d);
    printf("%d", n);
    printf("%s", i);
    printf("%d");
    printf("%d", i, i);
    printf("%y", i);
    printf("100%");
    scanf("%d", i);
    scanf("%f", &d);
    scanf("%d", &c);
    log_line(1, "%f", i);
}
int arithmetic(int i, int *p) {
    i = i / 0;
    i = i << 32;
    i = i >> -1;
    i = 0 ? 1 / 0 : 1;
    i = (int) p;
    p = (int *) i;
    if (i = 1) retired();
    while ((i = 0)) ;
    return strlen("a");
}
int falls_off(int i) { if (i) return 1; }
int both_return(int i) { if (i) return 1; else return 2; }
int loops(void) { for (;;) ; }
int breaks(int i) { while (1) if (i) break; }
int stops(void) { stop(); }
int covers(int i) { switch (i) { case 1: return 1; default: return 2; } }
int misses(int i) { switch (i) { case 1: return 1; } }
int once(void) { do { return 1; } while (0); }
int main(void) {
    int unused;
    int excused __attribute__((unused));
    idle:;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-variable"
    int ignored;
#pragma GCC diagnostic error "-Wunused-variable"
    int promoted;
#pragma GCC diagnostic pop
}
static int lonely;
static void uncalled(void) {}
static struct tag { int a; };
extern int defined = 1;
int assumed[];
void early(void) { later(); }
void later(void) {}
