/* flags: -std=c17 -pedantic-errors */
struct s { int a; } s;
void clause_6_8_1(void) {
    case 1:;
    default:;
    twice:;
    twice:;
    before: int declaration;
    last:
}
void clause_6_8_4(int i, int *p) {
    if (s) ;
    switch (p) ;
    switch (1.0) ;
    switch (i) { case i:; }
    switch (i) { case 1.0:; }
    switch (i) { case 1: case 2 - 1:; }
    switch (0u) { case -1: case 4294967295:; }
    switch (i) { case 1 ... 2:; }
    switch (i) { default: default:; }
    switch (i) { int a[i]; case 1:; }
}
void clause_6_8_5(void) {
    while (s) ;
    do ; while (s);
    for (; s;) ;
    for (static int i;;) ;
    for (typedef int t;;) ;
    for (struct t { int a; } t;;) ;
    for (enum { A } e;;) ;
}
int clause_6_8_6(int n) {
    goto nowhere;
    goto inside;
    { int a[n]; inside:; }
    continue;
    break;
    switch (n) continue;
    return;
    return s;
    return &n;
}
void returns_nothing(void) {
    return 1;
    return returns_nothing();
}
void main(void) {}
