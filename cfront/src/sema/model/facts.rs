//! What the checker has found about each node, in tables indexed by the nodes' ids.

use super::Model;
use super::journal::Journal;
use super::observation::Observation;
use super::scope::{Entity, EntityKind, Traits};
use super::types::{Field, Tag, Type, Types};
use crate::ast::{Declarator, Expr, ExprKind, Id, TokenRange, Tree, TypeName};
use crate::base::memory::reserved;
use crate::lex::Symbol;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Fact {
    ty: Type,
    /// 0 for nothing. For an identifier or a member, its entity's or field's index plus 1; for any
    /// other expression, its stored value.
    detail: u32,
}

const BLANK: Fact = Fact { ty: Type::ERROR, detail: 0 };
/// Stored values below this hold the number itself, plus 1. The others index `constants`.
const WIDE: u32 = 1 << 31;
/// How many entries a table grows by at once.
const STRIDE: usize = 256;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Referent {
    Entity(Id<Entity>),
    Field(Id<Field>),
    Tag(Id<Tag>),
}

/// A fact of a kind that is too rare for a table of its own.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Remark {
    /// For the name at this position.
    Name(u32, Referent),
    /// For the struct, union or enum specifier that starts at this position.
    Tag(u32, Type),
    TypeName(Id<TypeName>, Type),
    Floating(Id<Expr>, f64),
}

/// A name that stands for a label: in the label itself, in a jump, after `&&`, or after `__label__`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LabelMention {
    pub position: u32,
    /// The position of the name in the label itself.
    pub label: u32,
    /// Something leads to the label, or an attribute excuses it from that.
    pub is_used: bool,
}

/// Ranges of tokens that do not overlap, in order.
#[derive(Debug, Default)]
pub(in crate::sema) struct Ranges(Vec<TokenRange>);

impl Ranges {
    /// The checker goes nearly in the order of the source, so the place is at or near the end.
    pub fn insert(&mut self, range: TokenRange) {
        let later = self.0.iter().rev().take_while(|other| other.start > range.start).count();
        self.0.insert(self.0.len() - later, range);
    }

    pub fn contains(&self, position: u32) -> bool {
        let next = self.0.partition_point(|range| range.end <= position);
        self.0.get(next).is_some_and(|range| range.start <= position)
    }
}

#[derive(Debug, Default)]
pub(in crate::sema) struct Facts {
    pub remarks: Vec<Remark>,
    pub observations: Vec<Observation>,
    /// If they are asked for, the values that are converted as if by assignment, each with its new type.
    pub assigned: Option<Vec<(Id<Expr>, Type)>>,
    /// In the order of their positions.
    pub labels: Vec<LabelMention>,
    /// The operands that are not evaluated.
    pub unevaluated: Ranges,
    /// The statements that a trial has passed over, and the arguments of what may be an unknown macro.
    pub unchecked: Ranges,
    expressions: Vec<Fact>,
    /// By outermost declarator.
    declared: Vec<Option<Id<Entity>>>,
    constants: Vec<i128>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Mark([usize; 8]);

#[inline]
fn entry<T: Copy>(table: &mut Vec<T>, index: usize, blank: T) -> &mut T {
    #[cold]
    fn grow<T: Copy>(table: &mut Vec<T>, length: usize, blank: T) {
        table.resize(length, blank);
    }
    if index >= table.len() {
        grow(table, index + STRIDE, blank);
    }
    &mut table[index]
}

fn used<T: PartialEq>(table: &[T], blank: T) -> usize {
    table.iter().rposition(|entry| *entry != blank).map_or(0, |last| last + 1)
}

impl Facts {
    pub fn new(tokens: usize, expressions: usize) -> Facts {
        Facts {
            expressions: reserved(expressions + STRIDE),
            declared: Vec::with_capacity(tokens / 4 + STRIDE),
            remarks: Vec::with_capacity(tokens / 12),
            observations: Vec::with_capacity(tokens / 24),
            ..Facts::default()
        }
    }

    /// The nodes of later declarations have higher ids, so lengths are enough.
    pub fn mark(&self) -> Mark {
        Mark([
            used(&self.expressions, BLANK),
            used(&self.declared, None),
            self.constants.len(),
            self.remarks.len(),
            self.observations.len(),
            self.labels.len(),
            self.unevaluated.0.len(),
            self.unchecked.0.len(),
        ])
    }

    pub fn rollback(&mut self, Mark(lengths): Mark) {
        let [expressions, declared, constants, remarks, observations, labels, unevaluated, unchecked] =
            lengths;
        self.labels.truncate(labels);
        self.unevaluated.0.truncate(unevaluated);
        self.unchecked.0.truncate(unchecked);
        self.remarks.truncate(remarks);
        self.observations.truncate(observations);
        self.expressions.truncate(expressions);
        self.declared.truncate(declared);
        self.constants.truncate(constants);
    }

    /// Packs a value into 32 bits that are never 0.
    #[inline]
    pub fn store(&mut self, value: i128) -> u32 {
        if (0..i128::from(WIDE - 1)).contains(&value) {
            return value as u32 + 1;
        }
        self.constants.push(value);
        WIDE + (self.constants.len() - 1) as u32
    }

