[[deprecated("gone")]] int old;
int [[deprecated]] on_the_type;
struct [[deprecated]] record { [[deprecated]] int member; };
int uses(struct record *r) { return old + on_the_type + r->member; }

[[packed, vendor::hint(1 2)]] int unknown;
[[gnu::aligned(3)]] int odd;
[[gnu::aligned()]] int empty;
[[maybe_unused(1)]] int with_argument;
[[deprecated(1)]] int not_a_string;

struct [[maybe_unused]] tag *only_used;
int (*grouped) [[]];
[[]] _Static_assert(1, "");
[[]] __extension__ int extension;
void loop(int n) { while (n) [[fallthrough]]; }
