/* Designators inside the braces of an anonymous member. */
struct node {
    int kind;
    union {
        struct {
            int count;
            struct { int line, column; };
        };
        char letter;
    };
};

struct node a = { .kind = 1, {{ .count = 2, .column = 3 }} };
struct node b = { 1, { .letter = 'b' } };
struct node c = { 1, { .line = 4, 5 } };
struct node d = { 1, {{ 2, { .column = 3 } }} };
