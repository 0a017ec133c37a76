/* flags: -std=c17 -pedantic-errors */
/* 6.2.2, 6.2.7, 6.7p3, 6.7p4, 6.9 */
int type;
long type;
int qualifier;
const int qualifier;
int length[1];
int length[2];
int kind;
int kind(void);
typedef int name;
typedef long name;
typedef int sized[];
typedef int sized[1];
int parameters(int);
int parameters(long);
int ellipsis(int, ...);
int ellipsis();
int promotes();
int promotes(char);
int counted(a) int a; { return a; }
int counted(void);
int narrow(char);
int narrow(a) char a; { return a; }
int value = 1;
int value = 1;
void body(void) {}
void body(void) {}
int external;
static int external;
static int internal;
int internal;
_Thread_local int thread;
int thread;
void block(void) {
    int local;
    int local;
    extern int local;
    extern long value;
    extern int only_here;
    extern int initialized = 1;
}
long only_here;
struct opaque tentative;
static int unsized[];
static void undefined(void);
void (*use)(void) = undefined;
