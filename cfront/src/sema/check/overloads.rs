//! clang's `overloadable` functions, which share a name and differ in their parameters.

use super::pass::Pass;
use crate::ast::{Expr, Id, List, Name};
use crate::sema::constants::operand::Operand;
use crate::sema::model::scope::{Entity, EntityKind, Meaning, Traits};
use crate::sema::model::types::{Form, Signature, Type, TypeKind};

/// How many declarations of one name are compared, which bounds the work.
const COMPARED: usize = 256;

/// How well an argument suits a parameter, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    Promotion,
    Conversion,
    /// It passes with a warning, or for a `...`.
    Loose,
}

impl Pass<'_> {
    /// The functions that a name may stand for, each once.
    fn overloads(&self, name: Name) -> Vec<Id<Entity>> {
        let is_function = |&id: &Id<Entity>| self.scopes.entities[id].kind == EntityKind::Function;
        let mut all: Vec<_> =
            self.scopes.meanings(name.symbol).take_while(is_function).take(COMPARED).collect();
        all.sort_by_key(|id| id.index());
        all.dedup();
        all
    }

    pub fn is_overloaded(&self, name: Name) -> bool {
        let visible = self.scopes.ordinary(name.symbol);
        visible.is_some_and(|(id, _)| self.scopes.entities[id].traits.contains(Traits::OVERLOADED))
    }

    #[cold]
    pub fn declare_overload(&mut self, mut new: Entity) -> Id<Entity> {
        new.traits |= Traits::OVERLOADED;
        let parameters = |ty| self.types.signature(ty).map(|it| (it.form, self.types.parameters(it)));
        let is_same = |&id: &Id<Entity>| match (parameters(self.scopes.entities[id].ty), parameters(new.ty)) {
            (Some((form, ours)), Some((other, theirs))) => {
                (form, ours.len()) == (other, theirs.len())
                    && ours.iter().zip(theirs).all(|(&a, &b)| self.types.same(a, b))
            }
            _ => false,
        };
        let Some(id) = self.overloads(new.name).into_iter().find(is_same) else {
            return self.scopes.declare(new);
        };
        self.scopes.bind(new.name.symbol, Meaning::Ordinary(id, self.scopes.entities[id].ty));
        self.declare_linked(new)
    }

    /// If no overload is the best for each argument, the result has the error type.
    #[cold]
    pub fn overloaded_call(&mut self, callee: Id<Expr>, name: Name, arguments: List<Expr>) -> Operand {
        let values: Vec<Operand> = self.tree.list(arguments).map(|id| self.value(id)).collect();
        let viable = |id: Id<Entity>| {
            let signature = self.types.signature(self.scopes.entities[id].ty)?;
            Some((id, signature.result, self.fits(signature, &values)?))
        };
        let viable: Vec<_> = self.overloads(name).into_iter().filter_map(viable).collect();
        let is_as_good = |ours: &[Fit], theirs: &[Fit]| ours.iter().zip(theirs).all(|(a, b)| a <= b);
        let is_best =
            |(_, _, ours): &&(_, _, Vec<Fit>)| viable.iter().all(|(_, _, theirs)| is_as_good(ours, theirs));
        let best: Vec<_> = viable.iter().filter(is_best).collect();
        for &(id, ..) in &viable {
            self.scopes.add_traits(id, Traits::MENTIONED);
        }
        if let [&(id, result, _)] = best[..] {
            self.facts.set_referent(callee, self.scopes.entities[id].ty, id);
            return Operand::of(result.unqualified());
        } else if viable.is_empty() && self.scopes.meanings(name.symbol).nth(COMPARED).is_none() {
            report!(self, name, NoOverload { name });
        }
        Operand::ERROR
    }

    fn fits(&self, signature: Signature, values: &[Operand]) -> Option<Vec<Fit>> {
        let parameters = self.types.parameters(signature);
        let has_count = values.len() == parameters.len()
            || signature.form != Form::Prototype && values.len() > parameters.len();
        if !has_count {
            return None;
        }
        let fit =
            |(index, value)| parameters.get(index).map_or(Some(Fit::Loose), |&to: &Type| self.fit(to, value));
        values.iter().enumerate().map(fit).collect()
    }

    fn fit(&self, to: Type, value: &Operand) -> Option<Fit> {
        let types = &*self.types;
        let from = value.ty;
        let is_complex = |ty| matches!(types.kind(ty), TypeKind::Complex(_));
        Some(match (types.pointee(to), types.pointee(from)) {
            _ if types.same(to, from) => Fit::Exact,
            (Some(x), Some(y)) if types.compatible(x, y.with(x.qualifiers())) => Fit::Promotion,
            (Some(x), Some(y)) if types.is_void(x) || types.is_void(y) => Fit::Conversion,
            (Some(_), Some(_)) => Fit::Loose,
            (Some(_), None) if self.is_null(value) => Fit::Conversion,
            (None, Some(_)) if types.same(to, Type::BOOL) => Fit::Loose,
            _ if types.same(to, types.promoted_argument(from)) => Fit::Promotion,
            _ if !types.is_arithmetic(to) || !types.is_arithmetic(from) => {
                let is_spread = types.is_extended_vector(to) && types.is_real(from);
                (is_spread || self.are_alike_vectors(to, from)).then_some(Fit::Loose)?
            }
            _ if is_complex(to) == is_complex(from) => Fit::Conversion,
            _ => Fit::Loose,
        })
    }
}
