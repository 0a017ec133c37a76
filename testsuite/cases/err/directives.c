#define SIZE 1
#define SIZE 2
#define NAME(a) #b
#define PAIR(a, a) a
#define EDGE ## x
#define defined
#if 1 / 0
#elif 1 +
#elif 1.5
#else junk
#else
#endif
#endif
#line ten
#frobnicate
#warning mind "this"
#error stop here
#define JOIN(a, b) a ## b
int sum = JOIN(1, +) 2;
#ifdef SIZE
