/* Its digest stands in ../version-1.txt, and so pins how a tree is rendered. */
#include <stddef.h>

typedef struct node { struct node *next; unsigned flag : 1; union { int i; float f; }; } Node;
enum colour { RED, GREEN = 2 };
static const char *const where[] = { __FILE__, __DATE__, [2] = __TIME__ };
int (*handler)(int, ...) __attribute__((unused));
_Static_assert(sizeof(Node) > 1, "size");

long old(a, b) int a; char *b; { return a + *b; }

int walk(Node *list, size_t limit)
{
    int total = 0;
    for (Node *at = list; at; at = at->next)
        if (at->flag) if (limit--) total += at->i * (2 + GREEN); else goto out;
    switch (total) { case 1: break; default: total = -total; }
    do total >>= 1; while (total > 'a');
    while (!total) continue;
out:
    return total ? (int)1.5f : (Node){ .i = where[0][0] }.i;
}
