/* flags: -Wall -Wno-attributes */
/* C23's attributes, in each place where gcc 12 reads them. */
#if __has_c_attribute(deprecated) != 201904 || __has_c_attribute(__nodiscard__) != 202003
#error a standard attribute has the date of its paper
#endif
#if __has_c_attribute(packed) || !__has_c_attribute(gnu::packed) || __has_c_attribute(other::packed)
#error a GNU attribute needs its prefix
#endif

[[]];
[[, maybe_unused, ]] [[gnu::aligned(sizeof(int[8]))]] static int aligned, also [[gnu::unused]];
_Static_assert(__alignof__(also) == 32, "it applies to each declarator");
[[vendor::hint(any; { tokens } [ at ] all), if::while, const]] int unknown;
<:<:__gnu__::__weak__:>:> int spelled_otherwise;

struct [[gnu::packed]] packed { char c; int i; };
struct trailing { char c; int i; } [[gnu::packed]];
struct member { char c; [[gnu::packed]] int i; [[]]; };
struct unprefixed { char c; [[packed]] int i, bits [[maybe_unused]] : 3; };
struct [[deprecated]] later;
_Static_assert(sizeof(struct packed) == 5 && sizeof(struct member) == 5, "");
_Static_assert(sizeof(struct trailing) == 8 && sizeof(struct unprefixed) == 12, "");
enum [[gnu::packed]] small { OLD [[deprecated("use NEW")]] __attribute__((unused)) = 1, NEW };

typedef int [[gnu::mode(QI)]] byte;
typedef int lanes [[gnu::vector_size(16)]];
int [[gnu::aligned(32)]] *to_aligned;
int *[[gnu::aligned(32)]] const aligned_pointer;
int table [[maybe_unused]] [3] [[gnu::aligned(64)]];
_Static_assert(sizeof(byte) == 1 && sizeof(lanes) == 16 && sizeof(char [[]] [2] [[]]) == 2, "");
_Static_assert(__alignof__(to_aligned) == 8 && __alignof__(aligned_pointer) == 32, "");
_Static_assert(__alignof__(table) == 64, "");

[[gnu::noreturn]] void stop(void);
int apply(int([[maybe_unused]] int), int values [[maybe_unused]] [static 1]) [[gnu::nonnull]];

[[nodiscard("it may fail")]] int run([[maybe_unused]] byte code)
{
    [[maybe_unused]] byte spare;
    for ([[maybe_unused]] int i = 0; code; code--) [[likely]] {
        switch (code) {
        [[unlikely]] case 1:
            code++;
            [[fallthrough]];
        default:
            [[]] return ({ [[]] code; });
        }
    }
    if (code) [[maybe_unused]] inner: [[]] code++;
[[maybe_unused]] byte:
    stop();
}
