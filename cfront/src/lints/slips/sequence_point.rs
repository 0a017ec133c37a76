//! An object that is changed, and is used again with no sequence point between (C17 6.5p2).

use crate::ast::BinaryOperator::*;
use crate::lints::prelude::*;
use crate::lints::queries::MOST_NODES;

kinds! {
    Unsequenced { object } = "unsequenced", Optional("sequence-point" in All), "`{object}` is changed and used again, in no defined order";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Statement(statement)],
    explanation: Explanation {
        meaning: "C does not say in which order the operands of most operators, or the arguments of a call, \
            are worked out. If one of them changes a variable that another uses, the result is \
            undefined, and compilers differ. Use two statements.",
        wrong: "void fill(int *a, int i) {\n    a[i] = i++;\n}",
        right: "void fill(int *a, int i) {\n    a[i] = i;\n    i++;\n}",
    },
};

fn statement(cx: &Context, id: Id<Stmt>) {
    let check = |full| full_expression(cx, full);
    match cx.tree[id].kind {
        StmtKind::Expression(value) | StmtKind::Return(Some(value)) | StmtKind::Switch { value, .. } => {
            check(value)
        }
        StmtKind::For { condition, step, .. } => condition.into_iter().chain(step).for_each(check),
        StmtKind::Declaration(declaration)
            if let DeclarationKind::Ordinary { declarators, .. } = cx.tree[declaration].kind =>
        {
            cx.tree.list(declarators).filter_map(|id| cx.tree[id].initializer).for_each(check)
        }
        _ => cx.condition(id).into_iter().for_each(check),
    }
}

fn full_expression(cx: &Context, id: Id<Expr>) {
    if has_inner_change(cx, id)
        && cx.parts(id).nth(MOST_NODES).is_none()
        && let Err((change, other)) = collect(cx, id, &mut Vec::new())
    {
        cx.report(change, Unsequenced { object: cx.show(change) }).related(other, "it is also used here");
    }
}

/// Most statements have none. This looks at every node of the unit, so it is a plain loop.
fn has_inner_change(cx: &Context, id: Id<Expr>) -> bool {
    let start = cx.tree[id].range.start;
    for index in (id.index().saturating_sub(MOST_NODES)..id.index()).rev() {
        let part = Id::<Expr>::from_index(index);
        if cx.tree[part].range.start < start {
            break;
        } else if cx.changed_by(part).is_some() {
            return true;
        }
    }
    false
}

struct Access {
    object: Id<Expr>,
    is_change: bool,
    /// No sequence point lies between it and the value of the expression.
    is_open: bool,
}

/// What is changed, and its other use.
type Conflict = (Id<Expr>, Id<Expr>);

/// Adds the accesses of an expression.
fn collect(cx: &Context, id: Id<Expr>, accesses: &mut Vec<Access>) -> Result<(), Conflict> {
    let id = cx.tree.unparenthesized(id);
    let start = accesses.len();
    let close =
        |accesses: &mut Vec<Access>| accesses[start..].iter_mut().for_each(|access| access.is_open = false);
    match cx.tree[id].kind {
        ExprKind::Binary { operator: And | Or | Comma, left, right } => {
            collect(cx, left, accesses)?;
            close(accesses);
            collect(cx, right, accesses)?;
        }
        ExprKind::Conditional { condition, then, otherwise } => {
            collect(cx, condition, accesses)?;
            close(accesses);
            then.into_iter().chain([otherwise]).try_for_each(|side| collect(cx, side, accesses))?;
        }
        ExprKind::Call { callee, arguments } => {
            for operand in [callee].into_iter().chain(cx.tree.list(arguments)) {
                beside(cx, start, accesses, |accesses| collect(cx, operand, accesses))?;
            }
            close(accesses);
        }
        ExprKind::Binary { left, right, .. } => {
            collect(cx, left, accesses)?;
            beside(cx, start, accesses, |accesses| collect(cx, right, accesses))?;
        }
        _ if let Some(object) = cx.changed_by(id) => {
            address(cx, object, accesses)?;
            if let ExprKind::Assignment { value, .. } = cx.tree[id].kind {
                beside(cx, start, accesses, |accesses| collect(cx, value, accesses))?;
            }
            if let Some(other) = accesses[start..]
                .iter()
                .find(|it| it.is_change && it.is_open && is_same(cx, it.object, object))
            {
                return Err((object, other.object));
            }
            accesses.push(Access { object, is_change: true, is_open: true });
        }
        ExprKind::Unary {
            operator: UnaryOperator::Sizeof | UnaryOperator::Alignof | UnaryOperator::Countof,
            ..
        } => {}
        ExprKind::Unary { operator: UnaryOperator::Address, operand } => address(cx, operand, accesses)?,
        ExprKind::Identifier(_)
        | ExprKind::Member { .. }
        | ExprKind::Subscript { .. }
        | ExprKind::Unary { operator: UnaryOperator::Dereference, .. } => {
            address(cx, id, accesses)?;
            accesses.push(Access { object: id, is_change: false, is_open: true });
        }
        ExprKind::Unary { operand, .. } | ExprKind::Cast { operand, .. } => collect(cx, operand, accesses)?,
        _ => {}
    }
    Ok(())
}

/// Adds the accesses that find an object, without that of the object itself.
fn address(cx: &Context, object: Id<Expr>, accesses: &mut Vec<Access>) -> Result<(), Conflict> {
    let start = accesses.len();
    match cx.form(object) {
        ExprKind::Member { base, through_pointer: false, .. } => address(cx, base, accesses),
        ExprKind::Member { base, .. } | ExprKind::Unary { operand: base, .. } => collect(cx, base, accesses),
        ExprKind::Subscript { base, index } => {
            collect(cx, base, accesses)?;
            beside(cx, start, accesses, |accesses| collect(cx, index, accesses))
        }
        _ => Ok(()),
    }
}

/// Adds accesses that are in no order with those from `start` on.
fn beside(
    cx: &Context,
    start: usize,
    accesses: &mut Vec<Access>,
    add: impl FnOnce(&mut Vec<Access>) -> Result<(), Conflict>,
) -> Result<(), Conflict> {
    let middle = accesses.len();
    add(accesses)?;
    let (earlier, later) = accesses[start..].split_at(middle - start);
    for (changes, others) in [(earlier, later), (later, earlier)] {
        for change in changes.iter().filter(|it| it.is_change) {
            if let Some(other) = others.iter().find(|it| is_same(cx, change.object, it.object)) {
                return Err((change.object, other.object));
            }
        }
    }
    Ok(())
}

fn is_same(cx: &Context, a: Id<Expr>, b: Id<Expr>) -> bool {
    cx.are_same(a, b) && (cx.entity(a).is_some() || !cx.has_effect(a))
}

#[test]
fn cases() {
    check(
        "-Wsequence-point",
        "
        int g(int, int);
        void f(int i, int *p) {
            i = i++; //~ unsequenced
            g(i++, i); //~ unsequenced
            p[i++] = i; //~ unsequenced
            i = (*p = 1) + *p; //~ unsequenced
            i = i + 1, *p++ = i++, i = g(i++, 0), i = i++ ? i : 0;
            i = (i++, i) && sizeof(i++);
            *p++ = 1, p[i] = p[i + 1] = i;
        }",
    );
}
