struct point { int x, y, weight; };

int variable(int count) { return cuont + 1; }
int member(struct point p) { return p.wieght; }
int arrow(struct point *p) { return p.x; }
int dot(struct point p) { return p->x; }
int product(int a, int b) { return a(b + 1); }
int coefficient(int x) { return 2x + 1; }
int equality(int a) { return a % 2 = 0; }
void label(void) { again: goto agian; }
void *header(void) { return NULL; }
void joined(void) { intn = 1; }
