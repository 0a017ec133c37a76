//! A `static const` variable that nothing names.

use crate::base::source::FileId;
use crate::lints::prelude::*;

kinds! {
    UnusedConstant { name: Symbol } = "unused-constant", Optional("unused-const-variable" in UnusedVariable) [NEEDS_ALL_CODE], "the constant `{name}` is never used";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Entity(entity)],
    explanation: Explanation {
        meaning: "Only its own file can use a `static` constant, and this file never does. `-Wall` looks only \
            at the main file; `-Wunused-const-variable` looks at headers too.",
        wrong: "static const int days = 7;\nint week(void) { return 7; }",
        right: "static const int days = 7;\nint week(void) { return days; }",
    },
};

fn entity(cx: &Context, entity @ &Entity { name, kind, linkage, traits, ty, .. }: &Entity) {
    let is_constant =
        kind == EntityKind::Variable && ty.has(Qualifiers::CONST) && !ty.has(Qualifiers::VOLATILE);
    if is_constant
        && linkage == Linkage::Internal
        && !traits.contains(Traits::MENTIONED)
        && !cx.is_named_by_pragma(entity)
    {
        let is_in_main_file = cx.unit.sources.file_id(cx.unit.span(name.range()).start) == FileId::MAIN;
        if is_in_main_file || cx.level("unused-const-variable", name) > 1 {
            cx.report(name, UnusedConstant { name: name.symbol });
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wall",
        "
        static const int a = 1; //~ unused-constant
        static const int b __attribute__((unused)) = 1;
        const int c = 1;",
    );
}
