int a __attribute__((section(1)));
int b __attribute__((aligned(1, 2)));
int c __attribute__((vector_size));
float d __attribute__((mode(SI)));
int e __attribute__((mode(DF)));
void f(void) __attribute__((noreturn(1)));
void g(void) __attribute__((visibility("secret")));
void h(void) __attribute__((deprecated(1)));
void i(const char *, ...) __attribute__((format(printf)));
void j(void) __attribute__((constructor("first")));
static int k __attribute__((weak));
void two(int *, int);
void locals(void) {
    int l __attribute__((section("data")));
    int m __attribute__((cleanup(a)));
    int n __attribute__((cleanup(two)));
}
struct { int o __attribute__((section("data"))); } member;
