//! An element or member that one initializer gives two values.

use crate::lints::prelude::*;
use std::collections::BTreeMap;

kinds! {
    Overridden = "overridden", Optional("override-init" in Extra), "this value replaces an earlier one in the same initializer";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::InitializerList, list)],
    explanation: Explanation {
        meaning: "Only the last value is kept. Often a designator was copied and not changed.",
        wrong: "struct point { int x, y; };\nstruct point corner = { .x = 1, .x = 2 };",
        right: "struct point { int x, y; };\nstruct point corner = { .x = 1, .y = 2 };",
    },
};

fn list(cx: &Context, id: Id<Expr>) {
    let ExprKind::InitializerList(items) = cx.tree[id].kind else { return };
    let ty = cx.type_of(id);
    if !cx.has_designators(id) {
        return;
    }
    // The runs that have values, by the path to their array or struct and their first index.
    let mut filled = BTreeMap::<(Vec<i128>, i128), (i128, Id<Expr>)>::new();
    let mut next = Some(cx.types.record(ty).map_or(0, |tag| tag.first_field.into()));
    for item in cx.tree.list(items) {
        let (found, value) = match cx.tree[item].kind {
            ExprKind::Designated { designators, value } => (designated(cx, ty, designators), value),
            _ => (
                next.and_then(|index| {
                    Some(Run { path: Vec::new(), first: index, last: index, ty: part(cx, ty, index)? })
                }),
                item,
            ),
        };
        // Where braces are left out, the places of the values that follow are not worked out.
        let is_whole = |run: &Run| cx.types.is_scalar(run.ty) || !cx.types.is_scalar(cx.type_of(value));
        let Some(Run { path, first, last, .. }) = found.filter(is_whole) else {
            next = None;
            continue;
        };
        next = path.is_empty().then_some(last.saturating_add(1));
        let nearest = filled.range((path.clone(), i128::MIN)..=(path.clone(), last)).next_back();
        if let Some((_, &(_, earlier))) = nearest.filter(|(_, (end, _))| *end >= first) {
            cx.report(value, Overridden).related(earlier, "the earlier value is here");
        } else {
            filled.insert((path, first), (last, value));
        }
    }
}

/// Some elements of an array, or one member by its index among all fields.
struct Run {
    path: Vec<i128>,
    first: i128,
    last: i128,
    ty: Type,
}

fn part(cx: &Context, ty: Type, index: i128) -> Option<Type> {
    let Some(tag) = cx.types.record(ty) else { return cx.types.element(ty) };
    let index = usize::try_from(index).ok().filter(|index| tag.fields().contains(index))?;
    Some(&cx.types.tags.fields[index]).filter(|field| !field.is_padding()).map(|field| field.ty)
}

fn designated(cx: &Context, ty: Type, designators: List<Designator>) -> Option<Run> {
    let mut run = Run { path: Vec::new(), first: 0, last: 0, ty };
    for (depth, id) in cx.tree.list(designators).enumerate() {
        run.path.extend((depth > 0).then_some(run.first));
        (run.first, run.last, run.ty) = match (cx.tree[id].kind, cx.types.kind(run.ty)) {
            (DesignatorKind::Member(name), TypeKind::Record(tag)) => {
                let field = cx.types.tags.member(tag, name.symbol)?;
                let owner = cx.types.tags[field].owner;
                run.path.extend((owner != tag).then_some(-1));
                (field.index() as i128, field.index() as i128, cx.types.tags[field].ty)
            }
            (DesignatorKind::Index(index), TypeKind::Array(element, _)) => {
                (cx.value_of(index)?, cx.value_of(index)?, element)
            }
            (DesignatorKind::Range { first, last }, TypeKind::Array(element, _)) => {
                (cx.value_of(first)?, cx.value_of(last)?, element)
            }
            _ => return None,
        };
    }
    Some(run)
}

#[test]
fn cases() {
    check(
        "-Woverride-init",
        "
        struct p { int x, y; };
        int a[] = { 1, 2, [1] = 3 }; //~ overridden
        int b[] = { [0 ... 9] = 1, [4] = 2 }; //~ overridden
        struct p c[] = { [1].x = 1, [1].x = 2 }; //~ overridden
        struct p d[] = { [1].x = 1, [1].y = 2, [0] = { .y = 1, .x = 2 } };
        int e[] = { [2] = 1, 2, [0] = 3, 4 };",
    );
}