    #[inline]
    pub fn load(&self, stored: u32) -> i128 {
        if stored < WIDE { i128::from(stored) - 1 } else { self.constants[(stored - WIDE) as usize] }
    }

    #[inline]
    pub fn set_value(&mut self, id: Id<Expr>, ty: Type, value: Option<i128>) {
        let detail = value.map_or(0, |value| self.store(value));
        *entry(&mut self.expressions, id.index(), BLANK) = Fact { ty, detail };
    }

    #[inline]
    pub fn set_referent<T>(&mut self, id: Id<Expr>, ty: Type, referent: Id<T>) {
        *entry(&mut self.expressions, id.index(), BLANK) = Fact { ty, detail: referent.index() as u32 + 1 };
    }

    #[inline]
    pub fn set_declared(&mut self, declarator: Id<Declarator>, entity: Id<Entity>) {
        *entry(&mut self.declared, declarator.index(), None) = Some(entity);
    }

    #[inline]
    pub fn declared(&self, declarator: Id<Declarator>) -> Option<Id<Entity>> {
        *self.declared.get(declarator.index())?
    }

    #[inline]
    fn fact(&self, id: Id<Expr>) -> Fact {
        self.expressions.get(id.index()).copied().unwrap_or(BLANK)
    }

    pub fn type_of(&self, id: Id<Expr>) -> Type {
        self.fact(id).ty
    }

    /// The entity of an identifier, or the field of a member expression.
    pub fn referent<T>(&self, id: Id<Expr>) -> Option<Id<T>> {
        self.fact(id).detail.checked_sub(1).map(|index| Id::from_index(index as usize))
    }

    pub fn value_of(&self, tree: &Tree, entities: &Journal<Entity>, expression: Id<Expr>) -> Option<i128> {
        let stored = match tree[expression].kind {
            ExprKind::Identifier(_) => {
                let entity = &entities[self.referent(expression)?];
                if entity.kind == EntityKind::Enumerator { entity.number } else { 0 }
            }
            ExprKind::Member { .. } => 0,
            _ => self.fact(expression).detail,
        };
        (stored != 0).then(|| self.load(stored))
    }

    /// The entity that an expression names, perhaps in parentheses.
    pub fn entity(&self, tree: &Tree, id: Id<Expr>) -> Option<Id<Entity>> {
        let id = tree.unparenthesized(id);
        if matches!(tree[id].kind, ExprKind::Identifier(_)) { self.referent(id) } else { None }
    }
}

/// The names, types and constants of a checked unit.
#[derive(Debug)]
pub(crate) struct Semantics {
    pub types: Types,
    pub entities: Journal<Entity>,
    pub(in crate::sema) facts: Facts,
}

impl Semantics {
    pub fn model<'a>(&'a self, tree: &'a Tree) -> Model<'a> {
        Model { tree, types: &self.types, entities: &self.entities, facts: &self.facts }
    }

    /// The type of an expression, before arrays and functions decay.
    pub fn type_of(&self, expression: Id<Expr>) -> Type {
        self.facts.type_of(expression)
    }

    /// The value of an integer expression that is known before the program runs.
    pub fn value_of(&self, tree: &Tree, expression: Id<Expr>) -> Option<i128> {
        self.facts.value_of(tree, &self.entities, expression)
    }

    pub fn enumerator_value(&self, entity: &Entity) -> Option<i128> {
        (entity.kind == EntityKind::Enumerator).then(|| self.facts.load(entity.number))
    }

    /// What an identifier or a member expression names.
    pub fn referent(&self, tree: &Tree, expression: Id<Expr>) -> Option<Referent> {
        match tree[expression].kind {
            ExprKind::Identifier(_) => self.facts.referent(expression).map(Referent::Entity),
            ExprKind::Member { .. } => self.facts.referent(expression).map(Referent::Field),
            _ => None,
        }
    }

    /// All that the tables of expressions do not say. Of two remarks on one thing, the later holds.
    pub fn remarks(&self, tree: &Tree) -> impl Iterator<Item = Remark> {
        let entities = (0..self.entities.len()).map(Id::from_index).filter_map(|id| {
            let Entity { name, traits, .. } = self.entities[id];
            (!traits.contains(Traits::BUILTIN)).then_some((name, Referent::Entity(id)))
        });
        let fields = self.types.tags.fields.iter().enumerate();
        let fields = fields.map(|(index, field)| (field.name, Referent::Field(Id::from_index(index))));
        let declared = self.facts.declared.iter().enumerate().filter_map(|(index, &entity)| {
            let entity = Referent::Entity(entity?);
            Some((tree.declared_name(Id::from_index(index))?, entity))
        });
        let names = entities.chain(fields).chain(declared).filter(|(name, _)| name.symbol != Symbol::NONE);
        names
            .map(|(name, referent)| Remark::Name(name.position, referent))
            .chain(self.facts.remarks.iter().copied())
    }
}
