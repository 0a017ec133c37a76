/* flags: -std=c11 -pedantic-errors */
int first(int, ...);
int first(count) int count; { return count; }
