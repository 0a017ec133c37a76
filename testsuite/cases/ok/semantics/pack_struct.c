/* flags: -fpack-struct */
struct loose { char c; long l; };
_Static_assert(sizeof(struct loose) == 9, "");
