//! An inner array or struct that is initialized without braces of its own.

use crate::lints::prelude::*;

kinds! {
    MissingBraces = "missing-braces", Optional("missing-braces" in All) [NEEDS_DECLARATIONS], "an inner array or struct here has no braces of its own";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "Without inner braces the values fill the object in order, so one that is missing moves all \
            later ones to the wrong row or member. `{0}` is always accepted.",
        wrong: "int grid[2][2] = { 1, 2, 3, 4 };",
        right: "int grid[2][2] = { { 1, 2 }, { 3, 4 } };",
    },
};

fn unit(cx: &Context) {
    let mut reported = None;
    for &observation in cx.observations() {
        if let Observation::OmittedBraces { whole, list, item } = observation
            && reported != Some(whole)
            && !cx.is_zero_initializer(list)
        {
            reported = Some(whole);
            cx.report(TokenRange::at(cx.tree[whole].range.start), MissingBraces)
                .related(item, "it starts here");
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wmissing-braces",
        r#"
        struct p { int x, y; } a[2] = { 1, 2, 3, 4 }; //~ missing-braces
        struct p b[2] = { 0 }, c[2] = { { 1, 2 }, [1].x = 3 };
        struct { char name[4]; } d = { "abc" };"#,
    );
}
