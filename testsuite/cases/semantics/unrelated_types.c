enum colour { RED } colour;
int *from_enum(void) { return colour; }
int *from_bool(_Bool truth) { return truth; }
void to_enum(int *pointer) { colour = pointer; }
double mixed(_Decimal32 decimal, double binary) { return decimal + binary; }
void log_all(const char *, ...) __attribute__((format(printf, 1, 3)));
void jumps(void) { out: __asm__("" : : : : out); __asm__ goto(""); }
