/* flags: -std=gnu2x */
#define all(...) [__VA_ARGS__] #__VA_ARGS__
all(); all(1); all(1 , (2, 3));

#define named(first, rest...) [first | rest]
named(1); named(1, 2, 3);

/* GNU C drops the comma only if the argument is left out. */
#define comma(first, ...) f(first, ##__VA_ARGS__)
comma(1); comma(1, ); comma(1, 2);

#define EMPTY
#define optional(first, ...) f(first __VA_OPT__(,) __VA_ARGS__)
optional(1); optional(1, ); optional(1, EMPTY); optional(1, 2);
#define quoted(...) #__VA_OPT__(with __VA_ARGS__)
quoted(); quoted(x);
#define pasted(a, ...) a##__VA_OPT__(_more)
pasted(name); pasted(name, 1);

#define third(a, b, c, ...) c
#define count(...) third(__VA_ARGS__, 2, 1, 0)
count(a); count(a, b);
