/* flags: -ansi */
double f(void) { return sqrt(2) + pow(2); }
