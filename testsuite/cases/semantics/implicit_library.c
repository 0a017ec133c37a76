/* flags: -ansi */
double f(void) { return sqrt(2) + pow(2); }
int g(void) { return floor(1); }
int floor(int x) { return x; }
