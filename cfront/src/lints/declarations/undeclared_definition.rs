//! A function that other files can call, defined with no declaration before it.

use crate::lints::prelude::*;
use crate::toolchain::options::Standard;

kinds! {
    NoPrototypeBefore { name: Symbol } = "no-prototype-before", Optional("missing-prototypes") [NEEDS_DECLARATIONS], "`{name}` is not `static`, but has no prototype before its definition";
    NoDeclarationBefore { name: Symbol } = "no-declaration-before", Optional("missing-declarations") [NEEDS_DECLARATIONS], "`{name}` is not `static`, but has no declaration before its definition";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Declared(declared)],
    explanation: Explanation {
        meaning: "If other files call this function, its prototype belongs in a header that this file includes \
            too, so that the two are checked against each other. If none does, make it `static`.",
        wrong: "int twice(int n) { return 2 * n; }",
        right: "int twice(int n);\nint twice(int n) { return 2 * n; }",
    },
};

fn declared(cx: &Context, declared: &Declared) {
    let Entity { kind, linkage, .. } = cx.entities[declared.entity];
    if !declared.is_definition || kind != EntityKind::Function || linkage != Linkage::External {
        return;
    }
    let name = cx.name_in(declared);
    if cx.text(name) == "main" || cx.keyword(declared.specifiers, Keyword::Inline).is_some() {
        return;
    }
    let is_old = |previous| {
        matches!(cx.derivation(previous), Some(DeclaratorKind::OldFunction(_)))
            && cx.unit.options.dialect.standard < Standard::C23
    };
    let reported = match declared.previous.map(is_old) {
        None | Some(true) if cx.level("missing-prototypes", name) > 0 => {
            cx.report(name, NoPrototypeBefore { name: name.symbol })
        }
        None => cx.report(name, NoDeclarationBefore { name: name.symbol }),
        Some(_) => return,
    };
    if declared.previous.is_none() && cx.keyword(declared.specifiers, Keyword::Extern).is_none() {
        reported.guess("make it `static`", [cx.insert_before(declared.declaration, "static ")]);
    }
}

#[test]
fn cases() {
    check(
        "-Wmissing-prototypes",
        "
        void a(void) {} //~ no-prototype-before
        void b(), c(void);
        void b(void) {} //~ no-prototype-before
        void c(void) {}
        static void d(void) {}
        int main(void) {}",
    );
    check("-Wmissing-declarations", "void a(); void a(void) {}\nvoid b(void) {} //~ no-declaration-before");
}
