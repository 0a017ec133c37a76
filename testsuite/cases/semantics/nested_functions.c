int variadic(...); /*~ 5 error: only gcc 13 or later allows `...` without a parameter before it [other-dialect] */

void f(void) {
    auto void never(void); /*~ 15 error: `auto` cannot be used on a function that is never defined [misplaced-specifier] */
    static void hidden(void) {} /*~ 17 error: `static` cannot be used on a function that is declared in a block [misplaced-specifier] */
    void twice(void) {} /*~ 10 note: `twice` is defined here */
    void twice(void) {} /*~ 10 error: `twice` is already declared in this scope [redeclaration] */
    while (1) {
        void leave(void) { break; } /*~ 28 error: `break` can stand only in a loop or a `switch` [misplaced-statement] */
        void jump(void) { goto out; } /*~ 32 error: there is no label named `out` [undefined-label] */
    }
out:;
    __attribute__((musttail)) return; /*~ 5 error: only gcc 15 or later allows `__attribute__` before a statement [other-dialect] */
}
