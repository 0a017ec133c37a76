//! A `static` function that nothing names.

use crate::lints::prelude::*;

kinds! {
    UnusedFunction { name: Symbol } = "unused-function", Optional("unused-function" in Unused) [NEEDS_ALL_CODE], "the static function `{name}` is never used";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Entity(entity)],
    explanation: Explanation {
        meaning: "Only its own file can call a `static` function, and this file never does.",
        wrong: "static int twice(int n) { return 2 * n; }\nint four(void) { return 4; }",
        right: "static int twice(int n) { return 2 * n; }\nint four(void) { return twice(2); }",
    },
};

fn entity(cx: &Context, &Entity { name, kind, linkage, traits, .. }: &Entity) {
    let is_excused = traits.intersects(Traits::MENTIONED | Traits::INLINE);
    if kind == EntityKind::Function && linkage == Linkage::Internal && !is_excused {
        cx.report(name, UnusedFunction { name: name.symbol });
    }
}

#[test]
fn cases() {
    check(
        "-Wunused-function",
        "
        static void a(void) {} //~ unused-function
        static void b(void); //~ unused-function
        static inline void c(void) {}
        __attribute__((constructor)) static void d(void) {}",
    );
}
