/* flags: -fms-extensions */
struct point { int x; union { int y; char row; }; };
typedef struct { long id; } key;
struct pixel { char colour; struct point; };
struct entry { key; struct { struct pixel; }; struct size { int width; }; };

_Static_assert(__builtin_offsetof(struct point, y) == 4, "");
_Static_assert(__builtin_offsetof(struct pixel, y) == 8, "");
_Static_assert(__builtin_offsetof(struct entry, row) == 16, "");
_Static_assert(__builtin_offsetof(struct entry, width) == 20, "");

struct entry first = { .id = 1, .x = 2, 3, .width = 4 };
struct entry second = { { 1 }, { .y = 2 } };

int sum(struct entry *entry, struct point point) {
    struct pixel pixel = { 0, point };
    return entry->x + pixel.y + point.x;
}
