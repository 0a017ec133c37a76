/* flags: -ansi -Wall */
int f(void) {
    undeclared();
    return;
}
