struct { int bit : 1; } flags;
void f(int i, float x) {
    asm("" : "r"(i));
    asm("" : : "=r"(i));
    asm volatile volatile("");
    asm(L"");
    asm("" : [a] "=r"(i) : [a] "r"(i));
    __builtin_add_overflow(i, i, i);
    __builtin_mul_overflow(i, x, &i);
    __atomic_store_n(i, 1, 0);
    __sync_fetch_and_add(&x, 1);
    __auto_type copy = flags.bit;
}
