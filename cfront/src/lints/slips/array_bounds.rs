//! A constant index outside its array.

use rustc_hash::FxHashSet;

use crate::lints::prelude::*;
use crate::sema::model::types::Field;

kinds! {
    IndexOutOfBounds { index: i128, last: i128 } = "index-out-of-bounds", Optimized("array-bounds" in All) [TOLD_ONCE], "the index {index} is outside this array, whose indexes are 0 to {last}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "An array of n elements has the indexes 0 to n - 1. Any other index reads or overwrites some \
            other variable, or crashes the program.",
        wrong: "int marks[5];\nint last(void) { return marks[5]; }",
        right: "int marks[5];\nint last(void) { return marks[4]; }",
    },
};

fn unit(cx: &Context) {
    let mut told = FxHashSet::default();
    cx.in_runs::<Expr>().for_each(|id| subscript(cx, id, &mut told));
}

/// Each wrong index of a variable is told once.
#[inline]
fn subscript(cx: &Context, id: Id<Expr>, told: &mut FxHashSet<(Id<Entity>, i128)>) {
    let ExprKind::Subscript { base, index } = cx.tree[id].kind else { return };
    let TypeKind::Array(_, Length::Fixed(length @ 1..)) = cx.types.kind(cx.type_of(base)) else { return };
    let Some(value) = cx.value_of(index) else { return };
    let length = i128::from(length);
    if (0..length).contains(&value) {
        return;
    }
    // The address just past the end is valid, and the last member of a struct often has more room.
    let start = cx.tree[id].range.start;
    let before = (0..start).rev().map(|at| cx.token_kind(at)).find(|&kind| kind != TokenKind::LeftParen);
    let is_end =
        value == length && (before == Some(TokenKind::Ampersand) || cx.types.is_array(cx.type_of(id)));
    let is_last = |field: &Field| {
        cx.types.tags.fields[cx.types.tags[field.owner].fields()]
            .last()
            .is_some_and(|it| it.name == field.name)
    };
    let may_be_longer =
        value > 0 && cx.field(base).is_some_and(is_last) && cx.entity(cx.outermost_object(base)).is_none();
    if !is_end
        && !may_be_longer
        && cx.is_evaluated(id)
        && !cx.is_from_macro(TokenRange::at(cx.tree[base].range.end))
        && cx.entity_id(base).is_none_or(|array| !told.contains(&(array, value)))
    {
        let reported = cx.report(index, IndexOutOfBounds { index: value, last: length - 1 });
        if reported.is_shown {
            told.extend(cx.entity_id(base).map(|array| (array, value)));
        }
        if let Some(name) = cx.entity(base).map(|it| it.name).or(cx.field(base).map(|it| it.name)) {
            reported.declared(name);
        }
    }
}

#[test]
fn cases() {
    check(
        "-Warray-bounds",
        "
        struct s { int first[2], last[1]; };
        int v[3];
        void f(struct s *s, int **p) {
            v[-1] = 0; //~ index-out-of-bounds
            s->first[2] = 0; //~ index-out-of-bounds
            s->last[2] = v[2] + sizeof v[9], *p = &v[3];
        }
        #pragma GCC diagnostic push
        #pragma GCC diagnostic ignored \"-Warray-bounds\"
        int hidden(void) { return v[7]; }
        #pragma GCC diagnostic pop
        int shown(void) { return v[7] + v[-1]; } //~ index-out-of-bounds",
    );
}
