//! An initializer that stops before a struct's last member.

use crate::lints::prelude::*;
use crate::sema::model::types::Field;

kinds! {
    MissingField { name } = "missing-field", Optional("missing-field-initializers" in Extra) [NEEDS_DECLARATIONS], "this list has no value for {name}, which becomes zero";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "The members without a value become zero. That may be an oversight, as when a member was \
            added later. `{0}` and lists with designators, such as `{ .x = 1 }`, are always accepted.",
        wrong: "struct point { int x, y, z; };\nstruct point corner = { 1, 2 };",
        right: "struct point { int x, y, z; };\nstruct point corner = { 1, 2, 0 };",
    },
};

fn unit(cx: &Context) {
    for &observation in cx.observations() {
        if let Observation::OmittedField { list, field } = observation
            && let Field { name, ty, .. } = cx.types.tags[field]
            && cx.types.size(ty) > Some(0)
            && !cx.is_zero_initializer(list)
            && !cx.has_designators(list)
        {
            let brace = TokenRange::at(cx.tree[list].range.end - 1);
            if name.symbol == Symbol::NONE {
                cx.report(brace, MissingField { name: "an anonymous member".into() });
            } else {
                cx.report(brace, MissingField { name: format!("`{}`", cx.text(name)) }).declared(name);
            }
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wmissing-field-initializers",
        "
        struct p { int x, y; } a = { 1 }; //~ missing-field
        struct p b[] = { 1, 2, 3 }; //~ missing-field
        struct p c = { 0 }, d = { .x = 1 }, e[2] = { { 1, 2 } };
        struct { int n, rest[]; } f = { 1 };
        union { int i; char c; } g = { 1 };",
    );
}
