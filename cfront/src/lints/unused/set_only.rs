//! A variable or parameter that gets values which nothing reads.

use crate::lints::prelude::*;

kinds! {
    UnreadVariable { name: Symbol } = "unread-variable", Optional("unused-but-set-variable" in Unused) [NEEDS_ALL_CODE], "the variable `{name}` is set, but never read";
    UnreadParameter { name: Symbol } = "unread-parameter", Optional("unused-but-set-parameter" in ExtraAndUnused) [NEEDS_ALL_CODE], "the parameter `{name}` is set, but never read";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "The values that this variable gets are lost. Either a use is missing, or the variable can \
            go. A parameter is a copy, so setting it changes nothing for the caller.",
        wrong: "int twice(int n) {\n    int result;\n    result = 2 * n;\n    return n;\n}",
        right: "int twice(int n) {\n    int result;\n    result = 2 * n;\n    return result;\n}",
    },
};

fn unit(cx: &Context) {
    // For each entity, how many of its mentions may read it.
    let mut reads = vec![0_i32; cx.entities.len()];
    let mut stores = Vec::new();
    for id in cx.in_runs::<Expr>() {
        if let Some(entity) = cx.named(id) {
            reads[entity.index()] += 1;
        }
    }
    let mut pending = Vec::new();
    for value in cx.in_runs::<Stmt>().filter_map(|id| cx.discarded(id)) {
        pending.push(value);
        while let Some(id) = pending.pop() {
            match cx.form(id) {
                ExprKind::Binary { operator: BinaryOperator::Comma, left, right } => {
                    pending.extend([left, right])
                }
                ExprKind::Assignment { operator: None, target, .. } => {
                    if let Some(entity) = cx.entity_id(cx.outermost_object(target)) {
                        reads[entity.index()] -= 1;
                        stores.extend((reads[entity.index()] == 0).then_some((entity, target)));
                    }
                }
                _ => {}
            }
        }
    }
    for (id, target) in stores {
        let entity @ &Entity { name, kind, linkage, .. } = &cx.entities[id];
        if linkage == Linkage::None && !cx.marks(id).contains(Marks::UNUSED) && !cx.is_named_by_pragma(entity)
        {
            let reported = match kind {
                EntityKind::Parameter => cx.report(name, UnreadParameter { name: name.symbol }),
                _ => cx.report(name, UnreadVariable { name: name.symbol }),
            };
            reported.related(target, "it is set here");
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wall -Wextra",
        "
        void f(int i, int *p,
            int j) { //~ unread-parameter
            int a; //~ unread-variable
            int b[2]; //~ unread-variable
            int c, d __attribute__((unused)), e = 0;
            a = c = i, j = 1;
            b[0] = p[0] = 1;
            d = 1;
            e++;
        }",
    );
}
