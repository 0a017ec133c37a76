//! Finds the uses of external names that a compiler would emit.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::*;
use crate::sema::model::Model;
use crate::sema::model::scope::{Entity, Linkage, Traits};

pub(super) fn all<T: Node>(tree: &Tree) -> impl Iterator<Item = Id<T>> + use<T> {
    (0..T::all(tree).len()).map(Id::from_index)
}

/// Whether the object file has this entity's definition, if the unit has one, under its name.
pub(crate) fn is_exported(entity: &Entity) -> bool {
    let is_inline_only = entity.traits & (Traits::INLINE | Traits::EXTERNAL_DEFINITION) == Traits::INLINE;
    entity.linkage == Linkage::External && !is_inline_only
}

/// The first use of each external name that is sure to be emitted. A function or a variable that is not exported
/// is emitted only if something uses it that is emitted itself.
pub(super) fn emitted(model: Model) -> FxHashMap<Id<Entity>, Id<Expr>> {
    let tree = model.tree;
    let owners = private_definitions(model);
    let dead = dead_code(model);
    let mut pending = Vec::new();
    let mut by_owner = FxHashMap::<_, Vec<_>>::default();
    for id in all::<Expr>(tree) {
        let Some(entity) = model.named(id) else { continue };
        let position = tree[id].range.start;
        if model.entities[entity].linkage == Linkage::None
            || !model.is_evaluated(id)
            || holder(&dead, position).is_some()
        {
            continue;
        }
        match holder(&owners, position) {
            Some(owner) => by_owner.entry(*owner).or_default().push((entity, id)),
            None => pending.push((entity, id)),
        }
    }

    let mut first = FxHashMap::<Id<Entity>, Id<Expr>>::default();
    let mut reached = FxHashSet::default();
    while let Some((entity, id)) = pending.pop() {
        if reached.insert(entity) {
            pending.extend(by_owner.remove(&entity).unwrap_or_default());
        }
        if model.entities[entity].linkage == Linkage::External {
            let earliest = first.entry(entity).or_insert(id);
            if tree[id].range.start < tree[*earliest].range.start {
                *earliest = id;
            }
        }
    }
    first
}

/// The value for the range that holds a position. The ranges are sorted, and do not overlap.
fn holder<T>(ranges: &[(Range<u32>, T)], position: u32) -> Option<&T> {
    let (range, value) = ranges[..ranges.partition_point(|(range, _)| range.start <= position)].last()?;
    range.contains(&position).then_some(value)
}

fn positions(range: TokenRange) -> Range<u32> {
    range.start..range.end
}

/// The tokens of each definition at file scope that is not exported.
fn private_definitions(model: Model) -> Vec<(Range<u32>, Id<Entity>)> {
    let tree = model.tree;
    let mut found = Vec::new();
    let mut add = |declarator, range| {
        if let Some(entity) = model.declared(declarator)
            && !is_exported(&model.entities[entity])
        {
            found.push((positions(range), entity));
        }
    };
    for declaration in tree.external_declarations().iter().map(|&id| &tree[id]) {
        match declaration.kind {
            DeclarationKind::Function { declarator, .. } => add(declarator, declaration.range),
            DeclarationKind::Ordinary { declarators, .. } => {
                let all = tree.list(declarators).map(|id| &tree[id]);
                all.filter(|it| it.initializer.is_some()).for_each(|it| add(it.declarator, it.range));
            }
            _ => {}
        }
    }
    found
}

/// Whether a condition holds, if its constant parts decide that.
fn truth(model: Model, id: Id<Expr>, depth: u8) -> Option<bool> {
    let part = |id| truth(model, id, depth.checked_sub(1)?);
    model.truth(id).or_else(|| match model.tree[model.tree.unparenthesized(id)].kind {
        ExprKind::Unary { operator: UnaryOperator::Not, operand } => part(operand).map(|holds| !holds),
        ExprKind::Binary { operator: operator @ (BinaryOperator::And | BinaryOperator::Or), left, right } => {
            let deciding = Some(operator == BinaryOperator::Or);
            if part(left) == deciding || part(right) == deciding { deciding } else { None }
        }
        _ => None,
    })
}

/// The tokens that a constant condition may keep from being emitted. When in doubt, code counts as dead.
fn dead_code(model: Model) -> Vec<(Range<u32>, ())> {
    const DEEPEST: u8 = 32;
    let tree = model.tree;
    let externals = tree.external_declarations();
    let rest_of_function = |from: u32| {
        let index = externals.partition_point(|&id| tree[id].range.end < from);
        from..externals.get(index).map_or(from, |&id| tree[id].range.end)
    };
    let mut dead = Vec::new();
    for statement in all::<Stmt>(tree).map(|id| &tree[id]) {
        match statement.kind {
            StmtKind::If { condition, then, otherwise, .. } => {
                let Some(holds) = truth(model, condition, DEEPEST) else { continue };
                let (taken, skipped) = if holds { (Some(then), otherwise) } else { (otherwise, Some(then)) };
                dead.push(positions(tree[condition].range));
                dead.extend(skipped.map(|id| positions(tree[id].range)));
                if taken.is_some_and(|id| ends_in_jump(tree, id)) {
                    dead.push(rest_of_function(statement.range.end));
                }
            }
            StmtKind::While { condition, .. } | StmtKind::For { condition: Some(condition), .. }
                if truth(model, condition, DEEPEST) == Some(false) =>
            {
                dead.push(positions(statement.range));
            }
            StmtKind::Switch { value, .. } if model.value_of(value).is_some() => {
                dead.push(positions(statement.range))
            }
            _ => {}
        }
    }
    dead.sort_by_key(|range| range.start);
    let mut merged = Vec::<(Range<u32>, ())>::new();
    for range in dead {
        match merged.last_mut() {
            Some((last, ())) if range.start <= last.end => last.end = last.end.max(range.end),
            _ => merged.push((range, ())),
        }
    }
    merged
}

fn ends_in_jump(tree: &Tree, mut id: Id<Stmt>) -> bool {
    while let StmtKind::Block(items) = tree[id].kind {
        let Some(last) = tree.list(items).last() else { return false };
        id = last;
    }
    matches!(
        tree[id].kind,
        StmtKind::Return(_) | StmtKind::Goto(_) | StmtKind::Break { .. } | StmtKind::Continue { .. }
    )
}
