/* What is replaced again, and what is not (C17 6.10.3.4). */
#define self self + 1
#define ping pong
#define pong ping
self; ping; pong;

/* A painted name stays painted in an argument. */
#define id(x) x
id(self); id(id(ping));

/* The `(` of a call may come from the file, after the replacement has ended. */
#define call twice
#define twice(x) ((x) * 2)
call(3); call; id(twice)(4); id(call)(5);

/* A macro that makes the `(` is too late. */
#define open (
twice open 6);

/* One more scan expands what was put off. */
#define nothing()
#define later(name) name nothing()
later(twice)(7); id(later(twice)(7));

/* A call may span lines, and commas in parentheses do not split it. */
#define second(a, b) b
second((1, 2),
       (3, 4));
#define pair 8, 9
#define apply(macro, arguments) macro(arguments)
apply(second, pair);
