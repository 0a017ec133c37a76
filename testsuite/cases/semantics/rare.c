/* flags: --target=i386-linux-gnu -pedantic-errors */
__extension__ __int128 wide;
char large[0x80000000];
extern void nothing;
void *address = &nothing;
const char *outside = __func__;
void named(void v);
void arrays(const int (*from)[1]) { void *to = from; }
void untyped(void) { unknown *p; }
#define TEN(text) text text text text text text text text text text
const char *long_string = TEN(TEN(TEN("12345")));
