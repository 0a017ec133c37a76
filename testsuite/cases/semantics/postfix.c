/* flags: -std=c17 -pedantic-errors */
struct s { int a; const int c; } s, *p, make(void);
struct opaque *o, opaque(void);
int one(int), many(int, ...), old(), i, *ip;
void none(void), takes_opaque(struct opaque), *vp;
double d;
void clause_6_5_1(void) {
    missing;
    missing + 1;
    _Generic(i, default: 1, default: 2);
    _Generic(i, int: 1, signed: 2);
    _Generic(i, long: 1);
    _Generic(i, int: 1, struct opaque: 2);
    _Generic(i, int: 1, void(void): 2);
    _Generic(i, int: 1, int[i]: 2);
}
void clause_6_5_2_1(void) {
    i[1];
    ip[d];
    ip[ip];
    o[0];
    vp[0];
    one[0];
}
void clause_6_5_2_2(void) {
    i();
    ip();
    one();
    one(1, 2);
    many();
    none(1);
    one(s);
    one(ip);
    old(none());
    opaque();
    takes_opaque(1);
    undeclared_function();
}
void clause_6_5_2_3(void) {
    i.a;
    p.a;
    s->a;
    ip->a;
    s.b;
    o->a;
}
void clause_6_5_2_4(void) {
    1 ++;
    s++;
    s.c++;
    o++;
    vp--;
    make().a++;
}
void clause_6_5_2_5(void) {
    (int[i]){1};
    (struct opaque){1};
    (void(void)){0};
}
int *at_file_scope = (int[]){i};
