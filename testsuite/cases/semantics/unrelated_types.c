enum colour { RED } colour;
int *from_enum(void) { return colour; }
int *from_bool(_Bool truth) { return truth; }
void to_enum(int *pointer) { colour = pointer; }
double mixed(_Decimal32 decimal, double binary) { return decimal + binary; }
void log_all(const char *, ...) __attribute__((format(printf, 1, 3)));
void jumps(void) { out: __asm__("" : : : : out); __asm__ goto(""); }
int sum(const int *fixed) { return __builtin_add_overflow(1, 2, &colour) + __builtin_add_overflow(1, 2, fixed); }
_Static_assert(__builtin_isdigit('7') && !__builtin_isdigit('x'), "");
__auto_type address = &colour;
__auto_type called = sum(0);
