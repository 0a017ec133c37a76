_Static_assert(sizeof R"(a\n)" == 4 && sizeof R"x()")x" == 3 && sizeof "a" R"()" == 2, "");
_Static_assert(sizeof LR"(a)" == 2 * sizeof L'a' && sizeof u8R"(/* " */)" == 8, "");
_Static_assert(sizeof R"(two \
# lines)" == 14, "a splice and a directive are only text");

/* An operation that changes nothing leaves an address constant. */
int object;
long tagged = (long)&object | 0, scaled = (long)&object * 1;
