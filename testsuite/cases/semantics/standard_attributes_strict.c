/* flags: -std=c11 -pedantic-errors */
[[deprecated]] int first;
struct [[]] tag { int member [[]]; };
__extension__ [[deprecated]] int excused;
__extension__ [[gnu::unused]] int prefixed;
