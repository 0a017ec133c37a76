#define self self + 1
#define twice(f, x) f(f(x))
#define inc(x) (x + 1)
#define text(...) #__VA_ARGS__
#define value_text(...) text(__VA_ARGS__)
#define join(a, b) a ## b
#define ping(x) x pong
#define pong(x) x ping
#define nothing
#define call(f, rest...) f(0, ## rest)
#define maybe(a, ...) a __VA_OPT__(, __VA_ARGS__) join(a, __VA_OPT__(_more))
self; twice(inc, self);
text( a   "b\n"  '"' ) value_text(inc(2) nothing,) text();
join(,) join(x,) join(, y) join(<, <=) join(1e, +) join(in, c)(3);
ping(1)(2)(3);
inc nothing (4); -nothing-1;
call(f) call(f, 1, 2) maybe(p) maybe(p, nothing) maybe(p, q);
inc(
#ifdef self
    5
#endif
) __LINE__ __COUNTER__ __COUNTER__ __FILE__;
#define tail(x, ...) __VA_OPT__(a x ## x) ## b
tail(, 1) tail(c, 1) tail(c)
