/* flags: -fms-extensions */
struct point { int x; };
struct clash { int x; struct point; };
struct twice { struct point; struct point; };
struct early { int y; struct later; };
struct outer { int z; struct { int w; }; } wrong = { 1, { .z = 2 } };
