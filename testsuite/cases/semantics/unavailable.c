#define GONE __attribute__((unavailable))
int variable GONE;
int function(void) GONE;
typedef int type GONE;
struct GONE tag { struct tag *next; };
struct holder { int member GONE; } holder = { .member = 1 };
enum { CONSTANT GONE };

type also_gone GONE;
struct tag;

type object;
struct tag *pointer;
int offset = __builtin_offsetof(struct holder, member);
int uses(int parameter GONE) { return variable + function() + holder.member + CONSTANT + parameter; }
